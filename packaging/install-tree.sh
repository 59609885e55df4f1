#!/bin/sh
# Usage: VERSION=... SO=... SO_ABI=... STATIC_LIBS=... install-tree.sh BUILD ROOT
#
# Installs what make has left in BUILD under ROOT. No file records ROOT, so the tree can be moved.
set -eu
umask 022

build=$1 root=$2
here=$(dirname "$0")
cmake=$root/lib/cmake/knotfit
doc=$root/share/doc/knotfit

# The fifth byte of an ELF file is 1 if it is for 32 bits. The other formats are for 64.
pointer_bytes=8
[ "$(od -An -tu1 -j4 -N1 "$build/lib/libknotfit.$SO_ABI")" -ne 1 ] || pointer_bytes=4

# fill TEMPLATE [NAME [DESCRIPTION]]
fill() {
    sed -e "s|@VERSION@|$VERSION|" -e "s|@STATIC_LIBS@|$STATIC_LIBS|" \
        -e "s|@POINTER_BYTES@|$pointer_bytes|" \
        -e "s|@NAME@|${2-}|" -e "s|@DESCRIPTION@|${3-}|" "$here/$1"
}

# library NAME DESCRIPTION
library() {
    install -m 755 "$build/lib/lib$1.$SO_ABI" "$root/lib"
    install -m 644 "$build/lib/lib$1.a" "$root/lib"
    ln -sf "lib$1.$SO_ABI" "$root/lib/lib$1.$SO"
    fill knotfit.pc.in "$1" "$2" > "$root/lib/pkgconfig/$1.pc"
}

mkdir -p "$root/include" "$root/lib/pkgconfig" "$cmake" "$doc"

while read -r name description; do
    library "$name" "$description"
done < "$here/libraries.txt"

install -m 644 "$build"/include/* "$root/include"
install -m 644 "$here/cmake/knotfit-config.cmake" "$here/cmake/knotfit-targets.cmake" "$cmake"
fill cmake/knotfit-config-version.cmake.in > "$cmake/knotfit-config-version.cmake"
install -m 644 "$here"/../LICENSE-* "$doc"
