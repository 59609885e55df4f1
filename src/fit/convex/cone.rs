//! The condition that a polynomial is nowhere negative on [0, 1], stated exactly.
//!
//! With u = (1 − cos θ)/2, a polynomial p of N terms is nowhere negative just if
//! p = qᵀ·X·q for a positive semidefinite X, where q holds the N functions cos(mθ) and sin(mθ)
//! for m = (N − 1)/2, (N − 3)/2, … (the Fejér–Riesz theorem). X has one block for the cosines
//! and one for the sines. The two sides are equated at N Chebyshev nodes, whose multipliers y
//! give the dual matrix S = Σ yⱼ·qⱼ·qⱼᵀ. For N = 1 all this is a slack and its multiplier.
//!
//! The Newton step is that for X·S = μ·I, made symmetric afterwards. After each step the
//! basis q is changed so that S = I; X is then near μ·I, and both stay well conditioned.

use std::array::from_fn;
use std::f64::consts::PI;

use super::part::{Aim, Part, Steps};
use super::program::{Condition, Program};
use crate::error::Result;
use crate::linalg::small::*;
use crate::linalg::{BorderedQr, absolute_sum, add_multiple, dot};
use crate::memory;
use crate::spline::{MAX_ORDER, basis};

/// A bound this many units away takes no part; the result is still checked against it.
const OUT_OF_REACH: f64 = 1e30;

/// The longest step to the boundary is found to one part in 2 to this power.
const BISECTIONS: usize = 9;

/// The point from which the conditions are seen: the unknowns are (x − `start`)/`unit`.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub start: &'a [f64],
    pub unit: f64,
    /// How far each unknown may be off without breaking a condition.
    pub easing: f64,
}

/// The inequalities of a program, starting with X·S = `mu`·I. Each goes to the smallest of a few
/// sizes that holds it, since a polynomial is also one of any higher degree.
pub fn families(program: &Program, origin: Origin, mu: f64) -> Result<Vec<Box<dyn Part>>> {
    type Make = fn(&Program, usize, Origin, f64) -> Result<Box<dyn Part>>;
    let sizes: [(usize, Make); 7] = [
        (1, Family::<1>::boxed),
        (3, Family::<3>::boxed),
        (4, Family::<4>::boxed),
        (6, Family::<6>::boxed),
        (10, Family::<10>::boxed),
        (18, Family::<18>::boxed),
        (MAX_ORDER, Family::<MAX_ORDER>::boxed),
    ];
    let (mut families, mut least) = (vec![], 1);
    for (size, make) in sizes {
        if program.conditions().iter().any(|c| (least..=size).contains(&c.terms)) {
            families.push(make(program, least, origin, mu)?);
        }
        least = size + 1;
    }
    Ok(families)
}

/// All the cones of one size.
struct Family<const N: usize> {
    cones: Vec<Cone<N>>,
    /// For each cone and each of its unknowns, what that adds to p at the nodes: the matrix G.
    columns: Vec<[f64; N]>,
    /// The same times T⁻ᵀ: the cone's rows in the Newton system.
    weighted: Vec<[f64; N]>,
    /// For each cone, U.
    frames: Vec<Matrix<N>>,
}

/// With X = L·Lᵀ, a change dy changes p by −BᵀB·dy, where column j of B is the matrix Lᵀ·qⱼ·qⱼᵀ.
/// BᵀB has the square of a condition number that grows as 1/μ, so B = U·T is factored instead.
struct Cone<const N: usize> {
    first: usize,
    columns: std::ops::Range<usize>,
    /// Row j is q at node j.
    q: Matrix<N>,
    x: Matrix<N>,
    /// p − qᵀ·X·q at the nodes.
    mismatch: [f64; N],
    /// The size of its product with y.
    mismatch_cost: f64,
    l: Matrix<N>,
    l_inverse: Matrix<N>,
    /// T⁻ᵀ, which is lower triangular.
    t_inverse: Matrix<N>,
    /// T·dy if the unknowns did not move.
    w: [f64; N],
    /// The step in X; between `add_force` and `follow`, the step in X·S that is aimed at.
    dx: Matrix<N>,
    ds: Matrix<N>,
}

