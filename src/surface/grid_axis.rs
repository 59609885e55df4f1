//! The least-squares problem that every line of a grid shares along one axis.

use std::ops::Range;

use super::lines::{STRIP_WIDTH, add_multiple};
use super::rank;
use crate::data::{Points, Scale, Summarizer};
use crate::error::{Error, Result};
use crate::fit::System;
use crate::linalg::{BandedQr, tie_break};
use crate::memory;
use crate::options::Undetermined;
use crate::spline::{KnotVector, basis};

/// A distinct coordinate of positive weight.
struct Site {
    /// The first B-spline that lives there.
    first: usize,
    /// The root of the total weight of its members.
    root_weight: f64,
    members: Range<usize>,
}

/// One of the grid lines that cross the axis at a site.
#[derive(Clone, Copy)]
struct Member {
    /// In the caller's order.
    index: usize,
    weight: f64,
}

/// The rows of an axis, in scaled units.
pub(super) struct GridAxis {
    pub knots: KnotVector,
    sites: Vec<Site>,
    members: Vec<Member>,
    /// For each site its B-splines, times its root weight.
    rows: Vec<f64>,
    /// R, with no right side to speak of.
    pub factor: BandedQr,
    pub rank: usize,
    /// If the axis leaves a choice: what settles it, and the error should that fail.
    choice: Option<(BandedQr, Error)>,
}

/// Turns values into scaled ones: (z − offset)·factor.
#[derive(Clone, Copy)]
pub(super) struct Units {
    pub offset: f64,
    pub factor: f64,
}

impl Units {
    pub const SCALED: Self = Self { offset: 0.0, factor: 1.0 };

    pub fn of(scale: &Scale) -> Self {
        Self { offset: scale.offset, factor: scale.y_unit.recip() }
    }

    #[inline(always)]
    fn scale(self, z: f64) -> f64 {
        (z - self.offset) * self.factor
    }
}

impl GridAxis {
    /// The axis whose coordinates and weights are those of `points`, which have zeros for y.
    pub fn new(points: &Points, knots: KnotVector, undetermined: Undetermined) -> Result<Self> {
        let (k, x) = (knots.order(), points.x());
        let system = System::assemble(&knots, &Summarizer::of_intervals(points, &knots, 1)?)?;
        let (rank, shortage) = (system.coverage.rank, system.undetermined_error());
        let choice = |error| Ok((system.preference(undetermined, &points.scale())?, error));
        let choice = match shortage.map(choice).transpose()? {
            Some((Some(preference), error)) => Some((preference, error)),
            Some((None, error)) => return Err(error),
            None => None,
        };

        let counted = (0..x.len()).filter(|&i| points.scaled_weight(i) > 0.0);
        let counted = memory::collect(counted)?;
        let member =
            |&i: &usize| Member { index: points.origin(i), weight: points.scaled_weight(i) };
        let members = memory::collect(counted.iter().map(member))?;
        let mut sites: Vec<Site> = memory::with_capacity(counted.len())?;
        let mut rows = memory::zeros(counted.len() * k)?;
        let mut factor = BandedQr::new(knots.dimension(), k, 0)?;
        for (ties, row) in counted.chunk_by(|&i, &j| x[i] == x[j]).zip(rows.chunks_exact_mut(k)) {
            let (x, start) = (x[ties[0]], sites.last().map_or(0, |site| site.members.end));
            let (first, range) = (knots.locate(x), start..start + ties.len());
            let root_weight = members[range.clone()].iter().map(|m| m.weight).sum::<f64>().sqrt();
            basis::values(knots.around(first), x, row);
            row.iter_mut().for_each(|entry| *entry *= root_weight);
            factor.add_rows(first, row);
            sites.push(Site { first, root_weight, members: range });
        }
        Ok(Self { knots, sites, members, rows, factor, rank, choice })
    }

    /// The number of grid lines of positive weight that cross the axis.
    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// The weight of each of the `n` grid lines that cross the axis, in the caller's order.
    pub fn weights(&self, n: usize) -> Result<Vec<f64>> {
        let mut weights = memory::zeros(n)?;
        self.members.iter().for_each(|member| weights[member.index] = member.weight);
        Ok(weights)
    }

    /// The root of the total weight in a typical interval.
    pub fn unit(&self) -> Result<f64> {
        let intervals = self.sites.chunk_by(|a, b| a.first == b.first);
        rank::typical(intervals.map(|sites| rank::norm(sites.iter().map(|site| site.root_weight))))
    }

