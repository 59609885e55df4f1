//! Banded QR and the small dense kernels. Nothing here knows of splines.

mod banded;
mod bracket;
mod condition;
mod elimination;
mod gram_schmidt;
mod inverse;
mod projector;
pub(crate) mod quadrature;
mod tie_break;
mod vector;

pub(crate) use banded::BandedQr;
pub(crate) use bracket::zero_between;
pub(crate) use elimination::Elimination;
pub(crate) use gram_schmidt::Stack;
pub(crate) use inverse::variance_of;
pub(crate) use projector::Projector;
pub(crate) use tie_break::tie_break;
pub(crate) use vector::{add_multiple, dot, largest};
