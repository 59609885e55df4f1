//! From the banded factor of all a surface's data to its coefficients.

use std::cell::OnceCell;

use super::constraints::SurfaceEquations;
use super::planes::Planes;
use super::thin_plate;
use crate::data::Scale;
use crate::data::survey::Survey;
use crate::error::Result;
use crate::fit::{PenaltyTrial, SmoothingSearch};
use crate::linalg::householder::Weighted;
use crate::linalg::{BandedQr, add_multiple, householder, hypot, products, rank, typical};
use crate::memory;
use crate::options::{Options, Prescribed, Setting, Smoothing, Undetermined, amount_needed};
use crate::spline::Spline;
use crate::surface::tensor::{Report, Space, Surface};

/// Data leave a combination of coefficients undetermined if they respond to it by less than
/// this share of a typical panel's root weight. Rounding errors lie safely below that.
const RANK_CUTOFF: f64 = 1e-9;

/// A penalty this many times the size of the data already leaves a plane. The rounding errors of
/// a heavier one would begin to weigh on that plane too.
const HEAVIEST_PENALTY: f64 = 1e10;

/// The most axes for one band over all the coefficients, whose width grows by a factor of the
/// number of B-splines with each.
pub(crate) const MAX_BANDED_DIMENSIONS: usize = 3;

/// The settings that every fit of a surface honours.
pub(crate) const OF_AXES: &[Setting] = &[Setting::Order, Setting::AxisOrder, Setting::AxisDomain];

/// Those that a least-squares fit on given knots honours too.
pub(crate) const OF_FITS: &[Setting] =
    &[Setting::Undetermined, Setting::SurfaceConstraints, Setting::Smoothing];

/// Whether there are constraints or a penalty, under which a grid too needs one band.
pub(crate) fn ties_axes(options: &Options) -> bool {
    !options.surface.constraints.is_empty() || options.smoothing.has_penalty()
}

/// The scale for surveyed values, and for those that constraints prescribe. The smallest
/// coefficients are wanted for the values as they are, so in that case no offset is taken out.
pub(crate) fn scale_for(survey: &Survey, options: &Options) -> Scale {
    let constraints =
        options.surface.constraints.iter().filter(|constraint| constraint.is_on_values());
    let prescribed = constraints.flat_map(|constraint| match &constraint.prescribed {
        Prescribed::Value(value) => std::slice::from_ref(value),
        Prescribed::Line(_, curve) => curve.as_ref().map_or(&[0.0][..], Spline::coefficients),
    });
    let y_range = prescribed.fold(survey.y_range, |(least, most), &z| (least.min(z), most.max(z)));
    let keeps_origin = options.undetermined == Some(Undetermined::MinimumNorm);
    Scale::new(&Survey { y_range, ..*survey }, keeps_origin.then_some(1.0))
}

/// The scaled misfit as a function of the scaled coefficients: ‖R·c − z‖² + rss.
pub(crate) struct SurfaceSystem {
    pub space: Space,
    pub data: BandedQr,
    pub scale: Scale,
    /// The root of the total weight in a typical panel that has points.
    pub unit: f64,
    /// The number of points of positive weight; under cross-validation, that of observations.
    pub count: usize,
}

impl SurfaceSystem {
    /// The fit under the constraints and the penalty of `options`. A grid knows its `rank`.
    pub fn solve(self, options: &Options, rank: Option<usize>) -> Result<Surface> {
        let (rule, constraints) = (options.smoothing.rule, &options.surface.constraints);
        ensure!(
            constraints.is_empty() || matches!(rule, Smoothing::Default | Smoothing::Amount(_)),
            Unsupported,
            "{}",
            amount_needed("`surface_constraints`")
        );
        let equations = SurfaceEquations::new(&self.space, constraints, &self.scale)?;
        let undetermined = options.undetermined.unwrap_or(Undetermined::Smoothest);
        let solver = RankSolver {
            space: &self.space,
            unit: self.unit,
            cutoff: RANK_CUTOFF * self.unit,
            energy: OnceCell::new(),
        };
        let rank = rank.map_or_else(|| rank::rank(&self.data, solver.cutoff), Ok)?;
        let solve = |factor: &BandedQr| {
            equations.impose(factor, solver.cutoff, |factor| solver.solve(factor, undetermined))
        };
        let (coefficients, smoothing) = if options.smoothing.has_penalty() {
            let (root, amount) = self.choose_amount(&solver, rule, rank)?;
            let c = solve(&self.penalized(solver.energy()?, root)?)?;
            let penalty = root * root * products::excess(solver.energy()?, &c);
            (c, (amount, penalty))
        } else {
            (solve(&self.data)?, (0.0, 0.0))
        };
        self.surface(coefficients, rank, smoothing)
    }

    pub fn surface(
        self,
        coefficients: Vec<f64>,
        rank: usize,
        (amount, penalty): (f64, f64),
    ) -> Result<Surface> {
        let rss = products::misfit(&self.data, &coefficients);
        Surface::fitted(
            self.space,
            coefficients,
            Report { scale: self.scale, rss, penalty, rank, amount },
        )
    }

