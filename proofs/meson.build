proof_sources_directory = meson.current_source_dir()

# Each file of the Coq library, after the files that it requires.
proof_requirements = {
  'Definitions': [],
  'Basics': ['Definitions'],
  'Formulas': ['Basics'],
  'Barrier': ['Basics'],
  'Lie': ['Formulas', 'Barrier'],
  'Comparison': ['Formulas'],
  'Dyson': ['Lie', 'Comparison'],
  'Univariate': ['Basics'],
  'Jacobian': ['Lie'],
  'Tube': ['Jacobian', 'Univariate'],
  'Invariant': ['Jacobian'],
  'Picard': ['Invariant'],
  'Existence': ['Picard'],
  'Path': ['Tube'],
  'Radius': ['Path', 'Existence'],
  'Outputs': ['Radius'],
  'Tensors': ['Lie'],
  'Sizes': ['Outputs', 'Tensors'],
  'Coefficients': ['Sizes'],
  'Joint': ['Coefficients'],
  'TrueError': ['Joint'],
  'Expression': ['Basics'],
  'Evaluation': ['Formulas', 'Expression'],
  'Bounds': ['Dyson', 'Radius', 'Evaluation'],
  'Values': ['Bounds'],
  'Problems': ['TrueError', 'Expression'],
  'TensorSlope': ['Tensors'],
  'Majorant': ['TensorSlope'],
  'FixedPoint': ['Univariate'],
  'Definite': ['Tensors', 'FixedPoint', 'Jacobian'],
  'Norms': ['TensorSlope', 'Definite', 'Outputs'],
  'MajorantSearch': ['FixedPoint'],
  'MajorantSteps': ['Majorant', 'MajorantSearch', 'Norms'],
  'MajorantScaling': ['Majorant', 'Norms', 'Coefficients'],
  'MajorantCheck': ['MajorantSteps', 'MajorantScaling', 'Problems'],
  'Certificate': ['MajorantCheck', 'Values'],
}

# Compiled files suit one version of Coq only, so the sources are what is installed.
foreach name, _ : proof_requirements
  install_data(name + '.v', install_dir: get_option('datadir') / 'carlcert' / 'proofs')
endforeach

# Unless asked for, the proofs come with the tests only.
proofs_option = get_option('proofs').disable_auto_if(
  not get_option('tests').disable_auto_if(meson.is_subproject()).allowed(),
)
coqc = find_program('coqc', required: proofs_option)
have_proofs = coqc.found() and proofs_option.require(
  run_command(
    find_program('coqtop'), '-q', '-batch',
    '-require-import', 'Coquelicot.Rcomplements',
    '-require-import', 'Interval.Float.Specific_bigint',
    check: false,
  ).returncode() == 0,
  error_message: 'the proofs need the Coq libraries Coquelicot and Interval',
).allowed()
if not have_proofs
  subdir_done()
endif

proofs_directory = meson.current_build_dir()
compiled_proofs = {}
proof_targets = []
foreach name, requirements : proof_requirements
  inputs = [name + '.v']
  foreach requirement : requirements
    inputs += compiled_proofs[requirement]
  endforeach
  compiled = custom_target(
    name + '.vo',
    input: inputs,
    output: name + '.vo',
    command: [coqc, '-q', '-noglob', '-Q', '@OUTDIR@', 'Carlcert', '-o', '@OUTPUT@', '@INPUT0@'],
    build_by_default: true,
  )
  compiled_proofs += {name: compiled}
  proof_targets += compiled
endforeach
alias_target('proofs', proof_targets)
