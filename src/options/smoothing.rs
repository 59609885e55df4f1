//! Smoothing, periodicity and end conditions: their settings.

use super::Options;
use crate::error::{Num, Result};
use crate::spline::{MAX_ORDER, Side};

/// The second derivative: the penalty is then the bending energy.
const DEFAULT_PENALTY_DERIVATIVE: usize = 2;

/// How much a fit is smoothed. It minimises rss + amount·∫ s″(u)² du, where u runs from 0 to 1
/// across the domain, so no shift or scaling of x changes the curve.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Smoothing {
    /// No penalty on a fit, and cross-validation in [`crate::smooth`].
    #[default]
    Default,
    /// This amount. SciPy's `lam` is the amount times the cube of the domain's width.
    Amount(f64),
    /// The smoothest curve whose rss is at most this.
    TargetRss(f64),
    /// The amount that leaves this effective number of parameters.
    Parameters(f64),
    /// The amount that minimises the generalised cross-validation score, n·rss/(n − parameters)².
    CrossValidation,
}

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

#[derive(Clone, Debug)]
pub(crate) struct SmoothingSettings {
    pub rule: Smoothing,
    pub derivative: usize,
    pub periodic: bool,
    pub ends: [End; 2],
}

impl Default for SmoothingSettings {
    fn default() -> Self {
        Self {
            rule: Smoothing::Default,
            derivative: DEFAULT_PENALTY_DERIVATIVE,
            periodic: false,
            ends: Default::default(),
        }
    }
}

impl SmoothingSettings {
    /// The names of the settings that a fit of a curve honours.
    pub const OF_FITS: &[&str] = &["smoothing", "penalty_derivative", "periodic"];

    /// Each setting's name, and whether it differs from its default.
    pub fn changed(&self) -> impl Iterator<Item = (&'static str, bool)> {
        [
            ("smoothing", self.rule != Smoothing::Default),
            ("penalty_derivative", self.derivative != DEFAULT_PENALTY_DERIVATIVE),
            ("periodic", self.periodic),
            ("end", self.ends.iter().any(|end| end.condition != EndCondition::NotAKnot)),
            ("end_derivative", self.ends.iter().any(|end| !end.derivatives.is_empty())),
        ]
        .into_iter()
    }

    /// Whether there is a roughness penalty.
    pub fn has_penalty(&self) -> bool {
        !matches!(self.rule, Smoothing::Default | Smoothing::Amount(0.0))
    }

    /// Whether these settings leave a fit as plain least squares.
    pub fn is_plain(&self) -> bool {
        !self.has_penalty() && !self.periodic
    }
}

impl Options {
    /// Sets how much a fit is smoothed. A number in the rule must be finite and not negative.
    pub fn set_smoothing(&mut self, smoothing: Smoothing) -> Result<&mut Self> {
        if let Smoothing::Amount(value)
        | Smoothing::TargetRss(value)
        | Smoothing::Parameters(value) = smoothing
        {
            ensure!(
                value >= 0.0 && value.is_finite(),
                InvalidArgument,
                "the value of the smoothing is {}; it must be finite and not negative",
                Num(value)
            );
        }
        self.smoothing.rule = smoothing;
        Ok(self)
    }

    /// Sets the derivative whose square the smoothing penalises: by default 2, at least 1, and
    /// below the order.
    pub fn set_penalty_derivative(&mut self, derivative: usize) -> Result<&mut Self> {
        check_derivative(derivative)?;
        self.smoothing.derivative = derivative;
        Ok(self)
    }

    /// Makes a fit or an interpolant periodic, with the width of the domain as its period. The
    /// two ends together then act as one simple knot.
    pub fn set_periodic(&mut self, periodic: bool) -> &mut Self {
        self.smoothing.periodic = periodic;
        self
    }

    /// Sets what an interpolant does at one end, and forgets the derivatives given there.
    pub fn set_end(&mut self, side: Side, condition: EndCondition) -> &mut Self {
        self.smoothing.ends[side as usize] = End { condition, derivatives: Vec::new() };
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
        ensure!(value.is_finite(), InvalidArgument, "value is {value}; it must be finite");
        let End { condition, derivatives } = &mut self.smoothing.ends[side as usize];
        *condition = EndCondition::NotAKnot;
        match derivatives.binary_search_by_key(&derivative, |given| given.0) {
            Ok(i) => derivatives[i].1 = value,
            Err(i) => derivatives.insert(i, (derivative, value)),
        }
        Ok(self)
    }
}

fn check_derivative(derivative: usize) -> Result<()> {
    ensure!(
        (1..MAX_ORDER).contains(&derivative),
        InvalidArgument,
        "derivative is {derivative}; it must be at least 1, and below the order"
    );
    Ok(())
}
