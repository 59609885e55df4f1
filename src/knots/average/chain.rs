//! A Markov chain over sets of knots, by reversible jumps (Green 1995).
//!
//! A sweep passes from left to right through blocks of a few knots, and in each tries births, deaths
//! and moves. Each of those then needs only the boundary rows that the last one left.

use std::ops::{Range, RangeInclusive};

use super::evidence::{Evidence, Sample};
use super::prior::{GREATEST_POWER, Prior, Walk, odds_of_another};
use crate::error::Result;
use crate::fit::Fit;
use crate::knots::context::SearchContext;
use crate::knots::random::Random;
use crate::knots::rules::copies;
use crate::memory;

/// The knots of a block, and the proposals that a sweep makes for each.
const BLOCK: f64 = 4.0;
const PROPOSALS: f64 = 2.0;

/// The share of the proposals that are births, and that of the deaths. The rest are moves.
const BIRTHS: f64 = 0.3;

/// A move goes up to half its block, or as little as this share of that; a corner among a million
/// points is known about so well.
const SHORTEST_MOVE: f64 = 1e-4;

/// The logarithm of the prior's root runs from so far below that at which a step is the range of y,
/// to so far above that at which it is the error of the mean. The first is found among so many values.
const LEVELS: (f64, f64, u8) = (8.0, 1.0, 16);

/// The sizes of the proposals for that logarithm and for the power, times the root of the number of steps.
const STRIDES: (f64, f64) = (2.0, 1.5);

pub(super) struct Chain<'a> {
    context: &'a SearchContext<'a>,
    evidence: Evidence<'a>,
    /// The logarithm of the present knots' likelihood.
    value: f64,
    /// Their site indices.
    indices: Vec<f64>,
    /// The indices from which the blocks are cut, with both ends. They follow the knots only until
    /// the chain has settled, since the blocks must not depend on its state.
    anchors: Vec<f64>,
    roots: RangeInclusive<f64>,
    random: Random,
    pub samples: Vec<Sample>,
}

impl<'a> Chain<'a> {
    pub fn new(
        context: &'a SearchContext,
        walk: Walk,
        start: &Fit,
        random: Random,
    ) -> Result<Self> {
        let ((a, b), knots) = (context.data.domain(), start.knots());
        let deviation = ((start.state.rss + context.floor) / context.observations as f64
            + f64::MIN_POSITIVE)
            .sqrt();
        let prior = Prior::new(walk, (context.order(), b - a, knots.len()), deviation);
        let top = 0.5 * context.weight.ln() + LEVELS.1;
        let bottom = top.min(deviation.ln()) - LEVELS.0;
        let (mut evidence, mut best) =
            (Evidence::new(context, knots, prior)?, (f64::NEG_INFINITY, prior));
        for share in (0..LEVELS.2).map(|j| (f64::from(j) + 0.5) / f64::from(LEVELS.2)) {
            let prior = prior.with((bottom + share * (top - bottom)).exp(), 0.0);
            evidence.set_prior(prior);
            let value = evidence.value()?;
            best = if value >= best.0 { (value, prior) } else { best };
        }
        evidence.set_prior(best.1);
        let indices = memory::collect(knots.iter().map(|&x| context.sites.index(x)))?;
        let (roots, anchors, samples) = (bottom.exp()..=top.exp(), Vec::new(), Vec::new());
        let mut chain =
            Self { context, evidence, value: best.0, indices, anchors, roots, random, samples };
        chain.anchor()?;
        Ok(chain)
    }

    pub fn intervals(&self) -> usize {
        self.indices.len() + 1
    }

    /// Adds a knot in the middle of each interval, whatever the evidence. The chain then finds its own
    /// way back, which is seldom to the valley that it left.
    pub fn scatter(&mut self) -> Result<()> {
        for j in (0..self.intervals()).rev() {
            if self.has_room() {
                self.propose(
                    j..j,
                    Some(self.anchors[j].midpoint(self.anchors[j + 1])),
                    f64::INFINITY,
                )?;
            }
        }
        self.anchor()
    }

    fn has_room(&self) -> bool {
        self.indices.len()
            < self.context.capacity(self.context.order() - 1).min(self.context.rules.max_knots)
    }

    /// Lets the blocks follow the present knots.
    pub fn anchor(&mut self) -> Result<()> {
        let all = [0.0].into_iter().chain(self.indices.iter().copied());
        self.anchors = memory::collect(all.chain([self.context.sites.extent() as f64]))?;
        Ok(())
    }