/// Zero outside the blocks of cosines and of sines.
#[inline(always)]
fn blocks<const N: usize>(entry: impl Fn(usize, usize) -> f64) -> Matrix<N> {
    let is_cosine = |a: usize| a < N.div_ceil(2);
    matrix(|a, b| if is_cosine(a) == is_cosine(b) { entry(a, b) } else { 0.0 })
}

fn angle<const N: usize>(node: usize) -> f64 {
    PI * (node as f64 + 0.5) / N as f64
}

/// q at the nodes, scaled so that y = 1 gives S = I, and X = I gives p = 1.
fn first_basis<const N: usize>() -> Matrix<N> {
    matrix(|node, a| {
        let frequency = 0.5 * (N - 1) as f64 - (a % N.div_ceil(2)) as f64;
        let (sine, cosine) = (frequency * angle::<N>(node)).sin_cos();
        let square = if frequency == 0.0 { 1.0 } else { 2.0 } / N as f64;
        square.sqrt() * if a < N.div_ceil(2) { cosine } else { sine }
    })
}

impl<const N: usize> Family<N> {
    /// The family of the conditions with `least` to N terms.
    fn boxed(program: &Program, least: usize, origin: Origin, mu: f64) -> Result<Box<dyn Part>> {
        let mut family = Self { cones: vec![], columns: vec![], weighted: vec![], frames: vec![] };
        let q = first_basis();
        for terms in least..=N {
            // Row i is Bernstein polynomial i at the nodes.
            let mut at_nodes = [[0.0; N]; N];
            for (node, values) in at_nodes.iter_mut().enumerate() {
                let u = 0.5 * (1.0 - angle::<N>(node).cos());
                basis::bernstein(u, 1.0 - u, &mut values[..terms]);
            }
            let at_nodes = transpose(&at_nodes);
            for condition in program.conditions().iter().filter(|c| c.terms == terms) {
                for side in condition.sides() {
                    let rows = program.rows(condition);
                    let p = family.add_columns(condition, rows, side, &at_nodes, origin)?;
                    family.add_cone(condition, p, &q, mu)?;
                }
            }
        }
        family.weighted = memory::copy(&family.columns)?;
        family.frames = memory::filled([[0.0; N]; N], N * family.cones.len())?;
        Ok(Box::new(family))
    }

    /// Appends G for one side of a condition, and returns p at the start.
    fn add_columns(
        &mut self,
        condition: &Condition,
        rows: &[f64],
        (sign, bound): (f64, f64),
        at_nodes: &Matrix<N>,
        origin: Origin,
    ) -> Result<[f64; N]> {
        let (start, mut p) = (self.columns.len(), [0.0; N]);
        memory::reserve(&mut self.columns, condition.width)?;
        self.columns.resize(start + condition.width, [0.0; N]);
        let balance = balance::<N>(rows, condition.width);
        for (i, row) in rows.chunks_exact(condition.width).enumerate() {
            let slack = sign * (dot(row, &origin.start[condition.first..]) - bound) / origin.unit;
            add_multiple(
                &mut p,
                balance[i] * (slack + origin.easing * absolute_sum(row)),
                &at_nodes[i],
            );
            for (column, entry) in self.columns[start..].iter_mut().zip(row) {
                add_multiple(column, balance[i] * sign * entry, &at_nodes[i]);
            }
        }
        Ok(p)
    }

