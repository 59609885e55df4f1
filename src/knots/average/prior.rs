//! What is believed of a curve before the data are seen.
//!
//! The knots are uniform in the rank of x. The coefficients of the B-splines are a random walk, which
//! has one step for each, so that a curve may change quickly just where its knots are close. Each
//! step is a banded row, and the rows make a triangle, whose determinant is a product.
//!
//! The constants were set on the held-out points of 30 public data sets, and on test curves.

use crate::data::Rows;

/// The probability of m knots falls as (m + 1) to this power. At 0 smooth curves have 8% more
/// error, and at 3 their bands are too narrow.
const FALL_WITH_COUNT: f64 = 1.5;

/// The bend at an end is so many times smaller than a step: all but 0 in a natural walk, and
/// restrained in one of slopes.
const NATURAL_END: f64 = 100.0;
const END_OF_SLOPES: f64 = 3.0;

/// The first slope is about so many times that of a line across the range of y.
const STEEPNESS: f64 = 3.0;

/// At this power of their length, the steps of the slopes are those of a smoothing spline.
pub(super) const GREATEST_POWER: f64 = 1.5;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Walk {
    /// The coefficients take steps.
    Levels,
    /// So they do, but at each end the curve runs straight. From order 4.
    Natural,
    /// Their slopes take steps. From order 3.
    Slopes,
}

impl Walk {
    /// The two that an estimate averages. Their faults differ: the first is rough, and the second
    /// overshoots at a corner.
    pub fn pair(order: usize, periodic: bool) -> [Self; 2] {
        match (order, periodic) {
            (..=2, _) | (_, true) => [Self::Levels; 2],
            (3, _) => [Self::Levels, Self::Slopes],
            _ => [Self::Natural, Self::Slopes],
        }
    }
}

/// The odds of m + 1 knots against m, for a new knot that is uniform over the sites.
pub(super) fn odds_of_another(m: usize) -> f64 {
    (m + 1) as f64 * ((m + 1) as f64 / (m + 2) as f64).powf(FALL_WITH_COUNT)
}

#[derive(Clone, Copy)]
pub(super) struct Prior {
    walk: Walk,
    /// The deviation of the noise over that of a step. Any value up to a bound is as likely as another.
    pub root: f64,
    /// A step of the slopes grows with this power of its length in `unit`s, which is uniform from 0.
    pub power: f64,
    unit: f64,
    /// The weight of the first slope.
    slope: f64,
}

impl Prior {
    /// For a curve of this order and width with about `count` knots, and noise of this scaled deviation.
    pub fn new(walk: Walk, (order, width, count): (usize, f64, usize), deviation: f64) -> Self {
        let spans = width * (order - 1) as f64;
        Self {
            walk,
            root: 1.0,
            power: 0.0,
            unit: spans / (count + order) as f64,
            slope: deviation * spans / STEEPNESS,
        }
    }

    pub fn with(self, root: f64, power: f64) -> Self {
        Self { root, power, ..self }
    }

    /// Writes the rows of the interval with the knots `t`, and returns their number and their factor
    /// in the determinant. The flags tell whether it is the first and the last; a ring has neither.
    pub fn rows(&self, t: &[f64], [is_first, is_last]: [bool; 2], out: &mut [f64]) -> (usize, f64) {
        const STEP: [f64; 2] = [-1.0, 1.0];
        let (k, mut count, mut determinant) = (t.len() / 2, 0, 1.0);
        let mut rows = Rows::new(k, out);
        let mut rows = rows.iter_mut();
        // Entry `lead` is on the coefficient that this row is the first to involve.
        let mut put = |first: usize, entries: &[f64], lead: usize, weight: f64| {
            let Some((row, side)) = rows.next() else { return };
            row.fill(0.0);
            side[0] = 0.0;
            row[first..].iter_mut().zip(entries).for_each(|(to, entry)| *to = weight * entry);
            (count, determinant) = (count + 1, determinant * weight * entries[lead]);
        };
        // k − 1 times the distance between the Greville points of coefficients j − 1 and j.
        let gap = |j: usize| t[j + k - 1] - t[j];
        // Twice the distance of coefficient j from the chord of its neighbours.
        let bend = |j: usize| {
            let share = 2.0 * (gap(j) / (gap(j) + gap(j + 1)));
            [2.0 - share, -2.0, share]
        };
        // An interval has one step. The last has all that are left.
        let own = |first: usize, last: usize| first..=if is_last { last } else { first };
        match self.walk {
            Walk::Levels => own(1, k - 1).for_each(|j| put(j - 1, &STEP, 1, self.root)),
            Walk::Natural => {
                own(2, k - 2).for_each(|j| put(j - 1, &STEP, 1, self.root));
                if is_first {
                    put(0, &bend(1), 0, NATURAL_END * self.root);
                }
                if is_last {
                    put(k - 3, &bend(k - 2), 2, NATURAL_END * self.root);
                }
            }
            Walk::Slopes => {
                if is_first {
                    put(0, &STEP, 1, self.slope / gap(1));
                }
                for j in own(1, k - 2) {
                    let is_end = is_first && j == 1 || is_last && j == k - 2;
                    let length = gap(j).midpoint(gap(j + 1)) / self.unit;
                    let weight = self.root * length.powf(-self.power);
                    put(j - 1, &bend(j), 2, if is_end { END_OF_SLOPES * weight } else { weight });
                }
            }
        }
        (count, determinant)
    }
}
