//! Compiles the part that needs weak references, which Rust lacks.

fn main() {
    let system = if std::env::var_os("CARGO_CFG_WINDOWS").is_some() { "windows" } else { "posix" };
    let files = ["shim", system].map(|name| format!("src/fortran/{name}.c"));
    files.iter().for_each(|file| println!("cargo::rerun-if-changed={file}"));
    cc::Build::new().files(files).std("c11").compile("knotfit_legacy_shim");
}
