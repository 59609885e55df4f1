//! What a curve does at the ends of its domain: a period, or conditions.

use super::Options;
use super::smoothing::check_derivative;
use crate::error::Result;
use crate::spline::Side;

/// What an interpolant does at one end of its data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EndCondition {
    /// Nothing is imposed; instead the points nearest the end are not knots.
    #[default]
    NotAKnot,
    /// At order 2m, derivatives m to 2m − 2 vanish: for a cubic, the second.
    Natural,
}

/// The conditions at one end: a kind, or given derivatives.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct End {
    pub condition: EndCondition,
    /// Each derivative and its value, ascending; fewer than [`MAX_ORDER`].
    pub derivatives: Vec<(usize, f64)>,
}

impl Options {
    /// Makes a fit or an interpolant periodic, with the width of the domain as its period. The
    /// two ends together then act as one simple knot.
    pub fn set_periodic(&mut self, periodic: bool) -> &mut Self {
        self.periodic = periodic;
        self
    }

    /// Sets what an interpolant does at one end, and forgets the derivatives given there.
    pub fn set_end(&mut self, side: Side, condition: EndCondition) -> &mut Self {
        self.ends[side as usize] = End { condition, derivatives: Vec::new() };
        self
    }

    /// Gives an interpolant's derivative at its first or last point. This replaces a natural
    /// end there, and adds to the other derivatives given there.
    pub fn set_end_derivative(
        &mut self,
        side: Side,
        derivative: usize,
        value: f64,
    ) -> Result<&mut Self> {
        check_derivative(derivative)?;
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
