#!/usr/bin/env bash
# `install.sh install|uninstall`, with PREFIX, DESTDIR and BUILT (the release folder) set by the Makefile.
set -euo pipefail

[[ $PREFIX == /* ]] || PREFIX=$PWD/$PREFIX
root=$DESTDIR$PREFIX
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
if [[ $(uname) == Darwin ]]; then
    plain=libfactorpk.dylib soname=libfactorpk.0.dylib shared=libfactorpk.$version.dylib
    system_libraries="-liconv -lm" shim_flags=(-undefined dynamic_lookup)
else
    plain=libfactorpk.so soname=libfactorpk.so.0 shared=libfactorpk.so.$version
    system_libraries="-lpthread -ldl -lm -lrt -lutil" shim_flags=(-s -Wl,--exclude-libs,ALL -Wl,--gc-sections)
fi

if [[ $1 == uninstall ]]; then
    cd "$root"
    rm -f bin/factorpk include/factorpk.{h,hpp} lib/{libfactorpk.a,"$plain","$soname","$shared"} lib/pkgconfig/factorpk{,-static}.pc \
        lib/cmake/factorpk/factorpk-config{,-version}.cmake share/factorpk/factorpk{.gp,_gp.so}
    rmdir lib/cmake/factorpk share/factorpk 2>/dev/null || true
    exit
fi

# Puts a backslash before each character of $2 that is in the set $1.
escape() { sed "s/[$1]/\\\\&/g" <<<"$2"; }

# Copies a template with its @NAMES@ filled in.
fill() {
    sed -e "s|@VERSION@|$version|; s|@SHARED@|$shared|; s|@SYSTEM_LIBRARIES@|$system_libraries|" \
        -e "s|@PREFIX@|$(escape '\\&|' "$(escape "\\\\ \"'#" "$PREFIX")")|" \
        -e "s|@SHIM@|$(escape '\\&|' "$(escape '\\"' "$PREFIX/share/factorpk/factorpk_gp.so")")|" "$1" >"$root/$2"
}

umask 022
mkdir -p "$root"/{bin,include,lib/pkgconfig,lib/cmake/factorpk}
install -m 755 "$BUILT/factorpk" "$root/bin"
install -m 755 "$BUILT/$plain" "$root/lib/$shared"
install -m 644 "$BUILT/libfactorpk.a" "$root/lib"
install -m 644 include/factorpk.h bindings/cpp/factorpk.hpp "$root/include"
ln -sf "$shared" "$root/lib/$soname"
ln -sf "$soname" "$root/lib/$plain"
fill bindings/factorpk.pc.in lib/pkgconfig/factorpk.pc
fill bindings/factorpk-static.pc.in lib/pkgconfig/factorpk-static.pc
fill bindings/cmake/factorpk-config.cmake.in lib/cmake/factorpk/factorpk-config.cmake
fill bindings/cmake/factorpk-config-version.cmake.in lib/cmake/factorpk/factorpk-config-version.cmake
echo "Installed the command, the libraries and the headers in $root."

read -ra compiler <<<"${CC:-cc} ${CPPFLAGS:-} ${CFLAGS:--O2}"
if ! "${compiler[@]}" -E -x c - <<<'#include <pari/pari.h>' >/dev/null 2>&1; then
    echo "Left out the PARI/GP script: pari/pari.h was not found. Install PARI's headers (libpari-dev), or set CPPFLAGS."
    exit
fi
# The shim holds its own copy of the library, and takes PARI's symbols from the gp that loads it.
mkdir -p "$root/share/factorpk"
# shellcheck disable=SC2086
"${compiler[@]}" -shared -fPIC -Iinclude bindings/gp/*.c "$BUILT/libfactorpk.a" $system_libraries "${shim_flags[@]}" \
    -o "$root/share/factorpk/factorpk_gp.so"
fill bindings/gp/factorpk.gp.in share/factorpk/factorpk.gp
echo "In GP: read(\"$(escape '\\"' "$PREFIX")/share/factorpk/factorpk.gp\")"
