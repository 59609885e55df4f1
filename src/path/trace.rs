//! The points of a path in their order, and what they show before any curve is fitted.

use crate::data::survey::Survey;
use crate::error::{Error, Num, Result, finite_input, same_length};
use crate::fit::Fit;
use crate::linalg::{hypot, median};
use crate::memory;
use crate::options::Options;
use crate::spline::{Side, Spline};

/// Less than this many radians is no corner.
const LEAST_TURN: f64 = 0.3;

/// The fewest points on each side that judge a corner, which leave the models a few to spare.
const FEWEST_BESIDE: usize = 4;

/// The smooth rival of two parabolas has two coefficients more, so that a tight bend prefers it.
const SMOOTH_ORDER: usize = 7;

/// A model is better if it saves so many variances: about the 0.1% point of χ².
const SIGNIFICANT: f64 = 12.0;

/// The points of positive weight, ascending in their first parameters.
pub struct Trace {
    /// One vector for each coordinate.
    pub coordinates: Vec<Vec<f64>>,
    pub w: Option<Vec<f64>>,
    pub u: Vec<f64>,
    /// The index of each point in the caller's arrays.
    pub origins: Vec<usize>,
    pub closed: bool,
    /// The length of the polygon, in whose units no square overflows.
    pub length: f64,
}

impl Trace {
    pub fn new(
        points: &[&[f64]],
        u: Option<&[f64]>,
        w: Option<&[f64]>,
        closed: bool,
    ) -> Result<Self> {
        ensure!(!points.is_empty(), InvalidArgument, "dimensions is 0; a path needs a coordinate");
        let n = points[0].len();
        for (j, coordinate) in points.iter().enumerate() {
            let name = format!("coordinate {j} of points");
            same_length(&name, coordinate.len(), "coordinate 0", n)?;
            Survey::of(&name, coordinate, w, 1)?;
        }
        let mut origins = memory::collect((0..n).filter(|&i| w.is_none_or(|w| w[i] > 0.0)))?;
        if let Some(u) = u {
            same_length("u", u.len(), "each coordinate", n)?;
            finite_input("u", u, Error::InvalidData)?;
            origins.sort_unstable_by(|&i, &j| u[i].total_cmp(&u[j]).then(i.cmp(&j)));
        }
        let pick = |values: &[f64]| memory::collect(origins.iter().map(|&i| values[i]));
        let coordinates = memory::try_collect(points.iter().map(|values| pick(values)))?;
        let (given, w) = (u.map(pick).transpose()?, w.map(pick).transpose()?);
        let (chords, length) = chord_lengths(&coordinates, closed)?;
        ensure!(
            length > 0.0,
            Undetermined,
            "a path needs 2 distinct points of positive weight, got {}",
            origins.len().min(1)
        );
        ensure!(
            length.is_finite(),
            InvalidData,
            "the length of the path overflows a double; rescale the points"
        );
        let u = given.map_or(Ok(chords), |u| on_unit_interval(u, closed))?;
        Ok(Self { coordinates, w, u, origins, closed, length })
    }

    pub fn len(&self) -> usize {
        self.u.len()
    }

    /// The step from point i to the next, which for the last is the first.
    pub fn chord(&self, i: usize) -> impl Iterator<Item = f64> + Clone {
        self.coordinates.iter().map(move |y| y[(i + 1) % y.len()] - y[i])
    }

    /// The number of steps between neighbouring points.
    pub fn gaps(&self) -> usize {
        self.len() - usize::from(!self.closed)
    }

    /// Whether noise bends the chords enough to mislead the parameters.
    ///
    /// With noise σ, a chord of length h is too long by about σ²/h, so over n chords the parameters
    /// drift by √n·σ²/h. That matters if it is more than σ. The second differences of the chords'
    /// directions, whose median size is 3σ/h, measure it.
    pub fn is_noisy(&self) -> Result<bool> {
        let chords = memory::collect(
            (0..self.len() - 1).map(|i| (i, hypot(self.chord(i)))).filter(|c| c.1 > 0.0),
        )?;
        let direction = |(i, length): (usize, f64)| self.chord(i).map(move |step| step / length);
        let mut jitter = memory::collect(chords.array_windows().map(|&[a, b, c]| {
            hypot(
                direction(a).zip(direction(b)).zip(direction(c)).map(|((a, b), c)| a - 2.0 * b + c),
            )
        }))?;
        Ok(median(&mut jitter)
            .is_some_and(|jitter| jitter / 3.0 * (chords.len() as f64).sqrt() > 1.0))
    }

