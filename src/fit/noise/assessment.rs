//! What some residuals say of the noise.

use super::correlation::Correlation;
use super::deviations::{profile, resolution};
use crate::data::{Points, outliers};
use crate::error::Result;
use crate::linalg::{DEVIATIONS_PER_MEDIAN, hypot, median};
use crate::memory;
use crate::options::NoiseSettings;

/// Tukey's bisquare weight falls to 0 at this many deviations, which costs 5% under normal noise.
const BISQUARE: f64 = 4.685;

/// Under normal noise that fit has this many times the variance that its weights imply (Huber 1981, §7.6).
const BISQUARE_INFLATION: f64 = 1.27;

/// A criterion takes the noise at the lower half of a fit's frequencies for its measure, since a search
/// finds the strongest. With all of them, 95% bands cover 90%.
const FOR_CRITERIA: f64 = 0.5;

/// Where a curve lies so many widths from the middle of the range of y, it is wrong, and not the point.
const ASTRAY: f64 = 0.75;

#[derive(Debug)]
pub(crate) struct Assessment {
    /// For each point in the order of x, a factor on its weight.
    pub factors: Vec<f64>,
    /// For [`crate::Options`]'s field of that name.
    pub added_scatter: f64,
    /// The factors on a fit's variance for its outliers, and for its correlation.
    pub inflation: [f64; 2],
}

impl Assessment {
    /// Without any fit, and so without a word on correlation.
    pub(super) fn first(noise: NoiseSettings, points: &Points) -> Result<Self> {
        let mut first = Self::plain(points)?;
        if !(noise.outliers || noise.varying) {
            return Ok(first);
        }
        let counted = outliers::counted(points)?;
        let (lines, least) =
            (outliers::about_lines(points, &counted)?, resolution(points, &counted)?);
        let residuals = counted.iter().zip(&lines).map(|(&i, line)| line.0 * points.trend(i));
        let residuals = Residuals::new(noise, points, &counted, residuals, least)?;
        // Where a line does not follow its points, the curve bends or the noise is large.
        let of_lines = counted
            .iter()
            .zip(&lines)
            .map(|(&i, line)| line.1 * points.trend(i).abs() * root_weight(points, i));
        let deviations =
            residuals.deviations(0.0)?.into_iter().zip(of_lines).map(|(a, b)| a.max(b));
        residuals.weigh(&memory::collect(deviations)?, &mut first)?;
        Ok(first)
    }

    /// From the residuals of all the points about a fit with so many parameters.
    pub(super) fn new(
        noise: NoiseSettings,
        points: &Points,
        residuals: &[f64],
        parameters: f64,
    ) -> Result<Self> {
        let (counted, mut new) = (outliers::counted(points)?, Self::plain(points)?);
        let own = counted.iter().map(|&i| residuals[i]);
        let own = Residuals::new(noise, points, &counted, own, resolution(points, &counted)?)?;
        let mut deviations = own.deviations(parameters)?;
        // Without its points a curve can go anywhere, and would never win them back.
        let (least, most) = points.y_range();
        let (middle, reach) = (least.midpoint(most), ASTRAY * (most - least));
        for (deviation, &i) in deviations.iter_mut().zip(&counted) {
            if (points.y()[i] - residuals[i] - middle).abs() > reach {
                *deviation = f64::INFINITY;
            }
        }
        own.weigh(&deviations, &mut new)?;
        if noise.correlated {
            let kept = || counted.iter().copied().filter(|&i| new.factors[i] > 0.0);
            let weighted =
                |i: usize| residuals[i] * (points.scaled_weight(i) * new.factors[i]).sqrt();
            let norm = hypot(kept().map(weighted));
            let series = memory::collect(kept().map(|i| weighted(i) / norm))?;
            if let Some(correlation) = Correlation::new(&series, parameters) {
                new.inflation[1] = correlation.inflation(1.0);
                let gain = (correlation.inflation(FOR_CRITERIA) - 1.0).max(0.0);
                new.added_scatter = norm * points.scale().root_weight_unit * gain.sqrt();
            }
        }
        Ok(new)
    }

    fn plain(points: &Points) -> Result<Self> {
        Ok(Self {
            factors: memory::filled(1.0, points.len())?,
            added_scatter: 0.0,
            inflation: [1.0; 2],
        })
    }

