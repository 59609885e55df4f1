//! Gauss–Legendre rules.

use std::f64::consts::PI;

/// From the starting guess Newton's method reaches rounding level within this many steps.
const NEWTON_STEPS: usize = 6;

/// The `n` ascending (node, weight) pairs that integrate degree 2n − 1 exactly over [0, 1].
pub(crate) fn gauss_legendre(n: usize) -> Vec<(f64, f64)> {
    let rule = (0..n).map(|i| {
        let mut x = -(PI * (i as f64 + 0.75) / (n as f64 + 0.5)).cos();
        for _ in 0..NEWTON_STEPS {
            let (value, slope) = legendre(n, x);
            x -= value / slope;
        }
        let (_, slope) = legendre(n, x);
        (0.5 * (1.0 + x), 1.0 / ((1.0 - x * x) * slope * slope))
    });
    rule.collect()
}

/// Pₙ(x) and Pₙ′(x), for |x| < 1.
fn legendre(n: usize, x: f64) -> (f64, f64) {
    let (mut below, mut value) = (0.0, 1.0);
    for j in (0..n).map(|j| j as f64) {
        (below, value) = (value, ((2.0 * j + 1.0) * x * value - j * below) / (j + 1.0));
    }
    (value, n as f64 * (below - x * value) / (1.0 - x * x))
}

#[cfg(test)]
mod tests {
    #[test]
    fn rules_integrate_powers_exactly() {
        for n in 1..=40 {
            let rule = super::gauss_legendre(n);
            for power in 0..2 * n as i32 {
                let sum: f64 = rule.iter().map(|(x, w)| w * x.powi(power)).sum();
                assert!((sum - 1.0 / f64::from(power + 1)).abs() < 1e-14, "{n} {power}");
            }
        }
    }
}
