//! The knots of a path: those that its coordinates share, in turn with corrected parameters.

use std::iter::repeat_n;

use super::correction::{Corrector, Curve};
use super::trace::Trace;
use crate::error::{Num, Result, if_possible};
use crate::fit::{Fit, interpolate};
use crate::knots::Searched;
use crate::linalg::largest;
use crate::memory;
use crate::options::{Options, Scheme, StopReason, Target};

/// The most rounds of correcting the parameters and then refining the knots, and the share of the
/// rss that is worth another.
const ROUNDS: (usize, f64) = (6, 0.02);

/// The share of the effort for a search that is one of several. Correcting the parameters moves the
/// best knots by more than a longer search would.
const PART_EFFORT: f64 = 0.02;

/// The trials that refine the knots in a round. The next correction undoes the last digits.
const REFINING_TRIALS: usize = 30;

/// With more knots than this, few of them notice that a path is closed. They are then placed as on
/// an open one, in a quarter of the time.
const FEW_KNOTS: usize = 12;

/// The longest [`Corrector::detour`] that passes for a bend: a little under a half circle.
const DETOUR: f64 = 1.5;

/// Levelling is tried on a largest distance within this factor of its bound, and seldom gains more.
const LEVELLING_REACH: f64 = 2.0;

/// Corrected parameters make do with fewer knots than the criterion chose before. So one in so many
/// goes, until that has been in vain for the second number of times.
const THINNING: (usize, usize) = (6, 2);

/// The fewest knots are found to one in so many.
const RESOLUTION: usize = 40;

/// An interpolant misses its points by less than this share of the length of the path.
const ROUNDING: f64 = 1024.0 * f64::EPSILON;

/// A corner is taken if it moves the curve by less than this share of the distance between points.
const SHARP_ENOUGH: f64 = 0.02;

/// Whether a search may bring enough knots together for a corner.
pub fn allows_corners(Options { order, search, smoothing, .. }: &Options) -> bool {
    let usual = search.min_gap == 0.0 && !smoothing.has_penalty();
    search.max_multiplicity.map_or(usual, |most| most + 1 >= *order)
}

/// The search for one path.
pub struct PathSearch<'a> {
    corrector: Corrector<'a>,
    /// The caller's, for the searches.
    options: Options,
    /// The parameters from which every search starts.
    u: Vec<f64>,
    /// Whether a search was cancelled or ran out of budget, so that no other may start.
    stopped: bool,
}

impl<'a> PathSearch<'a> {
    pub fn new(corrector: Corrector<'a>, options: Options) -> Result<Self> {
        Ok(Self { u: memory::copy(&corrector.trace.u)?, corrector, options, stopped: false })
    }

    /// The knots after a search at the parameters `u`, from the knots `start` if there are any.
    fn knots(
        &mut self,
        (u, start): (Option<&[f64]>, &[f64]),
        options: &Options,
        search: impl FnOnce(&mut Searched) -> Result<()>,
    ) -> Result<Vec<f64>> {
        let (trace, u) = (self.corrector.trace, u.unwrap_or(&self.u));
        let mut fits = memory::try_collect(trace.coordinates.iter().map(|y| match start {
            [] => Fit::new_feasible(u, y, trace.w.as_deref(), options),
            _ => Fit::new(u, y, trace.w.as_deref(), start, options),
        }))?;
        search(&mut Searched::new(&mut fits, true)?)?;
        self.stopped |= match fits[0].stop_reason() {
            Some(StopReason::Budget) => options.search.budget == self.options.search.budget,
            reason => reason == Some(StopReason::Cancelled),
        };
        memory::copy(fits[0].knots())
    }

    /// The knots from a short search: `count` of them, or by the criterion at most `most`.
    fn rough_knots(&mut self, count: Option<usize>, most: Option<usize>) -> Result<Vec<f64>> {
        let search = |fits: &mut Searched| match count {
            Some(count) => fits.place(count),
            None => fits.select(),
        };
        let mut options = self.aimless(PART_EFFORT);
        options.search.max_knots = most;
        if options.periodic && count.or(most).is_none_or(|count| count > FEW_KNOTS) {
            let open = Options { periodic: false, ..options.clone() };
            if let Some(knots) = if_possible(self.knots((None, &[]), &open, search))?
                && (knots.len() > FEW_KNOTS || self.stopped)
                && if_possible(self.corrector.fitted(&self.u, &knots))?.is_some()
            {
                return Ok(knots);
            }
        }
        self.knots((None, &[]), &options, search)
    }

