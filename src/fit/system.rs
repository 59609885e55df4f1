//! The banded least-squares system of a knot vector, from the summaries of its intervals.

use super::coverage::Coverage;
use crate::data::{Scale, Summary};
use crate::error::{Error, Num, Result};
use crate::linalg::{BandedQr, tie_break};
use crate::memory;
use crate::options::Undetermined;
use crate::spline::{KnotVector, roughness};

/// The scaled misfit as a function of the scaled coefficients: ‖R·c − z‖² + rss. Every kind
/// of least-squares fit starts here. Where the data leave a choice, rows of R are exactly zero.
pub(crate) struct System<'a> {
    pub knots: &'a KnotVector,
    pub factor: BandedQr,
    pub coverage: Coverage,
}

/// Adds an interval's rows to a factor, from column `first` on. `t` is the knots around the
/// interval, and `buffer` has room for its rows.
pub(crate) fn add_interval(
    factor: &mut BandedQr,
    first: usize,
    t: &[f64],
    summary: &Summary,
    buffer: &mut [f64],
) {
    factor.add_rows(first, summary.design_rows(t, buffer));
    factor.add_rss(0, summary.rss());
}

impl<'a> System<'a> {
    pub fn assemble(knots: &'a KnotVector, summaries: &[Summary]) -> Result<Self> {
        let k = knots.order();
        let mut factor = BandedQr::new(knots.dimension(), k, 1)?;
        let mut buffer = memory::zeros(k * (k + 1))?;
        for (i, summary) in summaries.iter().enumerate() {
            add_interval(&mut factor, i, knots.around(i), summary, &mut buffer);
        }
        let coverage =
            Coverage::scan(k, (0..).map(|i| knots.ends(i)).take(summaries.len()).zip(summaries));
        Ok(Self { knots, factor, coverage })
    }

    /// The scaled least-squares coefficients.
    pub fn solve(&self, undetermined: Undetermined, scale: &Scale) -> Result<Vec<f64>> {
        let Some(error) = self.undetermined_error() else { return self.factor.solve(0) };
        match self.preference(undetermined, scale)? {
            Some(preference) => tie_break(&self.factor, &preference)?.ok_or(error),
            None => Err(error),
        }
    }

    /// The error that names the place where the system leaves a choice, if it does.
    pub fn undetermined_error(&self) -> Option<Error> {
        self.coverage.error(self.knots).or_else(|| {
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
            Undetermined::Smoothest if self.coverage.rank > 1 => roughness::bending(self.knots)?,
            // Through one point every line is as smooth as any other; take the level one.
            Undetermined::Smoothest => {
                let mut steps = BandedQr::new(n, 2, 1)?;
                (1..n).for_each(|j| steps.add_rows(j - 1, &[-1.0, 1.0, 0.0]));
                steps
            }
            Undetermined::MinimumNorm => {
                let mut identity = BandedQr::new(n, 1, 1)?;
                (0..n).for_each(|j| identity.add_rows(j, &[1.0, scale.scale_value(0.0)]));
                identity
            }
        }))
    }
}
