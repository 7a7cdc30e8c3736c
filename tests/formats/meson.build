test(
  'formats',
  executable(
    'formats_test',
    'expression_test.cpp',
    'problem_test.cpp',
    'support.cpp',
    dependencies: test_dep,
    override_options: test_options,
  ),
)