    /// The caller's options without an error target, and with a share of the effort.
    fn aimless(&self, share: f64) -> Options {
        let mut options = self.options.clone();
        options.search.effort = Some(share * options.search.effort.unwrap_or(1.0));
        (options.search.target, options.search.scheme) = Default::default();
        options
    }

    /// The caller's options, with the ends tied as in the model. An error that a search meets under
    /// these is met by the curve.
    fn in_full(&self) -> Options {
        Options { search: self.options.search.clone(), ..self.corrector.model.clone() }
    }

    /// Replaces noisy chord lengths by the lengths along a first curve.
    pub fn calm_parameters(&mut self) -> Result<()> {
        if self.corrector.trace.is_noisy()?
            && let Some(knots) = if_possible(self.rough_knots(None, None))?
            && let Some(curve) = if_possible(self.corrector.fitted(&self.u, &knots))?
            // A curve that misses the points by the length of its pieces has not found their order.
            && curve.mean_square.sqrt() * (knots.len() + self.options.order) as f64 <= 1.0
        {
            self.u = self.corrector.arc_lengths(&curve)?.0;
        }
        Ok(())
    }

    /// The error that the target bounds, in the caller's units.
    fn error(&self, curve: &Curve) -> f64 {
        let is_largest = matches!(self.options.search.target, Target::MaxError(_));
        let square = if is_largest { largest(&curve.squares) } else { curve.mean_square };
        square.sqrt() * self.corrector.trace.length
    }

    /// The curve with the least error after rounds from these knots, which move if they `may`. It
    /// ends as soon as an error is `enough`.
    pub fn improved(&mut self, knots: &[f64], may_move: bool, enough: f64) -> Result<Curve> {
        let mut best = self.corrector.fitted(&self.u, knots)?;
        let (leeway, mut options) = (self.corrector.leeway(&best)?, self.aimless(1.0));
        options.search.budget =
            Some(options.search.budget.unwrap_or(usize::MAX).min(REFINING_TRIALS));
        let (mut u, mut knots, mut before) =
            (memory::copy(&best.u)?, memory::copy(knots)?, best.mean_square);
        for _ in 0..ROUNDS.0 {
            let watch = |curve: &Curve| {
                if self.error(curve) < self.error(&best) {
                    let (u, squares) = (memory::copy(&curve.u)?, memory::copy(&curve.squares)?);
                    let coordinates = memory::collect(curve.coordinates.iter().cloned())?;
                    best = Curve { coordinates, u, squares, ..*curve };
                }
                Ok(self.error(&best) > enough)
            };
            let Some(last) = self.corrector.corrected((&u, &knots), leeway, watch)? else { break };
            if self.stopped
                || self.error(&best) <= enough
                || last.mean_square >= (1.0 - ROUNDS.1) * before
            {
                break;
            }
            (u, before) = (last.u, last.mean_square);
            if may_move && !knots.is_empty() {
                let refined = self.knots((Some(&u), &knots), &options, |fits| fits.refine());
                knots = if_possible(refined)?.unwrap_or(knots);
            }
        }
        if let Target::MaxError(bound) = self.options.search.target
            && self.error(&best) <= LEVELLING_REACH * bound
        {
            best = self.corrector.levelled(
                best,
                leeway,
                (bound / self.corrector.trace.length).powi(2),
            )?;
        }
        self.corrector.finished(&best)
    }

