#!/bin/sh
# Installs a build into an empty folder and uses it as a C programmer would: install.sh BUILD_FOLDER
set -eu

source_root=$(cd "$(dirname "$0")/.." && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

fail() {
    echo "install: $1" >&2
    exit 1
}

meson install -C "$1" --no-rebuild --quiet --destdir "$stage"
description=$(find "$stage" -name sfem.pc)
sed -i "s|^prefix=|prefix=$stage|" "$description"
PKG_CONFIG_PATH=$(dirname "$description")${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
export PKG_CONFIG_PATH
libdir=$(pkg-config --variable=libdir sfem)
example=$source_root/examples/cantilever.c
expected='beta by FORM 2\.81714, sampled Pf 2\.[2-7][0-9]e-03' # see docs/verification.md

[ "$(wc -l <"$example")" -lt 60 ] || fail "the example has grown to 60 lines"

# shellcheck disable=SC2046 # pkg-config gives several words
${CC:-cc} -std=c99 -Wall -Wextra -pedantic -Werror "$example" $(pkg-config --cflags --libs sfem) -o "$stage/shared"
LD_LIBRARY_PATH=$libdir "$stage/shared" | grep -qx "$expected" || fail "wrong answer from the shared library"
LD_LIBRARY_PATH=$libdir "$(pkg-config --variable=prefix sfem)/bin/sfem" --version >/dev/null

for header in "$(pkg-config --variable=includedir sfem)"/sfem/*.h; do
    for compiler in "${CC:-cc} -x c -std=c99" "${CXX:-c++} -x c++ -std=c++17"; do
        # shellcheck disable=SC2046
        $compiler -fsyntax-only -Wall -Wextra -pedantic -Werror $(pkg-config --cflags sfem) "$header" ||
            fail "$header does not compile alone"
    done
done

readelf -d "$libdir/libsfem.so" | grep -q 'SONAME.*\[libsfem\.so\.[0-9]*\]' || fail "no soname"
nm -D --defined-only "$libdir/libsfem.so" | awk '$2 != "A" { print $3 }' | sort >"$stage/exported"
grep -rhoE '\bsfem_[a-z0-9_]+\(' "$source_root/include" | sed 's/($/@@SFEM_0/' | sort -u >"$stage/declared"
diff "$stage/declared" "$stage/exported" || fail "the exported symbols are not the declared functions"
if nm -g --defined-only "$libdir/libsfem.a" | awk 'NF == 3 { print $3 }' | grep -vE '^(sfem|sfi)_'; then
    fail "these names in the static library could clash with a host's"
fi
if objdump -t "$libdir/libsfem.a" | grep -E ' O (\.t?bss|\.t?data|\*COM\*)' | grep -v '\.data\.rel\.ro'; then
    fail "these are mutable globals"
fi

rm "$libdir"/libsfem.so*
# shellcheck disable=SC2046
${CC:-cc} "$example" $(pkg-config --static --cflags --libs sfem) -o "$stage/static"
"$stage/static" | grep -qx "$expected" || fail "wrong answer from the static library"
