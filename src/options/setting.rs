//! The settings by name, so that a call can say which it honours.

use std::fmt;

use super::smoothing::DEFAULT_PENALTY_DERIVATIVE;
use super::{DEFAULT_ORDER, Options};
use crate::options;

/// From one list makes the enumeration, the names of the setters, and the tests for a change.
macro_rules! settings {
    (|$o:ident| $($variant:ident $name:literal $changed:expr,)*) => {
        /// Every setting but the thread count, which is only a limit.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) enum Setting { $($variant),* }

        impl Setting {
            /// Those that differ from their defaults.
            pub fn changed($o: &Options) -> impl Iterator<Item = Self> {
                [$($changed.then_some(Self::$variant)),*].into_iter().flatten()
            }
        }

        impl fmt::Display for Setting {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(match self { $(Self::$variant => $name),* })
            }
        }
    };
}

settings! { |o|
    Order "order" o.order != DEFAULT_ORDER,
    Weighting "weighting" o.weighting != options::Weighting::Points,
    Domain "domain" o.domain.is_some(),
    Trend "trend" o.trend.is_some(),
    Undetermined "undetermined" o.undetermined.is_some(),
    Smoothing "smoothing" o.smoothing.rule != options::Smoothing::Default,
    PenaltyDerivative "penalty_derivative" o.smoothing.derivative != DEFAULT_PENALTY_DERIVATIVE,
    Periodic "periodic" o.periodic,
    End "end" o.ends.iter().any(|end| end.condition != options::EndCondition::NotAKnot),
    EndDerivative "end_derivative" o.ends.iter().any(|end| !end.derivatives.is_empty()),
    Constraints "constraints" !o.constraints.all().is_empty(),
    Norm "norm" o.norm != options::Norm::L2,
    Noise "noise" !o.noise.is_plain(),
    Seed "seed" o.search.seed != 0,
    Progress "progress" o.search.progress.is_some(),
    Budget "budget" o.search.budget.is_some(),
    MaxMultiplicity "max_multiplicity" o.search.max_multiplicity.is_some(),
    MinGap "min_gap" o.search.min_gap > 0.0,
    PinnedKnots "pinned_knots" o.search.pinned_knots.is_some(),
    MaxKnots "max_knots" o.search.max_knots.is_some(),
    Effort "effort" o.search.effort.is_some(),
    Target "target" o.search.target != options::Target::Criterion,
    Scheme "scheme" o.search.scheme != options::Scheme::Optimized,
    AxisOrder "axis_order" o.surface.orders.iter().any(Option::is_some),
    AxisDomain "axis_domain" o.surface.domains.iter().any(Option::is_some),
    AxisPinnedKnots "axis_pinned_knots" o.surface.pinned_knots.iter().any(Option::is_some),
    SurfaceConstraints "surface_constraints" !o.surface.constraints.is_empty(),
}

impl Setting {
    /// Those that shape the data of a curve's fit. A fit handle cannot change them.
    pub const OF_DATA: &[Self] = &[Self::Order, Self::Weighting, Self::Domain, Self::Trend];

    /// Those that shape its model, beside [`Self::Undetermined`].
    pub const OF_MODELS: &[Self] = &[
        Self::Smoothing,
        Self::PenaltyDerivative,
        Self::Periodic,
        Self::End,
        Self::EndDerivative,
        Self::Constraints,
        Self::Norm,
    ];

    /// All that every fit of a curve honours.
    pub const OF_FITS: [&[Self]; 3] = [Self::OF_DATA, Self::OF_MODELS, &[Self::Undetermined]];

    /// Those that weigh each point by more than itself, which a stream cannot.
    pub const OF_KEPT_POINTS: &[Self] = &[Self::Weighting, Self::Trend, Self::Noise];
    /// Those that a fit handle keeps for its searches.
    pub const OF_SEARCHES: &[Self] = &[
        Self::Progress,
        Self::Budget,
        Self::MaxMultiplicity,
        Self::MinGap,
        Self::PinnedKnots,
        Self::MaxKnots,
        Self::Effort,
        Self::Target,
        Self::Scheme,
    ];
}
