//! Correlated noise, told from the curve by its spectrum.
//!
//! The components of a patch along its orthonormal polynomials are a spectrum, in which the degree
//! stands for the frequency. A curve fills the first few, and independent noise is level in the
//! rest. Correlated noise slopes all the way. Whittle's likelihood decides between the two.

use std::f64::consts::SQRT_2;

use super::noise::{mean, normal_bound};
use super::series::{PATCH, Sample, polynomial_fit};
use crate::error::Result;
use crate::linalg::{add_multiple, clipped_deviation, dot, largest};
use crate::memory;

/// The curve has at least this many components, those of a cubic, and at most this many.
const OF_THE_CURVE: (usize, usize) = (4, 18);

/// The deviance that a further component of the curve must gain: it is significant at 8%.
const PRICE: f64 = 3.0;

/// In fewer patches one feature could pass for noise, and more show nothing that matters.
const PATCHES: (usize, usize) = (3, 32);

/// A patch with this many times the power of the lower quartile holds a peak. Under independent
/// noise the power says nothing of the slope, so leaving it out adds no bias.
const PEAK: f64 = 2.5;

/// A step of this many deviations between neighbours is a jump, whose spectrum slopes too.
const JUMP: f64 = 3.5;

/// A correlation below this widens the standard errors by less than a half.
pub(super) const HARMLESS: f64 = 0.35;

/// The correlations that are tried are the multiples of one over this.
const STEPS: u8 = 20;

/// A number for each degree.
type Spectrum = [f64; PATCH];

/// The evidence that the noise at neighbouring sites is correlated.
pub(super) struct Correlation {
    pub size: f64,
    /// Whether it fits clearly better than independent noise about any curve. If not, it is still
    /// clearly better than independent noise about a slow curve.
    pub is_certain: bool,
}

/// The squared components of a patch, their terms, and the steps in what a cubic leaves of it.
struct Analysis {
    spectrum: Spectrum,
    terms: [[f64; PATCH]; PATCH],
    steps: [f64; PATCH - 1],
}

impl Analysis {
    fn new(sites: &[Sample]) -> Result<Option<Self>> {
        let (mut spectrum, mut terms) = ([0.0; PATCH], [[0.0; PATCH]; PATCH]);
        let (mut rest, mut degree) = ([0.0; PATCH], 0);
        polynomial_fit(sites, PATCH, |component, term| {
            spectrum[degree] = component * component;
            terms[degree].copy_from_slice(term);
            add_multiple(&mut rest, if degree < OF_THE_CURVE.0 { 0.0 } else { component }, term);
            degree += 1;
        })?;
        let steps = std::array::from_fn(|i| rest[i + 1] - rest[i]);
        Ok((degree == PATCH).then_some(Self { spectrum, terms, steps }))
    }

    fn power(&self) -> f64 {
        self.spectrum[OF_THE_CURVE.0..].iter().sum()
    }
}

pub(super) fn of_noise(sites: &[Sample]) -> Result<Option<Correlation>> {
    let stride = (sites.len() / PATCH).div_ceil(PATCHES.1).max(1);
    let patches = sites.chunks_exact(PATCH).step_by(stride).map(Analysis::new);
    let mut patches = memory::try_collect(patches.filter_map(Result::transpose))?;
    let step = clipped_deviation(patches.iter().flat_map(|patch| patch.steps))?;
    let mut powers = memory::collect(patches.iter().map(Analysis::power))?;
    powers.sort_unstable_by(f64::total_cmp);
    let quartile = powers.get(powers.len() / 4).copied().unwrap_or(0.0);
    patches.retain(|patch| patch.power() <= PEAK * quartile && largest(&patch.steps) < JUMP * step);
    if patches.len() < PATCHES.0 || 2 * patches.len() <= powers.len() {
        return Ok(None);
    }

    let spectrum: Spectrum = std::array::from_fn(|j| mean(patches.iter().map(|p| p.spectrum[j])));
    let (lower, upper) = spectrum[OF_THE_CURVE.0..].split_at((PATCH - OF_THE_CURVE.0) / 2);
    // Any correlation that matters makes the lower half about twice the upper.
    if lower.iter().sum::<f64>() < SQRT_2 * upper.iter().sum::<f64>() {
        return Ok(None);
    }
    // Under the correlation ρ, the variance along a term q is Σ qᵢ·qₖ·ρ^|i − k|.
    let lagged: [[f64; PATCH]; PATCH] = std::array::from_fn(|j| {
        std::array::from_fn(|lag| {
            mean(patches.iter().map(|p| dot(&p.terms[j], &p.terms[j][lag..])))
        })
    });
    let deviances = |correlation: f64| {
        let expected =
            lagged.map(|sums| 2.0 * sums.iter().rfold(0.0, |v, sum| sum + correlation * v) - 1.0);
        let (count, curves) = (patches.len() as f64, OF_THE_CURVE.0..=OF_THE_CURVE.1);
        curves
            .map(move |curve| count * deviance(&spectrum, &expected, curve) + PRICE * curve as f64)
    };
    let best = |correlation| deviances(correlation).fold(f64::MAX, f64::min);
    let trials = (1..STEPS).map(|step| f64::from(step) / f64::from(STEPS)).map(|c| (best(c), c));
    let (least, size) = trials.fold((f64::MAX, 0.0), |a, b| if b.0 < a.0 { b } else { a });
    let is_clear = deviances(0.0).next().is_some_and(|slow| slow - least > normal_bound(1).powi(2));
    let is_certain = best(0.0) - least > 2.0 * PRICE;
    Ok((is_clear && size > HARMLESS).then_some(Correlation { size, is_certain }))
}

/// −2·ln likelihood of a spectrum whose first `curve` components are free, and whose others are in
/// proportion to those expected.
fn deviance(spectrum: &Spectrum, expected: &Spectrum, curve: usize) -> f64 {
    let level = mean((curve..PATCH).map(|j| spectrum[j] / expected[j]));
    let free = spectrum[OF_THE_CURVE.0..curve].iter().map(|power| power / level);
    let shape: f64 = free.chain(expected[curve..].iter().copied()).product();
    shape.ln() + (PATCH - OF_THE_CURVE.0) as f64 * level.ln()
}
