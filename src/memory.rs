//! Allocation that fails with an error, for every buffer whose size follows the input.

use std::hint::black_box;
use std::sync::Arc;

use crate::error::{Error, Result};

/// The most entries in any one array. Indices then fit 32 bits, and a negative length that
/// was cast to an unsigned type is refused before anything is read.
pub(crate) const MAX_LENGTH: usize = 4_000_000_000;

/// Refuses a length above [`MAX_LENGTH`].
pub(crate) fn check_length(name: &str, length: usize) -> Result<()> {
    ensure!(
        length <= MAX_LENGTH,
        InvalidArgument,
        "the length of {name} is {length}, above the limit of {MAX_LENGTH}"
    );
    Ok(())
}

/// The error for `length` values of type `T` that could not be had.
pub(crate) fn exhausted<T>(length: usize) -> Error {
    Error::OutOfMemory { bytes: length.saturating_mul(size_of::<T>()) }
}

/// Makes room for `additional` more values.
pub(crate) fn reserve<T>(vector: &mut Vec<T>, additional: usize) -> Result<()> {
    vector.try_reserve(additional).map_err(|_| exhausted::<T>(additional))
}

/// An empty vector with room for `capacity` values.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity).map_err(|_| exhausted::<T>(capacity))?;
    Ok(vector)
}

/// `length` copies of `value`.
pub(crate) fn filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>> {
    let mut vector = with_capacity(length)?;
    vector.resize(length, value);
    Ok(vector)
}

/// `length` zeros.
pub(crate) fn zeros(length: usize) -> Result<Vec<f64>> {
    filled(0.0, length)
}

/// A copy of a slice.
pub(crate) fn copy<T: Copy>(values: &[T]) -> Result<Vec<T>> {
    let mut vector = with_capacity(values.len())?;
    vector.extend_from_slice(values);
    Ok(vector)
}

/// Appends one value.
pub(crate) fn push<T>(vector: &mut Vec<T>, value: T) -> Result<()> {
    reserve(vector, 1)?;
    vector.push(value);
    Ok(())
}

/// The values of an iterator.
pub(crate) fn collect<T>(values: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let values = values.into_iter();
    let (least, most) = values.size_hint();
    if most != Some(least) {
        return try_collect(values.map(Ok));
    }
    let mut vector = with_capacity(least)?;
    vector.extend(values);
    Ok(vector)
}

/// The values of an iterator of results, or its first error.
pub(crate) fn try_collect<T>(values: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let values = values.into_iter();
    let mut vector = with_capacity(values.size_hint().0)?;
    for value in values {
        push(&mut vector, value?)?;
    }
    Ok(vector)
}

/// A box, for where the number of boxes follows the input. Stable Rust has no `Box::try_new`, but
/// allocators serve a request from a block of the same size that the thread has just freed.
pub(crate) fn boxed<T>(value: T) -> Result<Box<T>> {
    check_room::<T>(1).map(|()| Box::new(value))
}

/// The same for a shared value, which lies beside its two counts.
pub(crate) fn shared<T>(value: T) -> Result<Arc<T>> {
    check_room::<([usize; 2], T)>(1).map(|()| Arc::new(value))
}

/// Fails unless `length` values can be had just now. It touches none of them.
pub(crate) fn check_room<T>(length: usize) -> Result<()> {
    with_capacity::<T>(length).map(|block| drop(black_box(block)))
}
