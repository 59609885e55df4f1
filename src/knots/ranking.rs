//! Ranking that rounding errors do not disturb.

/// Sorts by cost, and by index where costs differ by little more than rounding errors, as they
/// do in symmetric data. So the order is the same in any units.
pub(crate) fn sort_coarsely(costs: &mut [(f64, usize)]) {
    const TIE: f64 = 1e-11;
    costs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    for ties in costs.chunk_by_mut(|a, b| b.0 - a.0 <= TIE * b.0.abs()) {
        ties.sort_unstable_by_key(|&(_, index)| index);
    }
}
