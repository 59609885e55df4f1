//! Dierckx's smoothing. Knots are added at the points until the least-squares cubic spline meets a
//! target rss. What is left of the target then buys the smallest jumps in the third derivative.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::check_abscissae;
use crate::data::Points;
use crate::error::{Result, finite_result};
use crate::fit::smoothing::{Penalized, Penalty};
use crate::fit::system::{ColumnMap, System};
use crate::linalg::BandedQr;
use crate::memory;
use crate::options::{Options, Smoothing, Undetermined};
use crate::spline::{KnotVector, Spline};

const CUBIC: usize = 4;

/// Where the adding of knots has got to. A fit to a smaller target can go on from there.
#[derive(Clone, Debug, Default)]
pub struct KnotHistory {
    /// The interior knots, which are among the points.
    pub knots: Vec<f64>,
    /// How many the latest round added.
    pub added: usize,
    /// By how much those lowered the rss.
    pub gain: f64,
}

impl KnotHistory {
    /// The knots that would remove an excess at the latest rate, within a factor 2 of the latest.
    fn wanted(&self, excess: f64) -> usize {
        let estimate = (self.added as f64 * excess / self.gain.max(0.0)) as usize;
        estimate.clamp(self.added / 2, self.added.saturating_mul(2)).max(1)
    }
}

/// A smoothed cubic spline.
#[derive(Clone, Debug)]
pub struct Dierckx {
    /// The curve.
    pub spline: Spline,
    /// Σ w·r². It is below the target if a single cubic does better, and above it if the knots ran out.
    pub rss: f64,
    /// How its knots came about.
    pub history: KnotHistory,
}

impl Dierckx {
    /// The fit to points with strictly ascending `x`, on at most `most` interior knots. A target of
    /// 0 gives the not-a-knot interpolant.
    pub fn new(
        x: &[f64],
        y: &[f64],
        w: &[f64],
        target: f64,
        most: usize,
        mut history: KnotHistory,
    ) -> Result<Self> {
        check_abscissae(x, CUBIC)?;
        let data = Data { x, y, w, points: Points::new(x, y, Some(w), &Options::new())? };
        // Any choice among the interpolant's knots gives a well-posed fit.
        let sites = &x[2..x.len() - 2];
        let most = most.min(sites.len());
        let cubic = data.fit(&[], None)?;
        if cubic.1 <= target {
            return Ok(Self { spline: cubic.0, rss: cubic.1, history: KnotHistory::default() });
        }
        let mut remaining = sites.iter();
        if target == 0.0 && most == sites.len() {
            history.knots = memory::copy(sites)?;
        } else if !history.knots.iter().all(|knot| remaining.any(|site| site == knot)) {
            history = KnotHistory::default();
        }
        let (mut spline, mut rss) = data.fit(&history.knots, None)?;
        while rss > target && history.knots.len() < most {
            history.added = history.wanted(rss - target).min(most - history.knots.len());
            add_knots(&mut history.knots, history.added, x, &data.squares(&spline)?)?;
            let before = rss;
            (spline, rss) = data.fit(&history.knots, None)?;
            history.gain = before - rss;
        }
        if rss < target {
            (spline, rss) = data.fit(&history.knots, Some(target))?;
        }
        Ok(Self { spline, rss, history })
    }
}

struct Data<'a> {
    x: &'a [f64],
    y: &'a [f64],
    w: &'a [f64],
    points: Points<'a>,
}

impl Data<'_> {
    /// The least-squares spline, or the one smoothed to a target, and its rss.
    fn fit(&self, knots: &[f64], target: Option<f64>) -> Result<(Spline, f64)> {
        let (points, scale) = (&self.points, self.points.scale());
        let mut system = System::of_points(points, knots, Options::new().set_order(CUBIC)?)?;
        if let Some(target) = target {
            let problem = Penalized::new(&system, &Jumps, scale, points.count())?;
            let root = problem.choose(Smoothing::TargetRss(target))?;
            system = system.with_rows(root, &problem.penalty)?;
        }
        let mut coefficients = system.solve(Undetermined::Error, &scale)?;
        scale.restore_coefficients(&mut coefficients);
        let spline = Spline::from_parts(system.knots, coefficients)?;
        let rss = self.squares(&spline)?.iter().sum();
        Ok((spline, rss))
    }

    /// w·r² at each point.
    fn squares(&self, spline: &Spline) -> Result<Vec<f64>> {
        let mut squares = memory::zeros(self.x.len())?;
        spline.eval(0, self.x, &mut squares)?;
        for ((square, y), w) in squares.iter_mut().zip(self.y).zip(self.w) {
            *square = w * (y - *square).powi(2);
        }
        Ok(squares)
    }
}

/// Adds knots one by one, each at the middle point of the interval with the largest misfit. The
/// halves of an interval inherit that in proportion to their inner points.
fn add_knots(knots: &mut Vec<f64>, count: usize, x: &[f64], squares: &[f64]) -> Result<()> {
    let last = x.len() - 1;
    let sites = |from: usize, to: usize| -> Range<usize> { (from + 1).max(2)..to.min(last - 1) };
    // Misfits are not negative, so their bits are in the same order.
    let interval = |misfit: f64, from: usize, to: usize| {
        (!sites(from, to).is_empty()).then_some((misfit.to_bits(), Reverse(from), to))
    };
    let mut intervals = BinaryHeap::from(memory::with_capacity(knots.len() + count + 1)?);
    let mut from = 0;
    for to in knots.iter().map(|&knot| x.partition_point(|&x| x < knot)).chain([last]) {
        // A point at a knot counts half on each side.
        let at_end = |i: usize| squares[i] * if i == 0 || i == last { 1.0 } else { 0.5 };
        let misfit = at_end(from) + squares[from + 1..to].iter().sum::<f64>() + at_end(to);
        intervals.extend(interval(misfit, from, to));
        from = to;
    }
    for _ in 0..count {
        let Some((misfit, Reverse(from), to)) = intervals.pop() else { break };
        let sites = sites(from, to);
        let middle = (from + to).div_ceil(2).clamp(sites.start, sites.end - 1);
        let share = |a: usize, b: usize| {
            f64::from_bits(misfit) * (b - a - 1) as f64 / (to - from - 1) as f64
        };
        intervals.extend(
            [(from, middle), (middle, to)]
                .map(|(a, b)| interval(share(a, b), a, b))
                .into_iter()
                .flatten(),
        );
        memory::push(knots, x[middle])?;
    }
    knots.sort_unstable_by(f64::total_cmp);
    Ok(())
}

/// The sum of the squares of the jumps in the third derivative, at simple knots.
struct Jumps;

impl Penalty for Jumps {
    fn factor(&self, knots: &KnotVector, _: ColumnMap) -> Result<BandedQr> {
        let (t, (a, b)) = (knots.all(), knots.domain());
        let mut factor = BandedQr::new(knots.dimension(), CUBIC + 1, 1)?;
        for (first, &knot) in knots.interior().iter().enumerate() {
            // A B-spline is a divided difference of truncated powers, of which one starts here.
            for (entry, own) in
                factor.row_mut(first)[..=CUBIC].iter_mut().zip(t[first..].windows(CUBIC + 1))
            {
                let gaps = own.iter().filter(|&&t| t != knot).map(|t| (knot - t) / (b - a));
                *entry = (own[CUBIC] - own[0]) / (b - a) / gaps.product::<f64>();
            }
            finite_result("the jumps", factor.row(first))?;
        }
        Ok(factor)
    }

    fn derivative(&self) -> usize {
        CUBIC
    }

    fn ties_together(&self, _: &KnotVector) -> bool {
        true
    }
}
