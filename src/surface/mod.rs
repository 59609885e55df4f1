//! Tensor-product splines on grids and scattered points (Cox 1975, chapter 10).
//!
//! A [`grid`] separates into one curve problem for each axis. [`scattered`] points, constraints
//! and penalties do not, and lead to one wide band over all the coefficients, for [`solve`]. Both
//! end in a [`tensor`]. The knots of a grid come from [`search`].

mod grid;
mod scattered;
mod search;
mod solve;
mod tensor;

pub(crate) use scattered::check_scattered;
pub(crate) use solve::system::MAX_BANDED_DIMENSIONS;

/// What the crate exports from here.
pub(crate) mod api {
    pub use super::grid::Grid;
    pub use super::tensor::{Coordinates, Knots, Layout, Surface};
}
