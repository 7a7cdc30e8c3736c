#!/usr/bin/env bash
# Builds the checker's libFuzzer target with Clang and runs it. Usage: fuzz.sh [SECONDS]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
out=$root/build/fuzz-checker
mkdir -p "$out/corpus"
for source in "$root"/src/checker/*.cpp "$root/tests/checker/fuzz_checker.cpp"; do
  [[ $source == */main.cpp ]] || echo "#include \"$source\""
done >"$out/all.cpp"
"${CXX:-clang++}" -std=c++20 -O1 -gline-tables-only -fsanitize=fuzzer,address,undefined \
  -fno-sanitize-recover=all -I"$root/src" "$out/all.cpp" -lmpfr -lgmp -o "$out/fuzz_checker"
"$out/fuzz_checker" -max_total_time="${1:-300}" -max_len=8192 -timeout=30 -artifact_prefix="$out/" \
  "$out/corpus" "$root/tests/checker/cases" "$root/data/certificates"
