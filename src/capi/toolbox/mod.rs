//! Calculus, interpolation, further kinds of least squares, paths, smoothing and statistics.

// The header follows this order.
pub mod calculus;

pub mod interpolation;

pub mod least_squares;

pub mod path;

pub mod smoothing;

pub mod statistics;
