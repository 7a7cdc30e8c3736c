test(
  'coq-export',
  executable(
    'coq_export_test',
    'export_test.cpp',
    dependencies: test_dep,
    override_options: test_options,
  ),
)
