//! Banded QR and the small dense kernels. Nothing here knows of splines.

mod banded;
mod bracket;
mod gram_schmidt;
pub(crate) mod quadrature;
mod tie_break;

pub(crate) use banded::BandedQr;
pub(crate) use bracket::zero_between;
pub(crate) use gram_schmidt::Stack;
pub(crate) use tie_break::tie_break;
