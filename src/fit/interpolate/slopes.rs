//! Slopes for Hermite cubics, each from a few neighbouring points. There are at least two, and
//! their x strictly ascend.

use std::hint::select_unpredictable;

use crate::error::Result;
use crate::memory;

/// A difference below this share of its terms is taken for rounding error.
pub const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// Those with which the cubics are monotone between each two points (Fritsch and Butland 1984).
pub fn monotone(x: &[f64], y: &[f64]) -> Result<Vec<f64>> {
    let (last, chord) = (x.len() - 1, |i| Chord::of(x, y, i));
    let mut slopes = memory::filled(chord(0).slope, x.len())?;
    for ((slope, x), y) in
        slopes[1..].iter_mut().zip(x.array_windows::<3>()).zip(y.array_windows::<3>())
    {
        *slope = inner_slope(Chord::of(x, y, 0), Chord::of(x, y, 1));
    }
    if last > 1 {
        slopes[0] = end_slope(chord(0), chord(1));
        slopes[last] = end_slope(chord(last - 1), chord(last - 2));
    }
    Ok(slopes)
}

/// Those of Akima (1970).
pub fn akima(x: &[f64], y: &[f64]) -> Result<Vec<f64>> {
    let n = x.len();
    // Chord i is at i + 2. Two more at each end continue the progression of the slopes.
    let mut chords = memory::filled(Chord::of(x, y, 0).slope, n + 3)?;
    (1..n - 1).for_each(|i| chords[i + 2] = Chord::of(x, y, i).slope);
    for (left, right) in [(1, n + 1), (0, n + 2)] {
        chords[left] = 2.0 * chords[left + 1] - chords[left + 2];
        chords[right] = 2.0 * chords[right - 1] - chords[right - 2];
    }
    memory::collect(chords.windows(4).map(akima_slope))
}

/// A mean of the middle two of four slopes, each weighted by the bend on the other side. The rule
/// is discontinuous where both bends vanish, and must not turn on rounding errors there.
fn akima_slope(m: &[f64]) -> f64 {
    let bend =
        |a: f64, b: f64| if (a - b).abs() > ROUNDING * a.abs() { (a - b).abs() } else { 0.0 };
    let (left, right) = (bend(m[0], m[1]), bend(m[2], m[3]));
    let share = if left + right > 0.0 { left / (left + right) } else { 0.5 };
    m[1] + share * (m[2] - m[1])
}

#[derive(Clone, Copy)]
pub struct Chord {
    pub width: f64,
    pub slope: f64,
}

impl Chord {
    /// From point i to the next.
    #[inline(always)]
    pub fn of(x: &[f64], y: &[f64], i: usize) -> Self {
        let width = x[i + 1] - x[i];
        Self { width, slope: (y[i + 1] - y[i]) / width }
    }
}

/// Brodlie's harmonic mean of the two slopes, which is at most three times the smaller.
/// Rough data would mispredict any branch here.
#[inline(always)]
fn inner_slope(a: Chord, b: Chord) -> f64 {
    let (gentle, steep) = select_unpredictable(a.slope.abs() <= b.slope.abs(), (a, b), (b, a));
    let weight = (1.0 + steep.width / (a.width + b.width)) / 3.0;
    let mean = gentle.slope / (weight + (1.0 - weight) * (gentle.slope / steep.slope));
    select_unpredictable(agree(a.slope, b.slope), mean, 0.0)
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
    (a > 0.0) & (b > 0.0) | (a < 0.0) & (b < 0.0)
}
