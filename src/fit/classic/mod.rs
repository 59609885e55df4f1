//! The fits that the classic libraries define.

/// What the crate exports from here.
pub(crate) mod api {}
