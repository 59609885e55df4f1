//! Allocation that fails with an error, for buffers whose size follows the input.

use knotfit::{Error, Result};

/// The values of an iterator.
pub fn collect<T>(values: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    let bytes = values.len().saturating_mul(size_of::<T>());
    vector.try_reserve_exact(values.len()).map_err(|_| Error::OutOfMemory { bytes })?;
    vector.extend(values);
    Ok(vector)
}

/// `length` copies of `value`.
pub fn filled(value: f64, length: usize) -> Result<Vec<f64>> {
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
