//! Steps for knots that several right sides share, by one explicit column for each knot.
//!
//! A B-spline that has a knot once more is a multiple of φ(m + 1), but for terms that new
//! coefficients can absorb (see [`super::jacobian`]). Only its factor m·J differs between the sides.

use super::jacobian::jump;
use super::traits::MovingKnot;
use super::window::finite_solution;
use crate::error::Result;
use crate::fit::PendingChange;
use crate::linalg::BandedQr;
use crate::linalg::householder::Feeder;
use crate::memory;
use crate::spline::{MAX_ORDER, basis};

pub(crate) struct KnotColumns<'a> {
    window: &'a PendingChange,
    order: usize,
    /// For each distinct knot: the index of its first copy, that B-spline's `order` + 1 knots, and
    /// the multiple of it that holds φ(m + 1) once.
    columns: Vec<(usize, [f64; MAX_ORDER + 1], f64)>,
}

impl<'a> KnotColumns<'a> {
    pub fn new(window: &'a PendingChange, k: usize, knots: &[MovingKnot]) -> Result<Self> {
        let (mut columns, mut first) = (memory::with_capacity(knots.len())?, window.free.start);
        for knot in knots {
            let (m, mut own, mut multiple) = (knot.motion.multiplicity, [0.0; MAX_ORDER + 1], 0.0);
            if !knot.motion.fixed {
                // The k + 1 knots are those from `start` on, with one more copy among them.
                let before = (k - m).div_ceil(2);
                let start = first - before;
                (0..=k).for_each(|i| own[i] = window.t[start + i - usize::from(i > before)]);
                let others = own[..before].iter().chain(&own[before + m + 1..=k]);
                let product: f64 =
                    others.map(|other| (knot.motion.from - other) / knot.reach).product();
                multiple = product / ((own[k] - own[0]) / knot.reach);
            }
            columns.push((first, own, multiple));
            first += m;
        }
        Ok(Self { window, order: k, columns })
    }

    /// Column j at x.
    pub fn value(&self, j: usize, x: f64) -> f64 {
        let (k, (_, own, multiple)) = (self.order, &self.columns[j]);
        if *multiple == 0.0 || !(own[0]..own[k]).contains(&x) {
            return 0.0;
        }
        let piece = own[..=k].partition_point(|&knot| knot <= x) - 1;
        let around: [f64; 2 * MAX_ORDER] =
            std::array::from_fn(|i| own[(i + piece + 1).saturating_sub(k).min(k)]);
        let values = &mut [0.0; MAX_ORDER][..k];
        basis::values(&around, x, values);
        multiple * values[k - 1 - piece]
    }

    /// Finds the damped steps, and returns the predicted gain. `factor` is that of the columns, less
    /// what coefficients can absorb, with the residuals as right sides. `c` has those side by side too.
    /// `damping` is the cost of moving every knot by its reach.
    pub fn shared_steps(
        &self,
        factor: &BandedQr,
        c: &[f64],
        damping: f64,
        knots: &mut [MovingKnot],
    ) -> Result<f64> {
        let (count, sides) = (knots.len(), factor.stride() - factor.width());
        let jumps = memory::collect((0..sides).flat_map(|side| {
            let jump = move |(knot, (first, ..)): (_, &(usize, _, _))| {
                jump(self.order, &self.window.t, *first, knot, c[side..].iter().step_by(sides))
            };
            knots.iter().zip(&self.columns).map(jump)
        }))?;
        let (mut steps, mut row, mut before) =
            (Feeder::new(count, count)?, memory::zeros(count)?, 0.0);
        for j in 0..count {
            steps.push(j, (damping / count as f64).sqrt(), &[1.0], 0.0);
            for (jumps, &side) in jumps.chunks_exact(count).zip(&factor.row(j)[count..]) {
                let entries = factor.entries(j).iter().zip(&jumps[j..]).map(|(r, jump)| r * jump);
                row.iter_mut().zip(entries).for_each(|(to, entry)| *to = entry);
                steps.push(j, 1.0, &row[..count - j], side);
                before += side * side;
            }
        }
        let Some((steps, after)) = finite_solution(&steps.finish())? else { return Ok(0.0) };
        knots.iter_mut().zip(steps).for_each(|(knot, step)| knot.step = step);
        Ok(before - after)
    }
}
