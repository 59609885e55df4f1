//! Short vectors, small square matrices, and tall, thin ones.

mod gram_schmidt;
mod principal;
mod projector;
pub(crate) mod small;
mod symmetric;
mod vector;

pub(crate) use gram_schmidt::TallQr;
pub(crate) use principal::take_principal;
pub(crate) use projector::Projector;
pub(crate) use symmetric::invert;
pub(crate) use vector::{
    DEVIATIONS_PER_MEDIAN, absolute_sum, add_multiple, clipped_deviation, dot, hypot, largest,
    median, typical,
};
