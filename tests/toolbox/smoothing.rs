//! Penalised fits and the smoothing spline.

use knotfit::{
    EndCondition, Fit, Norm, Options, Shape, Side, Smoothing, Spline, Stream, interpolate, lsq,
    smooth,
};
use knotfit_test_support::{
    Random, assert_all_close, assert_close, assert_fails, even_knots, linspace, oracle,
};

use super::interpolation::assert_periodic;
use super::least_squares::periodic_row;
use super::{map, noisy_wave, of_order, smoothed_by, values, wave};

/// The dense rows of a penalised problem on [0, 1]: the points, and then three-point Gauss
/// rules for the penalty. `row(derivative, x)` is the basis.
pub fn penalized_rows(
    spline: &Spline,
    (x, w): (&[f64], &[f64]),
    (derivative, amount): (usize, f64),
    row: impl Fn(usize, f64) -> Vec<f64>,
) -> Vec<Vec<f64>> {
    let weighted = |derivative, x, w: f64| map(&row(derivative, x), |b| b * w.sqrt());
    let mut rows: Vec<_> = x.iter().zip(w).map(|(&x, &w)| weighted(0, x, w)).collect();
    for ends in spline.breaks().unwrap().windows(2) {
        for (node, weight) in [(-0.15_f64.sqrt(), 5.0), (0.0, 8.0), (0.15_f64.sqrt(), 5.0)] {
            let width = ends[1] - ends[0];
            rows.push(weighted(
                derivative,
                ends[0] + width * (0.5 + node),
                amount * width * weight / 18.0,
            ));
        }
    }
    rows
}

/// The summed leverage of the first n rows: their squares in orthonormal columns, which Gram–Schmidt
/// gives to rounding in two passes.
fn leverage(rows: &[Vec<f64>], n: usize) -> f64 {
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for j in 0..rows[0].len() {
        let mut column: Vec<f64> = rows.iter().map(|row| row[j]).collect();
        for unit in basis.iter().chain(&basis) {
            let share = oracle::dot(unit, &column);
            column.iter_mut().zip(unit).for_each(|(entry, unit)| *entry -= share * unit);
        }
        let norm = oracle::dot(&column, &column).sqrt();
        basis.push(map(&column, |entry| entry / norm));
    }
    basis.iter().map(|unit| oracle::dot(&unit[..n], &unit[..n])).sum()
}

#[test]
fn penalised_fits_match_the_dense_solution() {
    let (x, y, w) = noisy_wave(40, 14);
    let mut knots = even_knots(0.0, 1.0, 50);
    for (order, derivative, periodic, amount, repeats) in [
        (4, 2, false, 1e-4, 0),
        (4, 1, false, 1e-2, 0),
        (2, 1, false, 1.0, 0),
        (6, 3, false, 1e-7, 0),
        (4, 2, true, 1e-3, 0),
        (3, 1, true, 1e-1, 0),
        (4, 2, false, 1e-2, 3),
        (4, 2, true, 1e-2, 4),
    ] {
        knots.truncate(50);
        knots.extend(vec![0.45; repeats]);
        let mut options = smoothed_by(Smoothing::Amount(amount));
        options
            .set_order(order)
            .unwrap()
            .set_periodic(periodic)
            .set_penalty_derivative(derivative)
            .unwrap();
        let fit = Fit::new(&x, &y, Some(&w), &knots, &options).unwrap();
        let spline = fit.spline().unwrap();
        let rows = penalized_rows(&spline, (&x, &w), (derivative, amount), |d, x| match periodic {
            true => periodic_row(&spline, d, x),
            false => oracle::basis_row(spline.knot_vector(), order, d, x),
        });
        let mut side: Vec<f64> = y.iter().zip(&w).map(|(y, w)| y * w.sqrt()).collect();
        side.resize(rows.len(), 0.0);
        let expected = oracle::least_squares(&rows, &side).solution;
        assert_all_close(&spline.coefficients()[..expected.len()], &expected, 1e-10);
        let rss = fit.residuals().unwrap().iter().zip(&w).map(|(r, w)| w * r * r).sum();
        assert_close(fit.rss().unwrap(), rss, 1e-12);
        assert_close(fit.parameters().unwrap(), leverage(&rows, x.len()), 1e-9);
        assert_eq!(fit.smoothing_amount().unwrap(), amount);
    }
}

