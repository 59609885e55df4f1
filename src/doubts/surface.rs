//! The doubts about a surface on scattered points.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};
use std::ops::Range;

use super::local::LocalFit;
use super::noise::{FAR, Patch, Resolution, is_noisy, mean, student_bound, varying};
use super::report::{Doubt, DoubtKind, brief};
use super::series::scrambled;
use super::spikes::SHOULDERS;
use crate::data::Scale;
use crate::data::survey::Survey;
use crate::error::{Result, same_length};
use crate::linalg::clipped_deviation;
use crate::memory;
use crate::options::Options;
use crate::surface::api::{Coordinates, Layout, Surface};
use crate::surface::{MAX_BANDED_DIMENSIONS as AXES, check_scattered};

/// The fewest points in a patch: three times the terms of a local polynomial.
const PATCH: usize = 30;

/// The most points that are read, so that the cost is bounded.
const MOST_SAMPLES: usize = 64 * PATCH;

/// By the number of axes, the degree of the local polynomials, and a higher one to check it.
const DEGREES: [(usize, usize); AXES] = [(5, 9), (3, 4), (2, 3)];

/// Errors below this share of the range of z would not show among contours, and do no harm.
const VISIBLE: f64 = 1e-2;

/// A polynomial that lowers a deviation to this share has explained half of the variance.
const EXPLAINED: f64 = FRAC_1_SQRT_2;

/// The nearest points, which would share the residual of a peak.
const NEIGHBOURS: usize = 4;

/// In data without noise, an outlier must be this many times what its neighbours leave unexplained.
const GROSS: f64 = 50.0;

/// A point in scaled units.
#[derive(Clone, Copy)]
struct Sample {
    index: usize,
    /// From 0 to 1 across the domain.
    place: [f64; AXES],
    root_weight: f64,
    /// This and the residual are weighted.
    z: f64,
    residual: f64,
}

impl Sample {
    /// A key that grows with the distance.
    fn separation(&self, other: &Self) -> u64 {
        (0..AXES).map(|a| (self.place[a] - other.place[a]).powi(2)).sum::<f64>().to_bits()
    }
}

impl Surface {
    /// The reasons to doubt a surface that was fitted to these scattered points under these
    /// options: at most one of each kind, and none for most fits to clean data.
    pub fn doubts(
        &self,
        points: &Coordinates,
        z: &[f64],
        w: Option<&[f64]>,
        options: &Options,
    ) -> Result<Vec<Doubt>> {
        let d = self.dimensions();
        same_length("a point", points.dimensions(), "the surface's list of axes", d)?;
        let survey = check_scattered(points, z, w, options)?;
        let mut samples = samples(self, points, z, w, &survey)?;
        let (mut patches, stiff) = patches(&mut samples, d, z, &survey)?;
        let coefficients = self.rank().unwrap_or(self.stored().len());
        let is_crowded = 2 * coefficients > survey.count;
        // The closer look takes longer than all the rest, and clean data need none.
        let has_tall = |patch: &Patch| tall(&samples, patch, survey.count).next().is_some();
        if is_crowded || patches.iter().any(has_tall) || varying(&patches).is_some() {
            for patch in patches.iter_mut().filter(|patch| patch.is_noisy) {
                let (all, rest, finer) = deviations(&samples[patch.points.clone()], d)?;
                patch.is_noisy = rest.min(finer) > EXPLAINED * all;
            }
        }

        let place = |i: usize| describe(self, |axis| points.get(samples[i].index, axis));
        let mut doubts = Vec::new();
        if let Some((count, worst, smallest)) = outliers(&samples, &patches, d, survey.count)? {
            let cause = format_args!(
                "the data have outliers: {count} or more points lie far off their neighbours, \
                 such as z[{}] at {}",
                samples[worst].index,
                place(worst)?
            );
            let bound = 0.5 * smallest * Scale::new(&survey, None).misfit_unit();
            let remedy = format!(
                "give weight 0 to the points whose residual{} exceeds {} in size",
                if w.is_some() { " times the root of the weight" } else { "" },
                brief(bound, bound)
            );
            doubts.push(Doubt::new(DoubtKind::Outliers, cause, &remedy));
        } else if let Some((loud, quiet, ratio)) = varying(&patches) {
            let how = "take more knots if the surface has an edge at the first, or else give";
            doubts.push(Doubt::varying(ratio, [&place(loud)?, &place(quiet)?], how));
        }
        let (smoothed, free) =
            (options.smoothing.has_penalty(), options.surface.constraints.is_empty());
        let calming = match (smoothed, free) {
            (false, true) => "smooth it with `smoothing = cross_validation`, or take fewer knots",
            (true, true) => "set fewer parameters, with `smoothing = parameters`",
            (_, false) => "take fewer knots, or give a larger amount of smoothing",
        };
        if doubts.is_empty() && free && 2 * stiff > patches.len().max(2) {
            let cause = format_args!(
                "the residuals of neighbours are correlated, so the surface misses some of the \
                 data's shape"
            );
            let remedy =
                if smoothed { "take more knots, or smooth less" } else { "take more knots" };
            doubts.push(Doubt::new(DoubtKind::Correlated, cause, remedy));
        } else if doubts.is_empty() && !smoothed && is_crowded && is_noisy(&patches) {
            doubts.push(Doubt::too_many_knots(coefficients, survey.count, calming));
        }
        doubts.extend(swing(self, survey.y_range, calming)?);
        Ok(doubts)
    }
}

