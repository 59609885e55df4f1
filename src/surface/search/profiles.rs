//! Judging the knots of one axis on all the lines of a grid at once.
//!
//! With the other axes fixed, the rss of the surface is a constant plus the rss of many curves
//! on the same knots. An orthogonal mixture of the curves has the same total, so a few principal
//! **profiles** can stand for them all.

use super::progress::GridMonitor;
use crate::data::Points;
use crate::error::{Result, if_possible};
use crate::fit::{PendingChange, WindowQr};
use crate::knots::{
    KnotColumns, KnotObjective, Misfit, MovingKnot, Region, Rules, Sites, Tolerances, WindowFit,
    WindowSolver, descend,
};
use crate::linalg::{BandedQr, dot, largest, take_principal};
use crate::memory;
use crate::options::{Options, Undetermined};
use crate::spline::KnotVector;
use crate::surface::grid::{GridAxis, Units};
use crate::surface::tensor::{Array, STRIP_WIDTH};

/// With up to this many lines the profiles lose nothing; with more, only the weakest patterns.
const MOST_PROFILES: usize = STRIP_WIDTH;

/// A profile with this share of the first one's square is rounding error.
const ROUNDING_LEVEL: f64 = 1e-28;

/// Between the points a fitted profile may reach this many times the largest value.
const HIGHEST: f64 = 3.0;

/// When the steps on the profiles are done: those that show what a proposal is worth, and those
/// that the best one then gets.
pub(crate) const TRIAL: Tolerances = Tolerances { gain: 1e-4, steps: 4, descents: 1 };
pub(crate) const FINAL: Tolerances = Tolerances { steps: 40, ..TRIAL };

/// Curves on the coordinates of one axis, side by side, the strongest first.
pub(crate) struct Profiles<'a> {
    points: &'a Points<'a>,
    order: usize,
    width: usize,
    values: Vec<f64>,
    sites: Sites<'a>,
    rules: Rules,
}

impl<'a> Profiles<'a> {
    /// From the lines of an array along `axis`, less the polynomials that any knots can fit, for
    /// a search from the knots `start`.
    pub fn new(
        array: &Array,
        units: Units,
        axis: usize,
        points: &'a Points,
        options: &Options,
        start: &[f64],
    ) -> Result<Self> {
        let order = options.order;
        let knots = KnotVector::clamped(order, points.domain(), &[])?;
        let polynomials = GridAxis::new(points, knots, Undetermined::Error)?;
        let shape = array.shape.nested_by(|other| other != axis)?;
        let mut rest = memory::zeros(shape.len())?;
        array.map_into(axis, &mut rest, shape, &mut |width, from, to| {
            polynomials.residuals(units, (width, from), to).map(drop)
        })?;

        let (m, lines) = (shape.lengths[axis], shape.strides[axis]);
        let mut found: Vec<Vec<f64>> = Vec::new();
        while found.len() < lines.min(MOST_PROFILES) {
            let (_, profile) = take_principal(&mut rest, lines)?;
            if found.first().is_some_and(|first| square(&profile) <= ROUNDING_LEVEL * square(first))
            {
                break;
            }
            found.push(profile);
        }
        let width = found.len();
        let mut values = memory::zeros(m * width)?;
        for i in (0..points.len()).filter(|&i| points.scaled_weight(i) > 0.0) {
            let (index, root) = (points.origin(i), points.scaled_weight(i).sqrt());
            for (value, profile) in values[index * width..].iter_mut().zip(&found) {
                *value = profile[index] / root;
            }
        }
        let (sites, rules) =
            (Sites::of_points(points)?, Rules::for_moving(options, points.domain(), start)?);
        Ok(Self { points, order, width, values, sites, rules })
    }

