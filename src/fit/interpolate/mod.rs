//! Interpolation of any order (Cox 1975, chapter 6), in time linear in the points.

pub mod classic;
mod hermite;
mod moments;
mod shaped;
mod slopes;

use std::iter::repeat_n;
use std::ops::Range;

pub use self::hermite::{Slopes, interpolate_hermite};
use self::moments::{CubicEnd, CubicInterpolant};
use super::system::ColumnMap;
use crate::data::Points;
use crate::error::{Error, Num, Result, finite_input, if_possible};
use crate::linalg::{Elimination, largest};
use crate::memory;
use crate::options::{Options, Setting};
use crate::spline::{KnotVector, MAX_ORDER, Side, Spline, basis};

/// The first and last y of a period may differ by this share of the largest |y|, as the
/// computed values of a periodic function do.
const CLOSING_TOLERANCE: f64 = 1e-10;

/// The points whose B-splines are found together, so that their divisions overlap.
const BATCH: usize = 16;

/// Rounding can leave this many ulps of a pivot that should vanish, and one more for each point.
const PIVOT_NOISE: f64 = 64.0;

/// The settings of what an interpolant does at its ends.
const OF_ENDS: &[Setting] = &[Setting::Periodic, Setting::End, Setting::EndDerivative];

/// The spline through the points, which may come in any order but must have distinct x.
///
/// With the end conditions of `options` they must number as many as the interior `knots` plus
/// the order. If `knots` is empty they are chosen: the points themselves at an even order, and
/// their midpoints at an odd one, less those nearest an end that lacks conditions (Cox 1975, §6.8).
///
/// Under shapes or other constraints it is that spline if that obeys them, and otherwise the one
/// that bends least among those that do, on the `knots` or on more knots than points.
pub fn interpolate(x: &[f64], y: &[f64], knots: &[f64], options: &Options) -> Result<Spline> {
    let settings = [Setting::Order, Setting::Domain, Setting::Constraints];
    options.allow_only("an interpolation", &[&settings, OF_ENDS])?;
    let problem = Interpolation::new(x, y, options)?;
    let free = problem.on_knots(knots);
    match options.constraints.all().is_empty() {
        true => free,
        false => shaped::interpolate(&problem.points, knots, if_possible(free)?, options),
    }
}

struct Interpolation<'a> {
    order: usize,
    periodic: bool,
    points: Points<'a>,
    /// The points that give an equation: all but one that closes a period.
    count: usize,
    /// The derivatives, with their values, at the first point and at the last.
    ends: [Vec<(usize, f64)>; 2],
}

impl<'a> Interpolation<'a> {
    fn new(x: &'a [f64], y: &'a [f64], options: &Options) -> Result<Self> {
        let points = Points::new(x, y, None, options).or_else(|error| {
            // The usual remedy, a weight of 0, is not to be had here.
            finite_input("x", x, Error::InvalidData)?;
            finite_input("y", y, Error::InvalidData).and(Err(error))
        })?;
        if let Some(i) = points.x().windows(2).position(|pair| pair[0] == pair[1]) {
            bail!(
                InvalidData,
                "x[{}] and x[{}] are both {}; interpolation needs distinct x, so drop one or fit \
                 by least squares",
                points.origin(i),
                points.origin(i + 1),
                Num(points.x()[i])
            );
        }
        let periodic = options.periodic;
        if periodic {
            options.allow_only(
                "a periodic interpolation",
                &[&[Setting::Order, Setting::Domain, Setting::Periodic]],
            )?;
        }
        let count = points.len() - usize::from(periodic && closes_period(&points)?);
        let ends = [
            options.ends[0].conditions(options.order)?,
            options.ends[1].conditions(options.order)?,
        ];
        Ok(Self { order: options.order, periodic, points, count, ends })
    }

    fn on_knots(&self, knots: &[f64]) -> Result<Spline> {
        let chosen = knots.is_empty();
        let knots = match chosen {
            true => self.default_knots()?,
            false => KnotVector::clamped(self.order, self.points.domain(), knots)?,
        };
        if chosen && let Some(coefficients) = self.usual_cubic(&knots)? {
            return Spline::from_parts(knots, coefficients);
        }
        self.solve(if self.periodic { knots.periodic()? } else { knots })
    }

    fn equations(&self) -> usize {
        self.count + self.ends[0].len() + self.ends[1].len()
    }

