install_subdir(
  '.',
  install_dir: get_option('datadir') / 'carlcert',
  strip_directory: true,
  exclude_files: 'meson.build',
)

# Each audit exits 0 only if every verdict is the expected one.
claims_files = [
  'boreale-collodi.toml',
  'boreale-collodi-row.csv',
  'carleman-linearization-jl.toml',
  'carlin.toml',
]
foreach claims : tests.allowed() ? claims_files : []
  test(claims, carlcert_exe, args: ['audit', files(claims)], suite: 'data', timeout: 300)
endforeach
