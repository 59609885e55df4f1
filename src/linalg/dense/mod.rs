//! Short vectors, small square matrices, and tall, thin ones.

mod gram_schmidt;
mod projector;
pub(crate) mod small;
mod vector;

pub(crate) use gram_schmidt::TallQr;
pub(crate) use projector::Projector;
pub(crate) use vector::{absolute_sum, add_multiple, dot, hypot, largest, median, typical};