    /// The most by which a factor or the added scatter differs from another's, as a share.
    pub(super) fn distance(&self, other: &Self) -> f64 {
        let factors =
            self.factors.iter().zip(&other.factors).map(|(a, b)| (a - b).abs() / a.max(1.0));
        factors.fold((1.0 - self.added_scatter / other.added_scatter).abs(), f64::max)
    }
}

/// In a unit near the largest, so that its product with a residual stays in range.
fn root_weight(points: &Points, i: usize) -> f64 {
    points.weight(i).sqrt() / points.scale().root_weight_unit
}

/// The residuals of the points that count, each times the root of its weight.
struct Residuals<'a> {
    noise: NoiseSettings,
    counted: &'a [usize],
    values: Vec<f64>,
    /// The least deviation of each, and numbers in proportion to the actual ones.
    floors: Vec<f64>,
    profile: Vec<f64>,
    /// Where each run of copies of one point starts. A run tells no more of the noise than its first.
    originals: Vec<usize>,
}

impl<'a> Residuals<'a> {
    fn new(
        noise: NoiseSettings,
        points: &Points,
        counted: &'a [usize],
        unweighted: impl Iterator<Item = f64>,
        resolution: f64,
    ) -> Result<Self> {
        let roots = || counted.iter().map(|&i| root_weight(points, i));
        let values = memory::collect(unweighted.zip(roots()).map(|(r, root)| r * root))?;
        let floors = memory::collect(roots().map(|root| resolution * root))?;
        let point = |j: usize| (points.x()[counted[j]], points.y()[counted[j]]);
        let originals =
            memory::collect((0..counted.len()).filter(|&j| j == 0 || point(j) != point(j - 1)))?;
        let mut sizes = memory::filled(1.0, values.len())?;
        if noise.varying {
            let pick =
                |of: &dyn Fn(usize) -> f64| memory::collect(originals.iter().map(|&j| of(j)));
            let (x, least) = (pick(&|j| point(j).0)?, pick(&|j| floors[j])?);
            let found = profile(&x, &pick(&|j| values[j])?, &least, noise.outliers)?;
            let ends = originals.iter().copied().skip(1).chain([values.len()]);
            for ((&start, end), size) in originals.iter().zip(ends).zip(found) {
                sizes[start..end].fill(size);
            }
        }
        Ok(Self { noise, counted, values, floors, profile: sizes, originals })
    }

    /// The deviation of each. A fit can make as many residuals small as it has parameters, so those
    /// do not count towards the median.
    fn deviations(&self, parameters: f64) -> Result<Vec<f64>> {
        let mut sizes = memory::collect(
            self.originals.iter().map(|&j| self.values[j].abs() / self.profile[j]),
        )?;
        let spent = (parameters as usize).min(sizes.len() / 2);
        if spent > 0 {
            sizes.select_nth_unstable_by(spent, f64::total_cmp);
        }
        let level = DEVIATIONS_PER_MEDIAN * median(&mut sizes[spent..]).unwrap_or(0.0);
        memory::collect(
            self.profile.iter().zip(&self.floors).map(|(size, &floor)| (level * size).max(floor)),
        )
    }

    fn weigh(&self, deviations: &[f64], assessment: &mut Assessment) -> Result<()> {
        let mut scores = memory::zeros(self.values.len())?;
        if self.noise.outliers {
            scores
                .iter_mut()
                .zip(&self.values)
                .zip(deviations)
                .for_each(|((score, r), size)| *score = r / size);
            outliers::spare_peaks(&mut scores);
            assessment.inflation[0] = BISQUARE_INFLATION;
        }
        // With this unit the variance at weight 1 is the mean variance.
        let unit = hypot(self.profile.iter().copied()) / (self.profile.len() as f64).sqrt();
        let unit = if self.noise.varying { unit } else { 1.0 };
        for ((&i, score), size) in self.counted.iter().zip(scores).zip(&self.profile) {
            let kept = (1.0 - (score / BISQUARE).powi(2)).max(0.0);
            assessment.factors[i] = (kept * unit / size).powi(2);
        }
        Ok(())
    }
}
