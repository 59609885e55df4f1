//! A spline for a function: the fewest knots for an error, or the least error for some knots.

mod interpolant;
mod placement;

use std::iter::repeat_n;

use self::interpolant::Interpolant;
use self::placement::{Candidate, Layout, Placement};
use crate::error::{Num, Result, finite_result};
use crate::linalg::largest;
use crate::memory;
use crate::options::{KnotChoice, Options, Setting, Target};
use crate::spline::{Extrapolation, KnotVector, Spline};

/// A table with more knots than this would take a gigabyte to make.
const MOST_KNOTS: usize = 1 << 18;

/// The steps of levelling each time the knots double, and the most times that they change.
const GROWTH: (usize, usize) = (6, 64);

/// From so many knots on, their errors tell how many are needed to within this factor.
const FORECAST: (usize, f64) = (512, 4.0);

/// The fewest knots are found to one in so many.
const RESOLUTION: usize = 100;

/// Before its error is known, a function is sampled as for this share of its range.
const FIRST_ERROR: f64 = 1e-3;

/// A spline for a function, and how close it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Approximation {
    /// The curve.
    pub spline: Spline,
    /// A bound on |f − s| in the domain, usually a percent or two above the largest.
    pub error: f64,
}

/// The spline with the least largest error on `domain`, for given knots or a count of them; or that
/// with the fewest knots for a [`Target::MaxError`].
///
/// `function(x, values)` writes f at each of some x inside the domain, never at its ends. It is
/// sampled more finely wherever it needs that, so it may have kinks and singular ends. Where it
/// cannot be met the error says so; a jump can be, if the multiplicity may reach the order.
pub fn approximate(
    mut function: impl FnMut(&[f64], &mut [f64]) -> Result<()>,
    domain: (f64, f64),
    knots: KnotChoice,
    options: &Options,
) -> Result<Approximation> {
    use Setting::*;
    let of_search = [Target, MaxKnots, MaxMultiplicity, PinnedKnots, Effort];
    let of_search = if let KnotChoice::Given(_) = knots { &[][..] } else { &of_search };
    let of_model = [Order, Periodic, End, EndDerivative, Constraints];
    options.allow_only("the approximation of a function", &[&of_model, of_search])?;
    Options::new().set_domain(domain.0, domain.1)?;
    let tolerance = tolerance(knots, options)?;
    let (k, search, tied) = (options.order, &options.search, with_ends_tied(options, domain)?);
    let pins = search.pinned_knots.as_deref().map_or(&[][..], Vec::as_slice);
    let pins = memory::copy(KnotVector::clamped(k, domain, pins)?.interior())?;

    let mut function = Interpolant::new(&mut function, domain)?;
    function.refine(tolerance.unwrap_or(FIRST_ERROR * function.range), tolerance.is_some())?;
    let mut placement = Placement { function, options: &tied, pins };
    let most = search.max_knots.unwrap_or(MOST_KNOTS).min(MOST_KNOTS);
    let Candidate { mut spline, error, .. } = match (knots, tolerance) {
        (KnotChoice::Given(knots), _) => {
            let error = largest(&placement.layout(knots)?.errors);
            placement.function.refine(error, false)?;
            placement.minimax(knots)?
        }
        (KnotChoice::Count(count), _) => with_count(&mut placement, count, most)?,
        (_, tolerance) => fewest(&mut placement, tolerance.unwrap_or_default(), most)?,
    };
    finite_result("the error", &[error])?;
    if options.periodic {
        spline = spline.with_extrapolation(Extrapolation::Periodic);
    }
    Ok(Approximation { spline, error })
}

/// The error to be met, which goes with knots that are to be selected, and with no others.
fn tolerance(knots: KnotChoice, options: &Options) -> Result<Option<f64>> {
    match (knots, options.search.target) {
        (KnotChoice::Select, Target::MaxError(error)) if error > 0.0 => Ok(Some(error)),
        (KnotChoice::Count(_) | KnotChoice::Given(_), Target::Criterion) => Ok(None),
        _ => bail!(
            InvalidArgument,
            "to approximate a function, give either a positive `target = max_error` or the knots"
        ),
    }
}

/// The minimax norm takes a period only as constraints.
fn with_ends_tied(options: &Options, (a, b): (f64, f64)) -> Result<Options> {
    let mut tied = Options { periodic: false, ..options.clone() };
    for derivative in (0..options.order - 1).filter(|_| options.periodic) {
        tied.add_linear_constraint(&[derivative; 2], &[a, b], &[1.0, -1.0], 0.0, 0.0)?;
    }
    Ok(tied)
}

