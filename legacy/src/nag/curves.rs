//! Cubic spline curves. Each routine numbers its errors in its own way.

use knotfit::{Fit, Options, Side, SplineView, interpolate};

use super::{
    Fault, Outcome, at_most_fourfold, axis, require_ascending, routine, squared_weights, store_ends,
};
use crate::bspline::{Axis, CUBIC};
use crate::fortran::{In, Out, count};

/// The cubic interpolant, as `m` + 4 knots and `m` coefficients. `wrk` is not used.
pub fn e01baf(
    m: i32,
    x: In<f64>,
    y: In<f64>,
    lamda: Out<f64>,
    c: Out<f64>,
    lck: i32,
    _wrk: Out<f64>,
    lwrk: i32,
    ifail: Out<i32>,
) {
    routine("E01BAF", ifail, || {
        let n = count(m);
        let sizes_hold = n >= CUBIC && count(lck) >= n + CUBIC && count(lwrk) >= 6 * n + 16;
        require!(
            sizes_hold,
            1,
            "M = {m}, LCK = {lck} and LWRK = {lwrk} must be at least 4, M + 4 and 6 M + 16"
        );
        require_ascending("X", x, n, 2)?;
        let spline = interpolate(&x.read(n)?, &y.read(n)?, &[], &Options::new())?;
        lamda.write(spline.knot_vector());
        c.write(spline.coefficients());
        Ok(())
    });
}

/// The cubic spline that minimises `ss`, the sum of the squares of `w` times the residuals. The
/// caller fills in the interior knots, from LAMDA(5) on. `work1` and `work2` are not used.
pub fn e02baf(
    m: i32,
    ncap7: i32,
    x: In<f64>,
    y: In<f64>,
    w: In<f64>,
    lamda: Out<f64>,
    _work1: Out<f64>,
    _work2: Out<f64>,
    c: Out<f64>,
    ss: Out<f64>,
    ifail: Out<i32>,
) {
    routine("E02BAF", ifail, || {
        let axis = axis("NCAP7", ncap7, lamda.input(), 4)?;
        let (x, y, w) = (x.read(count(m))?, y.read(count(m))?, w.read(count(m))?);
        require!(x.is_sorted(), 3, "X decreases");
        require!(w.iter().all(|&w| w > 0.0), 2, "every weight must be positive");
        let distinct = x.chunk_by(|a, b| a == b).count();
        require!(axis.n <= distinct, 4, "NCAP7 is {ncap7}, but X has {distinct} distinct values");
        let (knots, a, b) = (axis.interior_knots(1)?, x[0], x[x.len() - 1]);
        require!(knots.iter().all(|&t| a < t && t < b), 1, "a knot is not between {a} and {b}");
        require!(at_most_fourfold(&knots), 5, "more than four knots coincide");

        let (w, unit) = squared_weights(w);
        let fit = Fit::new(&x, &y, Some(&w), &knots, &Options::new());
        let fit = fit.map_err(Fault::if_undetermined(5))?;
        ss.set(0, fit.rss()? * unit * unit);
        c.write(fit.spline()?.coefficients());
        store_ends(lamda, axis.n, (a, b));
        Ok(())
    });
}

#[inline(always)]
fn require_inside(axis: &Axis<f64>, x: f64, code: i32) -> Outcome {
    let (a, b) = axis.domain();
    require!(axis.contains(x), code, "X = {x} is not within a range from {a} to {b}");
    Ok(())
}

/// The value `s` at `x`.
pub fn e02bbf(ncap7: i32, lamda: In<f64>, c: In<f64>, x: f64, s: Out<f64>, ifail: Out<i32>) {
    routine("E02BBF", ifail, move || {
        let axis = axis("NCAP7", ncap7, lamda, 2)?;
        require_inside(&axis, x, 1).inspect_err(|_| s.store(0.0))?;
        s.set(0, axis.derivative(axis.piece(x, Side::Right), c, 0, x));
        Ok(())
    });
}

/// The value and three derivatives at `x`: from the left if `left` is 1, and otherwise from the
/// right, but always from inside at the ends.
pub fn e02bcf(
    ncap7: i32,
    lamda: In<f64>,
    c: In<f64>,
    x: f64,
    left: i32,
    s: Out<f64>,
    ifail: Out<i32>,
) {
    routine("E02BCF", ifail, move || {
        let axis = axis("NCAP7", ncap7, lamda, 1)?;
        require_inside(&axis, x, 2)?;
        let side = if left == 1 { Side::Left } else { Side::Right };
        let start = axis.piece(x, side);
        let at = |derivative| axis.derivative(start, c, derivative, x);
        s.write(&[at(0), at(1), at(2), at(3)]);
        Ok(())
    });
}

/// The integral `dint` over the whole range.
pub fn e02bdf(ncap7: i32, lamda: In<f64>, c: In<f64>, dint: Out<f64>, ifail: Out<i32>) {
    routine("E02BDF", ifail, || {
        let axis = axis("NCAP7", ncap7, lamda, 1)?;
        axis.check_knots(2)?;
        let (t, c, (a, b)) = (lamda.read(axis.n + CUBIC)?, c.read(axis.n)?, axis.domain());
        require!(t[0] == a && t[t.len() - 1] == b, 2, "each end knot must be fourfold");
        dint.set(0, SplineView::new(CUBIC, &t, &c).map_or(0.0, |spline| spline.integral(a, b)));
        Ok(())
    });
}
