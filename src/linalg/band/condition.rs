//! How near a banded factor R is to singular.

use super::givens::BandedQr;
use crate::error::Result;
use crate::linalg::dense::largest;
use crate::memory;

/// A pivot below this share of its column is what rounding leaves of a zero.
const NEGLIGIBLE_PIVOT: f64 = 1e-13;

/// Singular values are sought down to this share of the largest entry; their squares must
/// stay normal.
const SMALLEST_SINGULAR_VALUE: f64 = 1e-150;

/// Whether column j depends on those before it, as far as rounding lets one tell. This is
/// for problems whose rank no count can give.
pub(crate) fn is_dependent(factor: &BandedQr, j: usize) -> bool {
    let above = (1..factor.width().min(j + 1)).map(|up| factor.row(j - up)[up].abs());
    factor.row(j)[0].abs() <= NEGLIGIBLE_PIVOT * above.fold(0.0, f64::max)
}

/// The largest singular value over the smallest, or `None` if R is singular. Each comes
/// from bisection on the signs of the pivots of RᵀR − σ²·I, in linear time.
pub(crate) fn number(factor: &BandedQr) -> Result<Option<f64>> {
    let w = factor.width();
    let entries = (0..factor.columns()).flat_map(|j| &factor.row(j)[..w]);
    let size = largest(entries);
    let mut work = memory::zeros(w * (w + 2))?;
    let mut definite =
        |sigma, sign| unrolled!(w, w => is_definite(factor, w, size, sigma, sign, &mut work));
    if !definite(SMALLEST_SINGULAR_VALUE, 1.0) {
        return Ok(None);
    }
    // No row or column has more than w entries, so the norm is at most w times the largest.
    let bound = w as f64 + 1.0;
    let smallest = boundary(SMALLEST_SINGULAR_VALUE, bound, |sigma| definite(sigma, 1.0));
    Ok(Some(boundary(0.5, bound, |sigma| !definite(sigma, -1.0)) / smallest))
}

/// Whether every pivot of RᵀR − σ²·I has this sign, with R in units of `size`.
///
/// RᵀR is never formed, which would lose the small singular values. What elimination leaves
/// is that of R's remaining rows, less σ²·I, less a w × w `deficit` that is carried along.
#[inline(always)]
fn is_definite(
    factor: &BandedQr,
    w: usize,
    size: f64,
    sigma: f64,
    sign: f64,
    work: &mut [f64],
) -> bool {
    work.fill(0.0);
    let (deficit, rest) = work.split_at_mut(w * w);
    let (r, first) = rest[..2 * w].split_at_mut(w);
    (0..factor.columns()).all(|j| {
        r.iter_mut().zip(factor.row(j)).for_each(|(r, entry)| *r = entry / size);
        first.copy_from_slice(&deficit[..w]);
        first[0] += sigma * sigma;
        let pivot = r[0] * r[0] - first[0];
        for p in 1..w {
            let along_r = (first[0] * r[p] - r[0] * first[p]) / pivot;
            let along_first = (first[p] - r[0] * r[p]) / pivot;
            for q in p..w {
                deficit[(p - 1) * w + q - 1] =
                    deficit[p * w + q] + along_r * r[q] + along_first * first[q];
            }
        }
        sign * pivot > 0.0
    })
}

/// The last positive double from `low` on, and before `high`, for which a test holds.
fn boundary(low: f64, high: f64, mut holds: impl FnMut(f64) -> bool) -> f64 {
    let (mut low, mut high) = (low.to_bits(), high.to_bits());
    while high - low > 1 {
        let middle = low.midpoint(high);
        *if holds(f64::from_bits(middle)) { &mut low } else { &mut high } = middle;
    }
    f64::from_bits(low)
}
