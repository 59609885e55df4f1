//! A primal–dual interior-point method with Mehrotra's predictor and corrector.
//!
//! Every inequality has a slack and a multiplier, whose products are driven to zero together;
//! their sum, the **gap**, bounds the distance of the objective from its minimum. Each part of
//! the problem eliminates its own, which leaves one banded least-squares factor per iteration.

use super::cone::{self, Origin};
use super::factor::Factor;
use super::program::{Program, ROUNDING, add_multiple, dot, largest};
use crate::error::Result;
use crate::memory;

/// Far more than a problem with a solution takes.
const MAX_ITERATIONS: usize = 300;

/// The gap, as a share of the objective, at which to stop.
const GAP: f64 = 1e-12;

/// Where rounding halts the progress earlier, a result still counts if its gap and its
/// conditions are within these factors of the goal.
const GAP_ALLOWANCE: f64 = 1e5;
const CONDITION_ALLOWANCE: f64 = 1e3;

/// The iterations that may fail to halve the gap once there is a result that counts.
const PATIENCE: usize = 3;

/// The shortest step that is still progress.
const LEAST_STEP: f64 = 1e-9;

/// The weight, beside the root of the mean gap, that holds unknowns which nothing else does.
const DAMPING: f64 = 1e-4;

/// The lengths of a step for the unknowns and slacks, and for the multipliers.
#[derive(Clone, Copy, Debug)]
pub struct Steps {
    pub primal: f64,
    pub dual: f64,
}

impl Steps {
    pub const NONE: Self = Self { primal: 0.0, dual: 0.0 };

    fn shorter(self) -> f64 {
        self.primal.min(self.dual)
    }
}

/// What a Newton step aims at.
#[derive(Clone, Copy)]
pub struct Aim {
    /// The product of each slack and its multiplier.
    pub mu: f64,
    /// The share of the previous direction's second-order term to allow for.
    pub curvature: f64,
}

/// The objective, or a set of inequalities. An iteration calls these in the order given.
pub trait Part {
    /// The number of products in the gap.
    fn pairs(&self) -> usize;
    /// Adds rows A such that AᵀA is this part's share of the Newton matrix.
    fn linearize(&mut self, factor: &mut Factor) -> Result<()>;
    /// Adds its share of the right side.
    fn add_force(&mut self, aim: Aim, force: &mut [f64]);
    /// Finds its own direction from that of the unknowns, and how far within `limits` it can go.
    fn follow(&mut self, direction: &[f64], limits: Steps) -> Steps;
    /// Its share of the gap after a step.
    fn gap(&self, steps: Steps) -> f64;
    /// Takes a step.
    fn advance(&mut self, steps: Steps);
}

/// What is to be minimised.
pub trait Objective: Part {
    /// The most entries in one of its rows.
    fn width(&self) -> usize;
    /// If so, the primal and the dual step may differ in length.
    fn is_linear(&self) -> bool;
    /// Whether it has one more unknown, whose column is the right side of its rows.
    fn has_bound(&self) -> bool {
        false
    }
    /// About as much as it can change when every unknown changes by 1.
    fn first_gap(&self) -> f64;
    /// Its value, and the rounding error of that.
    fn value(&self) -> (f64, f64);
}

struct Iteration<'a> {
    objective: &'a mut dyn Objective,
    cones: Vec<Box<dyn Part>>,
    factor: Factor,
    /// For the objective's own unknown: the multiples of the other columns that come closest
    /// to its column, and the square of the distance.
    bound: Option<(Vec<f64>, f64)>,
    direction: Vec<f64>,
    unknowns: usize,
}

