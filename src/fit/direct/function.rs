//! Least-squares approximation of a function (Cox 1975, §7.11).
//!
//! A quadrature rule turns the integral of the squared error into a weighted sum, which is an
//! ordinary fit. Each piece starts as one Gauss–Legendre panel, and panels on which the
//! function is not yet a polynomial are halved.

use std::f64::consts::FRAC_PI_2;

use super::lsq::lsq;
use crate::error::{Num, Result};
use crate::linalg::largest;
use crate::linalg::quadrature::gauss_legendre;
use crate::memory;
use crate::options::{Norm, Options, Setting, Smoothing};
use crate::spline::{KnotVector, Spline};

/// The nodes of a panel beyond the order, which alone would suit a spline of that order.
const EXTRA_NODES: usize = 12;

/// In the L1 and L∞ norms the zeros and the peaks of the error count, and the nodes must come
/// close to each. The error resembles a Chebyshev polynomial of the order's degree, so a piece
/// starts as so many panels for each of its swings, spaced as they are.
const PANELS_PER_SWING: usize = 8;

/// The error, in proportion to the function's size, below which a panel is left alone.
const TOLERANCE: f64 = 1e-13;

/// An error that is still above this when the halving ends is a failure, not noise.
const WORST_ERROR: f64 = 1e-3;

/// A round halves the panels whose errors are at least this share of the worst.
const SHARE_OF_WORST: f64 = 1.0 / 16.0;

/// Enough rounds to close in on a singularity such as 1/√x.
const MOST_ROUNDS: usize = 128;

/// Limits on the panels, which a noisy function would multiply for ever.
const SPARE_PANELS: usize = 1 << 14;
const PANELS_PER_PIECE: usize = 8;

/// In a panel fewer than this many ulps wide, a node could round to an end.
const NARROWEST: f64 = 8192.0;

/// The spline on the interior `knots` that minimises the mean of (f − s)² over `domain`, or in
/// another norm the mean or the largest of |f − s|.
///
/// `function(x, values)` writes f at each of some x inside the domain, never at its ends. It may
/// have kinks, jumps and integrable singularities.
pub fn lsq_function(
    function: impl FnMut(&[f64], &mut [f64]) -> Result<()>,
    domain: (f64, f64),
    knots: &[f64],
    options: &Options,
) -> Result<Spline> {
    let settings = [&[Setting::Order], Setting::OF_MODELS];
    options.allow_only("the fit of a function", &settings)?;
    ensure!(
        options.smoothing.rule != Smoothing::CrossValidation,
        Unsupported,
        "a function has no noise to cross-validate; set `smoothing = amount`"
    );
    let mut options = options.clone();
    options.set_domain(domain.0, domain.1)?;
    let parts = if options.norm == Norm::L2 { 1 } else { PANELS_PER_SWING * options.order };
    let mut samples =
        Samples::of(function, &KnotVector::clamped(options.order, domain, knots)?, parts)?;
    if options.norm == Norm::LInf {
        // The largest error is no integral: every node counts alike.
        samples.w.fill(1.0);
    }
    lsq(&samples.x, &samples.y, Some(&samples.w), knots, &options)
}

#[derive(Clone, Copy)]
struct GaussPanel {
    ends: (f64, f64),
    /// Its share of its piece.
    share: f64,
    /// The size of the function's last two Legendre terms on it, times that share.
    error: f64,
}

/// The nodes of every panel so far, in their order. Those of a halved panel have weight 0.
#[derive(Default)]
struct Samples {
    rule: Vec<(f64, f64)>,
    width: f64,
    panels: Vec<GaussPanel>,
    x: Vec<f64>,
    y: Vec<f64>,
    w: Vec<f64>,
}

