//! The last word on the criterion: free knots against evenly spread ones.
//!
//! Even knots cost one parameter each and next to nothing to name, so they win on long oscillations
//! and wherever the data do not say where knots belong. Here the criterion also sees how far each
//! curve swings between the points, which would cost too much within a search.

use super::starts::even;
use crate::error::Result;
use crate::fit::{Covariance, FactorCovariance, System, WindowQr};
use crate::knots::context::SearchContext;
use crate::knots::criterion::{Placement, criterion};
use crate::knots::objective;
use crate::knots::objective::{KnotSet, WindowFit};
use crate::knots::search::Search;
use crate::knots::tuning::{EVEN_STEP, FIRST_KNOTS, SPOT_CHECKS};
use crate::linalg::dot;
use crate::linalg::quadrature::gauss_legendre;
use crate::memory;
use crate::spline::{MAX_ORDER, basis};

/// A gap below this share of its piece leaves a polynomial no room to swing.
const NARROW_GAP: f64 = 1.0 / 32.0;

/// The best knots so far, with their overshoot and their criterion.
pub(crate) struct Contest<'a> {
    context: &'a SearchContext<'a>,
    leader: Option<((i64, f64), KnotSet)>,
    swings: bool,
}

impl<'a> Contest<'a> {
    /// Starts with the even knots.
    pub fn new(search: &mut Search<'a>) -> Result<Self> {
        let (context, options) = (search.context, search.context.options.least_squares(false));
        let mut counts = match context.model.is_least_squares() {
            true => even_counts(search)?,
            false => search.on(&context.under(&options)?, even_counts)?,
        };
        counts.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        // A costly model tries only the count that plain least squares likes best.
        counts.truncate(if context.model.is_least_squares() { usize::MAX } else { 1 });
        let mut contest = Self { context, leader: None, swings: false };
        for (value, count) in counts {
            if contest.may_lead((0, value)) {
                contest.judge(&even(context, count)?, Placement::Even)?;
            }
        }
        Ok(contest)
    }

    /// Enters sets of free knots.
    pub fn enter<'s>(
        &mut self,
        mut sets: impl DoubleEndedIterator<Item = &'s KnotSet>,
    ) -> Result<()> {
        sets.try_rfold((), |(), set| self.judge(set, Placement::Free))
    }

    /// Whether a curve that would have led went far beyond the data.
    pub fn swings(&self) -> bool {
        self.swings
    }

    pub fn winner(self) -> Option<KnotSet> {
        self.leader.map(|(_, set)| set)
    }

    fn may_lead(&self, score: (i64, f64)) -> bool {
        self.leader.as_ref().is_none_or(|(best, _)| score < *best)
    }

    fn judge(&mut self, set: &KnotSet, placement: Placement) -> Result<()> {
        let (context, count) = (self.context, set.knots.len());
        let value = |swing| criterion(context, count, placement, set.misfit.loss, swing);
        // Swing only adds to the criterion, so few entries need theirs.
        if count <= context.rules.max_knots
            && self.may_lead((0, value(0.0)))
            && let Some(fit) = objective::evaluate(context, &set.knots)?
            && let set = fit.knot_set()?
            && set.is_acceptable(context.rules)
            && let each = context.each().zip(fit.each())
            && let swings = each.clone().map(|((worth, y), fit)| Ok(worth * swing(y, fit)?))
            && let score = (set.misfit.overshoot, value(swings.sum::<Result<f64>>()?))
        {
            self.swings |= placement == Placement::Free
                && each.clone().any(|((_, y), fit)| {
                    y.bound.narrowed().of(&fit.change.t, &fit.coefficients) > 0
                });
            if self.may_lead(score) {
                self.leader = Some((score, set));
            }
        }
        Ok(())
    }
}

