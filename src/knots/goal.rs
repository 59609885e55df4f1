//! What makes one set of knots better than another with a different count.

use std::f64::consts::TAU;

use super::ground::Ground;
use super::window::{Layout, Misfit};

/// The price of a parameter is the logarithm of the number of points, but of no fewer than this:
/// a knot is the best of many places, and in a little pure noise it would too often pay for itself.
const LEAST_POINTS: f64 = 250.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// The least rss with this many knots.
    Count(usize),
    /// The least value of the information criterion.
    Criterion,
    /// The fewest knots with at most this scaled rss.
    Rss(f64),
}

/// The lower the better, field by field.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Score {
    wrong_knots: usize,
    spikes: i64,
    value: f64,
    count: usize,
    rss: f64,
}

impl Goal {
    pub fn score(self, ground: &Ground, count: usize, misfit: Misfit) -> Score {
        let rss = misfit.rss.max(ground.terrain.floor).max(f64::MIN_POSITIVE);
        let too_many = count.saturating_sub(ground.rules.max_knots);
        let (wrong_knots, value) = match self {
            Self::Count(wanted) => (count.abs_diff(wanted), rss),
            Self::Criterion => (too_many, criterion(ground, count, rss)),
            Self::Rss(target) => (too_many, rss.max(target)),
        };
        Score { wrong_knots, spikes: misfit.spikes, value, count, rss }
    }

    pub fn of(self, ground: &Ground, layout: &Layout) -> Score {
        self.score(ground, layout.knots.len(), layout.misfit)
    }

    /// Whether `new` would be better than `old` even if its rss were higher by `margin`.
    pub fn prefers(self, ground: &Ground, new: &Layout, old: &Layout, margin: f64) -> bool {
        let handicap = Misfit { spikes: 0, rss: margin };
        self.score(ground, new.knots.len(), new.misfit + handicap) < self.of(ground, old)
    }

    /// Keeps the better of two.
    pub fn keep_better(self, ground: &Ground, best: &mut Layout, other: Option<Layout>) {
        if let Some(other) = other.filter(|other| self.prefers(ground, other, best, 0.0)) {
            *best = other;
        }
    }
}

/// ln rss + (p·ln n − ln m!)/(n − p − 1), for n points and p parameters: the coefficients and the
/// places of the m free knots. This is Schwarz's criterion over n, less the orders in which the
/// same places could be listed, with Hurvich and Tsai's divisor for small samples.
fn criterion(ground: &Ground, count: usize, rss: f64) -> f64 {
    let n = ground.fit.data.count() as f64;
    let m = count.saturating_sub(ground.rules.pinned.len()) as f64;
    let p = (ground.order() + count) as f64 + m;
    // Stirling's formula.
    let orders = if m > 1.0 { m * (m.ln() - 1.0) + 0.5 * (TAU * m).ln() } else { 0.0 };
    let (price, spare) = (p * n.max(LEAST_POINTS).ln() - orders, n - p - 1.0);
    if spare > 0.0 { rss.ln() + price / spare } else { f64::INFINITY }
}
