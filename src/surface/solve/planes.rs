//! Planes: the surfaces that have no energy, so that only the data can settle them.

use crate::error::Result;
use crate::linalg::householder::Weighted;
use crate::linalg::{BandedQr, householder, products, rank, typical};
use crate::memory;
use crate::spline::KnotVector;
use crate::surface::tensor::Space;

/// A pivot this far below the first of its factor is rounding error.
const NEGLIGIBLE_PIVOT: f64 = 1e-13;

/// A row that a plane misses by this share of its size holds as well as doubles can tell.
const ROUNDING_LEVEL: f64 = 64.0 * f64::EPSILON;

/// Some equations restricted to the planes p₀ + Σ pₐ₊₁·uₐ, where uₐ runs from 0 to 1 along axis a.
pub(crate) struct Planes<'a> {
    space: &'a Space,
    equations: &'a BandedQr,
    /// The factor for p, with a pivot of 1 for each entry that is `free`.
    factor: BandedQr,
    free: Vec<usize>,
}

impl<'a> Planes<'a> {
    /// A plane to which the equations respond by less than `cutoff` is free.
    pub fn new(space: &'a Space, equations: &'a BandedQr, cutoff: f64) -> Result<Self> {
        let terms = space.axes.len() + 1;
        let images = memory::try_collect((0..terms).map(|term| {
            let c = coefficients(space, &unit_vector(terms, term))?;
            memory::collect(products::times(equations, &c))
        }))?;
        let (mut factor, mut row) = (BandedQr::new(terms, terms, 1)?, vec![0.0; terms + 1]);
        for j in 0..equations.columns() {
            row.iter_mut().zip(&images).for_each(|(entry, image)| *entry = image[j]);
            row[terms] = equations.row(j)[equations.width()];
            factor.add_rows(0, &row);
        }
        let (mut factor, _) =
            rank::truncate(&factor, cutoff.max(NEGLIGIBLE_PIVOT * factor.row(0)[0].abs()))?;
        let mut free: Vec<usize> = (0..terms).filter(|&j| factor.row(j)[0] == 0.0).collect();
        free.iter().for_each(|&j| factor.row_mut(j)[0] = 1.0);
        // An axis of order 1 has no slope to be free.
        free.retain(|&j| j > 0 && space.axes[j - 1].order() > 1);
        Ok(Self { space, equations, factor, free })
    }

    /// The coefficients of the one plane that meets every equation to rounding, if there is
    /// such a plane. Nothing is smoother, and unlike a general solution it does not magnify the
    /// rounding errors of the data where points are few. No row counts as smaller than `unit`.
    pub fn exact(&self, unit: f64) -> Result<Option<Vec<f64>>> {
        let (equations, c) = (self.equations, coefficients(self.space, &self.factor.solve(0)?)?);
        let holds = (products::residuals(equations, &c).zip(products::row_sizes(equations)))
            .all(|(residual, size)| residual.abs() <= ROUNDING_LEVEL * size.max(unit));
        Ok((holds && self.free.is_empty()).then_some(c))
    }

    /// If the equations leave a plane free to tilt, as points on one line do: the `energy`
    /// together with rows that ask for no slope in that direction at the middle of the domain.
    pub fn levelled(&self, energy: &BandedQr) -> Result<Option<BandedQr>> {
        if self.free.is_empty() {
            return Ok(None);
        }
        let space = self.space;
        let mut level = BandedQr::new(space.shape.len(), space.point_width(), 1)?;
        for &term in &self.free {
            let mut tilt = unit_vector(self.factor.columns(), term);
            self.factor.back_substitute(&mut tilt);
            let (mut first, mut row) = (0, memory::zeros(level.stride())?);
            for (along, knots) in space.axes.iter().enumerate() {
                let (a, b) = knots.domain();
                let at_middle = |axis: usize| {
                    let (a, b) = space.axes[axis].domain();
                    space.basis_at(axis, a.midpoint(b), usize::from(axis == along))
                };
                let slope =
                    space.product(&memory::try_collect((0..space.axes.len()).map(at_middle))?)?;
                for (sum, entry) in row.iter_mut().zip(slope.entries) {
                    *sum += tilt[along + 1] * (entry * (b - a));
                }
                first = slope.first;
            }
            level.add_rows(first, &row);
        }
        let weight = typical(products::row_sizes(energy))? / typical(products::row_sizes(&level))?;
        householder::stack([Weighted::new(energy, 1.0), Weighted::new(&level, weight)]).map(Some)
    }
}

fn unit_vector(length: usize, index: usize) -> Vec<f64> {
    (0..length).map(|i| f64::from(i == index)).collect()
}

/// The B-spline coefficients of the plane p.
fn coefficients(space: &Space, p: &[f64]) -> Result<Vec<f64>> {
    memory::collect((0..space.shape.len()).map(|j| {
        let ramps =
            space.axes.iter().enumerate().map(|(a, knots)| ramp(knots, space.shape.index(j, a)));
        p[0] + ramps.zip(&p[1..]).map(|(ramp, slope)| ramp * slope).sum::<f64>()
    }))
}

/// Coefficient i of the line that rises from 0 to 1 over the domain; zero at order 1.
fn ramp(knots: &KnotVector, i: usize) -> f64 {
    let ((a, b), k) = (knots.domain(), knots.order());
    knots.all()[i + 1..i + k].iter().map(|knot| (knot - a) / (b - a) / (k - 1) as f64).sum()
}
