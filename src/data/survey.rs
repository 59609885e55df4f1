//! The one validation of points: a fast pass that finds out whether anything is wrong, and a
//! slow one that says what.

use std::ops::Range;

use crate::error::{Num, Result, same_length};
use crate::simd::*;
use crate::{memory, parallel};

/// Less than this many points are not worth a thread's while.
const SMALLEST_SHARE: usize = 1 << 15;

/// Enough shares to balance many cores, and a bound on the memory that their results take.
const MOST_SHARES: usize = 64;

/// Runs `task` on consecutive ranges that cover 0..n and depend on n alone.
pub(crate) fn in_shares<T: Send + Sync>(
    threads: usize,
    n: usize,
    task: impl Fn(Range<usize>) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let share = SMALLEST_SHARE.max(n.div_ceil(MOST_SHARES));
    parallel::map(threads, n.div_ceil(share), |i| task(i * share..n.min((i + 1) * share)))
}

/// What is known of the valid ordinates and weights, over the points of positive weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    pub y_range: (f64, f64),
    pub w_range: (f64, f64),
    pub count: usize,
}

const NO_RANGE: (f64, f64) = (f64::INFINITY, f64::NEG_INFINITY);

impl Survey {
    /// The survey of no points.
    pub const EMPTY: Self = Self { y_range: NO_RANGE, w_range: NO_RANGE, count: 0 };

    /// Checks that weights are finite and not negative, and that `y`, the argument called
    /// `name`, is finite wherever they are positive.
    pub fn of(name: &str, y: &[f64], w: Option<&[f64]>, threads: usize) -> Result<Self> {
        memory::check_length(name, y.len())?;
        same_length("w", w.map_or(y.len(), <[f64]>::len), name, y.len())?;
        let shares = in_shares(threads, y.len(), |range| {
            Ok(survey_share(&y[range.clone()], w.map(|w| &w[range])))
        })?;
        if let Some(survey) = shares.iter().try_fold(Self::EMPTY, |all, &s| Some(all.join(s?))) {
            return Ok(survey);
        }
        for (i, &weight) in w.unwrap_or_default().iter().enumerate() {
            ensure!(
                weight >= 0.0 && weight.is_finite(),
                InvalidData,
                "w[{i}] is {}; a weight must be finite and not negative",
                Num(weight)
            );
        }
        check_finite(name, y, w)?;
        bail!(Internal, "the survey of {name} found a fault that it cannot name")
    }

    /// The survey of both sets of points.
    pub fn join(self, other: Self) -> Self {
        let hull = |a: (f64, f64), b: (f64, f64)| (a.0.min(b.0), a.1.max(b.1));
        Self {
            y_range: hull(self.y_range, other.y_range),
            w_range: hull(self.w_range, other.w_range),
            count: self.count + other.count,
        }
    }
}

/// Checks that a coordinate is finite at every point of positive weight.
pub(crate) fn check_finite(name: &str, values: &[f64], w: Option<&[f64]>) -> Result<()> {
    let counts = |i: usize| w.is_none_or(|w| w[i] > 0.0);
    match (0..values.len()).find(|&i| !values[i].is_finite() && counts(i)) {
        Some(i) => {
            bail!(InvalidData, "{name}[{i}] is {}; give the point weight 0 to skip it", values[i])
        }
        None => Ok(()),
    }
}

/// Checks that points, each given as its index and its x, lie in a domain.
pub(crate) fn check_within(
    (a, b): (f64, f64),
    mut points: impl Iterator<Item = (usize, f64)>,
) -> Result<()> {
    match points.find(|&(_, x)| x < a || x > b) {
        Some((i, x)) => bail!(
            InvalidData,
            "x[{i}] = {} is outside the domain [{}, {}]; widen it, or give the point weight 0",
            Num(x),
            Num(a),
            Num(b)
        ),
        None => Ok(()),
    }
}

/// The least and the greatest of finite values.
pub(super) fn hull(values: &[f64]) -> (f64, f64) {
    let survey = (!values.is_empty()).then(|| survey_share(values, None)).flatten();
    survey.map_or(NO_RANGE, |survey| survey.y_range)
}

fn survey_share(y: &[f64], w: Option<&[f64]>) -> Option<Survey> {
    vectorized!(simd => match w {
        Some(w) => survey_weighted(simd, y, w),
        None => survey_plain(simd, y),
    })
}

/// Whether x is finite and never decreases.
pub(crate) fn is_ascending(x: &[f64], threads: usize) -> Result<bool> {
    let (Some(first), Some(last)) = (x.first(), x.last()) else { return Ok(true) };
    let shares = in_shares(threads, x.len() - 1, |range| {
        Ok(vectorized!(simd => never_decreases(simd, &x[range.start..=range.end])))
    })?;
    Ok(first.is_finite() && last.is_finite() && !shares.contains(&false))
}

/// The same for a block that is not empty, on this thread and without any allocation.
pub(crate) fn block_ascends(x: &[f64]) -> bool {
    x[0].is_finite() && x[x.len() - 1].is_finite() && vectorized!(simd => never_decreases(simd, x))
}

