//! Evaluation of tensor products, whose coefficients are packed with x varying fastest.

use super::checks::{KNOTS, at_least, axis, leading_dimensions};
use super::errors::{Outcome, warn};
use crate::bspline::{Axis, Weights};
use crate::buffer;
use crate::fortran::{In, Out, Precision};

/// One axis of a surface, and the derivative that is wanted along it.
struct Direction<R> {
    /// 1 for x, 2 for y and 3 for z, which is also the code of its warning.
    number: i32,
    axis: Axis<R>,
    derivative: usize,
}

impl<R: Precision> Direction<R> {
    fn new(number: i32, derivative: i32, korder: i32, knots: In<R>, ncoef: i32) -> Outcome<Self> {
        let derivative = at_least("the order of a derivative", derivative, 0)?;
        Ok(Self { number, axis: axis(korder, knots, ncoef)?, derivative })
    }

    fn at(&self, x: R) -> Outcome<Weights> {
        let start = self.axis.interval(x.into());
        self.axis.check_near(start, start)?;
        Ok(self.axis.weights(start, self.derivative, x.into()))
    }

    fn at_or_warn(&self, x: R) -> Outcome<Weights> {
        let weights = self.at(x)?;
        self.warn_if_outside(&[x.into()]);
        Ok(weights)
    }

    fn at_each(&self, n: i32, x: In<R>) -> Outcome<Vec<Weights>> {
        let (axis, x) = (self.axis, x.read(at_least("the length of a grid's axis", n, 1)?)?);
        axis.checked_knots(KNOTS)?;
        self.warn_if_outside(&x);
        Ok(buffer::collect(x.iter().map(|&x| axis.weights(axis.interval(x), self.derivative, x)))?)
    }

    fn warn_if_outside(&self, x: &[f64]) {
        if let Some(x) = x.iter().find(|&&x| !self.axis.contains(x)) {
            let (number, (a, b)) = (self.number, self.axis.domain());
            warn(number, || format!("{x} is outside the range {a} to {b} of axis {number}"));
        }
    }
}

/// The coefficients, with their numbers along x and y.
struct Coefficients<R>(In<R>, usize, usize);

impl<R: Precision> Coefficients<R> {
    fn new(bscoef: In<R>, x: &Direction<R>, y: &Direction<R>) -> Self {
        Self(bscoef, x.axis.n, y.axis.n)
    }

    /// The sum over layer `k` of the coefficients.
    fn layer(&self, x: &Weights, y: &Weights, k: usize) -> f64 {
        let Self(c, nx, ny) = *self;
        y.sum(|j| x.sum(|i| c.get(i + nx * (j + ny * k))))
    }

    fn solid(&self, x: &Weights, y: &Weights, z: &Weights) -> f64 {
        z.sum(|k| self.layer(x, y, k))
    }
}

/// Stores a function of x and y in a matrix with the leading dimension `ld`.
fn store_layer<R: Precision>(
    (x, y): (&[Weights], &[Weights]),
    (matrix, ld): (Out<R>, usize),
    value: impl Fn(&Weights, &Weights) -> f64,
) {
    for (j, y) in y.iter().enumerate() {
        x.iter().enumerate().for_each(|(i, x)| matrix.set(i + ld * j, value(x, y)));
    }
}

/// The value of a surface; 0 beyond the outermost knots.
pub fn bs2vl<R: Precision>(
    x: R,
    y: R,
    kxord: i32,
    kyord: i32,
    xknot: In<R>,
    yknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    let u = Direction::new(1, 0, kxord, xknot, nxcoef)?;
    let v = Direction::new(2, 0, kyord, yknot, nycoef)?;
    Ok(R::result(Coefficients::new(bscoef, &u, &v).layer(&u.at(x)?, &v.at(y)?, 0)))
}

/// Its partial derivative, with a warning outside the usable range.
pub fn bs2dr<R: Precision>(
    ixder: i32,
    iyder: i32,
    x: R,
    y: R,
    kxord: i32,
    kyord: i32,
    xknot: In<R>,
    yknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    let u = Direction::new(1, ixder, kxord, xknot, nxcoef)?;
    let v = Direction::new(2, iyder, kyord, yknot, nycoef)?;
    Ok(R::result(Coefficients::new(bscoef, &u, &v).layer(&u.at_or_warn(x)?, &v.at_or_warn(y)?, 0)))
}

