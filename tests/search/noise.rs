//! Fits that are told what the noise is like.

use knotfit::{Noise, Norm, Smoothing, Stream, Target, smooth};

use crate::*;

fn told(kinds: &[Noise]) -> Options {
    Options::new().set_noise(kinds).clone()
}

fn wave(x: f64) -> f64 {
    (6.0 * x).sin()
}

fn lost(weights: Vec<f64>) -> Vec<usize> {
    (0..weights.len()).filter(|&i| weights[i] == 0.0).collect()
}

/// The wave under noise of deviation 0.3, each error of which is ρ times the last and more.
fn drifting(rho: f64, seed: u64) -> (Vec<f64>, Vec<f64>) {
    let (x, mut e) = sample(400, 0.3, seed, |_| 0.0);
    (1..400).for_each(|i| e[i] = rho * e[i - 1] + (1.0 - rho * rho).sqrt() * e[i]);
    let y = x.iter().zip(e).map(|(&x, e)| wave(x) + e).collect();
    (x, y)
}

#[test]
fn spikes_get_no_knots_and_a_narrow_peak_survives() {
    let curve = |x: f64| wave(x) + 3.0 * (-0.5 * ((x - 0.3) / 0.005).powi(2)).exp();
    let (mut points, spikes) = (sample(301, 0.05, 1, curve), [0, 40, 150, 151, 200, 201, 202, 260]);
    spikes
        .iter()
        .zip([2.0, -1e200, 3.0, 2.5, -2.0, -2.0, -2.0, 1.0])
        .for_each(|(&i, height)| points.1[i] += height);
    let fit = selected(&points, &told(&[Noise::Outliers]));
    assert_eq!(lost(fit.weights().unwrap()), spikes);
    assert_close(fit.spline().unwrap().value(0.3).unwrap(), curve(0.3), 0.15);
    assert!(error(&fit, curve) < 0.025 && fit.doubts().unwrap().is_empty());

    let smoothed = smooth(&points.0, &points.1, None, &told(&[Noise::Outliers])).unwrap();
    let gone = lost(smoothed.weights.unwrap());
    assert!(spikes.iter().all(|i| gone.contains(i)) && gone.len() <= spikes.len() + 2, "{gone:?}");
    assert_close(smoothed.spline.value(0.3).unwrap(), curve(0.3), 0.6);
}

#[test]
fn a_fit_is_least_squares_on_its_weights_however_it_came_by_its_knots() {
    let (mut x, mut random) = (linspace(0.0, 1.0, 200), Random::new(2));
    random.shuffle(&mut x);
    let y: Vec<f64> =
        x.iter().map(|&x| wave(x) + (0.02 + 0.2 * x) * random.normal().powi(3)).collect();
    let w: Vec<f64> = (0..200).map(|i| f64::from(i % 5)).collect();
    let (settings, knots) =
        (told(&[Noise::Outliers, Noise::Varying, Noise::Correlated]), [0.3, 0.6]);
    let fresh = Fit::new(&x, &y, Some(&w), &knots, &settings).unwrap();
    let weights = fresh.weights().unwrap();
    let dense = oracle::fit(&oracle::knot_vector(4, (0.0, 1.0), &knots), 4, &x, &y, Some(&weights));
    assert_all_close(fresh.spline().unwrap().coefficients(), &dense.solution, 1e-10);
    assert_close(rss(&fresh), dense.rss, 1e-10);

    let mut changed = Fit::new(&x, &y, Some(&w), &[0.5], &Options::new()).unwrap();
    changed.set_options(&settings).unwrap();
    changed.sweep_knots(0.1, 2).unwrap();
    changed.add_knots(&[0.3]).unwrap();
    let other = usize::from(changed.knots()[0] == 0.3);
    assert_eq!(changed.vary_knot(other, 0.6).unwrap(), rss(&fresh));
    assert_fails(changed.set_knots(&[2.0]), &["outside"]);
    assert_eq!(changed.weights().unwrap(), weights);
    changed.set_options(&Options::new()).unwrap();
    assert_eq!(changed.weights().unwrap(), w);
}