/// The x that minimises an objective under a program, or `None` if none was found. The
/// objective's own unknowns are (x − `start`)/`unit`, and should end up no larger than about 1.
/// It must be `damped` unless it determines x.
pub fn minimize(
    objective: &mut dyn Objective,
    program: &Program,
    (start, unit): (&[f64], f64),
    damped: bool,
) -> Result<Option<Vec<f64>>> {
    let n = start.len();
    let widths = program.conditions().iter().map(|condition| condition.width);
    let mut iteration = Iteration {
        cones: cone::families(program, Origin { start, unit }, objective.first_gap() / n as f64)?,
        factor: Factor::new(n, objective.width(), widths)?,
        bound: None,
        direction: memory::zeros(n + usize::from(objective.has_bound()))?,
        unknowns: n,
        objective,
    };
    let (mut x, mut best) = (memory::copy(start)?, None);
    let mut gap = iteration.gap(Steps::NONE);
    // What is left of the errors with which the optimality conditions began.
    let mut unbalanced = 1.0;
    let mut setbacks = 0;
    for _ in 0..MAX_ITERATIONS {
        let steps = iteration.step(gap, damped)?;
        add_multiple(&mut x, unit * steps.primal, &iteration.direction);
        unbalanced *= 1.0 - steps.dual;
        let previous = std::mem::replace(&mut gap, iteration.gap(Steps::NONE));
        if !(gap.is_finite() && x.iter().all(|x| x.is_finite())) {
            break;
        }
        let (value, noise) = iteration.objective.value();
        let excess = (gap / (GAP * value + noise)).max(unbalanced / GAP);
        let rounding = ROUNDING * unit.max(largest(&x));
        if excess <= 1.0 && program.is_met(&x, rounding) {
            return Ok(Some(x));
        }
        if excess <= GAP_ALLOWANCE && program.is_met(&x, CONDITION_ALLOWANCE * rounding) {
            best = Some(memory::copy(&x)?);
        }
        setbacks += usize::from(best.is_some() && (gap > 0.5 * previous || excess <= 1.0));
        if setbacks > PATIENCE || steps.primal.max(steps.dual) < LEAST_STEP {
            break;
        }
    }
    Ok(best)
}

impl Iteration<'_> {
    fn parts(&self) -> impl Iterator<Item = &dyn Part> {
        [&*self.objective as &dyn Part]
            .into_iter()
            .chain(self.cones.iter().map(|cone| &**cone as _))
    }

    fn gap(&self, steps: Steps) -> f64 {
        self.parts().map(|part| part.gap(steps)).sum()
    }

    fn step(&mut self, gap: f64, damped: bool) -> Result<Steps> {
        let mu = gap / self.parts().map(Part::pairs).sum::<usize>().max(1) as f64;
        self.linearize(if damped { Some(DAMPING * mu.sqrt()) } else { None })?;
        // How far the step towards a gap of zero gets tells how much to aim for.
        let predicted = self.find_direction(Aim { mu: 0.0, curvature: 0.0 }, 1.0);
        let reach = predicted.shorter();
        let centring = (self.gap(predicted) / gap).clamp(0.0, 1.0).powf(1.0 + 2.0 * reach * reach);
        let aim = Aim { mu: centring * mu, curvature: (2.0 * reach).min(1.0) };
        let longest = self.find_direction(aim, 2.0);
        // Keep the further from the boundary, the sooner it was met.
        let share = 0.9 + 0.095 * longest.shorter().min(1.0);
        let [primal, dual] = [longest.primal, longest.dual].map(|step| (share * step).min(1.0));
        let steps = Steps { primal, dual };
        self.objective.advance(steps);
        self.cones.iter_mut().for_each(|cone| cone.advance(steps));
        Ok(steps)
    }

    fn linearize(&mut self, damping: Option<f64>) -> Result<()> {
        self.factor.clear();
        damping.map_or(Ok(()), |weight| self.factor.damp(weight))?;
        self.objective.linearize(&mut self.factor)?;
        self.cones.iter_mut().try_for_each(|cone| cone.linearize(&mut self.factor))?;
        self.factor.finish()?;
        self.bound = self.objective.has_bound().then(|| self.factor.least_squares()).transpose()?;
        Ok(())
    }

    /// Finds the Newton direction, and the longest steps along it up to `limit`.
    fn find_direction(&mut self, aim: Aim, limit: f64) -> Steps {
        let direction = &mut self.direction[..];
        direction.fill(0.0);
        self.objective.add_force(aim, direction);
        self.cones.iter_mut().for_each(|cone| cone.add_force(aim, direction));
        let (main, extra) = direction.split_at_mut(self.unknowns);
        if let Some((closest, distance)) = &self.bound {
            extra[0] = (extra[0] - dot(closest, main)) / distance;
            self.factor.solve(main);
            add_multiple(main, -extra[0], closest);
        } else {
            self.factor.solve(main);
        }
        let limits = self.objective.follow(direction, Steps { primal: limit, dual: limit });
        let steps = self.cones.iter_mut().fold(limits, |steps, cone| cone.follow(direction, steps));
        match self.objective.is_linear() {
            true => steps,
            false => Steps { primal: steps.shorter(), dual: steps.shorter() },
        }
    }
}
