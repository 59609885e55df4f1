//! NAG, always in double precision. IFAIL on entry chooses what an error does.

pub mod curves;
pub mod grids;
pub mod hermite;
pub mod smoothing;
pub mod surfaces;

use std::cell::Cell;
use std::ops::RangeInclusive;

use knotfit::Error;

use crate::bspline::{Axis, CUBIC};
use crate::buffer;
use crate::fortran::{In, Out, count, guard, program, units, width};

/// Our codes for failures that a routine's own list lacks.
const CANNOT_COMPUTE: i32 = -99;
const OUT_OF_MEMORY: i32 = -999;

/// These units silence the messages. Those below them come from `OPEN (NEWUNIT=…)`.
const SILENT: RangeInclusive<i32> = -9..=-1;

thread_local! {
    static ERROR_UNIT: Cell<i32> = const { Cell::new(units::STANDARD_OUTPUT) };
}

/// `iflag` 0 returns the unit of error messages in `nerr`, and 1 sets it. Unit -1 silences them.
pub fn x04aaf(iflag: i32, nerr: Out<i32>) {
    match iflag {
        0 => nerr.store(ERROR_UNIT.get()),
        1 => ERROR_UNIT.set(nerr.load()),
        _ => {}
    }
}

/// Why IFAIL is not 0.
struct Fault {
    code: i32,
    message: String,
}

impl Fault {
    fn new(code: i32, message: String) -> Self {
        Self { code, message }
    }

    /// Gives `code` to data that do not determine the spline.
    fn if_undetermined(code: i32) -> impl Fn(Error) -> Self {
        move |error| match error {
            Error::Undetermined(message) => Self::new(code, message),
            other => other.into(),
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let memory = matches!(error, Error::OutOfMemory { .. });
        Self::new(if memory { OUT_OF_MEMORY } else { CANNOT_COMPUTE }, error.to_string())
    }
}

type Outcome<T = ()> = Result<T, Fault>;

/// Runs a routine and sets its IFAIL.
#[inline(always)]
fn routine(name: &str, ifail: Out<i32>, body: impl FnOnce() -> Outcome) {
    let on_entry = ifail.load();
    let code = guard(body).map_or_else(|fault| fail(name, on_entry, fault), |()| 0);
    // A caller that wants to stop on errors may pass a constant 0.
    if code != on_entry {
        ifail.store(code);
    }
}

#[cold]
fn fail(name: &str, on_entry: i32, Fault { code, message }: Fault) -> i32 {
    let unit = ERROR_UNIT.get();
    if on_entry <= 0 && !SILENT.contains(&unit) {
        let message = width::advised(&message, " ** ");
        let sequel =
            if on_entry == 0 { "HARD FAILURE: STOPPING" } else { "SOFT FAILURE: RETURNING" };
        let text =
            format!(" ** {message}\n ** ABNORMAL EXIT FROM {name}: IFAIL = {code}\n ** {sequel}");
        units::print(unit, &text);
    }
    if on_entry == 0 {
        program::stop(1);
    }
    code
}

/// The first `n` entries of an array must ascend strictly.
fn require_ascending(name: &str, x: In<f64>, n: usize, code: i32) -> Outcome {
    if x.ascends(0..n, |a, b| a < b) {
        return Ok(());
    }
    width::inspect(x, n);
    Err(Fault::new(code, format!("{name} must ascend strictly")))
}

/// The cubic B-splines on `total` knots, of which there must be eight.
#[inline(always)]
fn axis(name: &str, total: i32, t: In<f64>, code: i32) -> Outcome<Axis<f64>> {
    require!(count(total) >= 2 * CUBIC, code, "{name} is {total}, below {}", 2 * CUBIC);
    Ok(Axis { order: CUBIC, n: count(total) - CUBIC, t })
}

impl Axis<f64> {
    /// The knots that the caller of a fit fills in, which must ascend.
    fn interior_knots(&self, code: i32) -> Outcome<Vec<f64>> {
        let knots = buffer::collect((CUBIC..self.n).map(|i| self.t.get(i)))?;
        require!(knots.is_sorted(), code, "the interior knots decrease");
        Ok(knots)
    }

    /// All the knots must ascend, and span a range.
    fn check_knots(&self, code: i32) -> Outcome {
        let (ascend, (a, b)) =
            ((0..self.n + CUBIC).map(|i| self.t.get(i)).is_sorted(), self.domain());
        require!(ascend && a < b, code, "the knots decrease, or their range is empty");
        Ok(())
    }
}

/// Whether no more than four of some ascending knots coincide.
fn at_most_fourfold(knots: &[f64]) -> bool {
    knots.windows(CUBIC + 1).all(|run| run[0] < run[CUBIC])
}

/// Stores the four knots at each end of a vector for `n` B-splines.
fn store_ends(knots: Out<f64>, n: usize, (a, b): (f64, f64)) {
    knots.write(&[a; CUBIC]);
    knots.skip(n).write(&[b; CUBIC]);
}

/// NAG's weights multiply the residuals. Returns their squares in units of the largest weight,
/// so that none overflows, and that unit.
fn squared_weights(mut w: Vec<f64>) -> (Vec<f64>, f64) {
    let unit = w.iter().fold(f64::MIN_POSITIVE, |unit, w| w.abs().max(unit));
    w.iter_mut().for_each(|w| *w = (*w / unit).powi(2));
    (w, unit)
}
