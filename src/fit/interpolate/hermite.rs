//! Cubic Hermite interpolation: a value and a slope at each point.

use super::slopes::Chord;
use super::{Interpolation, OF_ENDS, slopes};
use crate::error::{Error, Result, finite_input, same_length};
use crate::memory;
use crate::options::Options;
use crate::spline::{Extrapolation, KnotVector, Spline};

/// The points to each side on which a slope may depend.
const REACH: usize = 2;

/// Where the slopes of [`interpolate_hermite`] come from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Slopes<'a> {
    /// From the caller, one for each point.
    Given(&'a [f64]),
    /// From Fritsch and Butland (1984): the curve is monotone between each two points.
    Pchip,
    /// From Akima (1970): the curve is rounder, and overshoots a little.
    Akima,
}

/// The cubic with a continuous slope and a double knot at each point. The points may come in any
/// order, but must have distinct x. Slopes that are not given heed a period, and at each end a
/// given first or second derivative.
pub fn interpolate_hermite(
    x: &[f64],
    y: &[f64],
    slopes: Slopes,
    options: &Options,
) -> Result<Spline> {
    match slopes {
        Slopes::Given(_) => options.allow_only("an interpolation with given slopes", &[])?,
        _ => options.allow_only("a PCHIP or Akima interpolation", &[OF_ENDS])?,
    }
    ensure!(x.len() >= 2, Undetermined, "interpolation needs 2 distinct points, got {}", x.len());
    let Interpolation { points, ends, periodic, .. } = Interpolation::new(x, y, options)?;
    let (x, y) = (points.x(), points.y());
    let rule = if slopes == Slopes::Akima { slopes::akima } else { slopes::monotone };
    let mut slopes = match slopes {
        Slopes::Given(given) => {
            same_length("slopes", given.len(), "x", x.len())?;
            finite_input("slopes", given, Error::InvalidData)?;
            memory::collect((0..x.len()).map(|i| given[points.origin(i)]))?
        }
        _ if periodic => on_ring(x, y, rule)?,
        _ => rule(x, y)?,
    };
    let last = x.len() - 1;
    // With two points each end bears on the other, by a half. Rounds settle that to the last bit.
    for _ in 0..if last == 1 { f64::MANTISSA_DIGITS } else { 1 } {
        for (conditions, (own, next)) in ends.iter().zip([(0, 1), (last, last - 1)]) {
            let chord = Chord::of(x, y, own.min(next)).slope;
            slopes[own] = match conditions[..] {
                [] => slopes[own],
                [(1, slope)] => slope,
                [(2, bend)] => 1.5 * chord - 0.5 * slopes[next] - 0.25 * bend * (x[next] - x[own]),
                _ => bail!(
                    Unsupported,
                    "a PCHIP or Akima interpolation takes at each end one `end_derivative`, the first or the second"
                ),
            };
        }
    }
    let spline = through_tangents(x, y, &slopes)?;
    Ok(if periodic { spline.with_extrapolation(Extrapolation::Periodic) } else { spline })
}

/// The slopes of a rule when the last point is the first again.
fn on_ring(x: &[f64], y: &[f64], rule: fn(&[f64], &[f64]) -> Result<Vec<f64>>) -> Result<Vec<f64>> {
    let (mut slopes, last) = (rule(x, y)?, x.len() - 1);
    for i in (0..REACH).chain(x.len().saturating_sub(REACH)..x.len()) {
        let (mut near_x, mut near_y) = ([0.0; 2 * REACH + 1], [0.0; 2 * REACH + 1]);
        for j in 0..=2 * REACH {
            let point = (i + j + REACH * (last - 1)) % last;
            near_y[j] = y[point];
            if j < 2 * REACH {
                near_x[j + 1] = near_x[j] + (x[point + 1] - x[point]);
            }
        }
        slopes[i] = rule(&near_x, &near_y)?[REACH];
    }
    Ok(slopes)
}

/// With double knots, the coefficients lie on the tangents, a third of the way to each neighbour.
pub(super) fn through_tangents(x: &[f64], y: &[f64], slopes: &[f64]) -> Result<Spline> {
    let last = x.len() - 1;
    let on_tangent = |i: usize| {
        [i.saturating_sub(1), (i + 1).min(last)].map(|j| y[i] + slopes[i] * ((x[j] - x[i]) / 3.0))
    };
    let coefficients = memory::collect((0..x.len()).map(on_tangent))?.into_flattened();
    let places = x[..1].iter().chain(x).chain(&x[last..]);
    let t = memory::collect(places.map(|&x| [x, x]))?.into_flattened();
    Spline::from_parts(KnotVector::trusted(4, t), coefficients)
}
