#!/usr/bin/env bash
# `dist.sh CRATE FOLDER` writes the archives of the Julia and GAP packages, each with the Rust sources of that .crate file.
set -euo pipefail
crate=$(realpath "$1") out=$(realpath "$2") work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)

# The name of the archive, the host, the folder for the sources, and the package's own files.
pack() {
    local name=$1-$version host=$2 sources=$3
    shift 3
    mkdir -p "$work/$name/$sources"
    tar -C "bindings/$host" -c "$@" | tar -C "$work/$name" -x
    cp LICENSE-* CHANGELOG.md "$work/$name"
    cp "docs/$host.md" "$work/$name/README.md"
    tar -C "$work/$name/$sources" --strip-components=1 -xzf "$crate"
    tar -C "$work" -czf "$out/$name.tar.gz" "$name"
}

pack Factorpk.jl julia deps/factorpk Project.toml src test deps/build.jl
pack factorpk-gap gap factorpk PackageInfo.g init.g read.g Makefile src lib tst
cp "$crate" "$out"