    fn default_knots(&self) -> Result<KnotVector> {
        let (k, x, (a, b)) = (self.order, &self.points.x()[..self.count], self.points.domain());
        // On a ring the ends stand in for one knot: that of a point at b, or else of the first.
        let sites = if self.periodic { 0..self.count - 1 } else { self.sites_kept()? };
        let skipped = usize::from(!(self.periodic && x[self.count - 1] == b));
        let sites = sites.map(|i| match k % 2 {
            0 => x[i + skipped],
            _ => x[i].midpoint(x[i + 1]).max(x[i].next_up()),
        });
        let t = memory::collect(repeat_n(a, k).chain(sites).chain(repeat_n(b, k)))?;
        ensure!(
            t[t.len() - k - 1] < b,
            InvalidData,
            "the last two x, near {}, are too close for a knot between them",
            Num(b)
        );
        Ok(KnotVector::trusted(k, t))
    }

    /// Which of the inner points, or at an odd order of the midpoints, are knots.
    fn sites_kept(&self) -> Result<Range<usize>> {
        let (k, conditions) = (self.order, self.equations() - self.count);
        ensure!(
            self.equations() >= k,
            Undetermined,
            "interpolation of order {k} needs {} distinct points, got {}; lower the order",
            k - conditions,
            self.count
        );
        ensure!(
            conditions == 0 || self.count > 1,
            Undetermined,
            "interpolation with end conditions needs 2 distinct points, got 1"
        );
        let each_end = (k - 1) / 2;
        ensure!(
            conditions <= 2 * each_end,
            InvalidArgument,
            "there are {conditions} end conditions, but the default knots of order {k} allow {}; \
             raise the order, or give knots",
            2 * each_end
        );
        let first = each_end.saturating_sub(self.ends[0].len()).min(2 * each_end - conditions);
        Ok(first..first + self.equations() - k)
    }

    /// The coefficients on the default knots, if this is a problem for [`CubicInterpolant`].
    fn usual_cubic(&self, knots: &KnotVector) -> Result<Option<Vec<f64>>> {
        let ends = self.ends.each_ref().map(|conditions| match conditions[..] {
            [] => Some(CubicEnd::NotAKnot),
            [(1, slope)] => Some(CubicEnd::Slope(slope)),
            [(2, curvature)] => Some(CubicEnd::Curvature(curvature)),
            _ => None,
        });
        let (x, y) = (self.points.x(), self.points.y());
        let plain = self.order == 4 && !self.periodic && knots.domain() == (x[0], x[x.len() - 1]);
        let (true, [Some(left), Some(right)]) = (plain, ends) else { return Ok(None) };
        let cubic = CubicInterpolant::new(x, y, [left, right])?;
        cubic.map_or(Ok(None), |cubic| cubic.coefficients(knots.all()))
    }

    fn solve(&self, knots: KnotVector) -> Result<Spline> {
        let map = ColumnMap::of(&knots, self.periodic);
        ensure!(
            map.count() == self.equations(),
            InvalidKnots,
            "the knots give {} free coefficients at order {}, but there are {} points and {} end \
             conditions; change the number of knots to match",
            map.count(),
            self.order,
            self.count,
            self.equations() - self.count
        );
        // The Schoenberg–Whitney conditions prove the rank only for values along a line.
        let proven = !self.periodic && self.equations() == self.count;
        let noise = f64::EPSILON * (PIVOT_NOISE + self.count as f64);
        let mut system =
            Elimination::new(map.count(), map.width(), if proven { 0.0 } else { noise })?;
        if self.periodic {
            unrolled!(self.order, k => self.add_ring(k, &mut system, &knots, map));
        } else {
            self.add_conditions(&mut system, &knots, Side::Left);
            unrolled!(self.order, k => self.add_line(k, &mut system, &knots))?;
            self.add_conditions(&mut system, &knots, Side::Right);
        }
        let remedy = "change the knots or the end conditions, or keep the points further apart";
        let values = system.solve().map_err(|column| map.undetermined(&knots, column, remedy))?;
        map.spline(knots, values)
    }

    #[inline(always)]
    fn add_line(&self, k: usize, system: &mut Elimination, knots: &KnotVector) -> Result<()> {
        let (t, mut interval) = (knots.all(), knots.locate(self.points.x()[0]));
        let mut batch = [(0, [0.0; MAX_ORDER]); BATCH];
        let batches = self.points.x().chunks(BATCH).zip(self.points.y().chunks(BATCH));
        for (start, (x, y)) in (0..).step_by(BATCH).zip(batches) {
            for ((i, &x), (first, values)) in (start..).zip(x).zip(&mut batch) {
                let own = i + self.ends[0].len();
                if x <= t[own] || x >= t[own + k] {
                    self.check_place(knots, i)?;
                }
                interval = knots.walk(interval, x);
                *first = interval;
                basis::values(&t[interval..], x, &mut values[..k]);
            }
            for (&y, (first, values)) in y.iter().zip(&batch) {
                let row = &mut [y; MAX_ORDER + 1][..=k];
                row[..k].copy_from_slice(&values[..k]);
                system.add(*first, row);
            }
        }
        Ok(())
    }

