//! The likelihood of a set of knots, with the coefficients and the variance integrated out.
//!
//! The rows P of the prior join those of the data. If R is the factor of both and S their rss, the
//! likelihood of n observations is det P/det R·S^(−(n − 2)/2), if the level of the curve and the
//! deviation of the noise are uniform. Both determinants are products over the intervals, so a
//! change of a few knots is judged in their window alone.

use std::ops::Range;

use super::prior::Prior;
use crate::data::{Rows, SIDES, Summarizer, Summary};
use crate::error::Result;
use crate::fit::{Boundaries, ColumnMap, FactorCache, FreeRange, PendingChange};
use crate::knots::context::SearchContext;
use crate::knots::random::Random;
use crate::linalg::{BandedQr, products};
use crate::memory;
use crate::spline::{KnotVector, Side};

/// A set of knots under a prior.
pub(super) struct Evidence<'a> {
    context: &'a SearchContext<'a>,
    cache: FactorCache,
    prior: Prior,
    /// From the left and from the right, as far as they are known, with the logarithm of the
    /// determinants behind each.
    boundaries: [(Boundaries, Vec<f64>); 2],
    factor: BandedQr,
    rows: Rows<Vec<f64>>,
    summarizer: Summarizer,
}

/// Other knots, and the logarithm of their likelihood.
pub(super) struct Trial {
    pub value: f64,
    range: FreeRange,
    change: PendingChange,
}

/// The curve on one set of knots: its mean, and one drawn at random. The coefficients are scaled.
pub(super) struct Sample {
    pub knots: KnotVector,
    pub mean: Vec<f64>,
    pub drawn: Vec<f64>,
}

/// The logarithm of a product of many factors, at the cost of few logarithms.
struct LogProduct {
    logarithm: f64,
    rest: f64,
}

impl LogProduct {
    fn times(&mut self, factor: f64) {
        self.rest *= factor.abs();
        if !(1e-60..1e60).contains(&self.rest) {
            *self = Self { logarithm: self.value(), rest: 1.0 };
        }
    }

    fn value(&self) -> f64 {
        self.logarithm + self.rest.ln()
    }
}

impl<'a> Evidence<'a> {
    pub fn new(context: &'a SearchContext, knots: &[f64], prior: Prior) -> Result<Self> {
        let k = context.order();
        let from = |side| -> Result<_> {
            Ok((Boundaries::new(side, Boundaries::none(k)?)?, memory::zeros(1)?))
        };
        Ok(Self {
            context,
            cache: context.cache(knots, None)?,
            prior,
            boundaries: [from(Side::Left)?, from(Side::Right)?],
            factor: BandedQr::new(0, k, SIDES)?,
            rows: Rows::new(k, memory::zeros(2 * k * (k + SIDES))?),
            summarizer: Summarizer::new(k)?,
        })
    }

    pub fn knots(&self) -> &[f64] {
        self.cache.knots().interior()
    }

    pub fn prior(&self) -> Prior {
        self.prior
    }

    pub fn set_prior(&mut self, prior: Prior) {
        self.prior = prior;
        self.forget([0, 0]);
    }

    /// The logarithm of the present knots' likelihood.
    pub fn value(&mut self) -> Result<f64> {
        Ok(self.whole()?.value)
    }

    fn forget(&mut self, kept: [usize; 2]) {
        for ((boundaries, logarithms), count) in self.boundaries.iter_mut().zip(kept) {
            boundaries.truncate(count);
            logarithms.truncate(count + 1);
        }
    }

    /// Tries `new` knots in place of `old`.
    pub fn trial(&mut self, old: Range<usize>, new: &[f64]) -> Result<Trial> {
        let intervals = match self.context.model.periodic {
            true => 0..self.cache.knots().intervals(),
            false => self.cache.window(&old),
        };
        self.trial_in(intervals, old, new)
    }

    /// The present knots, with the factor of the whole domain left in place.
    fn whole(&mut self) -> Result<Trial> {
        self.trial_in(0..self.cache.knots().intervals(), 0..0, &[])
    }

