//! Least squares on a run of free knots, with all the others standing still.
//!
//! The data on either side act through two carries (see [`FactorCache`]), so a trial costs time for
//! the free knots alone. The whole domain is a window too, whose carries are empty.

use std::ops::{Add, Range, Sub};

use super::rules::Rules;
use super::terrain::Terrain;
use crate::data::{Rows, Summarizer, Summary};
use crate::error::{Error, Result};
use crate::fit::{ColumnMap, Coverage, FactorCache, Model, System};
use crate::linalg::BandedQr;
use crate::memory;
use crate::spline::KnotVector;

/// Knots on which the constraints cannot hold count as this many spikes, so that a search can
/// start from them, and leaves them at once.
pub(super) const INFEASIBLE: i64 = 1 << 40;

/// How bad a fit is. Any spike is worse than any rss.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(super) struct Misfit {
    pub spikes: i64,
    /// In scaled units. That of a window leaves out a constant, the rss within its carries.
    pub rss: f64,
}

impl Add for Misfit {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { spikes: self.spikes + other.spikes, rss: self.rss + other.rss }
    }
}

impl Sub for Misfit {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { spikes: self.spikes - other.spikes, rss: self.rss - other.rss }
    }
}

/// Ascending knots, and the misfit on them.
#[derive(Debug)]
pub(super) struct Layout {
    pub knots: Vec<f64>,
    pub misfit: Misfit,
    /// See [`Trial::strain`].
    pub strain: f64,
}

impl Layout {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { knots: memory::copy(&self.knots)?, ..*self })
    }
}

/// A run of a chain's knots that are to be replaced, and what lies beyond them.
pub(super) struct Opening {
    /// These knots must differ from their neighbours outside.
    pub free: Range<usize>,
    /// The intervals whose B-splines depend on them.
    span: Range<usize>,
    carries: [Vec<f64>; 2],
}

impl Opening {
    pub fn new(chain: &mut FactorCache, free: Range<usize>) -> Result<Self> {
        let span = chain.window(&free);
        Ok(Self { carries: chain.carries_around(span.clone())?, free, span })
    }
}

/// An opening with everything that judges the knots put into it.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub terrain: &'a Terrain<'a>,
    pub rules: &'a Rules,
    pub chain: &'a FactorCache,
    pub opening: &'a Opening,
    /// The problem, if it has constraints to be honoured. The window is then the whole domain.
    pub constrained: Option<Model<'a>>,
}

impl<'a> Window<'a> {
    pub fn order(&self) -> usize {
        self.chain.knots().order()
    }

    /// The knots that are in the opening now.
    pub fn knots(&self) -> &'a [f64] {
        &self.chain.knots().interior()[self.opening.free.clone()]
    }

    /// The fixed breaks on both sides of the free knots.
    pub fn ends(&self) -> (f64, f64) {
        let (knots, free) = (self.chain.knots(), &self.opening.free);
        (knots.ends(free.start).0, knots.ends(free.end).1)
    }

    /// The ends, or nearer places beyond which a knot would have no points on one side.
    pub fn walls(&self) -> (f64, f64) {
        let ((left, right), (lo, hi)) = (self.ends(), self.terrain.hull);
        (left.max(lo - self.rules.gap), right.min(hi + self.rules.gap))
    }

    /// The rows through which the data beyond the window act on its first and last interval.
    pub fn carries(&self) -> &'a [Vec<f64>; 2] {
        &self.opening.carries
    }

    /// The summaries of all the window's intervals.
    pub fn summaries<'t>(&self, trial: &'t Trial) -> impl Iterator<Item = &'t Summary> + use<'t, 'a>
    where
        'a: 't,
    {
        let (all, Opening { free, span, .. }) = (self.chain.summaries(), self.opening);
        all[span.start..free.start]
            .iter()
            .chain(&trial.summaries)
            .chain(&all[free.end + 1..span.end])
    }
}