    pub fn sweep(&mut self) -> Result<()> {
        let (mut from, last) = (-BLOCK * self.random.share(), self.anchors.len() - 1);
        while from < last as f64 {
            let places = [from, from + BLOCK].map(|place| place.clamp(0.0, last as f64));
            let [start, end] = places.map(|place| {
                let j = (place as usize).min(last - 1);
                self.anchors[j] + (place - j as f64) * (self.anchors[j + 1] - self.anchors[j])
            });
            for _ in 0..(PROPOSALS * (places[1] - places[0]) + self.random.share()) as usize {
                self.step(start, end.max(start))?;
            }
            from += BLOCK;
        }
        self.vary_prior()
    }

    /// One proposal between two site indices.
    fn step(&mut self, start: f64, end: f64) -> Result<()> {
        let (context, m, length) = (self.context, self.indices.len(), end - start);
        let indices = &self.indices;
        let below = |edge: f64| indices.partition_point(|&index| index < edge);
        let (first, inside) = (below(start), below(end) - below(start));
        // The odds of a birth from so many knots in all, and so many in the block.
        let odds = |m: usize, inside: usize| {
            odds_of_another(m) * (length / context.sites.extent() as f64) / (inside + 1) as f64
        };
        let (kind, j) = (self.random.share(), first + self.random.below(inside));
        if kind < BIRTHS {
            let index = start + length * self.random.share();
            if self.has_room() {
                self.propose(below(index)..below(index), Some(index), odds(m, inside))?;
            }
        } else if inside > 0 && kind < 2.0 * BIRTHS {
            self.propose(j..j + 1, None, odds(m - 1, inside - 1).recip())?;
        } else if inside > 0 {
            // Moves within the gap between two sites seldom matter.
            let least = (0.25 / length).clamp(SHORTEST_MOVE, SHORTEST_MOVE.sqrt());
            let stride = 0.5 * length * least.powf(self.random.share().powi(2));
            let index = self.indices[j] + stride * (2.0 * self.random.share() - 1.0);
            let left = self.indices[..j].last().map_or(start, |&other| other.max(start));
            if (left..self.indices.get(j + 1).map_or(end, |&other| other.min(end))).contains(&index)
            {
                self.propose(j..j + 1, Some(index), 1.0)?;
            }
        }
        Ok(())
    }

    /// Puts a knot at `index`, or none, in place of the `old` ones, if Metropolis and Hastings's test
    /// allows. The curve stays continuous.
    fn propose(&mut self, old: Range<usize>, index: Option<f64>, odds: f64) -> Result<()> {
        let new = index.map(|index| self.context.sites.at(index));
        if let Some(x) = new {
            let (knots, (a, b)) = (self.evidence.knots(), self.context.data.domain());
            let (before, after) = (&knots[..old.start], &knots[old.end..]);
            let between = before.last().copied().unwrap_or(a)..=after.first().copied().unwrap_or(b);
            let multiplicity = 1 + copies(before, x) + copies(after, x);
            if !(a < x && x < b && between.contains(&x) && multiplicity < self.context.order()) {
                return Ok(());
            }
        }
        let trial = self.evidence.trial(old.clone(), new.as_slice())?;
        if self.random.share() < odds * (trial.value - self.value).exp() {
            memory::reserve(&mut self.indices, 1)?;
            self.value = trial.value;
            self.evidence.accept(trial)?;
            self.indices.splice(old, index);
        }
        Ok(())
    }

    /// Proposes another size of the steps, and another power.
    fn vary_prior(&mut self) -> Result<()> {
        let (old, spread) =
            (self.evidence.prior(), (self.indices.len() as f64 + 2.0).sqrt().recip());
        let root = old.root * (STRIDES.0 * spread * self.random.normal()).exp();
        // The power is reflected at the ends of its range.
        let power = (old.power + STRIDES.1 * spread * self.random.normal())
            .rem_euclid(2.0 * GREATEST_POWER);
        if self.roots.contains(&root) {
            self.evidence.set_prior(old.with(root, power.min(2.0 * GREATEST_POWER - power)));
            let value = self.evidence.value()?;
            match self.random.share() < root / old.root * (value - self.value).exp() {
                true => self.value = value,
                false => self.evidence.set_prior(old),
            }
        }
        Ok(())
    }

    /// Keeps the curve on the present knots.
    pub fn record(&mut self) -> Result<()> {
        let sample = self.evidence.sample(&mut self.random)?;
        memory::push(&mut self.samples, sample)
    }
}
