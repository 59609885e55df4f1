//! The fuzz targets' interpreters, on seeded bytes.
//!
//! `KNOTFIT_SEEDS=5000..90000` tries other seeds, and `KNOTFIT_TRACE=1` shows the calls of each
//! that fails, with their arguments.

use std::collections::BTreeMap;
use std::env;
use std::ops::Range;

use knotfit_calls::watch::{LOG, Log};
use knotfit_calls::{c, legacy};
use knotfit_capi_tests::{declared_functions, root};

/// A sequence takes milliseconds. One that takes this long counts as a hang.
const PATIENCE_SECONDS: u32 = 10;

/// For each function, how often it was called and how often it succeeded.
#[derive(Default)]
struct Tally(BTreeMap<String, (usize, usize)>);

impl Tally {
    fn add(&mut self, log: &str) {
        for (name, status) in log.lines().filter_map(|line| line.split_once(" = ")) {
            let (calls, successes) = self.0.entry(name.to_owned()).or_default();
            (*calls, *successes) = (*calls + 1, *successes + usize::from(status == "0"));
        }
    }

    /// Calls that are refused at the door would prove little.
    fn assert_deep<'a>(&self, functions: impl IntoIterator<Item = &'a str>) {
        let is_shallow = |&(_, (calls, successes)): &_| successes * 8 <= calls;
        let counts =
            functions.into_iter().map(|name| (name, self.0.get(name).copied().unwrap_or_default()));
        let shallow: Vec<(&str, (usize, usize))> = counts.filter(is_shallow).collect();
        assert!(shallow.is_empty(), "too few of these (calls, successes): {shallow:?}");
    }
}

/// Runs every seed, and then fails with the first seeds of each kind of fault. Each of the
/// functions must often succeed.
fn explore<'a>(
    interpreter: fn(&[u8]),
    seeds: Range<u64>,
    functions: impl Iterator<Item = &'a str>,
) {
    let _turn = crate::turn();
    let seeds = env::var("KNOTFIT_SEEDS").map_or(seeds, |range| {
        let (first, end) = range.split_once("..").expect("KNOTFIT_SEEDS is first..end");
        first.parse().unwrap()..end.parse().unwrap()
    });
    let (mut tally, mut faults) = (Tally::default(), BTreeMap::<_, Vec<_>>::new());
    for seed in seeds {
        let mut bytes = [0; 600];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        let outcome = crate::confined(PATIENCE_SECONDS, move || {
            LOG.set(Log::Names);
            interpreter(&bytes);
        });
        match outcome {
            Ok(log) => tally.add(&log),
            Err(log) => {
                if env::var_os("KNOTFIT_TRACE").is_some() {
                    println!("seed {seed}:\n{log}");
                }
                let last = log.lines().last().unwrap_or_default();
                faults.entry(last.chars().take(200).collect::<String>()).or_default().push(seed);
            }
        }
    }
    for (fault, seeds) in &faults {
        println!("{fault}\n    {} seeds, from {:?}", seeds.len(), &seeds[..seeds.len().min(4)]);
    }
    assert!(faults.is_empty(), "{} kinds of fault", faults.len());
    tally.assert_deep(functions);
}

#[test]
fn c_calls_keep_their_promises() {
    let has_status = |name: &&str| {
        !name.ends_with("_free")
            && !["knotfit_version", "knotfit_last_error", "knotfit_status_text"].contains(name)
    };
    explore(c::run, 0..275, declared_functions().iter().map(String::as_str).filter(has_status));
}

#[test]
fn legacy_calls_keep_their_promises() {
    let header = std::fs::read_to_string(root().join("legacy/include/knotfit_legacy.h")).unwrap();
    let names: Vec<_> = header.split('(').filter_map(|text| text.rsplit(' ').next()).collect();
    let messages = [
        "uertst_", "uerset_", "ugetio_", "erset_", "iercd_", "n1rty_", "umach_", "iwkin_",
        "x04aaf_",
    ];
    // A plain name and its D name are one routine.
    let is_wanted = |name: &&str| {
        name.ends_with('_') && !messages.contains(name) && !names.contains(&&*format!("d{name}"))
    };
    explore(legacy::run, 0..600, names.iter().copied().filter(is_wanted));
}

#[test]
fn a_forged_state_is_refused_or_harmless() {
    explore(c::run_import, 0..800, ["knotfit_stream_import", "knotfit_stream_fit"].into_iter());
}

#[test]
fn a_damaged_text_is_refused_or_harmless() {
    explore(c::run_load, 0..800, ["knotfit_spline_to_c", "knotfit_spline_to_json"].into_iter());
}