fn describe(surface: &Surface, coordinate: impl Fn(usize) -> f64) -> Result<String> {
    let each = (0..surface.dimensions())
        .map(|axis| surface.domain(axis).map(|(a, b)| brief(coordinate(axis), b - a).to_string()));
    Ok(format!("({})", memory::try_collect(each)?.join(", ")))
}

/// The points of positive weight, without repeated rows. Of many, a pseudo-random one from each
/// stretch of the list is taken, and those with the least and the greatest z.
fn samples(
    surface: &Surface,
    points: &Coordinates,
    z: &[f64],
    w: Option<&[f64]>,
    survey: &Survey,
) -> Result<Vec<Sample>> {
    let (scale, d) = (Scale::new(survey, None), points.dimensions());
    let (weight, stride) =
        (|i: usize| w.map_or(1.0, |w| w[i]), survey.count.div_ceil(MOST_SAMPLES));
    let extremes = [survey.y_range.0, survey.y_range.1]
        .map(|extreme| (0..z.len()).find(|&i| z[i] == extreme && weight(i) > 0.0));
    let spread =
        (0..z.len()).step_by(stride).map(|i| i + (scrambled(i as u64) >> 32) as usize % stride);
    let spread = spread.filter(|&i| i < z.len() && weight(i) > 0.0);
    let indices = memory::collect(spread.chain(extremes.into_iter().flatten()))?;
    let places =
        memory::collect(indices.iter().flat_map(|&i| (0..d).map(move |a| points.get(i, a))))?;
    let mut values = memory::zeros(indices.len())?;
    if !places.iter().all(|x| x.is_finite()) {
        // This names the point by the caller's own index.
        (0..d).try_for_each(|axis| points.domain(axis, w, None).map(drop))?;
    }
    surface.eval(None, &Coordinates::new(&places, d, Layout::C)?, &mut values)?;
    let mut samples = memory::collect(indices.iter().zip(values).map(|(&index, value)| {
        let (mut place, root_weight) = ([0.0; AXES], weight(index).sqrt() / scale.root_weight_unit);
        for (axis, (a, b)) in surface.space().axes.iter().map(|knots| knots.domain()).enumerate() {
            place[axis] = (points.get(index, axis) - a) / (b - a);
        }
        let z = scale.scale_value(z[index]) * root_weight;
        Sample {
            index,
            place,
            root_weight,
            z,
            residual: z - scale.scale_value(value) * root_weight,
        }
    }))?;
    let key = |s: &Sample| (s.place.map(f64::to_bits), s.z.to_bits());
    samples.sort_unstable_by_key(|s| (key(s), s.index));
    samples.dedup_by_key(|s| key(s));
    Ok(samples)
}

