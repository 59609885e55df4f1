#!/bin/sh
# Usage: trim-archive.sh [--weak] RAW.a EXPORTS OUT.a
#
# A static library from rustc exposes all of Rust's runtime, and clashes with any other such
# library. This keeps only the code reached from the names in the file EXPORTS, one a line, and
# hides every other name. With --weak, a program may define an exported name itself.
set -eu

weak=
if [ "$1" = --weak ]; then
    weak=yes
    shift
fi
raw=$1 exports=$2 out=$3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
object=$scratch/$(basename "$out" .a).o

if [ "$(uname -s)" = Darwin ]; then
    # Mach-O has no tool that weakens a name, so --weak has no effect here.
    sed 's/^/_/' "$exports" > "$scratch/exports"
    "${LD:-ld}" -r -S $(sed 's/^/-u /' "$scratch/exports") \
        -exported_symbols_list "$scratch/exports" "$raw" -o "$object"
else
    # Section groups are dissolved. The final link would keep one library's copy of each, and
    # leave the hidden names of the other pointing at nothing.
    "${LD:-ld}" -r --gc-sections --force-group-allocation $(sed 's/^/-u /' "$exports") \
        "$raw" -o "$object"
    "${OBJCOPY:-objcopy}" --keep-global-symbols="$exports" ${weak:+"--weaken-symbols=$exports"} \
        -R .llvmbc -R .llvmcmd --strip-unneeded "$object"
fi

rm -f "$out"
"${AR:-ar}" rcs "$out" "$object"
