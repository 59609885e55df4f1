//! What new knots would gain, at many places and for each multiplicity at once.
//!
//! All the data outside an interval act on its polynomial through its boundary rows.
//! New knots at τ let the polynomial on one side differ by (x − τ)ᵏ⁻¹, (x − τ)ᵏ⁻², and so on. With
//! those as the last columns of one small dense problem, its rotated right side holds each gain.

use super::traits::{Gains, MOST_AT_ONCE};
use crate::data::{Dataset, Rows, SIDES, Summary};
use crate::error::Result;
use crate::fit::{Boundaries, FreeRange, PendingChange, WindowQr};
use crate::linalg::TallQr;
use crate::memory;
use crate::spline::{MAX_ORDER, Side};

/// A column that is this near to a combination of the others is left undetermined by the data.
const DEPENDENT: f64 = 1e-7;

/// Storage for the dense problem.
struct Dense {
    stack: TallQr,
    rows: Rows<Vec<f64>>,
    triangle: Vec<f64>,
    powers: [[f64; MOST_AT_ONCE]; MAX_ORDER],
}

/// The gains at ascending places among the free knots of a window, whose intervals have these
/// summaries.
pub(crate) fn insertion_gains(
    data: &Dataset,
    range: &FreeRange,
    window: &PendingChange,
    summaries: &[&Summary],
    places: &[f64],
    work: &mut WindowQr,
) -> Result<Vec<Gains>> {
    let (k, last) = (data.order(), summaries.len() - 1);
    let (around, lead) = (|i: usize| &window.t[i..i + 2 * k], window.free.start - k);
    let mut left = Boundaries::new(Side::Left, memory::copy(&range.boundaries[0])?)?;
    let mut right = Boundaries::new(Side::Right, memory::copy(&range.boundaries[1])?)?;
    (0..lead + window.free.len()).try_for_each(|i| left.pass(around(i), summaries[i], work))?;
    (lead + 1..=last).rev().try_for_each(|i| right.pass(around(i), summaries[i], work))?;

    let columns = k + k.min(MOST_AT_ONCE);
    let triangle = memory::zeros(columns * (columns + SIDES))?;
    let (stack, powers) = Default::default();
    let mut dense = Dense { stack, rows: Rows::buffer(k)?, triangle, powers };
    memory::try_collect(places.iter().map(|&x| {
        let j = window.knots().partition_point(|&knot| knot < x);
        let (i, start, end) = (lead + j, window.partition.cuts[j], window.partition.cuts[j + 1]);
        let cut = data.cut(x)?.clamp(start, end);
        let halves = [
            data.summarize(start..cut, &mut work.summarizer)?,
            data.summarize(cut..end, &mut work.summarizer)?,
        ];
        let boundaries = [left.after(i).0, right.after(last - i).0];
        unrolled!(k, k => dense.gains(&around(i)[..2 * k], x, boundaries, &halves))
    }))
}

impl Dense {
    /// The gains at x, in the interval with the knots `t`, from what lies on each side.
    #[inline(always)]
    fn gains(
        &mut self,
        t: &[f64],
        x: f64,
        boundaries: [&[f64]; 2],
        halves: &[Summary; 2],
    ) -> Result<Gains> {
        let k = t.len() / 2;
        let (extra, powers) = (k.min(MOST_AT_ONCE), &mut self.powers[..k]);
        expand_powers(t, x, powers);
        let width = k + extra + SIDES;
        // On the longer side the powers would be too much like a polynomial of the whole.
        let shorter = usize::from(t[k] - x < x - t[k - 1]);
        let mut squares = [0.0; MOST_AT_ONCE];
        let full = &mut [0.0; MAX_ORDER + MOST_AT_ONCE + 1][..width];
        self.stack.reset(width, 4 * k - 2)?;
        for side in 0..2 {
            let own = halves[side].design_rows(t, &mut self.rows);
            for (row, sides) in Rows::new(k, boundaries[side]).iter().chain(own.iter()) {
                full[..k].copy_from_slice(&row[..k]);
                full[k..].fill(0.0);
                full[width - 1] = sides[0];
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