    /// The knots, moved apart where they are closer than the points, if the settings allow that.
    fn spread(&self, knots: &[f64]) -> Result<Option<Vec<f64>>> {
        let (mut u, Options { order, search, .. }) = (memory::copy(&self.u)?, &self.options);
        u.sort_unstable_by(f64::total_cmp);
        u.dedup();
        let Some(spare) = u.len().checked_sub(knots.len() + order) else { return Ok(None) };
        // Counted in points, knot j of an interpolant is at j + order/2. Its lead on that must not fall.
        let usual = |j: usize| j as f64 + 0.5 * *order as f64;
        let leads = memory::collect(knots.iter().enumerate().map(|(j, &knot)| {
            let i = u.partition_point(|&u| u < knot).clamp(1, u.len() - 1) - 1;
            (i as f64 + (knot - u[i]) / (u[i + 1] - u[i]) - usual(j)).clamp(0.0, spare as f64)
        }))?;
        let (mut least_after, mut most_before) = (memory::copy(&leads)?, 0.0_f64);
        (1..leads.len()).rev().for_each(|j| least_after[j - 1] = leads[j - 1].min(least_after[j]));
        let spread = memory::collect(leads.iter().enumerate().map(|(j, &lead)| {
            most_before = most_before.max(lead);
            let place = usual(j) + most_before.midpoint(least_after[j]);
            let i = place as usize;
            u[i] + place.fract() * (u[i + 1] - u[i])
        }))?;
        let breaks = [0.0].iter().chain(&spread).chain(&[1.0]);
        let is_apart = breaks.is_sorted_by(|&a, &b| b - a >= search.min_gap);
        Ok((is_apart && search.pinned_knots.is_none()).then_some(spread))
    }

    /// Whether a curve loops or spikes between two points, as knots that crowd among few points can
    /// make it do. A detour that it also takes on spread knots belongs to the data.
    fn is_wild(&self, curve: &Curve) -> Result<bool> {
        let detour = self.corrector.detour(curve)?;
        if detour > DETOUR
            && let Some(knots) = self.spread(curve.knots())?
            && let Some(other) = if_possible(self.corrector.fitted(&self.u, &knots))?
        {
            return Ok(detour > DETOUR * self.corrector.detour(&other)?);
        }
        Ok(detour > DETOUR)
    }

    /// As [`Self::improved`], but if that is wild, on the knots spread.
    fn tame(&mut self, knots: &[f64], may_move: bool, enough: f64) -> Result<Curve> {
        let curve = self.improved(knots, may_move, enough)?;
        if self.is_wild(&curve)?
            && let Some(knots) = self.spread(knots)?
            && let Some(start) = if_possible(self.corrector.fitted(&self.u, &knots))?
        {
            let other = self.improved(&knots, false, enough)?;
            return Ok(if self.is_wild(&other)? { start } else { other });
        }
        Ok(curve)
    }

    pub fn place(&mut self, count: usize) -> Result<Curve> {
        let knots = self.knots((None, &[]), &self.aimless(1.0), |fits| fits.place(count))?;
        let curve = self.tame(&knots, true, 0.0)?;
        Ok(self.sharpened(&curve)?.filter(|sharp| sharp.knots().len() == count).unwrap_or(curve))
    }

    pub fn select(&mut self) -> Result<Curve> {
        let curve = match self.options.search.target {
            Target::MaxError(bound) | Target::RmsError(bound) => self.fewest(bound)?,
            Target::Criterion => self.chosen()?,
        };
        let curve = self.sharpened(&curve)?.unwrap_or(curve);
        self.without_idle_knots(curve)
    }

    /// Whether the settings allow corners, and there are enough points to tell them from other knots.
    fn may_sharpen(&self, curve: &Curve) -> bool {
        let Options { order, search, .. } = &self.options;
        let is_free = search.pinned_knots.is_none() && search.scheme == Scheme::Optimized;
        let has_room = curve.u.len() >= 2 * (curve.knots().len() + order - 1);
        is_free && has_room && allows_corners(&self.options)
    }

    /// The mean square of the distances that rounding leaves.
    fn rounding(&self) -> f64 {
        let Trace { coordinates, length, .. } = self.corrector.trace;
        (ROUNDING * coordinates.iter().map(|y| largest(y) / length).fold(1.0, f64::max)).powi(2)
    }

    /// An exact curve, less the simple knots that it can do without. To follow the chord across a
    /// corner a search takes one knot more, which may lie too far off to join the cluster.
    fn without_idle_knots(&mut self, mut curve: Curve) -> Result<Curve> {
        let rounding = self.rounding();
        let is_chosen = self.options.search.target == Target::Criterion;
        if !(is_chosen && curve.mean_square <= rounding && self.may_sharpen(&curve)) {
            return Ok(curve);
        }
        for j in (0..curve.knots().len()).rev() {
            let mut knots = memory::copy(curve.knots())?;
            let knot = knots.remove(j);
            self.u = memory::copy(&curve.u)?;
            if !knots.contains(&knot)
                && let Some(fewer) = if_possible(self.improved(&knots, false, 0.0))?
                && fewer.mean_square <= rounding
            {
                curve = fewer;
            }
        }
        Ok(curve)
    }