#[test]
fn the_smoothing_spline_is_the_penalised_fit_on_its_points() {
    let (x, mut y, mut w) = noisy_wave(120, 15);
    let mut x = map(&x, |x| (x * 90.0).round() / 90.0);
    (w[0], w[50], y[50], x[0]) = (0.0, 0.0, f64::NAN, -0.25);
    let at = linspace(-0.25, 1.0, 300);
    for rule in [
        Smoothing::Amount(1e-9),
        Smoothing::Amount(1e-3),
        Smoothing::Amount(1e4),
        Smoothing::TargetRss(1.5),
        Smoothing::Parameters(7.5),
        Smoothing::CrossValidation,
    ] {
        let smoothed = smooth(&x, &y, Some(&w), &smoothed_by(rule)).unwrap();
        let fit = Fit::new(&x, &y, Some(&w), smoothed.spline.knots(), &smoothed_by(rule)).unwrap();
        // Cross-validation finds a flat minimum to fewer digits.
        let tolerance = if rule == Smoothing::CrossValidation { 1e-6 } else { 1e-9 };
        assert_all_close(
            &values(&smoothed.spline, 0, &at),
            &values(&fit.spline().unwrap(), 0, &at),
            tolerance,
        );
        assert_close(smoothed.rss, fit.rss().unwrap(), tolerance);
        assert_close(smoothed.parameters, fit.parameters().unwrap(), 10.0 * tolerance);
        assert_close(smoothed.amount / fit.smoothing_amount().unwrap(), 1.0, 10.0 * tolerance);
        match rule {
            Smoothing::TargetRss(target) => assert_close(smoothed.rss, target, 1e-10),
            Smoothing::Parameters(target) => assert_close(smoothed.parameters, target, 1e-10),
            _ => {}
        }
    }
}

#[test]
fn the_extremes_are_the_interpolant_and_the_line() {
    let ((x, y, w), at) = (noisy_wave(50, 16), linspace(0.0, 1.0, 200));
    let mut natural = Options::new();
    natural.set_end(Side::Left, EndCondition::Natural).set_end(Side::Right, EndCondition::Natural);
    let through = values(&interpolate(&x, &y, &[], &natural).unwrap(), 0, &at);
    let line = values(&lsq(&x, &y, Some(&w), &[], &of_order(2)).unwrap(), 0, &at);
    for (rule, expected) in [
        (Smoothing::Amount(0.0), &through),
        (Smoothing::TargetRss(0.0), &through),
        (Smoothing::Amount(1e300), &line),
        (Smoothing::TargetRss(1e3), &line),
        (Smoothing::Parameters(2.0), &line),
    ] {
        let smoothed = smooth(&x, &y, Some(&w), &smoothed_by(rule)).unwrap();
        assert_all_close(&values(&smoothed.spline, 0, &at), expected, 1e-10);
        if expected == &line {
            let fitted = lsq(&x, &y, Some(&w), &even_knots(0.0, 1.0, 80), &smoothed_by(rule));
            assert_all_close(&values(&fitted.unwrap(), 0, &at), &line, 1e-10);
        }
    }
    let level =
        lsq(&x, &y, None, &x[1..49], smoothed_by(Smoothing::Amount(1e300)).set_periodic(true));
    assert_close(level.unwrap().value(0.3).unwrap(), y.iter().sum::<f64>() / 50.0, 1e-12);
    let two = smooth(&[0.0, 2.0], &[1.0, 5.0], None, &Options::new()).unwrap();
    assert_close(two.spline.value(0.5).unwrap(), 2.0, 1e-15);
}

