//! What a curve does at the ends of its domain: a period, or conditions.

use super::Options;
use super::smoothing::check_derivative;
use crate::error::Result;
use crate::spline::Side;

/// What an interpolant does at one end of its data, or a fit at one end of its domain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EndCondition {
    /// Nothing is imposed; instead an interpolant's points nearest the end are not knots.
    #[default]
    NotAKnot,
    /// At order 2m, derivatives m to 2m − 2 vanish: for a cubic, the second.
    Natural,
    /// The slope vanishes.
    Clamped,
}

/// The conditions at one end: a kind, or given derivatives.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct End {
    pub condition: EndCondition,
    /// Each derivative and its value, ascending.
    pub derivatives: Vec<(usize, f64)>,
}

impl End {
    pub fn is_free(&self) -> bool {
        *self == Self::default()
    }

    /// The derivatives that it fixes at order k, with their values.
    pub fn conditions(&self, k: usize) -> Result<Vec<(usize, f64)>> {
        let conditions = match self.condition {
            EndCondition::NotAKnot => self.derivatives.clone(),
            EndCondition::Clamped => vec![(1, 0.0)],
            EndCondition::Natural => {
                ensure!(
                    k.is_multiple_of(2),
                    Unsupported,
                    "a natural end needs an even order, not {k}; give a derivative there instead"
                );
                (k / 2..k - 1).map(|derivative| (derivative, 0.0)).collect()
            }
        };
        if let Some((derivative, _)) = conditions.last().filter(|given| given.0 >= k) {
            bail!(InvalidArgument, "the end derivative {derivative} must be below the order, {k}");
        }
        Ok(conditions)
    }
}

impl Options {
    /// Whether a fit has constraints or conditions at its ends.
    pub(crate) fn is_constrained(&self) -> bool {
        !(self.constraints.all().is_empty() && self.ends.iter().all(End::is_free))
    }

    /// Makes a fit or an interpolant periodic, with the width of the domain as its period. The
    /// two ends together then act as one simple knot.
    pub fn set_periodic(&mut self, periodic: bool) -> &mut Self {
        self.periodic = periodic;
        self
    }

    /// Sets what an interpolant or a fit does at one end, and forgets the derivatives given there.
    pub fn set_end(&mut self, side: Side, condition: EndCondition) -> &mut Self {
        self.ends[side as usize] = End { condition, derivatives: Vec::new() };
        self
    }

    /// Gives an interpolant's derivative at its first or last point, or a fit's at an end of its
    /// domain. This replaces a natural or clamped end there, and adds to the other derivatives.
    pub fn set_end_derivative(
        &mut self,
        side: Side,
        derivative: usize,
        value: f64,
    ) -> Result<&mut Self> {
        check_derivative("for `end_derivative`, the derivative", derivative)?;
        ensure!(
            value.is_finite(),
            InvalidArgument,
            "for `end_derivative`, the value is {value}; it must be finite"
        );
        let End { condition, derivatives } = &mut self.ends[side as usize];
        *condition = EndCondition::NotAKnot;
        match derivatives.binary_search_by_key(&derivative, |given| given.0) {
            Ok(i) => derivatives[i].1 = value,
            Err(i) => derivatives.insert(i, (derivative, value)),
        }
        Ok(self)
    }
}