    /// The same curve with a corner for each cluster of knots, if it has any and is then as good.
    /// Chords cut off a corner that lies between two points, and the search follows them.
    fn sharpened(&mut self, curve: &Curve) -> Result<Option<Curve>> {
        let (copies, search) = (self.options.order - 1, &self.options.search);
        if !self.may_sharpen(curve) {
            return Ok(None);
        }
        let (mut u, mut knots) =
            (memory::copy(&curve.u)?, memory::with_capacity(curve.knots().len())?);
        u.sort_unstable_by(f64::total_cmp);
        let index = |knot: f64| u.partition_point(|&u| u < knot);
        for run in curve.knots().chunk_by(|&a, &b| index(b) - index(a) <= 1) {
            let (first, last) = (run[0], run[run.len() - 1]);
            match run.len() >= copies && index(last) - index(first) <= 2 {
                true => knots.extend(repeat_n(first.midpoint(last), copies)),
                false => knots.extend_from_slice(run),
            }
        }
        if knots == curve.knots() {
            return Ok(None);
        }
        let (target, spacing) = (search.target, 1.0 / u.len() as f64);
        self.u = memory::copy(&curve.u)?;
        let Some(sharp) = if_possible(self.improved(&knots, false, 0.0))? else { return Ok(None) };
        let is_as_good = match target {
            Target::MaxError(bound) | Target::RmsError(bound) => self.error(&sharp) <= bound,
            // Noise lowers the rss by about one point's share for each knot that is free.
            Target::Criterion => {
                let freed = (curve.knots().len() as f64 * spacing + 1.0) * curve.mean_square;
                sharp.mean_square <= freed.max((SHARP_ENOUGH * spacing).powi(2))
            }
        };
        Ok((is_as_good && !self.is_wild(&sharp)?).then_some(sharp))
    }

    fn chosen(&mut self) -> Result<Curve> {
        // So few points cannot tell noise from shape.
        if self.u.len() <= 2 * self.options.order
            && let Some(curve) = self.through_points()?
        {
            return Ok(curve);
        }
        if self.options.search.scheme != Scheme::Optimized {
            let knots = self.knots((None, &[]), &self.options.clone(), |fits| fits.select())?;
            return self.tame(&knots, false, 0.0);
        }
        let knots = self.rough_knots(None, self.options.search.max_knots)?;
        let curve = self.tame(&knots, true, 0.0)?;
        self.thinned(curve)
    }

    fn fewest(&mut self, bound: f64) -> Result<Curve> {
        let (options, search) = (&self.options.clone(), self.options.search.clone());
        // A quick scheme shows how many knots are enough, even before any correction.
        let mut quick = self.in_full();
        if search.scheme == Scheme::Optimized {
            let is_largest = search.target == Target::MaxError(bound);
            quick.set_scheme(if is_largest { Scheme::LargestError } else { Scheme::WorstInterval });
        }
        let knots = if_possible(self.knots((None, &[]), &quick, |fits| fits.select()))?;
        let mut best =
            match knots.map(|knots| self.corrector.fitted(&self.u, &knots)).transpose()? {
                Some(curve) if !self.is_wild(&curve)? => curve,
                wild => match self.through_points()?.or(wild) {
                    Some(curve) => curve,
                    None => self.as_close_as_allowed(bound)?,
                },
            };
        // Every count below `least` has failed.
        let mut least = search.pinned_knots.as_ref().map_or(0, |pins| pins.len());
        while let count = best.knots().len()
            && count > least + count / RESOLUTION
            && search.scheme == Scheme::Optimized
            && !self.stopped
        {
            let count = least.midpoint(count);
            match if_possible(self.attempt(count, bound))?
                .filter(|curve| self.error(curve) <= bound)
            {
                Some(curve) => best = curve,
                None => least = count + 1,
            }
        }
        if search.scheme == Scheme::Optimized && !self.stopped && allows_corners(options) {
            best = self.with_corners(&best, bound)?.unwrap_or(best);
        }
        Ok(best)
    }

