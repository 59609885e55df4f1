//! The exact change of units under which every fit is computed.

use super::survey::Survey;
use crate::error::Result;

/// Weights up to 2 to this power below the largest can be squared with the largest at 1.
const SAFE_WEIGHT_SPREAD: i32 = 600;

/// A unit within 2 to this power of the best one is as good.
const UNIT_DRIFT: i32 = 8;

/// How the scaled problem, whose y and weights are of size 1, relates to the caller's.
/// The units are powers of two, so scaling loses nothing and no square overflows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    /// A constant taken out of y, and so out of the spline, when that is exact.
    pub offset: f64,
    /// The unit of y − offset.
    pub y_unit: f64,
    /// The unit of √w.
    pub root_weight_unit: f64,
    /// The unit of the trend.
    pub trend_unit: f64,
}

impl Scale {
    /// The caller's own units.
    pub const IDENTITY: Self =
        Self { offset: 0.0, y_unit: 1.0, root_weight_unit: 1.0, trend_unit: 1.0 };

    /// The scale for surveyed values, and the largest size of their trend if they have one.
    pub fn new(survey: &Survey, trend_size: Option<f64>) -> Self {
        let (least, most) = survey.y_range;
        let (near, far) = if least > 0.0 { (least, most) } else { (most, least) };
        // Numbers within a factor of two subtract exactly (Sterbenz).
        let has_offset = trend_size.is_none() && (1.0..=2.0).contains(&(far / near));
        let offset = if has_offset { near } else { 0.0 };
        let (lightest, heaviest) = (exponent(survey.w_range.0), exponent(survey.w_range.1));
        let excess = (heaviest - lightest - SAFE_WEIGHT_SPREAD).max(0);
        Self {
            offset,
            y_unit: unit_for((least - offset).abs().max((most - offset).abs())),
            root_weight_unit: power_of_two((heaviest - excess / 2).div_euclid(2)),
            trend_unit: trend_size.map_or(1.0, unit_for),
        }
    }

    /// Whether the units are powers of two, as `new` makes them.
    pub fn is_valid(&self) -> bool {
        [self.y_unit, self.root_weight_unit.powi(2)]
            .iter()
            .all(|&unit| unit == power_of_two(exponent(unit)))
    }

    /// Whether this scale will do for surveyed values as well as their own would. A stream keeps
    /// its scale for as long as that is so.
    pub fn suits(&self, survey: &Survey) -> bool {
        let own = Self::new(survey, None);
        let near = |a: f64, b: f64| (exponent(a) - exponent(b)).abs() <= UNIT_DRIFT;
        let exact = |y: f64| (0.5..=2.0).contains(&(y / self.offset));
        let offset_suits = match self.offset {
            0.0 => own.offset == 0.0,
            _ => exact(survey.y_range.0) && exact(survey.y_range.1),
        };
        survey.count == 0
            || offset_suits
                && near(self.y_unit, own.y_unit)
                && near(self.root_weight_unit, own.root_weight_unit)
    }

    /// The unit of the spline's coefficients and values.
    pub fn spline_unit(&self) -> f64 {
        self.y_unit / self.trend_unit
    }

    /// The unit of √rss.
    pub fn misfit_unit(&self) -> f64 {
        self.y_unit * self.root_weight_unit
    }

    /// A value of the caller's spline in scaled units. Derivatives only need `spline_unit`.
    pub fn scale_value(&self, value: f64) -> f64 {
        (value - self.offset) / self.spline_unit()
    }

    /// Turns scaled coefficients into the caller's.
    pub fn restore_coefficients(&self, coefficients: &mut [f64]) {
        let unit = self.spline_unit();
        coefficients.iter_mut().for_each(|c| *c = *c * unit + self.offset);
    }

    /// Turns a scaled sum of squares into the caller's.
    pub fn restore_rss(&self, scaled: f64) -> Result<f64> {
        let unit = self.misfit_unit();
        let rss = if scaled == 0.0 { 0.0 } else { scaled * unit * unit };
        ensure!(rss.is_finite(), Numerical, "the rss would overflow a double; rescale y or w");
        Ok(rss)
    }
}

/// ⌊log₂ x⌋, within the range in which both 2ᵉ and 2⁻ᵉ are normal numbers.
fn exponent(x: f64) -> i32 {
    (((x.to_bits() >> 52) & 0x7ff) as i32 - 1023).clamp(-1022, 1022)
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

fn unit_for(size: f64) -> f64 {
    if size == 0.0 { 1.0 } else { power_of_two(exponent(size)) }
}
