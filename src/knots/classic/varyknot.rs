//! VARYKNOT (de Boor and Rice 1968b, §3): each knot in turn, from right to left, goes to a
//! better place between its neighbours.
//!
//! The constants and the stopping rules are those of the published program, which differs a
//! little from the report's text: every test is on the squared error.

use crate::error::{Num, Result};
use crate::fit::{Fit, reweighing};
use crate::knots::progress::Monitor;
use crate::knots::rules::Rules;
use crate::knots::sites::Sites;
use crate::options::StopReason;

/// The first sweep steps this share of the way to a neighbour. Later ones step by the mean
/// relative move of the sweep before.
const FIRST_STEP: f64 = 0.4;

/// Sweeping stops when a sweep gains less than this share of `accuracy` times the loss.
const SWEEP_GAIN: f64 = 0.4;

/// A knot keeps this share of the distance between its neighbours from each of them.
const BUFFER: f64 = 0.0625;

/// One knot gets this many further steps after its first, bracketing and parabolic together.
const EXTRA_STEPS: usize = 10;

/// A parabola is trusted when it predicts the loss to this many times the negligible gain.
const PARABOLA_SLACK: f64 = 5.0;

impl Fit {
    /// Improves the knots by de Boor and Rice's VARYKNOT, in at most `max_sweeps` sweeps.
    /// `accuracy` is the relative accuracy wanted in the least error; they advise 0.1, and 4
    /// to 8 sweeps. The knots keep their order and do not merge.
    pub fn sweep_knots(&mut self, accuracy: f64, max_sweeps: usize) -> Result<()> {
        ensure!(
            accuracy >= 0.0 && accuracy.is_finite(),
            InvalidArgument,
            "accuracy is {}; it must be finite and not negative (0.1 is usual)",
            Num(accuracy)
        );
        reweighing(std::slice::from_mut(self), |fits| fits[0].sweep_plainly(accuracy, max_sweeps))
    }

    fn sweep_plainly(&mut self, accuracy: f64, max_sweeps: usize) -> Result<()> {
        let rules = Rules::for_moving(&self.options, self.data.domain(), self.knots())?;
        let grid = self.data.grid().map(|grid| Sites::of_grid(grid, self.data.domain()));
        let mut fit = self.try_clone()?;
        fit.stop_reason = Some(sweep(
            &mut fit,
            &rules,
            grid.as_ref(),
            Monitor::new(self)?,
            accuracy,
            max_sweeps,
        )?);
        *self = fit;
        Ok(())
    }
}

fn sweep(
    fit: &mut Fit,
    rules: &Rules,
    grid: Option<&Sites>,
    mut monitor: Monitor,
    accuracy: f64,
    max_sweeps: usize,
) -> Result<StopReason> {
    let count = fit.knots().len();
    if count == rules.pinned.len() {
        return Ok(StopReason::Converged);
    }
    let mut step = FIRST_STEP;
    for _ in 0..max_sweeps {
        let before = fit.state.loss;
        let mut moves = 0.0;
        for index in (0..count).rev() {
            if monitor.running() && rules.is_free(fit.knots(), index) {
                let negligible = accuracy * fit.state.loss / count as f64;
                let monitor = &mut monitor;
                moves += KnotSearch { fit, rules, grid, monitor, index, negligible, steps: 0 }
                    .run(step)?;
            }
        }
        step = moves / (count - rules.pinned.len()) as f64;

        monitor.show(fit.knots(), fit.state.rss)?;
        monitor.step(0)?;
        if let Some(reason) = monitor.interruption() {
            return Ok(reason);
        }
        if before - fit.state.loss <= SWEEP_GAIN * accuracy * before {
            return Ok(StopReason::Converged);
        }
    }
    Ok(StopReason::Budget)
}

/// A place for the knot, and the loss there: infinite if there is no fit.
#[derive(Clone, Copy)]
struct Probe {
    x: f64,
    loss: f64,
}

/// How a walk downhill ends.
enum Walk {
    /// At a place good enough.
    Stopped(Probe),
    /// With a minimum between the outer two of three ascending places.
    Bracketed([Probe; 3]),
}

/// The search for one knot's place.
struct KnotSearch<'a> {
    fit: &'a mut Fit,
    rules: &'a Rules,
    /// The only places for knots, if the data came through a stream.
    grid: Option<&'a Sites<'a>>,
    monitor: &'a mut Monitor,
    index: usize,
    /// A gain in loss that is not worth another step.
    negligible: f64,
    steps: usize,
}

