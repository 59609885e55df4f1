//! Levenberg–Marquardt steps for all the knots of a window.

use super::solver::WindowSolver;
use crate::error::Result;
use crate::fit::PendingChange;
use crate::knots::objective::{MovingKnot, Region, WindowFit};
use crate::knots::rules::{Motion, Rules, clusters};
use crate::knots::tuning::{
    AFTER_FAILURE, AFTER_SUCCESS, FIRST_DAMPING, LONGEST_STEP, MOST_FAILURES, Tolerances,
};
use crate::memory;

/// Rounding hides a gain below this share of the loss.
const RESOLUTION: f64 = 1e-14;

/// The least gain that counts.
pub(crate) fn margin(tolerances: Tolerances, fit: &WindowFit) -> f64 {
    tolerances.gain * fit.joining_loss + RESOLUTION * fit.misfit.loss
}

/// Goes downhill from `fit`. Before each step `watch` sees the fit so far and the predicted
/// gain, and says whether to go on.
pub(crate) fn descend(
    solver: &mut WindowSolver,
    mut fit: WindowFit,
    tolerances: Tolerances,
    mut watch: impl FnMut(&WindowFit, f64) -> Result<bool>,
) -> Result<WindowFit> {
    let Region { order, rules, .. } = solver.region;
    let (mut moving, mut damping, mut failures) =
        (moving_knots(order, rules, &fit.change)?, FIRST_DAMPING, 0);
    for _ in 0..tolerances.steps {
        if failures == MOST_FAILURES || solver.is_spent() || moving.iter().all(|m| m.motion.fixed) {
            break;
        }
        let predicted = solver.objective.step(&fit, damping, &mut moving, &mut solver.work)?;
        if !(predicted > margin(tolerances, &fit) && watch(&fit, predicted)?) {
            break;
        }
        let knots = knots_after(solver.region, &moving)?;
        if knots == fit.knots() {
            break;
        }
        match solver.evaluate(&knots, Some(&fit))?.filter(|next| next.beats(&fit, 0.0)) {
            Some(next) => {
                let as_predicted = fit.misfit.loss - next.misfit.loss >= 0.75 * predicted;
                damping = (damping * if as_predicted { AFTER_SUCCESS } else { 1.0 })
                    .max(solver.objective.least_damping());
                (moving, fit, failures) = (moving_knots(order, rules, &next.change)?, next, 0);
            }
            None => (damping, failures) = (damping * AFTER_FAILURE, failures + 1),
        }
    }
    Ok(fit)
}

/// The distinct knots of a fit.
pub(crate) fn moving_knots(
    k: usize,
    rules: &Rules,
    window: &PendingChange,
) -> Result<Vec<MovingKnot>> {
    let PendingChange { t, free, .. } = window;
    let (mut moving, mut first) = (memory::with_capacity(free.len())?, free.start);
    for run in clusters(window.knots()) {
        let (x, multiplicity, side) = (run[0], run.len(), k.div_ceil(2));
        // A jump has no derivative: the loss changes only as it passes a point.
        let fixed = multiplicity == k || rules.pins_at(x) > 0;
        let reach = t[first + multiplicity - 1 + side] - t[first - side];

        let motion = Motion { from: x, to: x, multiplicity, fixed };
        moving.push(MovingKnot { motion, reach, step: 0.0 });
        first += multiplicity;
    }
    Ok(moving)
}

fn knots_after(region: Region, moving: &[MovingKnot]) -> Result<Vec<f64>> {
    let mut motions =
        memory::collect(moving.iter().map(|&MovingKnot { motion, reach, step, .. }| Motion {
            to: motion.from + reach * step.clamp(-LONGEST_STEP, LONGEST_STEP),
            ..motion
        }))?;
    // On a ring, a knot that leaves at one end comes back at the other.
    let ((a, b), last) = (region.ends, motions.len() - 1);
    let shifted =
        |motion: Motion, by: f64| Motion { from: motion.from + by, to: motion.to + by, ..motion };
    if region.is_ring && motions[last].to > b {
        motions[last] = shifted(motions[last], a - b);
        motions.rotate_right(1);
    } else if region.is_ring && motions[0].to < a {
        motions[0] = shifted(motions[0], b - a);
        motions.rotate_left(1);
    }
    region.resolve(&motions)
}
