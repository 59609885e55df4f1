//! The objective of least squares.

use super::part::{Aim, Objective, Part, Steps};
use crate::error::Result;
use crate::linalg::{BandedQr, BorderedQr, add_multiple, dot, products, typical};
use crate::memory;

/// The median and the greatest size of the rows that are not zero; 1 if there are none.
pub fn row_scales(factor: &BandedQr) -> Result<(f64, f64)> {
    let greatest = products::row_sizes(factor).fold(0.0, f64::max);
    Ok((typical(products::row_sizes(factor))?, if greatest > 0.0 { greatest } else { 1.0 }))
}

/// Whether any value behind a factor is not zero. If none is, scaling has not brought them to size 1.
pub fn has_values(factor: &BandedQr) -> bool {
    factor.rss(0) > 0.0 || (0..factor.columns()).any(|j| factor.row(j)[factor.width()] != 0.0)
}

/// ½‖R·x − z‖², with R divided by the size of its greatest row.
pub struct Squares<'a> {
    factor: &'a BandedQr,
    weight: f64,
    typical: f64,
    residuals: Vec<f64>,
    changes: Vec<f64>,
}

impl<'a> Squares<'a> {
    /// The objective as a function of (x − `start`)/`unit`.
    pub fn new(factor: &'a BandedQr, start: &[f64], unit: f64) -> Result<Self> {
        let (typical, greatest) = row_scales(factor)?;
        Ok(Self {
            factor,
            weight: 1.0 / greatest,
            typical: typical / greatest,
            residuals: memory::collect(
                products::residuals(factor, start).map(|r| r / unit / greatest),
            )?,
            changes: memory::zeros(start.len())?,
        })
    }

    fn row(&self, j: usize) -> &'a [f64] {
        self.factor.entries(j)
    }
}

impl Objective for Squares<'_> {
    fn width(&self) -> usize {
        self.factor.width()
    }

    fn is_linear(&self) -> bool {
        false
    }

    fn first_gap(&self) -> f64 {
        self.residuals.len() as f64
    }

    fn value(&self) -> (f64, f64) {
        let square = dot(&self.residuals, &self.residuals);
        let noise = f64::EPSILON * self.typical;
        (0.5 * square, noise * (square.sqrt() + noise))
    }
}

impl Part for Squares<'_> {
    fn pairs(&self) -> usize {
        0
    }

    fn linearize(&mut self, factor: &mut BorderedQr) -> Result<()> {
        (0..self.residuals.len()).try_for_each(|j| factor.add(j, self.row(j), 0.0, self.weight))
    }

    fn add_force(&mut self, _: Aim, force: &mut [f64]) {
        for (j, residual) in self.residuals.iter().enumerate() {
            add_multiple(&mut force[j..], self.weight * residual, self.row(j));
        }
    }

    fn follow(&mut self, direction: &[f64], limits: Steps) -> Steps {
        for j in 0..self.changes.len() {
            self.changes[j] = self.weight * dot(self.row(j), &direction[j..]);
        }
        limits
    }

    fn gap(&self, _: Steps) -> f64 {
        0.0
    }

    fn advance(&mut self, steps: Steps) {
        add_multiple(&mut self.residuals, -steps.primal, &self.changes);
    }
}
