//! Short forms of knotfit's own calls, which `support` cannot hold: it is independent of knotfit.

use knotfit::{Options, Spline};

pub fn of_order(order: usize) -> Options {
    let mut options = Options::new();
    options.set_order(order).unwrap();
    options
}

pub fn values(spline: &Spline, derivative: usize, x: &[f64]) -> Vec<f64> {
    let mut values = vec![0.0; x.len()];
    spline.eval(derivative, x, &mut values).unwrap();
    values
}

pub fn map(x: &[f64], f: impl FnMut(f64) -> f64) -> Vec<f64> {
    x.iter().copied().map(f).collect()
}
