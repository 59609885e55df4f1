//! What makes one set of knots better than another with a different count.

use super::context::SearchContext;
use super::objective::{KnotSet, Misfit};
use super::tuning::{CHARGES, Charges};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    /// The least loss with this many knots.
    Count(usize),
    /// The least value of the [`criterion`].
    Criterion,
    /// The fewest knots with at most this scaled rss, for a model whose loss that is.
    Rss(f64),
}

/// The lower the better, field by field.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Score {
    wrong_knots: usize,
    overshoot: i64,
    value: f64,
    count: usize,
    loss: f64,
}

impl Goal {
    pub fn score(self, context: &SearchContext, count: usize, misfit: Misfit) -> Score {
        let loss = misfit.loss.max(context.floor).max(f64::MIN_POSITIVE);
        let too_many = count.saturating_sub(context.rules.max_knots);
        let (wrong_knots, value) = match self {
            Self::Count(wanted) => (count.abs_diff(wanted), loss),
            Self::Criterion => (too_many, criterion(context, count, Placement::Free, loss, 0.0)),
            Self::Rss(target) => (too_many, loss.max(target)),
        };
        Score { wrong_knots, overshoot: misfit.overshoot, value, count, loss }
    }

    pub fn of(self, context: &SearchContext, set: &KnotSet) -> Score {
        self.score(context, set.knots.len(), set.misfit)
    }

    /// Whether `new` would be better than `old` even if its loss were higher by `margin`.
    pub fn prefers(
        self,
        context: &SearchContext,
        new: &KnotSet,
        old: &KnotSet,
        margin: f64,
    ) -> bool {
        let handicap = Misfit { overshoot: 0, loss: margin };
        self.score(context, new.knots.len(), new.misfit + handicap) < self.of(context, old)
    }

    /// The fewest knots that it could want.
    pub fn fewest(self, context: &SearchContext) -> usize {
        if let Self::Count(count) = self { count } else { context.rules.pinned.len() }
    }

    /// Whether nothing can be better.
    pub fn is_reached(self, context: &SearchContext, set: &KnotSet) -> bool {
        let pins = context.rules.pinned.len();
        self.of(context, set) <= self.score(context, self.fewest(context), Misfit::default())
            || set.knots.len() == pins && self == Self::Count(pins)
    }

    /// Keeps the better of two.
    pub fn keep_better(self, context: &SearchContext, best: &mut KnotSet, other: Option<KnotSet>) {
        if let Some(other) = other.filter(|other| self.prefers(context, other, best, 0.0)) {
            *best = other;
        }
    }
}

/// How the places of some knots came about.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Placement {
    /// From their number alone.
    Even,
    /// From the data: each is a parameter, and the best of many.
    Free,
}

/// The logarithm of an estimate of the error at new points, plus a charge for the choice of model.
///
/// The estimate is generalised cross-validation's for n points and p parameters, plus any `swing`
/// between the points. That alone would be too hopeful, since the best of many models is low by
/// chance. With d degrees of freedom left, noise divides an rss by e^(2L/d) with a chance of about
/// e^(−L), so a model pays 2L/d for the L nats that it takes to name it (Birgé and Massart 2007).
pub(crate) fn criterion(
    context: &SearchContext,
    count: usize,
    placement: Placement,
    loss: f64,
    swing: f64,
) -> f64 {
    let (n, m) =
        (context.observations as f64, count.saturating_sub(context.rules.pinned.len()) as f64);
    let coefficients = (count + if context.model.periodic { 1 } else { context.order() }) as f64;
    let free = if placement == Placement::Free { m } else { 0.0 };
    // Each y has coefficients of its own, while all pay for the places and the name together.
    let (independent, p) =
        (context.sharing.independent, coefficients + free / context.sharing.independent);
    let Charges { any, per_knot, per_place, sites_per_valley } = CHARGES;
    let valleys = context.information as f64 / sites_per_valley;
    let nats = any / n * m.min(1.0)
        + m.ln_1p()
        + per_knot * m * (n / coefficients).ln()
        + per_place * free * (valleys / m.max(1.0)).ln_1p();
    // Half a degree is held back, as the charge is only asymptotic.
    let freedom = n - p - 0.5;
    let error = loss.max(context.floor).max(f64::MIN_POSITIVE) / (1.0 - p / n).powi(2) + swing;
    if freedom > 0.0 { error.ln() + 2.0 * nats / (independent * freedom) } else { f64::INFINITY }
}
