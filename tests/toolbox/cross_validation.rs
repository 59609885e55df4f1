//! The choice of the amount of smoothing on data that mislead the plain score.

use knotfit::{Fit, Options, Smoothing, Spline, Stream, lsq, smooth};
use knotfit_test_support::{Random, assert_all_close, assert_close, even_knots, linspace};

use super::{largest, map, noisy_wave, smoothed_by, values, wave};

/// The curve of each call that cross-validates: five smoothing splines, a fit and a stream.
fn curves(x: &[f64], y: &[f64]) -> Vec<Spline> {
    let on_unit = |rule| smoothed_by(rule).set_domain(0.0, 1.0).unwrap().clone();
    let (default, named) = (on_unit(Smoothing::Default), on_unit(Smoothing::CrossValidation));
    let of_kind = |order, derivative| {
        default
            .clone()
            .set_order(order)
            .unwrap()
            .set_penalty_derivative(derivative)
            .unwrap()
            .clone()
    };
    let periodic = default.clone().set_periodic(true).clone();
    let kinds = [&default, &named, &of_kind(6, 3), &of_kind(2, 1), &periodic];
    let mut curves = kinds.map(|options| smooth(x, y, None, options).unwrap().spline).to_vec();
    let knots = even_knots(0.0, 1.0, 99);
    let mut stream = Stream::new(0.0, 1.0, &knots, &named).unwrap();
    stream.add(x, y, None).unwrap();
    curves.push(lsq(x, y, None, &knots, &named).unwrap());
    curves.push(Spline::clone(&stream.fit(&knots).unwrap().spline().unwrap()));
    curves
}

/// The largest error of a curve on [0, 1].
fn error(curve: &Spline, truth: impl Fn(f64) -> f64) -> f64 {
    largest(&map(&linspace(0.0, 1.0, 200), |x| curve.value(x).unwrap() - truth(x)))
}

fn assert_all_within(curves: &[Spline], truth: impl Fn(f64) -> f64, bound: f64) {
    let errors: Vec<f64> = curves.iter().map(|curve| error(curve, &truth)).collect();
    assert!(errors.iter().all(|&error| error < bound), "{errors:?}");
}

fn jittered(x: &[f64], size: f64, random: &mut Random) -> Vec<f64> {
    map(x, |x| (x + size * random.normal()).clamp(0.0, 1.0))
}

/// Asserts that the amount of a fit has a lower score, for this `n`, than its neighbours.
fn assert_least_score(x: &[f64], y: &[f64], n: usize) {
    let fit = |rule| Fit::new(x, y, None, &even_knots(0.0, 1.0, 12), &smoothed_by(rule)).unwrap();
    let amount = fit(Smoothing::CrossValidation).smoothing_amount().unwrap();
    let [below, at, above] = [0.98, 1.0, 1.02].map(|factor| {
        let fit = fit(Smoothing::Amount(factor * amount));
        fit.rss().unwrap() / (n as f64 - fit.parameters().unwrap()).powi(2)
    });
    assert!(at < below && at < above, "{below} {at} {above}");
}

#[test]
fn a_table_given_twice_has_the_curve_of_the_table() {
    let ((x, y, _), mut random) = (noisy_wave(50, 1), Random::new(1));
    let once = curves(&x, &y);
    for jitter in [0.0, 1e-9] {
        let twice = curves(&jittered(&x.repeat(2), jitter, &mut random), &y.repeat(2));
        for (once, twice) in once.iter().zip(&twice) {
            assert_all_close(&values(twice, 0, &x), &values(once, 0, &x), 1e-4);
        }
    }
}

#[test]
fn one_repeated_row_changes_little() {
    let (mut x, mut y, _) = noisy_wave(60, 2);
    let before = curves(&x, &y);
    x.push(x[20]);
    y.push(y[20]);
    for (before, after) in before.iter().zip(&curves(&x, &y)) {
        assert_all_close(&values(after, 0, &x), &values(before, 0, &x), 0.05);
    }
}

#[test]
fn a_period_may_end_with_its_first_row() {
    let (x, mut periodic) = (linspace(0.0, 1.0, 30), Options::new());
    periodic.set_periodic(true).set_domain(0.0, 1.0).unwrap();
    let w = map(&x[..29], |x| if x == 0.0 { 2.0 } else { 1.0 });
    for seed in 0..8 {
        let mut random = Random::new(seed);
        let mut y = map(&x, |x| wave(x) + 0.2 * random.normal());
        y[29] = y[0];
        let open = smooth(&x[..29], &y[..29], Some(&w), &periodic).unwrap();
        assert_close(smooth(&x, &y, None, &periodic).unwrap().parameters, open.parameters, 1e-4);
    }
}