/// Counts of even knots, each with its criterion. Beyond [`FIRST_KNOTS`] they double for as long
/// as that may pay, and then close in on the best.
fn even_counts(search: &mut Search) -> Result<Vec<(f64, usize)>> {
    let (context, mut tried) = (search.context, Vec::new());
    let (most, pins) =
        (context.capacity(1).min(context.rules.max_knots), context.rules.pinned.len());
    let mut attempt = |count: usize| -> Result<(f64, KnotSet)> {
        let set = even(context, count)?;
        let value = criterion(context, set.knots.len(), Placement::Even, set.misfit.loss, 0.0);
        memory::push(&mut tried, (value, count)).map(|()| (value, set))
    };
    let (mut count, mut best) = (pins, (attempt(pins)?.0, pins));
    while count < most && search.monitor.step(1)? {
        let step =
            if count < FIRST_KNOTS { (EVEN_STEP * (count - pins) as f64) as usize } else { count };
        count = most.min(count + step.max(1));
        let (value, set) = attempt(count)?;
        best = if value < best.0 { (value, count) } else { best };
        let crowded = set.knots.len() < count / 2;
        if crowded
            || count >= FIRST_KNOTS && 2 * best.1 < count + 2 && !is_unresolved(context, &set)?
        {
            break;
        }
    }
    for share in [4, 8].into_iter().filter(|_| search.monitor.running()) {
        let (centre, step) = (best.1, best.1 / share);
        for count in [centre - step, centre + step]
            .into_iter()
            .filter(|count| (FIRST_KNOTS..most).contains(count))
        {
            let value = attempt(count)?.0;
            best = if value < best.0 { (value, count) } else { best };
        }
    }
    Ok(tried)
}

/// Whether short runs of points lie much closer to polynomials of their own than to the fit on some
/// knots: an F test. A long oscillation gains nothing from knots until there are enough.
fn is_unresolved(context: &SearchContext, set: &KnotSet) -> Result<bool> {
    let k = context.order();
    let Some(fit) = objective::evaluate(context, &set.knots)? else { return Ok(false) };
    let (mut work, cuts) = (WindowQr::new(k)?, &fit.each()[0].change.partition.cuts);
    let (mut within, mut about) = (0.0, 0.0);
    for i in (0..cuts.len() - 1).step_by(cuts.len().div_ceil(SPOT_CHECKS.0)) {
        // Where intervals are too short to tell, more knots are cheap to try.
        if context.data.points().is_none() || cuts[i + 1] - cuts[i] < 2 * k {
            return Ok(true);
        }
        let start = (cuts[i] + cuts[i + 1]) / 2 - k;
        for ((worth, y), fit) in context.each().zip(fit.each()) {
            let run = y.data.summarize(start..start + 2 * k, &mut work.summarizer)?;
            let (t, c) = (&fit.change.t[i..i + 2 * k], &fit.coefficients[i..i + k]);
            within += worth * run.rss();
            about += worth * (run.rss_of(t, c, &mut work.rows) - run.rss());
        }
    }
    Ok(about > SPOT_CHECKS.1 * within && set.rss > context.floor)
}

/// What the curve adds to the squared error at new points between the old, one for each gap: the
/// square of its distance from its chord there, as far as the variance of the fit can explain that
/// or it leaves the range of the data behind.
fn swing(context: &SearchContext, fit: &WindowFit) -> Result<f64> {
    let (sites, k, bound) = (&context.sites, context.order(), context.bound.narrowed());
    if sites.is_grid || fit.rss <= context.floor {
        return Ok(0.0);
    }
    let system = System::assemble(
        context.knot_vector(fit.knots())?,
        context.model.periodic,
        &fit.change.partition.summaries,
    )?;
    let variance = fit.rss / (context.data.count() - system.map.count()).max(1) as f64;
    let (knots, covariance) = (system.knots, FactorCovariance::over(system.factor, system.map));
    let value = |x: f64, row: &mut [f64]| {
        let i = knots.locate(x);
        basis::values(knots.around(i), x, row);
        (i, dot(row, &fit.coefficients[i..]))
    };
    let (row, rule) = (&mut [0.0; MAX_ORDER][..k], gauss_legendre(2));
    let (mut piece, mut total) = (0, 0.0);
    for (left, right) in sites.gaps() {
        piece = knots.walk(piece, left);
        if right - left < NARROW_GAP * (knots.ends(piece).1 - knots.ends(piece).0) {
            continue;
        }
        let ends = (value(left, row).1, value(right, row).1);
        for &(node, weight) in &rule {
            let (i, curve) = value(left + node * (right - left), row);
            let distance = curve - (ends.0 + node * (ends.1 - ends.0));
            let explained = distance.powi(2).min(variance * covariance.variance(i, row)?);
            total += weight * explained.max(bound.excess(curve).powi(2));
        }
    }
    Ok(total * context.weight / sites.extent().max(1) as f64)
}
