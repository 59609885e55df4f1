//! Constrained fits, the L1 and L∞ norms, and Ichida's method.

mod equalities;
mod errors;
mod ichida;
mod norms;
mod optimality;
mod shapes;
mod units;

#[expect(dead_code, reason = "these tests need no `map`")]
#[path = "../common/mod.rs"]
mod common;

use common::of_order;
use knotfit::{Fit, Options, Shape};
use knotfit_test_support::*;

const INF: f64 = f64::INFINITY;

/// Options with these shapes on the whole domain.
fn shaped(order: usize, shapes: &[Shape]) -> Options {
    let mut options = of_order(order);
    for &shape in shapes {
        options.add_shape_constraint(shape, -INF, INF).unwrap();
    }
    options
}

/// `n` even points of [0, 1] on a curve, with seeded noise of this deviation.
fn noisy(n: usize, deviation: f64, curve: impl Fn(f64) -> f64) -> (Vec<f64>, Vec<f64>) {
    let (x, mut random) = (linspace(0.0, 1.0, n), Random::new(n as u64));
    let y = x.iter().map(|&x| curve(x) + deviation * random.normal()).collect();
    (x, y)
}

fn sigmoid(x: f64) -> f64 {
    (20.0 * (x - 0.5)).tanh()
}

fn values(fit: &Fit, derivative: usize, x: &[f64]) -> Vec<f64> {
    common::values(&fit.spline().unwrap(), derivative, x)
}

fn at(fit: &Fit, derivative: usize, x: f64) -> f64 {
    values(fit, derivative, &[x])[0]
}

/// A derivative on a fine grid of the domain.
fn sampled(fit: &Fit, derivative: usize) -> Vec<f64> {
    let (a, b) = fit.spline().unwrap().domain();
    values(fit, derivative, &linspace(a, b, 20_001))
}

fn differences(values: &[f64]) -> Vec<f64> {
    values.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

#[track_caller]
fn assert_nonnegative(values: &[f64], tolerance: f64) {
    let least = values.iter().copied().fold(INF, f64::min);
    assert!(least >= -tolerance, "the least is {least:e}");
}

fn coefficients(fit: &Fit) -> Vec<f64> {
    fit.spline().unwrap().coefficients().to_vec()
}
