//! The axes of a grid take turns to improve their knots.
//!
//! The searches for curves propose knots from mixtures of an axis's profiles;
//! each proposal is then improved, and judged, on all the profiles together. Under
//! constraints or smoothing, the result is the start of a [`PatternSearch`].

use std::sync::Arc;

use super::pattern::PatternSearch;
use super::profiles::{FINAL, Profiles, TRIAL};
use super::progress::GridMonitor;
use crate::data::Points;
use crate::error::{Error, Result, same_length};
use crate::fit::Fit;
use crate::knots::Rules;
use crate::memory;
use crate::options::{Options, Setting, Undetermined};
use crate::spline::KnotVector;
use crate::surface::grid::{CheckedGrid, Grid, GridAxis, Units};
use crate::surface::solve::system;
use crate::surface::tensor::{Knots, Surface, on_axis};

/// The settings of the searches for curves that make sense for every axis at once.
const OF_SEARCHES: &[Setting] = &[
    Setting::Weighting,
    Setting::Effort,
    Setting::MaxMultiplicity,
    Setting::AxisPinnedKnots,
    Setting::Progress,
];

/// The mixtures on which a search is run: every choice of signs for the first three profiles.
const MIXTURES: usize = 4;

/// Before the other axes have their knots, they get this many times as many even ones. So a
/// feature is seen even if few even knots would blur it.
const GENEROSITY: usize = 4;

/// The turns that each axis gets at most, and the share of the rss that is worth another.
const MOST_ROUNDS: usize = 8;
const LEAST_GAIN: f64 = 1e-3;

/// A search on a curve that has as many knots as are wanted.
type CurveSearch = fn(&mut Fit) -> Result<()>;

impl Surface {
    /// As [`Surface::lsq_grid`], with `counts` interior knots along the axes, in the best places
    /// that can be found for the same smoothing and constraints.
    pub fn place_knots(grid: &Grid, counts: &[usize], options: &Options) -> Result<Self> {
        same_length("counts", counts.len(), "x", grid.x.len())?;
        let placement = Placement::new(grid, None, options)?;
        let even = |count: &dyn Fn(usize, usize) -> usize| {
            memory::try_collect(placement.grid.axes.iter().enumerate().map(
                |(axis, (options, points))| {
                    let (wanted, pins) = (counts[axis], placement.pins(axis));
                    on_axis(axis, || {
                        ensure!(
                            wanted >= pins.len(),
                            InvalidArgument,
                            "n_knots is {wanted}, but {} knots are pinned",
                            pins.len()
                        );
                        if wanted == pins.len() && wanted > 0 {
                            return memory::copy(pins);
                        }
                        Ok(with_pins(
                            even_knots(points, options.order, |most| count(wanted, most))?,
                            pins,
                        ))
                    })
                },
            ))
        };
        let start = even(&|count, _| count)?;
        let generous = even(&|count, most| most.min(GENEROSITY * (count + 2)))?;
        let even_rss = placement.rss(&start)?;
        placement.show(even_rss);
        let place: CurveSearch = |fit| fit.place_knots(fit.knots().len());
        let placed =
            (0..counts.len()).map(|a| placement.improve(a, &start[a], &generous, Some(place)));
        let placed = memory::try_collect(placed)?;
        let better = if placement.rss(&placed)? < even_rss { &placed } else { &start };
        placement.finish(placement.alternate(better, place)?, start)
    }

    /// As [`Surface::lsq_grid`], after the interior `knots` have moved to a nearby optimum. What
    /// the fit minimises never rises.
    pub fn refine_knots(grid: &Grid, knots: &[&[f64]], options: &Options) -> Result<Self> {
        let given = memory::collect(knots.iter().map(|knots| Knots::Interior(knots)))?;
        let placement = Placement::new(grid, Some(&given), options)?;
        let start = memory::try_collect(knots.iter().map(|knots| memory::copy(knots)))?;
        let axes = placement.axes(&start)?;
        let sorted =
            memory::try_collect(axes.iter().map(|axis| memory::copy(axis.knots.interior())))?;
        placement.finish(placement.alternate(&sorted, Fit::refine_knots)?, sorted)
    }
}

/// `count(most)` knots that share out the distinct points evenly, where `most` is the number
/// that they can determine.
fn even_knots(points: &Points, order: usize, count: impl Fn(usize) -> usize) -> Result<Vec<f64>> {
    let counted = (0..points.len()).filter(|&i| points.scaled_weight(i) > 0.0);
    let mut x = memory::collect(counted.map(|i| points.x()[i]))?;
    x.dedup();
    let count = count(x.len().saturating_sub(order));
    ensure!(
        count.saturating_add(order) <= x.len(),
        Undetermined,
        "{count} knots of order {order} need {} distinct points, got {}; ask for fewer",
        count.saturating_add(order),
        x.len()
    );
    memory::collect((0..count).map(|j| {
        let place =
            (j as f64 + 0.5 * order as f64) * (x.len() - 1) as f64 / (count + order - 1) as f64;
        let i = place as usize;
        x[i] + place.fract() * (x[i + 1] - x[i])
    }))
}

/// The knots, with each pin in place of the nearest.
fn with_pins(mut knots: Vec<f64>, pins: &[f64]) -> Vec<f64> {
    for pin in pins {
        let distance = |&j: &usize| (knots[j] - pin).abs().to_bits();
        (0..knots.len()).min_by_key(distance).map(|nearest| knots.remove(nearest));
    }
    knots.extend_from_slice(pins);
    knots.sort_unstable_by(f64::total_cmp);
    knots
}

