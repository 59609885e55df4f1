//! A curve on given knots, and the parameters of the points that lie nearest on it.
//!
//! Fitting the curve and moving each parameter to its nearest point take turns (Hoschek's parameter
//! correction). Alone that converges slowly, since only a small part of each move is not undone by
//! the other; so the parameters also keep their momentum.

use super::trace::{Trace, chord_lengths};
use crate::error::{Result, if_possible};
use crate::fit::lsq;
use crate::linalg::{hypot, largest};
use crate::memory;
use crate::options::Options;
use crate::spline::{Extrapolation, Spline};

/// The most turns. With momentum, they do about as much as the square of this number without.
const TURNS: usize = 30;

/// They end when one gains less than this share of the rss.
const LEAST_GAIN: f64 = 3e-4;

/// The Gauss–Newton steps towards a nearest point: in a turn, and for a result.
const STEPS: [usize; 2] = [2, 8];

/// Freed from the distance along the path, a curve could loop between two points at no cost. It may
/// leave the middle of their chord by so many times as much as it did at first, or as far as
/// the furthest point is from it.
const STRAY: f64 = 2.0;

/// In levelling, no point has less than this share of the greatest weight, so that it can come back.
const LIGHTEST: f64 = 1e-3;

/// The chords that measure the length of a piece, beside those between the points: enough to see a loop.
const CHORDS: usize = 8;

/// A fitted path. Its distances are in units of the trace's length.
pub struct Curve {
    pub coordinates: Vec<Spline>,
    pub u: Vec<f64>,
    /// The squared distance of each point from the curve at its parameter.
    pub squares: Vec<f64>,
    /// Their weighted mean.
    pub mean_square: f64,
}

impl Curve {
    pub fn knots(&self) -> &[f64] {
        self.coordinates[0].knots()
    }
}

/// The points, and the model of each coordinate.
pub struct Corrector<'a> {
    pub trace: &'a Trace,
    pub model: Options,
}

