//! Monotone interpolation: cubics given by their values F and slopes D at the points X.

use knotfit::PolynomialView;
use knotfit::classic::{hermite_cubic, monotone_slopes};

use super::{Fault, Outcome, require_ascending, routine};
use crate::fortran::{In, Out, count};
use crate::piecewise::Piecewise;

/// The caller's interpolant, read in place.
struct Table {
    x: In<f64>,
    f: In<f64>,
    d: In<f64>,
    pieces: usize,
}

impl Piecewise<f64> for Table {
    fn breaks(&self) -> (In<f64>, usize) {
        (self.x, self.pieces)
    }

    fn with_piece(&self, i: usize, read: impl FnOnce(PolynomialView) -> f64) -> f64 {
        let [x, f, d] = [self.x, self.f, self.d].map(|array| [array.get(i), array.get(i + 1)]);
        read(PolynomialView::Powers(&hermite_cubic(x[1] - x[0], f, d)))
    }
}

impl Table {
    fn new(n: i32, x: In<f64>, f: In<f64>, d: In<f64>) -> Outcome<Self> {
        require!(n >= 2, 1, "N is {n}, below 2");
        require_ascending("X", x, count(n), 2)?;
        Ok(Self { x, f, d, pieces: count(n) - 1 })
    }

    /// The error, which comes after the results, of a point that an end cubic has served.
    fn require_inside(&self, point: f64, code: i32) -> Outcome {
        let (a, b) = (self.x.get(0), self.x.get(self.pieces));
        let outside = point < a || point > b;
        require!(!outside, code, "{point} is outside {a} to {b}, and was extrapolated to");
        Ok(())
    }

    /// Stores the values at the points `px` in the first array, and any slopes in the second.
    fn evaluate(&self, m: i32, px: In<f64>, arrays: &[Out<f64>]) -> Outcome {
        require!(m >= 1, 3, "M is {m}, below 1");
        let mut outcome = Ok(());
        for i in 0..count(m) {
            let x = px.get(i);
            outcome = outcome.and_then(|()| self.require_inside(x, 4));
            (0..).zip(arrays).for_each(|(order, out)| out.set(i, self.derivative(order, x)));
        }
        outcome
    }
}

/// The slopes `d` that keep the cubic Hermite interpolant monotone wherever the data are.
pub fn e01bef(n: i32, x: In<f64>, f: In<f64>, d: Out<f64>, ifail: Out<i32>) {
    routine("E01BEF", ifail, || {
        Table::new(n, x, f, d.input())?;
        d.write(&monotone_slopes(&x.read(count(n))?, &f.read(count(n))?)?);
        Ok(())
    });
}

/// The values `pf` of that interpolant at the `m` points `px`.
pub fn e01bff(
    n: i32,
    x: In<f64>,
    f: In<f64>,
    d: In<f64>,
    m: i32,
    px: In<f64>,
    pf: Out<f64>,
    ifail: Out<i32>,
) {
    routine("E01BFF", ifail, || Table::new(n, x, f, d)?.evaluate(m, px, &[pf]));
}

/// The same with its slopes `pd`.
pub fn e01bgf(
    n: i32,
    x: In<f64>,
    f: In<f64>,
    d: In<f64>,
    m: i32,
    px: In<f64>,
    pf: Out<f64>,
    pd: Out<f64>,
    ifail: Out<i32>,
) {
    routine("E01BGF", ifail, || Table::new(n, x, f, d)?.evaluate(m, px, &[pf, pd]));
}

/// Its integral `pint` from `a` to `b`.
pub fn e01bhf(
    n: i32,
    x: In<f64>,
    f: In<f64>,
    d: In<f64>,
    a: f64,
    b: f64,
    pint: Out<f64>,
    ifail: Out<i32>,
) {
    routine("E01BHF", ifail, || {
        let table = Table::new(n, x, f, d)?;
        pint.set(0, table.integral(a, b));
        table.require_inside(a, 3).and(table.require_inside(b, 3))
    });
}
