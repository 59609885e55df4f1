//! Least-squares spline fitting that finds its own knots.
//!
//! ```
//! use knotfit::{Fit, Options};
//!
//! let x: Vec<f64> = (0..50).map(f64::from).collect();
//! let y: Vec<f64> = x.iter().map(|x| (x / 8.0).sin()).collect();
//! let mut fit = Fit::new(&x, &y, None, &[10.0, 20.0, 30.0], &Options::new())?;
//! let before = fit.rss()?;
//! fit.sweep_knots(0.1, 8)?;
//! assert!(fit.rss()? < before);
//! assert!((fit.spline()?.value(12.5)? - (12.5_f64 / 8.0).sin()).abs() < 0.02);
//! # Ok::<(), knotfit::Error>(())
//! ```
//!
//! **Order** is degree + 1. **Knots** are the interior knots, in any order and repeated for
//! multiplicity; the **knot vector** adds `order` copies of each end of the **domain**.
//! **rss** is Σ wᵢ·rᵢ², and a point of weight 0 is skipped.

#![deny(unsafe_code)]

// Each module imports only from those above it. The Python build has cbindgen read the whole
// crate, and wants `capi` alone.
/// cbindgen:ignore
#[macro_use]
mod error;

/// cbindgen:ignore
mod memory;

/// cbindgen:ignore
#[allow(unsafe_code)]
mod environment;

/// cbindgen:ignore
mod parallel;

/// cbindgen:ignore
mod lookup;

/// cbindgen:ignore
#[macro_use]
mod simd;

/// cbindgen:ignore
mod linalg;

/// cbindgen:ignore
mod spline;

/// cbindgen:ignore
mod options;

/// cbindgen:ignore
mod data;

/// cbindgen:ignore
mod fit;

/// cbindgen:ignore
mod knots;

/// cbindgen:ignore
mod function;
/// cbindgen:ignore
mod path;
/// cbindgen:ignore
mod surface;

/// cbindgen:ignore
mod doubts;

/// cbindgen:ignore
mod text;

/// cbindgen:ignore
#[doc(hidden)]
#[allow(unsafe_code)]
pub mod host;

#[cfg(feature = "capi")]
#[allow(unsafe_code)]
pub mod capi;

pub use doubts::{Doubt, DoubtKind};
pub use error::{Error, Result};
pub use fit::api::*;
pub use function::{Approximation, approximate};
pub use knots::{Estimate, place_shared_knots, refine_shared_knots, select_shared_knots};
pub use options::{
    EndCondition, KnotChoice, MAX_DIMENSIONS, Noise, Norm, Options, Progress, Scheme, Shape,
    Smoothing, StopReason, Target, Undetermined, Weighting,
};
pub use path::{Path, fit_path, path_length, path_tangents};
pub use spline::api::*;
pub use surface::api::*;
pub use text::{Precision, components_from_json, components_to_json};

#[cfg(test)]
mod instruction_sets;
