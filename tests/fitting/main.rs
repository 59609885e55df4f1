//! Least squares on given knots, the knot modes and evaluation.

mod accuracy;
mod evaluation;
mod memory;
mod modes;
mod undetermined;
mod user_cases;

use knotfit::{Options, Spline};

fn of_order(order: usize) -> Options {
    let mut options = Options::new();
    options.set_order(order).unwrap();
    options
}

fn values(spline: &Spline, derivative: usize, x: &[f64]) -> Vec<f64> {
    let mut values = vec![0.0; x.len()];
    spline.eval(derivative, x, &mut values).unwrap();
    values
}

fn map(x: &[f64], f: impl FnMut(f64) -> f64) -> Vec<f64> {
    x.iter().copied().map(f).collect()
}
