//! Signs that a program's reals are not as wide as the routine takes them to be.
//!
//! Nearly every routine has an ascending array. Read at the wrong width it shows a pattern that
//! real data do not, and an error message can then name the likely cause.

use std::cell::Cell;

use super::{In, Precision};

/// This many entries of an array are looked at, and fewer than `FEWEST` prove nothing.
const MOST: usize = 16;
const FEWEST: usize = 4;

/// Few data lie beyond this size or its reciprocal, and most random bits do.
const ORDINARY: f64 = 1e12;

/// The upper half of an ordinary number, read as a number, is within this factor of 1.
const UPPER_HALF: f64 = 256.0;

const LOOKS_4: &str = "the data look like 4-byte reals: for the plain names link \
    libknotfit_legacy_r4; the D names and NAG take 8 bytes in either library";
const LOOKS_8: &str = "the data look like 8-byte reals: link libknotfit_legacy_r8";
const LOOKS_16: &str = "the data look like 16-byte reals: add -fdefault-double-8";

thread_local! {
    static ADVICE: Cell<Option<&'static str>> = const { Cell::new(None) };
}

/// Forgets what an earlier routine saw.
#[inline]
pub(super) fn forget() {
    ADVICE.set(None);
}

/// What to say beside an error of the running routine, if its arrays looked wrong.
pub fn advice() -> Option<&'static str> {
    ADVICE.get()
}

/// A message, with any such advice on a line of its own that starts with `margin`.
pub fn advised(message: &str, margin: &str) -> String {
    advice().map_or_else(|| message.to_owned(), |advice| format!("{message}\n{margin}{advice}"))
}

/// Looks at the start of an array of `n` entries.
pub fn inspect<R: Precision>(array: In<R>, n: usize) {
    let (n, is_double) = (n.min(MOST), size_of::<R>() == size_of::<f64>());
    if n < FEWEST {
        return;
    }
    if holds_halves(array, n) {
        ADVICE.set(Some(if is_double { LOOKS_16 } else { LOOKS_8 }));
    } else if is_double {
        let singles = array.singles();
        if ascends((0..n).map(|i| singles.get(i)), ORDINARY) && !holds_halves(singles, n) {
            ADVICE.set(Some(LOOKS_4));
        }
    }
}

/// Whether the entries are by turns the lower and the upper halves of ascending numbers. The
/// lower halves of short fractions are zero, and those of others are random bits.
fn holds_halves<R: Precision>(array: In<R>, n: usize) -> bool {
    let first_lower = usize::from(cfg!(target_endian = "big"));
    let halves = |first: usize| (first..n).step_by(2).map(move |i| array.get(i));
    let (lower, upper) = (halves(first_lower), halves(1 - first_lower));
    (lower.clone().all(|x| x == 0.0) || lower.clone().any(|x| !is_within(x, ORDINARY)))
        && ascends(upper, UPPER_HALF)
}

/// Whether the values rise and never fall, each zero or within a factor of 1.
fn ascends(values: impl Iterator<Item = f64> + Clone, factor: f64) -> bool {
    values.clone().is_sorted()
        && values.clone().all(|x| is_within(x, factor))
        && values.clone().next() < values.last()
}

fn is_within(x: f64, factor: f64) -> bool {
    x == 0.0 || (factor.recip()..=factor).contains(&x.abs())
}
