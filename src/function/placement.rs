//! The best spline with a given number of knots, for the interpolant of a function.
//!
//! The largest error is least when every piece has the same, so the knots are levelled. Then the
//! searches for data go on from there, on samples that give each piece the same weight. With
//! those, least squares wants the knots where the minimax norm does.

use std::f64::consts::FRAC_PI_2;

use super::interpolant::{Interpolant, chebyshev_point};
use crate::error::{Result, if_possible};
use crate::fit::{Fit, lsq};
use crate::knots::share_out;
use crate::linalg::largest;
use crate::memory;
use crate::options::{Norm, Options};
use crate::spline::{KnotVector, Spline};

/// The samples in a piece for each of its coefficients: for a fit, and for measuring its error.
/// The second leaves the peaks between them under 0.5% higher, which is allowed for.
const SAMPLES: [usize; 2] = [4, 16];

/// The share of the way that a step of levelling goes. Each piece's error spills into the next
/// ones, so the whole way would overshoot.
const DAMPING: f64 = 0.5;

const CUBIC: usize = 4;

/// Above these orders a search takes seconds: without constraints, and with them.
const HIGHEST_SEARCHED: [usize; 2] = [10, 6];

/// The steps of levelling for a final result.
const STEPS: usize = 24;

/// Up to so many knots are placed by a global search and then refined in the minimax norm, and up
/// to the second number refined by least squares. More gain under 1% on levelling.
const SEARCHED: (usize, usize) = (16, 256);

/// The levelled knots are a good start, so that search gets this share of the usual effort.
const EFFORT: f64 = 0.25;

/// How often the peaks that a minimax fit missed join its samples, if they are higher by this factor.
const EXCHANGES: (usize, f64) = (3, 1.03);

/// Knots, with the largest error of least squares in each of their pieces.
pub struct Layout {
    knots: KnotVector,
    breaks: Vec<f64>,
    pub errors: Vec<f64>,
}

impl Layout {
    pub fn count(&self) -> usize {
        self.knots.interior().len()
    }
}

/// A spline, a bound on its error, and where that is reached.
pub struct Candidate {
    pub spline: Spline,
    pub error: f64,
    pub x: f64,
}

/// The interpolant, and the rules for its splines.
pub struct Placement<'a, 'f> {
    pub function: Interpolant<'f>,
    /// The caller's, with a period stated as constraints.
    pub options: &'a Options,
    /// Ascending knots that stay.
    pub pins: Vec<f64>,
}

impl Placement<'_, '_> {
    fn knot_vector(&self, knots: &[f64]) -> Result<KnotVector> {
        KnotVector::clamped(self.options.order, self.function.domain, knots)
    }

    fn places(&self, knots: &KnotVector, finely: bool) -> Result<Vec<f64>> {
        let parts = SAMPLES[usize::from(finely)] * knots.order();
        let shares = memory::collect((0..parts).map(|j| chebyshev_point((0.0, 1.0), j, parts)))?;
        let own = knots.pieces().map(|i| knots.ends(i)).flat_map(|(left, right)| {
            let inner = shares.iter().map(move |share| left + (right - left) * share);
            inner.chain([if knots.order() == 1 { right.next_down() } else { left }])
        });
        let mut x = memory::collect(own.chain(self.function.places(finely)))?;
        memory::push(&mut x, knots.domain().1)?;
        x.sort_unstable_by(f64::total_cmp);
        x.dedup();
        Ok(x)
    }

    fn values(&self, x: &[f64]) -> Result<Vec<f64>> {
        memory::collect(self.function.values(x).map(|(value, _)| value))
    }

    /// The options of a fit on given knots.
    fn model(&self, norm: Norm, constrained: bool) -> Options {
        let base = if constrained { self.options.clone() } else { self.options.unconstrained() };
        Options { norm, search: Default::default(), ..base }
    }

