language_test = executable(
  'language_test',
  'constants_test.cpp',
  'expression_test.cpp',
  'families_test.cpp',
  'figure_test.cpp',
  'lift_test.cpp',
  'limits_test.cpp',
  'syntax_test.cpp',
  'varying_test.cpp',
  '../model/model_test.cpp',
  '../model/range_test.cpp',
  '../numeric/number_test.cpp',
  dependencies: test_dep,
  override_options: test_options,
)
test('language', language_test, args: '~[large]', timeout: 600)
