//! Where the caller lets knots lie: their multiplicity, their gaps, and those that are pinned.

use std::sync::Arc;

use super::tuning::KEPT_DISTANCE;
use crate::error::{Num, Result};
use crate::memory;
use crate::options::Options;
use crate::spline::KnotVector;

/// The runs of equal knots.
pub(crate) fn clusters(knots: &[f64]) -> impl Iterator<Item = &[f64]> {
    knots.chunk_by(|a, b| a == b)
}

/// A knot of some multiplicity on its way to a new place.
#[derive(Clone, Copy)]
pub(crate) struct Motion {
    pub from: f64,
    pub to: f64,
    pub multiplicity: usize,
    pub fixed: bool,
}

pub(crate) struct Rules {
    /// The most knots that a search brings together.
    pub multiplicity: usize,
    /// The most that may be together, which is more if the caller's own knots are.
    tolerated: usize,
    pub gap: f64,
    pub pinned: Arc<Vec<f64>>,
    pub max_knots: usize,
}

impl Rules {
    /// For a search that starts from these knots, which must obey them.
    pub fn for_moving(options: &Options, domain: (f64, f64), knots: &[f64]) -> Result<Self> {
        let rules = Self::new(options, domain, knots, "the fit's knots")?;
        for pins in clusters(&rules.pinned) {
            ensure!(
                copies(knots, pins[0]) >= pins.len(),
                InvalidKnots,
                "the pinned knot {} is not among the fit's knots; add it first",
                Num(pins[0])
            );
        }
        Ok(rules)
    }

    /// For a search that starts from the pinned knots alone.
    pub fn for_placing(options: &Options, domain: (f64, f64)) -> Result<Self> {
        let pinned = options.search.pinned_knots.as_deref().map_or(&[][..], Vec::as_slice);
        let rules = Self::new(options, domain, pinned, "the pinned knots")?;
        ensure!(
            pinned.len() <= rules.max_knots,
            InvalidArgument,
            "max_knots is {}, but {} knots are pinned",
            rules.max_knots,
            pinned.len()
        );
        Ok(rules)
    }

    fn new(options: &Options, (a, b): (f64, f64), start: &[f64], name: &str) -> Result<Self> {
        let (settings, smoothing, k) = (&options.search, &options.smoothing, options.order);
        let (gap, max_knots) = (settings.min_gap, settings.max_knots.unwrap_or(usize::MAX));
        // The curve stays continuous, and has no break that its penalty would overlook.
        let continuous = if smoothing.has_penalty() { smoothing.derivative } else { 1 };
        let usual = if gap > 0.0 { 1 } else { k.saturating_sub(continuous).max(1) };
        let multiplicity = settings.max_multiplicity.unwrap_or(usual);
        let given = clusters(start).map(<[f64]>::len).max().unwrap_or(0);
        ensure!(
            multiplicity <= k,
            InvalidArgument,
            "max_multiplicity is {multiplicity}, but order {k} allows at most {k}"
        );
        ensure!(
            given <= settings.max_multiplicity.unwrap_or(k),
            InvalidKnots,
            "one of {name} is repeated {given} times, more than the order or max_multiplicity allows"
        );

        let breaks = || [a].into_iter().chain(clusters(start).map(|run| run[0])).chain([b]);
        for (left, right) in breaks().zip(breaks().skip(1)).filter(|_| !start.is_empty()) {
            ensure!(
                left < right && right - left >= gap,
                InvalidKnots,
                "{name} must lie inside the domain and keep the min_gap of {} from each other \
                 and from its ends, but {} is followed by {}",
                Num(gap),
                Num(left),
                Num(right)
            );
        }
        let pinned = settings.pinned_knots.clone().unwrap_or_default();
        Ok(Self { multiplicity, tolerated: multiplicity.max(given), gap, pinned, max_knots })
    }

    /// How many of the knots at x are pinned.
    pub fn pins_at(&self, x: f64) -> usize {
        copies(&self.pinned, x)
    }

    /// Whether one of some ascending knots may move or go.
    pub fn is_free(&self, knots: &[f64], index: usize) -> bool {
        let x = knots[index];
        knots[..index].iter().rev().take_while(|&&other| other == x).count() >= self.pins_at(x)
    }

