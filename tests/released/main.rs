//! Programs keep working: this one uses all of the released Rust API, and only ever grows.
//! Most of it has passed once it compiles.

#![allow(clippy::type_complexity)]

mod functions;
mod traits;
mod types;

use knotfit::*;

#[test]
fn the_constants_keep_their_values() {
    assert_eq!((MAX_ORDER, MAX_DIMENSIONS), (32_usize, 6_usize));
}

#[test]
fn the_defaults_stay() {
    assert_eq!(EndCondition::default(), EndCondition::NotAKnot);
    assert_eq!(Extrapolation::default(), Extrapolation::Continue);
    assert_eq!(Layout::default(), Layout::C);
    assert_eq!(Norm::default(), Norm::L2);
    assert_eq!(Scheme::default(), Scheme::Optimized);
    assert_eq!(Smoothing::default(), Smoothing::Default);
    assert_eq!(Target::default(), Target::Criterion);
    assert_eq!(Weighting::default(), Weighting::Points);
}
