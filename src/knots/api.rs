//! Refining, placing and selecting: the searches of a fit.

use std::sync::Arc;

use super::classic::{fill, insert_until};
use super::context::SearchContext;
use super::criterion::Goal;
use super::error_bound::ErrorBound;
use super::global::{explore, fewest, find, first, salvage};
use super::local::polish;
use super::objective;
use super::objective::KnotSet;
use super::overshoot::OvershootBound;
use super::progress::Monitor;
use super::rules::Rules;
use super::search::Search;
use crate::data::Dataset;
use crate::error::{Error, Num, Result, if_possible};
use crate::fit::{Fit, Stream};
use crate::memory;
use crate::options::{Options, Scheme, StopReason, Target};

/// The caller's knots stay if their loss is lower by this share, which rounding cannot explain.
const CLEARLY: f64 = 1e-9;

impl Fit {
    /// A fit to place or select knots from, for settings that a single polynomial may not be able
    /// to meet. It has no knots if none are needed, and otherwise a few evenly spread ones.
    pub fn new_feasible(
        x: &[f64],
        y: &[f64],
        w: Option<&[f64]>,
        options: &Options,
    ) -> Result<Self> {
        feasible(Self::dataset(x, y, w, options)?, options)
    }

    /// Moves all the knots at once to the nearest local minimum of what the fit minimises, which
    /// never rises. Knots may merge into multiple knots, and part again. If the data leave the
    /// starting fit undetermined, the idle knots go where they are of use.
    pub fn refine_knots(&mut self) -> Result<()> {
        let rules = Rules::for_moving(&self.options, self.data.domain(), self.knots())?;
        let (better, reason) = self.search(&rules, |search| {
            let state =
                if_possible(self.state_on(&refine(search, self.knots(), self.state.loss)?))?;
            let better = state.filter(|state| state.loss <= self.state.loss);
            let rss = better.as_ref().unwrap_or(&self.state).rss;
            Ok((better, search.reason(rss, StopReason::Converged)))
        })?;
        if let Some(state) = better {
            self.state = state;
        }
        self.stop_reason = Some(reason);
        Ok(())
    }

    /// Replaces the knots by the best `n_knots` that a global search finds for the fit's own
    /// period, penalty, norm and constraints. It needs no guess, and gives the same result on
    /// every run. If the fit has that many knots already, and they are better still, they stay.
    ///
    /// The data determine the result, and between the points the curve stays within the range
    /// of y widened by its own height on both sides.
    pub fn place_knots(&mut self, n_knots: usize) -> Result<()> {
        self.replace_knots(|fit, search| {
            let (context, goal) = (search.context, Goal::Count(n_knots));
            check_count(context, n_knots)?;
            let mut best = find(search, goal)?;
            if fit.knots().len() == n_knots
                && let Some(given) = objective::judge(context, fit.knots())?
                && goal.prefers(context, &given, &best, CLEARLY * given.joining_loss)
            {
                best = polish(search, given)?;
            }
            // This names a setting that cannot be met.
            fit.state_on(&best.knots)?;
            ensure!(
                best.knots.len() == n_knots && best.is_acceptable(context.rules),
                Undetermined,
                "n_knots is {n_knots}, but no places were found for so many at which they obey the \
                 settings and the data determine a curve without spikes; ask for fewer"
            );
            Ok((best, StopReason::Converged))
        })
    }

    /// Replaces the knots as [`Fit::place_knots`] does, and chooses their number too: by an
    /// information criterion, or as [`crate::Options::set_target`] says. A target that cannot be
    /// met is an error, which gives the least error that was reached.
    pub fn select_knots(&mut self) -> Result<()> {
        let (target, scheme) = (self.options.search.target, self.options.search.scheme);
        if scheme == Scheme::LargestError || matches!(target, Target::MaxError(_)) {
            self.points()?;
        }
        self.replace_knots(|fit, search| {
            let (context, max_knots) = (search.context, search.context.rules.max_knots);
            let bound = ErrorBound::new(context, target);
            let best = match (scheme, bound) {
                (Scheme::Optimized, None) => find(search, Goal::Criterion)?,
                (Scheme::Optimized, Some(ErrorBound::Rss(rss))) if context.model.minimizes_rss() => find(search, Goal::Rss(rss))?,
                (Scheme::Optimized, Some(bound)) => fewest(search, bound)?,
                _ => insert_until(search, first(context)?, scheme, bound, max_knots)?,
            };
            // This names a setting that cannot be met.
            fit.state_on(&best.knots)?;
            let outcome = match bound {
                Some(bound) if search.monitor.running() => bound.check(context, &best).map(|()| StopReason::TargetMet)?,
                _ if best.knots.len() == max_knots => StopReason::MaxKnots,
                _ => StopReason::Converged,
            };
            ensure!(
                best.is_acceptable(context.rules),
                Undetermined,
                "no knots were found on which the curve is free of spikes between the points; lower the order"
            );
            Ok((best, outcome))
        })
    }

