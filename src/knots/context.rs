//! What stays the same throughout one search.

use super::overshoot::OvershootBound;
use super::rules::Rules;
use super::sites::Sites;
use super::tuning::Tuning;
use crate::data::{Dataset, Points, Rows, Summarizer, Summary};
use crate::error::Result;
use crate::fit::{FactorCache, FreeRange, Model, residuals_of};
use crate::memory;
use crate::options::Options;
use crate::spline::KnotVector;

/// An exact fit leaves residuals of about this many roundings of y.
const ROUNDINGS: f64 = 64.0;

/// The data, the model and the rules. Threads share it.
pub(crate) struct SearchContext<'a> {
    pub data: &'a Dataset,
    pub options: &'a Options,
    pub model: Model<'a>,
    pub rules: &'a Rules,
    pub tuning: &'static Tuning,
    pub sites: Sites<'a>,
    pub bound: OvershootBound,
    /// The most coefficients that the data can determine.
    pub information: usize,
    /// The number of points, less any copies. It is counted only where some x are tied.
    pub observations: usize,
    /// Σw, without the trend.
    pub weight: f64,
    /// The rss of rounding errors alone.
    pub floor: f64,
    /// A cache without knots, whose one free range is the whole domain.
    pub blank: (FactorCache, FreeRange),
}

impl<'a> SearchContext<'a> {
    pub fn new(data: &'a Dataset, options: &'a Options, rules: &'a Rules) -> Result<Self> {
        let (k, model) = (data.order(), Model::of_dataset(data, options)?);
        let blank = FactorCache::new(data, KnotVector::clamped(k, data.domain(), &[])?, None)?;
        let all = &blank.summaries()[0];
        let (total, mean, scatter) = moments(k, all)?;
        let mut range = (mean, mean);
        let (sites, weight, rows) = match data.points() {
            Some(points) => {
                let weight = match points.plain_range() {
                    Some((least, most)) => {
                        range = (data.scale().scale_value(least), data.scale().scale_value(most));
                        total
                    }
                    None => survey_points(points, &mut range),
                };
                (Sites::of_points(points)?, weight, None)
            }
            None => {
                let sites = Sites::of_grid(data.grid().unwrap_or_default(), all.hull());
                (sites, total, Some(survey_cells(data, &mut range)?))
            }
        };
        let offset = data.scale().offset / data.scale().y_unit;
        let squares = ROUNDINGS.powi(2) * (scatter + total * mean * mean) + total * offset * offset;
        let slack = ROUNDINGS.powi(2) * f64::EPSILON * mean.abs();
        // On a ring the ends of the domain lie between points too.
        let between_points = if model.periodic { data.domain() } else { sites.hull };
        let is_tied = data.points().is_none() || sites.len() < data.count();
        let whole = blank.open_widely(0..0)?;
        Ok(Self {
            data,
            options,
            model,
            rules,
            tuning: Tuning::of(&model, data.count()),
            observations: if is_tied { data.observations()? } else { data.count() },
            information: rows.unwrap_or(sites.len()),
            sites,
            bound: OvershootBound::new(between_points, range, slack),
            weight,
            floor: squares * f64::EPSILON.powi(2),
            blank: (blank, whole),
        })
    }