/// Sorts the samples into patches, and counts those in which the misfit exceeds the noise.
fn patches(
    samples: &mut [Sample],
    axes: usize,
    z: &[f64],
    survey: &Survey,
) -> Result<(Vec<Patch>, usize)> {
    let mut ranges = memory::with_capacity(samples.len() / PATCH)?;
    split(samples, 0, &mut ranges);
    let (unit, (least, most)) = (Scale::new(survey, None).y_unit, survey.y_range);
    let resolution = Resolution::of(samples.iter().map(|s| z[s.index]), VISIBLE * (most - least));
    let weighted = |s: &Sample| resolution.at(z[s.index]) / unit * s.root_weight;
    let (mut patches, mut stiff) = (memory::with_capacity(ranges.len())?, 0);
    for range in ranges {
        let least = mean(samples[range.clone()].iter().map(weighted));
        let (patch, is_stiff) = examine(samples, range, axes, least)?;
        patches.push(patch);
        stiff += usize::from(is_stiff);
    }
    Ok((patches, stiff))
}

/// Halves the samples along their widest axis until they are patches, and lists those.
fn split(samples: &mut [Sample], start: usize, patches: &mut Vec<Range<usize>>) {
    let (n, half) = (samples.len(), samples.len() / 2);
    if half < PATCH {
        return patches.extend((n >= PATCH).then_some(start..start + n));
    }
    let widths = bounds(samples).map(|(a, b)| b - a);
    let axis = (0..AXES).max_by(|&a, &b| widths[a].total_cmp(&widths[b])).unwrap_or(0);
    samples.select_nth_unstable_by(half, |a, b| a.place[axis].total_cmp(&b.place[axis]));
    let (lower, upper) = samples.split_at_mut(half);
    split(lower, start, patches);
    split(upper, start + half, patches);
}

fn bounds(samples: &[Sample]) -> [(f64, f64); AXES] {
    std::array::from_fn(|axis| {
        let places = samples.iter().map(|s| s.place[axis]);
        places.fold((f64::MAX, f64::MIN), |(a, b), place| (a.min(place), b.max(place)))
    })
}

/// The deviations of some values from the polynomials of the two [`DEGREES`] on a patch.
fn unexplained(patch: &[Sample], axes: usize, of: fn(&Sample) -> f64) -> Result<(f64, f64)> {
    let (mut fit, bounds) = (LocalFit::new(patch.iter().map(of))?, bounds(patch));
    let ((low, high), mut first) = (DEGREES[axes - 1], 0.0);
    for degree in 0..=high {
        let most = |axis: usize| if axis < axes { degree } else { 0 };
        for (j, k) in (0..=most(1)).flat_map(|j| (0..=most(2).min(degree - j)).map(move |k| (j, k)))
        {
            fit.remove(|i, _| {
                let factors = patch[i].place.iter().zip(bounds).zip([degree - j - k, j, k]);
                let factor = |((x, (a, b)), power): ((&f64, (f64, f64)), usize)| {
                    (x - a.midpoint(b)).powi(power as i32)
                };
                patch[i].root_weight * factors.map(factor).product::<f64>()
            });
        }
        first = if degree == low { fit.deviation() } else { first };
    }
    Ok((first, fit.deviation()))
}

/// The root mean square of a patch's residuals, and what is left of them or of z, whichever is
/// less, by polynomials of the two degrees. For noise all three are alike.
fn deviations(patch: &[Sample], axes: usize) -> Result<(f64, f64, f64)> {
    let (a, b) = (unexplained(patch, axes, |s| s.z)?, unexplained(patch, axes, |s| s.residual)?);
    Ok((mean(patch.iter().map(|s| s.residual.powi(2))).sqrt(), a.0.min(b.0), a.1.min(b.1)))
}

/// The noise in a range of the samples, as far as nearest neighbours tell it from a misfit, and
/// whether there is both noise and a larger misfit. `least` is the resolution.
fn examine(
    samples: &[Sample],
    points: Range<usize>,
    axes: usize,
    least: f64,
) -> Result<(Patch, bool)> {
    let patch = &samples[points.clone()];
    let deviation = clipped_deviation(patch.iter().map(|s| s.residual))?;
    let of_neighbours = clipped_deviation(patch.iter().filter_map(|s| {
        let others = patch.iter().filter(|other| other.index != s.index);
        Some((s.residual - others.min_by_key(|other| s.separation(other))?.residual) / SQRT_2)
    }))?;
    let (is_visible, is_smooth) = (deviation > least, of_neighbours < EXPLAINED * deviation);
    let is_stiff = is_visible && is_smooth && {
        let (all, rest, finer) = deviations(patch, axes)?;
        rest < EXPLAINED * EXPLAINED * all && finer > least.max(EXPLAINED * rest)
    };
    // The fit takes its share of the freedom, and clipping costs some more.
    let (deviation, freedom) = (deviation.max(least).max(f64::EPSILON), patch.len() as f64 / 2.0);
    Ok((Patch { points, deviation, freedom, is_noisy: is_visible && !is_smooth }, is_stiff))
}

