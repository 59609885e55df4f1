//! Cubics that are given by their values and slopes at both ends.

use super::check_abscissae;
use crate::error::{Error, Result, finite_input, finite_result, same_length};
use crate::memory;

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
    let chord =
        |i: usize| Chord { width: x[i + 1] - x[i], slope: (y[i + 1] - y[i]) / (x[i + 1] - x[i]) };
    let last = x.len() - 1;
    let slopes = memory::collect((0..x.len()).map(|i| match i {
        _ if last == 1 => chord(0).slope,
        0 => end_slope(chord(0), chord(1)),
        _ if i == last => end_slope(chord(i - 1), chord(i - 2)),
        _ => inner_slope(chord(i - 1), chord(i)),
    }))?;
    finite_result("the slopes", &slopes)?;
    Ok(slopes)
}

struct Chord {
    width: f64,
    slope: f64,
}

/// Brodlie's harmonic mean of the two slopes, which is at most three times the smaller.
fn inner_slope(a: Chord, b: Chord) -> f64 {
    if !agree(a.slope, b.slope) {
        return 0.0;
    }
    let (gentle, steep) = if a.slope.abs() <= b.slope.abs() { (a, b) } else { (b, a) };
    let weight = (1.0 + steep.width / (gentle.width + steep.width)) / 3.0;
    gentle.slope / (weight + (1.0 - weight) * (gentle.slope / steep.slope))
}

/// The slope of the parabola through three points, kept between 0 and three times the end chord's.
fn end_slope(end: Chord, next: Chord) -> f64 {
    let slope = end.slope + (end.slope - next.slope) * (end.width / (end.width + next.width));
    if agree(slope, end.slope) {
        slope.abs().min(3.0 * end.slope.abs()).copysign(slope)
    } else {
        0.0
    }
}

/// Whether both rise or both fall.
fn agree(a: f64, b: f64) -> bool {
    a > 0.0 && b > 0.0 || a < 0.0 && b < 0.0
}