impl Corrector<'_> {
    /// The fit at the parameters `u`, which then go to the nearest points.
    pub fn fitted(&self, u: &[f64], knots: &[f64]) -> Result<Curve> {
        self.turn((u, knots), self.trace.w.as_deref(), STEPS[1])
    }

    /// The same with any weights, and so many steps towards those points.
    fn turn(&self, (u, knots): (&[f64], &[f64]), w: Option<&[f64]>, steps: usize) -> Result<Curve> {
        let Trace { coordinates, closed, .. } = self.trace;
        let rule = if *closed { Extrapolation::Periodic } else { Extrapolation::Continue };
        let fit = |y: &Vec<f64>| Ok(lsq(u, y, w, knots, &self.model)?.with_extrapolation(rule));
        self.projected(memory::try_collect(coordinates.iter().map(fit))?, u, steps)
    }

    /// The points less the curve, one coordinate after another, and their squared lengths.
    fn residuals(&self, coordinates: &[Spline], u: &[f64]) -> Result<(Vec<f64>, Vec<f64>)> {
        let (mut residuals, mut squares) =
            (memory::zeros(u.len() * coordinates.len())?, memory::zeros(u.len())?);
        let each = coordinates.iter().zip(&self.trace.coordinates);
        for ((spline, y), residuals) in each.zip(residuals.chunks_exact_mut(u.len())) {
            spline.eval(0, u, residuals)?;
            for ((residual, y), square) in residuals.iter_mut().zip(y).zip(&mut squares) {
                *residual = (y - *residual) / self.trace.length;
                *square += *residual * *residual;
            }
        }
        Ok((residuals, squares))
    }

    /// The parameter of point i after a step. An open path keeps its first and last at the ends.
    fn moved(&self, i: usize, u: f64, step: f64) -> f64 {
        match self.trace.closed {
            _ if !step.is_finite() => u,
            true => (u + step).rem_euclid(1.0),
            false if i == 0 || i + 1 == self.trace.len() => u,
            false => (u + step).clamp(0.0, 1.0),
        }
    }

    /// The step from one parameter to another, the short way round a closed path.
    fn step(&self, from: f64, to: f64) -> f64 {
        to - from - if self.trace.closed { (to - from).round() } else { 0.0 }
    }

    fn projected(&self, coordinates: Vec<Spline>, u: &[f64], steps: usize) -> Result<Curve> {
        let (n, mut u) = (u.len(), memory::copy(u)?);
        let (mut residuals, mut squares) = self.residuals(&coordinates, &u)?;
        let (mut shares, mut velocity) = (memory::filled(1.0, n)?, memory::zeros(n)?);
        for _ in 0..steps {
            let mut sums = memory::filled((0.0, 0.0), n)?;
            for (spline, residuals) in coordinates.iter().zip(residuals.chunks_exact(n)) {
                spline.eval(1, &u, &mut velocity)?;
                for ((sum, v), residual) in sums.iter_mut().zip(&velocity).zip(residuals) {
                    let v = v / self.trace.length;
                    *sum = (sum.0 + v * residual, sum.1 + v * v);
                }
            }
            let tried = memory::collect(
                (0..n).map(|i| self.moved(i, u[i], shares[i] * sums[i].0 / sums[i].1)),
            )?;
            let (new, lengths) = self.residuals(&coordinates, &tried)?;
            for i in 0..n {
                if lengths[i] < squares[i] {
                    (u[i], squares[i]) = (tried[i], lengths[i]);
                    (i..new.len()).step_by(n).for_each(|entry| residuals[entry] = new[entry]);
                } else {
                    shares[i] *= 0.25;
                }
            }
        }
        let mean_square = match &self.trace.w {
            Some(w) => {
                let heaviest = largest(w);
                let terms = w.iter().zip(&squares).map(|(w, square)| w / heaviest * square);
                terms.sum::<f64>() / w.iter().map(|w| w / heaviest).sum::<f64>()
            }
            None => squares.iter().sum::<f64>() / n as f64,
        };
        Ok(Curve { coordinates, u, squares, mean_square })
    }

    /// The square of the most by which the curve, halfway between the parameters of two neighbouring
    /// points, misses the middle of its own chord.
    fn stray(&self, Curve { coordinates, u, .. }: &Curve) -> Result<f64> {
        let (n, gaps) = (u.len(), self.trace.gaps());
        let middles =
            memory::collect((0..gaps).map(|i| u[i] + 0.5 * self.step(u[i], u[(i + 1) % n])))?;
        let (mut ends, mut between, mut squares) =
            (memory::zeros(n)?, memory::zeros(gaps)?, memory::zeros(gaps)?);
        for spline in coordinates {
            spline.eval(0, u, &mut ends)?;
            spline.eval(0, &middles, &mut between)?;
            for (i, square) in squares.iter_mut().enumerate() {
                *square += ((between[i] - ends[i].midpoint(ends[(i + 1) % n])) / self.trace.length)
                    .powi(2);
            }
        }
        Ok(largest(&squares))
    }

    /// The square of how far the curves that come from this one may stray.
    pub fn leeway(&self, start: &Curve) -> Result<f64> {
        Ok(STRAY * STRAY * self.stray(start)?)
    }

    fn keeps(&self, curve: &Curve, leeway: f64) -> Result<bool> {
        Ok(self.stray(curve)? <= leeway.max(largest(&curve.squares)))
    }

    /// Takes turns on some knots, from the parameters `u`. `watch` sees each curve that is better
    /// than those before, and says whether to go on. Returns the last, if there was any.
    pub fn corrected(
        &self,
        (u, knots): (&[f64], &[f64]),
        leeway: f64,
        mut watch: impl FnMut(&Curve) -> Result<bool>,
    ) -> Result<Option<Curve>> {
        let (mut ahead, mut best, mut run) = (memory::copy(u)?, None::<Curve>, 0.0);
        for _ in 0..TURNS {
            let least = best.as_ref().map_or(f64::INFINITY, |best| best.mean_square);
            let next = if_possible(self.turn((&ahead, knots), self.trace.w.as_deref(), STEPS[0]))?
                .filter(|next| next.mean_square < least);
            let next = match next {
                Some(next) if self.keeps(&next, leeway)? => next,
                // Without momentum the step is shorter.
                _ if let Some(best) = best.as_ref().filter(|_| run > 1.0) => {
                    (ahead, run) = (memory::copy(&best.u)?, 0.0);
                    continue;
                }
                _ => break,
            };
            let before = best.as_ref().map_or(u, |best| &best.u);
            for (i, ahead) in ahead.iter_mut().enumerate() {
                *ahead =
                    self.moved(i, next.u[i], run / (run + 3.0) * self.step(before[i], next.u[i]));
            }
            let goes_on =
                watch(&next)? && (run < 3.0 || least - next.mean_square > LEAST_GAIN * least);
            (best, run) = (Some(next), run + 1.0);
            if !goes_on {
                break;
            }
        }
        Ok(best)
    }

    /// The curve with the least largest distance in some turns that each give more weight to the
    /// distant points (Lawson's method). It ends as soon as the square of that is `enough`.
    pub fn levelled(&self, start: Curve, leeway: f64, enough: f64) -> Result<Curve> {
        let (mut w, mut best, mut latest) = (memory::filled(1.0, start.u.len())?, start, None);
        for _ in 0..TURNS {
            let from: &Curve = latest.as_ref().unwrap_or(&best);
            let (furthest, heaviest) = (largest(&from.squares), largest(&w));
            if largest(&best.squares) <= enough {
                break;
            }
            for (w, square) in w.iter_mut().zip(&from.squares) {
                *w = (*w / heaviest * (square / furthest).sqrt().sqrt()).max(LIGHTEST);
            }
            let Some(next) = if_possible(self.turn((&from.u, from.knots()), Some(&w), STEPS[0]))?
            else {
                break;
            };
            match largest(&next.squares) < largest(&best.squares) && self.keeps(&next, leeway)? {
                true => (best, latest) = (next, None),
                false => latest = Some(next),
            }
        }
        Ok(best)
    }

    /// The same curve, with each parameter at its nearest point to more digits.
    pub fn finished(&self, curve: &Curve) -> Result<Curve> {
        self.projected(memory::collect(curve.coordinates.iter().cloned())?, &curve.u, STEPS[1])
    }

    /// The most by which a curve goes the long way between two neighbouring points: its length there,
    /// over the longest of their chord and the two beside it. A corner between even points makes 1.
    pub fn detour(&self, curve: &Curve) -> Result<f64> {
        let (Trace { closed, length: unit, .. }, u) = (self.trace, &curve.u);
        let ((shares, length), slack) =
            (self.arc_lengths(curve)?, 2.0 * largest(&curve.squares).sqrt());
        let chords = (0..self.trace.gaps()).map(|i| (i, hypot(self.trace.chord(i)) / unit));
        let chords = memory::collect(chords.filter(|chord| chord.1 > 0.0))?;
        let detours = chords.iter().enumerate().map(|(place, &(i, _))| {
            let near = &chords[place.saturating_sub(1)..chords.len().min(place + 2)];
            let next = (i + 1) % u.len();
            let laps = if *closed { (u[next] - u[i]).round() } else { 0.0 };
            let arc = (shares[next] - shares[i] - laps).abs() * (length / unit);
            arc / (near.iter().map(|chord| chord.1).fold(0.0, f64::max) + slack)
        });
        Ok(detours.fold(0.0, f64::max))
    }

    /// The share of a curve's length that lies before the nearest place to each point, and that length.
    pub fn arc_lengths(&self, curve: &Curve) -> Result<(Vec<f64>, f64)> {
        let breaks = curve.coordinates[0].breaks()?;
        let within = breaks.array_windows().flat_map(|&[left, right]| {
            (0..CHORDS).map(move |j| left + (right - left) * (j as f64 / CHORDS as f64))
        });
        let mut places = memory::collect(within.chain([1.0]).chain(curve.u.iter().copied()))?;
        places.sort_unstable_by(f64::total_cmp);
        let polygon = memory::try_collect(curve.coordinates.iter().map(|spline| {
            let mut values = memory::zeros(places.len())?;
            spline.eval(0, &places, &mut values).map(|()| values)
        }))?;
        let (shares, length) = chord_lengths(&polygon, false)?;
        let share = |&u: &f64| {
            if length > 0.0 { shares[places.partition_point(|&place| place < u)] } else { u }
        };
        Ok((memory::collect(curve.u.iter().map(share))?, length))
    }
}
