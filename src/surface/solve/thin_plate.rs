//! The roughness of a surface, with each axis measured in widths of its domain.

use crate::error::Result;
use crate::linalg::householder::Feeder;
use crate::linalg::{BandedQr, add_multiple, products};
use crate::memory;
use crate::spline::{KnotVector, MAX_ORDER, roughness};
use crate::surface::tensor::Space;

/// A triangular band L such that ‖L·c‖² is the energy of a thin plate, the integral over the
/// domain of Σₐ Σᵦ (∂²s/∂xₐ∂xᵦ)². Only planes have none.
///
/// Each term is a product of integrals along the axes. The sums for the derivatives of each total
/// order are built up from the fastest axis on, so that only the last step is of full size.
pub(crate) fn energy(space: &Space) -> Result<BandedQr> {
    let none = || BandedQr::new(1, 1, 1);
    let mut sums = [products::identity(1, 0.0)?, none()?, none()?];
    for (level, &axis) in space.shape.nesting().iter().enumerate().rev() {
        let knots = &space.axes[axis];
        let own = [integral(knots, 0)?, integral(knots, 1)?, roughness::bending(knots)?];
        for order in (if level == 0 { 2 } else { 0 }..=2).rev() {
            sums[order] = sum_of_products(&own[..=order], &sums[..=order])?;
        }
    }
    let [.., energy] = sums;
    Ok(energy)
}

/// With m + 1 factors in each list, the factor of all the Kronecker products of `outer[j]` and
/// `inner[m − j]`. A mixed second derivative counts twice.
fn sum_of_products(outer: &[BandedQr], inner: &[BandedQr]) -> Result<BandedQr> {
    let (m, stride) = (outer.len() - 1, inner[0].columns());
    let terms = || outer.iter().zip(inner.iter().rev());
    let width = terms().fold(1, |width, (a, b)| width.max((a.width() - 1) * stride + b.width()));
    let columns = outer[0].columns() * stride;
    let (mut sum, mut row) = (Feeder::new(columns, width.min(columns))?, memory::zeros(width)?);
    for first in 0..columns {
        for (j, (a, b)) in terms().enumerate() {
            let (a, b) = (a.entries(first / stride), b.entries(first % stride));
            if a[0] != 0.0 && b[0] != 0.0 {
                row.fill(0.0);
                a.iter().enumerate().for_each(|(i, &a)| add_multiple(&mut row[i * stride..], a, b));
                let weight = if (m, j) == (2, 1) { std::f64::consts::SQRT_2 } else { 1.0 };
                sum.push(first, weight, &row[..sum.width()], 0.0);
            }
        }
    }
    Ok(sum.finish())
}

/// The factor of the integral along one axis of the square of a derivative.
fn integral(knots: &KnotVector, derivative: usize) -> Result<BandedQr> {
    let k = knots.order();
    let mut factor = BandedQr::new(knots.dimension(), k, 1)?;
    let row = &mut [0.0; MAX_ORDER + 1][..=k];
    roughness::integral_rows(knots, derivative, |first, entries| {
        row[..k].copy_from_slice(entries);
        factor.add_rows(first, row);
    });
    Ok(factor)
}
