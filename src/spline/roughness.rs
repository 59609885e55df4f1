//! Roughness as a sum of squares of linear functionals of the coefficients.
//!
//! x is measured in widths of the domain, so the rows do not depend on its units.

use super::{KnotVector, MAX_ORDER, basis};
use crate::error::{Result, finite_result};
use crate::linalg::{BandedQr, quadrature::gauss_legendre};
use crate::memory;

/// A jump in slope at a k-fold knot involves two coefficients on each side.
const JUMP_WIDTH: usize = 4;

/// The knots around interval i, measured from its left end in widths of the domain.
fn local_knots(knots: &KnotVector, i: usize) -> [f64; 2 * MAX_ORDER] {
    let ((a, b), (left, _)) = (knots.domain(), knots.ends(i));
    let mut local = [0.0; 2 * MAX_ORDER];
    for (u, knot) in local.iter_mut().zip(knots.around(i)) {
        *u = (knot - left) / (b - a);
    }
    local
}

/// Calls `emit(first, row)`, with `first` ascending, for rows of `order` entries whose squares
/// sum to the integral over the domain of the square of a derivative.
pub(crate) fn integral_rows(
    knots: &KnotVector,
    derivative: usize,
    mut emit: impl FnMut(usize, &[f64]),
) {
    let rule = gauss_legendre(knots.order().saturating_sub(derivative));
    for i in knots.pieces() {
        piece_rows(knots, i, derivative, &rule, &mut emit);
    }
}

fn piece_rows(
    knots: &KnotVector,
    i: usize,
    derivative: usize,
    rule: &[(f64, f64)],
    emit: &mut impl FnMut(usize, &[f64]),
) {
    let (k, t) = (knots.order(), local_knots(knots, i));
    let row = &mut [0.0; MAX_ORDER][..k];
    for (node, weight) in rule {
        basis::derivatives(&t, node * t[k], derivative, row);
        let root = (weight * t[k]).sqrt();
        row.iter_mut().for_each(|entry| *entry *= root);
        emit(i, row);
    }
}

/// A triangular band L of width `order`, with a right side of zeros, such that ‖L·c‖² is the
/// integral of the square of a derivative below the order, piece by piece.
///
/// L is the factor for the derivative's own B-splines, times the differences that give their
/// coefficients. So it has exactly one row for each of those, and no weight on it, however
/// large, can turn rounding errors into a constraint on the polynomials that should go free.
pub(crate) fn penalty(knots: &KnotVector, derivative: usize) -> Result<BandedQr> {
    let (k, n, t, (a, b)) = (knots.order(), knots.dimension(), knots.all(), knots.domain());
    let terms = k - derivative;
    let lower = KnotVector::trusted(terms, memory::copy(&t[derivative..t.len() - derivative])?);
    let mut squares = BandedQr::new(n - derivative, terms, 0)?;
    integral_rows(&lower, 0, |first, row| squares.add_rows(first, row));

    let mut factor = BandedQr::new(n, k, 1)?;
    for j in 0..squares.columns() {
        let row = &mut factor.row_mut(j)[..k];
        row[..terms].copy_from_slice(squares.row(j));
        for degree in terms..k {
            for i in (0..degree).rev() {
                let (start, entry) = (j + i + k - degree, row[i]);
                let span = || (t[start + degree] - t[start]) / (b - a);
                let slope = if entry == 0.0 { 0.0 } else { entry * degree as f64 / span() };
                (row[i], row[i + 1]) = (-slope, row[i + 1] + slope);
            }
        }
        finite_result("the roughness", row)?;
    }
    Ok(factor)
}

/// A triangular band L, with a right side of zeros, such that ‖L·c‖² is the bending energy
/// ∫ s″². Where the knots allow a jump in value or slope, that jump counts as if it were
/// spread over the neighbouring pieces. So only straight lines (at order 1, constants) have
/// no energy, whatever the knots.
pub(crate) fn bending(knots: &KnotVector) -> Result<BandedQr> {
    let k = knots.order();
    let width = k.max(JUMP_WIDTH);
    let mut factor = BandedQr::new(knots.dimension(), width, 1)?;
    let mut emit = |first: usize, entries: &[f64]| {
        let row = &mut [0.0; MAX_ORDER + 1][..=width];
        row[..entries.len()].copy_from_slice(entries);
        factor.add_rows(first, row);
    };
    let rule = gauss_legendre(k.saturating_sub(2));
    let mut previous = None;
    for i in knots.pieces() {
        if let Some(before) = previous.replace(i) {
            jump_rows(knots, before, i, &mut emit);
        }
        piece_rows(knots, i, 2, &rule, &mut emit);
    }
    Ok(factor)
}

/// The rows for the jumps in slope and value between two neighbouring pieces.
fn jump_rows(knots: &KnotVector, left: usize, right: usize, emit: &mut impl FnMut(usize, &[f64])) {
    let (k, multiplicity) = (knots.order(), right - left);
    let (t_left, t_right) = (local_knots(knots, left), local_knots(knots, right));
    let spread = 0.5 * (t_left[k] + t_right[k]);
    for derivative in (k - multiplicity..k.min(2)).rev() {
        let (mut jump, mut after) = ([0.0; 2 * MAX_ORDER], [0.0; MAX_ORDER]);
        basis::derivatives(&t_left, t_left[k], derivative, &mut jump[..k]);
        basis::derivatives(&t_right, 0.0, derivative, &mut after[..k]);
        for (entry, after) in jump[multiplicity..].iter_mut().zip(&after[..k]) {
            *entry -= after;
        }
        let weight = spread.powi(derivative as i32 - 1) / spread.sqrt();
        jump.iter_mut().for_each(|entry| *entry *= weight);
        // Only these B-splines have a jump of their own.
        let (from, to) = (k - 1 - derivative, multiplicity + derivative);
        emit(left + from, &jump[from..=to]);
    }
}
