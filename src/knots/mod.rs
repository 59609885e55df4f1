//! Searches that move, add and remove knots.

mod sweep;

/// What the crate exports from here.
pub(crate) mod api {}
