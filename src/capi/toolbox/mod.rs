//! Calculus, interpolation, further kinds of least squares, smoothing and statistics.

// The header follows this order.
pub mod calculus;

pub mod interpolation;

pub mod least_squares;

pub mod smoothing;

pub mod statistics;