    /// The fewest knots can round a polygon off with waves along its sides. The criterion finds its
    /// corners, and those are taken if they make fewer pieces.
    fn with_corners(&mut self, fewest: &Curve, bound: f64) -> Result<Option<Curve>> {
        let pieces = |knots: &[f64]| knots.chunk_by(|a, b| a == b).count();
        let most = self.options.search.max_knots.unwrap_or(usize::MAX);
        let knots = self.rough_knots(None, Some(most.min(2 * fewest.knots().len() + 1)));
        let Some(curve) = if_possible(knots.and_then(|knots| self.tame(&knots, false, bound)))?
        else {
            return Ok(None);
        };
        let curve = self.sharpened(&curve)?.unwrap_or(curve);
        Ok(Some(curve).filter(|curve| {
            pieces(curve.knots()) < pieces(fewest.knots()) && self.error(curve) <= bound
        }))
    }

    /// The best of a curve and of some with fewer knots, by Schwarz's criterion. A knot brings a
    /// coefficient for each direction across the path, and its own place.
    fn thinned(&mut self, mut best: Curve) -> Result<Curve> {
        let Trace { u, coordinates, .. } = self.corrector.trace;
        let (n, across) =
            (u.chunk_by(|a, b| a == b).count() as f64, (coordinates.len() - 1).max(1) as f64);
        let rounding = self.rounding();
        let criterion = |curve: &Curve| {
            let parameters = (across + 1.0) * curve.knots().len() as f64;
            across * n * curve.mean_square.max(rounding).ln() + parameters * n.ln()
        };
        let (mut count, mut vain) = (best.knots().len(), 0);
        while count > 0 && vain < THINNING.1 && !self.stopped {
            count -= count.div_ceil(THINNING.0);
            match if_possible(self.attempt(count, 0.0))?
                .filter(|curve| criterion(curve) < criterion(&best))
            {
                Some(curve) => (best, vain) = (curve, 0),
                None => vain += 1,
            }
        }
        Ok(best)
    }

    fn attempt(&mut self, count: usize, bound: f64) -> Result<Curve> {
        let knots = self.rough_knots(Some(count), None)?;
        self.tame(&knots, true, bound)
    }

    /// The curve with the most knots that are allowed, if that meets the bound.
    fn as_close_as_allowed(&mut self, bound: f64) -> Result<Curve> {
        let Some(most) =
            self.options.search.max_knots.filter(|&most| most + self.options.order < self.u.len())
        else {
            let knots = self.knots((None, &[]), &self.in_full(), |fits| fits.select())?;
            return self.corrector.fitted(&self.u, &knots);
        };
        let curve = self.attempt(most, bound)?;
        ensure!(
            self.error(&curve) <= bound || self.stopped,
            TargetNotMet,
            "the distance of {} cannot be met; the least reached is {}, with {most} knots; raise \
             `target`, or max_knots",
            Num(bound),
            Num(self.error(&curve))
        );
        Ok(curve)
    }

    /// The interpolant at the first parameters, if it obeys the settings.
    fn through_points(&mut self) -> Result<Option<Curve>> {
        let (trace, search) = (self.corrector.trace, &self.options.search);
        let mut u = memory::copy(&trace.u)?;
        u.dedup();
        let Options { order, periodic, domain, .. } = self.options;
        let plain = Options { order, periodic, domain, ..Options::new() };
        let is_free = search.pinned_knots.is_none() && search.min_gap == 0.0;
        let Some(spline) = if_possible(interpolate(&u, &memory::zeros(u.len())?, &[], &plain))?
            .filter(|spline| {
                is_free && spline.knots().len() <= search.max_knots.unwrap_or(usize::MAX)
            })
        else {
            return Ok(None);
        };
        let curve = if_possible(self.corrector.fitted(&trace.u, spline.knots()))?;
        let bound = match search.target {
            Target::MaxError(bound) | Target::RmsError(bound) => bound.max(ROUNDING * trace.length),
            Target::Criterion => f64::INFINITY,
        };
        Ok(curve.filter(|curve| self.error(curve) <= bound))
    }
}
