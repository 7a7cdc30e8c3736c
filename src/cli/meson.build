# CLI11 is a header, which some distributions ship without a .pc file.
cli11_dep = dependency('CLI11', required: false, include_type: 'system')
if not cli11_dep.found()
  cpp.has_header('CLI/CLI.hpp', required: true)
endif

subdir('prove')

carlcert_exe = executable(
  'carlcert',
  files(
    'audit.cpp',
    'commands.cpp',
    'files.cpp',
    'flow.cpp',
    'lift.cpp',
    'main.cpp',
    'range.cpp',
    'request.cpp',
    'session.cpp',
    'stop.cpp',
    'sweep.cpp',
    'terminal.cpp',
  ),
  prove_sources,
  dependencies: [report_dep, cli11_dep],
  install: true,
)