    fn penalized(&self, energy: &BandedQr, root: f64) -> Result<BandedQr> {
        householder::stack([Weighted::new(&self.data, 1.0), Weighted::new(energy, root)])
    }

    /// The root of the scaled amount of smoothing that a rule asks for, and the caller's amount.
    fn choose_amount(
        &self,
        solver: &RankSolver,
        rule: Smoothing,
        rank: usize,
    ) -> Result<(f64, f64)> {
        let size = |factor| hypot(products::row_sizes(factor));
        let heaviest = HEAVIEST_PENALTY * size(&self.data) / size(solver.energy()?);
        let planes = 1 + self.space.axes.iter().filter(|knots| knots.order() > 1).count();
        let search = SmoothingSearch {
            scale: self.scale,
            derivative: 2,
            count: self.count,
            weight: size(&self.data).powi(2),
            fewest: planes.min(rank),
            most: rank,
        };
        let levelled =
            Planes::new(&self.space, &self.data, solver.cutoff)?.levelled(solver.energy()?)?;
        let energy = levelled.as_ref().unwrap_or(solver.energy()?);
        // Each half of a trial costs a factorisation or two, so only what the rule reads is found.
        let root = search.choose(rule, |root| {
            let (root, mut trial) = (root.min(heaviest), PenaltyTrial::default());
            if !matches!(rule, Smoothing::Parameters(_)) {
                let c = solver.solve(&self.penalized(energy, root)?, Undetermined::Smoothest)?;
                trial.rss = products::misfit(&self.data, &c);
                trial.penalty = root * root * products::excess(energy, &c);
            }
            if !matches!(rule, Smoothing::TargetRss(_)) {
                trial.parameters =
                    rank::degrees_of_freedom(&self.data, energy, root)?.min(rank as f64);
            }
            Ok(trial)
        })?;
        let root = root.min(heaviest);
        Ok((root, search.amount(rule, root)))
    }
}

/// Least squares, and a choice wherever that leaves one.
struct RankSolver<'a> {
    space: &'a Space,
    unit: f64,
    cutoff: f64,
    energy: OnceCell<BandedQr>,
}

impl RankSolver<'_> {
    fn energy(&self) -> Result<&BandedQr> {
        if let Some(energy) = self.energy.get() {
            return Ok(energy);
        }
        let energy = thin_plate::energy(self.space)?;
        Ok(self.energy.get_or_init(|| energy))
    }

    fn solve(&self, factor: &BandedQr, undetermined: Undetermined) -> Result<Vec<f64>> {
        let planes = Planes::new(self.space, factor, self.cutoff)?;
        if undetermined == Undetermined::Smoothest
            && let Some(plane) = planes.exact(self.unit)?
        {
            return Ok(plane);
        }
        let Some(weak) = rank::weak_unknown(factor, self.cutoff)? else { return factor.solve(0) };
        match undetermined {
            Undetermined::Error => bail!(
                Undetermined,
                "the data do not determine the surface in the box {}; remove knots there, or \
                 bridge the gap with `smoothing = cross_validation`",
                self.space.support(weak)
            ),
            Undetermined::MinimumNorm => {
                self.prefer(factor, &products::identity(factor.columns(), 0.0)?)
            }
            Undetermined::Smoothest => {
                let levelled = planes.levelled(self.energy()?)?;
                self.prefer(factor, levelled.as_ref().unwrap_or(self.energy()?))
            }
        }
    }

    /// The least-squares solution with the least ‖L·c‖, without a decision on the rank: L joins
    /// the rows with a weight of the cutoff's size, so it settles what they do not and barely
    /// touches the rest.
    ///
    /// One such fit keeps the share φ = σ²/(σ² + weight²) of what rests on a singular value σ, but
    /// rounding errors let its residuals leak into the undetermined part. A `step` that lowers
    /// ‖L·c‖ and keeps the fitted values removes them, and leaves φ². Giving back twice what the
    /// data notice of that step leaves 3φ² − 2φ³, which is flat at both 0 and 1.
    fn prefer(&self, factor: &BandedQr, preference: &BandedQr) -> Result<Vec<f64>> {
        let weight = self.cutoff / typical(products::row_sizes(preference))?;
        let (data, penalty) = (Weighted::new(factor, 1.0), Weighted::new(preference, weight));
        let solve = |parts| householder::stack(parts)?.solve(0);
        let mut c = solve([data, penalty])?;
        let (unchanged, excess) =
            (memory::zeros(c.len())?, memory::collect(products::residuals(preference, &c))?);
        let step = solve([data.with_side(&unchanged), penalty.with_side(&excess)])?;
        let noticed = memory::collect(products::times(factor, &step))?;
        add_multiple(&mut c, 1.0, &step);
        add_multiple(&mut c, -2.0, &solve([data.with_side(&noticed), penalty])?);
        Ok(c)
    }
}
