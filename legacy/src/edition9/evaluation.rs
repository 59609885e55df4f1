//! Values, derivatives and integrals of a cubic spline held as X, Y and C.

use std::hint::cold_path;

use knotfit::PolynomialView;

use super::routine_with_warnings;
use crate::fortran::{In, Out, Precision, Real, count, width};
use crate::piecewise::Piecewise;

const BELOW_RANGE: i32 = 33;
const ABOVE_RANGE: i32 = 34;

/// The caller's spline, read in place.
struct Table {
    x: In<Real>,
    y: In<Real>,
    c: In<Real>,
    pieces: usize,
    ic: usize,
    /// Whether a point has been below the range, and whether one has been above it.
    outside: [bool; 2],
}

impl Piecewise<Real> for Table {
    fn breaks(&self) -> (In<Real>, usize) {
        (self.x, self.pieces)
    }

    #[inline(always)]
    fn with_piece(&self, i: usize, read: impl FnOnce(PolynomialView) -> f64) -> f64 {
        let c = |column: usize| self.c.get(column * self.ic + i);
        read(PolynomialView::Powers(&[self.y.get(i), c(0), c(1), c(2)]))
    }
}

impl Table {
    #[inline(always)]
    fn new(x: In<Real>, y: In<Real>, nx: i32, c: In<Real>, ic: i32) -> Self {
        Self { x, y, c, pieces: count(nx).max(2) - 1, ic: count(ic), outside: [false; 2] }
    }

    /// Returns the point, having noted whether it is outside the range.
    fn note(&mut self, u: f64) -> f64 {
        let (below, above) = (u < self.x.get(0), u > self.x.get(self.pieces));
        if below || above {
            cold_path();
            self.outside = [self.outside[0] | below, self.outside[1] | above];
        }
        u
    }

    /// Runs a routine and, unless it fails, warns once of each end that it has passed.
    #[inline(always)]
    fn routine(mut self, name: &[u8; 6], ier: Out<i32>, body: impl FnOnce(&mut Self)) {
        routine_with_warnings(name, ier, [BELOW_RANGE, ABOVE_RANGE], move || {
            body(&mut self);
            if self.outside.contains(&true) {
                width::inspect(self.x, self.pieces + 1);
            }
            self.outside
        });
    }
}

/// The values `s` of the spline at the `m` points `u`.
pub fn icsevu(
    x: In<Real>,
    y: In<Real>,
    nx: i32,
    c: In<Real>,
    ic: i32,
    u: In<Real>,
    s: Out<Real>,
    m: i32,
    ier: Out<i32>,
) {
    if m <= 0 {
        return;
    }
    Table::new(x, y, nx, c, ic).routine(b"ICSEVU", ier, move |table| {
        for i in 0..count(m) {
            let u = table.note(u.get(i));
            s.set(i, table.derivative(0, u));
        }
    });
}

/// The first derivatives `ds` at the first `m1` points `u`, and the second `dds` at the first `m2`.
pub fn dcsevu(
    x: In<Real>,
    y: In<Real>,
    nx: i32,
    c: In<Real>,
    ic: i32,
    u: In<Real>,
    ds: Out<Real>,
    m1: i32,
    dds: Out<Real>,
    m2: i32,
    ier: Out<i32>,
) {
    Table::new(x, y, nx, c, ic).routine(b"DCSEVU", ier, move |table| {
        for i in 0..count(m1.max(m2)) {
            let u = table.note(u.get(i));
            for (derivative, out, wanted) in [(1, ds, m1), (2, dds, m2)] {
                if i < count(wanted) {
                    out.set(i, table.derivative(derivative, u));
                }
            }
        }
    });
}

/// The integral `q` of the spline from `a` to `b`.
pub fn dcsqdu(
    x: In<Real>,
    y: In<Real>,
    nx: i32,
    c: In<Real>,
    ic: i32,
    a: Real,
    b: Real,
    q: Out<Real>,
    ier: Out<i32>,
) {
    Table::new(x, y, nx, c, ic).routine(b"DCSQDU", ier, |table| {
        let (a, b) = (table.note(a.double()), table.note(b.double()));
        q.set(0, table.integral(a, b));
    });
}