/// The samples of a patch whose residuals are beyond chance among `count` points, with that bound.
fn tall(samples: &[Sample], patch: &Patch, count: usize) -> impl Iterator<Item = (usize, f64)> {
    // Two estimates of the deviation must agree: this patch's, and that of the nearest points.
    let bound = student_bound(2 * count, 2.0 * patch.freedom);
    let is_tall = move |&i: &usize| samples[i].residual.abs() > bound * patch.deviation;
    patch.points.clone().filter(is_tall).map(move |i| (i, bound))
}

/// How many outliers were found among `count` points, the worst, and the size of the smallest.
fn outliers(
    samples: &[Sample],
    patches: &[Patch],
    axes: usize,
    count: usize,
) -> Result<Option<(usize, usize, f64)>> {
    let (mut found, size) = (None, |i: usize| samples[i].residual.abs());
    let noisy = is_noisy(patches);
    for patch in patches {
        for (i, bound) in tall(samples, patch, count) {
            let mut near = memory::copy(samples)?;
            near.swap_remove(i);
            near.select_nth_unstable_by_key(PATCH - 2, |s| samples[i].separation(s));
            near.truncate(PATCH - 1);
            near.sort_unstable_by_key(|s| samples[i].separation(s));
            let deviation =
                clipped_deviation(near.iter().map(|s| s.residual))?.max(patch.deviation);
            let shoulders =
                mean(near[..NEIGHBOURS].iter().map(|s| s.residual)) * samples[i].residual.signum();
            let is_alone = shoulders * (NEIGHBOURS as f64).sqrt() < SHOULDERS * deviation;
            // Other outliers aside, the data around it must be smooth enough to judge it.
            let mut ranks = 0..;
            near.retain(|s| {
                ranks.next() < Some(NEIGHBOURS) || s.residual.abs() < bound * deviation
            });
            let rest = unexplained(&near, axes, |s| s.z)?.0;
            if is_alone
                && size(i) > (bound * deviation).max(if noisy { bound } else { GROSS } * rest)
            {
                let (number, worst, smallest) = found.unwrap_or((0, i, size(i)));
                found = Some((
                    number + 1,
                    if size(i) > size(worst) { i } else { worst },
                    smallest.min(size(i)),
                ));
            }
        }
    }
    Ok(found)
}

/// Looks at the centroid of each B-spline with a far coefficient, since the surface lies within
/// their range. The very tip of a corner is unsure even among evenly scattered points.
fn swing(surface: &Surface, (least, most): (f64, f64), remedy: &str) -> Result<Option<Doubt>> {
    let (space, d) = (surface.space(), surface.dimensions());
    let excess = |value: f64| (value - most).max(least - value) / (most - least);
    let mut worst = None;
    for (j, _) in
        surface.stored().iter().enumerate().filter(|&(_, &c)| least < most && excess(c) > FAR)
    {
        let mut place = [0.0; AXES];
        for (axis, knots) in space.axes.iter().enumerate() {
            let support = &knots.all()[space.shape.index(j, axis)..][..=knots.order()];
            let (a, b) = knots.domain();
            place[axis] = (a + mean(support.iter().map(|t| t - a))).clamp(a, b);
        }
        let value = surface.value(&place[..d])?;
        if excess(value) > worst.map_or(FAR, |(value, _)| excess(value)) {
            worst = Some((value, place));
        }
    }
    let Some((value, place)) = worst else { return Ok(None) };
    Ok(Some(Doubt::swing(value, &describe(surface, |axis| place[axis])?, (least, most), remedy)))
}
