//! Refining, placing and selecting: the searches of a fit.

use std::slice::from_mut;
use std::sync::Arc;

use super::classic::{fill, insert_until};
use super::context::{SearchContext, Sharing};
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
use super::sharing::independent;
use crate::data::Dataset;
use crate::error::{Error, Num, Result, if_possible};
use crate::fit::{Fit, FitState, Stream, reweighing};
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
    /// never rises unless a kind of noise changes the weights. Knots may merge into multiple knots,
    /// and part again. If the data leave the starting fit undetermined, the idle knots go where they
    /// are of use.
    pub fn refine_knots(&mut self) -> Result<()> {
        refine_shared_knots(from_mut(self))
    }

    /// Replaces the knots by the best `n_knots` that a global search finds for the fit's own
    /// period, penalty, norm and constraints. It needs no guess, and gives the same result on
    /// every run. If the fit has that many knots already, and they are better still, they stay.
    ///
    /// The data determine the result, and between the points the curve stays within the range
    /// of y widened by its own height on both sides.
    pub fn place_knots(&mut self, n_knots: usize) -> Result<()> {
        place_shared_knots(from_mut(self), n_knots)
    }

    /// Replaces the knots as [`Fit::place_knots`] does, and chooses their number too: by an
    /// information criterion, or as [`crate::Options::set_target`] says. A target that cannot be
    /// met is an error, which gives the least error that was reached.
    pub fn select_knots(&mut self) -> Result<()> {
        select_shared_knots(from_mut(self))
    }
}

/// As [`Fit::place_knots`], for knots that several fits share: the sum of their losses is minimised.
/// They must have the same x, order and domain, and the search follows the options of the first.
pub fn place_shared_knots(fits: &mut [Fit], n_knots: usize) -> Result<()> {
    reweighing(fits, |fits| Searched::new(fits, false)?.place(n_knots))
}

/// As [`Fit::select_knots`], for fits as in [`place_shared_knots`]. An error target is for all their
/// residuals together.
pub fn select_shared_knots(fits: &mut [Fit]) -> Result<()> {
    reweighing(fits, |fits| Searched::new(fits, false)?.select())
}

/// As [`Fit::refine_knots`], for fits as in [`place_shared_knots`] that have the same knots.
pub fn refine_shared_knots(fits: &mut [Fit]) -> Result<()> {
    reweighing(fits, |fits| Searched::new(fits, false)?.refine())
}

/// The fits of one search, which share its knots. There is at least one.
pub(crate) struct Searched<'a> {
    fits: &'a mut [Fit],
    is_path: bool,
}

impl<'a> Searched<'a> {
    /// The fits are the coordinates of a path, or else any y.
    pub fn new(fits: &'a mut [Fit], is_path: bool) -> Result<Self> {
        let [first, others @ ..] = &*fits else {
            bail!(InvalidArgument, "there are no fits to search")
        };
        for (fit, j) in others.iter().zip(1..) {
            let space = |fit: &Fit| (fit.data.order(), fit.data.domain());
            ensure!(
                space(fit) == space(first) && fit.points()?.x() == first.points()?.x(),
                InvalidArgument,
                "fits[{j}] differs from the first in its x, order or domain, so they cannot share knots"
            );
        }
        Ok(Self { fits, is_path })
    }

    pub fn refine(&mut self) -> Result<()> {
        let (lead, given) = (&self.fits[0], self.fits[0].knots());
        if let Some(j) = self.fits.iter().position(|fit| fit.knots() != given) {
            bail!(InvalidKnots, "fits[{j}] has other knots than the first; give all the same");
        }
        let rules = Rules::for_moving(&lead.options, lead.data.domain(), given)?;
        let (better, reason) = self.search(&rules, |search| {
            let (context, old) = (search.context, self.totals(search.context));
            let states = if_possible(self.states_on(&refine(search, given, old.0)?))?;
            let better = states.filter(|states| totals(context, states).0 <= old.0);
            let rss = better.as_ref().map_or(old, |states| totals(context, states)).1;
            Ok((better, search.reason(rss, StopReason::Converged)))
        })?;
        self.fits
            .iter_mut()
            .zip(better.into_iter().flatten())
            .for_each(|(fit, state)| fit.state = state);
        self.fits.iter_mut().for_each(|fit| fit.stop_reason = Some(reason));
        Ok(())
    }

