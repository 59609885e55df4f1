//! Refining, placing and selecting knots.

mod any_problem;
mod constrained;
mod control;
mod criterion;
mod estimates;
mod knot_errors;
mod models;
mod noise;
mod placing;
mod quantiles;
mod refining;
mod selecting;
mod sharing;
mod streams;

use std::f64::consts::PI;

use knotfit::{Fit, Options, Result};
use knotfit_test_support::*;

/// The default options after some changes.
fn options(change: impl FnOnce(&mut Options) -> Result<&mut Options>) -> Options {
    let mut options = Options::new();
    change(&mut options).unwrap();
    options
}

/// A curve at `n` even points of [0, 1], with normal noise.
fn sample(n: usize, noise: f64, seed: u64, curve: impl Fn(f64) -> f64) -> (Vec<f64>, Vec<f64>) {
    let (x, mut random) = (linspace(0.0, 1.0, n), Random::new(seed));
    let y = x.iter().map(|&x| curve(x) + noise * random.normal()).collect();
    (x, y)
}

/// Noise of which one value in ten or so is wild.
fn heavy_tailed(random: &mut Random) -> f64 {
    random.normal() / random.uniform(0.1, 1.0)
}

fn doppler(x: f64) -> f64 {
    5.0 * (x * (1.0 - x)).sqrt() * (2.1 * PI / (x + 0.05)).sin()
}

/// (x − knot)₊ to a power.
fn ramp(x: f64, knot: f64, power: i32) -> f64 {
    if x > knot { (x - knot).powi(power) } else { 0.0 }
}

fn refined((x, y): &(Vec<f64>, Vec<f64>), start: &[f64], options: &Options) -> Fit {
    let mut fit = Fit::new(x, y, None, start, options).unwrap();
    fit.refine_knots().unwrap();
    fit
}

fn placed((x, y): &(Vec<f64>, Vec<f64>), count: usize, options: &Options) -> Fit {
    let mut fit = Fit::new(x, y, None, &[], options).unwrap();
    fit.place_knots(count).unwrap();
    assert_eq!(fit.knots().len(), count);
    fit
}

fn selected((x, y): &(Vec<f64>, Vec<f64>), options: &Options) -> Fit {
    let mut fit = Fit::new(x, y, None, &[], options).unwrap();
    fit.select_knots().unwrap();
    fit
}

fn rss(fit: &Fit) -> f64 {
    fit.rss().unwrap()
}

/// The root of the mean square distance from a curve on [0, 1].
fn error(fit: &Fit, curve: impl Fn(f64) -> f64) -> f64 {
    let spline = fit.spline().unwrap();
    let squares =
        linspace(0.0, 1.0, 2000).into_iter().map(|x| (spline.value(x).unwrap() - curve(x)).powi(2));
    (squares.sum::<f64>() / 2000.0).sqrt()
}

/// Asserts that no move of one knot by `step` lowers the rss by more than the share `slack`.
#[track_caller]
fn assert_local_minimum(fit: &Fit, step: f64, slack: f64) {
    for (index, &knot) in fit.knots().iter().enumerate() {
        for place in [knot - step, knot + step] {
            if let Ok(other) = fit.try_clone().unwrap().vary_knot(index, place) {
                assert!(other >= rss(fit) * (1.0 - slack), "knot {index} is better at {place}");
            }
        }
    }
}
