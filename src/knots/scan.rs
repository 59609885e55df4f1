//! What new knots would gain, at many places and for each multiplicity at once.
//!
//! All the data outside an interval act on its polynomial through two carries. New knots at τ
//! let the polynomial on one side differ by (x − τ)ᵏ⁻¹, (x − τ)ᵏ⁻², and so on. With those as the
//! last columns of one small dense problem, its rotated right side holds the gain from each.

use std::ops::Range;

use super::random::Random;
use super::window::{Solver, Trial};
use crate::data::{Rows, Summary};
use crate::error::Result;
use crate::linalg::TallQr;
use crate::memory;
use crate::spline::MAX_ORDER;

/// The highest multiplicity that is scanned. A cubic can then jump.
pub(super) const MOST_AT_ONCE: usize = 4;

/// The places in a window, and the least number in one interval.
const PLACES: usize = 48;
const LEAST_PLACES: usize = 4;

/// A column that is this near to a combination of the others is left undetermined by the data.
const DEPENDENT: f64 = 1e-7;

/// A place, and the gain in rss from 1, 2, … new knots there.
#[derive(Clone, Copy)]
pub(super) struct Prospect {
    pub x: f64,
    pub gains: [f64; MOST_AT_ONCE],
}

/// Storage for the dense problem.
struct Dense {
    stack: TallQr,
    rows: Rows<Vec<f64>>,
    triangle: Vec<f64>,
    powers: [[f64; MOST_AT_ONCE]; MAX_ORDER],
}

impl Solver<'_> {
    /// The prospects at ascending places, evenly spread in rank within each interval.
    pub fn scan(&mut self, trial: &Trial, random: &mut Random) -> Result<Vec<Prospect>> {
        let (k, terrain) = (self.window.order(), self.window.terrain);
        let summaries = memory::collect(self.window.summaries(trial))?;
        let [left, right] = [false, true].map(|mirrored| self.carries(trial, &summaries, mirrored));
        let (left, right, length) = (left?, right?, (k - 1) * (k + 1));
        let columns = k + k.min(MOST_AT_ONCE);
        let triangle = memory::zeros(columns * (columns + 1))?;
        let mut dense = Dense {
            stack: TallQr::default(),
            rows: Rows::buffer(k)?,
            triangle,
            powers: Default::default(),
        };

        let mut prospects = Vec::new();
        let most = (PLACES / (trial.free.len() + 1)).max(LEAST_PLACES);
        for i in trial.free.start - k..=trial.free.end - k {
            let t = &trial.t[i..i + 2 * k];
            let carries = [&left[i * length..], &right[(summaries.len() - 1 - i) * length..]];
            let (from, to) = (terrain.rank(t[k - 1]), terrain.rank(t[k]));
            let (count, shift) =
                (most.min((to - from).ceil() as usize), 0.25 + 0.5 * random.share());
            for j in 0..count {
                let x = terrain.at(from + (to - from) * (j as f64 + shift) / count as f64);
                if self.window.rules.admit((t[k - 1], t[k]), &[x]) && !self.is_spent() {
                    let halves = self.halves(trial.atoms(i + k - trial.free.start), x)?;
                    let carries = carries.map(|rows| &rows[..length]);
                    let gains = unrolled!(k, k => dense.gains(&t[..2 * k], x, carries, &halves))?;
                    memory::push(&mut prospects, Prospect { x, gains })?;
                    self.trials += 1;
                }
            }
        }
        Ok(prospects)
    }

    /// The summaries of some atoms on both sides of x.
    pub fn halves(&mut self, atoms: Range<usize>, x: f64) -> Result<[Summary; 2]> {
        let data = self.window.terrain.data;
        let cut = data.cut(x)?.clamp(atoms.start, atoms.end);
        let left = data.summarize(atoms.start..cut, &mut self.summarizer)?;
        Ok([left, data.summarize(cut..atoms.end, &mut self.summarizer)?])
    }

    /// For each interval from the left, the k − 1 rows on its B-splines that stand for all the
    /// data before it; or all that from the right.
    fn carries(
        &mut self,
        trial: &Trial,
        summaries: &[&Summary],
        mirrored: bool,
    ) -> Result<Vec<f64>> {
        let k = self.window.order();
        let mirror = |rows: &mut [f64]| {
            rows.chunks_exact_mut(k + 1).filter(|_| mirrored).for_each(|row| row[..k].reverse());
        };
        let mut carry = memory::copy(&self.window.carries()[usize::from(mirrored)])?;
        let mut all = memory::with_capacity(summaries.len() * carry.len())?;
        let mut buffer = Rows::buffer(k)?;
        mirror(&mut carry);
        for step in 0..summaries.len() {
            all.extend_from_slice(&carry);
            let i = if mirrored { summaries.len() - 1 - step } else { step };
            let mut rows = summaries[i].design_rows(&trial.t[i..i + 2 * k], &mut buffer);
            let rows = rows.entries_mut();
            mirror(rows);
            self.factor.reset(k)?;
            self.factor.add_rows(0, &carry);
            self.factor.add_rows(0, rows);
            for (j, row) in carry.chunks_exact_mut(k + 1).enumerate() {
                row.copy_from_slice(self.factor.row(j + 1));
                row[..k].rotate_right(j);
            }
        }
        mirror(&mut all);
        Ok(all)
    }
}

