project(
  'carlcert',
  'cpp',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: [
    'cpp_std=c++20',
    'warning_level=3',
    'optimization=2',
    'debug=false',
    'default_library=static',
    'unity=on',
    'unity_size=100',
  ],
)

cpp = meson.get_compiler('cpp')
add_project_arguments('-DCARLCERT_VERSION="@0@"'.format(meson.project_version()), language: 'cpp')
# Rounding bounds need IEEE doubles, and results should not depend on fused operations.
add_project_arguments(
  cpp.get_supported_arguments('-fno-fast-math', '-ffp-contract=off'),
  language: 'cpp',
)
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
endif

gmp_dep = dependency('gmp')
mpfr_dep = dependency('mpfr')
# Debian 12 has no .pc file for FLINT. Version 3 contains Arb; before it, Arb is a library apart.
flint_dep = dependency('flint', version: '>=3', required: false, include_type: 'system')
flint_deps = [flint_dep.found() ? flint_dep : cpp.find_library('flint', has_headers: 'flint/flint.h')]
if not cpp.has_header('flint/arb.h', dependencies: flint_deps)
  arb_dep = cpp.find_library('flint-arb', required: false)
  flint_deps = [arb_dep.found() ? arb_dep : cpp.find_library('arb')] + flint_deps
endif
fmt_dep = dependency('fmt')
json_dep = dependency('nlohmann_json')

public_include = include_directories('include')
source_include = include_directories('src')

programs = get_option('programs').disable_auto_if(meson.is_subproject()).allowed()
tests = get_option('tests').disable_auto_if(meson.is_subproject()).require(
  programs,
  error_message: 'the tests run the programs',
)

subdir('proofs')
subdir('src')
if programs
  subdir('data')
endif
if tests.allowed()
  subdir('tests')
endif
if get_option('fuzz')
  subdir('tests/fuzz')
endif
