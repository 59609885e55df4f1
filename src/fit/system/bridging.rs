//! What to advise when the data leave a gap.
//!
//! The smoothest least-squares solution is seldom good advice. It still follows the few points at
//! the edges of the gap, and carries their slope across it. A penalty does not.

use crate::spline::KnotVector;

/// The smoothing that a fit can have.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bridging {
    CrossValidation,
    /// The penalty of a surface suits every order.
    OfSurface,
    Nothing,
}

impl Bridging {
    /// The remedies for a gap among these knots.
    pub fn remedy(self, knots: &KnotVector, periodic: bool) -> String {
        if knots.interior().is_empty() {
            let offered = self != Self::Nothing && !periodic;
            let other = if offered { ", or set `undetermined = smoothest`" } else { "" };
            return format!("lower the order{other}");
        }
        let settings = match (self, knots.order()) {
            (Self::Nothing, _) => return "remove knots there".into(),
            (_, 1) if periodic => return "remove knots there".into(),
            // Steps have no penalty, and no slope to carry across either.
            (_, 1) => "`undetermined = smoothest`",
            (Self::OfSurface, _) | (_, 3..) => "`smoothing = cross_validation`",
            _ => "`smoothing = cross_validation` and `penalty_derivative = 1`",
        };
        format!("remove knots there, or bridge the gap with {settings}")
    }
}
