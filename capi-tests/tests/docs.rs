//! The C programs that the README and the manual show compile and run, and their links lead
//! somewhere.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use knotfit_capi_tests::{compile, declared_functions, files, header_code, root, run, scratch};

fn pages() -> Vec<(PathBuf, String)> {
    let front = ["README.md", "CHANGELOG.md"].map(|name| root().join(name));
    let paths = files("docs", "md").into_iter().chain(front);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// What stands between each `open` and the next `close`.
fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).map(move |rest| rest.split(close).next().unwrap())
}

#[test]
fn every_c_program_runs() {
    let mut programs = 0;
    for (path, text) in pages() {
        for (i, code) in between(&text, "```c\n", "```").enumerate() {
            let source = scratch().join(format!("{}-{i}.c", path.file_stem().unwrap().display()));
            fs::write(&source, code).unwrap();
            run(&mut Command::new(compile("cc", &source)));
            programs += 1;
        }
    }
    assert!(programs > 0);
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| -> String {
        let kept = heading
            .trim_start_matches('#')
            .trim()
            .chars()
            .filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    let mut broken = vec![];
    for (path, text) in pages() {
        let prose: String = text.split("```").step_by(2).collect();
        for link in between(&prose, "](", ")").filter(|link| !link.starts_with("http")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = || {
                let page = fs::read_to_string(&target).unwrap();
                page.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            if !target.exists() || !heading.is_empty() && !has_heading() {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn every_function_is_in_the_manual_and_every_name_there_exists() {
    let manual: String = pages().into_iter().map(|(_, text)| text).collect();
    let words: Vec<&str> = manual.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let mut missing = declared_functions();
    missing.retain(|name| !words.contains(&name.as_str()));
    assert!(missing.is_empty(), "the manual leaves out {missing:?}");

    let header = header_code();
    let families = [
        "KNOTFIT_ERROR_",
        "knotfit_fit_",
        "knotfit_spline_",
        "knotfit_options_",
        "knotfit_stream_",
        "knotfit_surface_",
    ];
    let ours = words.iter().filter(|word| families.iter().any(|family| word.starts_with(family)));
    let unknown: Vec<_> = ours.filter(|word| !header.contains(**word)).collect();
    assert!(unknown.is_empty(), "the header lacks {unknown:?}");
}
