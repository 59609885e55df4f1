//! The variants of the enumerations, and the public fields.

use knotfit::*;

/// Variants without data, in the order of the numbers that a cast gives them.
macro_rules! numbered {
    ($($type:ident: $($variant:ident),+;)+) => {$(
        const _: () = {
            let (numbers, mut i) = ([$($type::$variant as usize),+], 0);
            while i < numbers.len() {
                assert!(numbers[i] == i, concat!(stringify!($type), " is renumbered"));
                i += 1;
            }
        };
    )+};
}

numbered! {
    EndCondition: NotAKnot, Natural;
    Extrapolation: Continue, Constant, Zero, Periodic, Error, Linear;
    Layout: C, Fortran;
    Norm: L2, L1, LInf;
    Scheme: Optimized, LargestError, WorstInterval;
    Shape: Positive, Increasing, Decreasing, Convex, Concave, ConvexConcave, ConcaveConvex;
    Side: Left, Right;
    StopReason: Converged, Budget, Cancelled, TargetMet, Exact, MaxKnots;
    Undetermined: Error, Smoothest, MinimumNorm;
    Weighting: Points, Trapezoid;
}

const _: &[Smoothing] = &[Smoothing::Default, Smoothing::CrossValidation];
const _: &[fn(f64) -> Smoothing] =
    &[Smoothing::Amount, Smoothing::TargetRss, Smoothing::Parameters];
const _: Target = Target::Criterion;
const _: &[fn(f64) -> Target] = &[Target::RmsError, Target::MaxError];
const _: fn(&[f64]) -> [Knots; 2] = |knots| [Knots::Interior(knots), Knots::Vector(knots)];

const _: fn(Result<f64>) -> std::result::Result<f64, Error> = |result| result;
const _: fn(usize) -> Error = |bytes| Error::OutOfMemory { bytes };
const _: &[fn(String) -> Error] = &[
    Error::NullPointer,
    Error::InvalidArgument,
    Error::InvalidData,
    Error::InvalidKnots,
    Error::Undetermined,
    Error::BufferTooSmall,
    Error::Unsupported,
    Error::Infeasible,
    Error::TargetNotMet,
    Error::OutOfDomain,
    Error::Numerical,
    Error::Callback,
    Error::InvalidFormat,
    Error::Internal,
];

const _: fn(Errors) -> (f64, f64, usize, f64) = |e| (e.mean, e.largest, e.index, e.x);
const _: fn(Pieces) -> (Vec<f64>, Vec<f64>) = |p| (p.breaks, p.coefficients);
const _: fn(Progress<'_>) -> (usize, f64, &[f64]) = |p| (p.step, p.rss, p.knots);
const _: fn(Smoothed) -> (Spline, f64, f64, f64) = |s| (s.spline, s.amount, s.parameters, s.rss);

// These two were released exhaustive, so they cannot even grow.

const _: fn(Side) = |(Side::Left | Side::Right)| ();

type Axes<'a> = &'a [&'a [f64]];
const _: for<'a> fn(Axes<'a>, &'a [f64], Option<Axes<'a>>, Layout) -> Grid<'a> =
    |x, z, w, layout| Grid { x, z, w, layout };