    /// Appends the cone whose columns came last.
    fn add_cone(&mut self, of: &Condition, p: [f64; N], q: &Matrix<N>, mu: f64) -> Result<()> {
        let columns = self.columns.len() - of.width..self.columns.len();
        let slack = 1.0 + p.iter().copied().fold(0.0, f64::max);
        if slack > OUT_OF_REACH {
            self.columns.truncate(columns.start);
            return Ok(());
        }
        let (zero, stretch) = ([[0.0; N]; N], (slack / mu).sqrt());
        let cone = Cone {
            first: of.first,
            columns,
            q: sum(&zero, stretch, q),
            x: sum(&zero, mu, &identity()),
            mismatch: p.map(|p| p - slack),
            mismatch_cost: 0.0,
            l: zero,
            l_inverse: zero,
            t_inverse: zero,
            w: [0.0; N],
            dx: zero,
            ds: zero,
        };
        memory::push(&mut self.cones, cone)
    }
}

/// Factors that make the first and the last row equally large, as they are not beside a
/// cluster of knots. Multiplying coefficient i by ρⁱ only changes the variable of the polynomial.
fn balance<const N: usize>(rows: &[f64], width: usize) -> [f64; N] {
    let degree = rows.len() / width - 1;
    let size = |i: usize| absolute_sum(&rows[i * width..][..width]);
    let ends = size(0) / size(degree);
    let ratio = if ends.is_normal() { ends.powf(1.0 / degree.max(1) as f64) } else { 1.0 };
    let powers: [f64; N] = from_fn(|i| ratio.powi(i as i32));
    let greatest = (0..=degree).map(|i| powers[i] * size(i)).fold(0.0, f64::max);
    powers.map(|power| power / greatest)
}

impl<const N: usize> Cone<N> {
    /// Finds L, U and T, by Gram–Schmidt twice over.
    #[inline(always)]
    fn factor(&mut self, frames: &mut [Matrix<N>]) {
        (self.l, self.l_inverse) = cholesky(&self.x);
        let ql = product(&self.q, &self.l);
        for j in 0..N {
            let mut column = blocks(|a, b| ql[j][a] * self.q[j][b]);
            let mut row: [f64; N] = from_fn(|i| f64::from(i == j));
            for _ in 0..2 {
                for (frame, earlier) in frames[..j].iter().zip(&self.t_inverse) {
                    let along = inner(frame, &column);
                    column = sum(&column, -along, frame);
                    add_multiple(&mut row, -along, earlier);
                }
            }
            let reciprocal = 1.0 / inner(&column, &column).sqrt();
            frames[j] = matrix(|a, b| reciprocal * column[a][b]);
            self.t_inverse[j] = row.map(|entry| reciprocal * entry);
        }
    }

    /// T⁻ᵀ·v.
    #[inline(always)]
    fn weigh(&self, v: &[f64; N]) -> [f64; N] {
        from_fn(|j| dot(&self.t_inverse[j], v))
    }

    /// Sets the aim, and returns T·(y + dy) if the unknowns did not move.
    #[inline(always)]
    fn aim(&mut self, aim: Aim, frames: &[Matrix<N>]) -> [f64; N] {
        let second_order = product(&self.dx, &self.ds);
        let goal = matrix(|a, b| f64::from(a == b) * aim.mu - aim.curvature * second_order[a][b]);
        let (wanted, present) = (product(&self.l_inverse, &goal), transpose(&self.l));
        let mismatch = self.weigh(&self.mismatch);
        let pull: [f64; N] = from_fn(|j| inner(&frames[j], &wanted) - mismatch[j]);
        let ty: [f64; N] = from_fn(|j| inner(&frames[j], &present));
        self.w = from_fn(|j| pull[j] - ty[j]);
        self.mismatch_cost = dot(&mismatch, &ty).abs();
        self.dx = sum(&goal, -1.0, &self.x);
        pull
    }

    /// Finds the steps in X and S from w = T·dy.
    #[inline(always)]
    fn follow(&mut self, w: [f64; N], frames: &[Matrix<N>]) {
        let (mut dy, mut uw) = ([0.0; N], [[0.0; N]; N]);
        for j in 0..N {
            add_multiple(&mut dy, w[j], &self.t_inverse[j]);
            uw = sum(&uw, w[j], &frames[j]);
        }
        self.ds = blocks(|a, b| (0..N).map(|j| dy[j] * (self.q[j][a] * self.q[j][b])).sum());
        let dx = sum(&self.dx, -1.0, &product(&self.l, &uw));
        self.dx = matrix(|a, b| 0.5 * (dx[a][b] + dx[b][a]));
    }

