//! Levenberg–Marquardt steps for all the knots of a window, by variable projection.
//!
//! Let φ(m) be the (m − 1)th derivative of (τ − x)₊ᵏ⁻¹ with respect to τ, over (m − 1)!. At a
//! knot τ of multiplicity m, the roughest term of a spline is J·φ(m). Moving the knot by δ adds
//! m·J·δ·φ(m + 1), and otherwise terms that new coefficients can absorb. So the Gauss–Newton
//! step, with the coefficients projected out, is a *linear fit with every knot repeated once
//! more*: if that has the term J⁺·φ(m + 1), then δ = J⁺/(m·J). J⁺ involves at most k
//! coefficients, so damping δ adds one row to the same band, and a step costs as little as a fit.
//! Constraints on that linear fit are the constraints on the spline, to first order.

use super::contacts::{Slider, keep_apart};
use super::rules::{Motion, clusters};
use super::window::{Minimum, Solver, Trial};
use crate::error::Result;
use crate::memory;
use crate::spline::MAX_ORDER;

/// At first, moving a knot across its reach costs this many times one knot's share of the strain.
const FIRST_DAMPING: f64 = 3.0;

/// The factors on the damping after a step that gained as predicted, gained little, or failed.
const AFTER_SUCCESS: f64 = 0.25;
const AFTER_DISAPPOINTMENT: f64 = 2.0;
const AFTER_FAILURE: f64 = 8.0;

/// A knot that turns back is astride a kink or a narrow valley, and gets this much more damping
/// than the others, so that it does not hold them up.
const AFTER_TURNING: f64 = 4.0;

/// Less damping than this would leave the step to rounding errors where points are few.
const LEAST_DAMPING: f64 = 1e-8;

/// No step is longer than this share of the knot's reach.
const LONGEST_STEP: f64 = 0.5;

/// So many failures in a row end a descent.
const MOST_FAILURES: usize = 12;

/// Rounding hides a gain below this share of the rss.
const RESOLUTION: f64 = 1e-14;

/// When a descent is done.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// A gain below this share of the strain is not worth a step.
    pub tolerance: f64,
    /// The most steps of a descent, and the most descents, each after some other move has gained.
    pub iterations: usize,
    pub descents: usize,
}

impl Pace {
    /// The least gain in rss that counts.
    pub fn margin(&self, trial: &Trial) -> f64 {
        self.tolerance * trial.strain + RESOLUTION * trial.misfit.rss
    }
}

/// One distinct knot during a descent.
#[derive(Clone, Copy)]
struct Mover {
    motion: Motion,
    /// The length in which its steps are measured.
    reach: f64,
    damping: f64,
    /// Its latest step, and the one that was last taken, in reaches.
    step: f64,
    taken: f64,
}

