//! Least squares on given knots, in one to three dimensions, and on free knots.

use std::iter::repeat_n;

use knotfit::{Error, Fit, Grid, Knots, Layout, Options, Spline, Surface, Undetermined, lsq};

use super::checks::{KnotCodes, at_least, axis, grid_values};
use super::errors::{Fault, Outcome, fatal, warn, warn_if_ill_conditioned};
use crate::bspline::Axis;
use crate::buffer;
use crate::fortran::{In, Out, Precision, round_apart};

/// A routine's fatal codes for the faults of one axis.
#[derive(Clone, Copy)]
pub(super) struct Codes {
    pub knots: KnotCodes,
    pub weight: i32,
    pub below: i32,
    pub above: i32,
}

const BSLSQ: Codes =
    Codes { knots: KnotCodes { repeated: 5, decreasing: 6 }, weight: 7, below: 8, above: 9 };
const BSVLS: Codes = Codes { knots: KnotCodes { repeated: 9, decreasing: 10 }, above: 8, ..BSLSQ };
const GRIDS: Codes = Codes { below: 10, above: 11, ..BSLSQ };
const AXIS_OUT_OF_ORDER: i32 = 9;
const KNOTS_PILED_UP: i32 = 12;
const ILL_CONDITIONED: i32 = 14;

/// The checked knots, coordinates and weights of one axis.
pub(super) struct Sample {
    order: usize,
    t: Vec<f64>,
    pub x: Vec<f64>,
    w: Vec<f64>,
}

impl Sample {
    pub fn new<R: Precision>(
        (ndata, x, w): (i32, In<R>, In<R>),
        axis: Axis<R>,
        codes: Codes,
    ) -> Outcome<Self> {
        let n = at_least("the number of points", ndata, axis.n)?;
        let (t, x, w) = (axis.checked_knots(codes.knots)?, x.read(n)?, w.read(n)?);
        let usable = w.iter().all(|&w| w >= 0.0) && w.iter().any(|&w| w > 0.0);
        require!(usable, fatal(codes.weight), "no weight may be negative, nor all of them zero");
        let ((a, b), (least, most)) = (axis.domain(), buffer::range(x.iter().copied()));
        require!(least >= a, fatal(codes.below), "the point {least} is below the knot {a}");
        require!(most <= b, fatal(codes.above), "the point {most} is above the knot {b}");
        Ok(Self { order: axis.order, t, x, w })
    }

    /// The usable range.
    pub fn domain(&self) -> (f64, f64) {
        (self.t[self.order - 1], self.t[self.t.len() - self.order])
    }

    /// The coefficients of the fit of a curve under `options`.
    pub fn fit(&self, f: &[f64], options: &mut Options) -> knotfit::Result<Vec<f64>> {
        let ((a, b), t) = (self.domain(), &self.t);
        let interior = &t[t.partition_point(|&t| t <= a)..];
        let interior = &interior[..interior.partition_point(|&t| t < b)];
        options.set_order(self.order)?.set_domain(a, b)?;
        let spline = lsq(&self.x, f, Some(&self.w), interior, options)?.with_knot_vector(t)?;
        buffer::collect(spline.coefficients().iter().copied())
    }

    /// The coefficients of the plain fit of a curve.
    pub fn least_squares(&self, f: &[f64]) -> knotfit::Result<Vec<f64>> {
        // Only a grid works in the caller's own B-splines, as the choice of zeros needs.
        let idle_ends = [self.order - 1, self.t.len() - self.order - 1];
        match self.fit(f, &mut Options::new()) {
            Ok(c) if idle_ends.iter().all(|&i| self.t[i] < self.t[i + 1]) => Ok(c),
            Ok(_) | Err(Error::Undetermined(_)) => fit_grid(&[self], f),
            Err(error) => Err(error),
        }
    }

    /// Infinite if the points leave a choice.
    fn condition_number(&self) -> knotfit::Result<f64> {
        let zeros = buffer::filled(0.0, self.t.len() - self.order)?;
        match Spline::new(self.order, &self.t, &zeros)?.condition_number(&self.x, Some(&self.w)) {
            Err(Error::Undetermined(_) | Error::Numerical(_)) => Ok(f64::INFINITY),
            other => other,
        }
    }
}

/// The least-squares coefficients of least norm, so that a B-spline without points gets 0.
fn fit_grid(axes: &[&Sample], z: &[f64]) -> knotfit::Result<Vec<f64>> {
    let mut options = Options::new();
    for (i, axis) in axes.iter().enumerate() {
        options.set_axis_order(i, axis.order)?;
    }
    options.set_undetermined(Undetermined::MinimumNorm);
    let (x, w): (Vec<_>, Vec<_>) = axes.iter().map(|axis| (&axis.x[..], &axis.w[..])).unzip();
    let knots: Vec<_> = axes.iter().map(|axis| Knots::Vector(&axis.t)).collect();
    let grid = Grid { x: &x, z, w: Some(&w), layout: Layout::Fortran };
    Surface::lsq_grid(&grid, &knots, &options)?.coefficients(Layout::Fortran)
}

/// The B-spline coefficients that minimise the sum of `weight` times the squared residual.
pub fn bslsq<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    weight: In<R>,
    korder: i32,
    xknot: In<R>,
    ncoef: i32,
    bscoef: Out<R>,
) -> Outcome {
    let sample = Sample::new((ndata, xdata, weight), axis(korder, xknot, ncoef)?, BSLSQ)?;
    bscoef.write(&sample.least_squares(&fdata.read(sample.x.len())?)?);
    Ok(())
}

