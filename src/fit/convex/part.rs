//! What the interior-point method asks of an objective and of a set of inequalities.

use crate::error::Result;
use crate::linalg::BorderedQr;

/// The lengths of a step for the unknowns and slacks, and for the multipliers.
#[derive(Clone, Copy, Debug)]
pub struct Steps {
    pub primal: f64,
    pub dual: f64,
}

impl Steps {
    pub const NONE: Self = Self { primal: 0.0, dual: 0.0 };

    pub fn shorter(self) -> f64 {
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
    fn linearize(&mut self, factor: &mut BorderedQr) -> Result<()>;
    /// Adds its share of the right side.
    fn add_force(&mut self, aim: Aim, force: &mut [f64]);
    /// Finds its own direction from that of the unknowns, and how far within `limits` it can go.
    fn follow(&mut self, direction: &[f64], limits: Steps) -> Steps;
    /// Its share of the gap after a step.
    fn gap(&self, steps: Steps) -> f64;
    /// How far its slacks are from what the unknowns make them, times their multipliers.
    fn mismatch_cost(&self) -> f64 {
        0.0
    }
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
