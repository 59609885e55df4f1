//! Least squares on given and on free knots.

use std::cell::RefCell;

use knotfit::StopReason;

use super::{Fault, Outcome, require, routine, store_pieces};
use crate::buffer::{sorted, strictly_ascending};
use crate::fortran::{In, Out, Real, count, round_apart};
use crate::trapezoid::{Cubic, Data, MAX_KNOTS};

const NO_CONVERGENCE: i32 = 33;
const MISPLACED_KNOT: i32 = 129;
const TOO_MANY_KNOTS: i32 = 130;
const X_DECREASES: i32 = 131;
const DATA_BEYOND_ENDS: i32 = 132;
const BAD_KNOTS: i32 = 133;

/// VARYKNOT's ACC: one digit of the least error.
const ACCURACY: f64 = 0.1;

/// Callers discard a fit that ran out of sweeps, so there are plenty. Every sweep but the last
/// gains 4%, and this many reduce the error at least 25,000 times.
const MAX_SWEEPS: usize = 500;

thread_local! {
    static CURRENT: RefCell<Option<Current>> = const { RefCell::new(None) };
}

/// The fit that ICSFKU's MODE 0 began.
struct Current {
    cubic: Cubic,
    /// The interior knots in the order of their coming.
    arrivals: Vec<f64>,
}

/// Least-squares cubic spline on given knots, by the trapezoid rule. `mode` 0 starts a fit on
/// `xk`, ends included; 1 and 2 add `nxk` knots or drop the last -`nxk`; 3 moves the last to
/// `xk[0]`; 4 returns the knots. `wk` is not used.
pub fn icsfku(
    x: In<Real>,
    f: In<Real>,
    nx: In<i32>,
    mode: i32,
    xk: Out<Real>,
    nxk: Out<i32>,
    y: Out<Real>,
    c: Out<Real>,
    ic: In<i32>,
    error: Out<Real>,
    _wk: Out<Real>,
    ier: Out<i32>,
) {
    let body = |current: &mut Option<Current>| {
        if mode == 0 {
            *current = Some(Current::new(x, f, nx.entry(0), xk.input(), nxk.load())?);
        }
        let no_fit = || Fault::Unlisted(format!("MODE {mode} must follow MODE 0 on this thread"));
        let current = current.as_mut().ok_or_else(no_fit)?;
        match mode {
            0 => {}
            1 | 2 => current.change(xk.input(), nxk.load())?,
            3 => return current.vary(xk.input().get(0)).map(|rss| error.set(0, rss.sqrt())),
            4 => {
                xk.write(&current.cubic.breaks());
                nxk.store_count(current.cubic.count());
                return Ok(());
            }
            _ => return Err(Fault::Unlisted(format!("MODE is {mode}; it must be 0 to 4"))),
        }
        deliver(&current.cubic, y, c, ic.entry(0), error)
    };
    routine(b"ICSFKU", ier, || CURRENT.with_borrow_mut(body));
}

/// Least-squares cubic spline whose interior knots `xk` are improved by VARYKNOT's sweeps.
/// `wk` is not used.
pub fn icsvku(
    x: In<Real>,
    f: In<Real>,
    nx: i32,
    xk: Out<Real>,
    nxk: i32,
    y: Out<Real>,
    c: Out<Real>,
    ic: i32,
    error: Out<Real>,
    _wk: Out<Real>,
    ier: Out<i32>,
) {
    routine(b"ICSVKU", ier, || {
        let (x, breaks) = (x.read(count(nx))?, xk.input().read(count(nxk))?);
        require(breaks.len() >= 2 && strictly_ascending(&breaks), BAD_KNOTS)?;
        require(x.is_sorted(), X_DECREASES)?;
        let mut cubic = first_fit(&x, f, &breaks)?;
        cubic.fit.sweep_knots(ACCURACY, MAX_SWEEPS)?;
        let converged = cubic.fit.stop_reason() == Some(StopReason::Converged);

        // The spline must be the one on the knots that the caller gets.
        let mut breaks = cubic.breaks();
        round_apart::<Real>(&mut breaks, 1);
        let knots = &breaks[1..breaks.len() - 1];
        cubic.fit.set_knots(knots)?;
        deliver(&cubic, y, c, ic, error)?;
        xk.skip(1).write(knots);
        require(converged, NO_CONVERGENCE)
    });
}

/// The fit of ascending x on valid `breaks`, whose first and last are the ends.
fn first_fit(x: &[f64], f: In<Real>, breaks: &[f64]) -> Outcome<Cubic> {
    let last = breaks.len() - 1;
    let (a, b) = (breaks[0], breaks[last]);
    require(!x.iter().any(|&x| x < a || x > b), DATA_BEYOND_ENDS)?;
    require(breaks.len() <= MAX_KNOTS, TOO_MANY_KNOTS)?;
    let data = Data { x, y: &f.read(x.len())?, weights: None, trend: &[] };
    Ok(Cubic::new(&data, (a, b), &breaks[1..last])?)
}

fn deliver(cubic: &Cubic, y: Out<Real>, c: Out<Real>, ic: i32, error: Out<Real>) -> Outcome {
    let (columns, rss, pieces) = (cubic.taylor_columns()?, cubic.fit.rss()?, cubic.count() - 1);
    y.write(&columns[0][..pieces]);
    store_pieces(c, ic, pieces, &columns);
    error.set(0, rss.sqrt());
    Ok(())
}

impl Current {
    fn new(x: In<Real>, f: In<Real>, nx: i32, xk: In<Real>, nxk: i32) -> Outcome<Self> {
        let (x, given) = (x.read(count(nx))?, xk.read(count(nxk))?);
        require(x.is_sorted(), X_DECREASES)?;
        let breaks = sorted(&given)?;
        let same_ends = breaks.first() == given.first() && breaks.last() == given.last();
        require(breaks.len() >= 2 && same_ends && strictly_ascending(&breaks), BAD_KNOTS)?;
        let cubic = first_fit(&x, f, &given)?;
        Ok(Self { cubic, arrivals: given[1..given.len() - 1].to_vec() })
    }

    /// Adds the `nxk` knots of `xk`, or drops the last −`nxk`.
    fn change(&mut self, xk: In<Real>, nxk: i32) -> Outcome {
        let wanted = self.cubic.count().saturating_add_signed(nxk as isize);
        require(wanted <= MAX_KNOTS, TOO_MANY_KNOTS)?;
        let new = xk.read(count(nxk))?;
        require(self.cubic.first_misplaced(&new).is_none(), MISPLACED_KNOT)?;
        let mut arrivals = [&self.arrivals[..], &new].concat();
        arrivals.truncate(wanted.saturating_sub(2));
        self.cubic.fit.set_knots(&arrivals)?;
        self.arrivals = arrivals;
        Ok(())
    }

    /// Moves the knot that came last, and returns the squared error.
    fn vary(&mut self, position: f64) -> Outcome<f64> {
        let last = self.arrivals.last_mut().ok_or(Fault::Code(MISPLACED_KNOT))?;
        require(position == *last || self.cubic.admits(position), MISPLACED_KNOT)?;
        let rss = self.cubic.fit.vary_last_knot(position)?;
        *last = position;
        Ok(rss)
    }
}