    pub fn layout(&self, knots: &[f64]) -> Result<Layout> {
        let knots = self.knot_vector(knots)?;
        let x = self.places(&knots, false)?;
        let (y, w, mut fitted) = (self.values(&x)?, weights(&knots, &x)?, memory::zeros(x.len())?);
        let spline = lsq(&x, &y, Some(&w), knots.interior(), &self.model(Norm::L2, false))?;
        spline.eval(0, &x, &mut fitted)?;
        let breaks = spline.breaks()?;
        let (mut errors, mut piece) = (memory::filled(f64::MIN_POSITIVE, breaks.len() - 1)?, 0);
        for ((&x, y), fitted) in x.iter().zip(y).zip(fitted) {
            // A point at a knot counts on both sides, unless the spline may jump there.
            let before = piece;
            piece += usize::from(x >= breaks[piece + 1] && piece + 1 < errors.len());
            let jumps = || knots.order() == 1 || self.function.jumps.iter().any(|jump| jump.0 == x);
            for i in [if before < piece && jumps() { piece } else { before }, piece] {
                errors[i] = errors[i].max((y - fitted).abs());
            }
        }
        Ok(Layout { knots, breaks, errors })
    }

    /// The best of some steps of levelling, the first of which goes to `count` knots.
    pub fn levelled(&self, start: &Layout, count: usize, steps: usize) -> Result<Layout> {
        let step = |from: &Layout, is_broad: bool| {
            let (errors, last) = (&from.errors, from.errors.len() - 1);
            let blurred = |i: usize| {
                0.5 * errors[i] + 0.25 * (errors[i.saturating_sub(1)] + errors[last.min(i + 1)])
            };
            let errors = memory::collect(
                (0..errors.len()).map(|i| if is_broad { blurred(i) } else { errors[i] }),
            )?;
            let (power, copies) =
                (DAMPING / from.knots.order() as f64, self.pins.len() - self.pinned().count());
            self.layout(&self.with_pins(share_out(
                &from.breaks,
                &errors,
                power,
                count - copies,
            )?)?)
        };
        let (mut best, mut latest) = (step(start, false)?, None);
        for i in 1..steps {
            // At high orders neighbours pass their errors back and forth, unless those are blurred.
            let is_broad = self.options.order > CUBIC && steps == STEPS && i < STEPS / 2;
            let Some(next) = if_possible(step(latest.as_ref().unwrap_or(&best), is_broad))? else {
                break;
            };
            match largest(&next.errors) < largest(&best.errors) {
                true => (best, latest) = (next, None),
                false => latest = Some(next),
            }
        }
        Ok(best)
    }

    /// The places of the pins.
    fn pinned(&self) -> impl Iterator<Item = f64> {
        self.pins.chunk_by(|a, b| a == b).map(|copies| copies[0])
    }

    /// Distinct knots, with the pins in place of the nearest one to each of their places.
    fn with_pins(&self, mut knots: Vec<f64>) -> Result<Vec<f64>> {
        for pin in self.pinned() {
            let distance = |&i: &usize| (knots[i] - pin).abs();
            let above = knots.partition_point(|&x| x < pin);
            let beside = above.saturating_sub(1)..knots.len().min(above + 1);
            knots.remove(beside.min_by(|i, j| distance(i).total_cmp(&distance(j))).unwrap_or(0));
        }
        memory::collect(knots.iter().chain(&self.pins).copied())
    }

    /// The best spline with `count` knots, or the first whose error is `enough`.
    pub fn best(&self, start: &Layout, count: usize, enough: f64) -> Result<(Candidate, Layout)> {
        let levelled = self.levelled(start, count, STEPS)?;
        let mut best = self.minimax(levelled.knots.interior())?;
        let highest = HIGHEST_SEARCHED[usize::from(self.options.is_constrained())];
        let most = if self.options.order <= highest { SEARCHED.1 } else { 0 };
        for norm in [Norm::L2, Norm::LInf] {
            let most = if norm == Norm::L2 { most } else { most.min(SEARCHED.0) };
            if best.error > enough
                && (self.pins.len() + 1..=most).contains(&count)
                && let Some(fit) = if_possible(self.searched(best.spline.basis(), norm))?
                && let Some(found) = if_possible(self.minimax(fit.knots()))?
                && found.error < best.error
            {
                best = found;
            }
        }
        Ok((best, levelled))
    }

