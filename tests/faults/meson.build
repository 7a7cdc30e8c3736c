# Planting the faults takes a build for each, so the test only checks that the list is current.
faults_python = import('python').find_installation('python3', modules: 'tomllib', required: false)
if faults_python.found()
  test('faults', faults_python, args: [files('plant.py'), '--check'])
endif