    /// One curve with the features of every profile: their sum, under the signs of a Walsh
    /// function. What cancels under one `pattern` adds up under another.
    pub fn mixture(&self, pattern: usize) -> Result<Vec<f64>> {
        let signed = |(j, value): (usize, &f64)| match (j & pattern).count_ones() % 2 {
            0 => *value,
            _ => -value,
        };
        memory::collect(
            self.values
                .chunks_exact(self.width)
                .map(|row| row.iter().enumerate().map(signed).sum()),
        )
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The fit after a descent from these knots, if they are valid and the points determine it.
    pub fn descend(
        &self,
        knots: &[f64],
        tolerances: Tolerances,
        monitor: &GridMonitor,
    ) -> Result<Option<WindowFit>> {
        let mut solver = WindowSolver::new(self, usize::MAX)?;
        let Some(start) = solver.evaluate(knots, None)? else { return Ok(None) };
        descend(&mut solver, start, tolerances, |_, _| Ok(monitor.step().is_continue())).map(Some)
    }

    fn axis(&self, t: &[f64]) -> Result<Option<GridAxis>> {
        let knots = KnotVector::trusted(self.order, memory::copy(t)?);
        if_possible(GridAxis::new(self.points, knots, Undetermined::Error))
    }
}

impl KnotObjective for Profiles<'_> {
    fn region(&self) -> Region<'_> {
        let Self { order, ref rules, ref sites, points, .. } = *self;
        Region { order, rules, sites, ends: points.domain(), is_ring: false, floor: 0.0 }
    }

    fn evaluate(
        &self,
        knots: &[f64],
        _: Option<&WindowFit>,
        _: &mut WindowQr,
    ) -> Result<Option<WindowFit>> {
        if !self.rules.admit(self.points.domain(), knots) {
            return Ok(None);
        }
        let t = memory::copy(KnotVector::clamped(self.order, self.points.domain(), knots)?.all())?;
        let Some(axis) = self.axis(&t)? else { return Ok(None) };
        let mut coefficients = memory::zeros(axis.knots.dimension() * self.width)?;
        let rss: f64 =
            axis.reduce(Units::SCALED, self.width, &self.values, &mut coefficients).iter().sum();
        axis.solve(self.width, &mut coefficients)?;
        let height =
            axis.height(self.width, &coefficients)? / largest(&self.values).max(f64::MIN_POSITIVE);
        let misfit = Misfit { overshoot: (height / HIGHEST) as i32 as i64, loss: rss };
        let change =
            PendingChange { t, free: self.order..self.order + knots.len(), ..Default::default() };
        let fit = WindowFit {
            change,
            coefficients,
            misfit,
            rss,
            joining_loss: rss,
            baseline: rss,
            ..Default::default()
        };
        Ok(rss.is_finite().then_some(fit))
    }

    /// Each profile would choose steps of its own in the fit on repeated knots, so here each knot
    /// has an explicit column, which all the profiles share.
    fn step(
        &self,
        fit: &WindowFit,
        damping: f64,
        knots: &mut [MovingKnot],
        _: &mut WindowQr,
    ) -> Result<f64> {
        let (n, width) = (self.points.given(), self.width);
        let Some(axis) = self.axis(&fit.change.t)? else { return Ok(0.0) };
        let mut residuals = memory::zeros(self.values.len())?;
        axis.residuals(Units::SCALED, (width, &self.values), &mut residuals)?;

        // What each knot's step adds to a curve, less what new coefficients can absorb.
        let columns = KnotColumns::new(&fit.change, self.order, knots)?;
        let (count, mut rows) = (knots.len(), memory::zeros(n * knots.len())?);
        for start in (0..count).step_by(STRIP_WIDTH) {
            let strip = start..count.min(start + STRIP_WIDTH);
            let (mut values, mut projected) =
                (memory::zeros(n * strip.len())?, memory::zeros(n * strip.len())?);
            for (i, &x) in self.points.x().iter().enumerate() {
                let row = &mut values[self.points.origin(i) * strip.len()..];
                row.iter_mut()
                    .zip(strip.clone())
                    .for_each(|(value, j)| *value = columns.value(j, x));
            }
            axis.residuals(Units::SCALED, (strip.len(), &values), &mut projected)?;
            for (row, part) in rows.chunks_exact_mut(count).zip(projected.chunks_exact(strip.len()))
            {
                row[strip.clone()].copy_from_slice(part);
            }
        }
        let (mut shared, mut row) =
            (BandedQr::new(count, count, width)?, memory::zeros(count + width)?);
        for (entries, sides) in rows.chunks_exact(count).zip(residuals.chunks_exact(width)) {
            row[..count].copy_from_slice(entries);
            row[count..].copy_from_slice(sides);
            shared.add_rows(0, &row);
        }
        columns.shared_steps(&shared, &fit.coefficients, damping * fit.joining_loss, knots)
    }
}

fn square(values: &[f64]) -> f64 {
    dot(values, values)
}