/// The same at every node of a grid.
pub fn bs2gd<R: Precision>(
    ixder: i32,
    iyder: i32,
    nx: i32,
    xvec: In<R>,
    ny: i32,
    yvec: In<R>,
    kxord: i32,
    kyord: i32,
    xknot: In<R>,
    yknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    bscoef: In<R>,
    value: Out<R>,
    ldvalu: i32,
) -> Outcome {
    let u = Direction::new(1, ixder, kxord, xknot, nxcoef)?;
    let v = Direction::new(2, iyder, kyord, yknot, nycoef)?;
    let (x, y, c) = (u.at_each(nx, xvec)?, v.at_each(ny, yvec)?, Coefficients::new(bscoef, &u, &v));
    let [ld, _] = leading_dimensions(&[x.len()], &[ldvalu])?;
    store_layer((&x, &y), (value, ld), |x, y| c.layer(x, y, 0));
    Ok(())
}

/// BS2VL in three dimensions.
pub fn bs3vl<R: Precision>(
    x: R,
    y: R,
    z: R,
    kxord: i32,
    kyord: i32,
    kzord: i32,
    xknot: In<R>,
    yknot: In<R>,
    zknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    nzcoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    let u = Direction::new(1, 0, kxord, xknot, nxcoef)?;
    let v = Direction::new(2, 0, kyord, yknot, nycoef)?;
    let w = Direction::new(3, 0, kzord, zknot, nzcoef)?;
    Ok(R::result(Coefficients::new(bscoef, &u, &v).solid(&u.at(x)?, &v.at(y)?, &w.at(z)?)))
}

/// BS2DR in three dimensions.
pub fn bs3dr<R: Precision>(
    ixder: i32,
    iyder: i32,
    izder: i32,
    x: R,
    y: R,
    z: R,
    kxord: i32,
    kyord: i32,
    kzord: i32,
    xknot: In<R>,
    yknot: In<R>,
    zknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    nzcoef: i32,
    bscoef: In<R>,
) -> Outcome<R> {
    let u = Direction::new(1, ixder, kxord, xknot, nxcoef)?;
    let v = Direction::new(2, iyder, kyord, yknot, nycoef)?;
    let w = Direction::new(3, izder, kzord, zknot, nzcoef)?;
    let (x, y, z) = (u.at_or_warn(x)?, v.at_or_warn(y)?, w.at_or_warn(z)?);
    Ok(R::result(Coefficients::new(bscoef, &u, &v).solid(&x, &y, &z)))
}

/// BS2GD in three dimensions.
pub fn bs3gd<R: Precision>(
    ixder: i32,
    iyder: i32,
    izder: i32,
    nx: i32,
    xvec: In<R>,
    ny: i32,
    yvec: In<R>,
    nz: i32,
    zvec: In<R>,
    kxord: i32,
    kyord: i32,
    kzord: i32,
    xknot: In<R>,
    yknot: In<R>,
    zknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    nzcoef: i32,
    bscoef: In<R>,
    value: Out<R>,
    ldvalu: i32,
    mdvalu: i32,
) -> Outcome {
    let u = Direction::new(1, ixder, kxord, xknot, nxcoef)?;
    let v = Direction::new(2, iyder, kyord, yknot, nycoef)?;
    let w = Direction::new(3, izder, kzord, zknot, nzcoef)?;
    let (x, y, c) = (u.at_each(nx, xvec)?, v.at_each(ny, yvec)?, Coefficients::new(bscoef, &u, &v));
    let [ld, md] = leading_dimensions(&[x.len(), y.len()], &[ldvalu, mdvalu])?;
    for (k, z) in w.at_each(nz, zvec)?.iter().enumerate() {
        store_layer((&x, &y), (value.skip(ld * md * k), ld), |x, y| c.solid(x, y, z));
    }
    Ok(())
}
