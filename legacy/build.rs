//! Compiles the part that needs weak references, which Rust lacks.

const SHIM: &str = "src/fortran/shim.c";

fn main() {
    println!("cargo::rerun-if-changed={SHIM}");
    cc::Build::new().file(SHIM).std("c99").compile("knotfit_legacy_shim");
}