/// Pins knots to the jumps that are too high for an error, the highest first, while there are
/// `most`. Returns the highest of them that gets none.
fn pin_jumps(placement: &mut Placement, error: f64, most: usize) -> Result<Option<(f64, f64)>> {
    let (k, Placement { function, options, pins }) = (placement.options.order, placement);
    let may_jump = options.search.max_multiplicity.unwrap_or(1) >= k;
    function.jumps.sort_unstable_by(|a, b| b.1.total_cmp(&a.1));
    for &(x, height) in function.jumps.iter().filter(|jump| jump.1 > error) {
        let lacking = k - pins.iter().filter(|&&pin| pin == x).count();
        if lacking > 0 && (!may_jump || pins.len() + lacking > most) {
            return Ok(Some((x, height)));
        }
        memory::reserve(pins, lacking)?;
        pins.extend(repeat_n(x, lacking));
        pins.sort_unstable_by(f64::total_cmp);
    }
    Ok(None)
}

fn check_count(name: &str, count: usize, most: usize) -> Result<()> {
    ensure!(count <= most, InvalidArgument, "{name} is {count}, but at most {most} are allowed");
    Ok(())
}

fn with_count(placement: &mut Placement, count: usize, most: usize) -> Result<Candidate> {
    check_count("n_knots", count, most)?;
    check_count("the number of pinned knots", placement.pins.len(), count)?;
    pin_jumps(placement, FIRST_ERROR * placement.function.range, count)?;
    let mut layout = placement.layout(&placement.pins)?;
    loop {
        layout = placement.levelled(&layout, count.min(2 * layout.count() + 1), GROWTH.0)?;
        placement.function.refine(largest(&layout.errors), false)?;
        if layout.count() == count {
            let (best, _) = placement.best(&layout, count, 0.0)?;
            placement.function.refine(best.error, false)?;
            return placement.minimax(best.spline.knots());
        }
    }
}

fn fewest(placement: &mut Placement, tolerance: f64, most: usize) -> Result<Candidate> {
    check_count("the number of pinned knots", placement.pins.len(), most)?;
    let (k, jump) = (placement.options.order, pin_jumps(placement, tolerance, most)?);
    // A continuous spline can pass through the middle of a jump.
    if let Some((x, height)) = jump.filter(|jump| jump.1 >= 2.0 * tolerance) {
        let remedy = match placement.options.search.max_multiplicity.unwrap_or(1) >= k {
            true => "raise max_knots".to_owned(),
            false => format!("set `max_multiplicity = {k}` to let the spline jump too"),
        };
        bail!(
            TargetNotMet,
            "the error of {} cannot be met at x = {}, where the function jumps by {height:.3e}; {remedy}",
            Num(tolerance),
            placement.function.place(x)
        );
    }
    let (least, power) = (placement.pins.len(), 1.0 / k as f64);
    let mut layout = grown(placement, tolerance, most)?;
    // If several times the forecast will not do, something other than knots is lacking.
    let most = most.min(FORECAST.1 as usize * (layout.count() + k));
    let (mut count, mut enough, mut met) = (layout.count(), least, None::<Candidate>);
    loop {
        let (found, levelled) = placement.best(&layout, count, tolerance)?;
        let forecast = ((count + 1) as f64 * (found.error / tolerance).powf(power)) as usize;
        if found.error <= tolerance {
            met = Some(found);
        } else if met.is_none() && count >= most {
            bail!(
                TargetNotMet,
                "the error of {} cannot be met near x = {}, where {count} knots leave {:.3e}; \
                 raise `target`, or relax the other settings",
                Num(tolerance),
                placement.function.place(found.x),
                found.error
            );
        } else {
            enough = count + 1;
        }
        // Every count below `enough` has failed.
        let step = 1 + count / RESOLUTION;
        count = match met.as_ref().map(|met| met.spline.knots().len()) {
            None => forecast.clamp(count + step, 2 * count + 1).min(most),
            Some(known) if known >= enough + step => {
                forecast.max(enough.midpoint(known - 1)).min(known - step)
            }
            Some(_) => break,
        };
        layout = levelled;
    }
    met.ok_or_else(|| crate::Error::Internal("no spline met the error".to_owned()))
}

/// Levelled knots, about as many as the tolerance needs: an error goes with the kth power of a width.
fn grown(placement: &Placement, tolerance: f64, most: usize) -> Result<Layout> {
    let (mut layout, power) =
        (placement.layout(&placement.pins)?, 1.0 / placement.options.order as f64);
    for _ in 0..GROWTH.1 {
        let needed: f64 = layout.errors.iter().map(|error| (error / tolerance).powf(power)).sum();
        let count = layout.count();
        ensure!(
            count < FORECAST.0 || needed <= FORECAST.1 * MOST_KNOTS as f64,
            TargetNotMet,
            "the error of {} would take about {needed:.1e} knots; raise `target` or the order",
            Num(tolerance)
        );
        let next = (needed as usize).clamp(count, 2 * count + 1).min(most);
        // Beside a singularity the knots are slow to arrive, and one piece then far exceeds the rest.
        let is_level = (largest(&layout.errors) / tolerance).powf(power) <= 2.0;
        if next <= count + count / RESOLUTION && (is_level || count == most) {
            break;
        }
        layout = placement.levelled(&layout, most.min(next.max(count + 1)), GROWTH.0)?;
    }
    Ok(layout)
}