/// The same with the knots `xguess` moved to a local optimum. `ssq` is the root of that sum.
pub fn bsvls<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    weight: In<R>,
    korder: i32,
    ncoef: i32,
    xguess: In<R>,
    xknot: Out<R>,
    bscoef: Out<R>,
    ssq: Out<R>,
) -> Outcome {
    let axis = axis(korder, xguess, ncoef)?;
    let (k, n) = (axis.order, at_least("NCOEF", ncoef, axis.order + 1)?);
    let mut sample = Sample::new((ndata, xdata, weight), axis, BSVLS)?;
    let f = fdata.read(sample.x.len())?;

    // The search keeps to the range of the points, which the caller's ends may exceed.
    let range = buffer::range(sample.x.iter().copied());
    let mut options = Options::new();
    options.set_order(k)?.set_max_multiplicity(k)?.set_undetermined(Undetermined::Smoothest);
    let guess = brought_within(&sample.t[k..n], range)?;
    let mut fit = Fit::new(&sample.x, &f, Some(&sample.w), &guess, &options)?;
    fit.refine_knots()?;

    let ends = sample.domain();
    fill_knots(&mut sample.t, k, range, fit.knots());
    round_apart::<R>(&mut sample.t, k);
    let knots = buffer::collect(sample.t[k..n].iter().copied())?;
    if knots.iter().zip(fit.knots()).any(|(&knot, &best)| knot != R::rounded(best)) {
        warn(KNOTS_PILED_UP, || format!("more than {k} knots met, and were moved apart"));
    }
    fit.set_knots(&knots)?;
    fill_knots(&mut sample.t, k, ends, &knots);
    bscoef.write(&sample.least_squares(&f)?);
    xknot.write(&sample.t);
    ssq.set(0, fit.rss()?.sqrt());
    Ok(())
}

fn fill_knots(t: &mut [f64], k: usize, (a, b): (f64, f64), interior: &[f64]) {
    let knots = repeat_n(a, k).chain(interior.iter().copied()).chain(repeat_n(b, k));
    t.iter_mut().zip(knots).for_each(|(place, knot)| *place = knot);
}

/// Ascending knots, with those that are not strictly inside (a, b) spread evenly between their
/// end and the nearest that is.
fn brought_within(knots: &[f64], (a, b): (f64, f64)) -> knotfit::Result<Vec<f64>> {
    let (first, end) = (knots.partition_point(|&t| t <= a), knots.partition_point(|&t| t < b));
    let spread = |from: f64, to: f64, i: usize, count: usize| {
        from + (to - from) * ((i + 1) as f64 / (count + 1) as f64)
    };
    buffer::collect((0..knots.len()).map(|i| match i {
        _ if first >= end => spread(a, b, i, knots.len()),
        _ if i < first => spread(a, knots[first], i, first),
        _ if i >= end => spread(knots[end - 1], b, i - end, knots.len() - end),
        _ => knots[i],
    }))
}

fn store_grid_fit<R: Precision>(
    axes: &[&Sample],
    (f, declared): (In<R>, &[i32]),
    bscoef: Out<R>,
) -> Outcome {
    let lengths: Vec<_> = axes.iter().map(|axis| axis.x.len()).collect();
    let z = grid_values(f, &lengths, declared)?;
    let mut condition = 1.0;
    for (number, axis) in (1..).zip(axes) {
        require!(
            axis.x.is_sorted(),
            fatal(AXIS_OUT_OF_ORDER),
            "the points of axis {number} decrease"
        );
        condition *= axis.condition_number()?;
    }
    bscoef.write(&fit_grid(axes, &z)?);
    warn_if_ill_conditioned::<R>(ILL_CONDITIONED, condition);
    Ok(())
}

/// BSLSQ on a grid, with weights for each axis. The coefficients have x varying fastest.
pub fn bsls2<R: Precision>(
    nxdata: i32,
    xdata: In<R>,
    nydata: i32,
    ydata: In<R>,
    fdata: In<R>,
    ldf: i32,
    kxord: i32,
    kyord: i32,
    xknot: In<R>,
    yknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    xweigh: In<R>,
    yweigh: In<R>,
    bscoef: Out<R>,
) -> Outcome {
    let x = Sample::new((nxdata, xdata, xweigh), axis(kxord, xknot, nxcoef)?, GRIDS)?;
    let y = Sample::new((nydata, ydata, yweigh), axis(kyord, yknot, nycoef)?, GRIDS)?;
    store_grid_fit(&[&x, &y], (fdata, &[ldf]), bscoef)
}

/// BSLS2 in three dimensions.
pub fn bsls3<R: Precision>(
    nxdata: i32,
    xdata: In<R>,
    nydata: i32,
    ydata: In<R>,
    nzdata: i32,
    zdata: In<R>,
    fdata: In<R>,
    ldfdat: i32,
    mdfdat: i32,
    kxord: i32,
    kyord: i32,
    kzord: i32,
    xknot: In<R>,
    yknot: In<R>,
    zknot: In<R>,
    nxcoef: i32,
    nycoef: i32,
    nzcoef: i32,
    xweigh: In<R>,
    yweigh: In<R>,
    zweigh: In<R>,
    bscoef: Out<R>,
) -> Outcome {
    let x = Sample::new((nxdata, xdata, xweigh), axis(kxord, xknot, nxcoef)?, GRIDS)?;
    let y = Sample::new((nydata, ydata, yweigh), axis(kyord, yknot, nycoef)?, GRIDS)?;
    let z = Sample::new((nzdata, zdata, zweigh), axis(kzord, zknot, nzcoef)?, GRIDS)?;
    store_grid_fit(&[&x, &y, &z], (fdata, &[ldfdat, mdfdat]), bscoef)
}
