//! Judging the knots of one axis on all the lines of a grid at once.
//!
//! With the other axes fixed, the rss of the surface is a constant plus the rss of many curves
//! on the same knots. An orthogonal mixture of the curves has the same total, so a few principal
//! **profiles** can stand for them all.

use super::progress::GridMonitor;
use crate::data::Points;
use crate::error::{Error, Result};
use crate::linalg::householder::{Feeder, Weighted};
use crate::linalg::{BandedQr, add_multiple, dot, householder, largest};
use crate::memory;
use crate::options::Undetermined;
use crate::spline::KnotVector;
use crate::surface::grid::{GridAxis, Units};
use crate::surface::tensor::{Array, STRIP_WIDTH};

/// With up to this many lines the profiles lose nothing; with more, only the weakest patterns.
const MOST_PROFILES: usize = STRIP_WIDTH;

/// Steps of the power method for each profile. Any direction splits the total exactly, so it
/// need not converge.
const POWER_STEPS: usize = 2;

/// A profile with this share of the first one's square is rounding error.
const ROUNDING_LEVEL: f64 = 1e-28;

/// Between the points a fitted profile may reach this many times the largest value.
const HIGHEST_SPIKE: f64 = 3.0;

/// The distinct knots that move together, which bounds the size of the Jacobian.
const WINDOW: usize = 32;

/// The move for a difference quotient, as a share of the distance to the next knot.
const NUDGE: f64 = 1e-6;

/// A knot goes at most this share of the way to a neighbour, so two never pass each other.
const REACH: f64 = 0.45;

/// Marquardt's dampings, tried in turn until a step gains.
const DAMPINGS: [f64; 6] = [1e-4, 1e-2, 1e-1, 0.4, 1.5, 6.0];

/// A step that gains less than this share of the rss is the last.
const LEAST_GAIN: f64 = 1e-4;

/// Curves on the coordinates of one axis, side by side, the strongest first.
pub(crate) struct Profiles<'a> {
    points: &'a Points<'a>,
    order: usize,
    width: usize,
    values: Vec<f64>,
}

/// The profiles' fit on some knots.
pub(crate) struct ProfileFit {
    pub knots: Vec<f64>,
    pub rss: f64,
    /// The weighted residuals.
    residuals: Vec<f64>,
    /// The largest fitted value, in units of the largest given one.
    height: f64,
}