    /// Takes the knots that a search finds, with the reason to give if it ran its course.
    fn replace_knots(
        &mut self,
        run: impl FnOnce(&Self, &mut Search) -> Result<(KnotSet, StopReason)>,
    ) -> Result<()> {
        let rules = Rules::for_placing(&self.options, self.data.domain())?;
        let (knots, reason) = self.search(&rules, |search| {
            run(self, search).map(|(best, outcome)| (best.knots, search.reason(best.rss, outcome)))
        })?;
        self.set_knots(&knots)?;
        self.stop_reason = Some(reason);
        Ok(())
    }

    fn search<T>(&self, rules: &Rules, run: impl FnOnce(&mut Search) -> Result<T>) -> Result<T> {
        let mut context = SearchContext::new(&self.data, &self.options, rules)?;
        // Where the constraints themselves take the curve far from the data, that is no overshoot.
        let constrained = !context.model.constraints.all().is_empty();
        if constrained && first(&context).is_ok_and(|first| first.misfit.overshoot > 0) {
            context.bound = OvershootBound::NONE;
        }
        run(&mut Search::new(&context, &mut Monitor::new(self)?))
    }
}

impl Stream {
    /// As [`Fit::new_feasible`], for the points so far.
    pub fn fit_feasible(&self) -> Result<Fit> {
        feasible(self.dataset()?, self.options())
    }
}

fn feasible(data: Arc<Dataset>, options: &Options) -> Result<Fit> {
    match Fit::of_dataset(Arc::clone(&data), &[], options) {
        Err(Error::Infeasible(_) | Error::TargetNotMet(_)) => {
            let rules = Rules::for_placing(options, data.domain())?;
            let knots = first(&SearchContext::new(&data, options, &rules)?)?.knots;
            Fit::of_dataset(data, &knots, options)
        }
        polynomial => polynomial,
    }
}

/// The local minimum near the `given` knots, whose loss is `start`.
fn refine(search: &mut Search, given: &[f64], start: f64) -> Result<Vec<f64>> {
    let context = search.context;
    let Some(kept) = salvage(context, given)? else { return memory::copy(given) };
    let mut set = polish(search, fill(context, kept, given.len())?)?;
    if set.misfit.overshoot > 0 && set.knots.len() == given.len() {
        // The valley has no floor without overshoot, so another may do if it is no higher.
        let other = search.muted(|search| {
            let other = explore(search, set.try_clone()?, &[], Goal::Count(given.len()))?;
            polish(search, other)
        })?;
        if other.misfit.overshoot == 0 && other.misfit.loss < start {
            set = other;
        }
    }
    // Where the data can determine no more, the caller's own knots make up the number.
    let mut knots = set.knots;
    for &x in given {
        if knots.len() < given.len()
            && let Some(index) = context.rules.admit_one(&context.knot_vector(&knots)?, x)
        {
            memory::reserve(&mut knots, 1)?;
            knots.insert(index, x);
        }
    }
    if knots.len() == given.len() { Ok(knots) } else { memory::copy(given) }
}

fn check_count(context: &SearchContext, count: usize) -> Result<()> {
    let (rules, (a, b)) = (context.rules, context.data.domain());
    let pins = rules.pinned.len();
    ensure!(count >= pins, InvalidArgument, "n_knots is {count}, but {pins} knots are pinned");
    ensure!(
        count <= rules.max_knots,
        InvalidArgument,
        "n_knots is {count}, but max_knots is {}",
        rules.max_knots
    );
    ensure!(
        count <= context.capacity(rules.multiplicity).max(pins),
        Undetermined,
        "n_knots is {count}, but at order {} the data determine at most {} knots",
        context.order(),
        context.capacity(rules.multiplicity)
    );
    ensure!(
        count == pins
            || ((count - pins).div_ceil(rules.multiplicity) + 1) as f64 * rules.gap <= b - a,
        InvalidArgument,
        "n_knots is {count}, but the domain has no room for so many with a min_gap of {}",
        Num(rules.gap)
    );
    Ok(())
}