    pub fn place(&mut self, n_knots: usize) -> Result<()> {
        self.replace_knots(|this, search| {
            let (context, goal) = (search.context, Goal::Count(n_knots));
            check_count(context, n_knots)?;
            let mut best = find(search, goal)?;
            if this.fits[0].knots().len() == n_knots
                && let Some(given) = objective::judge(context, this.fits[0].knots())?
                && goal.prefers(context, &given, &best, CLEARLY * given.joining_loss)
            {
                best = polish(search, given)?;
            }
            // This names a setting that cannot be met.
            this.states_on(&best.knots)?;
            ensure!(
                best.knots.len() == n_knots && best.is_acceptable(context.rules),
                Undetermined,
                "n_knots is {n_knots}, but no places were found for so many at which they obey the \
                 settings and the data determine a curve without spikes; ask for fewer, or raise `effort`"
            );
            Ok((best, StopReason::Converged))
        })
    }

    pub fn select(&mut self) -> Result<()> {
        let (target, scheme) =
            (self.fits[0].options.search.target, self.fits[0].options.search.scheme);
        if scheme == Scheme::LargestError || matches!(target, Target::MaxError(_)) {
            self.fits[0].points()?;
        }
        self.replace_knots(|this, search| {
            let (context, max_knots) = (search.context, search.context.rules.max_knots);
            let bound = ErrorBound::new(context, target);
            let best = match (scheme, bound) {
                (Scheme::Optimized, None) => find(search, Goal::Criterion)?,
                (Scheme::Optimized, Some(ErrorBound::Rss(rss))) if context.model.minimizes_rss() => find(search, Goal::Rss(rss))?,
                (Scheme::Optimized, Some(bound)) => fewest(search, bound)?,
                _ => insert_until(search, first(context)?, scheme, bound, max_knots)?,
            };
            // This names a setting that cannot be met.
            this.states_on(&best.knots)?;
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
        let rules = Rules::for_placing(&self.fits[0].options, self.fits[0].data.domain())?;
        let (knots, reason) = self.search(&rules, |search| {
            run(self, search).map(|(best, outcome)| (best.knots, search.reason(best.rss, outcome)))
        })?;
        let arrivals =
            memory::try_collect(self.fits.iter().map(|_| memory::collect(0..knots.len())))?;
        let states = self.states_on(&knots)?.into_iter().zip(arrivals);
        for (fit, (state, arrivals)) in self.fits.iter_mut().zip(states) {
            (fit.state, fit.arrivals, fit.stop_reason) = (state, arrivals, Some(reason));
        }
        Ok(())
    }

    fn states_on(&self, knots: &[f64]) -> Result<Vec<FitState>> {
        memory::try_collect(self.fits.iter().map(|fit| fit.state_on(knots)))
    }

    fn totals(&self, context: &SearchContext) -> (f64, f64) {
        totals(context, self.fits.iter().map(|fit| &fit.state))
    }

    fn search<T>(&self, rules: &Rules, run: impl FnOnce(&mut Search) -> Result<T>) -> Result<T> {
        let (lead, all) = (&self.fits[0], memory::collect(self.fits.iter().map(|fit| &*fit.data))?);
        // Along a path, the parameters take up the noise.
        let most = (all.len() - usize::from(self.is_path)).max(1) as f64;
        let sharing = Sharing { is_path: self.is_path, independent: independent(&all)?.min(most) };
        let mut context = SearchContext::shared(&all, &lead.options, rules, sharing)?;
        // Where the constraints themselves take the curve far from the data, that is no overshoot.
        if context.model.constrained
            && first(&context).is_ok_and(|first| first.misfit.overshoot > 0)
        {
            context.change_bounds(|_| OvershootBound::NONE);
        }
        let mut monitor = Monitor::new(lead)?.in_units(context.data.scale());
        monitor.show(lead.knots(), self.totals(&context).1)?;
        run(&mut Search::new(&context, &mut monitor))
    }
}

/// The summed loss and rss of a state of each y, in the units of the search.
fn totals<'s>(
    context: &SearchContext,
    states: impl IntoIterator<Item = &'s FitState>,
) -> (f64, f64) {
    let each = context.each().zip(states);
    each.fold((0.0, 0.0), |sum, ((worth, _), state)| {
        (sum.0 + worth * state.loss, sum.1 + worth * state.rss)
    })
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