impl Dense {
    /// The gains at x, in the interval with the knots `t`, from what lies on each side.
    #[inline(always)]
    fn gains(
        &mut self,
        t: &[f64],
        x: f64,
        carries: [&[f64]; 2],
        halves: &[Summary; 2],
    ) -> Result<[f64; MOST_AT_ONCE]> {
        let k = t.len() / 2;
        let (extra, powers) = (k.min(MOST_AT_ONCE), &mut self.powers[..k]);
        expand_powers(t, x, powers);
        let width = k + extra + 1;
        // On the longer side the powers would be too much like a polynomial of the whole.
        let shorter = usize::from(t[k] - x < x - t[k - 1]);
        let mut squares = [0.0; MOST_AT_ONCE];
        let full = &mut [0.0; MAX_ORDER + MOST_AT_ONCE + 1][..width];
        self.stack.reset(width, 4 * k - 2)?;
        for side in 0..2 {
            let own = halves[side].design_rows(t, &mut self.rows);
            for row in carries[side].chunks_exact(k + 1).chain(own.entries().chunks_exact(k + 1)) {
                full[..k].copy_from_slice(&row[..k]);
                full[k..].fill(0.0);
                full[width - 1] = row[k];
                for q in (0..extra).filter(|_| side == shorter) {
                    full[k + q] =
                        row[..k].iter().zip(&*powers).map(|(a, power)| a * power[q]).sum();
                    squares[q] += full[k + q].powi(2);
                }
                self.stack.push(full);
            }
        }
        self.stack.factor(&mut self.triangle);
        let (mut gains, mut gain) = ([0.0; MOST_AT_ONCE], 0.0);
        for (q, row) in self.triangle.chunks_exact(width).skip(k).enumerate() {
            if !(row[k + q] > DEPENDENT * squares[q].sqrt() && row[width - 1].is_finite()) {
                break;
            }
            gain += row[width - 1].powi(2);
            gains[q] = gain;
        }
        Ok(gains)
    }
}

/// For each B-spline of an interval, its coefficients in multiples of (· − x)ᵏ⁻¹, (· − x)ᵏ⁻², …:
/// by Marsden's identity, the elementary symmetric functions of its inner knots less x.
#[inline(always)]
fn expand_powers(t: &[f64], x: f64, powers: &mut [[f64; MOST_AT_ONCE]]) {
    let k = t.len() / 2;
    let scale = (t[2 * k - 1] - t[0]).recip();

    for (i, power) in powers.iter_mut().enumerate() {
        *power = [1.0, 0.0, 0.0, 0.0];
        for knot in &t[i + 1..i + k] {
            let distance = (knot - x) * scale;
            (1..MOST_AT_ONCE).rev().for_each(|q| power[q] = power[q] * distance + power[q - 1]);
            power[0] *= distance;
        }
    }
}
