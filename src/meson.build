library_deps = flint_deps + [mpfr_dep, gmp_dep, fmt_dep, dependency('threads')]

# Each folder uses only those before it. It sets `sources`, and adds any library that only it uses.
# Compiling them apart keeps a unity build from mixing their private names.
folders = []
foreach folder : [
  'numeric',
  'model',
  'language',
  'formats',
  'flow',
  'bounds',
  'audit',
  'certificate',
  'api',
]
  subdir(folder)
  folders += static_library(
    folder,
    sources,
    include_directories: [public_include, source_include],
    dependencies: library_deps,
    # A parent project builds it as CI does. Meson 1.0 fails if the size divides the sources' number.
    override_options: [
      'unity=' + (meson.is_subproject() ? 'on' : get_option('unity')),
      'unity_size=@0@'.format(sources.length() + 1),
    ],
  )
endforeach

carlcert_lib = library(
  'carlcert',
  link_whole: folders,
  include_directories: [public_include, source_include],
  dependencies: library_deps,
  version: meson.project_version(),
  install: true,
)
carlcert_dep = declare_dependency(link_with: carlcert_lib, include_directories: public_include)
meson.override_dependency('carlcert', carlcert_dep)
install_subdir('../include/carlcert', install_dir: get_option('includedir'))
import('pkgconfig').generate(
  carlcert_lib,
  description: 'Rigorous bounds on the truncation error of Carleman linearization',
)
# For our own programs and tests, which may reach behind the public headers.
internal_dep = declare_dependency(
  include_directories: source_include,
  dependencies: [carlcert_dep] + library_deps,
)

if not programs
  subdir_done()
endif
subdir('checker')
subdir('report')
subdir('cli')
