//! Choosing among the solutions of a rank-deficient least-squares problem.

use super::givens::BandedQr;
use super::products;
use crate::error::Result;
use crate::linalg::dense::{dot, largest};
use crate::memory;

/// The weight of the preference beside equations of size 1. It disturbs them by its square,
/// far below rounding level, and is itself still well above their rounding errors.
const PREFERENCE_WEIGHT: f64 = 1e-10;

/// The second pass solves for the error of the first.
const PASSES: usize = 2;

/// Among the c that solve the non-zero rows R·c = z of `equations`, the one that minimises
/// ‖L·c − l‖ for the factor `preference`. `None` if that still leaves a choice.
///
/// The rank must be exact: a row of mere rounding errors would be taken for an equation.
pub(crate) fn tie_break(equations: &BandedQr, preference: &BandedQr) -> Result<Option<Vec<f64>>> {
    let n = equations.columns();
    let width = equations.width().max(preference.width());
    let preference_size = products::row_sizes(preference).fold(0.0, f64::max);

    let mut both = BandedQr::new(n, width, 1)?;
    let mut row = memory::zeros(width + 1)?;
    let mut solution = memory::zeros(n)?;
    for _ in 0..PASSES {
        both.reset(n)?;
        for j in 0..n {
            let weighted = [
                (equations, largest(equations.entries(j))),
                (preference, preference_size / PREFERENCE_WEIGHT),
            ];
            for (factor, unit) in weighted.into_iter().filter(|(f, _)| f.row(j)[0] != 0.0) {
                let (entries, side) = factor.row(j).split_at(factor.width());
                let reached = dot(entries, &solution[j..]);
                row.fill(0.0);
                row.iter_mut().zip(entries).for_each(|(scaled, entry)| *scaled = entry / unit);
                row[width] = (side[0] - reached) / unit;
                both.add_rows(j, &row);
            }
        }
        if both.first_zero_pivot().is_some() {
            return Ok(None);
        }
        solution.iter_mut().zip(both.solve(0)?).for_each(|(c, step)| *c += step);
    }
    Ok(Some(solution))
}
