//! The best coefficients under constraints, or else the constraint that is to blame.

use super::conditions::Request;
use super::covariance::Equalities;
use super::inflection;
use super::task::Task;
use crate::data::Scale;
use crate::error::{Error, Num, Result};
use crate::fit::convex::{Program, equalities, has_values};
use crate::fit::loss::PointEquations;
use crate::fit::system::{Bridging, System};
use crate::linalg::{BandedQr, products};
use crate::options::{End, Undetermined};

/// The scaled coefficients that minimise the misfit of `system` under a request, or in its place
/// the norm of `equations`. Least squares under equalities alone also has grounds for statistics.
pub(crate) fn solve(
    system: &System,
    request: Request,
    equations: Option<&PointEquations>,
    undetermined: Undetermined,
) -> Result<(Vec<f64>, Option<Equalities>)> {
    let program = request.program(None)?;
    let bridging = if equations.is_none() { Bridging::CrossValidation } else { Bridging::Nothing };
    let preference = preference(system, &program, (undetermined, bridging), request.scale)?;
    let damped = !system.is_determined();
    let data = &system.factor;
    let value_size = if has_values(data) { 1.0 } else { request.scale.scale_value(0.0).abs() };
    let task = Task { data, equations, preference: preference.as_ref(), damped, value_size };
    let Some(coefficients) = best(&task, &request, &program)? else {
        return Err(diagnose(request, value_size)?);
    };
    let linear =
        equations.is_none() && request.constraints.iter().all(|c| c.bounds.0 == c.bounds.1);
    let equalities = Equalities { program, damped, determined: preference.is_none() };
    Ok((coefficients, linear.then_some(equalities)))
}

/// The best coefficients for a request, whose `program` leaves any inflection free.
fn best(task: &Task, request: &Request, program: &Program) -> Result<Option<Vec<f64>>> {
    let Some(range) = request.inflection_range() else { return task.solve(program) };
    inflection::solve(task, request.knots, range, |window| request.program(Some(window)))
}

/// What to minimise among equally good fits, if the data and the equalities leave a choice.
fn preference(
    system: &System,
    program: &Program,
    (undetermined, bridging): (Undetermined, Bridging),
    scale: &Scale,
) -> Result<Option<BandedQr>> {
    let Some(mut error) = system.undetermined_error(bridging) else { return Ok(None) };
    if program.equalities().next().is_some() {
        let Some(j) = equalities::free_unknown(&system.factor, program)? else { return Ok(None) };
        let (t, k) = (system.knots.all(), system.knots.order());
        error = Error::Undetermined(format!(
            "the data and the equality constraints do not determine the spline on the interval \
             ({}, {}); add constraints, or {}",
            Num(t[j]),
            Num(t[j + k]),
            bridging.remedy(&system.knots, false)
        ));
    }
    system.preference(undetermined, scale)?.ok_or(error).map(Some)
}

/// Why no fit was found: the first constraint that cannot hold with those before it.
fn diagnose(request: Request, value_size: f64) -> Result<Error> {
    let (all, identity) =
        (request.constraints, products::identity(request.knots.dimension(), 0.0)?);
    let smallest =
        Task { data: &identity, equations: None, preference: None, damped: false, value_size };
    let ends = Request { constraints: &[], ..request };
    if best(&smallest, &ends, &ends.program(None)?)?.is_none() {
        let message = "the `end_derivative` setting cannot hold on so few knots; add knots";
        return Ok(Error::Infeasible(message.to_owned()));
    }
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
            match (feasible, request.ends.iter().all(End::is_free)) {
                (0, true) => "",
                (0, false) => " together with the `end` setting",
                _ => " together with those before it",
            },
            request.knots.order()
        )),
        None => Error::Numerical(
            "the best fit cannot be found in double precision; use fewer knots or a lower order, \
             and state as an equality what opposite bounds imply"
                .into(),
        ),
    })
}
