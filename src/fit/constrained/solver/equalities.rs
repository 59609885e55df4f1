//! Least squares under the equalities of a program, by giving them great weight and then
//! correcting for what that leaves. Redundant equalities need no special care this way.

use super::factor::Factor;
use super::program::{Program, add_multiple, dot, largest};
use super::squares::{residuals, row_sizes};
use crate::error::Result;
use crate::linalg::BandedQr;
use crate::memory;

/// The weight of an equality beside the largest row. An equality then fails by the inverse
/// square of this, and the rounding errors of a redundant one count with the square of ε times
/// this: both are near ε.
const WEIGHT: f64 = 1e8;

/// The weight, beside a typical row, that holds unknowns in place where nothing else does.
const DAMPING: f64 = 1e-7;

/// The most passes. Each multiplies the error by the inverse square of the weight times the
/// condition number of the equalities, so that two are nearly always enough.
const MAX_PASSES: usize = 12;

/// Rows of size 1 that change by less than this along a direction leave it free.
const FREEDOM: f64 = 1e-10;

/// Starts `factor` afresh with the objective and the weighted equalities, as equations for the
/// correction to x. The equalities aim `beyond` their bounds. Returns their weight.
fn load(
    factor: &mut Factor,
    objective: &BandedQr,
    program: &Program,
    (x, beyond): (&[f64], &[f64]),
    damped: bool,
) -> Result<f64> {
    let (typical, greatest) = row_sizes(objective)?;
    factor.clear();
    if damped {
        factor.damp(DAMPING * typical)?;
    }
    for (j, residual) in residuals(objective, x).enumerate() {
        factor.add(j, &objective.row(j)[..objective.width()], residual, 1.0)?;
    }
    for (equality, beyond) in program.equalities().zip(beyond) {
        let row = program.rows(equality);
        let side = equality.lower - dot(row, &x[equality.first..]) + beyond;
        factor.add(equality.first, row, side, WEIGHT * greatest)?;
    }
    factor.finish()?;
    Ok(WEIGHT * greatest)
}

fn empty_factor(objective: &BandedQr, program: &Program) -> Result<Factor> {
    Factor::new(program.unknowns(), objective.width(), program.equalities().map(|c| c.width))
}

/// The factor of the objective and the weighted equalities, and their weight.
pub fn weighted_factor(
    objective: &BandedQr,
    program: &Program,
    damped: bool,
) -> Result<(Factor, f64)> {
    let mut factor = empty_factor(objective, program)?;
    let zeros = memory::zeros(program.unknowns().max(program.conditions().len()))?;
    let weight = load(&mut factor, objective, program, (&zeros, &zeros), damped)?;
    Ok((factor, weight))
}

/// An x that minimises the objective under the equalities, if they agree. The objective
/// must be `damped` unless it determines x together with the narrow equalities.
pub fn solve(objective: &BandedQr, program: &Program, damped: bool) -> Result<Vec<f64>> {
    let count = program.equalities().count();
    if count == 0 && !damped {
        return objective.solve(0);
    }
    let mut factor = empty_factor(objective, program)?;
    let (mut x, mut beyond) = (memory::zeros(program.unknowns())?, memory::zeros(count)?);
    let mut previous = f64::INFINITY;
    for _ in 0..MAX_PASSES {
        load(&mut factor, objective, program, (&x, &beyond), damped)?;
        let (correction, _) = factor.least_squares()?;
        add_multiple(&mut x, 1.0, &correction);
        let change = largest(&correction);
        if change <= 64.0 * f64::EPSILON * largest(&x) || change >= previous {
            break;
        }
        previous = change;
        // The method of multipliers.
        for (equality, beyond) in program.equalities().zip(&mut beyond) {
            *beyond += equality.lower - dot(program.rows(equality), &x[equality.first..]);
        }
    }
    Ok(x)
}

/// An unknown that the objective and the equalities together leave free, if there is one.
///
/// Inverse iteration: a vector that is drawn again and again towards the solutions of the
/// homogeneous equations vanishes, unless they have one that is not zero.
pub fn free_unknown(objective: &BandedQr, program: &Program) -> Result<Option<usize>> {
    let n = program.unknowns();
    let mut factor = empty_factor(objective, program)?;
    factor.damp(FREEDOM)?;
    for j in 0..n {
        let row = &objective.row(j)[..objective.width()];
        factor.add(j, row, 0.0, 1.0 / largest(row).max(f64::MIN_POSITIVE))?;
    }
    program.equalities().try_for_each(|c| factor.add(c.first, program.rows(c), 0.0, 1.0))?;
    factor.finish()?;
    // Any start will do that has no symmetry in common with the problem.
    let mut v = memory::collect((0..n).map(|j| 1.0 + ((j + 1) as f64).sqrt().fract()))?;
    for _ in 0..3 {
        factor.solve(&mut v)?;
        v.iter_mut().for_each(|v| *v *= FREEDOM * FREEDOM);
    }
    let freest = (0..n).max_by(|&i, &j| v[i].abs().total_cmp(&v[j].abs()));
    Ok(freest.filter(|&j| v[j].abs() > FREEDOM.sqrt()))
}
