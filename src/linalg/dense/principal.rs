//! Principal components, one at a time.

use super::{add_multiple, dot};
use crate::error::Result;
use crate::memory;

/// Steps of the power method for each component. Any direction splits the total exactly, so it
/// need not converge.
const POWER_STEPS: usize = 2;

/// Takes the strongest mixture of its columns out of a matrix whose rows have this `width`.
/// Returns the unit vector of their shares in it, and the mixture.
pub(crate) fn take_principal(matrix: &mut [f64], width: usize) -> Result<(Vec<f64>, Vec<f64>)> {
    let rows = matrix.chunks_exact(width).map(|row| (dot(row, row), row));
    let longest = rows.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1;
    let (mut direction, mut mixture) = (memory::copy(longest)?, Vec::new());
    for step in 0..=POWER_STEPS {
        if step > 0 {
            direction.fill(0.0);
            let rows = matrix.chunks_exact(width).zip(&mixture);
            rows.for_each(|(row, &entry)| add_multiple(&mut direction, entry, row));
        }
        let length = dot(&direction, &direction).sqrt().max(f64::MIN_POSITIVE.sqrt());
        direction.iter_mut().for_each(|entry| *entry /= length);
        mixture = memory::collect(matrix.chunks_exact(width).map(|row| dot(row, &direction)))?;
    }
    let rows = matrix.chunks_exact_mut(width).zip(&mixture);
    rows.for_each(|(row, &entry)| add_multiple(row, -entry, &direction));
    Ok((direction, mixture))
}
