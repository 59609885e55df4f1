//! A surface and its values, and the arrays with several indices that they need.

mod array;
mod coordinates;
mod evaluate;
mod pointwise;
mod shape;
mod space;
mod surface;

pub(crate) use array::{Array, STRIP_WIDTH};
pub use coordinates::Coordinates;
pub(crate) use shape::ArrayShape;
pub use shape::Layout;
pub use space::Knots;
pub(crate) use space::{Functional, Space, on_axis};
pub(crate) use surface::Report;
pub use surface::Surface;
