#!/usr/bin/env bash
# `setup.sh test|bench|arm|ports|web|hosts` installs what is missing for that job, and says so.
set -euo pipefail

missing=()
need_command() { command -v "$1" >/dev/null || missing+=("$2"); }
need_file() { [[ -e $1 ]] || missing+=("$2"); }
need_header() { c++ -E -x c++ - <<<"#include <$1>" >/dev/null 2>&1 || missing+=("$2"); }

install_missing() {
    ((${#missing[@]})) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "Please install your system's counterparts of these Debian packages: ${missing[*]}" >&2
        exit 1
    fi
    echo "Installing Debian packages: ${missing[*]}"
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

install_targets() {
    for target; do
        if [[ ! -d $(rustc --print target-libdir --target "$target") ]]; then
            echo "Installing Rust's standard library for $target"
            rustup target add "$target"
        fi
    done
}

case $1 in
arm)
    need_command qemu-aarch64 qemu-user
    need_command aarch64-linux-gnu-gcc gcc-aarch64-linux-gnu
    need_file /usr/aarch64-linux-gnu/lib/libc.so libc6-dev-arm64-cross
    install_missing
    install_targets aarch64-unknown-linux-gnu
    exit
    ;;
ports)
    need_command x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64
    command -v wine >/dev/null || missing+=(wine wine64)
    need_command i686-linux-gnu-gcc gcc-i686-linux-gnu
    need_file /usr/i686-linux-gnu/lib/libc.so libc6-dev-i386-cross
    need_command musl-gcc musl-tools
    install_missing
    install_targets x86_64-pc-windows-gnu i686-unknown-linux-gnu x86_64-unknown-linux-musl {aarch64,x86_64}-apple-darwin
    exit
    ;;
web)
    install_targets wasm32-unknown-unknown
    exit
    ;;
hosts)
    need_command git git
    need_command chromium chromium
    need_command node nodejs
    need_command npm npm
    need_command gap gap-core
    need_command gac gap-dev
    command -v gap >/dev/null && gap -q -A <<<'QuitGap(TestPackageAvailability("guava") <> fail);' >/dev/null || missing+=(gap-guava)
    install_missing
    if [[ ! -d target/node/node_modules/typescript || ! -d target/node/node_modules/axe-core ]]; then
        echo "Installing TypeScript and axe-core, which check the page's types and its accessibility, into target/node"
        npm install --silent --no-audit --no-fund --prefix target/node typescript@5 axe-core@4
    fi
    if ! command -v julia >/dev/null && [[ ! -x target/julia/bin/julia ]]; then
        if ! conda=$(type -P micromamba mamba conda | head -1) && [[ -z $conda ]]; then
            echo "Please install Julia, or micromamba so that it can be fetched from conda-forge." >&2
            exit 1
        fi
        echo "Installing Julia from conda-forge into target/julia"
        "$conda" create -y -q -p "$PWD/target/julia" --override-channels -c conda-forge julia
    fi
    exit
    ;;
esac

need_command c++ g++
need_command python3 python3
python3 -c 'import ensurepip, venv' 2>/dev/null || missing+=(python3-venv)
need_command gp pari-gp
need_header pari/pari.h libpari-dev
need_header gmp.h libgmp-dev
need_header mpfr.h libmpfr-dev
if [[ $1 == test ]]; then
    need_command luajit luajit
    need_command valgrind valgrind
    need_command cmake cmake
    need_command pkg-config pkg-config
    need_command nm binutils
    need_header flint/fmpz_poly.h libflint-dev
else
    need_command perl perl
    need_command autoconf autoconf
    need_command automake automake
    need_command libtoolize libtool
    type -P time >/dev/null || missing+=(time)
fi
install_missing

venv=target/venv
if ! cmp -s scripts/requirements.txt $venv/requirements.txt || ! $venv/bin/python -c 'import pytest' 2>/dev/null; then
    echo "Installing Sage and the Python tools of scripts/requirements.txt into $venv"
    python3 -m venv --clear $venv
    $venv/bin/python -m pip install -q --disable-pip-version-check --prefer-binary -r scripts/requirements.txt
    cp scripts/requirements.txt $venv
fi