#[test]
fn cross_validation_finds_the_least_score() {
    for (n, seed) in [(30, 1), (300, 2), (3000, 3)] {
        let (x, y, w) = noisy_wave(n, seed);
        let score = |rule| {
            let smoothed = smooth(&x, &y, Some(&w), &smoothed_by(rule)).unwrap();
            (smoothed.rss / (n as f64 - smoothed.parameters).powi(2), smoothed)
        };
        let (least, chosen) = score(Smoothing::Default);
        let others =
            (-40..20).map(|i| 2_f64.powi(i)).chain([0.999, 1.001].map(|f| f * chosen.amount));
        // At n = 30 the score is lower still near interpolation, by chance.
        for amount in others.filter(|&amount| n > 30 || amount > 1e-8) {
            let other = score(Smoothing::Amount(amount)).0;
            assert!(
                other >= least,
                "n = {n}: {other} at {amount} beats {least} at {}",
                chosen.amount
            );
        }
        assert_all_close(&values(&chosen.spline, 0, &x), &map(&x, wave), 1.5 / (n as f64).sqrt());
    }
}

#[test]
fn cross_validation_keeps_a_fast_wave_without_noise() {
    let x = linspace(0.0, 1.0, 100);
    let y = map(&x, |x| wave(12.0 * x));
    assert_all_close(
        &values(&smooth(&x, &y, None, &Options::new()).unwrap().spline, 0, &x),
        &y,
        1e-3,
    );
}

#[test]
fn huge_weights_pin_points_and_leave_the_choice_alone() {
    let (x, y, mut w) = noisy_wave(50, 25);
    let [pinned, rigid] = [1e14, 1e100].map(|heavy| {
        (w[0], w[20]) = (heavy, heavy);
        values(&smooth(&x, &y, Some(&w), &Options::new()).unwrap().spline, 0, &x)
    });
    assert_close(rigid[20], y[20], 1e-15);
    assert_all_close(&rigid, &pinned, 1e-6);
}

#[test]
fn no_change_of_units_changes_the_curve() {
    let (u, y, w) = noisy_wave(200, 17);
    let u = map(&u, |u| (u * 4096.0).round() / 4096.0);
    for rule in [Smoothing::Amount(1e-3), Smoothing::Parameters(9.0), Smoothing::CrossValidation] {
        let curves = |origin: f64, unit: f64, y_unit: f64| {
            let (x, y) = (map(&u, |u| origin + u * unit), map(&y, |y| y * y_unit));
            let knots = map(&even_knots(0.0, 1.0, 31), |u| origin + u * unit);
            let fitted = lsq(&x, &y, Some(&w), &knots, &smoothed_by(rule)).unwrap();
            let smoothed = smooth(&x, &y, Some(&w), &smoothed_by(rule)).unwrap().spline;
            map(&[values(&fitted, 0, &x), values(&smoothed, 0, &x)].concat(), |s| s / y_unit)
        };
        for (origin, unit, y_unit) in
            [(1.7e9, 86400.0, 1.0), (0.0, 3e-200, 7e100), (-1e200, 3e200, 1e-200)]
        {
            assert_all_close(&curves(origin, unit, y_unit), &curves(0.0, 1.0, 1.0), 1e-10);
        }
    }
}

#[test]
fn points_that_nearly_coincide_act_as_ties() {
    let (mut random, options) = (Random::new(18), smoothed_by(Smoothing::Amount(1e-2)));
    let tied: Vec<f64> = (0..200).map(|i| 1.0 + f64::from(i / 5) / 39.0).collect();
    let y = map(&tied, |x| wave(x) + random.normal());
    let apart: Vec<f64> = (0..200).map(|i| tied[i] + (i % 5) as f64 * 2.0 * f64::EPSILON).collect();
    let curve =
        |x| values(&smooth(x, &y, None, &options).unwrap().spline, 0, &linspace(1.0, 2.0, 99));
    assert_all_close(&curve(&apart), &curve(&tied), 1e-12);
}

#[test]
fn other_orders_and_periods_smooth_too() {
    let (x, y, w) = noisy_wave(300, 19);
    let mut quintic = of_order(6);
    quintic.set_penalty_derivative(3).unwrap();
    for options in [&quintic, Options::new().set_periodic(true)] {
        let smoothed = smooth(&x, &y, Some(&w), options).unwrap();
        assert_all_close(&values(&smoothed.spline, 0, &x), &map(&x, wave), 0.08);
        assert!((4.0..15.0).contains(&smoothed.parameters));
    }
    assert_periodic(&smooth(&x, &y, None, Options::new().set_periodic(true)).unwrap().spline, 3);
}

