//! What a spline is outside its domain.

use super::{Side, Spline};
use crate::error::{Num, Result};

/// How a spline extends beyond its domain. Values, derivatives and integrals are all those of
/// the one extended function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extrapolation {
    /// The end pieces continue.
    #[default]
    Continue,
    /// It keeps the value at the nearer end.
    Constant,
    /// It is zero.
    Zero,
    /// It repeats, with the width of the domain as its period.
    Periodic,
    /// It is not defined, and asking for it is an error.
    Error,
    /// It follows the tangent at the nearer end.
    Linear,
}

impl Extrapolation {
    /// The rule that the derivative obeys.
    pub(super) fn of_derivative(self) -> Self {
        match self {
            Self::Linear => Self::Constant,
            Self::Constant => Self::Zero,
            same => same,
        }
    }

    /// The rule that the antiderivative obeys, or `Error` if there is none.
    pub(super) fn of_antiderivative(self) -> Self {
        match self {
            Self::Continue => Self::Continue,
            Self::Zero => Self::Constant,
            Self::Constant => Self::Linear,
            Self::Linear | Self::Periodic | Self::Error => Self::Error,
        }
    }
}

impl Spline {
    /// Refuses an argument outside the domain if the rule says so.
    pub(super) fn check_reach(&self, name: impl FnOnce() -> String, x: f64) -> Result<()> {
        let (a, b) = self.domain();
        ensure!(
            self.extrapolation() != Extrapolation::Error || (a..=b).contains(&x),
            OutOfDomain,
            "{} = {} is outside the domain [{}, {}] of a spline that does not extrapolate; give \
             it another rule with `with_extrapolation`",
            name(),
            Num(x),
            Num(a),
            Num(b)
        );
        Ok(())
    }

    /// The point at which the pieces are evaluated for x: x itself, unless whole periods have
    /// to be taken off.
    pub(crate) fn wrapped(&self, x: f64) -> f64 {
        let (a, b) = self.domain();
        if self.extrapolation() != Extrapolation::Periodic || (a..=b).contains(&x) {
            return x;
        }
        // Remainders are exact, so a distant x loses nothing to x − a.
        let period = b - a;
        let phase = (x.rem_euclid(period) - a.rem_euclid(period)).rem_euclid(period);
        if a + phase > b { b } else { a + phase }
    }

    /// The value and the slope with which the spline leaves one end, if it leaves on a line.
    pub(crate) fn tail(&self, end: Side) -> Option<Tail> {
        let origin = if end == Side::Left { self.domain().0 } else { self.domain().1 };
        let at_end = |derivative| self.view().limit(derivative, origin, end);
        let (value, slope) = match self.extrapolation() {
            Extrapolation::Zero => (0.0, 0.0),
            Extrapolation::Constant => (at_end(0), 0.0),
            Extrapolation::Linear => (at_end(0), at_end(1)),
            _ => return None,
        };
        Some(Tail { origin, value, slope })
    }
}

/// A straight line beyond one end of the domain.
#[derive(Clone, Copy)]
pub(crate) struct Tail {
    origin: f64,
    value: f64,
    slope: f64,
}

impl Tail {
    pub fn eval(&self, derivative: usize, x: f64) -> f64 {
        match derivative {
            0 if self.slope == 0.0 => self.value,
            0 => self.value + self.slope * (x - self.origin),
            1 => self.slope,
            _ => 0.0,
        }
    }

    pub fn integral(&self, from: f64, to: f64) -> f64 {
        (to - from) * (0.5 * self.eval(0, from) + 0.5 * self.eval(0, to))
    }
}
