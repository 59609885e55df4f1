#!/bin/sh
# Stands for cc when cargo checks the crates for macOS, whose headers Zig has. Zig spells the target
# in its own way.
for argument; do
    shift
    case $argument in --target=*) ;; *) set -- "$@" "$argument" ;; esac
done
exec $KNOTFIT_ZIG cc -target aarch64-macos "$@"