    /// Whether a closed path has a corner at its first point, whose parameter is 0. Two parabolas
    /// that meet there are compared with one polynomial, on more and more points until either
    /// fits clearly better.
    pub fn starts_at_corner(&self) -> Result<bool> {
        let distinct = memory::collect(
            (1..self.len()).filter(|&i| self.u[i - 1] < self.u[i] && self.u[i] < 1.0),
        )?;
        let mut count = FEWEST_BESIDE;
        while 3 * count <= distinct.len() {
            let before = distinct[distinct.len() - count..].iter().map(|&i| (i, self.u[i] - 1.0));
            let after = [&0].into_iter().chain(&distinct[..count]).map(|&i| (i, self.u[i]));
            let window = memory::collect(before.chain(after))?;
            let (parabolas, cornered) = self.local_fit(&window, 3, &[0.0; 2])?;
            let (_, smooth) = self.local_fit(&window, SMOOTH_ORDER, &[])?;
            // Few points also leave the variance in doubt.
            let freedom = (2 * count - 4) as f64;
            let factor = 1.0 + SIGNIFICANT / freedom * (1.0 + 4.0 / freedom);
            if smooth > factor * cornered {
                let [before, after] = [Side::Left, Side::Right].map(|side| {
                    let slope = move |spline: &Spline| {
                        spline.basis().view(spline.coefficients()).limit(1, 0.0, side)
                    };
                    let speed = hypot(parabolas.iter().map(slope));
                    parabolas.iter().map(move |spline| slope(spline) / speed)
                });
                return Ok(hypot(before.zip(after).map(|(a, b)| a - b)) > LEAST_TURN);
            } else if cornered > factor * factor * smooth {
                break;
            }
            count += count / 2;
        }
        Ok(false)
    }

    /// The splines through some points, each with a parameter, and their summed rss.
    fn local_fit(
        &self,
        window: &[(usize, f64)],
        order: usize,
        knots: &[f64],
    ) -> Result<(Vec<Spline>, f64)> {
        let (u, mut rss) = (memory::collect(window.iter().map(|point| point.1))?, 0.0);
        let splines = memory::try_collect(self.coordinates.iter().map(|y| {
            let y = memory::collect(window.iter().map(|point| (y[point.0] - y[0]) / self.length))?;
            let fit = Fit::new(&u, &y, None, knots, Options::new().set_order(order)?)?;
            rss += fit.rss()?;
            fit.spline()
        }))?;
        Ok((splines, rss))
    }
}

/// The share of a polygon's length that lies before each of its points, and that length.
pub fn chord_lengths(coordinates: &[Vec<f64>], closed: bool) -> Result<(Vec<f64>, f64)> {
    let (n, mut length) = (coordinates[0].len(), 0.0);
    let chord = |i: usize, j: usize| hypot(coordinates.iter().map(|y| y[j] - y[i]));
    let mut u = memory::collect((0..n).map(|i| {
        length += chord(i.saturating_sub(1), i);
        length
    }))?;
    if closed && n > 0 {
        length += chord(n - 1, 0);
    }
    u.iter_mut().for_each(|u| *u /= length);
    Ok((u, length))
}

/// The caller's ascending parameters. Those of a closed path must say how much of it lies between
/// the last point and the first, so they cannot be rescaled.
fn on_unit_interval(mut u: Vec<f64>, closed: bool) -> Result<Vec<f64>> {
    let (first, last) = (u[0], u[u.len() - 1]);
    let is_usable = first < last && (last - first).is_finite();
    ensure!(
        is_usable && (!closed || first >= 0.0 && last <= 1.0),
        InvalidData,
        "u runs from {} to {}; it must have a positive, finite range, and on a closed path lie from 0 to 1",
        Num(first),
        Num(last)
    );
    if !closed {
        u.iter_mut().for_each(|u| *u = (*u - first) / (last - first));
    }
    Ok(u)
}
