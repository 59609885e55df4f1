//! The conditions on the unknowns, and the test of whether they are met.

use crate::error::Result;
use crate::linalg::{BandedQr, absolute_sum, add_multiple, dot, largest, zero_between};
use crate::memory;
use crate::spline::{MAX_ORDER, basis};

/// A condition that fails by this share of the size of the unknowns holds to rounding.
pub const ROUNDING: f64 = 32.0 * f64::EPSILON;

/// Equalities that disagree by less than this share are redundant, not contradictory: the
/// caller's own numbers will have been rounded a few times.
const AGREEMENT: f64 = 1e-12;

/// Each halving brings Bernstein coefficients four times closer to the values of their
/// polynomial, so after this many they differ by rounding alone.
const MAX_HALVINGS: u32 = 28;

/// An interior-point method ends within this share of the bounds that hold it back.
const CONTACT: f64 = 1e-9;

/// lower ≤ p(u) ≤ upper for every u in [0, 1], where each Bernstein coefficient of the
/// polynomial p is a row times the unknowns from `first` on. With one row it is a plain linear
/// condition, and every equality is of that kind. The largest row has absolute sum 1.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    pub first: usize,
    pub width: usize,
    pub terms: usize,
    pub lower: f64,
    pub upper: f64,
    start: usize,
}

impl Condition {
    pub fn is_equality(&self) -> bool {
        self.lower == self.upper
    }

    /// Each finite bound as (sign, bound), such that sign·(p − bound) ≥ 0.
    pub fn sides(&self) -> impl Iterator<Item = (f64, f64)> + use<> {
        [(1.0, self.lower), (-1.0, self.upper)].into_iter().filter(|(_, bound)| bound.is_finite())
    }
}

/// A set of conditions.
#[derive(Debug)]
pub struct Program {
    unknowns: usize,
    conditions: Vec<Condition>,
    entries: Vec<f64>,
    /// The size of a constant that was taken out of the unknowns, whose rounding the bounds carry.
    offset: f64,
    /// Whether some condition fails whatever the unknowns are.
    absurd: bool,
}

impl Program {
    pub fn new(unknowns: usize, offset: f64) -> Self {
        Self { unknowns, conditions: vec![], entries: vec![], offset: offset.abs(), absurd: false }
    }

    pub fn try_clone(&self) -> Result<Self> {
        let (conditions, entries) = (memory::copy(&self.conditions)?, memory::copy(&self.entries)?);
        Ok(Self { conditions, entries, ..*self })
    }

    pub fn unknowns(&self) -> usize {
        self.unknowns
    }

    pub fn conditions(&self) -> &[Condition] {
        &self.conditions
    }

    pub fn equalities(&self) -> impl Iterator<Item = &Condition> + Clone {
        self.conditions.iter().filter(|condition| condition.is_equality())
    }

    /// A condition's rows, one after the other.
    pub fn rows(&self, condition: &Condition) -> &[f64] {
        &self.entries[condition.start..][..condition.terms * condition.width]
    }

    /// Adds a linear condition.
    pub fn add_row(&mut self, first: usize, row: &[f64], bounds: (f64, f64)) -> Result<()> {
        let start = row.iter().position(|&entry| entry != 0.0).unwrap_or(0);
        let end = row.iter().rposition(|&entry| entry != 0.0).unwrap_or(0) + 1;
        self.push(first + start, end - start, &row[start..end], bounds)
    }

    /// Adds a polynomial condition, given by rows of `width` entries.
    pub fn add_polynomial(
        &mut self,
        first: usize,
        width: usize,
        rows: &[f64],
        bounds: (f64, f64),
    ) -> Result<()> {
        // A line lies between its ends, and a constant has constant coefficients.
        if rows.len() <= 2 * width || bounds.0 == bounds.1 {
            return rows.chunks_exact(width).try_for_each(|row| self.add_row(first, row, bounds));
        }
        self.push(first, width, rows, bounds)
    }

    /// Keeps each row of a factor within `play` of its value at x, relative to the row's size.
    pub fn pin(&mut self, factor: &BandedQr, x: &[f64], play: f64) -> Result<()> {
        (0..self.unknowns).try_for_each(|j| {
            let row = factor.entries(j);
            let (value, play) = (dot(row, &x[j..]), play * absolute_sum(row));
            self.add_row(j, row, (value - play, value + play))
        })
    }

    fn push(&mut self, first: usize, width: usize, rows: &[f64], bounds: (f64, f64)) -> Result<()> {
        let size = rows.chunks_exact(width).map(absolute_sum).fold(0.0, f64::max);
        if size == 0.0 {
            self.absurd |= bounds.0 > 0.0 || bounds.1 < 0.0;
            return Ok(());
        }
        let (lower, upper) = (bounds.0 / size, bounds.1 / size);
        ensure!(
            lower < f64::INFINITY && upper > f64::NEG_INFINITY && size.is_finite(),
            Numerical,
            "a constraint would overflow a double in the units of the data; rescale it"
        );
        let (start, terms) = (self.entries.len(), rows.len() / width);
        memory::reserve(&mut self.entries, rows.len())?;
        self.entries.extend(rows.iter().map(|entry| entry / size));
        memory::push(&mut self.conditions, Condition { first, width, terms, lower, upper, start })
    }

    /// Whether x, computed from numbers of this size, meets the equalities.
    pub fn agrees(&self, x: &[f64], size: f64) -> bool {
        let tolerance = AGREEMENT * largest(x).max(size) + ROUNDING * self.offset;
        !self.absurd && self.miss(x) <= tolerance
    }

