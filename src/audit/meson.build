library_sources += files(
  'digits.cpp',
  'findings.cpp',
  'judge.cpp',
  'quantity.cpp',
)
