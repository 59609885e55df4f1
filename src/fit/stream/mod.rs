//! Fits of data that come in chunks.

/// What the crate exports from here.
pub(crate) mod api {}
