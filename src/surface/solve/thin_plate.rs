//! The roughness of a surface, with each axis measured in widths of its domain.

use crate::error::Result;
use crate::linalg::householder::Weighted;
use crate::linalg::{BandedQr, householder};
use crate::memory;
use crate::spline::{KnotVector, MAX_ORDER, roughness};
use crate::surface::tensor::Space;

/// A triangular band L such that ‖L·c‖² is the energy of a thin plate, the integral over the
/// domain of Σₐ Σᵦ (∂²s/∂xₐ∂xᵦ)². Only planes have none.
///
/// Each term is a product of integrals along the axes, so its factor is a Kronecker product.
pub(crate) fn energy(space: &Space) -> Result<BandedQr> {
    let d = space.axes.len();
    let of_axis =
        |knots| Ok([integral(knots, 0)?, integral(knots, 1)?, roughness::bending(knots)?]);
    let factors = memory::try_collect(space.axes.iter().map(of_axis))?;
    let term = |a: usize, b: usize| {
        let bands =
            (0..d).map(|axis| &factors[axis][usize::from(axis == a) + usize::from(axis == b)]);
        space.kronecker(&bands.collect::<Vec<_>>(), |_| 0.0)
    };
    let mut energy = term(0, 0)?;
    for (a, b) in (1..d).flat_map(|a| (0..=a).map(move |b| (a, b))) {
        let weight = if a == b { 1.0 } else { std::f64::consts::SQRT_2 };
        energy =
            householder::stack([Weighted::new(&energy, 1.0), Weighted::new(&term(a, b)?, weight)])?;
    }
    Ok(energy)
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
