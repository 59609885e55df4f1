//! Cubics that are given by their values and slopes at both ends.

use super::check_abscissae;
use crate::error::{Error, Result, finite_input, finite_result, same_length};
use crate::fit::interpolate::slopes;

/// The cubic with these values and slopes at 0 and at `width`, in powers of the distance from 0.
pub fn hermite_cubic(width: f64, [left, right]: [f64; 2], slopes: [f64; 2]) -> [f64; 4] {
    let chord = (right - left) / width;
    let [first, last] = slopes.map(|slope| (slope - chord) / width);
    [left, slopes[0], -(2.0 * first + last), (first + last) / width]
}

/// Slopes at strictly ascending `x` with which the Hermite cubics are monotone between each two
/// points, and so have their extrema at the points (Fritsch and Butland 1984).
pub fn monotone_slopes(x: &[f64], y: &[f64]) -> Result<Vec<f64>> {
    check_abscissae(x, 2)?;
    same_length("y", y.len(), "x", x.len())?;
    finite_input("y", y, Error::InvalidData)?;
    let slopes = slopes::monotone(x, y)?;
    finite_result("the slopes", &slopes)?;
    Ok(slopes)
}
