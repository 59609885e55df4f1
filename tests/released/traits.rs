//! The traits of each type, including those that a private field can take away unnoticed.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use knotfit::*;

macro_rules! implement {
    ($([$($bounds:tt)+] $($type:ty),+;)+) => {$(
        const _: () = {
            const fn check<T: Debug + Send + Sync + Unpin + $($bounds)+>() {}
            $(check::<$type>();)+
        };
    )+};
}

trait Plain: Clone + UnwindSafe + RefUnwindSafe {}
impl<T: Clone + UnwindSafe + RefUnwindSafe> Plain for T {}

implement! {
    [Sized] Fit, Stream;
    [Clone + Default] Options;
    [Plain] Smoothed, Spline, Surface;
    [Plain + PartialEq] Pieces;
    [Plain + PartialEq + std::error::Error] Error;
    [Plain + Copy] Coordinates, Grid, Knots, Progress;
    [Plain + Copy + PartialEq] Errors;
    [Plain + Copy + PartialEq + Default] Smoothing, Target;
    [Plain + Copy + Eq] Shape, Side, StopReason, Undetermined;
    [Plain + Copy + Eq + Default] EndCondition, Extrapolation, Layout, Norm, Scheme, Weighting;
}