#[test]
fn the_weights_follow_a_varying_variance() {
    let deviation = |x: f64| 0.01 * (4.0 * (x - 0.3).abs()).exp();
    let (x, noise) = sample(3000, 1.0, 3, |_| 0.0);
    let y: Vec<f64> = x.iter().zip(noise).map(|(&x, e)| wave(x) + deviation(x) * e).collect();
    let fit = Fit::new(&x, &y, None, &even_knots(0.0, 1.0, 8), &told(&[Noise::Varying])).unwrap();
    let (weights, variance) = (fit.weights().unwrap(), fit.variance().unwrap());
    let ratios: Vec<f64> =
        x.iter().zip(weights).map(|(&x, w)| (variance / w).sqrt() / deviation(x)).collect();
    assert_all_close(&ratios, &[1.0; 3000], 0.2);
}

#[test]
fn the_bands_cover_under_each_kind_of_noise() {
    for (kind, rho) in [
        (Noise::Correlated, 0.7),
        (Noise::Correlated, 0.0),
        (Noise::Outliers, 0.0),
        (Noise::Varying, 0.0),
    ] {
        let mut covered = 0;
        for seed in 0..150 {
            let ((x, y), mut errors) = (drifting(rho, seed), [0.0; 400]);
            let fit = Fit::new(&x, &y, None, &even_knots(0.0, 1.0, 4), &told(&[kind])).unwrap();
            fit.standard_errors(0, &x, &mut errors).unwrap();
            let fitted = fit.fitted_values().unwrap();
            covered +=
                (0..400).filter(|&i| (fitted[i] - wave(x[i])).abs() <= 1.96 * errors[i]).count();
        }
        assert_close(covered as f64 / 60_000.0, 0.95, 0.02);
    }
}

#[test]
fn correlated_noise_is_not_followed() {
    let (mut knots, mut parameters, settings) = ([0; 2], [0.0; 3], told(&[Noise::Correlated]));
    let penalised =
        options(|o| o.set_noise(&[Noise::Correlated]).set_smoothing(Smoothing::CrossValidation));
    for seed in 0..4 {
        let points = drifting(0.8, seed);
        for (i, options) in [&Options::new(), &settings].into_iter().enumerate() {
            knots[i] += selected(&points, options).knots().len();
            parameters[i] += smooth(&points.0, &points.1, None, options).unwrap().parameters / 4.0;
        }
        let fit =
            Fit::new(&points.0, &points.1, None, &even_knots(0.0, 1.0, 60), &penalised).unwrap();
        parameters[2] += fit.parameters().unwrap() / 4.0;
    }
    assert!(knots[0] > 60 && knots[1] < 16, "{knots:?}");
    assert!(parameters[0] > 60.0 && parameters[1].max(parameters[2]) < 14.0, "{parameters:?}");
}

#[test]
fn fits_that_share_knots_each_lose_their_own_outliers() {
    let settings = options(|o| o.set_noise(&[Noise::Outliers]).set_order(2));
    let mut fits = [30, 70].map(|spike| {
        let (x, mut y) = sample(100, 0.01, spike as u64, |x| (x - 0.5).abs());
        y[spike] = 9.0;
        Fit::new(&x, &y, None, &[], &settings).unwrap()
    });
    knotfit::place_shared_knots(&mut fits, 1).unwrap();
    assert_close(fits[1].knots()[0], 0.5, 0.01);
    assert_eq!(fits.map(|fit| lost(fit.weights().unwrap())), [[30], [70]]);
}

#[test]
fn tables_without_noise_lose_no_points() {
    let curves: [fn(f64) -> f64; 4] =
        [|_| 3.0, f64::sqrt, |x| (30.0 * wave(x)).round(), |x| ramp(x, 0.5, 0)];
    for curve in curves {
        let fit = selected(&sample(150, 0.0, 0, curve), &told(&[Noise::Outliers, Noise::Varying]));
        assert_eq!(lost(fit.weights().unwrap()), [0; 0]);
    }
}

#[test]
fn what_does_not_go_with_noise_is_refused() {
    let ((x, y), settings) = (sample(50, 0.1, 4, wave), told(&[Noise::Outliers]));
    let with = |options: &Options| Fit::new(&x, &y, None, &[], options);
    assert_fails(with(settings.clone().set_norm(Norm::L1)), &["`noise`", "`norm`"]);
    assert_fails(with(settings.clone().set_target(Target::RmsError(0.1)).unwrap()), &["target"]);
    assert_fails(Stream::new(0.0, 1.0, &[], &settings), &["a stream", "`noise`"]);
    assert_fails(with(&settings).unwrap().scan_intervals(0.05, 9), &["Ichida", "`noise`"]);
}

