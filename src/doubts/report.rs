//! What a caller is told.

use std::fmt;

use crate::error::Num;

/// The kinds of [`Doubt`], causes before their effects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum DoubtKind {
    /// Single points lie far off their neighbours.
    Outliers,
    /// The variance changes from place to place, in a way that the weights do not allow for.
    Varying,
    /// Neighbouring errors are alike: the noise is correlated, or the fit too stiff.
    Correlated,
    /// Knots serve only a point or two of noisy data.
    Overfit,
    /// The fit swings far beyond the data, between or beside the points.
    Swing,
}

/// A reason to doubt a fit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// What is amiss.
    pub kind: DoubtKind,
    /// One line that says so, where, and what helps.
    pub text: String,
}

impl Doubt {
    pub(super) fn new(kind: DoubtKind, cause: fmt::Arguments, remedy: &str) -> Self {
        Self { kind, text: format!("{cause}; {remedy}") }
    }

    /// The noise is `ratio` times as large at one place as at another. `how` leads up to weights.
    pub(super) fn varying(ratio: f64, [loud, quiet]: [&str; 2], how: &str) -> Self {
        let ratio = brief(ratio, ratio);
        let cause = format_args!(
            "the variance changes: the noise is {ratio} times as large near {loud} as near {quiet}"
        );
        let remedy =
            &format!("{how} weights w = 1/variance, which for counts is 1/max(fitted value, 1)");
        Self::new(DoubtKind::Varying, cause, remedy)
    }

    /// The fit reaches `value` at a place, and the data have this range.
    pub(super) fn swing(value: f64, place: &str, (least, most): (f64, f64), remedy: &str) -> Self {
        let [value, least, most] =
            [value, least, most].map(|v| brief(v, (v - least).max(most - v).max(most - least)));
        let cause = format_args!(
            "the fit swings to {value} at {place}, far beyond the data, which lie between {least} \
             and {most}"
        );
        Self::new(DoubtKind::Swing, cause, remedy)
    }

    pub(super) fn too_many_knots(coefficients: usize, points: usize, remedy: &str) -> Self {
        let cause = format_args!(
            "the knots follow the noise: {coefficients} coefficients serve only {points} points"
        );
        Self::new(DoubtKind::Overfit, cause, remedy)
    }
}

/// A number to the third digit of `span`.
pub(super) fn brief(value: f64, span: f64) -> Num {
    let more = (value.abs().log10().floor() - span.log10().floor()).clamp(-2.0, 14.0);
    Num(format!("{value:.*e}", (more + 2.0) as usize).parse().unwrap_or(value))
}
