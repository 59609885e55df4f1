#!/bin/sh
# Stands for cargo under maturin, which asks for the shared library alone. Asked for both, as the
# Makefile asks, cargo finds the work done.
for argument; do
    shift
    [ "$argument" = cdylib ] && argument=cdylib,staticlib
    set -- "$@" "$argument"
done
exec ${KNOTFIT_CARGO:-cargo} "$@"