#[test]
fn a_stream_is_smoothed_as_its_points_are() {
    let ((x, y, w), knots) = (noisy_wave(500, 20), even_knots(0.0, 1.0, 30));
    let mut options = smoothed_by(Smoothing::CrossValidation);
    options.set_periodic(true);
    let mut stream = Stream::new(0.0, 1.0, &knots, &options).unwrap();
    stream.add(&x, &y, Some(&w)).unwrap();
    let results = [stream.fit(&knots), Fit::new(&x, &y, Some(&w), &knots, &options)].map(|fit| {
        let (fit, mut error) = (fit.unwrap(), [0.0]);
        fit.standard_errors(0, &[0.3], &mut error).unwrap();
        [fit.rss().unwrap(), fit.parameters().unwrap(), fit.variance().unwrap(), error[0]]
    });
    assert_all_close(&results[0], &results[1], 1e-8);
}

#[test]
fn a_penalty_combines_with_constraints() {
    let ((x, y, w), knots) = (noisy_wave(80, 24), even_knots(0.0, 1.0, 30));
    let mut options = smoothed_by(Smoothing::Amount(1e-3));
    // An equality is the limit of a heavy point, which takes one parameter for itself.
    let with = |values: &[f64], extra: f64| [values, &[extra]].concat();
    let heavy =
        Fit::new(&with(&x, 0.5), &with(&y, 0.4), Some(&with(&w, 1e12)), &knots, &options).unwrap();
    options.add_point_constraint(0, 0.5, 0.4, 0.4).unwrap();
    let fit = Fit::new(&x, &y, Some(&w), &knots, &options).unwrap();
    assert_all_close(
        fit.spline().unwrap().coefficients(),
        heavy.spline().unwrap().coefficients(),
        1e-9,
    );
    assert_close(fit.rss().unwrap(), heavy.rss().unwrap(), 1e-8);
    assert_close(fit.parameters().unwrap(), heavy.parameters().unwrap() - 1.0, 1e-8);

    options.add_shape_constraint(Shape::Increasing, 0.0, 1.0).unwrap();
    let rising = lsq(&x, &y, Some(&w), &knots, &options).unwrap();
    assert!(values(&rising, 1, &linspace(0.0, 1.0, 500)).iter().all(|&slope| slope > -1e-9));
    let attempt = |options: &Options| lsq(&x, &y, None, &knots, options);
    assert_fails(attempt(options.clone().set_periodic(true)), &["Unsupported", "periodic"]);
    assert_fails(attempt(options.clone().set_norm(Norm::L1)), &["Unsupported", "`norm`"]);
}

#[test]
fn faults_are_named() {
    let (x, y) = ([0.0, 0.0, 1.0, 2.0, 3.0], [0.0, 2.0, 1.0, 5.0, 3.0]);
    let attempt = |rule| smooth(&x, &y, None, &smoothed_by(rule));
    assert_fails(attempt(Smoothing::TargetRss(1.0)), &["TargetNotMet", "the rss is 2"]);
    assert_fails(attempt(Smoothing::Parameters(4.5)), &["TargetNotMet", "4.000"]);
    assert_fails(Options::new().set_smoothing(Smoothing::Amount(-1.0)), &["is -1"]);
    assert_fails(smooth(&x, &y, Some(&[1.0, 1.0, 0.0, 0.0, 0.0]), &Options::new()), &["got 1"]);
    let mut options = smoothed_by(Smoothing::Amount(1.0));
    assert_fails(lsq(&x, &y, None, &[2.5; 4], &options), &["Undetermined", "less often"]);
    assert_fails(lsq(&x, &y, None, &[], options.set_order(2).unwrap()), &["penalty_derivative"]);
    assert_fails(interpolate(&x, &y, &[], &options), &["Unsupported", "`smoothing`"]);
}
