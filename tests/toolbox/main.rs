//! Calculus, interpolation, periodic and other fits, smoothing and statistics.

mod calculus;
mod cox;
mod cross_validation;
mod doubts;
mod extremes;
mod files;
mod functions;
mod interpolation;
mod least_squares;
mod paths;
mod roots;
mod shapes;
mod single_values;
mod smoothing;
mod statistics;

#[path = "../common/mod.rs"]
mod common;

use common::{map, of_order, values};
use knotfit::{Options, Smoothing, Spline};
use knotfit_test_support::Random;

fn smoothed_by(smoothing: Smoothing) -> Options {
    let mut options = Options::new();
    options.set_smoothing(smoothing).unwrap();
    options
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |size, value| size.max(value.abs()))
}

/// A spline on [0, 1] with end knots that do not coincide, and knots of every multiplicity.
fn random_spline(order: usize, random: &mut Random) -> Spline {
    let mut t = [random.sorted(-1.0, 0.0, order - 1), vec![0.0]].concat();
    for j in 1..6 {
        let knot = (f64::from(j) + random.uniform(-0.3, 0.3)) / 6.0;
        t.extend(vec![knot; if j % 2 == 0 { 1 + random.below(order) } else { 1 }]);
    }
    t.extend([vec![1.0], random.sorted(1.0, 2.0, order - 1)].concat());
    Spline::new(order, &t, &map(&t[order..], |_| random.normal())).unwrap()
}

/// A wave on [0, 1] with noise of deviation 0.1/√w, as x, y and w.
fn noisy_wave(n: usize, seed: u64) -> (Vec<f64>, Vec<f64>, Vec<f64>) {
    let mut random = Random::new(seed);
    let x = [vec![0.0], random.sorted(0.0, 1.0, n - 2), vec![1.0]].concat();
    let w = map(&x, |_| random.uniform(0.5, 2.0));
    let y = x.iter().zip(&w).map(|(&x, w)| wave(x) + 0.1 * random.normal() / w.sqrt()).collect();
    (x, y, w)
}

fn wave(x: f64) -> f64 {
    (std::f64::consts::TAU * x).sin()
}
