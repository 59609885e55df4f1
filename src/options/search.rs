//! The settings of the knot searches.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Options;
use crate::error::{Error, Num, Result, finite_input};
use crate::memory;
use crate::spline::MAX_ORDER;

/// Beyond this effort a search would not end in any useful time.
const GREATEST_EFFORT: f64 = 1e6;

/// Where a search stands, as its progress callback sees it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The steps completed so far, from 1. A step of [`crate::Fit::sweep_knots`] is a sweep.
    pub step: usize,
    /// The rss of the best fit so far, or `f64::MAX` if it would overflow.
    pub rss: f64,
    /// The knots of that fit, ascending.
    pub knots: &'a [f64],
}

/// Why a search ended. Each of these is a success, and leaves the best fit found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// It could gain no more.
    Converged,
    /// It used up its sweeps or its work budget.
    Budget,
    /// The progress callback cancelled it.
    Cancelled,
    /// It met the [`Target`], and found no way to do so with fewer knots.
    TargetMet,
    /// The error is at rounding level.
    Exact,
    /// It chose as many knots as [`Options::set_max_knots`] allows.
    MaxKnots,
}

/// The knots of a call that can also search for them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum KnotChoice<'a> {
    /// These interior knots.
    Given(&'a [f64]),
    /// So many, in the best places.
    Count(usize),
    /// As many as the [`Target`] calls for.
    Select,
}

/// What [`crate::Fit::select_knots`] aims for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Target {
    /// The best balance of misfit and knots, by an information criterion.
    #[default]
    Criterion,
    /// The fewest knots for which √(rss/Σw) is at most this.
    RmsError(f64),
    /// The fewest knots for which no residual, unweighted, is larger than this.
    MaxError(f64),
}

/// How [`crate::Fit::select_knots`] finds its knots (de Boor and Rice 1968b, §6).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scheme {
    /// It adds, removes and moves knots (§6.4).
    #[default]
    Optimized,
    /// It adds each knot at the largest residual, and moves none (§6.2).
    LargestError,
    /// It halves the interval with the largest share of the rss, and moves no knot (§6.3).
    WorstInterval,
}

type ProgressFn = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

#[derive(Clone)]
pub(crate) struct ProgressCallback(pub Arc<ProgressFn>);

impl fmt::Debug for ProgressCallback {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("ProgressCallback")
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SearchSettings {
    pub progress: Option<ProgressCallback>,
    pub budget: Option<usize>,
    pub max_multiplicity: Option<usize>,
    pub min_gap: f64,
    /// Ascending.
    pub pinned_knots: Option<Arc<Vec<f64>>>,
    pub max_knots: Option<usize>,
    pub effort: Option<f64>,
    pub target: Target,
    pub scheme: Scheme,
    pub seed: u64,
}

impl Options {
    /// Has every search call `callback` after each step, on the thread that started the
    /// search. `ControlFlow::Break` cancels the search, which keeps its best fit so far.
    pub fn set_progress(
        &mut self,
        callback: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> &mut Self {
        self.search.progress = Some(ProgressCallback(Arc::new(callback)));
        self
    }

    /// Removes the progress callback.
    pub fn clear_progress(&mut self) -> &mut Self {
        self.search.progress = None;
        self
    }

    /// Numbers the steps of several searches as those of one.
    pub(crate) fn join_searches(&mut self) {
        if let Some(ProgressCallback(callback)) = self.search.progress.take() {
            let steps = AtomicUsize::new(1);
            self.set_progress(move |at| {
                callback(&Progress { step: steps.fetch_add(1, Relaxed), ..*at })
            });
        }
    }

    /// Sets the seed of an [`crate::Estimate`]'s random numbers, by default 0.
    pub fn set_seed(&mut self, seed: u64) -> &mut Self {
        self.search.seed = seed;
        self
    }

    /// Stops a search once it has tried about this many sets of knots. Unlike a time limit,
    /// this gives the same result on every run. 0, the default, sets no limit.
    pub fn set_budget(&mut self, trials: usize) -> &mut Self {
        self.search.budget = (trials > 0).then_some(trials);
        self
    }

    /// Sets how many knots a search may bring together at one place, from 1 to the order, at
    /// which the curve may jump. 0 restores the default: order − 1, so that the curve stays
    /// continuous, or 1 if a minimum gap is set.
    pub fn set_max_multiplicity(&mut self, multiplicity: usize) -> Result<&mut Self> {
        ensure!(
            multiplicity <= MAX_ORDER,
            InvalidArgument,
            "max_multiplicity is {multiplicity}; it runs from 1 to the order, or is 0 for the default"
        );
        self.search.max_multiplicity = (multiplicity > 0).then_some(multiplicity);
        Ok(self)
    }

    /// Has a search keep distinct knots at least this far from each other and from the ends
    /// of the domain, in units of x. By default 0.
    pub fn set_min_gap(&mut self, gap: f64) -> Result<&mut Self> {
        ensure!(
            gap >= 0.0 && gap.is_finite(),
            InvalidArgument,
            "min_gap is {}; it must be finite and not negative",
            Num(gap)
        );
        self.search.min_gap = gap;
        Ok(self)
    }

    /// Names, by position, knots that no search may move or remove. Sweeping and refining need
    /// them among the fit's knots; placing and selecting put them in, and count them. An
    /// empty slice pins none.
    pub fn set_pinned_knots(&mut self, knots: &[f64]) -> Result<&mut Self> {
        finite_input("knots", knots, Error::InvalidKnots)?;
        let mut pinned = memory::copy(knots)?;
        pinned.sort_unstable_by(f64::total_cmp);
        self.search.pinned_knots = (!pinned.is_empty()).then(|| Arc::new(pinned));
        Ok(self)
    }

    /// Sets the most knots that selecting or placing may return. `usize::MAX`, the default, sets
    /// no limit.
    pub fn set_max_knots(&mut self, count: usize) -> &mut Self {
        self.search.max_knots = (count < usize::MAX).then_some(count);
        self
    }

    /// Sets how long placing and selecting go on looking for something better, as a multiple
    /// of the default, 1. Their time is roughly in proportion.
    pub fn set_effort(&mut self, effort: f64) -> Result<&mut Self> {
        ensure!(
            effort > 0.0 && effort <= GREATEST_EFFORT,
            InvalidArgument,
            "effort is {}; it must be positive and at most {GREATEST_EFFORT} (the default is 1)",
            Num(effort)
        );
        self.search.effort = (effort != 1.0).then_some(effort);
        Ok(self)
    }

    /// Sets what selecting aims for.
    pub fn set_target(&mut self, target: Target) -> Result<&mut Self> {
        if let Target::RmsError(error) | Target::MaxError(error) = target {
            ensure!(
                error >= 0.0 && error.is_finite(),
                InvalidArgument,
                "for `target`, the error is {}; it must be finite and not negative",
                Num(error)
            );
        }
        self.search.target = target;
        Ok(self)
    }

    /// Sets how selecting finds its knots.
    pub fn set_scheme(&mut self, scheme: Scheme) -> &mut Self {
        self.search.scheme = scheme;
        self
    }
}