    /// Rotates a strip of values into the right sides z of R·c = z, and returns for each line
    /// the sum of the squares that no c can remove. `work` carries storage from strip to strip.
    pub fn reduce(
        &self,
        units: Units,
        work: &mut Option<BandedQr>,
        (width, values): (usize, &[f64]),
        reduced: &mut [f64],
    ) -> Result<[f64; STRIP_WIDTH]> {
        let (k, n) = (self.knots.order(), self.knots.dimension());
        let factor = match work {
            Some(factor) if factor.stride() == k + width => factor.reset(n).map(|()| factor)?,
            _ => work.insert(BandedQr::new(n, k, width)?),
        };
        let (mut row, mut rss) = (memory::zeros(k + width)?, [0.0; STRIP_WIDTH]);
        for (site, entries) in self.sites.iter().zip(self.rows.chunks_exact(k)) {
            let (head, sides) = row.split_at_mut(k);
            head.copy_from_slice(entries);
            match &self.members[site.members.clone()] {
                [only] => {
                    for (side, &z) in sides.iter_mut().zip(&values[only.index * width..]) {
                        *side = units.scale(z) * site.root_weight;
                    }
                }
                ties => pool(ties, units, values, sides, &mut rss),
            }
            factor.add_rows(site.first, &row);
        }
        for (j, reduced) in reduced.chunks_exact_mut(width).enumerate() {
            reduced.copy_from_slice(&factor.row(j)[k..]);
        }
        (0..width).for_each(|line| rss[line] += factor.rss(line));
        Ok(rss)
    }

    /// Replaces a strip of right sides by the coefficients.
    pub fn solve(&self, width: usize, strip: &mut [f64]) -> Result<()> {
        if let Some((preference, shortage)) = &self.choice {
            return (0..width).try_for_each(|line| {
                let sides = strip[line..].iter().step_by(width);
                let solution = tie_break(&self.with_side(sides)?, preference)?;
                let solution = solution.ok_or_else(|| shortage.clone())?;
                strip[line..].iter_mut().step_by(width).zip(solution).for_each(|(to, c)| *to = c);
                Ok(())
            });
        }
        vectorized!(_ => for j in (0..self.factor.columns()).rev() {
            let (row, (unknown, known)) = (self.factor.row(j), strip[j * width..].split_at_mut(width));
            for (&entry, known) in row[1..].iter().zip(known.chunks_exact(width)) {
                if entry != 0.0 {
                    add_multiple(unknown, -entry, known);
                }
            }
            unknown.iter_mut().for_each(|c| *c /= row[0]);
        });
        Ok(())
    }

    /// Fits a strip of values, writes their weighted residuals, and returns the coefficients.
    pub fn residuals(
        &self,
        units: Units,
        (width, values): (usize, &[f64]),
        residuals: &mut [f64],
    ) -> Result<Vec<f64>> {
        let mut c = memory::zeros(self.knots.dimension() * width)?;
        self.reduce(units, &mut None, (width, values), &mut c)?;
        self.solve(width, &mut c)?;
        residuals.fill(0.0);
        for (site, entries) in self.sites.iter().zip(self.rows.chunks_exact(self.knots.order())) {
            for member in &self.members[site.members.clone()] {
                let (out, root) =
                    (&mut residuals[member.index * width..][..width], member.weight.sqrt());
                out.iter_mut()
                    .zip(&values[member.index * width..])
                    .for_each(|(r, &z)| *r = root * units.scale(z));
                for (entry, c) in entries.iter().zip(c[site.first * width..].chunks_exact(width)) {
                    add_multiple(out, -entry * root / site.root_weight, c);
                }
            }
        }
        Ok(c)
    }

    /// The largest size that a strip of splines reaches at `order` even places in each piece.
    pub fn height(&self, width: usize, c: &[f64]) -> Result<f64> {
        let (k, mut height) = (self.knots.order(), 0.0_f64);
        let (mut entries, mut values) = (memory::zeros(k)?, memory::zeros(width)?);
        for (i, place) in self.knots.pieces().flat_map(|i| (0..k).map(move |place| (i, place))) {
            let (left, right) = self.knots.ends(i);
            let x = left + (right - left) * ((place as f64 + 0.5) / k as f64);
            basis::values(self.knots.around(i), x, &mut entries);
            values.fill(0.0);
            for (&entry, c) in entries.iter().zip(c[i * width..].chunks_exact(width)) {
                add_multiple(&mut values, entry, c);
            }
            height = height.max(rank::largest(&values));
        }
        Ok(height)
    }

    /// R with one right side.
    fn with_side<'s>(&self, side: impl Iterator<Item = &'s f64>) -> Result<BandedQr> {
        let k = self.knots.order();
        let mut equations = BandedQr::new(self.factor.columns(), k, 1)?;
        for (j, &z) in side.enumerate() {
            let row = equations.row_mut(j);
            row[..k].copy_from_slice(self.factor.row(j));
            row[k] = z;
        }
        Ok(equations)
    }
}

/// Writes each line's weighted mean over tied members, times their root weight, and adds
/// the scatter about that mean to its `rss`.
fn pool(ties: &[Member], units: Units, values: &[f64], sides: &mut [f64], rss: &mut [f64]) {
    let (width, weight) = (sides.len(), ties.iter().map(|member| member.weight).sum::<f64>());
    for (line, side) in sides.iter_mut().enumerate() {
        let tied = ties.iter().map(|m| (m.weight, units.scale(values[m.index * width + line])));
        let mean = tied.clone().map(|(w, z)| w * z).sum::<f64>() / weight;
        rss[line] += tied.map(|(w, z)| w * (z - mean) * (z - mean)).sum::<f64>();
        *side = mean * weight.sqrt();
    }
}