impl Samples {
    /// The samples when each piece starts as so many `parts`.
    fn of(
        mut f: impl FnMut(&[f64], &mut [f64]) -> Result<()>,
        knots: &KnotVector,
        parts: usize,
    ) -> Result<Self> {
        let (rule, (a, b)) = (gauss_legendre(knots.order() + EXTRA_NODES), knots.domain());
        let mut samples = Self { rule, width: b - a, ..Self::default() };
        knots.pieces().try_for_each(|i| samples.add_piece(knots.ends(i), parts))?;
        samples.evaluate(&mut f)?;
        let size = largest(&samples.y);
        let most_panels = SPARE_PANELS + PANELS_PER_PIECE * samples.panels.len();
        for _ in 0..MOST_ROUNDS {
            let open = samples.panels.iter().filter(|panel| is_wide(panel.ends));
            let worst = open.fold(0.0, |worst: f64, panel| worst.max(panel.error));
            if worst <= TOLERANCE * size || samples.panels.len() > most_panels {
                break;
            }
            samples.halve_above(f64::max(SHARE_OF_WORST * worst, TOLERANCE * size))?;
            samples.evaluate(&mut f)?;
        }
        if let Some(panel) = samples.panels.iter().find(|panel| panel.error > WORST_ERROR * size) {
            bail!(
                Numerical,
                "the function is too rough or too large to integrate near x = {}; fit samples of \
                 it instead",
                Num(panel.ends.0)
            );
        }
        Ok(samples)
    }

    fn add_piece(&mut self, (left, right): (f64, f64), parts: usize) -> Result<()> {
        let mut start = left;
        for part in 1..parts {
            let end =
                left + (right - left) * (FRAC_PI_2 * part as f64 / parts as f64).sin().powi(2);
            if is_wide((start, end)) && is_wide((end, right)) {
                self.add_panel((start, end), (end - start) / (right - left))?;
                start = end;
            }
        }
        self.add_panel((start, right), (right - start) / (right - left))
    }

    fn add_panel(&mut self, (left, right): (f64, f64), share: f64) -> Result<()> {
        for &(node, weight) in &self.rule {
            memory::push(&mut self.x, left + node * (right - left))?;
            memory::push(&mut self.w, weight * ((right - left) / self.width))?;
        }
        memory::push(&mut self.panels, GaussPanel { ends: (left, right), share, error: 0.0 })
    }

    fn halve_above(&mut self, error: f64) -> Result<()> {
        for i in 0..self.panels.len() {
            let panel = self.panels[i];
            if panel.error >= error && is_wide(panel.ends) {
                self.panels[i].error = 0.0;
                self.w[i * self.rule.len()..][..self.rule.len()].fill(0.0);
                let middle = panel.ends.0.midpoint(panel.ends.1);
                self.add_panel((panel.ends.0, middle), 0.5 * panel.share)?;
                self.add_panel((middle, panel.ends.1), 0.5 * panel.share)?;
            }
        }
        Ok(())
    }

    /// Samples the function on the new panels, and estimates their errors.
    fn evaluate(&mut self, f: &mut impl FnMut(&[f64], &mut [f64]) -> Result<()>) -> Result<()> {
        let (done, nodes) = (self.y.len(), self.rule.len());
        memory::reserve(&mut self.y, self.x.len() - done)?;
        self.y.resize(self.x.len(), f64::NAN);
        let (x, y) = (&self.x[done..], &mut self.y[done..]);
        sample(f, x, y)?;
        for (panel, y) in self.panels[done / nodes..].iter_mut().zip(y.chunks_exact(nodes)) {
            // The barycentric weights of the nodes annihilate every lower degree.
            let (mut last, mut next_to_last, mut sign) = (0.0, 0.0, 1.0);
            for (&(u, weight), y) in self.rule.iter().zip(y) {
                let term = sign * (u * (1.0 - u) * weight).sqrt() * y;
                (last, next_to_last, sign) =
                    (last + term, next_to_last + term * (2.0 * u - 1.0), -sign);
            }
            panel.error = f64::max(f64::abs(last), f64::abs(next_to_last)) * panel.share;
        }
        Ok(())
    }
}

/// Calls the caller's function, whose values must be finite.
pub(crate) fn sample(
    f: &mut impl FnMut(&[f64], &mut [f64]) -> Result<()>,
    x: &[f64],
    y: &mut [f64],
) -> Result<()> {
    f(x, y)?;
    if let Some(i) = y.iter().position(|y| !y.is_finite()) {
        bail!(InvalidData, "the function is {} at x = {}; it must be finite", y[i], Num(x[i]));
    }
    Ok(())
}

/// Whether a panel is wide enough to be cut.
fn is_wide((left, right): (f64, f64)) -> bool {
    let ulp = f64::EPSILON * left.abs().max(right.abs()).max(f64::MIN_POSITIVE);
    right - left > NARROWEST * ulp
}
