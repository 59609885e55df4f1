//! The objectives of the L1 and L∞ fits.
//!
//! Each residual e is held between −t and t by two slacks, t − e and t + e. In the L1 norm
//! every point has its own t, which is eliminated on the spot, and their sum is minimised. In
//! the L∞ norm they share one, which is one more unknown after the others. For a quantile q the two
//! slacks cost 1 − q and q instead of a half each.

use super::part::{Aim, Objective, Part, Steps};
use crate::error::Result;
use crate::linalg::{BorderedQr, TallQr, absolute_sum, add_multiple, dot, largest};
use crate::memory;
use crate::spline::MAX_ORDER;

/// The most rows that are reduced to a triangle at once; they stay in the first-level cache.
const RUN_LENGTH: usize = 512;

/// The least first slack, beside rows of size 1, for data that the start fits exactly.
const LEAST_SLACK: f64 = 1e-9;

/// The rows of a banded matrix, in runs that share their columns.
pub struct Observations {
    width: usize,
    rows: Vec<f64>,
    /// The first column and the number of rows of each run.
    runs: Vec<(usize, usize)>,
}

impl Observations {
    pub fn with_capacity(width: usize, count: usize) -> Result<Self> {
        Ok(Self { width, rows: memory::with_capacity(count.saturating_mul(width))?, runs: vec![] })
    }

    /// Appends one of the rows for which there is room.
    pub fn push(&mut self, first: usize, row: &[f64]) -> Result<()> {
        self.rows.extend_from_slice(row);
        match self.runs.last_mut() {
            Some((column, length)) if *column == first && *length < RUN_LENGTH => *length += 1,
            _ => memory::push(&mut self.runs, (first, 1))?,
        }
        Ok(())
    }

    /// Each run's first column, its rows, and their indices.
    fn runs(&self) -> impl Iterator<Item = (usize, &[f64], std::ops::Range<usize>)> {
        self.runs.iter().scan(0, |end, &(first, length)| {
            let start = std::mem::replace(end, *end + length);
            Some((first, &self.rows[start * self.width..*end * self.width], start..*end))
        })
    }

    /// The product with x.
    pub fn times<'a>(&'a self, x: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        self.runs().flat_map(move |(first, rows, _)| {
            rows.chunks_exact(self.width).map(move |row| dot(row, &x[first..]))
        })
    }
}

/// A point's two slacks and their multipliers.
#[derive(Clone, Copy)]
struct Pair {
    s: [f64; 2],
    y: [f64; 2],
    ds: [f64; 2],
    /// Between `add_force` and `follow`, y + dy if the slacks did not move.
    dy: [f64; 2],
}

impl Pair {
    /// y/s: how fast each multiplier falls as its slack grows.
    #[inline(always)]
    fn stiffness(&self) -> [f64; 2] {
        [self.y[0] / self.s[0], self.y[1] / self.s[1]]
    }
}

/// The sum or the largest of |e − A·x|.
pub struct Deviations<'a> {
    observations: &'a Observations,
    minimax: bool,
    quantile: f64,
    pairs: Vec<Pair>,
    /// The objective's change when every unknown changes by 1.
    sensitivity: f64,
    stack: TallQr,
}

impl<'a> Deviations<'a> {
    /// The objective for residuals `e` at x = 0, from where x must move about as far as `reach`.
    pub fn new(
        observations: &'a Observations,
        e: &[f64],
        reach: f64,
        (minimax, quantile): (bool, f64),
    ) -> Result<Self> {
        let count = e.len() as f64;
        let mean_row = absolute_sum(&observations.rows) / count;
        let room = (reach + LEAST_SLACK) * mean_row;
        let (shared, mean) = (2.0 * largest(e) + room, absolute_sum(e) / count);
        let pairs = memory::collect(e.iter().map(|e| {
            let (t, y) = if minimax { (shared, 1.0 / count) } else { (e.abs() + mean + room, 1.0) };
            Pair {
                s: [t - e, t + e],
                y: [y * (1.0 - quantile), y * quantile],
                ds: [0.0; 2],
                dy: [0.0; 2],
            }
        }))?;
        let sensitivity = if minimax { mean_row } else { mean_row * count };
        Ok(Self { observations, minimax, quantile, pairs, sensitivity, stack: TallQr::default() })
    }