/// The fit in a window on one set of free knots.
pub(super) struct Trial {
    /// The window's knot vector: interval i rests on `t[i..i + 2k]`.
    pub t: Vec<f64>,
    /// Where the free knots are in `t`.
    pub free: Range<usize>,
    /// The atoms at the ends of the intervals on both sides of the free knots, and the summaries
    /// of those intervals.
    cuts: Vec<usize>,
    summaries: Vec<Summary>,
    pub coefficients: Vec<f64>,
    pub misfit: Misfit,
    /// The part of the rss that separate polynomials would remove. Unlike the rss, it does not
    /// grow with the number of noisy points, and so it is the measure of what is worth gaining.
    pub strain: f64,
    /// The rss of those separate polynomials.
    pub scatter: f64,
}

/// The least rss of a factor's rows, and the coefficients that give it.
pub(super) struct Minimum {
    pub coefficients: Vec<f64>,
    /// What the rss would be without constraints.
    pub plain_rss: f64,
    /// `None` if the constraints cannot hold. The coefficients then ignore them.
    pub rss: Option<f64>,
}

impl Trial {
    pub fn knots(&self) -> &[f64] {
        &self.t[self.free.clone()]
    }

    pub fn layout(&self) -> Result<Layout> {
        Ok(Layout { knots: memory::copy(self.knots())?, misfit: self.misfit, strain: self.strain })
    }

    /// Whether this has a lower rss, by more than `margin`, and no worse spikes.
    pub fn beats(&self, other: &Self, margin: f64) -> bool {
        self.misfit.rss < other.misfit.rss - margin && self.misfit.spikes <= other.misfit.spikes
    }

    /// The atoms to the left of free knot j, as far as the knot before.
    pub fn atoms(&self, j: usize) -> Range<usize> {
        self.cuts[j]..self.cuts[j + 1]
    }

    /// The summary of exactly these atoms, if an interval holds them.
    fn find(&self, atoms: &[usize]) -> Option<&Summary> {
        let i = self.cuts.partition_point(|&cut| cut <= atoms[0]).checked_sub(1)?;
        (self.cuts.get(i..i + 2)? == atoms).then(|| &self.summaries[i])
    }
}

/// Working storage for trials in one window.
pub(super) struct Solver<'a> {
    pub window: Window<'a>,
    pub summarizer: Summarizer,
    pub factor: BandedQr,
    rows: Rows<Vec<f64>>,
    /// The sets of knots tried so far, and the number at which descents give up.
    pub trials: usize,
    pub allowance: usize,
}

impl<'a> Solver<'a> {
    pub fn new(window: Window<'a>, allowance: usize) -> Result<Self> {
        let k = window.order();
        Ok(Self {
            window,
            summarizer: Summarizer::new(k)?,
            factor: BandedQr::new(0, k, 1)?,
            rows: Rows::buffer(k)?,
            trials: 0,
            allowance,
        })
    }

    pub fn is_spent(&self) -> bool {
        self.trials >= self.allowance
    }

    /// The fit on these free knots, unless they break a rule or leave it undetermined. It
    /// reuses the summaries that it has in common with `near`.
    pub fn fit(&mut self, knots: &[f64], near: Option<&Trial>) -> Result<Option<Trial>> {
        let Window { terrain, rules, chain, opening, .. } = self.window;
        self.trials += 1;
        if !rules.admit(self.window.ends(), knots) {
            return Ok(None);
        }
        let mut trial = self.summarize(knots, near)?;
        if !chain.stays_determined(opening.free.clone(), knots, &trial.summaries) {
            return Ok(None);
        }
        let k = self.window.order();
        let mut scatter = 0.0;
        self.begin(&trial.t)?;
        for (i, summary) in self.window.summaries(&trial).enumerate() {
            self.add(&trial.t, i, summary);
            scatter += summary.rss();
        }
        let Some(Minimum { coefficients, plain_rss, rss }) = self.finish(&trial.t)? else {
            return Ok(None);
        };
        let pieces = trial.t.windows(2 * k).zip(coefficients.windows(k));
        let spikes = rss.map_or(INFEASIBLE, |_| pieces.map(|(t, c)| terrain.spike(t, c)).sum());
        trial.misfit = Misfit { spikes, rss: rss.unwrap_or(plain_rss) + scatter };
        (trial.coefficients, trial.strain, trial.scatter) = (coefficients, plain_rss, scatter);
        Ok(Some(trial))
    }

