//! Measures of roughness.

use crate::error::Result;
use crate::fit::system::ColumnMap;
use crate::linalg::BandedQr;
use crate::spline::{KnotVector, roughness};

/// A sum of squares ‖L·c‖² of linear functions of a spline's unknowns.
pub(crate) trait Penalty {
    /// L, as a triangular band of any width with a right side of zeros. It has a zero row for
    /// each dimension of its null space.
    fn factor(&self, knots: &KnotVector, map: ColumnMap) -> Result<BandedQr>;

    /// The derivative that it measures, which says how the parameters fall with its amount.
    fn derivative(&self) -> usize;

    /// Whether its null space is as small on these knots as on simple ones.
    fn ties_together(&self, knots: &KnotVector) -> bool;
}

/// The integral of the square of this derivative.
#[derive(Clone, Copy)]
pub(crate) struct DerivativePenalty(pub usize);

impl Penalty for DerivativePenalty {
    fn factor(&self, knots: &KnotVector, map: ColumnMap) -> Result<BandedQr> {
        let mut factor = map.folded(roughness::penalty(knots, self.0)?)?;
        // Constants go free, so the last row is rounding error, which a large amount would magnify.
        if map.periodic && self.ties_together(knots) {
            factor.row_mut(map.count() - 1).fill(0.0);
        }
        Ok(factor)
    }

    fn derivative(&self) -> usize {
        self.0
    }

    fn ties_together(&self, knots: &KnotVector) -> bool {
        let too_often = knots.order() - self.0 + 1;
        knots.interior().windows(too_often).all(|run| run[0] < run[too_often - 1])
    }
}