    #[inline(always)]
    fn linearize_rows(&mut self, k: usize, factor: &mut BorderedQr) -> Result<()> {
        let mut triangle = memory::zeros(k * (k + 1))?;
        let weighted = &mut [0.0; MAX_ORDER + 1][..=k];
        for (first, rows, run) in self.observations.runs() {
            self.stack.reset(k + 1, run.len())?;
            let mut rss = 0.0;
            for (row, pair) in rows.chunks_exact(k).zip(&self.pairs[run]) {
                let ([s0, s1], [y0, y1]) = (pair.s, pair.y);
                let cross = y0 * s1 + y1 * s0;
                // The stiffness that is left when t is free to follow.
                let series = 4.0 * y0 * y1 / cross;
                let weight = if self.minimax { cross / (s0 * s1) } else { series }.sqrt();
                weighted.iter_mut().zip(row).for_each(|(to, entry)| *to = weight * entry);
                if self.minimax {
                    weighted[k] = weight * (y0 * s1 - y1 * s0) / cross;
                    rss += series;
                }
                self.stack.push(weighted);
            }
            rss += self.stack.factor(&mut triangle);
            for row in triangle.chunks_exact(k + 1) {
                factor.add(first, &row[..k], row[k], 1.0)?;
            }
            factor.add(first, &[], rss.sqrt(), 1.0)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn add_force_of_rows(&mut self, k: usize, aim: Aim, force: &mut [f64]) {
        let mut on_bound = -1.0;
        for (first, rows, run) in self.observations.runs() {
            let (sum, mut total) = (&mut [0.0; MAX_ORDER][..k], 0.0);
            for (row, pair) in rows.chunks_exact(k).zip(&mut self.pairs[run]) {
                let Pair { s, y, ds, dy } = *pair;
                let v = [0, 1].map(|i| (aim.mu - aim.curvature * ds[i] * dy[i]) / s[i]);
                let mut pull = v[0] - v[1];
                if !self.minimax {
                    let (d0, d1) = (y[0] * s[1], y[1] * s[0]);
                    pull = (d1 * (2.0 * v[0] - 1.0) - d0 * (2.0 * v[1] - 1.0)) / (d0 + d1)
                        + (2.0 * self.quantile - 1.0);
                }
                add_multiple(sum, pull, row);
                total += v[0] + v[1];
                pair.dy = v;
            }
            add_multiple(&mut force[first..], 1.0, sum);
            on_bound += total;
        }
        if let (true, Some(last)) = (self.minimax, force.last_mut()) {
            *last += on_bound;
        }
    }

    #[inline(always)]
    fn follow_rows(&mut self, k: usize, direction: &[f64], mut limits: Steps) -> Steps {
        let dt = direction[direction.len() - 1];
        for (first, rows, run) in self.observations.runs() {
            let direction = &direction[first..first + k];
            for (row, pair) in rows.chunks_exact(k).zip(&mut self.pairs[run]) {
                let (change, d, v) = (dot(row, direction), pair.stiffness(), pair.dy);
                pair.ds = if self.minimax {
                    [dt + change, dt - change]
                } else {
                    let (excess, total) = (v[0] + v[1] - 1.0, d[0] + d[1]);
                    [d[1], -d[0]].map(|d| (excess + 2.0 * d * change) / total)
                };
                pair.dy = [0, 1].map(|i| v[i] - pair.y[i] - d[i] * pair.ds[i]);
                for i in 0..2 {
                    if pair.s[i] + limits.primal * pair.ds[i] < 0.0 {
                        limits.primal = -pair.s[i] / pair.ds[i];
                    }
                    if pair.y[i] + limits.dual * pair.dy[i] < 0.0 {
                        limits.dual = -pair.y[i] / pair.dy[i];
                    }
                }
            }
        }
        limits
    }
}

impl Objective for Deviations<'_> {
    fn width(&self) -> usize {
        self.observations.width
    }

    fn is_linear(&self) -> bool {
        true
    }

    fn has_bound(&self) -> bool {
        self.minimax
    }

    fn first_gap(&self) -> f64 {
        self.gap(Steps::NONE)
    }

    fn value(&self) -> (f64, f64) {
        let bounded = if self.minimax { &self.pairs[..1] } else { &self.pairs };
        let value =
            bounded.iter().map(|pair| dot(&[1.0 - self.quantile, self.quantile], &pair.s)).sum();
        (value, f64::EPSILON * self.sensitivity)
    }
}

impl Part for Deviations<'_> {
    fn pairs(&self) -> usize {
        2 * self.pairs.len()
    }

    fn linearize(&mut self, factor: &mut BorderedQr) -> Result<()> {
        unrolled!(self.width(), k => self.linearize_rows(k, factor))
    }

    fn add_force(&mut self, aim: Aim, force: &mut [f64]) {
        unrolled!(self.width(), k => self.add_force_of_rows(k, aim, force))
    }

    fn follow(&mut self, direction: &[f64], limits: Steps) -> Steps {
        unrolled!(self.width(), k => self.follow_rows(k, direction, limits))
    }

    fn gap(&self, steps: Steps) -> f64 {
        let product = |pair: &Pair, i: usize| {
            (pair.s[i] + steps.primal * pair.ds[i]) * (pair.y[i] + steps.dual * pair.dy[i])
        };
        self.pairs.iter().map(|pair| product(pair, 0) + product(pair, 1)).sum()
    }

    fn advance(&mut self, steps: Steps) {
        for pair in &mut self.pairs {
            add_multiple(&mut pair.s, steps.primal, &pair.ds);
            add_multiple(&mut pair.y, steps.dual, &pair.dy);
        }
    }
}
