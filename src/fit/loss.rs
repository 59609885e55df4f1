//! The loss of a fit. The L1 and L∞ norms need the points themselves.

use super::convex::{Deviations, Observations, Program, interior};
use crate::data::Points;
use crate::error::Result;
use crate::linalg::{largest, median};
use crate::memory;
use crate::options::{MEDIAN, Norm, Options, Weighting};
use crate::spline::{KnotVector, MAX_ORDER, basis};

/// Residuals this many times larger than the fit and the typical y would cost the fit digits.
const OUTLYING: f64 = 1e3;

/// The most by which one pass lowers the level to which they are cut: far less than its accuracy.
const MAX_DESCENT: f64 = 1e-6;

/// What a fit minimises.
#[derive(Clone, Copy)]
pub(crate) enum Loss<'a> {
    Squares,
    /// The L1 norm of the residuals at these points, tilted for a quantile.
    Sum(&'a Points<'a>, f64),
    /// Their L∞ norm.
    Largest(&'a Points<'a>),
}

impl<'a> Loss<'a> {
    pub fn new(options: &Options, points: Option<&'a Points<'a>>) -> Result<Self> {
        ensure!(
            options.norm != Norm::LInf || options.weighting == Weighting::Points,
            Unsupported,
            "trapezoid weighting has no meaning in the minimax norm; set `weighting = points`"
        );
        match (options.norm, points) {
            (Norm::L2, _) => Ok(Self::Squares),
            (Norm::L1, Some(points)) => Ok(Self::Sum(points, options.quantile)),
            (Norm::LInf, Some(points)) => Ok(Self::Largest(points)),
            _ => bail!(
                Unsupported,
                "the `norm` setting needs the points, which a stream does not keep"
            ),
        }
    }

    /// The equations on these knots, unless the summaries say all.
    pub fn equations(self, knots: &KnotVector) -> Result<Option<PointEquations>> {
        match self {
            Self::Squares => Ok(None),
            Self::Sum(points, quantile) => {
                PointEquations::new(points, knots, (false, quantile)).map(Some)
            }
            Self::Largest(points) => PointEquations::new(points, knots, (true, MEDIAN)).map(Some),
        }
    }
}

/// The size of a residual, as a quantile counts it (Koenker and Bassett 1978). For the median it
/// is the plain size.
pub(crate) fn tilted(residual: f64, quantile: f64) -> f64 {
    2.0 * if residual < 0.0 { quantile - 1.0 } else { quantile } * residual
}

/// The points of positive weight, as weighted equations for the scaled coefficients.
pub(crate) struct PointEquations {
    rows: Observations,
    sides: Vec<f64>,
    weights: Vec<f64>,
    minimax: bool,
    quantile: f64,
    typical_size: Option<f64>,
}

impl PointEquations {
    fn new(points: &Points, knots: &KnotVector, (minimax, quantile): (bool, f64)) -> Result<Self> {
        let (k, scale, count) = (knots.order(), points.scale(), points.count());
        let heaviest = (0..points.len()).map(|i| points.scaled_weight(i)).fold(0.0, f64::max);
        let mut rows = Observations::with_capacity(k, count)?;
        let (mut sides, mut weights) =
            (memory::with_capacity(count)?, memory::with_capacity(count)?);
        let row = &mut [0.0; MAX_ORDER][..k];
        let mut piece = 0;
        for i in (0..points.len()).filter(|&i| points.scaled_weight(i) > 0.0) {
            let (x, weight) = (points.x()[i], points.scaled_weight(i) / heaviest);
            if x >= knots.ends(piece).1 {
                piece = knots.locate(x);
            }
            basis::values(knots.around(piece), x, row);
            let factor = weight * (points.trend(i) / scale.trend_unit);
            row.iter_mut().for_each(|entry| *entry *= factor);
            rows.push(piece, row)?;
            sides.push(weight * ((points.y()[i] - scale.offset) / scale.y_unit));
            weights.push(weight);
        }
        let mut sizes = memory::collect(sides.iter().zip(&weights).map(|(y, w)| y.abs() / w))?;
        sizes.retain(|size| size.is_normal());
        let typical_size = median(&mut sizes).filter(|_| !minimax);
        Ok(Self { rows, sides, weights, minimax, quantile, typical_size })
    }

    /// In the L1 norm, the size of the scaled y that decide the fit, which outliers do not.
    pub fn typical_size(&self) -> Option<f64> {
        self.typical_size
    }

    /// The norm of the weighted residuals.
    pub fn norm(&self, x: &[f64]) -> f64 {
        let sizes = self
            .rows
            .times(x)
            .zip(&self.sides)
            .map(|(fitted, side)| tilted(side - fitted, self.quantile));
        if self.minimax { sizes.fold(0.0, f64::max) } else { sizes.sum() }
    }

    /// Its square, on about the scale of an rss.
    pub fn square(&self, x: &[f64]) -> f64 {
        self.norm(x).powi(2) / if self.minimax { 1.0 } else { self.sides.len() as f64 }
    }

    /// The best coefficients under a program, from a start of moderate size and for values of `size`.
    ///
    /// An L1 fit stays the same if a residual shrinks and keeps its sign. So where outliers
    /// dwarf the fit, it is found again with their residuals cut down, until they no longer do.
    pub fn minimize(
        &self,
        program: &Program,
        (start, size): (&[f64], f64),
        damped: bool,
    ) -> Result<Option<Vec<f64>>> {
        let typical = self.typical_size.unwrap_or(size);
        let (mut x, mut level) = (self.pass(program, start, (size, f64::MAX), damped)?, size);
        while let Some(found) = &x {
            let size = largest(found).max(typical);
            if level <= OUTLYING * size {
                break;
            }
            level = (size * OUTLYING.sqrt()).max(level * MAX_DESCENT);
            x = self.pass(program, found, (level, level), damped)?;
        }
        Ok(x)
    }

    /// One minimisation, for values of this size, with the residuals at the start cut to `limit`.
    fn pass(
        &self,
        program: &Program,
        start: &[f64],
        (size, limit): (f64, f64),
        damped: bool,
    ) -> Result<Option<Vec<f64>>> {
        let violation = program.violation(start);
        let unit = size.max(largest(start)).max(violation).max(f64::MIN_POSITIVE);
        let mut residuals = memory::with_capacity(self.sides.len())?;
        residuals.extend(self.rows.times(start).zip(&self.sides).zip(&self.weights).map(
            |((fitted, side), weight)| {
                (side - fitted).clamp(-weight * limit, weight * limit) / unit
            },
        ));
        let reach = f64::from(violation > 0.0);
        let objective =
            || Deviations::new(&self.rows, &residuals, reach, (self.minimax, self.quantile));
        interior::minimize(objective, program, (start, unit), damped)
    }
}
