//! Reductions of short vectors.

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
