fuzz_lib = static_library('fuzz_targets', 'entry.cpp', 'targets.cpp', dependencies: internal_dep)
foreach target : ['text', 'expression', 'figure', 'settings', 'toml', 'table', 'flowstar', 'spaceex', 'coq']
  executable('fuzz_' + target, link_whole: fuzz_lib, link_args: '-fsanitize=fuzzer', dependencies: internal_dep)
endforeach