    fn searched(&self, start: &KnotVector, norm: Norm) -> Result<Fit> {
        let (x, count) = (self.places(start, false)?, start.interior().len());
        let mut options = self.model(norm, norm == Norm::LInf);
        options.search.max_multiplicity = self.options.search.max_multiplicity;
        options.search.effort = Some(EFFORT * self.options.search.effort.unwrap_or(1.0));
        options.set_pinned_knots(&self.pins)?;
        let w = (norm == Norm::L2).then(|| weights(start, &x)).transpose()?;
        let mut fit = Fit::new(&x, &self.values(&x)?, w.as_deref(), start.interior(), &options)?;
        match norm == Norm::L2 && count <= SEARCHED.0 {
            true => fit.place_knots(count)?,
            false => fit.refine_knots()?,
        }
        Ok(fit)
    }

    /// The spline on these knots with the least largest error.
    pub fn minimax(&self, knots: &[f64]) -> Result<Candidate> {
        let basis = self.knot_vector(knots)?;
        let (mut x, fine) = (self.places(&basis, false)?, self.places(&basis, true)?);
        let (known, mut errors) =
            (memory::collect(self.function.values(&fine))?, memory::zeros(fine.len())?);
        let between = (FRAC_PI_2 / SAMPLES[1] as f64).cos().recip();
        let mut best: Option<Candidate> = None;
        for _ in 0..=EXCHANGES.0 {
            let mut y = self.values(&x)?;
            let spline = self.solve(&x, &mut y, knots)?;
            spline.eval(0, &fine, &mut errors)?;
            errors
                .iter_mut()
                .zip(&known)
                .for_each(|(error, known)| *error = (*error - known.0).abs());
            let bounds = errors.iter().zip(&known).map(|(error, known)| between * error + known.1);
            let (error, &at) =
                bounds.zip(&fine).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, &0.0));
            if best.as_ref().is_none_or(|best| error < best.error) {
                best = Some(Candidate { spline, error, x: at });
            }
            let (level, count) = (EXCHANGES.1 * largest(&y), x.len());
            for (around, &place) in errors.windows(3).zip(&fine[1..]) {
                if around[1] > level && around[1] == largest(around) {
                    memory::push(&mut x, place)?;
                }
            }
            if x.len() == count {
                break;
            }
            x.sort_unstable_by(f64::total_cmp);
        }
        best.ok_or_else(|| crate::Error::Internal("no minimax fit was tried".to_owned()))
    }

    /// The minimax fit to samples, whose y become its residuals. Without constraints it is found
    /// as a correction to least squares, so that errors near rounding level keep their digits.
    fn solve(&self, x: &[f64], y: &mut [f64], knots: &[f64]) -> Result<Spline> {
        let (minimax, mut fitted) = (self.model(Norm::LInf, true), memory::zeros(x.len())?);
        let mut subtract = |options: &Options| -> Result<Spline> {
            let spline = lsq(x, y, None, knots, options)?;
            spline.eval(0, x, &mut fitted)?;
            y.iter_mut().zip(&fitted).for_each(|(y, fitted)| *y -= fitted);
            Ok(spline)
        };
        if minimax.is_constrained() {
            return subtract(&minimax);
        }
        let first = subtract(&self.model(Norm::L2, false))?;
        let Some(correction) = if_possible(subtract(&minimax))? else { return Ok(first) };
        let sums = first.coefficients().iter().zip(correction.coefficients()).map(|(a, b)| a + b);
        Spline::from_parts(first.basis().try_clone()?, memory::collect(sums)?)
    }
}

/// The trapezoid rule for ascending x, with each piece as a unit of length. At high orders least
/// squares errs most at the ends of the domain, so there they get the weight of Chebyshev polynomials.
fn weights(knots: &KnotVector, x: &[f64]) -> Result<Vec<f64>> {
    let (mut w, mut piece) = (memory::zeros(x.len())?, 0);
    for i in 1..x.len() {
        piece = knots.walk(piece, x[i - 1]);
        let share = (x[i] - x[i - 1]) / (knots.ends(piece).1 - knots.ends(piece).0);
        (w[i - 1], w[i]) = (w[i - 1] + share, share);
    }
    if knots.order() > CUBIC {
        let (mut passed, total) = (0.0, w.iter().sum::<f64>());
        for w in &mut w {
            // These weights sum to 2 over a piece.
            let pieces = 0.5 * f64::min(passed + 0.5 * *w, total - passed - 0.5 * *w);
            passed += *w;
            *w *= (1.0 + 1.0 / pieces.max(f64::EPSILON)).sqrt();
        }
    }
    Ok(w)
}