    /// A trial that lacks only its solution.
    fn summarize(&mut self, knots: &[f64], near: Option<&Trial>) -> Result<Trial> {
        let Window { terrain, chain, opening: Opening { free, span, .. }, .. } = self.window;
        let (k, all) = (self.window.order(), chain.knots().all());
        let before = &all[span.start..k + free.start];
        let after = &all[k + free.end..span.end + 2 * k - 1];
        let mut t = memory::with_capacity(before.len() + knots.len() + after.len())?;
        [before, knots, after].iter().for_each(|part| t.extend_from_slice(part));

        let mut cuts = memory::with_capacity(knots.len() + 2)?;
        cuts.push(chain.cuts()[free.start]);
        for &knot in knots {
            cuts.push(terrain.data.cut(knot)?);
        }
        cuts.push(chain.cuts()[free.end + 1]);
        let mut summaries = memory::with_capacity(knots.len() + 1)?;
        for atoms in cuts.windows(2) {
            summaries.push(match near.and_then(|near| near.find(atoms)) {
                Some(summary) => summary.try_clone()?,
                None if atoms[0] == atoms[1] => Summary::default(),
                None => terrain.data.summarize(atoms[0]..atoms[1], &mut self.summarizer)?,
            });
        }
        let free = before.len()..before.len() + knots.len();
        let (coefficients, misfit) = Default::default();
        Ok(Trial { t, free, cuts, summaries, coefficients, misfit, strain: 0.0, scatter: 0.0 })
    }

    /// Starts a factor for the knot vector `t` with the left carry.
    pub fn begin(&mut self, t: &[f64]) -> Result<()> {
        self.factor.reset(t.len() - self.window.order())?;
        self.factor.add_rows(0, &self.window.carries()[0]);
        Ok(())
    }

    /// Adds the rows of interval i.
    pub fn add(&mut self, t: &[f64], i: usize, summary: &Summary) {
        if summary.rank() > 0 {
            let around = &t[i..i + 2 * self.window.order()];
            self.factor.add_rows(i, summary.design_rows(around, &mut self.rows).entries());
        }
    }

    /// Adds the right carry, and solves under any constraints. `None` if a number is not finite.
    pub fn finish(&mut self, t: &[f64]) -> Result<Option<Minimum>> {
        let k = self.window.order();
        self.factor.add_rows(self.factor.columns() - k, &self.window.carries()[1]);
        let (coefficients, plain_rss) = (self.factor.solve(0)?, self.factor.rss(0));
        if !coefficients.iter().chain([&plain_rss]).all(|c| c.is_finite()) {
            return Ok(None);
        }
        let mut minimum = Minimum { coefficients, plain_rss, rss: Some(plain_rss) };
        if let Some(problem) = &self.window.constrained {
            let knots = KnotVector::clamped(k, self.window.ends(), &t[k..t.len() - k])?;
            let factor = std::mem::replace(&mut self.factor, BandedQr::new(0, k, 1)?);
            minimum.rss = None;
            let map = ColumnMap::of(&knots, false);
            let system =
                System { knots, map, factor, coverage: Coverage::without_shortage(map.count()) };
            match problem.minimize(&system) {
                Ok(found) => (minimum.coefficients, minimum.rss) = (found.values, Some(found.rss)),
                Err(error @ (Error::OutOfMemory { .. } | Error::Internal(_))) => return Err(error),
                Err(_) => {}
            }
        }
        Ok(Some(minimum))
    }
}
