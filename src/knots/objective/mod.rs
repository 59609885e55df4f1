//! All that a search sees of a fit.

mod columns;
mod insertion_gain;
mod jacobian;
mod min_gap;
mod shared;
use std::ops::Range;

use self::shared::Shared;
use self::whole_domain::WholeDomain;
use self::window::Windowed;
use super::caches::Caches;
use super::context::SearchContext;
use crate::error::Result;
use crate::fit::{FactorCache, FreeRange, WindowQr};
use crate::memory;

#[cfg(test)]
pub(crate) mod toy;
mod traits;
mod whole_domain;
mod window;

pub(crate) use columns::KnotColumns;
pub(crate) use jacobian::{KnotJacobian, StepRow};
pub(crate) use traits::{
    Gains, INFEASIBLE, KnotObjective, KnotSet, MOST_AT_ONCE, Misfit, MovingKnot, Region, WindowFit,
};

/// Whether a change of some of a cache's knots can be judged in a narrow window. What a period
/// adds to plain least squares has died away a few knots from the ends.
fn is_local(context: &SearchContext, cache: &FactorCache, knots: &Range<usize>) -> bool {
    let (model, k) = (&context.model, context.order());
    let inner = knots.start >= k && knots.end + k <= cache.knots().interior().len();
    model.is_least_squares() && (inner || !model.periodic)
}

/// The objective for the same free range of each y.
fn of_windows<'a>(
    context: &'a SearchContext,
    ranges: impl Iterator<Item = (&'a FactorCache, &'a FreeRange)>,
) -> Result<Box<dyn KnotObjective + 'a>> {
    let windows = context.each().zip(ranges);
    let windows =
        memory::collect(windows.map(|((worth, context), (cache, range))| {
            (worth, Windowed { context, cache, range })
        }))?;
    let window = windows[0].1;
    Ok(match is_local(context, window.cache, &window.range.knots) {
        is_local if context.is_shared() => memory::boxed(Shared { context, windows, is_local })?,
        true => memory::boxed(window)?,
        false => memory::boxed(WholeDomain(window))?,
    })
}

/// That for the free ranges which [`open`] gave.
pub(crate) fn of_range<'a>(
    context: &'a SearchContext,
    caches: &'a Caches,
    ranges: &'a [FreeRange],
) -> Result<Box<dyn KnotObjective + 'a>> {
    of_windows(context, caches.0.iter().zip(ranges))
}

/// That for all the knots.
pub(crate) fn of_domain<'a>(context: &'a SearchContext) -> Result<Box<dyn KnotObjective + 'a>> {
    of_windows(context, context.each().map(|(_, y)| (&y.blank.0, &y.blank.1)))
}

/// Frees some knots for each y, in as narrow a window as the model allows.
pub(crate) fn open(
    context: &SearchContext,
    caches: &mut Caches,
    knots: Range<usize>,
) -> Result<Vec<FreeRange>> {
    memory::try_collect(caches.0.iter_mut().map(|cache| match is_local(context, cache, &knots) {
        true => cache.open(knots.clone()),
        false => cache.open_widely(knots.clone()),
    }))
}

/// The fit on these knots, if they obey the rules and the data determine the spline.
pub(crate) fn evaluate(context: &SearchContext, knots: &[f64]) -> Result<Option<WindowFit>> {
    of_domain(context)?.evaluate(knots, None, &mut WindowQr::new(context.order())?)
}

/// What a search keeps of that fit.
pub(crate) fn judge(context: &SearchContext, knots: &[f64]) -> Result<Option<KnotSet>> {
    evaluate(context, knots)?.map(|fit| fit.knot_set()).transpose()
}
