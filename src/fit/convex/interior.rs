//! A primal–dual interior-point method with Mehrotra's predictor and corrector.
//!
//! Every inequality has a slack and a multiplier, whose products are driven to zero together;
//! their sum, the **gap**, bounds the distance of the objective from its minimum. Each part of
//! the problem eliminates its own, which leaves one banded least-squares factor per iteration.

use super::cone;
use super::cone::Origin;
use super::part::{Aim, Objective, Part, Steps};
use super::program::{Program, ROUNDING};
use crate::error::Result;
use crate::linalg::{BorderedQr, add_multiple, dot, largest};
use crate::memory;

/// Far more than a problem with a solution takes.
const MAX_ITERATIONS: usize = 300;

/// The gap, as a share of the objective, at which to stop.
const GAP: f64 = 1e-12;

/// Every condition is eased by this share of the unit. Conditions that leave no room, such as
/// the two sides of an equality, then cannot be made contradictory by rounding. The second is for
/// another try, since at high orders the best fit can be very sensitive to that room.
const EASINGS: [f64; 2] = [8.0 * f64::EPSILON, 2e-12];

/// Where rounding halts the progress early, a result still counts if its gap is within this
/// factor of the goal, and no condition fails by more than this share of the unknowns.
const GAP_ALLOWANCE: f64 = 1e5;
const VIOLATION_ALLOWANCE: f64 = 1e-11;

/// The multipliers start this much larger than the objective suggests. They fall a
/// hundredfold in an iteration, but grow only slowly.
const HEADROOM: f64 = 5.0;

/// While steps are short, the gap is kept above this many times the cost of the mismatch.
/// Otherwise it closes before the conditions are met, and the iteration creeps along their edge.
const MISMATCH_COST: f64 = 2.0;

/// The share of the way to the boundary that is taken, if it is at hand and if a whole step away.
const SHARES: (f64, f64) = (0.9, 0.995);

/// The iterations that may fail to halve the gap once there is a result that counts.
const PATIENCE: usize = 6;

/// The shortest step that is still progress.
const LEAST_STEP: f64 = 1e-9;

/// The weight, beside the root of the mean gap, that holds unknowns which nothing else does.
const DAMPING: f64 = 1e-4;

struct Iteration<'a> {
    objective: &'a mut dyn Objective,
    cones: Vec<Box<dyn Part>>,
    factor: BorderedQr,
    /// For the objective's own unknown: the multiples of the other columns that come closest
    /// to its column, and the square of the distance.
    bound: Option<(Vec<f64>, f64)>,
    direction: Vec<f64>,
    damped: bool,
}

