//! The knots of a grid under constraints or smoothing, by a pattern search (Hooke and Jeeves 1961).
//!
//! The loss then does not split into that of the lines, so each trial is a whole fit. Every knot
//! tries a step each way, and the steps are halved when they gain little.

use super::progress::GridMonitor;
use crate::error::{Result, if_possible};
use crate::knots::Rules;
use crate::memory;
use crate::options::{Options, Smoothing, Undetermined};
use crate::surface::grid::{CheckedGrid, GridAxis};
use crate::surface::tensor::{Knots, Surface};

/// The steps, as shares of the way to a neighbour. The last changes a loss by about 10⁻⁴.
const SHARES: [f64; 6] = [0.5, 0.25, 0.125, 0.0625, 0.03125, 0.015625];

/// A pass over the knots is repeated if it gains this share of the loss.
const LEAST_GAIN: f64 = 1e-3;

/// The operations on bands that effort 1 pays for: a few seconds.
const WORK: f64 = 2e9;

/// What a fit costs beside its band, in the same units: so much, and so much for each node.
const OVERHEAD: (f64, f64) = (2e5, 10.0);

pub(crate) struct PatternSearch<'a> {
    grid: &'a CheckedGrid<'a>,
    options: &'a Options,
    /// For each axis, unless all its knots stand still.
    rules: &'a [Option<Rules>],
    monitor: &'a GridMonitor,
    work_left: f64,
}

/// Knots for each axis, and their scaled loss.
struct Trial {
    knots: Vec<Vec<f64>>,
    loss: f64,
}

impl<'a> PatternSearch<'a> {
    pub fn new(
        grid: &'a CheckedGrid,
        options: &'a Options,
        rules: &'a [Option<Rules>],
        monitor: &'a GridMonitor,
    ) -> Self {
        Self {
            grid,
            options,
            rules,
            monitor,
            work_left: WORK * options.search.effort.unwrap_or(1.0),
        }
    }

    /// The surface on the best knots near the better of two starts. A rule for the amount of
    /// smoothing chooses it before the search, and again at the end.
    pub fn run(mut self, [first, second]: [Vec<Vec<f64>>; 2]) -> Result<Surface> {
        let surface = self
            .fit(&first, self.options)
            .or_else(|error| self.fit(&second, self.options).map_err(|_| error))?;
        let mut held = self.options.clone();
        if held.smoothing.has_penalty() {
            held.smoothing.rule = Smoothing::Amount(surface.smoothing_amount()?);
        }
        let starts = [self.judge(first, &held)?, self.judge(second, &held)?];
        let Some(mut best) = starts.into_iter().flatten().min_by(|a, b| a.loss.total_cmp(&b.loss))
        else {
            return Ok(surface);
        };
        for share in SHARES {
            while self.pass(&mut best, share, &held)? {}
        }
        Ok(if_possible(self.fit(&best.knots, self.options))?.unwrap_or(surface))
    }

    /// Lets each knot try its steps, and says whether that gained enough to do it again.
    fn pass(&mut self, best: &mut Trial, share: f64, held: &Options) -> Result<bool> {
        let before = best.loss;
        for (axis, rules) in self.rules.iter().enumerate() {
            let Some(rules) = rules else { continue };
            let (domain, mut start) = (self.grid.axes[axis].1.domain(), 0);
            while let Some(&x) = best.knots[axis].get(start) {
                let own = &best.knots[axis];
                let end = own.partition_point(|&knot| knot <= x);
                let neighbours = [
                    own[..start].last().copied().unwrap_or(domain.0),
                    own.get(end).copied().unwrap_or(domain.1),
                ];
                // A multiple knot moves as one, or sends off its outermost.
                let parts =
                    [(start..end, 0), (start..end, 1), (start..start + 1, 0), (end - 1..end, 1)];
                for (run, side) in parts.into_iter().take(2 * (end - start).min(2)) {
                    let mut knots =
                        memory::try_collect(best.knots.iter().map(|knots| memory::copy(knots)))?;
                    knots[axis][run].fill(x + share * (neighbours[side] - x));
                    if self.work_left > 0.0
                        && rules.admit(domain, &knots[axis])
                        && self.monitor.step().is_continue()
                        && self.stays_determined(&knots, axis)?
                        && let Some(trial) =
                            self.judge(knots, held)?.filter(|trial| trial.loss < best.loss)
                    {
                        *best = trial;
                        break;
                    }
                }
                start = end;
            }
        }
        Ok(before - best.loss > LEAST_GAIN * before)
    }

    fn stays_determined(&self, knots: &[Vec<f64>], axis: usize) -> Result<bool> {
        let (options, points) = &self.grid.axes[axis];
        let knots = Knots::Interior(&knots[axis]).vector(options.order, points.domain());
        Ok(if_possible(knots.and_then(|knots| GridAxis::new(points, knots, Undetermined::Error)))?
            .is_some())
    }

    fn judge(&mut self, knots: Vec<Vec<f64>>, held: &Options) -> Result<Option<Trial>> {
        let lengths = knots
            .iter()
            .zip(&self.grid.axes)
            .map(|(knots, (options, _))| (knots.len() + options.order) as f64);
        let (columns, longest) = (lengths.clone().product::<f64>(), lengths.fold(0.0, f64::max));
        let width = self.grid.axes[0].0.order as f64 * columns / longest;
        let nodes: f64 = self.grid.axes.iter().map(|(_, points)| points.len() as f64).product();
        self.work_left -= OVERHEAD.0 + OVERHEAD.1 * nodes + columns * width * width;
        let Some(surface) = if_possible(self.fit(&knots, held))? else { return Ok(None) };
        let report = surface.report()?;
        Ok(Some(Trial { knots, loss: report.rss + report.penalty }))
    }

    fn fit(&self, knots: &[Vec<f64>], options: &Options) -> Result<Surface> {
        self.grid.least_squares(
            &memory::collect(knots.iter().map(|knots| Knots::Interior(knots)))?,
            options,
        )
    }
}
