//! Builds C programs against the shared library that cargo has just made, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The warnings that every C and C++ program here must be free of.
pub const STRICT: [&str; 5] = ["-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Werror"];

/// The root of the checkout.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The files with this extension in a folder of the checkout, of which there must be some.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|e| e == extension)).collect();
    assert!(!paths.is_empty(), "no .{extension} files in {folder}");
    paths.sort();
    paths
}

/// The shared library beside the running test. The copy one level up can be stale.
pub fn library() -> PathBuf {
    let name = format!("{}knotfit{}", env::consts::DLL_PREFIX, env::consts::DLL_SUFFIX);
    env::current_exe().unwrap().with_file_name(name)
}

/// A folder for what the tests build. It holds the library under its soname.
pub fn scratch() -> PathBuf {
    let folder = library().with_file_name("capi-tests");
    fs::create_dir_all(&folder).unwrap();
    let target = Path::new("..").join(library().file_name().unwrap());
    for name in ["libknotfit.so", "libknotfit.so.0"] {
        if let Err(error) = std::os::unix::fs::symlink(&target, folder.join(name)) {
            assert_eq!(error.kind(), std::io::ErrorKind::AlreadyExists, "{error}");
        }
    }
    folder
}

/// Runs a command that must succeed, and returns what it printed.
pub fn run(command: &mut Command) -> String {
    let output = (command.output()).unwrap_or_else(|error| {
        panic!("{command:?}: {error}; `make test` installs what is missing")
    });
    let (stdout, stderr) =
        (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{command:?}: {}\n{stdout}\n{stderr}", output.status);
    stdout.into_owned()
}

/// Compiles and links one strict C99 source, and returns the program.
pub fn compile(compiler: &str, source: &Path) -> PathBuf {
    let folder = source.parent().and_then(Path::file_name).unwrap().display();
    compile_with(compiler, source, &folder.to_string(), &[])
}

/// The same with further arguments for the compiler; `variant` keeps the programs' names apart.
pub fn compile_with(compiler: &str, source: &Path, variant: &str, arguments: &[&str]) -> PathBuf {
    let program = scratch().join(format!("{variant}-{}", source.file_stem().unwrap().display()));
    run(Command::new(compiler)
        .args(["-std=c99", "-g", "-O1", "-pthread"])
        .args(STRICT)
        .arg(format!("-I{}", root().join("include").display()))
        .arg(source)
        .args(arguments)
        .arg("-o")
        .arg(&program)
        .arg(format!("-L{0}", scratch().display()))
        .arg(format!("-Wl,-rpath,{}", scratch().display()))
        .args(["-lknotfit", "-lm"]));
    program
}

/// Runs a program under Valgrind, which must find no bad access and no leak.
pub fn run_under_valgrind(program: &Path) -> String {
    let flags = [
        "--quiet",
        "--error-exitcode=99",
        "--leak-check=full",
        "--show-leak-kinds=all",
        "--errors-for-leak-kinds=all",
    ];
    run(Command::new("valgrind").args(flags).arg(program))
}

/// The header without its comments.
pub fn header_code() -> String {
    let header = fs::read_to_string(root().join("include/knotfit.h")).unwrap();
    header.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, code)| code)).collect()
}

/// The functions that the header declares.
pub fn declared_functions() -> Vec<String> {
    let code = header_code();
    let last_word = |text: &str| text.rsplit([' ', '*', '\n']).next().unwrap().to_owned();
    let mut names: Vec<_> = code
        .split('(')
        .map(last_word)
        .filter(|name| name.starts_with("knotfit_") && !name.ends_with(')'))
        .collect();
    names.sort();
    names
}
