catch2_dep = dependency('catch2-with-main', required: false)
if not catch2_dep.found()
  # Version 2 is a header, whose main is compiled once here.
  catch2_dep = dependency('catch2', required: get_option('tests'))
  if not catch2_dep.found()
    subdir_done()
  endif
  catch2_dep = declare_dependency(
    dependencies: catch2_dep,
    link_whole: static_library(
      'catch_main',
      'support/catch_main.cpp',
      dependencies: catch2_dep,
      override_options: ['optimization=0', 'b_sanitize=none'],
    ),
  )
endif

test_dep = declare_dependency(
  include_directories: include_directories('.'),
  compile_args: '-DCARLCERT_DATA="@0@"'.format(meson.project_source_root() / 'data'),
  dependencies: [catch2_dep, internal_dep],
)
# The time goes into the library, so optimizing the tests themselves would only slow the build.
test_options = ['optimization=0']

subdir('numeric')
subdir('formats')
subdir('report')
subdir('coq')
subdir('cli')
subdir('install')