impl Solver<'_> {
    /// Goes downhill from `trial`. Before each step `watch` sees the fit so far and the gain in
    /// prospect, and says whether to go on.
    pub fn descend(
        &mut self,
        mut trial: Trial,
        pace: Pace,
        mut watch: impl FnMut(&Trial, f64) -> Result<bool>,
    ) -> Result<Trial> {
        let mut movers = self.movers(&trial, &[])?;
        let mut failures = 0;
        for _ in 0..pace.iterations {
            if failures == MOST_FAILURES || self.is_spent() || movers.iter().all(|m| m.motion.fixed)
            {
                break;
            }
            let prospect = self.plan_step(&trial, &mut movers)?;
            if !(prospect > pace.margin(&trial) && watch(&trial, prospect)?) {
                break;
            }
            let knots = self.knots_after(&movers)?;
            if knots == trial.knots() {
                break;
            }
            match self.fit(&knots, Some(&trial))?.filter(|next| next.beats(&trial, 0.0)) {
                Some(next) => {
                    reward(&mut movers, (trial.misfit.rss - next.misfit.rss) / prospect);
                    (movers, trial, failures) = (self.movers(&next, &movers)?, next, 0);
                }
                None => {
                    punish(&mut movers);
                    failures += 1;
                }
            }
        }
        Ok(trial)
    }

    /// The distinct knots of a trial, each with the damping that its first copy had `earlier`.
    fn movers(&self, trial: &Trial, earlier: &[Mover]) -> Result<Vec<Mover>> {
        let (k, t) = (self.window.order(), &trial.t);
        let mut history =
            earlier.iter().flat_map(|m| std::iter::repeat_n(m, m.motion.multiplicity));
        let mut movers = memory::with_capacity(trial.free.len())?;
        let mut first = trial.free.start;
        for run in clusters(trial.knots()) {
            let (x, multiplicity) = (run[0], run.len());
            // A jump has no derivative: the rss changes only as it passes a point.
            let fixed = multiplicity == k || self.window.rules.pins_at(x) > 0;
            let side = k.div_ceil(2);
            let reach = t[first + multiplicity - 1 + side] - t[first - side];
            let (damping, taken) =
                history.nth(multiplicity - 1).map_or((FIRST_DAMPING, 0.0), |m| (m.damping, m.step));
            let motion = Motion { from: x, to: x, multiplicity, fixed };
            movers.push(Mover { motion, reach, damping, step: 0.0, taken });
            first += multiplicity;
        }
        Ok(movers)
    }

    /// Finds each mover's step, and returns the gain in rss that the damped model predicts.
    fn plan_step(&mut self, trial: &Trial, movers: &mut [Mover]) -> Result<f64> {
        let k = self.window.order();
        let mut t = memory::with_capacity(trial.t.len() + movers.len())?;
        t.extend_from_slice(&trial.t[..trial.free.start]);
        for Mover { motion, .. } in &*movers {
            t.resize(t.len() + motion.multiplicity + usize::from(!motion.fixed), motion.from);
        }
        t.extend_from_slice(&trial.t[trial.free.end..]);

        // Each row gives a step from the coefficients on `t`, from the column that it ends with.
        let mut steps = memory::zeros(movers.len() * (k + 1))?;
        let mut columns = memory::filled(0, movers.len())?;
        let unit = trial.strain / movers.len() as f64;
        let mut summaries = self.window.summaries(trial).enumerate();
        let (mut first, mut added, mut done) = (trial.free.start, 0, 0);
        self.begin(&t)?;
        for ((mover, row), column) in
            movers.iter().zip(steps.chunks_exact_mut(k + 1)).zip(&mut columns)
        {
            let m = mover.motion.multiplicity;
            for (i, summary) in summaries.by_ref().take(first + 1 - k - done) {
                self.add(&t, i + added, summary);
            }
            done = first + 1 - k;
            if !mover.motion.fixed {
                let now = roughest_term(k, &trial.t, first, m, mover.reach);
                let jump: f64 =
                    now.zip(&trial.coefficients[first + m - 1 - k..]).map(|(a, c)| a * c).sum();
                let jump = m as f64 * jump.abs().max(f64::EPSILON).copysign(jump);
                let next = roughest_term(k, &t, first + added, m + 1, mover.reach);
                row.iter_mut().zip(next).for_each(|(entry, a)| *entry = a / jump);
                *column = first + added + m - k;
                let weight = (mover.damping * unit).sqrt();
                let damping = &mut [0.0; MAX_ORDER + 1][..=k];
                damping.iter_mut().zip(&*row).for_each(|(entry, a)| *entry = weight * a);
                self.factor.add_rows(*column, damping);
                added += 1;
            }
            first += m;
        }
        summaries.for_each(|(i, summary)| self.add(&t, i + added, summary));

        let Some(Minimum { coefficients: mut c, rss: Some(mut rss), .. }) = self.finish(&t)? else {
            return Ok(0.0);
        };
        let sliders = movers.iter().zip(steps.chunks_exact(k + 1)).zip(columns).map(
            |((mover, row), column)| {
                let row = if mover.motion.fixed { &[] } else { &row[..k] };
                Slider { x: mover.motion.from, column, row, reach: mover.reach }
            },
        );
        let (rules, (left, right)) = (self.window.rules, self.window.walls());
        let wall = |x| [Slider { x, column: 0, row: &[], reach: 0.0 }];
        let sliders = memory::collect(wall(left).into_iter().chain(sliders).chain(wall(right)))?;
        if rules.gap > 0.0 && self.window.constrained.is_none() {
            let copies = |i: usize| movers.get(i).map_or(k, |mover| mover.motion.multiplicity);
            let touch = |i: usize| copies(i.wrapping_sub(1)) + copies(i) > rules.multiplicity;
            rss += keep_apart(&self.factor, &sliders, rules.gap, touch, &mut c)?;
        }
        movers
            .iter_mut()
            .zip(&sliders[1..])
            .for_each(|(mover, slider)| mover.step = slider.step(&c));
        Ok(trial.misfit.rss - trial.scatter - rss)
    }

    fn knots_after(&self, movers: &[Mover]) -> Result<Vec<f64>> {
        let motions =
            memory::collect(movers.iter().map(|&Mover { motion, reach, step, .. }| Motion {
                to: motion.from + reach * step.clamp(-LONGEST_STEP, LONGEST_STEP),
                ..motion
            }))?;
        let mut knots = self.window.rules.resolve(self.window.walls(), &motions)?;
        knots.iter_mut().for_each(|knot| *knot = self.window.terrain.data.snap(*knot));
        Ok(knots)
    }
}

/// The share J of φ(m) in each B-spline that has all m knots from `t[first]` on, with lengths in
/// the given unit. These are the leading terms of the B-splines as divided differences.
fn roughest_term(
    k: usize,
    t: &[f64],
    first: usize,
    m: usize,
    unit: f64,
) -> impl Iterator<Item = f64> {
    let (x, scale) = (t[first], unit.recip());
    (first + m - 1 - k..=first).map(move |i| {
        let others = t[i..first].iter().chain(&t[first + m..=i + k]);
        (t[i + k] - t[i]) * scale / others.map(|other| (x - other) * scale).product::<f64>()
    })
}

/// Adapts the damping to a step that achieved this share of its predicted gain.
fn reward(movers: &mut [Mover], achieved: f64) {
    let factor = match achieved {
        0.75.. => AFTER_SUCCESS,
        0.25.. => 1.0,
        _ => AFTER_DISAPPOINTMENT,
    };
    for mover in movers {
        let turned = mover.step * mover.taken < 0.0 && mover.step.abs() > 0.5 * mover.taken.abs();
        let own = if turned { AFTER_TURNING } else { 1.0 };
        mover.damping = (mover.damping * factor * own).max(LEAST_DAMPING);
    }
}

/// Raises the damping after a failure, the more so for the knots that went furthest.
fn punish(movers: &mut [Mover]) {
    let longest = movers.iter().map(|mover| mover.step.abs()).fold(f64::MIN_POSITIVE, f64::max);
    for mover in movers {
        let blame = mover.step.abs() / longest;
        mover.damping *= AFTER_DISAPPOINTMENT + (AFTER_FAILURE - AFTER_DISAPPOINTMENT) * blame;
    }
}
