//! Ichida, Yoshimoto and Kiyono (1973), and their two examples.

use std::ops::ControlFlow;

use knotfit::{Fit, Options, StopReason};
use knotfit_test_support::oracle::{dot, least_squares};
use knotfit_test_support::*;

use crate::*;

/// The paper's equations 2 to 4: the natural spline on [0, 1] with these values at equal knots.
fn natural_spline(values: &[f64]) -> impl Fn(f64) -> f64 {
    let n = values.len() - 1;
    let is_end = |i: usize| i == 0 || i == n;
    let entry = |i: usize, j: usize| match i.abs_diff(j) {
        0 => 2.0,
        1 if !is_end(i) => 0.5,
        _ => 0.0,
    };
    let rows: Vec<Vec<f64>> = (0..=n).map(|i| (0..=n).map(|j| entry(i, j)).collect()).collect();
    let side =
        |i: usize| if is_end(i) { 0.0 } else { 3.0 * dot(&values[i - 1..], &[1.0, -2.0, 1.0]) };
    let moments = least_squares(&rows, &(0..=n).map(side).collect::<Vec<_>>()).solution;
    move |x| {
        let i = ((x * n as f64) as usize).min(n - 1);
        let part = |j: usize, u: f64| u * values[j] + (u * u * u - u) / 6.0 * moments[j];
        part(i, (i + 1) as f64 - x * n as f64) + part(i + 1, x * n as f64 - i as f64)
    }
}

/// Example 2, which is Powell's, with noise of variance 4.
fn peak(seed: u64) -> (Vec<f64>, Vec<f64>, Options) {
    let (x, mut random) = (linspace(0.005, 0.995, 100), Random::new(seed));
    let y = x.iter().map(|x| 1.0 / (0.01 + (x - 0.3).powi(2)) + 2.0 * random.normal()).collect();
    (x, y, Options::new().set_domain(0.0, 1.0).unwrap().clone())
}

#[test]
fn the_values_variance_and_covariance_are_those_of_the_papers_equations() {
    let (x, y, options) = peak(1);
    for n in [1, 2, 11] {
        let units: Vec<Vec<f64>> =
            (0..=n).map(|j| (0..=n).map(|i| f64::from(i == j)).collect()).collect();
        let cardinals: Vec<_> = units.iter().map(|unit| natural_spline(unit)).collect();
        let rows: Vec<Vec<f64>> =
            x.iter().map(|&x| cardinals.iter().map(|s| s(x)).collect()).collect();
        let dense = least_squares(&rows, &y);
        let variance = dense.rss / (100 - n - 1) as f64;

        let fit = Fit::new_ichida(&x, &y, None, n, &options).unwrap();
        assert_all_close(&fit.knot_values().unwrap(), &dense.solution, 1e-10);
        assert_close(fit.variance().unwrap() / variance, 1.0, 1e-12);
        // The covariance is σ²·T⁻¹, for the matrix T of the normal equations.
        for (column, unit) in fit.knot_covariance().unwrap().chunks(n + 1).zip(&units) {
            let entry = |i: usize| rows.iter().map(|row| row[i] * dot(row, column)).sum::<f64>();
            assert_all_close(
                &(0..=n).map(|i| entry(i) / variance).collect::<Vec<_>>(),
                unit,
                1e-11,
            );
        }
    }
}

#[test]
fn for_a_rounded_sine_the_estimate_settles_at_the_variance_of_rounding() {
    let x = linspace(0.0, 40.0, 41);
    let y: Vec<f64> = x.iter().map(|x| (1e4 * x.to_radians().sin()).round() / 1e4).collect();
    let mut fit = Fit::new_ichida(&x, &y, None, 1, &Options::new()).unwrap();
    fit.scan_intervals(0.05, 100).unwrap();
    // The paper takes 14 intervals, by eye.
    assert!((9..=15).contains(&(fit.knots().len() + 1)), "{}", fit.knots().len() + 1);
    assert!((0.5..2.0).contains(&(fit.variance().unwrap() / (1e-8 / 12.0))));
    assert_eq!(fit.stop_reason(), Some(StopReason::Converged));
}

#[test]
fn for_powells_peak_the_estimate_settles_at_the_noise_variance() {
    let (mut mean, mut intervals) = (0.0, vec![]);
    for seed in 0..40 {
        let (x, y, options) = peak(seed);
        let mut fit = Fit::new_ichida(&x, &y, None, 1, &options).unwrap();
        fit.scan_intervals(0.05, 100).unwrap();
        mean += fit.variance().unwrap() / 40.0;
        intervals.push(fit.knots().len() + 1);
    }
    // One estimate has a deviation of 4·√(2/88) = 0.6, and the mean of 40 one of 0.1.
    assert_close(mean, 4.0, 0.4);
    intervals.sort_unstable();
    assert!((10..=14).contains(&intervals[20]), "the paper takes 11, but {intervals:?}");
}

#[test]
fn a_scan_stops_on_a_line_at_its_limit_and_when_cancelled() {
    let scan = |x: &[f64], y: &[f64], options: &Options, most: usize| {
        let mut fit = Fit::new_ichida(x, y, None, 3, options).unwrap();
        fit.scan_intervals(0.05, most).unwrap();
        (fit.knots().len() + 1, fit.stop_reason().unwrap())
    };
    let (x, y, mut options) = peak(1);
    assert_eq!(scan(&x, &x, &options, usize::MAX), (1, StopReason::Converged));
    assert_eq!(scan(&x, &y, &options, 3), (3, StopReason::Budget));
    options.set_progress(|at| {
        if at.step < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert_eq!(scan(&x, &y, &options, 50), (2, StopReason::Cancelled));
}

#[test]
fn bad_arguments_are_named() {
    let (x, y, options) = peak(1);
    for n in [0, 100, usize::MAX] {
        assert_fails(Fit::new_ichida(&x, &y, None, n, &options), &["n_intervals", "100 points"]);
    }
    assert_fails(Fit::new_ichida(&x, &y, None, 3, &of_order(5)), &["Unsupported", "order"]);
    let mut fit = Fit::new_ichida(&x, &y, None, 3, &options).unwrap();
    assert_fails(fit.scan_intervals(f64::NAN, 10), &["significance is NaN"]);
    assert_fails(fit.scan_intervals(0.05, 0), &["max_intervals is 0"]);
}
