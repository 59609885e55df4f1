//! The fewest knots that meet a tolerance which the summaries cannot see.

use super::goal::Goal;
use super::ground::{Ground, Search};
use super::window::Layout;
use crate::error::{Num, Result};
use crate::memory;
use crate::options::{Scheme, Target};

/// The steps of levelling the errors, and the share of the way that each goes.
const LEVELLING_STEPS: usize = 12;
const LEVELLING_PACE: f64 = 0.6;

/// Each number of knots that is tried gets this share of the effort.
const EFFORT: f64 = 0.25;

/// After bisection, so many smaller numbers in a row must fail. The error does not always fall
/// as knots are added.
const FAILURES: usize = 2;

/// An error that must not be exceeded.
#[derive(Clone, Copy)]
pub(super) enum Tolerance {
    /// The scaled rss.
    Rss(f64),
    /// The largest residual, in the caller's units.
    Largest(f64),
}

impl Tolerance {
    pub fn new(ground: &Ground, target: Target) -> Option<Self> {
        let terrain = &ground.terrain;
        match target {
            Target::Criterion => None,
            Target::MaxError(error) => Some(Self::Largest(error)),
            Target::RmsError(error) => {
                let rss = (error / terrain.data.scale().y_unit).powi(2) * terrain.weight;
                Some(Self::Rss(rss.max(terrain.floor).min(f64::MAX)))
            }
        }
    }

    /// By how much the error exceeds the tolerance. An exact fit meets any.
    pub fn excess(self, ground: &Ground, layout: &Layout) -> Result<f64> {
        let (error, limit) = match self {
            _ if layout.misfit.rss <= ground.terrain.floor => return Ok(0.0),
            Self::Rss(rss) => (layout.misfit.rss, rss),
            Self::Largest(limit) => (ground.largest_error(&layout.knots)?, limit),
        };
        Ok(error - limit)
    }

    /// Fails, with the error that was reached, unless the tolerance is met.
    pub fn check(self, ground: &Ground, best: &Layout) -> Result<()> {
        if self.excess(ground, best)? <= 0.0 {
            return Ok(());
        }
        let rms = |rss: f64| (rss / ground.terrain.weight).sqrt() * ground.fit.data.scale().y_unit;
        let (name, wanted, reached) = match ground.fit.options.search.target {
            Target::RmsError(wanted) => ("RMS", wanted, rms(best.misfit.rss)),
            Target::MaxError(wanted) => ("maximum", wanted, ground.largest_error(&best.knots)?),
            Target::Criterion => return Ok(()),
        };
        let count = best.knots.len();
        let remedy =
            if ground.rules.max_knots < ground.capacity(1) { ", or max_knots" } else { "" };
        bail!(
            TargetNotMet,
            "the {name} error of {} cannot be met; the least reached is {}, with {count} knots; \
             raise the target{remedy}",
            Num(wanted),
            Num(reached)
        )
    }
}

impl Ground<'_> {
    /// For each interval, the size of the largest residual and its x.
    pub fn interval_errors(&self, knots: &[f64]) -> Result<Vec<(f64, f64)>> {
        let mut fit = self.fit.try_clone()?;
        fit.set_knots(knots)?;
        let (points, residuals) = (fit.points()?, fit.sorted_residuals()?);
        memory::collect(fit.state.cache.cuts().windows(2).map(|atoms| {
            let counted = (atoms[0]..atoms[1]).filter(|&i| points.weight(i) > 0.0);
            let errors = counted.map(|i| (residuals[i].abs(), points.x()[i]));
            errors.fold(
                (0.0, 0.0),
                |largest, other| if other.0 > largest.0 { other } else { largest },
            )
        }))
    }

    fn largest_error(&self, knots: &[f64]) -> Result<f64> {
        Ok(self.interval_errors(knots)?.iter().fold(0.0, |largest, error| error.0.max(largest)))
    }
}

/// Knots, and by how much their error exceeds the tolerance.
struct Attempt {
    layout: Layout,
    excess: f64,
}

