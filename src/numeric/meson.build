library_sources += files(
  'ball.cpp',
  'control.cpp',
  'decimal.cpp',
  'enclosure.cpp',
  'rational.cpp',
  'version.cpp',
)
