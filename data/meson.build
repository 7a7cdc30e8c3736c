install_subdir(
  '.',
  install_dir: get_option('datadir') / 'carlcert',
  strip_directory: true,
  exclude_files: 'meson.build',
)
