//! Each C test in `capi-tests/c` and each example in `examples-c` is built, run, and run again
//! under Valgrind.

use std::process::{Command, ExitCode};

use knotfit_capi_tests::{compile, files, run, run_under_valgrind};
use libtest_mimic::{Arguments, Trial};

fn main() -> ExitCode {
    let mut trials = Vec::new();
    for folder in ["capi-tests/c", "examples-c"] {
        for source in files(folder, "c") {
            let name = format!("{folder}/{}", source.file_name().unwrap().display());
            trials.push(Trial::test(name, move || {
                let program = compile("cc", &source);
                assert!(!run(&mut Command::new(&program)).is_empty(), "it printed nothing");
                run_under_valgrind(&program);
                Ok(())
            }));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