    /// Takes the points from both ends inwards, so that their first columns never decrease.
    #[inline(always)]
    fn add_ring(&self, k: usize, system: &mut Elimination, knots: &KnotVector, map: ColumnMap) {
        let (x, y, width) = (self.points.x(), self.points.y(), map.width());
        let front = |i: usize, near: usize| {
            let interval = knots.walk(near, x[i]);
            (i, interval, map.start(interval))
        };
        let mut fronts = [0, self.count - 1].map(|i| front(i, knots.locate(x[i])));
        for left in (0..self.count).rev() {
            let side = usize::from(fronts[1].2 < fronts[0].2);
            let (i, interval, _) = fronts[side];
            let values = &mut [0.0; MAX_ORDER][..k];
            basis::values(knots.around(interval), x[i], values);
            let (start, mut row) = map.place(interval, values);
            row[width] = y[i];
            // The usual width is spelt out so that it is a constant.
            match width == 2 * k - 1 {
                true => system.add(start, &mut row[..2 * k]),
                false => system.add(start, &mut row[..=width]),
            }
            if left > 0 {
                fronts[side] = front(if side == 0 { i + 1 } else { i - 1 }, interval);
            }
        }
    }

    /// Checks a point that is not strictly under the B-spline that falls to it.
    #[cold]
    fn check_place(&self, knots: &KnotVector, i: usize) -> Result<()> {
        let (k, x, own) = (self.order, self.points.x()[i], i + self.ends[0].len());
        let (interval, values) = (knots.locate(x), &mut [0.0; MAX_ORDER][..k]);
        basis::values(knots.around(interval), x, values);
        let shares_its_place = |end: usize, at: usize| i == at && !self.ends[end].is_empty();
        ensure!(
            values.get(own.wrapping_sub(interval)).is_some_and(|&value| value > 0.0)
                || shares_its_place(0, 0)
                || shares_its_place(1, self.count - 1),
            Undetermined,
            "the points do not determine the interpolant: x[{}] = {} would have to lie in the \
             interval ({}, {}), under its own B-spline (the Schoenberg-Whitney conditions); move \
             the knots, or give none",
            self.points.origin(i),
            Num(x),
            Num(knots.all()[own]),
            Num(knots.all()[own + k])
        );
        Ok(())
    }

    /// Adds the conditions at one end, each scaled to entries of size 1 whatever the units of x.
    fn add_conditions(&self, system: &mut Elimination, knots: &KnotVector, side: Side) {
        let (k, x) =
            (self.order, self.points.x()[if side == Side::Left { 0 } else { self.count - 1 }]);
        let interval = knots.locate(x);
        let width = knots.ends(interval).1 - knots.ends(interval).0;
        let mut t = [0.0; 2 * MAX_ORDER];
        t.iter_mut().zip(knots.around(interval)).for_each(|(u, knot)| *u = (knot - x) / width);
        for &(derivative, value) in &self.ends[side as usize] {
            let row = &mut [0.0; MAX_ORDER + 1][..=k];
            basis::derivatives(&t, 0.0, derivative, &mut row[..k]);
            let size = largest(&*row);
            row[k] = (0..derivative).fold(value, |value, _| value * width);
            row.iter_mut().for_each(|entry| *entry /= size);
            system.add(interval, row);
        }
    }
}

/// Whether the last point is the first again, one period on.
fn closes_period(points: &Points) -> Result<bool> {
    let (x, y, last) = (points.x(), points.y(), points.len() - 1);
    if (x[0], x[last]) != points.domain() {
        return Ok(false);
    }
    let size = largest(y);
    ensure!(
        (y[last] - y[0]).abs() <= CLOSING_TOLERANCE * size,
        InvalidData,
        "y[{}] = {} and y[{}] = {} are one period apart, and must be equal; or set a domain as \
         wide as the period",
        points.origin(0),
        Num(y[0]),
        points.origin(last),
        Num(y[last])
    );
    Ok(true)
}
