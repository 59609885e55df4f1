//! The seam between a search and a fit.

use std::ops::{Add, Range, Sub};

use crate::error::Result;
use crate::fit::{PendingChange, WindowQr};
use crate::knots::rules::{Motion, Rules};
use crate::knots::sites::Sites;
use crate::memory;

/// Knots on which the model has no solution count as this much overshoot, so that a search can
/// start from them, and leaves them at once.
pub(crate) const INFEASIBLE: i64 = 1 << 40;

/// The most new knots at one place whose gain is asked for. A cubic can then jump.
pub(crate) const MOST_AT_ONCE: usize = 4;

/// The fall in the loss from 1, 2, … new knots at one place.
pub(crate) type Gains = [f64; MOST_AT_ONCE];

/// A loss as a function of the free knots of a window. Threads share it, and each brings its own
/// working storage.
pub(crate) trait KnotObjective: Sync {
    fn region(&self) -> Region<'_>;

    /// The fit on these free knots, unless they break a rule or leave it undetermined. It may
    /// reuse what it has in common with a fit `near` to it.
    fn evaluate(
        &self,
        knots: &[f64],
        near: Option<&WindowFit>,
        work: &mut WindowQr,
    ) -> Result<Option<WindowFit>>;

    /// Finds the Gauss–Newton step of each distinct knot, and returns the predicted gain. A step of
    /// one reach costs `damping` times the knot's share of the joining loss.
    fn step(
        &self,
        fit: &WindowFit,
        damping: f64,
        knots: &mut [MovingKnot],
        work: &mut WindowQr,
    ) -> Result<f64>;

    /// Less damping would leave the step to rounding errors where points are few.
    fn least_damping(&self) -> f64 {
        1e-8
    }

    /// About what new knots would gain at each of some ascending places, if that can be told.
    fn insertion_gains(
        &self,
        _: &WindowFit,
        _places: &[f64],
        _: &mut WindowQr,
    ) -> Result<Vec<Gains>> {
        Ok(Vec::new())
    }
}

/// Where the free knots of an objective may lie.
#[derive(Clone, Copy)]
pub(crate) struct Region<'a> {
    pub order: usize,
    pub rules: &'a Rules,
    pub sites: &'a Sites<'a>,
    /// The fixed breaks on both sides.
    pub ends: (f64, f64),
    /// Whether those are one point, through which knots may pass.
    pub is_ring: bool,
    /// The loss of rounding errors alone.
    pub floor: f64,
}

impl Region<'_> {
    /// The ends, or nearer places beyond which a knot would have no points on one side.
    pub fn walls(&self) -> (f64, f64) {
        let ((left, right), (lo, hi), gap) = (self.ends, self.sites.hull, self.rules.gap);
        if self.is_ring { self.ends } else { (left.max(lo - gap), right.min(hi + gap)) }
    }

    /// The knots after some motions, as near to them as the rules and the sites allow.
    pub fn resolve(&self, motions: &[Motion]) -> Result<Vec<f64>> {
        let mut knots = self.rules.resolve(self.walls(), motions)?;
        knots.iter_mut().for_each(|knot| *knot = self.sites.snap(*knot));
        Ok(knots)
    }
}

/// How bad a fit is. Any overshoot is worse than any loss.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Misfit {
    pub overshoot: i64,
    /// In scaled units. That of a window may leave out a constant.
    pub loss: f64,
}

impl Add for Misfit {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { overshoot: self.overshoot + other.overshoot, loss: self.loss + other.loss }
    }
}

impl Sub for Misfit {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { overshoot: self.overshoot - other.overshoot, loss: self.loss - other.loss }
    }
}

/// The fit in a window on one set of free knots.
#[derive(Default)]
pub(crate) struct WindowFit {
    pub change: PendingChange,
    pub coefficients: Vec<f64>,
    pub misfit: Misfit,
    pub rss: f64,
    /// Unlike the loss, this does not grow with the number of noisy points, and so it is the
    /// measure of what is worth gaining.
    pub joining_loss: f64,
    /// What the linear problem of a step is compared with, and the root of its amount of smoothing.
    pub baseline: f64,
    pub root: f64,
    /// If several y share the knots, the fit of each. This one then has no coefficients or intervals.
    pub columns: Vec<WindowFit>,
}

impl WindowFit {
    pub fn knots(&self) -> &[f64] {
        self.change.knots()
    }

    /// The fit of each y by itself.
    pub fn each(&self) -> &[Self] {
        if self.columns.is_empty() { std::slice::from_ref(self) } else { &self.columns }
    }

    /// The breaks on both sides of a run of the free knots.
    pub fn neighbours(&self, run: &Range<usize>) -> (f64, f64) {
        let PendingChange { t, free, .. } = &self.change;
        (t[free.start + run.start - 1], t[free.start + run.end])
    }

    pub fn knot_set(&self) -> Result<KnotSet> {
        let Self { misfit, rss, joining_loss, .. } = *self;
        Ok(KnotSet { knots: memory::copy(self.knots())?, misfit, rss, joining_loss })
    }

    /// Whether this has a lower loss, by more than `margin`, and no more overshoot; or is feasible
    /// while the other is not.
    pub fn beats(&self, other: &Self, margin: f64) -> bool {
        let (new, old) = (self.misfit, other.misfit);
        new.loss < old.loss - margin && new.overshoot <= old.overshoot
            || (new.overshoot + 1..=old.overshoot).contains(&INFEASIBLE)
    }
}

/// Ascending knots, with what a search needs to remember of their [`WindowFit`].
#[derive(Debug)]
pub(crate) struct KnotSet {
    pub knots: Vec<f64>,
    pub misfit: Misfit,
    pub rss: f64,
    pub joining_loss: f64,
}

impl KnotSet {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { knots: memory::copy(&self.knots)?, ..*self })
    }

    /// Whether the curve is free of overshoot, or has none that a search is to blame for.
    pub fn is_acceptable(&self, rules: &Rules) -> bool {
        self.misfit.overshoot == 0 || self.knots.len() == rules.pinned.len()
    }
}

/// One distinct knot during a descent.
#[derive(Clone, Copy)]
pub(crate) struct MovingKnot {
    pub motion: Motion,
    /// The length in which its steps are measured.
    pub reach: f64,
    /// The step that is planned.
    pub step: f64,
}