    /// Whether these may be all the knots between two fixed breaks.
    pub fn admit(&self, (left, right): (f64, f64), knots: &[f64]) -> bool {
        let apart = |a: f64, b: f64| a < b && b - a >= self.gap;
        let mut previous = left;
        for run in clusters(knots) {
            let allowed = run.len() <= self.multiplicity
                || run.len() <= self.tolerated
                    && (self.pinned.is_empty() || self.pins_at(run[0]) > 0);
            if !(allowed && apart(previous, run[0])) {
                return false;
            }
            previous = run[0];
        }
        let inside = self.pinned.partition_point(|&pin| pin <= left)
            ..self.pinned.partition_point(|&pin| pin < right);
        let mut pins = clusters(self.pinned.get(inside).unwrap_or_default());
        (knots.is_empty() || apart(previous, right))
            && pins.all(|pins| copies(knots, pins[0]) >= pins.len())
    }

    /// Whether a knot at x may join all the `knots`, and then at which index.
    pub fn admit_one(&self, knots: &KnotVector, x: f64) -> Option<usize> {
        let index = knots.interior().partition_point(|&knot| knot <= x);
        let allowed = match copies(knots.interior(), x) {
            0 => self.admit(knots.ends(index), &[x]),
            copies => copies < self.tolerated,
        };
        allowed.then_some(index)
    }

    /// The knots after some motions between two walls. Those that meet merge if they may, and
    /// otherwise stop short of each other.
    pub fn resolve(&self, (left, right): (f64, f64), motions: &[Motion]) -> Result<Vec<f64>> {
        let wall = |x| Motion { from: x, to: x, multiplicity: 0, fixed: true };
        let mut moved: Vec<Motion> = memory::with_capacity(motions.len() + 2)?;
        moved.push(wall(left));
        for &motion in motions {
            match moved.last_mut() {
                Some(last) if self.merge(last, &motion) => *last = merged(last, &motion),
                _ => moved.push(motion),
            }
        }
        moved.push(wall(right));

        // Pushing right first favours one knot of a pair, and pushing left first the other.
        let mut other = memory::copy(&moved)?;
        self.push_apart(&mut moved, [true, false]);
        self.push_apart(&mut other, [false, true]);
        moved.iter_mut().zip(&other).for_each(|(a, b)| a.to += 0.5 * (b.to - a.to));
        self.push_apart(&mut moved, [true, false]);
        let mut knots = memory::with_capacity(motions.iter().map(|m| m.multiplicity).sum())?;
        moved.iter().for_each(|m| knots.resize(knots.len() + m.multiplicity, m.to));
        Ok(knots)
    }

    fn merge(&self, a: &Motion, b: &Motion) -> bool {
        b.to - a.to <= 0.5 * self.gap
            && a.multiplicity > 0
            && a.multiplicity + b.multiplicity <= self.multiplicity
            && !(a.fixed && b.fixed)
    }

    fn push_apart(&self, motions: &mut [Motion], directions: [bool; 2]) {
        let pairs = motions.len() - 1;
        for rightwards in directions {
            for step in 0..pairs {
                let i = if rightwards { step } else { pairs - 1 - step };
                let (a, b) = (motions[i], motions[i + 1]);
                let distance = self.gap.max(KEPT_DISTANCE * (b.from - a.from));
                if b.to - a.to >= distance && a.to < b.to {
                    continue;
                }
                match rightwards {
                    true if !b.fixed => motions[i + 1].to = (a.to + distance).next_up(),
                    false if !a.fixed => motions[i].to = (b.to - distance).next_down(),
                    _ => {}
                }
            }
        }
    }
}

/// Two knots as one, at their centre unless one is fixed.
fn merged(a: &Motion, b: &Motion) -> Motion {
    let multiplicity = a.multiplicity + b.multiplicity;
    let share = b.multiplicity as f64 / multiplicity as f64;
    let (from, to) = match (a.fixed, b.fixed) {
        (true, _) => (a.from, a.to),
        (_, true) => (b.from, b.to),
        _ => (a.from + share * (b.from - a.from), a.to + share * (b.to - a.to)),
    };
    Motion { from, to, multiplicity, fixed: a.fixed || b.fixed }
}

/// How often ascending knots hold x.
pub(crate) fn copies(knots: &[f64], x: f64) -> usize {
    knots[knots.partition_point(|&knot| knot < x)..].iter().take_while(|&&knot| knot == x).count()
}
