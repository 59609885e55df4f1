//! What stays the same throughout one search.

use super::overshoot::OvershootBound;
use super::rules::Rules;
use super::sites::Sites;
use super::tuning::Tuning;
use crate::data::{Dataset, Points, Rows, Summarizer, Summary, residuals_of};
use crate::error::Result;
use crate::fit::{FactorCache, FreeRange, Model};
use crate::memory;
use crate::options::Options;
use crate::spline::KnotVector;

/// An exact fit leaves residuals of about this many roundings of y.
const ROUNDINGS: f64 = 64.0;

/// A y that is worth less than this beside another counts for so much, which is still nothing.
const LEAST_WORTH: f64 = 1e-100;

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
    /// If several y share the knots: each by itself, with the worth of its scaled loss. The fields
    /// above are then those of the y with the largest unit, but `weight` and `floor` are sums.
    columns: Vec<(f64, SearchContext<'a>)>,
    pub sharing: Sharing,
}

/// How some y that share their knots belong together.
#[derive(Clone, Copy)]
pub(crate) struct Sharing {
    /// Whether they are the coordinates of points, whose errors are distances.
    pub is_path: bool,
    /// How many y with independent noise of one size would tell as much.
    pub independent: f64,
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
            columns: Vec::new(),
            sharing: Sharing { is_path: false, independent: 1.0 },
        })
    }

    /// For one or more y at the same x.
    pub fn shared(
        all: &[&'a Dataset],
        options: &'a Options,
        rules: &'a Rules,
        sharing: Sharing,
    ) -> Result<Self> {
        if let [data] = all {
            return Self::new(data, options, rules);
        }
        let each = memory::try_collect(all.iter().map(|data| Self::new(data, options, rules)))?;
        // A y that is all zeros has no unit of its own.
        let size = |one: &Self| if one.floor > 0.0 { one.data.scale().misfit_unit() } else { 0.0 };
        let lead = each.iter().max_by(|a, b| size(a).total_cmp(&size(b)));
        let lead = Self::new(lead.map_or(all[0], |lead| lead.data), options, rules)?;
        let scale = lead.data.scale();
        let worth = |one: &Self| {
            (size(one) / scale.misfit_unit().clamp(f64::MIN_POSITIVE, f64::MAX))
                .powi(2)
                .clamp(LEAST_WORTH, 1.0)
        };
        let weight = |one: &Self| {
            one.weight * (one.data.scale().root_weight_unit / scale.root_weight_unit).powi(2)
        };
        Ok(Self {
            weight: if sharing.is_path { lead.weight } else { each.iter().map(weight).sum() },
            floor: each.iter().map(|one| worth(one) * one.floor).sum(),
            information: each.iter().map(|one| one.information).min().unwrap_or(0),
            observations: each.iter().map(|one| one.observations).max().unwrap_or(0),
            columns: memory::collect(each.into_iter().map(|one| (worth(&one), one)))?,
            sharing,
            ..lead
        })
    }

    pub fn is_shared(&self) -> bool {
        !self.columns.is_empty()
    }

    /// The context of each y by itself, with the worth of its scaled loss.
    pub fn each(&self) -> impl Iterator<Item = (f64, &Self)> + Clone {
        let columns = self.columns.iter().map(|(worth, column)| (*worth, column));
        columns.chain((!self.is_shared()).then_some((1.0, self)))
    }

    /// Changes the bound on the overshoot of each y.
    pub fn change_bounds(&mut self, change: fn(OvershootBound) -> OvershootBound) {
        self.bound = change(self.bound);
        self.columns.iter_mut().for_each(|(_, column)| column.change_bounds(change));
    }

    /// The same data and rules, under other options.
    pub fn under<'b>(&'b self, options: &'b Options) -> Result<SearchContext<'b>> {
        let all = memory::collect(self.each().map(|(_, column)| column.data))?;
        SearchContext::shared(&all, options, self.rules, self.sharing)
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

    /// The size of the largest residual of the model's fit.
    pub fn largest_error(&self, knots: &[f64]) -> Result<f64> {
        Ok(self.interval_errors(knots, 0)?.iter().fold(0.0, |largest, error| error.0.max(largest)))
    }

    /// For each interval, the size of the largest residual and its x.
    /// Each interval also takes in `beyond` points past each of its ends.
    pub fn interval_errors(&self, knots: &[f64], beyond: usize) -> Result<Vec<(f64, f64)>> {
        let (points, cache) = (self.data.kept_points()?, self.cache(knots, None)?);
        let mut sizes = memory::zeros(points.len())?;
        for (_, column) in self.each() {
            let own = self.is_shared().then(|| column.cache(knots, None)).transpose()?;
            let (own, points) = (own.as_ref().unwrap_or(&cache), column.data.kept_points()?);
            let spline = column.model.solve(own.knots(), own.summaries())?.spline;
            for (i, residual) in residuals_of(points, &spline)?.into_iter().enumerate() {
                sizes[i] = match points.weight(i) > 0.0 {
                    true if self.sharing.is_path => residual.hypot(sizes[i]),
                    true => residual.abs().max(sizes[i]),
                    false => sizes[i],
                };
            }
        }
        memory::collect(cache.partition().cuts.windows(2).map(|atoms| {
            let reach = atoms[0].saturating_sub(beyond)..points.len().min(atoms[1] + beyond);
            let errors = reach.map(|i| (sizes[i], points.x()[i]));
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
