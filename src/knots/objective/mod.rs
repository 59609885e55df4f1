//! All that a search sees of a fit.

mod columns;
mod insertion_gain;
mod jacobian;
mod min_gap;
use std::ops::Range;

use self::whole_domain::WholeDomain;
use self::window::Windowed;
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

/// The objective for a free range of a cache's knots.
pub(crate) fn of_range<'a>(
    context: &'a SearchContext,
    cache: &'a FactorCache,
    range: &'a FreeRange,
) -> Result<Box<dyn KnotObjective + 'a>> {
    let window = Windowed { context, cache, range };
    Ok(if is_local(context, cache, &range.knots) {
        memory::boxed(window)?
    } else {
        memory::boxed(WholeDomain(window))?
    })
}

/// That for all the knots.
pub(crate) fn of_domain<'a>(context: &'a SearchContext) -> Result<Box<dyn KnotObjective + 'a>> {
    of_range(context, &context.blank.0, &context.blank.1)
}

/// Frees some of a cache's knots, in as narrow a window as the model allows.
pub(crate) fn open(
    context: &SearchContext,
    cache: &mut FactorCache,
    knots: Range<usize>,
) -> Result<FreeRange> {
    if is_local(context, cache, &knots) { cache.open(knots) } else { cache.open_widely(knots) }
}

/// The fit on these knots, if they obey the rules and the data determine the spline.
pub(crate) fn evaluate(context: &SearchContext, knots: &[f64]) -> Result<Option<WindowFit>> {
    of_domain(context)?.evaluate(knots, None, &mut WindowQr::new(context.order())?)
}

/// What a search keeps of that fit.
pub(crate) fn judge(context: &SearchContext, knots: &[f64]) -> Result<Option<KnotSet>> {
    evaluate(context, knots)?.map(|fit| fit.knot_set()).transpose()
}