#[test]
fn the_weights_do_not_depend_on_the_units() {
    let (x, noise) = sample(200, 0.01, 5, |_| 0.0);
    let factors = |(y_unit, w_unit): (f64, f64)| -> Vec<f64> {
        let y: Vec<f64> =
            x.iter().zip(&noise).map(|(&x, e)| y_unit * (wave(x) + 30_f64.powf(x) * e)).collect();
        let settings = told(&[Noise::Outliers, Noise::Varying]);
        let fit = Fit::new(&x, &y, Some(&[w_unit; 200]), &[0.25, 0.5, 0.75], &settings).unwrap();
        fit.weights().unwrap().iter().map(|w| w / w_unit).collect()
    };
    let plain = factors((1.0, 1.0));
    for units in [(1e-170, 1.0), (1e170, 1.0), (1e-250, 1e-200)] {
        assert_all_close(&factors(units), &plain, 1e-6);
    }
}

#[test]
fn the_two_searches_share_one_budget() {
    let steps = |kinds: &[Noise]| {
        let (sender, steps) = std::sync::mpsc::channel();
        let mut settings = told(kinds);
        settings.set_budget(6).set_progress(move |progress| {
            sender.send(progress.step).unwrap();
            std::ops::ControlFlow::Continue(())
        });
        refined(&sample(200, 0.1, 6, doppler), &even_knots(0.0, 1.0, 8), &settings);
        steps.try_iter().count()
    };
    // Each step of a descent is one trial.
    assert_eq!([steps(&[]), steps(&[Noise::Outliers])], [6; 2]);
}

#[test]
fn a_lone_point_far_from_the_rest_is_not_judged_by_their_extrapolation() {
    for seed in 0..8 {
        let (mut x, y) = sample(60, 1.0, seed, |_| 0.0);
        x[59] = 4.0;
        let fit = Fit::new(&x, &y, None, &[], &told(&[Noise::Outliers])).unwrap();
        assert_close(fit.spline().unwrap().value(4.0).unwrap() - y[59], 0.0, 0.1);
    }
}

#[test]
fn a_curve_that_has_left_the_data_wins_its_points_back() {
    // The tail is a little off its local line, and the cubic that fits the rest plunges there.
    let (mut x, mut y) = sample(40, 0.01, 1, |x| (3.0 * x).sin());
    x.extend([1.4, 1.41, 1.42]);
    y.extend([0.5, 0.5, 0.5]);
    let fit = Fit::new(&x, &y, None, &[0.9], &told(&[Noise::Outliers])).unwrap();
    assert_close(fit.spline().unwrap().value(1.41).unwrap(), 0.5, 0.1);
}

#[test]
fn copies_of_a_point_do_not_pass_for_small_noise() {
    let (x, y) = sample(100, 0.3, 2, wave);
    let copies = |i: usize| if i == 0 { 200 } else { 1 + 15 * usize::from((40..44).contains(&i)) };
    let rows = (0..100).flat_map(|i| std::iter::repeat_n((x[i], y[i]), copies(i)));
    let (x, y): (Vec<f64>, Vec<f64>) = rows.unzip();
    let weights =
        |kind| Fit::new(&x, &y, None, &[0.3, 0.6], &told(&[kind])).unwrap().weights().unwrap();
    assert_eq!(lost(weights(Noise::Outliers)), []);
    assert!(weights(Noise::Varying).iter().all(|w| (0.2..5.0).contains(w)));
}

#[test]
fn a_correlation_never_makes_a_smoothing_spline_rougher() {
    for seed in 50..120 {
        let mut random = Random::new(seed);
        let x: Vec<f64> = random.sorted(0.0, 5.0, 30).iter().map(|x| x.exp()).collect();
        let y: Vec<f64> = x.iter().map(|_| random.normal().exp().powi(2)).collect();
        let amount = |options: Options| smooth(&x, &y, None, &options).unwrap().amount;
        assert!(amount(told(&[Noise::Correlated])) >= 0.999 * amount(Options::new()), "{seed}");
    }
}
