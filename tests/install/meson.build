# The example is linked with no flags but pkg-config's, which a sanitized library would need.
if get_option('b_sanitize') == 'none' and not get_option('b_coverage') and not get_option('fuzz') and not meson.is_subproject()
  test(
    'installed',
    find_program('installed.sh'),
    args: [meson.project_build_root(), get_option('prefix')],
    env: {'CXX': ' '.join(cpp.cmd_array())},
    depends: [carlcert_lib, carlcert_exe, carlcert_check],
    timeout: 300,
  )
endif

# Here so that the example gets the project's warnings and a compile command for clang-tidy.
executable('logistic', '../../examples/library/logistic.cpp', dependencies: carlcert_dep, build_by_default: false)
