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
    in_shares_of(SMALLEST_SHARE, threads, n, task)
}

/// The same, for a task that needs so many points to be worth setting up.
pub(super) fn in_shares_of<T: Send + Sync>(
    smallest: usize,
    threads: usize,
    n: usize,
    task: impl Fn(Range<usize>) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let share = smallest.max(n.div_ceil(MOST_SHARES));
    parallel::map(threads, n.div_ceil(share), |i| task(i * share..n.min((i + 1) * share)))
}

/// What is known of the valid ordinates and weights, over the points of positive weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    pub y_range: (f64, f64),
    pub w_range: (f64, f64),
    pub count: usize,
}

pub(super) const NO_RANGE: (f64, f64) = (f64::INFINITY, f64::NEG_INFINITY);

/// The least range that holds both.
pub(super) fn join(a: (f64, f64), b: (f64, f64)) -> (f64, f64) {
    (a.0.min(b.0), a.1.max(b.1))
}

impl Survey {
    /// The survey of no points.
    pub const EMPTY: Self = Self { y_range: NO_RANGE, w_range: NO_RANGE, count: 0 };

    /// Checks that weights are finite and not negative, and that `y`, the argument called
    /// `name`, is finite wherever they are positive.
    pub fn of(name: &str, y: &[f64], w: Option<&[f64]>, threads: usize) -> Result<Self> {
        memory::check_length(name, y.len())?;
        same_length("w", w.map_or(y.len(), <[f64]>::len), name, y.len())?;
        let shares = in_shares(threads, y.len(), |range| {
            Ok(Self::if_valid(&y[range.clone()], w.map(|w| &w[range])))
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

    /// The fast pass alone, over one point or more.
    pub(super) fn if_valid(y: &[f64], w: Option<&[f64]>) -> Option<Self> {
        widest!(y.len(), zero => match w {
            Some(w) => survey_weighted(zero, y, w),
            None => survey_plain(zero, y),
        })
    }

    /// The survey of both sets of points.
    pub fn join(self, other: Self) -> Self {
        Self {
            y_range: join(self.y_range, other.y_range),
            w_range: join(self.w_range, other.w_range),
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
    let survey = (!values.is_empty()).then(|| Survey::if_valid(values, None)).flatten();
    survey.map_or(NO_RANGE, |survey| survey.y_range)
}

/// The same, among values of which some may not be finite.
pub(super) fn finite_hull(values: &[f64]) -> (f64, f64) {
    let finite = values.iter().filter(|value| value.is_finite());
    finite.fold(NO_RANGE, |hull, &value| join(hull, (value, value)))
}

/// Whether x is finite and never decreases.
pub(crate) fn is_ascending(x: &[f64], threads: usize) -> Result<bool> {
    let (Some(first), Some(last)) = (x.first(), x.last()) else { return Ok(true) };
    let shares = in_shares(threads, x.len() - 1, |range| {
        Ok(is_monotone(&x[range.start..=range.end]) && x[range.start] <= x[range.end])
    })?;
    Ok(first.is_finite() && last.is_finite() && !shares.contains(&false))
}

/// Whether one or more values never decrease, or never increase. NaN has no order with any other.
pub(super) fn is_monotone(x: &[f64]) -> bool {
    let (earlier, later) = (&x[..x.len() - 1], &x[1..]);
    let (low, high) = if x[0] <= x[x.len() - 1] { (earlier, later) } else { (later, earlier) };
    // Shuffled values show at once.
    low.iter().zip(high).take(LANES).all(|(low, high)| low <= high)
        && widest!(x.len(), zero => never_exceeds(zero, low, high))
}

/// The parts of an array that are read side by side. Memory delivers several streams faster
/// than one, and their operations do not wait for each other.
const STREAMS: usize = 4;

/// Equal parts of `values` that hold whole vectors, and the values left over.
#[inline(always)]
fn streams(values: &[f64], lanes: usize) -> ([&[f64]; STREAMS], &[f64]) {
    let length = values.len() / (STREAMS * lanes) * lanes;
    (std::array::from_fn(|s| &values[s * length..][..length]), &values[STREAMS * length..])
}

#[inline(always)]
fn load<S: Simd, V: Vector<S>>(like: V, values: &[f64], i: usize) -> V {
    V::from_slice(like.token(), &values[i * V::LEN..][..V::LEN])
}

#[inline(always)]
fn never_exceeds<S: Simd, V: Vector<S>>(zero: V, low: &[f64], high: &[f64]) -> bool {
    let (low, high) = (streams(low, V::LEN), streams(&high[..low.len()], V::LEN));
    let mut holds = zero.simd_eq(zero);
    for i in 0..low.0[0].len() / V::LEN {
        for (low, high) in low.0.iter().zip(high.0) {
            holds &= load(zero, low, i).simd_le(load(zero, high, i));
        }
    }
    holds.all_true() && low.1.iter().zip(high.1).all(|(low, high)| low <= high)
}

/// The running extremes of some values, and whether all were finite.
#[derive(Clone, Copy)]
pub(super) struct Extremes<V> {
    least: V,
    most: V,
    /// Stays zero until something that is not finite has been multiplied by zero.
    poison: V,
}

impl<V> Extremes<V> {
    #[inline(always)]
    pub fn around<S: Simd>(value: V) -> Self
    where
        V: Vector<S>,
    {
        Self { least: value, most: value, poison: value * 0.0 }
    }

    #[inline(always)]
    pub fn include<S: Simd>(&mut self, values: V)
    where
        V: Vector<S>,
    {
        (self.least, self.most) = (self.least.min(values), self.most.max(values));
        self.poison = values.mul_add(V::splat(values.token(), 0.0), self.poison);
    }

    #[inline(always)]
    pub fn range<S: Simd>(self) -> Option<(f64, f64)>
    where
        V: Vector<S>,
    {
        (self.poison.reduce_sum() == 0.0)
            .then_some((self.least.reduce_min(), self.most.reduce_max()))
    }
}

#[inline(always)]
fn survey_plain<S: Simd, V: Vector<S>>(zero: V, y: &[f64]) -> Option<Survey> {
    let mut running = [Extremes::around(V::splat(zero.token(), y[0])); STREAMS];
    let (parts, rest) = streams(y, V::LEN);
    for i in 0..parts[0].len() / V::LEN {
        for (extremes, part) in running.iter_mut().zip(parts) {
            extremes.include(load(zero, part, i));
        }
    }
    for values in rest.chunks(V::LEN) {
        running[0].include(V::padded(zero.token(), values, y[0]));
    }
    let mut survey = Survey { w_range: (1.0, 1.0), count: y.len(), ..Survey::EMPTY };
    for extremes in running {
        survey = survey.join(Survey { y_range: extremes.range()?, ..Survey::EMPTY });
    }
    Some(survey)
}

#[inline(always)]
fn survey_weighted<S: Simd, V: Vector<S>>(zero: V, y: &[f64], w: &[f64]) -> Option<Survey> {
    // A skipped point stands in for the first one that counts. A negative or NaN weight is
    // not skipped, and so shows in the extremes.
    let Some(first) = w.iter().position(|&w| w != 0.0) else { return Some(Survey::EMPTY) };
    let (simd, whole) = (zero.token(), y.len() / V::LEN * V::LEN);
    let stand_in = (V::splat(simd, y[first]), V::splat(simd, w[first]));
    let (mut ys, mut ws) = (Extremes::around(stand_in.0), Extremes::around(stand_in.1));
    let mut count = zero;
    let rest = (V::padded(simd, &y[whole..], 0.0), V::padded(simd, &w[whole..], 0.0));
    for (y, w) in [(y, w), (rest.0.as_slice(), rest.1.as_slice())] {
        for (y, w) in y.chunks_exact(V::LEN).zip(w.chunks_exact(V::LEN)) {
            let (y, w) = (V::from_slice(simd, y), V::from_slice(simd, w));
            let skipped = w.simd_eq(zero);
            ys.include(skipped.select(stand_in.0, y));
            ws.include(skipped.select(stand_in.1, w));
            count += skipped.select(zero, V::splat(simd, 1.0));
        }
    }
    let (y_range, w_range) = (ys.range()?, ws.range()?);
    (w_range.0 > 0.0).then_some(Survey { y_range, w_range, count: count.reduce_sum() as usize })
}
