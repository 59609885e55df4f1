//! Two piecewise cubic interpolants of points with strictly ascending x.

use super::check_abscissae;
use crate::error::{Error, Result, finite_input, same_length};
use crate::fit::interpolate::hermite::through_tangents;
use crate::fit::interpolate::slopes::ROUNDING;
use crate::fit::interpolate::{interpolate, slopes};
use crate::memory;
use crate::options::Options;
use crate::spline::{Side, Spline};

/// Akima's (1970) interpolant, which has a continuous slope and overshoots little. The slope
/// at a point depends on the two points to each side; there must be three in all.
pub fn akima(x: &[f64], y: &[f64]) -> Result<Spline> {
    check_abscissae(x, 3)?;
    same_length("y", y.len(), "x", x.len())?;
    finite_input("y", y, Error::InvalidData)?;
    through_tangents(x, y, &slopes::akima(x, y)?)
}

/// The end condition 2·s″(end) + `inner`·s″(next point) = `value`, which covers a given slope, a
/// given curvature and a parabolic end. The default is a natural end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct MomentCondition {
    /// The factor of the second derivative at the point next to the end.
    pub inner: f64,
    /// The right side.
    pub value: f64,
}

/// The cubic spline through the points, with a knot at each, under a condition at each end.
pub fn interpolate_with_moments(
    x: &[f64],
    y: &[f64],
    [left, right]: [MomentCondition; 2],
) -> Result<Spline> {
    check_abscissae(x, 2)?;
    let with_ends = |y: &[f64], first: f64, last: f64| {
        let mut options = Options::new();
        options.set_end_derivative(Side::Left, 2, first)?;
        interpolate(x, y, &[], options.set_end_derivative(Side::Right, 2, last)?)
    };
    let inner_terms = |spline: Spline| -> Result<[f64; 2]> {
        let mut moments = [0.0; 2];
        spline.eval(2, &[x[1], x[x.len() - 2]], &mut moments)?;
        Ok([left.inner * moments[0], right.inner * moments[1]])
    };
    // The conditions are affine in the two end moments, so three splines give their equations.
    let zeros = memory::zeros(x.len())?;
    let natural = inner_terms(with_ends(y, 0.0, 0.0)?)?;
    let [a, c] = inner_terms(with_ends(&zeros, 1.0, 0.0)?)?;
    let [b, d] = inner_terms(with_ends(&zeros, 0.0, 1.0)?)?;
    let (a, d, p, q) = (a + 2.0, d + 2.0, left.value - natural[0], right.value - natural[1]);
    let determinant = a * d - b * c;
    let noise = ROUNDING * (a.abs() + b.abs() + 2.0) * (c.abs() + d.abs() + 2.0);
    ensure!(
        determinant.abs() > noise,
        Undetermined,
        "the end conditions do not determine the spline; factors below 2 in size always do"
    );
    with_ends(y, (p * d - b * q) / determinant, (a * q - c * p) / determinant)
}
