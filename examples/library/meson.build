project('carlcert-example', 'cpp', default_options: ['cpp_std=c++20', 'buildtype=release'])

# Finds an installed carlcert through pkg-config, or else builds subprojects/carlcert.
executable('logistic', 'logistic.cpp', dependencies: dependency('carlcert', fallback: 'carlcert'))
