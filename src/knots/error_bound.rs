//! An error that selecting must not exceed.

use super::context::SearchContext;
use super::objective::{INFEASIBLE, KnotSet};
use crate::error::{Num, Result};
use crate::options::Target;

/// An error that must not be exceeded.
#[derive(Clone, Copy)]
pub(crate) enum ErrorBound {
    /// The scaled rss.
    Rss(f64),
    /// The largest residual, in the caller's units.
    Largest(f64),
}

impl ErrorBound {
    pub fn new(context: &SearchContext, target: Target) -> Option<Self> {
        match target {
            Target::Criterion => None,
            Target::MaxError(error) => Some(Self::Largest(error)),
            Target::RmsError(error) => {
                let rss = (error / context.data.scale().y_unit).powi(2) * context.weight;
                Some(Self::Rss(rss.max(context.floor).min(f64::MAX)))
            }
        }
    }

    /// By how much the error exceeds the bound. An exact fit meets any.
    pub fn excess(self, context: &SearchContext, set: &KnotSet) -> Result<f64> {
        let (error, limit) = match self {
            _ if set.misfit.overshoot >= INFEASIBLE => return Ok(f64::INFINITY),
            _ if set.rss <= context.floor => return Ok(0.0),
            Self::Rss(rss) => (set.rss, rss),
            Self::Largest(limit) => (context.largest_error(&set.knots)?, limit),
        };
        Ok(error - limit)
    }

    /// Fails, with the error that was reached, unless the bound is met.
    pub fn check(self, context: &SearchContext, best: &KnotSet) -> Result<()> {
        if self.excess(context, best)? <= 0.0 {
            return Ok(());
        }
        let rms = |rss: f64| (rss / context.weight).sqrt() * context.data.scale().y_unit;
        let (name, wanted, reached) = match context.options.search.target {
            Target::RmsError(wanted) => ("RMS", wanted, rms(best.rss)),
            Target::MaxError(wanted) => ("maximum", wanted, context.largest_error(&best.knots)?),
            Target::Criterion => return Ok(()),
        };
        let count = best.knots.len();
        let remedy =
            if context.rules.max_knots < context.capacity(1) { ", or max_knots" } else { "" };
        bail!(
            TargetNotMet,
            "the {name} error of {} cannot be met; the least reached is {}, with {count} knots; \
             raise `target`{remedy}",
            Num(wanted),
            Num(reached)
        )
    }
}
