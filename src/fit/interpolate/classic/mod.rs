//! The interpolants that the classic libraries define, and the rest of the crate has no use for.

mod collocation;
mod cubics;
mod dierckx;
mod hermite;
mod optimal_knots;

pub use super::moments::{CubicEnd, CubicInterpolant};
pub use collocation::Collocation;
pub use cubics::{MomentCondition, akima, interpolate_with_moments};
pub use dierckx::{Dierckx, KnotHistory};
pub use hermite::{hermite_cubic, monotone_slopes};
pub use optimal_knots::optimal_knots;

use crate::error::{Error, Num, Result, finite_input};

/// Checks that there are at least `least` abscissae, finite and strictly ascending.
fn check_abscissae(x: &[f64], least: usize) -> Result<()> {
    ensure!(x.len() >= least, Undetermined, "this needs {least} points, got {}", x.len());
    finite_input("x", x, Error::InvalidData)?;
    if let Some(i) = (1..x.len()).find(|&i| x[i] <= x[i - 1]) {
        bail!(InvalidData, "x[{i}] = {} must exceed the one before; sort the points", Num(x[i]));
    }
    Ok(())
}

/// Fills `around` with the knots on both sides of the interval that starts at `t[start]`,
/// repeating the outermost where `t` runs out.
fn pad_around(t: &[f64], start: usize, around: &mut [f64]) {
    let before = around.len() / 2 - 1;
    for (j, knot) in around.iter_mut().enumerate() {
        *knot = t[(start + j).saturating_sub(before).min(t.len() - 1)];
    }
}