impl<'a> Profiles<'a> {
    /// From the lines of an array along `axis`, less the polynomials that any knots can fit.
    pub fn new(
        array: &Array,
        units: Units,
        axis: usize,
        points: &'a Points,
        order: usize,
    ) -> Result<Self> {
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
            let profile = take_principal(&mut rest, lines)?;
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
        Ok(Self { points, order, width, values })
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

    /// The fit on these interior knots, if they are valid and the points determine it.
    pub fn fit(&self, knots: &[f64]) -> Result<Option<ProfileFit>> {
        let mut residuals = memory::zeros(self.values.len())?;
        let height =
            KnotVector::clamped(self.order, self.points.domain(), knots).and_then(|knots| {
                let axis = GridAxis::new(self.points, knots, Undetermined::Error)?;
                let c =
                    axis.residuals(Units::SCALED, (self.width, &self.values), &mut residuals)?;
                axis.height(self.width, &c)
            });
        let height = match height {
            Err(Error::InvalidKnots(_) | Error::Undetermined(_)) => return Ok(None),
            height => height? / largest(&self.values).max(f64::MIN_POSITIVE),
        };
        let trial =
            ProfileFit { knots: memory::copy(knots)?, rss: square(&residuals), residuals, height };
        Ok(trial.rss.is_finite().then_some(trial))
    }

    /// Up to `steps` Levenberg–Marquardt steps. A multiple knot moves as one.
    pub fn descend(
        &self,
        mut trial: ProfileFit,
        steps: usize,
        monitor: &GridMonitor,
    ) -> Result<ProfileFit> {
        for _ in 0..steps {
            let before = trial.rss;
            let sizes = trial.knots.chunk_by(|a, b| a == b).map(<[f64]>::len);
            let ends = sizes.scan(0, |end, size| {
                *end += size;
                Some(*end - size..*end)
            });
            for window in memory::collect(ends)?.chunks(WINDOW) {
                if monitor.step().is_break() {
                    return Ok(trial);
                }
                trial = self.step(&trial, window)?.unwrap_or(trial);
            }
            if before - trial.rss <= LEAST_GAIN * before {
                break;
            }
        }
        Ok(trial)
    }

    /// A better fit from moving some groups of equal knots, if there is one.
    fn step(
        &self,
        trial: &ProfileFit,
        groups: &[std::ops::Range<usize>],
    ) -> Result<Option<ProfileFit>> {
        let ((a, b), knots) = (self.points.domain(), &trial.knots);
        let room = memory::collect(groups.iter().map(|group| {
            let (left, right) =
                (knots[..group.start].last().unwrap_or(&a), knots.get(group.end).unwrap_or(&b));
            (left - knots[group.start], right - knots[group.start])
        }))?;
        let moved = |shift: &dyn Fn(usize) -> f64| {
            let mut moved = memory::copy(knots)?;
            for (g, group) in groups.iter().enumerate() {
                moved[group.clone()].fill(
                    knots[group.start] + shift(g).clamp(REACH * room[g].0, REACH * room[g].1),
                );
            }
            self.fit(&moved)
        };

        // The unit of each move is its nudge.
        let (mut nudges, mut columns) = (Vec::new(), Vec::new());
        for (g, &(left, right)) in room.iter().enumerate() {
            let at = knots[groups[g].start];
            let nudge = (at + NUDGE * if right > -left { right } else { left }) - at;
            let nudged = moved(&|other| if other == g { nudge } else { 0.0 })?;
            let mut column =
                nudged.map_or_else(|| memory::copy(&trial.residuals), |near| Ok(near.residuals))?;
            add_multiple(&mut column, -1.0, &trial.residuals);
            nudges.push(nudge);
            columns.push(column);
        }
        let (jacobian, sizes) = linearize(&columns, &trial.residuals)?;
        for damping in DAMPINGS {
            let step = householder::stack([
                Weighted::new(&jacobian, 1.0),
                Weighted::new(&sizes, damping),
            ])?
            .solve(0)?;
            let better = moved(&|g| step[g] * nudges[g])?.filter(|other| other.beats(trial));
            if better.is_some() {
                return Ok(better);
            }
        }
        Ok(None)
    }
}

impl ProfileFit {
    /// Whether this fit is closer than another, and did not grow a spike to be so.
    pub fn beats(&self, other: &Self) -> bool {
        self.rss < other.rss && self.height <= HIGHEST_SPIKE.max(other.height)
    }
}

/// The factor of min ‖Σ stepⱼ·columnⱼ + residuals‖, and the diagonal of the columns' sizes.
fn linearize(columns: &[Vec<f64>], residuals: &[f64]) -> Result<(BandedQr, BandedQr)> {
    let n = columns.len();
    let (mut jacobian, mut row) = (Feeder::new(n, n)?, memory::zeros(n)?);
    for (i, residual) in residuals.iter().enumerate() {
        row.iter_mut().zip(columns).for_each(|(entry, column)| *entry = column[i]);
        jacobian.push(0, 1.0, &row, -residual);
    }
    let mut sizes = BandedQr::new(n, 1, 1)?;
    for (j, size) in columns.iter().map(|column| square(column).sqrt()).enumerate() {
        sizes.add_rows(j, &[if size > 0.0 { size } else { 1.0 }, 0.0]);
    }
    Ok((jacobian.finish(), sizes))
}

fn square(values: &[f64]) -> f64 {
    dot(values, values)
}

/// Takes the strongest mixture of its columns out of a matrix whose rows have this `width`.
fn take_principal(matrix: &mut [f64], width: usize) -> Result<Vec<f64>> {
    let rows = matrix.chunks_exact(width).map(|row| (square(row), row));
    let longest = rows.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1;
    let (mut direction, mut profile) = (memory::copy(longest)?, Vec::new());
    for step in 0..=POWER_STEPS {
        if step > 0 {
            direction.fill(0.0);
            let rows = matrix.chunks_exact(width).zip(&profile);
            rows.for_each(|(row, &entry)| add_multiple(&mut direction, entry, row));
        }
        let length = square(&direction).sqrt().max(f64::MIN_POSITIVE.sqrt());
        direction.iter_mut().for_each(|entry| *entry /= length);
        profile = memory::collect(matrix.chunks_exact(width).map(|row| dot(row, &direction)))?;
    }
    let rows = matrix.chunks_exact_mut(width).zip(&profile);
    rows.for_each(|(row, &entry)| add_multiple(row, -entry, &direction));
    Ok(profile)
}
