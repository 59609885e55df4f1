//! Writes `include/knotfit.h`. Run it from the root of the checkout.

use std::path::Path;
use std::{fs, io};

const HEADER: &str = "include/knotfit.h";

/// The header that the sources under `root` call for.
fn generate(root: &Path) -> String {
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).expect("cbindgen.toml");
    let builder =
        cbindgen::Builder::new().with_config(config).with_src(root.join("src/capi/mod.rs"));
    let mut text = Vec::new();
    builder.generate().expect("src/capi should parse").write(&mut text);
    String::from_utf8(text).expect("the header should be UTF-8")
}

fn main() -> io::Result<()> {
    fs::write(HEADER, generate(Path::new(".")))
}

#[test]
fn the_committed_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let committed = fs::read_to_string(root.join(HEADER)).unwrap();
    assert!(committed == generate(&root), "{HEADER} is stale; run `make header`");
    assert!(committed.is_ascii(), "old C compilers want an ASCII header");
}