/// The x that minimises an objective under a program, or `None` if none was found. The
/// objective's own unknowns are (x − `start`)/`unit`, and should end up no larger than about 1.
/// It must be `damped` unless it determines x.
pub fn minimize<O: Objective>(
    objective: impl Fn() -> Result<O>,
    program: &Program,
    (start, unit): (&[f64], f64),
    damped: bool,
) -> Result<Option<Vec<f64>>> {
    for easing in EASINGS {
        let origin = Origin { start, unit, easing };
        let found =
            Iteration::new(&mut objective()?, program, origin, damped)?.run(program, origin)?;
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}

impl<'a> Iteration<'a> {
    fn new(
        objective: &'a mut dyn Objective,
        program: &Program,
        origin: Origin,
        damped: bool,
    ) -> Result<Self> {
        let n = program.unknowns();
        let widths = program.conditions().iter().map(|condition| condition.width);
        Ok(Self {
            cones: cone::families(program, origin, HEADROOM * objective.first_gap() / n as f64)?,
            factor: BorderedQr::new(n, objective.width(), widths)?,
            bound: None,
            direction: memory::zeros(n + usize::from(objective.has_bound()))?,
            damped,
            objective,
        })
    }

    fn run(&mut self, program: &Program, origin: Origin) -> Result<Option<Vec<f64>>> {
        let (mut x, mut best) = (memory::copy(origin.start)?, None);
        let mut gap = self.gap(Steps::NONE);
        // What is left of the errors with which the optimality conditions began.
        let mut unbalanced = 1.0;
        let mut setbacks = 0;
        for _ in 0..MAX_ITERATIONS {
            let steps = self.step(gap)?;
            add_multiple(&mut x, origin.unit * steps.primal, &self.direction);
            unbalanced *= 1.0 - steps.dual;
            let previous = std::mem::replace(&mut gap, self.gap(Steps::NONE));
            if !(gap.is_finite() && x.iter().all(|x| x.is_finite())) {
                break;
            }
            let (value, noise) = self.objective.value();
            let excess = (gap / (GAP * value + noise)).max(unbalanced / GAP);
            let size = origin.unit.max(largest(&x));
            if excess <= GAP_ALLOWANCE && program.is_met(&x, VIOLATION_ALLOWANCE * size) {
                if excess <= 1.0 && program.is_met(&x, (origin.easing + ROUNDING) * size) {
                    return Ok(Some(x));
                }
                best = Some(memory::copy(&x)?);
            }
            setbacks += usize::from(best.is_some() && (gap > 0.5 * previous || excess <= 1.0));
            if setbacks > PATIENCE || steps.primal.max(steps.dual) < LEAST_STEP {
                break;
            }
        }
        Ok(best)
    }

    fn parts(&self) -> impl Iterator<Item = &dyn Part> {
        [&*self.objective as &dyn Part]
            .into_iter()
            .chain(self.cones.iter().map(|cone| &**cone as _))
    }

    fn gap(&self, steps: Steps) -> f64 {
        self.parts().map(|part| part.gap(steps)).sum()
    }

    fn step(&mut self, gap: f64) -> Result<Steps> {
        let pairs = self.parts().map(Part::pairs).sum::<usize>().max(1) as f64;
        self.linearize(gap / pairs)?;
        // How far the step towards a gap of zero gets tells what gap to aim for.
        let predicted = self.find_direction(Aim { mu: 0.0, curvature: 0.0 }, 1.0)?;
        let reach = predicted.shorter();
        let centring = (self.gap(predicted) / gap).clamp(0.0, 1.0).powf(1.0 + 2.0 * reach * reach);
        let mismatch_cost =
            MISMATCH_COST * (1.0 - reach) * self.parts().map(Part::mismatch_cost).sum::<f64>();
        let aim = Aim {
            mu: (centring * gap).max(mismatch_cost) / pairs,
            curvature: (2.0 * reach).min(1.0),
        };
        let longest = self.find_direction(aim, 2.0)?;
        let share = SHARES.0 + (SHARES.1 - SHARES.0) * longest.shorter().min(1.0);
        let [primal, dual] = [longest.primal, longest.dual].map(|step| (share * step).min(1.0));
        let steps = Steps { primal, dual };
        self.objective.advance(steps);
        self.cones.iter_mut().for_each(|cone| cone.advance(steps));
        Ok(steps)
    }

    fn linearize(&mut self, mu: f64) -> Result<()> {
        self.factor.clear();
        if self.damped {
            self.factor.damp(DAMPING * mu.sqrt())?;
        }
        self.objective.linearize(&mut self.factor)?;
        self.cones.iter_mut().try_for_each(|cone| cone.linearize(&mut self.factor))?;
        self.factor.finish()?;
        self.bound = self.objective.has_bound().then(|| self.factor.least_squares()).transpose()?;
        Ok(())
    }

    /// Finds the Newton direction, and the longest steps along it up to `limit`.
    fn find_direction(&mut self, aim: Aim, limit: f64) -> Result<Steps> {
        let direction = &mut self.direction[..];
        direction.fill(0.0);
        self.objective.add_force(aim, direction);
        self.cones.iter_mut().for_each(|cone| cone.add_force(aim, direction));
        if let (Some((closest, distance)), [main @ .., extra]) = (&self.bound, &mut *direction) {
            *extra = (*extra - dot(closest, main)) / distance;
            self.factor.solve(main)?;
            add_multiple(main, -*extra, closest);
        } else {
            self.factor.solve(direction)?;
        }
        let limits = self.objective.follow(direction, Steps { primal: limit, dual: limit });
        let steps = self.cones.iter_mut().fold(limits, |steps, cone| cone.follow(direction, steps));
        let common = Steps { primal: steps.shorter(), dual: steps.shorter() };
        Ok(if self.objective.is_linear() { steps } else { common })
    }
}