impl Search<'_> {
    /// Bisects on the number of knots, below the number that a quick scheme needs.
    pub fn fewest(&mut self, tolerance: Tolerance) -> Result<Layout> {
        let ground = self.ground;
        let scheme = match tolerance {
            Tolerance::Rss(_) => Scheme::WorstInterval,
            Tolerance::Largest(_) => Scheme::LargestError,
        };
        let most = ground.rules.max_knots.min(ground.capacity(1));
        let layout = self.insert_until(ground.first()?, scheme, Some(tolerance), most)?;
        let mut best = Attempt { excess: tolerance.excess(ground, &layout)?, layout };
        self.effort *= EFFORT;
        if best.excess > 0.0 {
            self.attempt(most, tolerance, &mut best)?;
        }
        let (pins, mut failures) = (ground.rules.pinned.len(), 0);
        let mut failed = pins;
        while best.excess <= 0.0 && failures < FAILURES && self.monitor.running() {
            let met = best.layout.knots.len();
            let bisecting = met > failed + 1;
            let count =
                if bisecting { failed.midpoint(met) } else { failed.min(met).saturating_sub(1) };
            if count <= pins {
                break;
            }
            self.attempt(count, tolerance, &mut best)?;
            if best.layout.knots.len() > count {
                (failed, failures) = (count, failures + usize::from(!bisecting));
            }
        }
        Ok(best.layout)
    }

    /// Tries `count` knots, and then a few more, and keeps them if they are the best so far.
    fn attempt(&mut self, count: usize, tolerance: Tolerance, best: &mut Attempt) -> Result<()> {
        let ground = self.ground;
        self.monitor.backstage = true;
        let layout = self.find(Goal::Count(count))?;
        if layout.misfit.spikes > best.layout.misfit.spikes {
            self.monitor.backstage = false;
            return Ok(());
        }
        let mut found = Attempt { excess: tolerance.excess(ground, &layout)?, layout };
        if let Tolerance::Largest(_) = tolerance {
            self.level(&mut found, tolerance)?;
            let most = best.layout.knots.len().saturating_sub(1);
            let layout =
                self.insert_until(found.layout, Scheme::LargestError, Some(tolerance), most)?;
            found = Attempt { excess: tolerance.excess(ground, &layout)?, layout };
        }
        self.monitor.backstage = false;
        let merit = |a: &Attempt| (a.layout.misfit.spikes, a.excess.max(0.0), a.layout.knots.len());
        if merit(&found) < merit(best) {
            *best = found;
        }
        self.show(&best.layout)
    }

    /// Shifts knots towards the intervals with the largest errors, until the tolerance is met.
    /// The error of a smooth curve goes with the kth power of an interval's width, so the kth
    /// roots of the errors are shared out equally.
    fn level(&mut self, best: &mut Attempt, tolerance: Tolerance) -> Result<()> {
        let ground = self.ground;
        let mut knots = memory::copy(&best.layout.knots)?;
        for _ in 0..LEVELLING_STEPS {
            if best.excess <= 0.0 || !self.monitor.step(1)? {
                break;
            }
            let (errors, old) = (ground.interval_errors(&knots)?, ground.knot_vector(&knots)?);
            let power = LEVELLING_PACE / ground.order() as f64;
            let largest =
                errors.iter().fold(f64::MIN_POSITIVE, |largest, error| error.0.max(largest));
            let share = |i: usize| {
                if errors[i].0 > 0.0 { (errors[i].0 / largest).powf(power) } else { 1.0 }
            };
            let each = (0..errors.len()).map(share).sum::<f64>() / errors.len() as f64;
            let (mut i, mut passed) = (0, 0.0);
            for (j, knot) in knots.iter_mut().enumerate() {
                let wanted = (j + 1) as f64 * each;
                while passed + share(i) < wanted && i + 1 < errors.len() {
                    (i, passed) = (i + 1, passed + share(i));
                }
                let (left, right) = old.ends(i);
                if ground.rules.is_free(old.interior(), j) {
                    *knot = left + (right - left) * (wanted - passed) / share(i);
                }
            }
            knots.sort_unstable_by(f64::total_cmp);
            let Some(layout) = ground.judge(&knots)?.filter(|layout| layout.misfit.spikes == 0)
            else {
                break;
            };
            let excess = tolerance.excess(ground, &layout)?;
            if excess < best.excess {
                *best = Attempt { layout, excess };
            }
        }
        Ok(())
    }
}
