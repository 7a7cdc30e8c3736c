library_sources += files(
  'instance.cpp',
  'polynomial.cpp',
)
