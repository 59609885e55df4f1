//! The best coefficients under one program, by the cheapest method that finds them.

use crate::error::Result;
use crate::fit::convex::{Program, Squares, equalities, interior};
use crate::fit::loss::PointEquations;
use crate::linalg::{BandedQr, largest, products};

/// Scaled values are of size 1. Coefficients far beyond that come from nearly undetermined
/// data, and as a start they would only bring their rounding errors with them.
const LARGEST_START: f64 = 8.0;

/// How far the values at the points may move, as a share of their size, while the gaps in
/// the data are filled under inequalities. Without some play there would be no interior.
const PLAY: f64 = 1e-11;

/// Coefficients within this factor of the final ones cost those no accuracy to speak of.
const REACH: f64 = 4.0;

/// What is to be minimised.
pub(crate) struct Task<'a> {
    pub data: &'a BandedQr,
    /// These take the place of the data's sum of squares in the other norms.
    pub equations: Option<&'a PointEquations>,
    /// What decides among equally good fits, if the data and the equalities leave a choice.
    pub preference: Option<&'a BandedQr>,
    /// Whether the data alone leave a choice.
    pub damped: bool,
    /// The size of the scaled values: 1, unless they are all equal and so gave no unit.
    pub value_size: f64,
}

impl Task<'_> {
    /// The best scaled coefficients, or `None` if none were found that meet the program.
    pub fn solve(&self, program: &Program) -> Result<Option<Vec<f64>>> {
        let size = self.size();
        let mut x = equalities::solve(self.data, program, self.damped)?;
        if let Some(preference) = self.preference {
            x = equalities::solve(preference, &self.pinned(program, &x, 0.0)?, false)?;
        }
        // What fits exactly is the best in every norm.
        if (self.equations.is_none() || self.cost(&x) == 0.0) && program.accepts(&x, size) {
            return Ok(Some(x));
        }
        let smallest = equalities::solve(&products::identity(x.len(), 0.0)?, program, false)?;
        let Some(program) = &program.reconciled(&smallest, size)? else { return Ok(None) };

        x.iter_mut().for_each(|x| *x = x.clamp(-LARGEST_START, LARGEST_START));
        let best = self.minimize(program, &x)?;
        let (Some(preference), Some(x)) = (self.preference, &best) else { return Ok(best) };
        let Some(preferred) = self.prefer(preference, program, x)? else { return Ok(None) };
        let reach = REACH * largest(&preferred).max(size);
        if largest(x) <= reach {
            return Ok(Some(preferred));
        }
        // An interior-point method drifts far in directions that the data leave free, and its
        // tolerances grow with it. Now that the size of the result is known, a box prevents that.
        let mut boxed = program.try_clone()?;
        (0..x.len()).try_for_each(|j| boxed.add_row(j, &[1.0], (-reach, reach)))?;
        let Some(x) = self.minimize(&boxed, &preferred)? else { return Ok(Some(preferred)) };
        Ok(self.prefer(preference, program, &x)?.or(Some(preferred)))
    }

    fn minimize(&self, program: &Program, start: &[f64]) -> Result<Option<Vec<f64>>> {
        match self.equations {
            Some(equations) => equations.minimize(program, (start, self.value_size), self.damped),
            None => least_squares(self.data, program, start, self.damped),
        }
    }

    /// The preferred coefficients among those that meet the program and fit as x does.
    fn prefer(
        &self,
        preference: &BandedQr,
        program: &Program,
        x: &[f64],
    ) -> Result<Option<Vec<f64>>> {
        let preferred = equalities::solve(preference, &self.pinned(program, x, 0.0)?, false)?;
        if program.accepts(&preferred, self.size()) {
            return Ok(Some(preferred));
        }
        let play = PLAY * largest(x).max(self.size());
        least_squares(preference, &self.pinned(program, x, play)?, x, false)
    }

    /// The size of the scaled values that decide the fit.
    pub fn size(&self) -> f64 {
        self.equations.and_then(PointEquations::typical_size).unwrap_or(self.value_size)
    }

    /// A norm of the residuals that is least for the best coefficients.
    pub fn cost(&self, x: &[f64]) -> f64 {
        self.equations
            .map_or_else(|| products::excess(self.data, x).sqrt(), |equations| equations.norm(x))
    }

    /// The program, and that the values at the points stay within `play` of those for x.
    fn pinned(&self, program: &Program, x: &[f64], play: f64) -> Result<Program> {
        let mut pinned = program.try_clone()?;
        pinned.pin(self.data, x, play)?;
        Ok(pinned)
    }
}

fn least_squares(
    factor: &BandedQr,
    program: &Program,
    start: &[f64],
    damped: bool,
) -> Result<Option<Vec<f64>>> {
    let unit = largest(start).max(program.violation(start)).max(f64::MIN_POSITIVE);
    interior::minimize(|| Squares::new(factor, start, unit), program, (start, unit), damped)
}
