//! The evaluators of one point, for the usual call on a processor with AVX-512.
//!
//! The guard around a routine takes longer than the evaluation. These need none, since they cannot
//! panic and do all their arithmetic through [`Sae`]. Each takes the arguments of its routine, and
//! gives the same bits. Where that would warn or fail, or the case is unusual, it writes nothing
//! and gives `None`, and the routine is run instead.

use knotfit::MAX_ORDER;
use knotfit::host::sae::{Float, Sae};

use crate::bspline::CUBIC;
use crate::fortran::{In, Out, Real, count};
use crate::math::checks::{NEIGHBOURS, near};

/// An order, or the order of a derivative.
#[inline(always)]
fn small(n: i32) -> Option<u8> {
    (0..=MAX_ORDER as i32).contains(&n).then_some(n as u8)
}

/// Of the intervals that start at these entries, the last that starts at or before x, or the first.
#[inline(always)]
fn locate<R: Float>(sae: Sae, t: In<R>, first: usize, end: usize, x: f64) -> usize {
    t.search(first + 1..end, |knot| sae.le(knot.widen(sae), x)) - 1
}

#[inline(always)]
pub fn ppder<R: Float>(
    sae: Sae,
    ideriv: i32,
    x: R,
    korder: i32,
    nintv: i32,
    breaks: In<R>,
    ppcoef: In<R>,
) -> Option<R> {
    if korder < 1 || nintv < 1 {
        return None;
    }
    let (order, derivative, x) = (small(korder)?, small(ideriv)?, x.widen(sae));
    let i = locate(sae, breaks, 0, count(nintv), x);
    let a = |j: u8| ppcoef.entry(i * usize::from(order) + usize::from(j)).widen(sae);
    let at = [x, breaks.entry(i).widen(sae)];
    // The usual cases get loops of a known length.
    let value = match (order, derivative) {
        (4, 0) => sae.taylor(4, a, 0, at),
        (4, 1) => sae.taylor(4, a, 1, at),
        _ => sae.taylor(order, a, derivative, at),
    };
    R::narrow(value, sae)
}

#[inline(always)]
pub fn ppval<R: Float>(sae: Sae, x: R, k: i32, nintv: i32, breaks: In<R>, c: In<R>) -> Option<R> {
    ppder(sae, 0, x, k, nintv, breaks, c)
}

#[inline(always)]
pub fn csder<R: Float>(sae: Sae, j: i32, x: R, nintv: i32, breaks: In<R>, c: In<R>) -> Option<R> {
    ppder(sae, j, x, CUBIC as i32, nintv, breaks, c)
}

#[inline(always)]
pub fn csval<R: Float>(sae: Sae, x: R, nintv: i32, breaks: In<R>, c: In<R>) -> Option<R> {
    csder(sae, 0, x, nintv, breaks, c)
}

/// A derivative of Edition 9's cubic at a point within its range.
#[inline(always)]
fn tabulated(
    sae: Sae,
    [x, y, c]: [In<Real>; 3],
    nx: i32,
    ic: i32,
    derivative: u8,
    u: Real,
) -> Option<Real> {
    let (pieces, u) = (count(nx).max(2) - 1, u.widen(sae));
    if sae.lt(u, x.entry(0).widen(sae)) || sae.lt(x.entry(pieces).widen(sae), u) {
        return None;
    }
    let i = locate(sae, x, 0, pieces, u);
    let entry =
        |j: u8| if j == 0 { y.entry(i) } else { c.entry(usize::from(j - 1) * count(ic) + i) };
    let at = [u, x.entry(i).widen(sae)];
    Real::narrow(sae.powers(4, |j| entry(j).widen(sae), derivative, at), sae)
}

#[inline(always)]
pub fn icsevu(
    sae: Sae,
    x: In<Real>,
    y: In<Real>,
    nx: i32,
    c: In<Real>,
    ic: i32,
    u: In<Real>,
    s: Out<Real>,
    m: i32,
    ier: Out<i32>,
) -> Option<()> {
    if m != 1 {
        return None;
    }
    s.store(tabulated(sae, [x, y, c], nx, ic, 0, u.entry(0))?);
    ier.store(0);
    Some(())
}

#[inline(always)]
pub fn dcsevu(
    sae: Sae,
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
) -> Option<()> {
    if m1.max(m2) != 1 {
        return None;
    }
    let first = tabulated(sae, [x, y, c], nx, ic, 1, u.entry(0))?;
    let second = tabulated(sae, [x, y, c], nx, ic, 2, u.entry(0))?;
    for (out, wanted, value) in [(ds, m1, first), (dds, m2, second)] {
        if wanted == 1 {
            out.store(value);
        }
    }
    ier.store(0);
    Some(())
}

