//! Tensor-product splines on grids and scattered points (Cox 1975, chapter 10).
//!
//! A grid separates into one curve problem for each axis. Scattered points, constraints and
//! penalties do not, and lead to one wide band over all the coefficients.

// Each module imports only from those above it.
mod shape;

mod lines;

mod space;

mod tensor;

mod evaluate;

mod wide;

mod rank;

mod energy;

mod planes;

mod constraints;

mod system;

mod coordinates;

mod panels;

mod scattered;

mod grid_axis;

mod grid;

mod monitor;

mod profiles;

mod placement;

/// What the crate exports from here.
pub(crate) mod api {
    pub use super::coordinates::Coordinates;
    pub use super::grid::Grid;
    pub use super::shape::Layout;
    pub use super::space::Knots;
    pub use super::tensor::Surface;
}
