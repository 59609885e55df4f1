//! The banded least-squares system of a knot vector, from the summaries of its intervals.

mod bridging;
mod column_map;
mod covariance;
mod schoenberg_whitney;

use std::borrow::Borrow;

use crate::data::{Points, Rows, Scale, Summarizer, Summary};
use crate::error::{Error, Num, Result};
use crate::linalg::{BandedQr, condition, products, tie_break};
use crate::options::{Options, Undetermined};
use crate::spline::{KnotVector, roughness};

pub(crate) use bridging::Bridging;
pub(crate) use column_map::ColumnMap;
pub(crate) use covariance::{Covariance, FactorCovariance, Uncertainty, standard_errors};
pub(crate) use schoenberg_whitney::{Coverage, serve};

/// The scaled misfit as a function of the scaled unknowns: ‖R·c − z‖² + rss. Every kind of fit
/// starts here. Where the data leave a choice along a line, rows of R are exactly zero.
pub(crate) struct System {
    pub knots: KnotVector,
    pub map: ColumnMap,
    pub factor: BandedQr,
    pub coverage: Coverage,
}

impl System {
    /// The system on clamped `knots`, or on their periodic continuation.
    pub fn assemble(
        knots: KnotVector,
        periodic: bool,
        summaries: &[impl Borrow<Summary>],
    ) -> Result<Self> {
        let knots = if periodic { knots.periodic()? } else { knots };
        let map = ColumnMap::of(&knots, periodic);
        let (mut factor, mut buffer) = (map.empty_factor()?, Rows::buffer(knots.order())?);
        for i in map.banded_order(summaries.len()) {
            let summary = summaries[i].borrow();
            map.add_rows(
                &mut factor,
                i,
                summary.design_rows(knots.around(i), &mut buffer).entries(),
            );
            factor.add_rss(0, summary.rss());
        }
        // On a ring, the Schoenberg–Whitney conditions do not settle the rank.
        let independent = (0..factor.columns()).filter(|&j| !condition::is_dependent(&factor, j));
        let coverage = match periodic {
            true => Coverage::without_shortage(independent.count()),
            false => Coverage::of(&knots, summaries.iter().map(Borrow::borrow)),
        };
        Ok(Self { knots, map, factor, coverage })
    }

    /// That of some points, on interior knots.
    pub fn of_points(points: &Points, knots: &[f64], options: &Options) -> Result<Self> {
        let knots = KnotVector::clamped(options.order, points.domain(), knots)?;
        let summaries = Summarizer::of_intervals(points, &knots, options.threads)?;
        Self::assemble(knots, options.periodic, &summaries)
    }

    /// This system with `weight` times the rows of another factor, which settle what the data
    /// leave open.
    pub fn with_rows(&self, weight: f64, rows: &BandedQr) -> Result<Self> {
        Ok(Self {
            knots: self.knots.try_clone()?,
            map: self.map,
            factor: products::stacked(&self.factor, weight, rows)?,
            coverage: Coverage::without_shortage(self.coverage.rank),
        })
    }

    pub fn is_determined(&self) -> bool {
        self.coverage.is_full() && self.factor.first_zero_pivot().is_none()
    }

    /// The scaled least-squares coefficients.
    pub fn solve(&self, undetermined: Undetermined, scale: &Scale) -> Result<Vec<f64>> {
        let Some(error) = self.undetermined_error(Bridging::CrossValidation) else {
            return self.factor.solve(0);
        };
        match self.preference(undetermined, scale)? {
            Some(preference) => tie_break(&self.factor, &preference)?.ok_or(error),
            None => Err(error),
        }
    }

    /// The error that names the place where the system leaves a choice, if it does.
    pub fn undetermined_error(&self, bridging: Bridging) -> Option<Error> {
        self.coverage.error(&self.knots, bridging).or_else(|| {
            let j = self.factor.first_zero_pivot()?;
            let (from, to) = (self.knots.all()[j], self.knots.all()[j + self.knots.order()]);
            Some(Error::Undetermined(format!(
                "the points in the interval ({}, {}) are too close together or too light to \
                 determine the spline in double precision; remove knots there, or lower the order",
                Num(from),
                Num(to)
            )))
        })
    }

    /// What to minimise among equally good solutions, unless a choice is an error.
    pub fn preference(
        &self,
        undetermined: Undetermined,
        scale: &Scale,
    ) -> Result<Option<BandedQr>> {
        let n = self.knots.dimension();
        Ok(Some(match undetermined {
            Undetermined::Error => return Ok(None),
            Undetermined::Smoothest if self.coverage.rank > 1 => roughness::bending(&self.knots)?,
            // Through one point every line is as smooth as any other; take the level one.
            Undetermined::Smoothest => {
                let mut steps = BandedQr::new(n, 2, 1)?;
                (1..n).for_each(|j| steps.add_rows(j - 1, &[-1.0, 1.0, 0.0]));
                steps
            }
            Undetermined::MinimumNorm => products::identity(n, scale.scale_value(0.0))?,
        }))
    }
}
