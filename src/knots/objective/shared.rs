//! Several y on the same knots: the sum of their losses.
//!
//! By itself each y would take a step δⱼ, and any other step δ costs it (δ − δⱼ)ᵀ·Cⱼ⁻¹·(δ − δⱼ) more,
//! where Cⱼ is the covariance of δⱼ in its linear fit. So the best step for all is the mean of theirs,
//! weighted by the Cⱼ⁻¹. That holds for any weights, period and penalty.

use super::jacobian::KnotJacobian;
use super::traits::{Gains, KnotObjective, MovingKnot, Region, WindowFit};
use super::whole_domain::WholeDomain;
use super::window::Windowed;
use crate::error::Result;
use crate::fit::{ColumnMap, WindowQr};
use crate::knots::context::SearchContext;
use crate::linalg::{BandedQr, add_multiple, dot, invert};
use crate::memory;

/// The covariances are dense, so more knots than this find their steps a block at a time.
const BLOCK: usize = 32;

pub(crate) struct Shared<'a> {
    pub context: &'a SearchContext<'a>,
    /// That of each y, with the worth of its loss.
    pub windows: Vec<(f64, Windowed<'a>)>,
    /// Whether plain least squares in the windows is the model.
    pub is_local: bool,
}

impl Shared<'_> {
    /// Finds the steps of the knots that are not fixed, and returns the predicted gain.
    fn block_step(
        &self,
        fit: &WindowFit,
        damping: f64,
        knots: &mut [MovingKnot],
        work: &mut WindowQr,
    ) -> Result<f64> {
        let m = knots.iter().filter(|knot| !knot.motion.fixed).count();
        let (mut total, mut pull, mut own) =
            (memory::zeros(m * m)?, memory::zeros(m)?, memory::zeros(m * m)?);
        for (&(worth, window), fit) in self.windows.iter().zip(&fit.columns) {
            own.fill(0.0);
            let watch =
                &mut |jacobian: &_, factor: &_, map| covariance(jacobian, factor, map, &mut own);
            match self.is_local {
                true => window.watched_step(fit, damping, knots, work, watch)?,
                false => WholeDomain(window).watched_step(fit, damping, knots, watch)?,
            };
            let steps = memory::collect(
                knots.iter().filter(|knot| !knot.motion.fixed).map(|knot| knot.step),
            )?;
            if steps.iter().all(|step| step.is_finite()) && invert(&mut own, m) {
                add_multiple(&mut total, worth, &own);
                pull.iter_mut()
                    .zip(own.chunks_exact(m))
                    .for_each(|(pull, row)| *pull += worth * dot(row, &steps));
            }
        }
        let is_sound = invert(&mut total, m);
        let (moving, mut gain) = (knots.iter_mut().filter(|knot| !knot.motion.fixed), 0.0);
        for ((knot, row), own) in moving.zip(total.chunks_exact(m)).zip(&pull) {
            knot.step = if is_sound { dot(row, &pull) } else { 0.0 };
            gain += knot.step * own;
        }
        Ok(gain)
    }
}

/// Writes the covariance of the steps: A·(RᵀR)⁻¹·Aᵀ for their rows A.
fn covariance(
    jacobian: &KnotJacobian,
    factor: &BandedQr,
    map: ColumnMap,
    out: &mut [f64],
) -> Result<()> {
    let (n, m) = (factor.columns(), out.len().isqrt());
    let mut roots = memory::zeros(m * n)?;
    for (row, root) in jacobian.rows().filter(|row| row.moves()).zip(roots.chunks_exact_mut(n)) {
        (row.first..).zip(row.entries).for_each(|(j, entry)| root[map.column(j)] += entry);
        factor.forward_substitute(root);
    }
    for (i, j) in (0..m).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        out[i * m + j] = dot(&roots[i * n..][..n], &roots[j * n..][..n]);
        out[j * m + i] = out[i * m + j];
    }
    Ok(())
}

impl KnotObjective for Shared<'_> {
    fn region(&self) -> Region<'_> {
        Region { floor: self.context.floor, ..self.windows[0].1.region() }
    }

    fn evaluate(
        &self,
        knots: &[f64],
        near: Option<&WindowFit>,
        work: &mut WindowQr,
    ) -> Result<Option<WindowFit>> {
        let mut all =
            WindowFit { columns: memory::with_capacity(self.windows.len())?, ..Default::default() };
        for (j, &(worth, window)) in self.windows.iter().enumerate() {
            let near = near.map(|near| &near.columns[j]);
            let fit = match self.is_local {
                true => window.evaluate(knots, near, work)?,
                false => WholeDomain(window).evaluate(knots, near, work)?,
            };
            let Some(fit) = fit else { return Ok(None) };
            all.misfit.overshoot += fit.misfit.overshoot;
            all.misfit.loss += worth * fit.misfit.loss;
            all.rss += worth * fit.rss;
            all.joining_loss += worth * fit.joining_loss;
            all.columns.push(fit);
        }
        // The damping of a step goes by the joining loss. Each y takes an equal share of it, or one
        // that fits exactly would have none.
        for (fit, (worth, _)) in all.columns.iter_mut().zip(&self.windows) {
            fit.joining_loss = all.joining_loss / (worth * self.windows.len() as f64);
        }
        let first = &all.columns[0].change;
        (all.change.t, all.change.free) = (memory::copy(&first.t)?, first.free.clone());
        Ok(Some(all))
    }

    fn step(
        &self,
        fit: &WindowFit,
        damping: f64,
        knots: &mut [MovingKnot],
        work: &mut WindowQr,
    ) -> Result<f64> {
        let (mut part, mut gain) = (memory::copy(knots)?, 0.0);
        let length = knots.len().div_ceil(knots.len().div_ceil(BLOCK));
        for block in 0..knots.len().div_ceil(length) {
            for (i, (part, knot)) in part.iter_mut().zip(&*knots).enumerate() {
                part.motion.fixed = knot.motion.fixed || i / length != block;
            }
            if part.iter().any(|knot| !knot.motion.fixed) {
                gain += self.block_step(fit, damping, &mut part, work)?;
                let moved = knots.iter_mut().zip(&part).filter(|(_, part)| !part.motion.fixed);
                moved.for_each(|(knot, part)| knot.step = part.step);
            }
        }
        Ok(gain)
    }

    fn least_damping(&self) -> f64 {
        WholeDomain(self.windows[0].1).least_damping()
    }

    fn insertion_gains(
        &self,
        fit: &WindowFit,
        places: &[f64],
        work: &mut WindowQr,
    ) -> Result<Vec<Gains>> {
        let mut sums = memory::filled(Gains::default(), places.len())?;
        for ((worth, window), fit) in self.windows.iter().zip(&fit.columns) {
            let gains = window.insertion_gains(fit, places, work)?;
            add_multiple(sums.as_flattened_mut(), *worth, gains.as_flattened());
        }
        Ok(sums)
    }
}
