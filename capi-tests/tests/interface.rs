//! The header, the exported symbols and the C tests agree with each other.

use std::fs;
use std::process::Command;

use knotfit_capi_tests::{STRICT, declared_functions, files, header_code, library, root, run};

#[test]
fn the_header_is_strict_c99_and_cpp() {
    for (compiler, language) in [("cc", ["-xc", "-std=c99"]), ("c++", ["-xc++", "-std=c++11"])] {
        let header = root().join("include/knotfit.h");
        run(Command::new(compiler).args(language).args(STRICT).arg("-fsyntax-only").arg(header));
    }
}

#[test]
fn the_library_exports_exactly_what_the_header_declares() {
    let symbols = run(Command::new("nm").args(["-D", "--defined-only", "-j"]).arg(library()));
    let mut symbols: Vec<_> = symbols.lines().collect();
    symbols.sort_unstable();
    assert_eq!(symbols, declared_functions());
}

#[test]
fn the_library_has_its_soname() {
    assert!(run(Command::new("readelf").arg("-d").arg(library())).contains("[libknotfit.so.0]"));
}

#[test]
fn a_c_test_calls_every_function() {
    let sources =
        files("capi-tests/c", "c").into_iter().map(|path| fs::read_to_string(path).unwrap());
    let code: String = sources.collect();
    let mut uncalled = declared_functions();
    uncalled.retain(|name| !code.contains(&format!("{name}(")));
    assert!(uncalled.is_empty(), "no C test calls {uncalled:?}");
}

/// The header's functions, types and constants, each on one line with single spaces.
fn declarations() -> Vec<String> {
    let code = header_code();
    let (directives, code): (Vec<_>, Vec<_>) = code.lines().partition(|line| line.starts_with('#'));
    let code = code.join(" ").replace("extern \"C\" {", "");
    let constants = directives.into_iter().filter(|line| line.starts_with("#define KNOTFIT_"));
    let all = constants.chain(code.split(';').filter(|text| text.contains("knotfit_")));
    all.map(|text| text.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// Programs keep working: `released-api.txt` only ever grows.
#[test]
fn nothing_that_was_released_has_changed() {
    let (released, current) = (include_str!("../released-api.txt"), declarations());
    let gone: Vec<_> =
        released.lines().filter(|line| !current.iter().any(|now| now == line)).collect();
    assert!(gone.is_empty(), "released, and now changed or removed:\n{}", gone.join("\n"));
    let new: Vec<_> =
        current.iter().filter(|now| !released.lines().any(|line| line == *now)).cloned().collect();
    assert!(
        new.is_empty(),
        "append to capi-tests/released-api.txt, for good:\n{}\n",
        new.join("\n")
    );
}
