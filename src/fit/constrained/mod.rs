//! Fits under constraints, and in the L1 and L∞ norms.

mod ichida;
mod norm;
mod solver;
mod translate;

use self::norm::Equations;
use self::solver::{Program, Squares, equalities, interior, largest, residuals};
use super::{Problem, Solution, System};
use crate::error::{Error, Num, Result};
use crate::linalg::BandedQr;

/// What the crate exports from here.
pub(crate) mod api {}

/// Scaled values are of size 1. Coefficients far beyond that come from nearly undetermined
/// data, and as a start they would only bring their rounding errors with them.
const LARGEST_START: f64 = 8.0;

/// How far the values at the points may move, as a share of their size, while the gaps in
/// the data are filled under inequalities. Without some play there would be no interior.
const PLAY: f64 = 1e-11;

/// The fit under the constraints and the norm of the problem's options.
pub(super) fn solve(problem: &Problem, system: System) -> Result<Solution> {
    let equations = Equations::of(problem, system.knots)?;
    let mut program = program_of(problem, &system, problem.options.constraints.all().len())?;
    let preference = preference(problem, &system, &program)?;
    let task = Task {
        data: &system.factor,
        equations: equations.as_ref(),
        preference: preference.as_ref(),
        damped: system.undetermined_error().is_some(),
    };
    let Some(coefficients) = task.solve(&mut program)? else {
        return Err(diagnose(problem, &system)?);
    };
    let excess: f64 = residuals(&system.factor, &coefficients).map(|r| r * r).sum();
    problem.solution(&system, coefficients, system.factor.rss(0) + excess)
}

/// The conditions of the first `count` constraints.
fn program_of(problem: &Problem, system: &System, count: usize) -> Result<Program> {
    translate::program(&problem.options.constraints, count, system.knots, &problem.scale)
}

/// What to minimise among equally good fits, if the data and the equalities leave a choice.
fn preference(problem: &Problem, system: &System, program: &Program) -> Result<Option<BandedQr>> {
    let Some(mut error) = system.undetermined_error() else { return Ok(None) };
    if program.equalities().next().is_some() {
        let Some(j) = equalities::free_unknown(&system.factor, program)? else { return Ok(None) };
        let (t, k) = (system.knots.all(), system.knots.order());
        error = Error::Undetermined(format!(
            "the data and the equality constraints do not determine the spline on the interval \
             ({}, {}); remove knots there, add constraints, or fill the gap with \
             knotfit_options_set_undetermined(options, KNOTFIT_UNDETERMINED_SMOOTHEST)",
            Num(t[j]),
            Num(t[j + k])
        ));
    }
    system.preference(problem.undetermined(), &problem.scale)?.ok_or(error).map(Some)
}

/// What is to be minimised.
struct Task<'a> {
    data: &'a BandedQr,
    /// These take the place of the data's sum of squares in the other norms.
    equations: Option<&'a Equations>,
    preference: Option<&'a BandedQr>,
    /// Whether the data alone leave a choice.
    damped: bool,
}

impl Task<'_> {
    /// The best scaled coefficients, or `None` if none were found that meet the program.
    fn solve(&self, program: &mut Program) -> Result<Option<Vec<f64>>> {
        let mut x = equalities::solve(self.data, program, self.damped)?;
        if !program.adopt(&x, largest(&x).max(1.0)) {
            return Ok(None);
        }
        if let Some(preference) = self.preference {
            x = equalities::solve(preference, &self.pinned(program, &x, 0.0)?, false)?;
        }
        if self.equations.is_none() && program.holds_to_rounding(&x) {
            return Ok(Some(x));
        }
        x.iter_mut().for_each(|x| *x = x.clamp(-LARGEST_START, LARGEST_START));
        let best = match self.equations {
            Some(equations) => equations.minimize(program, &x, self.damped)?,
            None => least_squares(self.data, program, &x, self.damped)?,
        };
        let (Some(preference), Some(x)) = (self.preference, &best) else { return Ok(best) };
        let preferred = equalities::solve(preference, &self.pinned(program, x, 0.0)?, false)?;
        if program.holds_to_rounding(&preferred) {
            return Ok(Some(preferred));
        }
        least_squares(preference, &self.pinned(program, x, PLAY * largest(x).max(1.0))?, x, false)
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
    interior::minimize(&mut Squares::new(factor, start, unit)?, program, (start, unit), damped)
}

/// Why no fit was found: the first constraint that cannot hold with those before it.
fn diagnose(problem: &Problem, system: &System) -> Result<Error> {
    let (settings, n) = (&problem.options.constraints, system.knots.dimension());
    // The smallest spline that meets the constraints is as well conditioned a problem as any.
    let mut identity = BandedQr::new(n, 1, 1)?;
    (0..n).for_each(|j| identity.add_rows(j, &[1.0, 0.0]));
    let smallest = Task { data: &identity, equations: None, preference: None, damped: false };
    let (mut feasible, mut infeasible) = (0, settings.all().len() + 1);
    while feasible + 1 < infeasible {
        let count = feasible.midpoint(infeasible);
        match smallest.solve(&mut program_of(problem, system, count)?)? {
            Some(_) => feasible = count,
            None => infeasible = count,
        }
    }
    Ok(match settings.all().get(feasible) {
        Some(constraint) => Error::Infeasible(format!(
            "constraint {feasible} ({}) cannot hold{} for a spline of order {} on these knots; \
             remove or relax a constraint, or add knots",
            translate::describe(settings, constraint),
            if feasible == 0 { "" } else { " together with those before it" },
            system.knots.order()
        )),
        None => Error::Numerical(
            "the best fit cannot be found in double precision; use fewer knots, a lower order or \
             weights that differ less"
                .into(),
        ),
    })
}
