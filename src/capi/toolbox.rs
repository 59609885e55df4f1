//! Interpolation, smoothing and statistics.
