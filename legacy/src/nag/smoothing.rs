//! Dierckx's smoothing, which chooses its own knots.

use knotfit::classic::{Dierckx, KnotHistory};

use super::{Fault, require_ascending, routine, squared_weights};
use crate::bspline::CUBIC;
use crate::buffer;
use crate::fortran::{In, Out, count};

/// FP meets S to this share of it.
const TOLERANCE: f64 = 1e-3;

/// The cubic spline with the smallest jumps in its third derivative, on knots of its own choice,
/// for which `fp`, the sum of the squares of `w` times the residuals, is `s`. `start` is 'C', or
/// 'W' to go on from the previous call, whose `n`, `lamda`, WRK(1) and IWRK(1) it then reads.
pub fn e02bef(
    start: u8,
    m: i32,
    x: In<f64>,
    y: In<f64>,
    w: In<f64>,
    s: f64,
    nest: i32,
    n: Out<i32>,
    lamda: Out<f64>,
    c: Out<f64>,
    fp: Out<f64>,
    wrk: Out<f64>,
    lwrk: i32,
    iwrk: Out<i32>,
    ifail: Out<i32>,
) {
    routine("E02BEF", ifail, || {
        let (start, points, room) = (char::from(start.to_ascii_uppercase()), count(m), count(nest));
        require!(matches!(start, 'C' | 'W'), 1, "START is {start:?}, not 'C' or 'W'");
        require!(points >= CUBIC, 1, "M is {m}, below 4");
        require!(s >= 0.0, 1, "S is {s}, below 0");
        let least = CUBIC + if s == 0.0 { points } else { CUBIC };
        require!(room >= least, 1, "NEST is {nest}, below {least}");
        let work = 4 * points + 16 * room + 41;
        require!(count(lwrk) >= work, 1, "LWRK is {lwrk}, below {work}");
        let w = w.read(points)?;
        require!(w.iter().all(|&w| w > 0.0), 2, "every weight must be positive");
        require_ascending("X", x, points, 3)?;

        let mut history = KnotHistory::default();
        if start == 'W' && count(n.load()) <= room {
            let interior = CUBIC..count(n.load()).saturating_sub(CUBIC);
            history.knots = buffer::collect(interior.map(|i| lamda.input().get(i)))?;
            (history.gain, history.added) = (wrk.input().get(0), count(iwrk.load()));
        }
        let interpolates = s < f64::EPSILON && room >= points + CUBIC;
        let ((w, unit), x, y) = (squared_weights(w), x.read(points)?, y.read(points)?);
        let target = if interpolates { 0.0 } else { s / unit / unit };
        let fit = Dierckx::new(&x, &y, &w, target, room - 2 * CUBIC, history)?;

        let (t, rss) = (fit.spline.knot_vector(), fit.rss * unit * unit);
        lamda.write(t);
        n.store_count(t.len());
        c.write(fit.spline.coefficients());
        fp.set(0, rss);
        wrk.store(fit.history.gain);
        iwrk.store_count(fit.history.added);
        let excess = if interpolates { 0.0 } else { rss - s };
        let lacks_room = t.len() < points + CUBIC && t.len() == room && excess > TOLERANCE * s;
        require!(!lacks_room, 4, "FP is {rss} with all NEST = {nest} knots; raise NEST or S");
        let is_met = excess.abs() <= TOLERANCE * s || t.len() == 2 * CUBIC && excess < 0.0;
        require!(is_met, 5, "FP is {rss}, since S = {s} is lost in rounding errors; raise S");
        Ok(())
    });
}
