//! What makes one set of knots better than another with a different count.

use std::f64::consts::TAU;

use super::context::SearchContext;
use super::objective::{KnotSet, Misfit};

/// The price of a parameter is the logarithm of the number of points, but of no fewer than this:
/// a knot is the best of many places, and in a little pure noise it would too often pay for itself.
const LEAST_POINTS: f64 = 250.0;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    /// The least loss with this many knots.
    Count(usize),
    /// The least value of the information criterion.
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
            Self::Criterion => (too_many, criterion(context, count, loss)),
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

/// ln rss + (p·ln n − ln m!)/(n − p − 1), for n points and p parameters: the coefficients and the
/// places of the m free knots. This is Schwarz's criterion over n, less the orders in which the
/// same places could be listed, with Hurvich and Tsai's divisor for small samples.
fn criterion(context: &SearchContext, count: usize, loss: f64) -> f64 {
    let n = context.data.count() as f64;
    let m = count.saturating_sub(context.rules.pinned.len()) as f64;
    let p = (count + if context.model.periodic { 1 } else { context.order() }) as f64 + m;
    // Stirling's formula.
    let orders = if m > 1.0 { m * (m.ln() - 1.0) + 0.5 * (TAU * m).ln() } else { 0.0 };
    let (price, spare) = (p * n.max(LEAST_POINTS).ln() - orders, n - p - 1.0);
    if spare > 0.0 { loss.ln() + price / spare } else { f64::INFINITY }
}
