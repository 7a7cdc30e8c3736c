#!/usr/bin/env bash
# Builds the last commit in each way that users get it: from a clone by git URL, from a `meson dist`
# archive, and as a Meson subproject. That is three builds, so `meson test` leaves it out.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

echo "== a clone by git URL"
git clone -q "file://$root" clone
check_audit clone/run clone/data/boreale-collodi.toml

echo "== a Meson subproject, fetched by a wrap file"
cp -r "$root/examples/library" parent
mkdir parent/subprojects
printf '[wrap-git]\nurl = file://%s\nrevision = head\n' "$scratch/clone" >parent/subprojects/carlcert.wrap
meson setup parent/build parent --force-fallback-for=carlcert >/dev/null
meson compile -C parent/build >/dev/null
check_example parent/build/logistic

echo "== a meson dist archive, installed with a shared library"
meson dist -C clone/build/release --no-tests >/dev/null
mkdir archive
tar -xf clone/build/release/meson-dist/carlcert-*.tar.xz -C archive --strip-components=1
meson setup archive/build archive --prefix "$scratch/prefix" -Dtests=disabled \
  -Ddefault_library=shared >/dev/null
meson install -C archive/build >/dev/null
rm -rf archive clone
check_prefix "$scratch/prefix"

echo "== a Meson project that finds the installed library"
meson setup found "$root/examples/library" --wrap-mode=nofallback >/dev/null
meson compile -C found >/dev/null
check_example found/logistic
echo "every way works"