#[test]
fn a_resample_is_smoothed_as_its_weighted_rows_are() {
    let ((x, y, _), mut random) = (noisy_wave(80, 3), Random::new(3));
    let drawn: Vec<usize> = (0..78).map(|_| random.below(80)).chain([0, 79]).collect();
    let w: Vec<f64> = (0..80).map(|i| drawn.iter().filter(|&&j| j == i).count() as f64).collect();
    let [u, v] = [&x, &y].map(|column| drawn.iter().map(|&i| column[i]).collect::<Vec<_>>());
    let weighted = smooth(&x, &y, Some(&w), &Options::new()).unwrap();
    assert_close(
        smooth(&u, &v, None, &Options::new()).unwrap().parameters,
        weighted.parameters,
        1e-6,
    );
    assert_all_within(&curves(&u, &v), wave, 0.4);
}

#[test]
fn replicates_count_even_if_their_values_coincide() {
    let (x, mut random) = (linspace(0.0, 1.0, 7).repeat(40), Random::new(4));
    assert_least_score(&x, &map(&x, |x| wave(x) + 0.5 * random.normal()), 280);
    let binary = map(&x, |x| f64::from(random.uniform(-1.5, 1.5) < wave(x)));
    assert_least_score(&x, &binary, 280);
    assert_least_score(&x.repeat(2), &binary.repeat(2), 280);
}

#[test]
fn replicates_that_nearly_coincide_give_no_slopes() {
    for seed in 0..6 {
        let (x, mut random) = (linspace(0.0, 1.0, 8).repeat(8), Random::new(seed));
        let y = map(&x, |x| wave(x) + 0.1 * random.normal());
        assert_all_within(&curves(&jittered(&x, 1e-9, &mut random), &y), wave, 0.25);
    }
}

#[test]
fn the_shape_within_distant_clusters_is_kept() {
    let (u, y, _) = noisy_wave(40, 5);
    let (x, y) =
        ([u.clone(), map(&u, |u| u + 1e6)].concat(), [y.clone(), map(&y, |y| -y)].concat());
    let mut of_order_3 = Options::new();
    of_order_3.set_order(3).unwrap();
    for options in [Options::new(), smoothed_by(Smoothing::CrossValidation), of_order_3] {
        assert_all_within(&[smooth(&x, &y, None, &options).unwrap().spline], wave, 0.3);
    }
}

#[test]
fn a_short_clean_table_is_followed() {
    let (x, mut random) = (linspace(0.0, 1.0, 12), Random::new(6));
    let step = |x: f64| (12.0 * (x - 0.5)).tanh();
    let y = map(&x, |x| step(x) + 0.01 * random.normal());
    for rule in [Smoothing::Default, Smoothing::CrossValidation] {
        assert_all_within(&[smooth(&x, &y, None, &smoothed_by(rule)).unwrap().spline], step, 0.06);
    }
    let y = map(&x, |x| (-50.0 * (x - 0.5).powi(2)).exp() + 0.01 * random.normal());
    for curve in curves(&x, &y) {
        assert_all_close(&values(&curve, 0, &x), &y, 0.03);
    }
}

#[test]
fn a_weak_fast_wave_is_kept() {
    let (x, mut random) = (linspace(0.0, 1.0, 400), Random::new(7));
    let truth = |x: f64| wave(x) + 0.3 * wave(20.0 * x);
    let y = map(&x, |x| truth(x) + 0.15 * random.normal());
    assert_all_within(&[smooth(&x, &y, None, &Options::new()).unwrap().spline], truth, 0.25);
}

#[test]
fn noise_is_not_interpolated() {
    for seed in 0..100 {
        let mut random = Random::new(seed);
        let x = random.sorted(0.0, 1.0, 40);
        let y = map(&x, |_| random.normal());
        for rule in [Smoothing::Default, Smoothing::CrossValidation] {
            let parameters = smooth(&x, &y, None, &smoothed_by(rule)).unwrap().parameters;
            assert!(parameters <= 20.0, "seed {seed}: {parameters}");
        }
    }
}

#[test]
fn the_default_swings_less_between_isolated_points() {
    // The noise grows with x, as it does in most skewed data.
    let mut quartic = Options::new();
    quartic.set_order(5).unwrap();
    for mut options in [Options::new(), quartic] {
        let mut sums = [0.0; 2];
        for seed in 0..12 {
            let mut random = Random::new(seed);
            let x = map(&[0.0; 50], |_| (1.5 * random.normal()).exp());
            let x = map(&x, |u| u / largest(&x));
            let y = map(&x, |x| x * (1.0 + 0.3 * random.normal()));
            for (sum, rule) in sums.iter_mut().zip([Smoothing::Default, Smoothing::CrossValidation])
            {
                let smoothed = smooth(&x, &y, None, options.set_smoothing(rule).unwrap()).unwrap();
                *sum += error(&smoothed.spline, |x| x);
            }
        }
        assert!(sums[0] < 0.7 * sums[1], "{sums:?}");
    }
}
