library_sources += files(
  'names.cpp',
)
