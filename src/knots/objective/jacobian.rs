//! How a spline changes with its knots.
//!
//! Let φ(m) be the (m − 1)th derivative of (τ − x)₊ᵏ⁻¹ with respect to τ, over (m − 1)!. At a
//! knot τ of multiplicity m, the roughest term of a spline is J·φ(m). Moving the knot by δ adds
//! m·J·δ·φ(m + 1), and otherwise terms that new coefficients can absorb. So the Gauss–Newton
//! step, with the coefficients projected out, is a *linear fit with every knot repeated once
//! more*: if that has the term J⁺·φ(m + 1), then δ = J⁺/(m·J). J⁺ involves at most k
//! coefficients, so damping δ adds one row to the same band, and a step costs as little as a fit.

use super::traits::MovingKnot;
use crate::error::Result;
use crate::fit::{ColumnMap, PendingChange};
use crate::linalg::{BandedQr, dot};
use crate::memory;
use crate::spline::MAX_ORDER;

/// Sees the rows of the steps, and the factor of that linear fit with the order of its columns.
pub(crate) type StepWatcher<'a> =
    &'a mut dyn FnMut(&KnotJacobian, &BandedQr, ColumnMap) -> Result<()>;

/// The knots of that linear fit, and the rows that read the steps from its coefficients.
pub(crate) struct KnotJacobian {
    pub t: Vec<f64>,
    order: usize,
    /// For each distinct knot its first column, unless it is fixed, and `order` entries.
    columns: Vec<Option<usize>>,
    entries: Vec<f64>,
}

/// A knot's step, in reaches, as a function of the coefficients from `first` on. That is also the
/// empty interval which its repetition makes. A fixed knot has no entries.
#[derive(Clone, Copy, Default)]
pub(crate) struct StepRow<'a> {
    pub first: usize,
    pub entries: &'a [f64],
}

impl StepRow<'_> {
    pub fn moves(&self) -> bool {
        !self.entries.is_empty()
    }

    pub fn step(&self, c: &[f64]) -> f64 {
        dot(self.entries, &c[self.first..])
    }

    /// Adds `weight` times the row, with this right side.
    pub fn add_to(&self, factor: &mut BandedQr, weight: f64, side: f64) {
        let row = &mut [side; MAX_ORDER + 1][..=self.entries.len()];
        row.iter_mut().zip(self.entries).for_each(|(to, entry)| *to = weight * entry);
        factor.add_rows(self.first, row);
    }
}

impl KnotJacobian {
    /// At the spline with the coefficients `c`, whose distinct free knots are `knots`.
    pub fn new(window: &PendingChange, c: &[f64], knots: &[MovingKnot]) -> Result<Self> {
        let (old, k) = (&window.t, window.t.len() - c.len());
        let mut t = memory::with_capacity(old.len() + knots.len())?;
        t.extend_from_slice(&old[..window.free.start]);
        for MovingKnot { motion, .. } in knots {
            t.resize(t.len() + motion.multiplicity + usize::from(!motion.fixed), motion.from);
        }
        t.extend_from_slice(&old[window.free.end..]);

        let (mut columns, mut entries) =
            (memory::with_capacity(knots.len())?, memory::zeros(knots.len() * k)?);
        let (mut first, mut added) = (window.free.start, 0);
        for (knot, row) in knots.iter().zip(entries.chunks_exact_mut(k)) {
            let m = knot.motion.multiplicity;
            columns.push((!knot.motion.fixed).then_some(first + added + m - k));
            if !knot.motion.fixed {
                let jump = jump(k, old, first, knot, c.iter());
                let jump = jump.abs().max(m as f64 * f64::EPSILON).copysign(jump);
                let next = roughest_term(k, &t, first + added, m + 1, knot.reach);
                row.iter_mut().zip(next).for_each(|(entry, a)| *entry = a / jump);
                added += 1;
            }
            first += m;
        }
        Ok(Self { t, order: k, columns, entries })
    }

    /// One for each distinct knot.
    pub fn rows(&self) -> impl Iterator<Item = StepRow<'_>> {
        let rows = self.columns.iter().zip(self.entries.chunks_exact(self.order));
        rows.map(|(first, entries)| {
            first.map_or_else(StepRow::default, |first| StepRow { first, entries })
        })
    }

    pub fn read_steps(&self, c: &[f64], knots: &mut [MovingKnot]) {
        knots.iter_mut().zip(self.rows()).for_each(|(knot, row)| knot.step = row.step(c));
    }
}

/// m·J at the knot whose copies start at `t[first]`, for the spline with the coefficients `c`.
pub(crate) fn jump<'c>(
    k: usize,
    t: &[f64],
    first: usize,
    knot: &MovingKnot,
    c: impl Iterator<Item = &'c f64>,
) -> f64 {
    let m = knot.motion.multiplicity;
    let terms = roughest_term(k, t, first, m, knot.reach).zip(c.skip(first + m - 1 - k));
    m as f64 * terms.map(|(a, c)| a * c).sum::<f64>()
}

/// The share J of φ(m) in each B-spline that has all m knots from `t[first]` on, with lengths in
/// the given unit. These are the leading terms of the B-splines as divided differences.
fn roughest_term(
    k: usize,
    t: &[f64],
    first: usize,
    m: usize,
    unit: f64,
) -> impl Iterator<Item = f64> {
    let (x, scale) = (t[first], unit.recip());
    (first + m - 1 - k..=first).map(move |i| {
        let others = t[i..first].iter().chain(&t[first + m..=i + k]);
        (t[i + k] - t[i]) * scale / others.map(|other| (x - other) * scale).product::<f64>()
    })
}
