#!/bin/sh
# Starts the corpus of a target from the short test vectors.
set -eu
cd "$(dirname "$0")"
mkdir -p artifacts "corpus/$1"
short() { cat ../tests/vectors/*.jsonl ../tests/released/requests.jsonl | sed 's/, "expect".*/}/' | awk 'length < 160'; }
case $1 in
batch) short | split -l 1 -a 4 - corpus/batch/seed- ;;
parse) short | sed -n 's/.*"poly": "\([^"]*\)", "modulus": "\([^"]*\)".*/\2|\1/p' | split -l 1 -a 4 - corpus/parse/seed- ;;
esac