    /// The most by which x misses an equality; infinite if that is not a number.
    pub fn miss(&self, x: &[f64]) -> f64 {
        let misses = self.equalities().map(|c| (dot(self.rows(c), &x[c.first..]) - c.lower).abs());
        misses.map(|miss| miss.min(f64::INFINITY)).fold(0.0, f64::max)
    }

    /// If x meets the equalities, the program in which they take its values. That removes
    /// what little disagreement there was among redundant ones.
    pub fn reconciled(&self, x: &[f64], size: f64) -> Result<Option<Self>> {
        let mut program = self.try_clone()?;
        for equality in program.conditions.iter_mut().filter(|c| c.is_equality()) {
            equality.lower = dot(self.rows(equality), &x[equality.first..]);
            equality.upper = equality.lower;
        }
        Ok(self.agrees(x, size).then_some(program))
    }

    /// Whether x, computed from numbers of this size, meets every condition to rounding.
    pub fn accepts(&self, x: &[f64], size: f64) -> bool {
        let tolerance = ROUNDING * largest(x);
        let mut inequalities = self.conditions.iter().filter(|c| !c.is_equality());
        self.agrees(x, size) && inequalities.all(|condition| self.holds(condition, x, tolerance))
    }

    /// Whether every condition holds, if each unknown may be off by `tolerance`.
    pub fn is_met(&self, x: &[f64], tolerance: f64) -> bool {
        self.conditions.iter().all(|condition| self.holds(condition, x, tolerance))
    }

    fn holds(&self, condition: &Condition, x: &[f64], tolerance: f64) -> bool {
        let mut coefficients = [0.0; MAX_ORDER];
        condition.sides().all(|(sign, bound)| {
            let rows = self.rows(condition).chunks_exact(condition.width);
            for (coefficient, row) in coefficients.iter_mut().zip(rows) {
                let slack = sign * (dot(row, &x[condition.first..]) - bound);
                *coefficient = slack + tolerance * absolute_sum(row);
            }
            is_nonnegative(&coefficients[..condition.terms], MAX_HALVINGS)
        })
    }

    /// The equalities, and as further ones the places at which x lies on a bound.
    pub fn active_at(&self, x: &[f64]) -> Result<Self> {
        let mut active = Self::new(self.unknowns, self.offset);
        let (tolerance, mut row) = (CONTACT * largest(x), [0.0; MAX_ORDER]);
        for condition @ &Condition { first, width, terms, .. } in &self.conditions {
            let rows = self.rows(condition).chunks_exact(width);
            let mut hold = |row: &[f64]| {
                let value = dot(row, &x[first..]);
                active.add_row(first, row, (value, value))
            };
            for (sign, bound) in condition.sides() {
                let slacks = &mut [0.0; MAX_ORDER][..terms];
                for (slack, row) in slacks.iter_mut().zip(rows.clone()) {
                    *slack = sign * (dot(row, &x[first..]) - bound);
                }
                if condition.is_equality() || largest(&*slacks) <= tolerance {
                    rows.clone().try_for_each(&mut hold)?;
                    break;
                }
                let weights = &mut [0.0; MAX_ORDER][..terms];
                for u in [0.0, 1.0].into_iter().chain(inner_minimum(slacks)) {
                    basis::bernstein(u, 1.0 - u, weights);
                    if dot(weights, slacks).abs() <= tolerance {
                        row.fill(0.0);
                        rows.clone()
                            .zip(&*weights)
                            .for_each(|(r, &w)| add_multiple(&mut row, w, r));
                        hold(&row[..width])?;
                    }
                }
            }
        }
        Ok(active)
    }

    /// An upper bound on how far any condition fails.
    pub fn violation(&self, x: &[f64]) -> f64 {
        let of = |condition: &Condition| {
            let rows = self.rows(condition).chunks_exact(condition.width);
            let values = rows.map(|row| dot(row, &x[condition.first..]));
            values.map(|p| (condition.lower - p).max(p - condition.upper)).fold(0.0, f64::max)
        };
        self.conditions.iter().map(of).fold(0.0, f64::max)
    }
}

/// A minimum well inside [0, 1] of a polynomial with these Bernstein coefficients, if it falls
/// from the left end and rises to the right one.
fn inner_minimum(coefficients: &[f64]) -> Option<f64> {
    let slope = |u: f64| {
        let weights = &mut [0.0; MAX_ORDER][..coefficients.len() - 1];
        basis::bernstein(u, 1.0 - u, weights);
        dot(weights, &coefficients[1..]) - dot(weights, coefficients)
    };
    let margin = CONTACT.sqrt().sqrt();
    let [left, right] =
        (coefficients.len() > 2).then(|| [margin, 1.0 - margin].map(|u| (u, slope(u))))?;
    let dips = left.1 < 0.0 && right.1 > 0.0;
    dips.then(|| zero_between(left, right, CONTACT, |u| Ok::<_, ()>(slope(u))).ok())?
}

/// Whether a polynomial with these Bernstein coefficients is nowhere negative on [0, 1].
fn is_nonnegative(coefficients: &[f64], halvings: u32) -> bool {
    let terms = coefficients.len();
    if !(coefficients[0] >= 0.0 && coefficients[terms - 1] >= 0.0) {
        return false;
    }
    if halvings == 0 || coefficients.iter().all(|&coefficient| coefficient >= 0.0) {
        return true;
    }
    // De Casteljau's algorithm.
    let (mut left, mut right) = ([0.0; MAX_ORDER], [0.0; MAX_ORDER]);
    right[..terms].copy_from_slice(coefficients);
    for (level, coefficient) in left[..terms].iter_mut().enumerate() {
        *coefficient = right[0];
        (1..terms - level).for_each(|j| right[j - 1] = 0.5 * (right[j - 1] + right[j]));
    }
    [left, right].iter().all(|half| is_nonnegative(&half[..terms], halvings - 1))
}