/// The parts of an array that are read side by side. Memory delivers several streams faster
/// than one, and their operations do not wait for each other.
const STREAMS: usize = 4;

/// The whole vectors in `values` as equal parts, and the values left over.
#[inline(always)]
fn streams(values: &[f64]) -> ([&[[f64; LANES]]; STREAMS], &[f64]) {
    let length = values.len() / (STREAMS * LANES);
    let quads = values.as_chunks().0;
    (std::array::from_fn(|s| &quads[s * length..][..length]), &values[STREAMS * length * LANES..])
}

#[inline(always)]
fn never_decreases<S: Simd>(simd: S, x: &[f64]) -> bool {
    let ((these, rest), (next, _)) = (streams(&x[..x.len() - 1]), streams(&x[1..]));
    let mut ascending = f64x4::splat(simd, 0.0).simd_eq(0.0);
    for i in 0..these[0].len() {
        for (these, next) in these.iter().zip(next) {
            ascending &=
                f64x4::load_array(simd, these[i]).simd_le(f64x4::load_array(simd, next[i]));
        }
    }
    ascending.all_true() && x[x.len() - 1 - rest.len()..].is_sorted()
}

/// The running extremes of some values, and whether all were finite.
#[derive(Clone, Copy)]
struct Extremes<S: Simd> {
    least: f64x4<S>,
    most: f64x4<S>,
    /// Stays zero until something that is not finite has been multiplied by zero.
    poison: f64x4<S>,
}

impl<S: Simd> Extremes<S> {
    #[inline(always)]
    fn around(value: f64x4<S>) -> Self {
        Self { least: value, most: value, poison: value * 0.0 }
    }

    #[inline(always)]
    fn include(&mut self, values: f64x4<S>) {
        (self.least, self.most) = (self.least.min(values), self.most.max(values));
        self.poison = values.mul_add(0.0, self.poison);
    }

    #[inline(always)]
    fn range(self) -> Option<(f64, f64)> {
        (self.poison.reduce_sum() == 0.0)
            .then_some((self.least.reduce_min(), self.most.reduce_max()))
    }
}

/// Up to four values, and then `filler`.
///
/// Inlined, padding with zeros compiles to a form of `vmovq` that Valgrind 3.19 cannot run.
#[inline(never)]
pub(super) fn padded(values: &[f64], filler: f64) -> [f64; LANES] {
    std::array::from_fn(|lane| values.get(lane).copied().unwrap_or(filler))
}

#[inline(always)]
fn survey_plain<S: Simd>(simd: S, y: &[f64]) -> Option<Survey> {
    let mut running = [Extremes::around(f64x4::splat(simd, y[0])); STREAMS];
    let (parts, rest) = streams(y);
    for i in 0..parts[0].len() {
        for (extremes, part) in running.iter_mut().zip(parts) {
            extremes.include(f64x4::load_array(simd, part[i]));
        }
    }
    for quad in rest.chunks(LANES) {
        running[0].include(f64x4::load_array(simd, padded(quad, y[0])));
    }
    let mut survey = Survey { w_range: (1.0, 1.0), count: y.len(), ..Survey::EMPTY };
    for extremes in running {
        survey = survey.join(Survey { y_range: extremes.range()?, ..Survey::EMPTY });
    }
    Some(survey)
}

#[inline(always)]
fn survey_weighted<S: Simd>(simd: S, y: &[f64], w: &[f64]) -> Option<Survey> {
    // A skipped point stands in for the first one that counts. A negative or NaN weight is
    // not skipped, and so shows in the extremes.
    let Some(first) = w.iter().position(|&w| w != 0.0) else { return Some(Survey::EMPTY) };
    let stand_in = (f64x4::splat(simd, y[first]), f64x4::splat(simd, w[first]));
    let (mut ys, mut ws) = (Extremes::around(stand_in.0), Extremes::around(stand_in.1));
    let (zero, one) = (f64x4::splat(simd, 0.0), f64x4::splat(simd, 1.0));
    let mut count = zero;
    let ((y_quads, y_rest), (w_quads, w_rest)) = (y.as_chunks(), w.as_chunks());
    let rest = (padded(y_rest, 0.0), padded(w_rest, 0.0));
    for (y_quads, w_quads) in [(y_quads, w_quads), (&[rest.0], &[rest.1])] {
        for (y, w) in y_quads.iter().zip(w_quads) {
            let (y, w) = (f64x4::load_array_ref(simd, y), f64x4::load_array_ref(simd, w));
            let skipped = w.simd_eq(zero);
            ys.include(skipped.select(stand_in.0, y));
            ws.include(skipped.select(stand_in.1, w));
            count += skipped.select(zero, one);
        }
    }
    let (y_range, w_range) = (ys.range()?, ws.range()?);
    (w_range.0 > 0.0).then_some(Survey { y_range, w_range, count: count.reduce_sum() as usize })
}
