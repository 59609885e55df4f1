//! Copies of the caller's arrays: allocation that fails with an error, and their order.

use knotfit::{Error, Result};

/// An empty vector with room for `capacity` values.
pub fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let (mut vector, bytes) = (Vec::new(), capacity.saturating_mul(size_of::<T>()));
    vector.try_reserve_exact(capacity).map(|()| vector).map_err(|_| Error::OutOfMemory { bytes })
}

/// The values of an iterator.
pub fn collect<T>(values: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut vector = with_capacity(values.len())?;
    vector.extend(values);
    Ok(vector)
}

/// `length` copies of `value`.
pub fn filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>> {
    collect(std::iter::repeat_n(value, length))
}

/// The values in ascending order.
pub fn sorted(values: &[f64]) -> Result<Vec<f64>> {
    let mut sorted = collect(values.iter().copied())?;
    sorted.sort_unstable_by(f64::total_cmp);
    Ok(sorted)
}

/// Whether each value exceeds the one before.
pub fn strictly_ascending(values: &[f64]) -> bool {
    values.is_sorted_by(|a, b| a < b)
}

/// The least and the greatest of the values.
pub fn range(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(a, b), x| (a.min(x), b.max(x)))
}
