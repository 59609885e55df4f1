//! The best place for the inflection of an S-shaped fit, by branch and bound.
//!
//! With the place unknown the S-shaped splines are no convex set. But those that have the first
//! curvature up to a **window** and the second after it are one, and its best fit is at least
//! as good as any with the inflection in the window. The most promising window is halved until
//! it is too narrow to hide anything.

use std::rc::Rc;

use super::task::Task;
use crate::error::Result;
use crate::fit::convex::Program;
use crate::linalg::largest;
use crate::memory;
use crate::spline::KnotVector;

/// In a window of this share of a piece, a wrong curvature is of the order of its square.
const NARROW: f64 = 1e-7;

/// Costs that differ by this share are equal, but for the accuracy of the solver.
const TIE: f64 = 1e-10;

/// The windows that may be examined for each coefficient: many times what is needed.
const WINDOWS_PER_COEFFICIENT: usize = 200;

struct Candidate {
    window: (f64, f64),
    /// No fit with its inflection in the window costs less.
    cost: f64,
    /// The best fit for this window if it is `solved`, and otherwise for a wider one.
    x: Rc<Vec<f64>>,
    solved: bool,
}

/// The best coefficients for any inflection in `range`, given the program of each window.
pub(crate) fn solve(
    task: &Task,
    knots: &KnotVector,
    range: (f64, f64),
    program: impl Fn((f64, f64)) -> Result<Program>,
) -> Result<Option<Vec<f64>>> {
    let Some(x) = task.solve(&program(range)?)? else { return Ok(None) };
    let noise = f64::EPSILON * task.cost(&memory::zeros(x.len())?).max(largest(&x));
    let mut open =
        vec![Candidate { window: range, cost: task.cost(&x), x: x.into(), solved: true }];
    for _ in 0..WINDOWS_PER_COEFFICIENT * knots.dimension() {
        // Among equals the latest comes first: the narrowest, and one that needs no solving.
        let cheapest = (0..open.len()).rev().min_by(|&i, &j| open[i].cost.total_cmp(&open[j].cost));
        let Some(next) = cheapest else { break };
        let Candidate { window, cost, x, solved } = open.remove(next);
        if !solved {
            if let Some(x) = task.solve(&program(window)?)? {
                let found = task.cost(&x);
                let cost = if found <= cost + TIE * cost + noise { cost } else { found };
                memory::push(&mut open, Candidate { window, cost, x: x.into(), solved: true })?;
            }
            continue;
        }
        let Some(middle) = middle(knots, window) else { return memory::copy(&x).map(Some) };
        let half = |window| -> Result<_> {
            Ok(Candidate {
                window,
                cost,
                x: Rc::clone(&x),
                solved: program(window)?.accepts(&x, task.size()),
            })
        };
        let mut halves = [half((window.0, middle))?, half((middle, window.1))?];
        halves.sort_unstable_by_key(|half| half.solved);
        halves.into_iter().try_for_each(|half| memory::push(&mut open, half))?;
    }
    Ok(None)
}

/// Where to cut a window: at its middle knot, or else in half, unless it is narrow enough.
fn middle(knots: &KnotVector, (lo, hi): (f64, f64)) -> Option<f64> {
    let all = knots.interior();
    let (from, to) = (all.partition_point(|&t| t <= lo), all.partition_point(|&t| t < hi));
    if from < to {
        return Some(all[from.midpoint(to)]);
    }
    let ((left, right), middle) = (knots.ends(knots.locate(lo)), lo.midpoint(hi));
    (hi - lo > NARROW * (right - left) && lo < middle && middle < hi).then_some(middle)
}
