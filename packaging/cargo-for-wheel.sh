#!/bin/sh
# Stands for cargo under maturin, which asks for the shared library alone. Asked for every kind, as
# the Makefile asks, cargo finds the work done. Maturin is then told of KNOTFIT_RELINKED instead, if
# that is set.
for argument; do
    shift
    case $argument in --crate-type | cdylib) ;; *) set -- "$@" "$argument" ;; esac
done
[ -n "${KNOTFIT_RELINKED-}" ] || exec ${KNOTFIT_CARGO:-cargo} "$@"
messages=$(${KNOTFIT_CARGO:-cargo} "$@") || exit
printf '%s\n' "$messages" | sed "s|\"[^\"]*/libknotfit\.so\"|\"$KNOTFIT_RELINKED\"|"
