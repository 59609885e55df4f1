#!/bin/sh
# Usage: install-tools.sh [TOOL...]
#
# Installs those of the tools that are missing; by default, all that `make test` needs. Where it
# may not, it names the command that does, and fails. A tool is named by its Debian package or
# its rustup component.
set -eu

[ $# -gt 0 ] || set -- gcc g++ binutils gfortran cmake valgrind pkg-config git mpich \
    libmpich-dev luajit python3-venv rustfmt clippy

present() {
    case $1 in
        gcc) command -v cc ;;
        g++) command -v c++ ;;
        binutils) command -v ld && command -v nm ;;
        mpich) command -v mpiexec ;;
        libmpich-dev) echo '#include <mpi.h>' | mpicc -E -x c - ;;
        libgsl-dev) echo '#include <gsl/gsl_spline.h>' | cc -E -x c - ;;
        ninja-build) command -v ninja ;;
        *-mingw-w64-*) command -v "x86_64-w64-mingw32-${1%%-*}" ;;
        *-aarch64-*) command -v "aarch64-linux-gnu-${1%%-*}" ;;
        libc6-dev-arm64-cross) echo '#include <stdio.h>' | aarch64-linux-gnu-gcc -E -x c - ;;
        qemu-user) command -v qemu-aarch64 ;;
        wine64) wine --version ;;
        python3-venv) "${PYTHON:-python3}" -c 'import ensurepip, venv' ;;
        rustfmt) cargo fmt --version ;;
        clippy) cargo clippy --version ;;
        *) command -v "$1" ;;
    esac > /dev/null 2>&1
}

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

packages='' components=''
for tool; do
    present "$tool" && continue
    case $tool in
        rustfmt | clippy) components="$components $tool" ;;
        *) packages="$packages $tool" ;;
    esac
done

if [ -n "$components" ]; then
    command -v cargo > /dev/null || fail "Rust is missing: cargo is not on the PATH."
    rustup component add $components ||
        fail "Rust components are missing. Run:" "    rustup component add$components"
fi

if [ -n "$packages" ]; then
    command -v apt-get > /dev/null ||
        fail "Install this system's equivalents of these Debian packages:$packages"
    install="apt-get update -qq && apt-get install -qq --no-install-recommends$packages"
    if [ "$(id -u)" = 0 ]; then
        as_root=
    elif sudo -n true 2> /dev/null; then
        as_root="sudo -n"
    else
        fail "Tools are missing, and only root may install them. Run:" "    sudo sh -c '$install'"
    fi
    echo "Installing$packages"
    $as_root env DEBIAN_FRONTEND=noninteractive sh -c "$install"
fi

for tool; do
    present "$tool" || fail "$tool is installed but does not work."
done
