//! What the caller knows of the noise.

use super::{Norm, Options, Smoothing, Target};
use crate::error::Result;

/// A way in which noise differs from independent normal errors of variance 1/w.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Noise {
    /// Some points are wrong, or the tails are heavy. A point's weight falls with its residual, to
    /// 0 at 4.7 deviations, unless it is part of a peak or too far from the others to judge.
    Outliers,
    /// The variance changes along x. The weights follow a smooth estimate of it.
    Varying,
    /// Neighbouring errors are alike. The choice of knots or smoothing, and the standard errors,
    /// allow for that.
    Correlated,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct NoiseSettings {
    pub outliers: bool,
    pub varying: bool,
    pub correlated: bool,
}

impl NoiseSettings {
    pub fn is_plain(self) -> bool {
        self == Self::default()
    }
}

impl Options {
    /// Says what the noise is like, for a [`crate::Fit`], [`crate::smooth`] or an
    /// [`crate::Estimate`]. An empty slice, the default, means plain least squares.
    pub fn set_noise(&mut self, kinds: &[Noise]) -> &mut Self {
        self.noise = NoiseSettings {
            outliers: kinds.contains(&Noise::Outliers),
            varying: kinds.contains(&Noise::Varying),
            correlated: kinds.contains(&Noise::Correlated),
        };
        self
    }

    /// Refuses the settings that do not go with a kind of noise.
    pub(crate) fn check_for_noise(&self) -> Result<()> {
        ensure!(
            self.norm == Norm::L2,
            Unsupported,
            "`noise` is offered for least squares only; leave out `norm`"
        );
        ensure!(
            self.search.target == Target::Criterion
                && !matches!(self.smoothing.rule, Smoothing::TargetRss(_)),
            Unsupported,
            "`noise` changes the weights by which an error is measured, so it cannot go with a target \
             for the error or the rss; leave one out"
        );
        Ok(())
    }

    /// The same options, for noise of no special kind.
    pub(crate) fn without_noise(&self) -> Self {
        Self { noise: Default::default(), ..self.clone() }
    }
}