struct Placement<'a> {
    given: &'a Grid<'a>,
    grid: CheckedGrid<'a>,
    options: &'a Options,
    monitor: Arc<GridMonitor>,
}

impl<'a> Placement<'a> {
    fn new(given: &'a Grid, knots: Option<&[Knots]>, options: &'a Options) -> Result<Self> {
        options.allow_only(
            "a knot search on a grid",
            &[system::OF_AXES, system::OF_FITS, OF_SEARCHES],
        )?;
        Ok(Self {
            given,
            grid: CheckedGrid::new(given, knots, options)?,
            options,
            monitor: GridMonitor::new(options),
        })
    }

    fn pins(&self, axis: usize) -> &[f64] {
        self.options.surface.pinned_knots[axis].as_deref().map_or(&[], Vec::as_slice)
    }

    /// Those of a search for a curve along an axis.
    fn options_along(&self, axis: usize) -> Options {
        let mut options =
            Options { search: self.options.search.clone(), ..self.grid.axes[axis].0.clone() };
        options.search.pinned_knots = self.options.surface.pinned_knots[axis].clone();
        options
    }

    /// The problems of the axes, if the grid determines each. Pinned knots may leave a gap.
    fn axes(&self, knots: &[Vec<f64>]) -> Result<Vec<GridAxis>> {
        let clamped = |a: usize, order, points: &Points| {
            KnotVector::clamped(order, points.domain(), &knots[a])
        };
        let has_pins = (0..knots.len()).any(|axis| !self.pins(axis).is_empty());
        self.grid
            .on_knots(if has_pins { Undetermined::Smoothest } else { Undetermined::Error }, clamped)
    }

    /// In scaled units.
    fn rss(&self, knots: &[Vec<f64>]) -> Result<f64> {
        Ok(self.grid.reduce(&self.axes(knots)?, None, false)?.1)
    }

    fn show(&self, rss: f64) {
        self.monitor.show(self.grid.scale.restore_rss(rss).unwrap_or(f64::MAX));
    }

    /// Gives the axes turns until they stop gaining, the first with a search.
    fn alternate(&self, start: &[Vec<f64>], search: CurveSearch) -> Result<Vec<Vec<f64>>> {
        let mut knots = memory::try_collect(start.iter().map(|knots| memory::copy(knots)))?;
        let mut rss = self.rss(&knots)?;
        for round in 0..MOST_ROUNDS {
            let before = rss;
            for axis in 0..knots.len() {
                self.show(rss);
                let new =
                    self.improve(axis, &knots[axis], &knots, (round == 0).then_some(search))?;
                let old = std::mem::replace(&mut knots[axis], new);
                match self.rss(&knots)? {
                    lower if lower < rss => rss = lower,
                    _ => knots[axis] = old,
                }
            }
            if before - rss <= LEAST_GAIN * before {
                break;
            }
        }
        Ok(knots)
    }

    /// The caller's surface, given the best knots for `plain` least squares and those of the `start`.
    fn finish(&self, plain: Vec<Vec<f64>>, start: Vec<Vec<f64>>) -> Result<Surface> {
        if !system::ties_axes(self.options) {
            let knots = memory::collect(plain.iter().map(|knots| Knots::Interior(knots)))?;
            return self.grid.least_squares(&knots, self.options);
        }
        let rules = start.iter().enumerate().map(|(axis, start)| {
            let rules = || {
                Rules::for_moving(&self.options_along(axis), self.grid.axes[axis].1.domain(), start)
            };
            (start != self.pins(axis)).then(rules).transpose()
        });
        let rules = memory::try_collect(rules)?;
        PatternSearch::new(&self.grid, self.options, &rules, &self.monitor).run([plain, start])
    }

    /// Knots for one axis that are no worse than `start`, with the `others` fixed.
    fn improve(
        &self,
        axis: usize,
        start: &[f64],
        others: &[Vec<f64>],
        search: Option<CurveSearch>,
    ) -> Result<Vec<f64>> {
        if start == self.pins(axis) || self.monitor.is_cancelled() {
            return memory::copy(start);
        }
        let (mut options, points) = (self.options_along(axis), &self.grid.axes[axis].1);
        let axes = self.axes(others)?;
        let (lines, _) = self.grid.reduce(&axes, Some(axis), false)?;
        let units = if axes.len() == 1 { Units::of(&self.grid.scale) } else { Units::SCALED };
        let profiles = Profiles::new(&lines, units, axis, points, &options, start)?;
        let Some(mut best) = profiles.descend(start, TRIAL, &self.monitor)? else {
            return memory::copy(start);
        };

        if let Some(search) = search {
            self.monitor.watch(&mut options);
            let (x, w) = (self.given.x[axis], self.given.w.map(|w| w[axis]));
            for pattern in
                (0..MIXTURES.min(profiles.width())).take_while(|_| !self.monitor.is_cancelled())
            {
                let mut fit = Fit::new(x, &profiles.mixture(pattern)?, w, start, &options)?;
                match on_axis(axis, || search(&mut fit)) {
                    // Finding no knots that it trusts only costs us a proposal.
                    Err(Error::Undetermined(_)) => continue,
                    searched => searched?,
                }
                let proposal = profiles.descend(fit.knots(), TRIAL, &self.monitor)?;
                best = proposal.filter(|proposal| proposal.beats(&best, 0.0)).unwrap_or(best);
            }
        }
        memory::copy(profiles.descend(best.knots(), FINAL, &self.monitor)?.unwrap_or(best).knots())
    }
}