    pub fn accept(&mut self, Trial { range, change, .. }: Trial) -> Result<()> {
        self.forget([range.intervals.start, self.cache.knots().intervals() - range.intervals.end]);
        self.cache.apply(range, change)
    }

    fn trial_in(
        &mut self,
        intervals: Range<usize>,
        old: Range<usize>,
        new: &[f64],
    ) -> Result<Trial> {
        let (context, k) = (self.context, self.context.order());
        let passed = [intervals.start, self.cache.knots().intervals() - intervals.end];
        self.reach(passed)?;
        let range = FreeRange {
            knots: old,
            intervals,
            boundaries: Default::default(),
            outer_rss: 0.0,
            served: [0; 2],
        };
        let mut change =
            self.cache.change(context.data, &range, new, None, &mut self.summarizer)?;
        let [left, right] = [0, 1].map(|side| self.boundaries[side].0.after(passed[side]));
        let (mut rss, count) = (left.1 + right.1, change.t.len() + 1 - 2 * k);
        let logarithm = self.boundaries[0].1[passed[0]] + self.boundaries[1].1[passed[1]];
        let (mut product, map) = (
            LogProduct { logarithm, rest: 1.0 },
            ColumnMap::new(k, count + k - 1, context.model.periodic),
        );
        let mut add = |factor: &mut BandedQr, t: &[f64], i: usize, summary: &Summary| {
            let ends =
                [passed[0] + i == 0, passed[1] + count == i + 1].map(|end| end && !map.periodic);
            let (rows, determinant) =
                rows_of(&self.prior, &t[i..i + 2 * k], ends, summary, &mut self.rows);
            map.add_rows(factor, i, rows.entries());
            product.times(determinant);
            rss += summary.rss();
        };
        let summaries = self.cache.summaries_after(&range, &change);
        if map.periodic {
            let (summaries, ring) = (
                memory::collect(summaries)?,
                KnotVector::trusted(k, memory::copy(&change.t)?).periodic()?,
            );
            self.factor = map.empty_factor()?;
            map.banded_order(count)
                .for_each(|i| add(&mut self.factor, ring.all(), i, summaries[i]));
            // A ring has one step more than it has freedom, and so many spanning trees.
            product.times((count as f64).sqrt() / self.prior.root);
            change.t.copy_from_slice(ring.all());
        } else {
            self.factor.reset(map.count())?;
            self.factor.add_rows(0, left.0);
            summaries
                .enumerate()
                .for_each(|(i, summary)| add(&mut self.factor, &change.t, i, summary));
            self.factor.add_rows(count - 1, right.0);
        }
        (0..map.count()).for_each(|j| product.times(self.factor.row(j)[0].recip()));
        self.factor.add_rss(0, rss + context.floor + f64::MIN_POSITIVE);
        let value =
            product.value() - 0.5 * (context.observations as f64 - 2.0) * self.factor.rss(0).ln();
        Ok(Trial {
            value: if value.is_finite() { value } else { f64::NEG_INFINITY },
            range,
            change,
        })
    }

    /// Makes the boundaries known after so many intervals from each side.
    fn reach(&mut self, passed: [usize; 2]) -> Result<()> {
        let last = self.cache.knots().intervals() - 1;
        for (side, (boundaries, logarithms)) in self.boundaries.iter_mut().enumerate() {
            for done in boundaries.passed()..passed[side] {
                let i = [done, last - done][side];
                let (t, summary) = (self.cache.knots().around(i), &self.cache.summaries()[i]);
                let (rows, determinant) =
                    rows_of(&self.prior, t, [i == 0, i == last], summary, &mut self.rows);
                boundaries.pass_rows(rows, summary.rss(), &mut self.factor)?;
                let logarithm = logarithms[done] + (determinant / self.factor.row(0)[0]).abs().ln();
                memory::push(logarithms, logarithm)?;
            }
        }
        Ok(())
    }

