//! Life inside someone else's process. These programs do not run under Valgrind, which neither
//! keeps floating-point flags nor lets threads race.

use std::process::Command;

use knotfit_capi_tests::{compile, compile_with, files, library, root, run};

fn program(name: &str) -> Command {
    Command::new(compile("cc", &root().join("capi-tests/host").join(name)))
}

#[test]
fn threads_share_handles_and_a_fork_is_safe() {
    run(&mut program("threads.c"));
}

#[test]
fn cancellations_and_signals_are_left_to_the_host() {
    run(&mut program("signals.c"));
}

#[test]
fn the_library_can_be_loaded_and_unloaded() {
    let source = root().join("capi-tests/host/reload.c");
    run(Command::new(compile_with("cc", &source, "reload", &["-Wl,--as-needed", "-ldl"]))
        .arg(library()));
}

#[test]
fn the_floating_point_environment_is_the_callers() {
    run(&mut program("environment.c"));
}

#[test]
fn the_examples_run_with_floating_point_traps() {
    let traps = root().join("capi-tests/host/traps.c");
    for source in files("examples-c", "c") {
        run(&mut Command::new(compile_with("cc", &source, "trapping", &[traps.to_str().unwrap()])));
    }
}
