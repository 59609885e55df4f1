//! Least squares under the equalities of a program, by giving them great weight and then
//! correcting for what that leaves. Redundant equalities need no special care this way.

use super::program::{Program, ROUNDING};
use super::squares::row_scales;
use crate::error::Result;
use crate::linalg::{BandedQr, BorderedQr, add_multiple, dot, largest, products};
use crate::memory;

/// The weight of an equality beside the largest row, where no correction follows. An equality
/// then fails by the inverse square of this, and the rounding errors of a redundant one count
/// with the square of ε times this: both are near ε.
pub const BALANCED_WEIGHT: f64 = 1e8;

/// The weights that a corrected solution tries. Its error can reach ε² times the cube of the
/// weight, so the second is only for equalities too ill-conditioned for the first.
const WEIGHTS: [f64; 2] = [3e5, 1e10];

/// A solution whose last correction was below this share of it has settled.
const SETTLED: f64 = 1e-12;

/// The weight, beside a typical row, that holds unknowns in place where nothing else does.
const DAMPING: f64 = 1e-7;

/// The most passes. Each multiplies the error by the inverse square of the weight times the
/// condition number of the equalities, so that one or two are nearly always enough.
const MAX_PASSES: usize = 12;

/// Rows of size 1 that change by less than this along a direction leave it free.
const FREEDOM: f64 = 1e-10;

fn empty_factor(objective: &BandedQr, program: &Program) -> Result<BorderedQr> {
    BorderedQr::new(program.unknowns(), objective.width(), program.equalities().map(|c| c.width))
}

/// The factor of the objective and the weighted equalities, and their weight. The objective
/// must be `damped` unless it determines x together with the narrow equalities. `multipliers`,
/// if there are any, shift the equalities by what they would otherwise miss by.
pub fn weighted_factor(
    objective: &BandedQr,
    program: &Program,
    (relative_weight, multipliers): (f64, &[f64]),
    damped: bool,
) -> Result<(BorderedQr, f64)> {
    let (typical, greatest) = row_scales(objective)?;
    let (mut factor, weight) = (empty_factor(objective, program)?, relative_weight * greatest);
    if damped {
        factor.damp(DAMPING * typical)?;
    }
    for j in 0..objective.columns() {
        let (row, side) = objective.row(j).split_at(objective.width());
        factor.add(j, row, side[0], 1.0)?;
    }
    for (i, c) in program.equalities().enumerate() {
        let shift = multipliers.get(i).map_or(0.0, |multiplier| multiplier / weight / weight);
        factor.add(c.first, program.rows(c), c.lower + shift, weight)?;
    }
    factor.finish()?;
    Ok((factor, weight))
}

/// An x that minimises the objective under the equalities, if they agree.
pub fn solve(objective: &BandedQr, program: &Program, damped: bool) -> Result<Vec<f64>> {
    if program.equalities().next().is_none() && !damped {
        return objective.solve(0);
    }
    with_either_weight(program, |weight| {
        let (x, error, _) = corrected(objective, program, weight, damped)?;
        // Where damping alone holds x it never settles, so there the equalities are the judge.
        Ok((if damped && program.agrees(&x, 0.0) { 0.0 } else { error }, x))
    })
}

/// The same for a caller with its own way to `solve` a nearly singular factor, which also gives
/// the share by which the equalities are missed. The factor has them as heavy rows, shifted by
/// their multipliers; none may be wider than the objective.
pub fn solve_with(
    objective: &BandedQr,
    program: &Program,
    damped: bool,
    solve: impl Fn(&BandedQr) -> Result<(f64, Vec<f64>)>,
) -> Result<Vec<f64>> {
    with_either_weight(program, |weight| {
        let (x, error, multipliers) = corrected(objective, program, weight, damped)?;
        if error <= SETTLED && !damped {
            return Ok((error, x));
        }
        solve(&weighted_factor(objective, program, (weight, &multipliers), false)?.0.into_band())
    })
}

/// The solution for the first weight if its relative error has settled, or else the better one.
fn with_either_weight(
    program: &Program,
    solve: impl Fn(f64) -> Result<(f64, Vec<f64>)>,
) -> Result<Vec<f64>> {
    let (error, x) = solve(WEIGHTS[0])?;
    if error <= SETTLED {
        return Ok(x);
    }
    let (other_error, other) = solve(WEIGHTS[1])?;
    // No weight brings equalities closer that disagree among themselves.
    let closer = !program.agrees(&x, 0.0) && program.miss(&other) < 0.5 * program.miss(&x);
    Ok(if other_error < 0.5 * error || closer { other } else { x })
}

/// The weighted solution corrected by the method of multipliers, the relative size of the last
/// correction, and the multipliers. The corrections come from the exact gradient, so they also
/// remove the rounding errors that the heavy rows left in the light ones.
fn corrected(
    objective: &BandedQr,
    program: &Program,
    relative_weight: f64,
    damped: bool,
) -> Result<(Vec<f64>, f64, Vec<f64>)> {
    let count = program.equalities().count();
    let (factor, weight) = weighted_factor(objective, program, (relative_weight, &[]), damped)?;
    let (mut x, _) = factor.least_squares()?;
    let (mut multipliers, mut correction) = (memory::zeros(count)?, memory::zeros(x.len())?);
    let mut previous = f64::INFINITY;
    for _ in 0..MAX_PASSES {
        correction.fill(0.0);
        for (j, residual) in products::residuals(objective, &x).enumerate() {
            add_multiple(&mut correction[j..], residual, objective.entries(j));
        }
        for (equality, multiplier) in program.equalities().zip(&mut multipliers) {
            let row = program.rows(equality);
            let pull = weight * (weight * (equality.lower - dot(row, &x[equality.first..])));
            *multiplier += pull;
            add_multiple(&mut correction[equality.first..], *multiplier + pull, row);
        }
        factor.solve(&mut correction)?;
        let change = largest(&correction);
        if change >= previous {
            break;
        }
        add_multiple(&mut x, 1.0, &correction);
        previous = change;
        if change <= ROUNDING * largest(&x) {
            break;
        }
    }
    let error = previous / largest(&x).max(f64::MIN_POSITIVE);
    Ok((x, error, multipliers))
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
        let row = objective.entries(j);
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
