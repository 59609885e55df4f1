//! A piecewise polynomial that stands in for the caller's function, so that trying knots costs no
//! calls of it.
//!
//! Each **panel** interpolates at Chebyshev points, and those whose highest terms are not
//! negligible are halved. That closes in on kinks, jumps and singular ends.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;

use crate::error::{Num, Result};
use crate::fit::sample;
use crate::linalg::{absolute_sum, largest};
use crate::memory;

/// Degree 16 resolves a smooth function to rounding with few points to a swing.
const NODES: usize = 17;

/// At first the nodes are then less than a thousandth of the domain apart.
const FIRST_PANELS: usize = 128;

/// A noisy function would multiply the panels for ever.
const MOST_PANELS: usize = 1 << 14;

/// Each first cut is shifted by this irrational share of a panel, so that no node is a round
/// number, at which a formula such as sin(x)/x may fail.
const SHIFT: f64 = 0.5 * std::f64::consts::FRAC_1_PI;

/// The outermost nodes keep this share of their panels from the ends of the domain.
const END_GAP: f64 = 1e-6;

/// What a singularity can hide between the nodes, or beyond them, as a multiple of the estimate.
const HIDDEN: f64 = 16.0;

/// A panel is noisy once so many halvings in a row have left both halves about as bad. One can do
/// that to a singularity as well.
const VAIN_HALVINGS: usize = 2;

/// Beside a kink the terms fall only as 1/n², and those left out sum to about so many of the last.
const TAIL: f64 = 8.0;

/// An estimate below this share of the values is their rounding error.
const ROUNDING: f64 = 4.0 * TAIL * f64::EPSILON;

/// The share of the spline's error that is left to the panels: under 1% more knots. Where halving
/// is in vain, they may take the second share.
const SHARES: (f64, f64) = (1.0 / 64.0, 0.5);

/// A round halves the panels whose errors are at least this share of the worst.
const SHARE_OF_WORST: f64 = 1.0 / 16.0;

/// In a panel of fewer ulps, or narrower than the second number, nodes would run together.
const NARROWEST: (f64, f64) = (1024.0, 1e-280);

/// So narrow a panel holds a jump if all but this share of its variation lies around one node,
/// and otherwise a pole if it varies by this share of the whole function's first range.
const ABRUPT: f64 = 0.01;

#[derive(Clone, Copy)]
struct Panel {
    ends: (f64, f64),
    x: [f64; NODES],
    y: [f64; NODES],
    /// Those of the barycentric formula, or zeros if it is the constant `y[0]`.
    weights: [f64; NODES],
    error: f64,
    /// See [`VAIN_HALVINGS`].
    vain: usize,
}

impl Panel {
    fn constant(ends: (f64, f64), value: f64, error: f64) -> Self {
        let (x, y) = ([ends.0; NODES], [value; NODES]);
        Self { ends, x, y, weights: [0.0; NODES], error, vain: 0 }
    }

    /// The weights are those of the nodes as they were rounded, so they annihilate lower degrees.
    fn new(ends: (f64, f64), x: [f64; NODES], y: [f64; NODES]) -> Self {
        let u = x.map(|x| 2.0 * ((x - ends.0) / (ends.1 - ends.0)) - 1.0);
        let others = |i: usize| (0..NODES).filter(move |&j| j != i).map(move |j| u[i] - u[j]);
        let weights: [f64; NODES] = from_fn(|i| others(i).product::<f64>().recip());
        let weights = weights.map(|weight| weight / absolute_sum(&weights));
        let term = |power| (0..NODES).map(|i| weights[i] * u[i].powi(power) * (y[i] - y[0])).sum();
        let error = 2.0 * TAIL * largest(&[0, 1, 2].map(term));
        Self { ends, x, y, weights, error, vain: 0 }
    }

    /// The same, where a singularity may be near.
    fn distrusted(self) -> Self {
        let is_exact = self.error <= ROUNDING * largest(&self.y);
        Self { error: if is_exact { self.error } else { HIDDEN * self.error }, ..self }
    }

    fn value(&self, x: f64) -> f64 {
        let (mut sum, mut total) = (0.0, 0.0);
        for ((node, y), weight) in self.x.iter().zip(&self.y).zip(&self.weights) {
            let share = weight * ((self.ends.1 - self.ends.0) / (x - node));
            if share.is_nan() || share.abs() > f64::EPSILON.powi(-2) {
                return *y;
            }
            (sum, total) = (sum + share * (y - self.y[0]), total + share);
        }
        if total == 0.0 { self.y[0] } else { self.y[0] + sum / total }
    }

    /// Whether halving is of use to a spline with this error.
    fn is_open(&self, error: f64) -> bool {
        let allowed = error * if self.vain >= VAIN_HALVINGS { SHARES.1 } else { SHARES.0 };
        self.error > allowed.max(ROUNDING * largest(&self.y)) && !is_narrow(self.ends)
    }
}

