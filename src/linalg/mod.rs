//! Banded and small dense kernels. Nothing here knows of splines.

mod band;
mod bracket;
mod dense;
pub(crate) mod quadrature;

pub(crate) use band::{
    BandedQr, BorderedCovariance, BorderedQr, Elimination, condition, covariance_roots,
    householder, leading_roots, products, rank, tie_break, variance_of,
};
pub(crate) use bracket::zero_between;
pub(crate) use dense::{
    DEVIATIONS_PER_MEDIAN, Projector, TallQr, absolute_sum, add_multiple, clipped_deviation, dot,
    hypot, invert, largest, median, small, take_principal, typical,
};
