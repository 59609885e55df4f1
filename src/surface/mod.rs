//! Tensor-product splines on grids and scattered points.

/// What the crate exports from here.
pub(crate) mod api {}