fn is_narrow((left, right): (f64, f64)) -> bool {
    right - left < NARROWEST.1.max(NARROWEST.0 * f64::EPSILON * left.abs().max(right.abs()))
}

/// Writes the caller's function at each of some x.
type Function<'f> = &'f mut dyn FnMut(&[f64], &mut [f64]) -> Result<()>;

/// The function, and what is known of it.
pub struct Interpolant<'f> {
    function: Function<'f>,
    pub domain: (f64, f64),
    /// Ascending.
    panels: Vec<Panel>,
    /// The greatest of the first samples, less the least.
    pub range: f64,
    /// The first x after each jump, and its height.
    pub jumps: Vec<(f64, f64)>,
}

impl<'f> Interpolant<'f> {
    pub fn new(function: Function<'f>, (a, b): (f64, f64)) -> Result<Self> {
        let cut = |i: usize| match i {
            0 => a,
            FIRST_PANELS => b,
            _ => a + (b - a) * ((i as f64 + SHIFT) / FIRST_PANELS as f64),
        };
        let ends = memory::collect((0..FIRST_PANELS).map(|i| (cut(i), cut(i + 1))))?;
        ensure!(
            !ends.iter().any(|&ends| is_narrow(ends)),
            InvalidArgument,
            "the domain [{}, {}] holds too few doubles to sample the function; shift or rescale x",
            Num(a),
            Num(b)
        );
        let mut new = Self { function, domain: (a, b), panels: vec![], range: 0.0, jumps: vec![] };
        new.panels = new.sampled(&ends)?;
        new.panels.iter_mut().for_each(|panel| *panel = panel.distrusted());
        let values = || new.panels.iter().flat_map(|panel| panel.y);
        new.range = values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min);
        ensure!(new.range.is_finite(), Numerical, "the function's range overflows a double");
        Ok(new)
    }

    fn sampled(&mut self, ends: &[(f64, f64)]) -> Result<Vec<Panel>> {
        let (a, b) = self.domain;
        let x = memory::collect(ends.iter().map(|&(left, right)| {
            let mut x: [f64; NODES] = from_fn(|i| chebyshev_point((left, right), i, NODES - 1));
            let gap = END_GAP * (right - left);
            x[0] = if left == a { (a + gap).max(a.next_up()) } else { left };
            x[NODES - 1] = if right == b { (b - gap).min(b.next_down()) } else { right };
            x
        }))?;
        let mut y = memory::filled([f64::NAN; NODES], x.len())?;
        sample(&mut self.function, x.as_flattened(), y.as_flattened_mut())?;
        let panels = ends.iter().zip(x).zip(y);
        memory::collect(panels.map(|((&ends, x), y)| Panel::new(ends, x, y)))
    }

    /// Samples until the panels will do for a spline with this error, or can get no better. If the
    /// error is `required`, it is a failure that they will not do.
    pub fn refine(&mut self, error: f64, required: bool) -> Result<()> {
        loop {
            if required {
                self.check_size(error)?;
            }
            let open = self.panels.iter().filter(|panel| panel.is_open(error));
            let worst = open.fold(0.0, |worst: f64, panel| worst.max(panel.error));
            if worst == 0.0 || self.panels.len() > MOST_PANELS {
                break;
            }
            self.halve(|panel| panel.is_open(error) && panel.error >= SHARE_OF_WORST * worst)?;
        }
        let worst = self.panels.iter().max_by(|a, b| a.error.total_cmp(&b.error));
        if let Some(panel) = worst.filter(|panel| required && panel.error > SHARES.1 * error) {
            bail!(
                TargetNotMet,
                "the error of {} cannot be met near x = {}, where the function is too rough, noisy \
                 or steep; raise `target`, or leave that place out",
                Num(error),
                self.place(panel.ends.0)
            );
        }
        Ok(())
    }

    fn check_size(&self, error: f64) -> Result<()> {
        let samples = self.panels.iter().flat_map(|panel| panel.x.into_iter().zip(panel.y));
        let (x, y) = samples.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap_or_default();
        ensure!(
            ROUNDING * y.abs() <= SHARES.1 * error,
            TargetNotMet,
            "the error of {} cannot be met near x = {}, where the function reaches {y:.3e} and its \
             rounding errors are too large; raise `target`, or leave out any pole",
            Num(error),
            self.place(x)
        );
        Ok(())
    }

    /// An x for a message, to a ten-millionth of the domain.
    pub fn place(&self, x: f64) -> Num {
        let digits = 7.0 - (self.domain.1 - self.domain.0).log10().floor();
        let rounded = format!("{x:.*}", digits.max(0.0) as usize).parse().unwrap_or(x);
        Num(rounded + 0.0)
    }

    fn halve(&mut self, is_chosen: impl Fn(&Panel) -> bool) -> Result<()> {
        let chosen = self.panels.iter().filter(|panel| is_chosen(panel));
        let ends = memory::collect(chosen.flat_map(|&Panel { ends: (left, right), .. }| {
            [(left, left.midpoint(right)), (left.midpoint(right), right)]
        }))?;
        let halves = self.sampled(&ends)?;
        let (mut pairs, old) = (halves.chunks_exact(2), std::mem::take(&mut self.panels));
        memory::reserve(&mut self.panels, old.len() + halves.len())?;
        for parent in old {
            let Some(pair) = is_chosen(&parent).then(|| pairs.next()).flatten() else {
                memory::push(&mut self.panels, parent)?;
                continue;
            };
            let (least, most) =
                (pair[0].error.min(pair[1].error), pair[0].error.max(pair[1].error));
            let is_vain = least > most / TAIL && least > parent.error / (TAIL * HIDDEN);
            let vain = if is_vain { parent.vain + 1 } else { 0 };
            for &half in pair {
                if is_narrow(half.ends) {
                    self.add_narrow(half)?;
                } else {
                    let half = if vain < VAIN_HALVINGS { half.distrusted() } else { half };
                    memory::push(&mut self.panels, Panel { vain, ..half })?;
                }
            }
        }
        self.join_jumps();
        Ok(())
    }

    /// Leaves out a value between two jumps, such as sign(0), since no piece could hold it.
    fn join_jumps(&mut self) {
        self.jumps.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        self.jumps.dedup_by(|&mut (next, second), (x, height)| {
            let is_adjacent = next == x.next_up();
            if is_adjacent {
                self.panels.retain(|panel| panel.ends.0 < *x || next < panel.ends.1);
                *height += second;
            }
            is_adjacent
        });
    }

    /// Takes in a panel that cannot be halved again: as two constants, if it holds a jump.
    fn add_narrow(&mut self, panel: Panel) -> Result<()> {
        let Panel { ends, x, y, .. } = panel;
        // A node may fall on the jump itself, and have a value of its own there.
        let steps: [f64; NODES - 2] = from_fn(|i| (y[i + 2] - y[i]).abs());
        let variation: f64 = y.array_windows().map(|[a, b]| (b - a).abs()).sum();
        let height = largest(&steps);
        let is_inner = self.domain.0 < ends.0 && ends.1 < self.domain.1;
        if !(is_inner && variation - height < ABRUPT * height) {
            ensure!(
                variation <= ABRUPT * self.range || panel.error <= SHARES.0 * variation,
                TargetNotMet,
                "no spline can follow the function near x = {}, where it is unbounded or too \
                 steep; leave that place out",
                self.place(ends.0)
            );
            return memory::push(&mut self.panels, panel);
        }
        let i = steps.iter().position(|&step| step == height).unwrap_or_default();
        let (mut before, mut after, mut value) = (x[i], x[i + 2], [0.0]);
        while let middle = before.midpoint(after)
            && before < middle
            && middle < after
        {
            sample(&mut self.function, &[middle], &mut value)?;
            *if (value[0] - y[i]).abs() < 0.5 * height { &mut before } else { &mut after } = middle;
        }
        memory::push(&mut self.jumps, (after, height))?;
        let sides = [((ends.0, after), y[i]), ((after, ends.1), y[i + 2])];
        sides.into_iter().try_for_each(|(ends, y)| {
            memory::push(&mut self.panels, Panel::constant(ends, y, (variation - height).abs()))
        })
    }

    /// Places that crowd where the function is hard to follow: a few in each panel if `finely`,
    /// and otherwise where each starts. Both sides of every jump are among them.
    pub fn places(&self, finely: bool) -> impl Iterator<Item = f64> {
        let count = if finely { NODES - 1 } else { 1 };
        let nodes = self.panels.iter().flat_map(move |panel| &panel.x[..count]).copied();
        nodes.chain(self.jumps.iter().map(|jump| jump.0.next_down()))
    }

    /// At each of some ascending x, the value and by how much that may be wrong.
    pub fn values(&self, x: &[f64]) -> impl Iterator<Item = (f64, f64)> {
        let mut panels = &self.panels[..];
        x.iter().map(move |&x| {
            while panels.len() > 1 && x >= panels[0].ends.1 {
                panels = &panels[1..];
            }
            (panels[0].value(x), panels[0].error)
        })
    }
}

/// Point i of those that cut an interval into so many `parts` as a Chebyshev polynomial's peaks do.
pub fn chebyshev_point((left, right): (f64, f64), i: usize, parts: usize) -> f64 {
    (left + (right - left) * (FRAC_PI_2 * i as f64 / parts as f64).sin().powi(2)).min(right)
}
