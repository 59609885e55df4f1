//! The least-squares problem that every line of a grid shares along one axis.

use std::ops::Range;

use crate::data::ties::Pool;
use crate::data::{Points, Scale, Summarizer};
use crate::error::{Error, Result};
use crate::fit::{Bridging, System};
use crate::linalg::{BandedQr, add_multiple, hypot, largest, tie_break, typical};
use crate::memory;
use crate::options::Undetermined;
use crate::spline::{KnotVector, MAX_ORDER, basis};
use crate::surface::tensor::STRIP_WIDTH;

/// A distinct coordinate of positive weight.
struct AxisSite {
    /// The first B-spline that lives there.
    first: usize,
    /// The root of the total weight of its members.
    root_weight: f64,
    members: Range<usize>,
    /// Those that take its row into R.
    rotations: Range<usize>,
}

/// A Givens rotation of a new row with one of R. Every line needs the same ones, so they are
/// found once and replayed.
struct Rotation {
    target: usize,
    cos: f64,
    sin: f64,
}

impl Rotation {
    #[inline(always)]
    fn apply(&self, target: &mut [f64], row: &mut [f64]) {
        for (t, r) in target.iter_mut().zip(row) {
            (*t, *r) = (self.cos * *t + self.sin * *r, self.cos * *r - self.sin * *t);
        }
    }
}

/// A number for each line of a strip.
type PerLine = [f64; STRIP_WIDTH];

/// One of the grid lines that cross the axis at a site.
#[derive(Clone, Copy)]
struct Member {
    /// In the caller's order.
    index: usize,
    weight: f64,
}

/// The rows of an axis, in scaled units.
pub(crate) struct GridAxis {
    pub knots: KnotVector,
    sites: Vec<AxisSite>,
    members: Vec<Member>,
    rotations: Vec<Rotation>,
    /// For each site its B-splines, times its root weight.
    rows: Vec<f64>,
    /// R, without right sides.
    pub factor: BandedQr,
    pub rank: usize,
    /// If the axis leaves a choice: what settles it, and the error should that fail.
    choice: Option<(BandedQr, Error)>,
}

/// Turns values into scaled ones: (z − offset)·factor.
#[derive(Clone, Copy)]
pub(crate) struct Units {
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
        let system = System::assemble(
            knots.try_clone()?,
            false,
            &Summarizer::of_intervals(points, &knots, 1)?,
        )?;
        let (rank, shortage) =
            (system.coverage.rank, system.undetermined_error(Bridging::OfSurface));
        let choice = |error| Ok((system.preference(undetermined, &points.scale())?, error));
        let choice = match shortage.map(choice).transpose()? {
            Some((Some(preference), error)) => Some((preference, error)),
            Some((None, error)) => return Err(error),
            None => None,
        };

        let counted = memory::collect((0..x.len()).filter(|&i| points.scaled_weight(i) > 0.0))?;
        let member =
            |&i: &usize| Member { index: points.origin(i), weight: points.scaled_weight(i) };
        let mut axis = Self {
            sites: memory::with_capacity(counted.len())?,
            members: memory::collect(counted.iter().map(member))?,
            rotations: Vec::new(),
            rows: memory::with_capacity(counted.len() * k)?,
            factor: BandedQr::new(knots.dimension(), k, 0)?,
            knots,
            rank,
            choice,
        };
        for ties in counted.chunk_by(|&i, &j| x[i] == x[j]) {
            axis.add_site(x[ties[0]], ties.len())?;
        }
        Ok(axis)
    }

    /// Adds the row of the next `count` members, which lie at x.
    fn add_site(&mut self, x: f64, count: usize) -> Result<()> {
        let start = self.sites.last().map_or(0, |site| site.members.end);
        let (first, members) = (self.knots.locate(x), start..start + count);
        let root_weight =
            self.members[members.clone()].iter().map(|m| m.weight).sum::<f64>().sqrt();
        let row = &mut [0.0; MAX_ORDER][..self.knots.order()];
        basis::values(self.knots.around(first), x, row);
        row.iter_mut().for_each(|entry| *entry *= root_weight);
        self.rows.extend_from_slice(row);

        let earlier = self.rotations.len();
        for j in 0..row.len() {
            if row[j] != 0.0 {
                let target = self.factor.row_mut(first + j);
                let length = target[0].hypot(row[j]);
                let rotation =
                    Rotation { target: first + j, cos: target[0] / length, sin: row[j] / length };
                rotation.apply(target, &mut row[j..]);
                memory::push(&mut self.rotations, rotation)?;
            }
        }
        self.sites.push(AxisSite {
            first,
            root_weight,
            members,
            rotations: earlier..self.rotations.len(),
        });
        Ok(())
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
        typical(intervals.map(|sites| hypot(sites.iter().map(|site| site.root_weight))))
    }

    /// Rotates a strip of values into the right sides z of R·c = z, and returns for each line
    /// the sum of the squares that no c can remove.
    pub fn reduce(
        &self,
        units: Units,
        width: usize,
        values: &[f64],
        reduced: &mut [f64],
    ) -> PerLine {
        let (mut sides, mut rss) = ([0.0; STRIP_WIDTH], [0.0; STRIP_WIDTH]);
        let sides = &mut sides[..width];
        reduced.fill(0.0);
        vectorized!(_ => for site in &self.sites {
            match &self.members[site.members.clone()] {
                [only] => {
                    for (side, &z) in sides.iter_mut().zip(&values[only.index * width..]) {
                        *side = units.scale(z) * site.root_weight;
                    }
                }
                ties => {
                    for (line, (side, rss)) in sides.iter_mut().zip(&mut rss).enumerate() {
                        let value = |m: &Member| units.scale(values[m.index * width + line]);
                        let pool = Pool::of(ties.iter().map(|m| (m.weight, value(m))));
                        (*side, *rss) = (pool.y * site.root_weight, *rss + pool.scatter);
                    }
                }
            }
            for rotation in &self.rotations[site.rotations.clone()] {
                rotation.apply(&mut reduced[rotation.target * width..], sides);
            }
            rss.iter_mut().zip(&*sides).for_each(|(rss, left_over)| *rss += left_over * left_over);
        });
        rss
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
        self.reduce(units, width, values, &mut c);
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
            height = height.max(largest(&values));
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
