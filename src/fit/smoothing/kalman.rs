//! The values and slopes of the cubic smoothing spline, by a filter from each end.
//!
//! All that the points on one side of a place say about the curve there is two independent
//! weighted observations of its tangent: its slope, and its height some way back. Taking in a
//! point updates them as in a straight-line regression, and crossing a gap weakens them by the
//! bending that the gap allows. The two sides together predict each point without using it,
//! which gives its residual and its leverage at once.
//!
//! Weights are only ever added, multiplied and divided, and nothing is divided by a gap. So
//! the method is accurate for any amount of smoothing, however the points cluster. Equations
//! in B-spline coefficients lose digits as the square of the number of knots.

use super::trial::{PenaltyTrial, SiteFit};
use crate::error::Result;
use crate::memory;

/// A distinct x with the total weight and the mean y of its points, in scaled units.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    /// The distance from the node before, in widths of the domain.
    pub gap: f64,
    pub w: f64,
    pub y: f64,
}

/// What the points behind a place say about the tangent there, looking away from them.
#[derive(Clone, Copy, Default)]
struct Evidence {
    /// The tangent has this `height` at the distance `lag` behind, with this `weight`.
    height: f64,
    lag: f64,
    weight: f64,
    /// The weight of the observed slope, and the slope times that weight.
    stiffness: f64,
    moment: f64,
}

impl Evidence {
    /// With a point at this place too.
    #[inline(always)]
    fn joined(self, node: Node) -> Self {
        let (weight, surprise) = (self.weight + node.w, node.y - self.height);
        let (old, new) = (self.weight / weight, node.w / weight);
        let leverage = self.weight * new * self.lag;
        Self {
            height: old * self.height + new * node.y,
            lag: old * self.lag,
            weight,
            stiffness: self.stiffness + leverage * self.lag,
            moment: self.moment + leverage * surprise,
        }
    }

    /// At the far side of a gap, for `pliancy` the reciprocal of the amount of smoothing.
    #[inline(always)]
    fn carried(self, gap: f64, pliancy: f64) -> Self {
        let (bend, middle) = (pliancy * gap, self.lag + 0.5 * gap);
        let kept = 1.0 / (1.0 + bend * self.stiffness);
        let blur = bend * (gap * gap * (1.0 / 12.0) + middle * middle * kept);
        Self {
            height: self.height + bend * kept * middle * self.moment,
            lag: 0.5 * gap + middle * kept,
            weight: self.weight / (1.0 + self.weight * blur),
            stiffness: self.stiffness * kept,
            moment: self.moment * kept,
        }
    }

    /// Together with the evidence from the right, which looks the other way.
    #[inline(always)]
    fn met(self, right: Self) -> Self {
        let weight = self.weight + right.weight;
        let (from_left, from_right) = (self.weight / weight, right.weight / weight);
        let span = self.lag + right.lag;
        let leverage = self.weight * from_right * span;
        Self {
            height: from_left * self.height + from_right * right.height,
            lag: from_left * self.lag - from_right * right.lag,
            weight,
            stiffness: self.stiffness + right.stiffness + leverage * span,
            moment: self.moment - right.moment + leverage * (right.height - self.height),
        }
    }
}

/// The curve at one node.
#[derive(Clone, Copy)]
pub(crate) struct Tangent {
    pub value: f64,
    pub slope: f64,
}

/// At least two nodes, and room for the evidence that has not yet been met.
pub(crate) struct Filter {
    nodes: Vec<Node>,
    waiting: Vec<Evidence>,
}

impl Filter {
    pub fn new(nodes: Vec<Node>) -> Result<Self> {
        Ok(Self { waiting: memory::filled(Evidence::default(), nodes.len())?, nodes })
    }

    /// Smooths with the scaled amount `root`², and shows `visit` each node's tangent and fit.
    #[inline(always)]
    pub fn run(
        &mut self,
        root: f64,
        mut visit: impl FnMut(usize, Tangent, SiteFit),
    ) -> PenaltyTrial {
        let (nodes, n, pliancy) = (&self.nodes[..], self.nodes.len(), root.powi(-2));
        let (mut rss, mut penalty, mut freedom) = (0.0, 0.0, 0.0);
        let mut settle = |i: usize, others: Evidence| {
            let (node, all) = (nodes[i], others.joined(nodes[i]));
            let share = others.weight / all.weight / all.stiffness;
            let residual =
                share * (others.stiffness * (node.y - others.height) - others.lag * others.moment);
            rss += node.w * residual * residual;
            let tangent = Tangent { value: node.y - residual, slope: all.moment / all.stiffness };
            // By the normal equations, these terms sum to the penalty.
            penalty += node.w * residual * tangent.value;
            freedom += share * others.stiffness;
            visit(
                i,
                tangent,
                SiteFit { mean: node.y, residual, freedom: share * others.stiffness },
            );
        };
        // The two filters run in step, since each spends its time waiting for divisions.
        let (mut left, mut right) = (Evidence::default(), Evidence::default());
        for (i, j) in (0..n).zip((0..n).rev()) {
            if i < j {
                (self.waiting[i], self.waiting[j]) = (left, right);
            } else if i == j {
                settle(i, left.met(right));
            } else {
                settle(i, left.met(self.waiting[i]));
                settle(j, self.waiting[j].met(right));
            }
            left = left.joined(nodes[i]).carried(nodes[(i + 1).min(n - 1)].gap, pliancy);
            right = right.joined(nodes[j]).carried(nodes[j].gap, pliancy);
        }
        PenaltyTrial { rss, penalty: penalty.max(0.0), parameters: n as f64 - freedom }
    }
}
