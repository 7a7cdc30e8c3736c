test(
  'formats',
  executable(
    'formats_test',
    'claims_test.cpp',
    'data_test.cpp',
    'flowstar_test.cpp',
    'fuzz_cases_test.cpp',
    'limits_test.cpp',
    'matrices_test.cpp',
    'problem_test.cpp',
    'spaceex_test.cpp',
    'support.cpp',
    'theorems_test.cpp',
    '../fuzz/targets.cpp',
    dependencies: test_dep,
    override_options: test_options,
  ),
)
