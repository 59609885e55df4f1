//! Least squares with a roughness penalty: ‖R·c − z‖² + amount·‖L·c‖², both bands.
//!
//! Everything comes from the factor of the data, so it costs time for the knots alone.

use super::parameter::SmoothingSearch;
use super::penalty::Penalty;
use super::trial::PenaltyTrial;
use crate::data::Scale;
use crate::error::Result;
use crate::fit::system::System;
use crate::linalg::{BandedQr, covariance_roots, products, variance_of};
use crate::memory;
use crate::options::Smoothing;

/// A system and a penalty on it. Amounts are given by their scaled roots.
pub(crate) struct Penalized<'a> {
    pub(super) data: &'a System,
    pub penalty: BandedQr,
    pub search: SmoothingSearch,
}

impl<'a> Penalized<'a> {
    /// For the system of `count` observations.
    pub fn new(
        data: &'a System,
        penalty: &impl Penalty,
        scale: Scale,
        count: usize,
    ) -> Result<Self> {
        let (knots, factor, m) = (&data.knots, &data.factor, penalty.derivative());
        let rows = penalty.factor(knots, data.map)?;
        let entries = (0..factor.columns()).flat_map(|j| factor.entries(j));
        let search = SmoothingSearch {
            scale,
            derivative: m,
            count,
            weight: entries.map(|entry| entry * entry).sum(),
            fewest: rows.columns() - products::pivots(&rows),
            most: products::pivots(factor),
        };
        ensure!(
            data.coverage.rank >= search.fewest,
            Undetermined,
            "smoothing with a penalty on derivative {m} needs {} distinct points, got {}",
            search.fewest,
            data.coverage.rank
        );
        if !penalty.ties_together(knots) {
            let balanced = products::stacked(factor, search.middle_root(), &rows)?;
            data.map.check_pivots(&balanced, knots, "repeat the knots there less often")?;
        }
        Ok(Self { data, penalty: rows, search })
    }

    /// The root that a rule asks for.
    pub fn choose(&self, rule: Smoothing) -> Result<f64> {
        self.search.choose(rule, |root| Ok(self.trial(root)?.0))
    }

    /// The fit for one root, with its factor and the values of its unknowns.
    pub fn trial(&self, root: f64) -> Result<(PenaltyTrial, BandedQr, Vec<f64>)> {
        let stacked = products::stacked(&self.data.factor, root, &self.penalty)?;
        let values = stacked.solve(0)?;
        let fit = PenaltyTrial {
            rss: products::misfit(&self.data.factor, &values),
            penalty: root * root * products::excess(&self.penalty, &values),
            parameters: self.parameters(&stacked)?,
        };
        Ok((fit, stacked, values))
    }

    /// The trace of the hat matrix, which is the summed variance of the rows of the data's factor.
    pub fn parameters(&self, stacked: &BandedQr) -> Result<f64> {
        let (data, mut row, mut trace) = (&self.data.factor, memory::zeros(stacked.width())?, 0.0);
        covariance_roots(stacked, |j, root| {
            row[..data.width()].copy_from_slice(data.entries(j));
            trace += variance_of(root, &row);
        })?;
        Ok(trace.min(self.search.most as f64))
    }
}
