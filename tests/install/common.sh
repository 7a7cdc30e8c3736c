# shellcheck shell=bash
# What the installation checks share. They work in a temporary directory, outside the checkout.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() { echo "FAILED: $*" >&2 && exit 1; }

# check_audit PROGRAM CLAIMS: the paper's audit passes, and finds the corrected bound.
check_audit() {
  "$1" audit "$2" >audit.txt || fail "$1 audit $2"
  grep -q '9\.06e-11' audit.txt || fail "the audit lacks the corrected bound"
}

# check_example PROGRAM: Theorem 2 in closed form gives R^11 (e^T − 1)^10 = 1.617…e-11 for the example.
check_example() {
  "$1" >example.txt || fail "$1"
  grep -q '^dyson: 1\.62e-11$' example.txt || fail "$1 printed $(cat example.txt)"
}

# check_prefix PREFIX: the installed programs, data, headers, library and pkg-config file work.
check_prefix() {
  local prefix=$1 pc flags certificates
  pc=$(dirname "$(find "$prefix" -name carlcert.pc)")
  export PKG_CONFIG_PATH=$pc${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
  export LD_LIBRARY_PATH=$pc/..${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
  check_audit "$(find "$prefix" -type f -name carlcert)" "$(find "$prefix" -name boreale-collodi.toml)"
  mapfile -t certificates < <(find "$prefix" -path '*/certificates/*.json' | sort)
  "$(find "$prefix" -name carlcert-check)" "${certificates[0]}" >/dev/null || fail carlcert-check

  read -ra flags < <(pkg-config --define-variable=prefix="$prefix" --cflags --libs carlcert)
  read -ra compiler <<<"${CXX:-c++}"
  "${compiler[@]}" -std=c++20 -Wall -Wextra -Werror -include carlcert/certificate.hpp \
    "$root/examples/library/logistic.cpp" "${flags[@]}" -o logistic
  check_example ./logistic
}
