library_sources += files('export.cpp', 'read.cpp', 'syntax.cpp')
library_deps += json_dep
