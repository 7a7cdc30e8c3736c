library_sources += files(
  'barrier.cpp',
  'constants.cpp',
  'instance.cpp',
  'lift.cpp',
  'polynomial.cpp',
)
