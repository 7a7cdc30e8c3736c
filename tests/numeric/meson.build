test(
  'numeric',
  executable('numeric_test', 'numeric_test.cpp', dependencies: test_dep, override_options: test_options),
)