    /// The curve on the present knots.
    pub fn sample(&mut self, random: &mut Random) -> Result<Sample> {
        let knots = KnotVector::trusted(self.context.order(), self.whole()?.change.t);
        let (map, mean) =
            (ColumnMap::of(&knots, self.context.model.periodic), self.factor.solve(0)?);
        // The mean of the variance's own distribution, where it has one.
        let variance = self.factor.rss(0) / (self.context.observations as f64 - 4.0).max(1.0);
        let mut drawn = memory::collect(
            products::times(&self.factor, &mean).map(|z| z + variance.sqrt() * random.normal()),
        )?;
        self.factor.back_substitute(&mut drawn);
        Ok(Sample { knots, mean: map.coefficients(mean)?, drawn: map.coefficients(drawn)? })
    }
}

/// The rows of the data and the prior on one interval, and the prior's factor in the determinant.
fn rows_of<'b>(
    prior: &Prior,
    t: &[f64],
    ends: [bool; 2],
    summary: &Summary,
    buffer: &'b mut Rows<Vec<f64>>,
) -> (Rows<&'b mut [f64]>, f64) {
    let used = summary.design_rows(t, buffer).entries().len();
    let (count, determinant) = prior.rows(t, ends, &mut buffer.entries_mut()[used..]);
    (buffer.first(summary.rank() + count, t.len() / 2), determinant)
}

#[cfg(test)]
mod tests {
    use knotfit_test_support::linspace;

    use super::*;
    use crate::knots::average::prior::Walk;
    use crate::knots::rules::Rules;
    use crate::{Fit, Options};

    const KNOTS: [f64; 9] = [0.1, 0.2, 0.2, 0.35, 0.5, 0.51, 0.7, 0.8, 0.97];

    fn priors(k: usize) -> [Prior; 3] {
        [Walk::Levels, Walk::Natural, Walk::Slopes]
            .map(|walk| Prior::new(walk, (k, 1.0, 9), 0.1).with(0.3, 1.2))
    }

    #[test]
    fn a_window_judges_knots_as_the_whole_domain_does() {
        let x = linspace(0.0, 1.0, 60);
        let y: Vec<f64> = x.iter().map(|x| (40.0 * x * x).sin()).collect();
        for (k, prior) in (4..=6).flat_map(|k| priors(k).map(|prior| (k, prior))) {
            let options = Options::new().set_order(k).unwrap().clone();
            let (data, rules) = (
                Fit::dataset(&x, &y, None, &options).unwrap(),
                Rules::for_placing(&options, (0.0, 1.0)).unwrap(),
            );
            let context = SearchContext::new(&data, &options, &rules).unwrap();
            let mut evidence = Evidence::new(&context, &KNOTS, prior).unwrap();
            for (old, new) in
                [(4..5, &[0.4][..]), (0..0, &[0.05]), (9..10, &[]), (5..6, &[]), (8..8, &[0.9])]
            {
                let trial = evidence.trial(old, new).unwrap();
                let value = trial.value;
                evidence.accept(trial).unwrap();
                let fresh =
                    Evidence::new(&context, evidence.knots(), prior).unwrap().value().unwrap();
                assert!((value - fresh).abs() < 1e-9, "{value} {fresh}");
            }
        }
    }

    /// The walks leave the level free, so their determinant is that with one coefficient held.
    #[test]
    fn the_factors_of_a_prior_make_its_determinant() {
        for (k, count) in [(4, 0), (4, 9), (6, 1), (6, 9)] {
            let knots = KnotVector::clamped(k, (0.0, 1.0), &KNOTS[..count]).unwrap();
            for prior in priors(k) {
                let (mut factor, mut product) =
                    (BandedQr::new(knots.dimension(), k, 1).unwrap(), 1.0);
                factor.add_rows(0, &[&[1.0], &vec![0.0; k][..]].concat());
                for i in 0..=count {
                    let mut rows = vec![0.0; k * (k + 1)];
                    product *= prior.rows(knots.around(i), [i == 0, i == count], &mut rows).1;
                    factor.add_rows(i, &rows);
                }
                let pivots: f64 = (0..knots.dimension()).map(|j| factor.row(j)[0]).product();
                assert!((pivots.abs() / product - 1.0).abs() < 1e-9);
            }
        }
    }
}
