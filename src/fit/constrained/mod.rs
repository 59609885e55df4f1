//! Fits under constraints, and in the L1 and L∞ norms.

mod ichida;
mod inflection;
mod norm;
mod solver;
mod statistics;
mod task;
mod translate;

use self::norm::Equations;
use self::solver::{Program, equalities};
use self::task::Task;
use self::translate::Request;
use super::{Problem, Solution, System};
use crate::error::{Error, Num, Result};
use crate::linalg::BandedQr;

/// The fit under the constraints and the norm of the problem's options.
pub(super) fn solve(problem: &Problem, system: System) -> Result<Solution> {
    let (settings, knots) = (&problem.options.constraints, system.knots);
    let request = Request { settings, constraints: settings.all(), knots, scale: &problem.scale };
    let equations = Equations::of(problem, knots)?;
    let program = request.program(None)?;
    let preference = preference(problem, &system, &program)?;
    let task = Task {
        data: &system.factor,
        equations: equations.as_ref(),
        preference: preference.as_ref(),
        damped: system.undetermined_error().is_some(),
    };
    let Some(coefficients) = best(&task, &request, &program)? else {
        return Err(diagnose(request)?);
    };
    let rss = system.factor.rss(0) + task.excess(&coefficients);
    let mut solution = problem.solution(&system, coefficients, rss)?;
    if equations.is_none() && settings.all().iter().all(|c| c.bounds.0 == c.bounds.1) {
        solution.uncertainty =
            statistics::uncertainty(task.data, &program, task.damped, preference.is_none())?;
    }
    Ok(solution)
}

/// The best coefficients for a request, whose `program` leaves any inflection free.
fn best(task: &Task, request: &Request, program: &Program) -> Result<Option<Vec<f64>>> {
    let Some(range) = request.inflection_range() else { return task.solve(program) };
    inflection::solve(task, request.knots, range, |window| request.program(Some(window)))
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

/// Why no fit was found: the first constraint that cannot hold with those before it.
fn diagnose(request: Request) -> Result<Error> {
    let (all, identity) = (request.constraints, task::identity(request.knots.dimension())?);
    let smallest = Task { data: &identity, equations: None, preference: None, damped: false };
    let (mut feasible, mut infeasible) = (0, all.len() + 1);
    while feasible + 1 < infeasible {
        let count = feasible.midpoint(infeasible);
        let part = Request { constraints: &all[..count], ..request };
        match best(&smallest, &part, &part.program(None)?)? {
            Some(_) => feasible = count,
            None => infeasible = count,
        }
    }
    Ok(match all.get(feasible) {
        Some(constraint) => Error::Infeasible(format!(
            "constraint {feasible} ({}) cannot hold{} for a spline of order {} on these knots; \
             remove or relax a constraint, or add knots",
            request.settings.describe(constraint),
            if feasible == 0 { "" } else { " together with those before it" },
            request.knots.order()
        )),
        None => Error::Numerical(
            "the best fit cannot be found in double precision; use fewer knots or a lower order, \
             and state as an equality what opposite bounds imply"
                .into(),
        ),
    })
}
