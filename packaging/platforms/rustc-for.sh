#!/bin/sh
# Usage: rustc-for.sh TARGET FOLDER
#
# Prints the path of a rustc that has the standard library for TARGET. That is the usual one after
# `rustup target add TARGET`. Otherwise it is Debian's, which is unpacked into FOLDER, and builds
# that library from its source.
set -eu

target=$1
has_target() { ls "$("$1" --print target-libdir --target "$target")"/libstd-*.rlib > /dev/null 2>&1; }

if has_target "${RUSTC:-rustc}"; then
    command -v "${RUSTC:-rustc}"
    exit
fi

mkdir -p "$2"
folder=$(cd "$2" && pwd)
rustc=$folder/rustc

# The packages that a package needs, and whose names match a pattern.
needed() { apt-cache depends "$1" | sed -n "s/^ *Depends: \($2\)$/\1/p"; }

unpack() {
    if ! command -v apt-cache > /dev/null || [ -z "$(needed rustc-web '.*')" ]; then
        echo "Rust lacks a target. Run: rustup target add $target" >&2
        exit 1
    fi
    echo "Unpacking Debian's Rust into $folder"
    runtime=$(needed libstd-rust-web-dev 'libstd-rust-.*')
    llvm=$(needed "$runtime" 'libllvm.*')
    apt-get download -qq -o APT::Sandbox::User="$(id -un)" rustc-web rust-web-src \
        libstd-rust-web-dev "$runtime" "$llvm" $(needed "$llvm" 'lib\(edit\|ffi\|xml\|z3\).*')
    for package in *.deb; do
        dpkg --extract "$package" .
        rm "$package"
    done
    cat > rustc <<'END'
#!/bin/sh
usr=$(dirname "$0")/usr
LD_LIBRARY_PATH=$usr/lib/$(uname -m)-linux-gnu exec "$usr/bin/rustc" "$@"
END
    chmod +x rustc
}

build_library() {
    echo "Building Rust's standard library for $target"
    crate=$folder/$target
    mkdir -p "$crate/src"
    touch "$crate/src/lib.rs"
    printf '[package]\nname = "empty"\nedition = "2024"\n[workspace]\n' > "$crate/Cargo.toml"
    # What is hot in this library is generic, and so is optimised with the crate that uses it.
    RUSTC=$rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-C embed-bitcode=yes -C opt-level=1" \
        "${CARGO:-cargo}" build --quiet --release -Z build-std=std,panic_unwind \
        -Z build-std-features=panic-unwind \
        --manifest-path "$crate/Cargo.toml" --target "$target" --target-dir "$crate/out"
    rm "$crate/out/$target/release/deps"/*empty*
    destination=$("$rustc" --print target-libdir --target "$target")
    mkdir -p "$(dirname "$destination")"
    mv "$crate/out/$target/release/deps" "$destination"
    rm -r "$crate"
}

# Several of these scripts may run at once.
(flock 9; cd "$folder"; [ -x rustc ] || unpack) 9> "$folder/lock" >&2
(flock 9; has_target "$rustc" || build_library) 9> "$folder/$target.lock" >&2
echo "$rustc"
