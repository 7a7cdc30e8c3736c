#!/usr/bin/env bash
# installed.sh BUILD PREFIX: installs a finished build into a staging directory, and uses it there.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

meson install -C "$1" --no-rebuild --quiet --destdir "$scratch/stage"
check_prefix "$scratch/stage$2"
echo "the installed programs, data and library work"
