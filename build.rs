//! Gives the shared library its soname.

use std::env;

/// Changes only if the C ABI breaks, which the compatibility promise rules out.
const ABI_VERSION: u32 = 0;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_CAPI").is_none() {
        return;
    }
    let flag = match env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("windows") => return,
        Ok("macos" | "ios") => format!("-install_name,@rpath/libknotfit.{ABI_VERSION}.dylib"),
        _ => format!("-soname,libknotfit.so.{ABI_VERSION}"),
    };
    println!("cargo::rustc-cdylib-link-arg=-Wl,{flag}");
}
