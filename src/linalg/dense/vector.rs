//! Operations on short vectors.

use crate::error::Result;
use crate::memory;

/// The largest absolute value, or 0 if there are none.
#[inline(always)]
pub(crate) fn largest<'a>(values: impl IntoIterator<Item = &'a f64>) -> f64 {
    values.into_iter().fold(0.0, |size, value| size.max(value.abs()))
}

/// The dot product, over the length of the shorter.
#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Adds a multiple of `row` to `sum`, over the length of the shorter.
#[inline(always)]
pub(crate) fn add_multiple(sum: &mut [f64], multiple: f64, row: &[f64]) {
    sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += multiple * entry);
}

pub(crate) fn absolute_sum(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs()).sum()
}

/// The root of a sum of squares, without overflow.
pub(crate) fn hypot(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, f64::hypot)
}

/// The middle value, or the lower of the two; the values are left in another order.
pub(crate) fn median(values: &mut [f64]) -> Option<f64> {
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// The median of the positive sizes, or 1 if there are none.
pub(crate) fn typical(sizes: impl Iterator<Item = f64>) -> Result<f64> {
    Ok(median(&mut memory::collect(sizes.filter(|&size| size > 0.0))?).unwrap_or(1.0))
}

/// The standard deviation of normal errors over their median size.
pub(crate) const DEVIATIONS_PER_MEDIAN: f64 = 1.4826;

/// The standard deviation of values about 0, of which up to half may be far out.
pub(crate) fn clipped_deviation(values: impl Iterator<Item = f64>) -> Result<f64> {
    /// Of normal values this drops 3 in 1,000, and 1.3% of the deviation.
    const CLIP: f64 = 3.0;
    let mut sizes = memory::collect(values.map(f64::abs))?;
    let limit = CLIP * DEVIATIONS_PER_MEDIAN * median(&mut sizes).unwrap_or(0.0);
    sizes.retain(|&size| size <= limit);
    let (squares, count) = (dot(&sizes, &sizes), sizes.len().max(1) as f64);
    Ok(match (squares / count).is_normal() {
        true => (squares / count).sqrt(),
        false => hypot(sizes.into_iter()) / count.sqrt(),
    })
}