    /// X and S after a step.
    #[inline(always)]
    fn after(&self, steps: Steps) -> (Matrix<N>, Matrix<N>) {
        (sum(&self.x, steps.primal, &self.dx), sum(&identity(), steps.dual, &self.ds))
    }
}

/// Nearly the longest step, up to `limit`, that keeps a matrix positive definite.
#[inline(always)]
fn longest_step<const N: usize>(from: &Matrix<N>, direction: &Matrix<N>, limit: f64) -> f64 {
    let allowed = |step: f64| is_positive(sum(from, step, direction));
    if allowed(limit) {
        return limit;
    }
    if N == 1 {
        return -from[0][0] / direction[0][0];
    }
    let mut step = 0.5 * limit;
    while step > f64::EPSILON && !allowed(step) {
        step *= 0.5;
    }
    let mut increase = step;
    for _ in 0..BISECTIONS {
        increase *= 0.5;
        step += if allowed(step + increase) { increase } else { 0.0 };
    }
    step
}

impl<const N: usize> Part for Family<N> {
    fn pairs(&self) -> usize {
        N * self.cones.len()
    }

    fn linearize(&mut self, factor: &mut BorderedQr) -> Result<()> {
        let mut row = Vec::new();
        for (cone, frames) in self.cones.iter_mut().zip(self.frames.chunks_exact_mut(N)) {
            cone.factor(frames);
            cone.columns.clone().for_each(|i| self.weighted[i] = cone.weigh(&self.columns[i]));
            for j in 0..N {
                row.clear();
                memory::reserve(&mut row, cone.columns.len())?;
                row.extend(self.weighted[cone.columns.clone()].iter().map(|column| column[j]));
                factor.add(cone.first, &row, 0.0, 1.0)?;
            }
        }
        Ok(())
    }

    fn add_force(&mut self, aim: Aim, force: &mut [f64]) {
        for (cone, frames) in self.cones.iter_mut().zip(self.frames.chunks_exact(N)) {
            let pull = cone.aim(aim, frames);
            let columns = &self.weighted[cone.columns.clone()];
            force[cone.first..].iter_mut().zip(columns).for_each(|(f, g)| *f += dot(g, &pull));
        }
    }

    fn follow(&mut self, direction: &[f64], mut limits: Steps) -> Steps {
        for (cone, frames) in self.cones.iter_mut().zip(self.frames.chunks_exact(N)) {
            let (mut w, columns) = (cone.w, &self.weighted[cone.columns.clone()]);
            for (column, step) in columns.iter().zip(&direction[cone.first..]) {
                add_multiple(&mut w, -step, column);
            }
            cone.follow(w, frames);
            limits.primal = longest_step(&cone.x, &cone.dx, limits.primal);
            limits.dual = longest_step(&identity(), &cone.ds, limits.dual);
        }
        limits
    }

    fn gap(&self, steps: Steps) -> f64 {
        self.cones.iter().map(|cone| cone.after(steps)).map(|(x, s)| inner(&x, &s)).sum()
    }

    fn mismatch_cost(&self) -> f64 {
        self.cones.iter().map(|cone| cone.mismatch_cost).sum()
    }

    fn advance(&mut self, steps: Steps) {
        for cone in &mut self.cones {
            let (x, s) = cone.after(steps);
            let (c, c_inverse) = cholesky(&s);
            cone.q = product(&cone.q, &transpose(&c_inverse));
            cone.x = product(&transpose(&c), &product(&x, &c));
            cone.mismatch = cone.mismatch.map(|mismatch| (1.0 - steps.primal) * mismatch);
        }
    }
}