impl KnotSearch<'_> {
    /// Moves the knot, and returns its move as a share of the distance between its neighbours.
    fn run(mut self, step: f64) -> Result<f64> {
        let knots = self.fit.state.cache.knots();
        let ((left, x), (_, right)) = (knots.ends(self.index), knots.ends(self.index + 1));
        let start = Probe { x, loss: self.fit.state.loss };
        let best = match self.walk(start, (left, right), step)? {
            Walk::Stopped(best) => best,
            Walk::Bracketed(bracket) => self.close_in(bracket)?,
        };
        if best.x == x {
            return Ok(0.0);
        }
        self.fit.move_knot(self.index, best.x, Ok)?;
        Ok((best.x - x).abs() / (right - left))
    }

    fn probe(&mut self, x: f64) -> Result<Probe> {
        let (x, knots) = (self.grid.map_or(x, |grid| grid.snap(x)), self.fit.state.cache.knots());
        let (left, right) = (knots.ends(self.index).0, knots.ends(self.index + 1).1);
        self.monitor.spend(1);
        let loss = match x == knots.interior()[self.index] || self.rules.admit((left, right), &[x])
        {
            true => self.fit.try_knot(self.index, x)?,
            false => None,
        };
        Ok(Probe { x, loss: loss.unwrap_or(f64::INFINITY) })
    }

    /// Takes one of the knot's further steps, if any is left.
    fn may_step(&mut self) -> bool {
        self.steps += 1;
        self.steps <= EXTRA_STEPS
    }

    /// Walks downhill, each step going the same share of the way to the neighbour ahead.
    fn walk(&mut self, start: Probe, (left, right): (f64, f64), step: f64) -> Result<Walk> {
        let first = self.probe(start.x + step * (left - start.x))?;
        let leftwards = first.loss < start.loss;
        let (mut behind, mut best) = if leftwards { (start, first) } else { (first, start) };
        let (neighbour, opposite) = if leftwards { (left, right) } else { (right, left) };
        let limit = neighbour + BUFFER * (opposite - neighbour);
        loop {
            let x = best.x + step * (neighbour - best.x);
            if if leftwards { x < limit } else { x > limit } {
                let edge = self.probe(limit)?;
                return Ok(Walk::Stopped(if best.loss < edge.loss { best } else { edge }));
            }
            let ahead = self.probe(x)?;
            if best.loss <= ahead.loss {
                let ascending =
                    if leftwards { [ahead, best, behind] } else { [behind, best, ahead] };
                return Ok(Walk::Bracketed(ascending));
            }
            if best.loss - ahead.loss <= self.negligible || !self.may_step() {
                return Ok(Walk::Stopped(ahead));
            }
            (behind, best) = (best, ahead);
        }
    }

    /// Narrows a bracket by probing at the bottom of the parabola through it.
    fn close_in(&mut self, [mut left, mut best, mut right]: [Probe; 3]) -> Result<Probe> {
        while let Some(predicted) = parabola_bottom(left, best, right) {
            let found = self.probe(predicted.x)?;
            match (found.x < best.x, found.loss <= best.loss) {
                (true, true) => (right, best) = (best, found),
                (false, true) => (left, best) = (best, found),
                (true, false) => left = found,
                (false, false) => right = found,
            }
            if (predicted.loss - found.loss).abs() < PARABOLA_SLACK * self.negligible
                || !self.may_step()
            {
                break;
            }
        }
        Ok(best)
    }
}

/// The lowest point of the parabola through a bracket, if that is a new place within it.
fn parabola_bottom(left: Probe, middle: Probe, right: Probe) -> Option<Probe> {
    // In widths of the bracket, so that the units of x cannot make anything overflow.
    let width = right.x - left.x;
    let (to_left, to_right) = ((left.x - middle.x) / width, (right.x - middle.x) / width);
    let (left_slope, right_slope) =
        ((left.loss - middle.loss) / to_left, (right.loss - middle.loss) / to_right);
    let curvature = right_slope - left_slope;
    let slope = right_slope - curvature * to_right;
    let shift = -0.5 * slope / curvature;
    let bottom = Probe { x: middle.x + shift * width, loss: middle.loss + 0.5 * slope * shift };
    (left.x < bottom.x && bottom.x < right.x && bottom.x != middle.x).then_some(bottom)
}
