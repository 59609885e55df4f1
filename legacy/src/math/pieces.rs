//! Evaluation of a piecewise polynomial, held as its derivatives at each left break.

use knotfit::{MAX_ORDER, PolynomialView};

use super::checks::{ascending_points, at_least, order};
use super::errors::Outcome;
use crate::fortran::{In, Out, Precision, count};
use crate::piecewise::Piecewise;

const CUBIC: i32 = 4;
const XVEC_OUT_OF_ORDER: i32 = 4;

struct Table<R> {
    order: usize,
    pieces: usize,
    breaks: In<R>,
    derivatives: In<R>,
}

impl<R> Table<R> {
    #[inline(always)]
    fn new(korder: i32, nintv: i32, breaks: In<R>, derivatives: In<R>) -> Outcome<Self> {
        Ok(Self {
            order: order(korder)?,
            pieces: at_least("NINTV", nintv, 1)?,
            breaks,
            derivatives,
        })
    }
}

impl<R: Precision> Piecewise<R> for Table<R> {
    fn breaks(&self) -> (In<R>, usize) {
        (self.breaks, self.pieces)
    }

    #[inline(always)]
    fn with_piece(&self, i: usize, read: impl FnOnce(PolynomialView) -> f64) -> f64 {
        let entry = |j: usize| self.derivatives.get(i * self.order + j);
        // The usual order gets loops of a known length.
        if self.order == count(CUBIC) {
            return read(PolynomialView::Derivatives(&[entry(0), entry(1), entry(2), entry(3)]));
        }
        let column = &mut [0.0; MAX_ORDER][..self.order];
        column.iter_mut().enumerate().for_each(|(j, derivative)| *derivative = entry(j));
        read(PolynomialView::Derivatives(column))
    }
}

/// The value of a piecewise polynomial, whose end pieces continue outwards.
#[inline(always)]
pub fn ppval<R: Precision>(
    x: R,
    korder: i32,
    nintv: i32,
    breaks: In<R>,
    ppcoef: In<R>,
) -> Outcome<R> {
    ppder(0, x, korder, nintv, breaks, ppcoef)
}

/// Its derivative of order `ideriv`, from the right.
#[inline(always)]
pub fn ppder<R: Precision>(
    ideriv: i32,
    x: R,
    korder: i32,
    nintv: i32,
    breaks: In<R>,
    ppcoef: In<R>,
) -> Outcome<R> {
    let table = Table::new(korder, nintv, breaks, ppcoef)?;
    Ok(R::result(table.derivative(at_least("IDERIV", ideriv, 0)?, x.into())))
}

/// The same at `n` strictly ascending points.
pub fn pp1gd<R: Precision>(
    ideriv: i32,
    n: i32,
    xvec: In<R>,
    korder: i32,
    nintv: i32,
    breaks: In<R>,
    ppcoef: In<R>,
    value: Out<R>,
) -> Outcome {
    let (table, derivative) =
        (Table::new(korder, nintv, breaks, ppcoef)?, at_least("IDERIV", ideriv, 0)?);
    let mut values = ascending_points(n, xvec, XVEC_OUT_OF_ORDER)?;
    values.iter_mut().for_each(|x| *x = table.derivative(derivative, *x));
    value.write(&values);
    Ok(())
}

/// Its integral from `a` to `b`.
pub fn ppitg<R: Precision>(
    a: R,
    b: R,
    korder: i32,
    nintv: i32,
    breaks: In<R>,
    ppcoef: In<R>,
) -> Outcome<R> {
    Ok(R::result(Table::new(korder, nintv, breaks, ppcoef)?.integral(a.into(), b.into())))
}

/// PPVAL at order 4.
#[inline(always)]
pub fn csval<R: Precision>(x: R, nintv: i32, breaks: In<R>, cscoef: In<R>) -> Outcome<R> {
    ppder(0, x, CUBIC, nintv, breaks, cscoef)
}

/// PPDER at order 4.
#[inline(always)]
pub fn csder<R: Precision>(
    ideriv: i32,
    x: R,
    nintv: i32,
    breaks: In<R>,
    cscoef: In<R>,
) -> Outcome<R> {
    ppder(ideriv, x, CUBIC, nintv, breaks, cscoef)
}

/// PP1GD at order 4.
pub fn cs1gd<R: Precision>(
    ideriv: i32,
    n: i32,
    xvec: In<R>,
    nintv: i32,
    breaks: In<R>,
    cscoef: In<R>,
    value: Out<R>,
) -> Outcome {
    pp1gd(ideriv, n, xvec, CUBIC, nintv, breaks, cscoef, value)
}

/// PPITG at order 4.
pub fn csitg<R: Precision>(a: R, b: R, nintv: i32, breaks: In<R>, cscoef: In<R>) -> Outcome<R> {
    ppitg(a, b, CUBIC, nintv, breaks, cscoef)
}