/// The cubic B-splines of the interval that holds x, with its left end but not its right.
#[derive(Clone, Copy)]
struct Piece<R> {
    sae: Sae,
    t: In<R>,
    c: In<R>,
    /// The knot that starts the interval: from 3 to the number of B-splines less 1.
    start: usize,
    x: f64,
}

impl<R: Float> Piece<R> {
    /// Among `n` B-splines, unless x is outside their usable range or at its right end.
    #[inline(always)]
    fn find(sae: Sae, t: In<R>, n: usize, c: In<R>, x: R) -> Option<Self> {
        let (knot, x) = (|i: usize| t.entry(i).widen(sae), x.widen(sae));
        let is_inside = n >= CUBIC && sae.le(knot(CUBIC - 1), x) && sae.lt(x, knot(n));
        if is_inside {
            Some(Self { sae, t, c, start: locate(sae, t, CUBIC - 1, n, x), x })
        } else {
            None
        }
    }

    /// Whether the knots of `n` B-splines pass at least the checks of BSDER.
    #[inline(always)]
    fn has_sound_knots(self, n: usize) -> bool {
        const PAIRS: usize = 2 * (CUBIC + NEIGHBOURS);
        let (Self { sae, t, start, .. }, degree) = (self, CUBIC - 1);
        // Most knots are simple in the usable range. A stretch of fixed length needs no loop.
        let (all, from) = (n - degree, start.saturating_sub(PAIRS / 2).max(degree));
        // SAFETY: every stretch lies among the n + 4 knots.
        unsafe {
            let simple = if all >= PAIRS {
                sae.ascends::<R, true>(t.address(from.min(n - PAIRS)), 1, PAIRS)
            } else {
                sae.ascends::<R, true>(t.address(degree), 1, all)
            };
            sae.neither_decreases(t.address(0), t.address(n))
                && (simple || {
                    let knots = near(CUBIC, n, start, start);
                    sae.ascends::<R, false>(t.address(knots.start), 1, knots.len() - 1)
                        && sae.ascends::<R, true>(
                            t.address(knots.start),
                            CUBIC,
                            knots.len() - CUBIC,
                        )
                })
        }
    }

    #[inline(always)]
    fn derivative(self, derivative: u8) -> Option<R> {
        let [t, c] = [self.t, self.c].map(|array| array.address(self.start + 1 - CUBIC));
        // SAFETY: four B-splines live on an interval of the usable range.
        R::narrow(unsafe { self.sae.cubic(t, c, derivative, self.x) }, self.sae)
    }
}

#[inline(always)]
pub fn bsder<R: Float>(
    sae: Sae,
    ideriv: i32,
    x: R,
    korder: i32,
    xknot: In<R>,
    ncoef: i32,
    bscoef: In<R>,
) -> Option<R> {
    if count(korder) != CUBIC {
        return None;
    }
    let (n, derivative) = (count(ncoef), small(ideriv)?);
    let piece = Piece::find(sae, xknot, n, bscoef, x)?;
    let value = piece.derivative(derivative)?;
    if piece.has_sound_knots(n) { Some(value) } else { None }
}

#[inline(always)]
pub fn bsval<R: Float>(sae: Sae, x: R, k: i32, t: In<R>, ncoef: i32, c: In<R>) -> Option<R> {
    bsder(sae, 0, x, k, t, ncoef, c)
}

/// Sets IFAIL to 0. A caller that wants to stop on errors may pass a constant 0.
#[inline(always)]
fn succeed(ifail: Out<i32>) -> Option<()> {
    if ifail.load() != 0 {
        ifail.store(0);
    }
    Some(())
}

#[inline(always)]
pub fn e02bbf(
    sae: Sae,
    ncap7: i32,
    lamda: In<f64>,
    c: In<f64>,
    x: f64,
    s: Out<f64>,
    ifail: Out<i32>,
) -> Option<()> {
    s.store(Piece::find(sae, lamda, count(ncap7).checked_sub(CUBIC)?, c, x)?.derivative(0)?);
    succeed(ifail)
}

#[inline(always)]
pub fn e02bcf(
    sae: Sae,
    ncap7: i32,
    lamda: In<f64>,
    c: In<f64>,
    x: f64,
    left: i32,
    s: Out<f64>,
    ifail: Out<i32>,
) -> Option<()> {
    let piece = Piece::find(sae, lamda, count(ncap7).checked_sub(CUBIC)?, c, x)?;
    if left == 1 && !sae.lt(lamda.entry(piece.start), x) {
        return None;
    }
    let values =
        [piece.derivative(0)?, piece.derivative(1)?, piece.derivative(2)?, piece.derivative(3)?];
    values.into_iter().enumerate().for_each(|(i, value)| s.skip(i).store(value));
    succeed(ifail)
}
