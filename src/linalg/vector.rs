//! Operations on short vectors.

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