    /// The same rules, for other data or options.
    pub fn with<'b>(
        &'b self,
        data: &'b Dataset,
        options: &'b Options,
    ) -> Result<SearchContext<'b>> {
        SearchContext::new(data, options, self.rules)
    }

    pub fn order(&self) -> usize {
        self.data.order()
    }

    pub fn knot_vector(&self, knots: &[f64]) -> Result<KnotVector> {
        KnotVector::clamped(self.order(), self.data.domain(), knots)
    }

    pub fn cache(&self, knots: &[f64], earlier: Option<&FactorCache>) -> Result<FactorCache> {
        FactorCache::new(self.data, self.knot_vector(knots)?, earlier)
    }

    /// The most knots that the data can determine and a grid can hold, each place `copies` times.
    pub fn capacity(&self, copies: usize) -> usize {
        self.information.saturating_sub(self.order()).min(self.sites.extent() * copies)
    }

    /// Adds a knot to a cache if the rules and the data allow it, and says whether they do.
    pub fn insert(&self, cache: &mut FactorCache, x: f64) -> Result<bool> {
        let Some(index) = self.rules.admit_one(cache.knots(), x) else { return Ok(false) };
        let proposal = cache.try_knots(self.data, index..index, &[x])?;
        proposal.map_or(Ok(false), |proposal| cache.accept(proposal).map(|()| true))
    }

    /// The size of the largest residual of the model's fit.
    pub fn largest_error(&self, knots: &[f64]) -> Result<f64> {
        Ok(self.interval_errors(knots, 0)?.iter().fold(0.0, |largest, error| error.0.max(largest)))
    }

    /// For each interval, the size of the largest residual and its x.
    /// Each interval also takes in `beyond` points past each of its ends.
    pub fn interval_errors(&self, knots: &[f64], beyond: usize) -> Result<Vec<(f64, f64)>> {
        let (points, cache) = (self.data.kept_points()?, self.cache(knots, None)?);
        let residuals =
            residuals_of(points, &self.model.solve(cache.knots(), cache.summaries())?.spline)?;
        memory::collect(cache.partition().cuts.windows(2).map(|atoms| {
            let reach = atoms[0].saturating_sub(beyond)..points.len().min(atoms[1] + beyond);
            let counted = reach.filter(|&i| points.weight(i) > 0.0);
            let errors = counted.map(|i| (residuals[i].abs(), points.x()[i]));
            errors.fold(
                (0.0, 0.0),
                |largest, other| if other.0 > largest.0 { other } else { largest },
            )
        }))
    }
}

/// Widens `range` to hold every scaled y over its trend, and returns Σw.
fn survey_points(points: &Points, range: &mut (f64, f64)) -> f64 {
    let (scale, mut weight) = (points.scale(), 0.0);
    for (i, &y) in points.y().iter().enumerate() {
        weight += points.scaled_weight(i);
        if points.scaled_weight(i) > 0.0 && points.trend(i) != 0.0 {
            let value = (y - scale.offset) / scale.y_unit / (points.trend(i) / scale.trend_unit);
            *range = (range.0.min(value), range.1.max(value));
        }
    }
    *range = (range.0.max(-f64::MAX.sqrt()), range.1.min(f64::MAX.sqrt()));
    weight
}

/// Widens `range` to hold what is known of y in a stream's cells, and returns their rows.
fn survey_cells(data: &Dataset, range: &mut (f64, f64)) -> Result<usize> {
    let (mut summarizer, mut rows) = (Summarizer::new(data.order())?, 0);
    for cell in 0..data.len() {
        let summary = data.summarize(cell..cell + 1, &mut summarizer)?;
        let (weight, mean, scatter) = moments(data.order(), &summary)?;
        rows += summary.rank();
        // The extremes are gone, but y varies by this much at least.
        let spread = (scatter / weight).sqrt();
        *range = (range.0.min(mean - spread), range.1.max(mean + spread));
    }
    Ok(rows)
}

/// Σw, the mean of y, and the rss about that mean.
fn moments(k: usize, summary: &Summary) -> Result<(f64, f64, f64)> {
    // The rows of a fit by a constant, since the Bernstein polynomials sum to 1.
    let factored = summary.bernstein_rows().unwrap_or(Rows::new(k, &[]));
    let rows = (factored.iter().map(|(a, z)| (a.iter().sum::<f64>(), z[0])))
        .chain(summary.sites().map(|site| (site.w.sqrt(), site.w.sqrt() * site.y)));
    let rows = memory::collect(rows)?;
    let weight: f64 = rows.iter().map(|(a, _)| a * a).sum();
    let mean = rows.iter().map(|(a, z)| a * z).sum::<f64>() / weight;
    let scatter: f64 = rows.iter().map(|(a, z)| (z - a * mean).powi(2)).sum();
    Ok((weight, mean, scatter + summary.rss()))
}
