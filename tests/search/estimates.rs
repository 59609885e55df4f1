//! The average over sets of knots.

use std::ops::ControlFlow::{Break, Continue};

use knotfit::{Estimate, Noise, StopReason, Stream};

use crate::*;

const PLACES: [f64; 4] = [0.2, 0.4, 0.6, 0.8];

fn values(estimate: &Estimate, x: &[f64]) -> Vec<f64> {
    x.iter().map(|&x| estimate.spline().value(x).unwrap()).collect()
}

fn errors(estimate: &Estimate, derivative: usize, x: &[f64]) -> Vec<f64> {
    let mut errors = vec![0.0; x.len()];
    estimate.standard_errors(derivative, x, &mut errors).unwrap();
    errors
}

/// For a broken line on these knots, by dense algebra, and for each size of the walk's steps: the
/// posterior weight, and the mean and the variance of the curve at `at`.
fn enumerated(
    knots: &[f64],
    periodic: bool,
    (x, y): &(Vec<f64>, Vec<f64>),
    at: f64,
) -> Vec<[f64; 3]> {
    let (t, m, n) = (oracle::knot_vector(2, (0.0, 1.0), knots), knots.len(), x.len() as f64);
    let folded = |mut row: Vec<f64>| {
        row[0] += if periodic { row.pop().unwrap() } else { 0.0 };
        row
    };
    let step =
        |j: usize| folded((0..m + 2).map(|i| f64::from(i == j + 1) - f64::from(i == j)).collect());
    let basis = |x: f64| folded(oracle::basis_row(&t, 2, 0, x));
    let of_knots =
        (1..=m).product::<usize>() as f64 / 4_f64.powi(m as i32) / (m as f64 + 1.0).powf(1.5);
    let roots = (0..120).map(|j| n.sqrt() * (1.0 - 0.1 * (f64::from(j) + 0.5)).exp());
    let term = |root: f64| {
        let steps: Vec<Vec<f64>> =
            (0..=m).map(|j| step(j).iter().map(|s| s * root).collect()).collect();
        let solve = |rows: Vec<Vec<f64>>, sides: &[f64]| {
            let sides: Vec<f64> =
                (0..rows.len()).map(|i| sides.get(i).copied().unwrap_or(0.0)).collect();
            oracle::least_squares(&rows, &sides)
        };
        let data = || x.iter().map(|&x| basis(x)).chain(steps.clone());
        // The walk is a density once its level is fixed.
        let (prior, both) =
            (solve([&[basis(0.0)], &steps[..]].concat(), &[]), solve(data().collect(), y));
        let determinants: f64 =
            prior.singular_values.iter().zip(&both.singular_values).map(|(a, b)| a / b).product();
        // One more point with residual 1 adds 1/(1 + v) to the rss.
        let mean = oracle::dot(&basis(at), &both.solution);
        let more = solve(
            [basis(at)].into_iter().chain(data()).collect(),
            &[&[mean + 1.0], &y[..]].concat(),
        );
        let variance = (1.0 / (more.rss - both.rss) - 1.0) * both.rss / (n - 4.0);
        [of_knots * root * determinants * both.rss.powf(1.0 - 0.5 * n), mean, variance]
    };
    roots.map(term).collect()
}

#[test]
fn the_chains_agree_with_a_sum_over_all_sets_of_knots() {
    let (points, at) = (sample(30, 0.25, 1, |x| (x - 0.45).abs() * 2.0), 0.47);
    for periodic in [false, true] {
        let (mut counts, mut places, mut moments, mut total) = ([0.0; 5], [0.0; 4], [0.0; 2], 0.0);
        for set in 0..16 {
            let chosen = || (0..4).filter(move |j| set >> j & 1 == 1);
            let knots: Vec<f64> = chosen().map(|j| PLACES[j]).collect();
            for [weight, mean, variance] in enumerated(&knots, periodic, &points, at) {
                (counts[knots.len()], total) = (counts[knots.len()] + weight, total + weight);
                chosen().for_each(|j| places[j] += weight);
                moments =
                    [moments[0] + weight * mean, moments[1] + weight * (mean * mean + variance)];
            }
        }
        let (mean, square) = (moments[0] / total, moments[1] / total);
        let exact = [&counts.map(|c| c / total)[..], &places.map(|p| p / total), &[mean]].concat();

        let mut settings = options(|o| o.set_periodic(periodic).set_effort(4.0)?.set_order(2));
        let mut stream = Stream::new(0.0, 1.0, &PLACES, &settings).unwrap();
        stream.add(&points.0, &points.1, None).unwrap();
        // The samples have heavy tails: one run's deviation scatters by 8%, and that of all by 0.7%.
        const RUNS: u32 = 120;
        let (mut found, mut variance) = ([0.0; 10], 0.0);
        for seed in 0..RUNS {
            let estimate = stream.estimate(settings.set_seed(seed.into())).unwrap();
            let density = estimate.knot_density().unwrap();
            let mut own = estimate.knot_counts().to_vec();
            own.resize(5, 0.0);
            own.extend(PLACES.map(|x| density.integral(x, x + 0.2).unwrap()));
            own.extend(values(&estimate, &[at]));
            found.iter_mut().zip(own).for_each(|(sum, own)| *sum += own / f64::from(RUNS));
            variance += errors(&estimate, 0, &[at])[0].powi(2) / f64::from(RUNS);
        }
        assert!(exact[..5].iter().filter(|&&share| share > 0.1).count() > 1, "{exact:?}");
        assert_all_close(&found, &exact, 0.02);
        assert_close(variance.sqrt() / (square - mean * mean).sqrt(), 1.0, 0.025);
    }
}

#[test]
fn the_bands_cover_the_curve_and_its_slope_and_the_average_beats_one_fit() {
    let truth = |x: f64| [(6.0 * x).sin() + x * x, 6.0 * (6.0 * x).cos() + 2.0 * x];
    let (mut covered, mut squares, mut slopes) = ([0.0; 2], [0.0; 2], [0.0; 2]);
    for seed in 0..30 {
        let points = sample(120, 0.3, seed, |x| truth(x)[0]);
        let (x, estimate) =
            (&points.0, Estimate::new(&points.0, &points.1, None, &Options::new()).unwrap());
        for (d, covered) in covered.iter_mut().enumerate() {
            let misses =
                x.iter().map(|&x| estimate.spline().derivative_value(d, x).unwrap() - truth(x)[d]);
            let inside = misses
                .zip(errors(&estimate, d, x))
                .filter(|(miss, error)| miss.abs() <= 1.96 * error);
            *covered += inside.count() as f64 / 3600.0;
        }
        for (&x, error) in x.iter().zip(errors(&estimate, 1, x)).take(114).skip(6) {
            let miss = estimate.spline().derivative_value(1, x).unwrap() - truth(x)[1];
            slopes = [slopes[0] + error * error, slopes[1] + miss * miss];
        }
        for (square, spline) in squares
            .iter_mut()
            .zip([estimate.spline(), &selected(&points, &Options::new()).spline().unwrap()])
        {
            *square +=
                x.iter().map(|&x| (spline.value(x).unwrap() - truth(x)[0]).powi(2)).sum::<f64>();
        }
    }
    // The walks allow for wiggles that this curve lacks, which about doubles the slope's band.
    assert!((0.92..0.985).contains(&covered[0]) && covered[1] > 0.95, "{covered:?}");
    assert!(slopes[0].sqrt() < 2.5 * slopes[1].sqrt(), "{slopes:?}");
    assert!(squares[0] < squares[1], "{squares:?}");
}

#[test]
fn a_seed_gives_the_same_bits_on_any_threads_and_another_nearly_the_same_curve() {
    let (x, y) = sample(300, 0.2, 2, |x| (30.0 * (x - 0.4)).tanh());
    let run = |seed, threads| {
        Estimate::new(&x, &y, None, Options::new().set_seed(seed).set_threads(threads)).unwrap()
    };
    let (one, two, other) = (run(7, 1), run(7, 2), run(8, 1));
    assert_eq!((values(&one, &x), errors(&one, 1, &x)), (values(&two, &x), errors(&two, 1, &x)));
    assert_ne!(values(&one, &x), values(&other, &x));
    let apart = values(&one, &x).into_iter().zip(values(&other, &x)).zip(errors(&one, 0, &x));
    assert!(apart.map(|((a, b), error)| ((a - b) / error).powi(2)).sum::<f64>() < 0.1 * 300.0);
    let density = one.knot_density().unwrap();
    let mean: f64 = one.knot_counts().iter().enumerate().map(|(m, share)| m as f64 * share).sum();
    assert_close(density.integral(0.0, 1.0).unwrap(), mean, 1e-9);
    assert!(density.integral(0.3, 0.5).unwrap() > 0.4 * mean);
}

#[test]
fn units_weights_and_exact_data_are_respected() {
    let (x, y) = sample(80, 0.1, 3, |x| (5.0 * x).sin());
    let plain = Estimate::new(&x, &y, None, &Options::new()).unwrap();
    // Powers of two change no digit, and a point of weight 0 is not there.
    let big: Vec<f64> = y.iter().map(|y| y * 2_f64.powi(600)).chain([f64::NAN]).collect();
    let w = [vec![0.25; 80], vec![0.0]].concat();
    let scaled =
        Estimate::new(&[&x[..], &[0.5]].concat(), &big, Some(&w), &Options::new()).unwrap();
    let back = |values: Vec<f64>| values.iter().map(|v| v * 2_f64.powi(-600)).collect::<Vec<_>>();
    assert_all_close(&back(values(&scaled, &x)), &values(&plain, &x), 0.01);
    assert_all_close(&back(errors(&scaled, 0, &x)), &errors(&plain, 0, &x), 0.01);
    assert_eq!(scaled.weights().unwrap(), w);

    for (order, curve) in [
        (2, (|x| (x - 0.3).abs()) as fn(f64) -> f64),
        (3, |_| 5.0),
        (4, |x| x.powi(3)),
        (8, f64::exp),
    ] {
        let (x, y) = sample(60, 0.0, 0, curve);
        let exact = Estimate::new(&x, &y, None, &options(|o| o.set_order(order))).unwrap();
        assert_all_close(&values(&exact, &x), &y, 1e-7);
        assert!(errors(&exact, 0, &x).iter().all(|&error| error < 1e-7));
    }
}

#[test]
fn a_periodic_estimate_joins_up() {
    let curve = |x: f64| (3.0 * (2.0 * PI * x).cos()).exp() / 10.0;
    let (x, y) = sample(200, 0.1, 4, curve);
    let estimate = Estimate::new(&x, &y, None, Options::new().set_periodic(true)).unwrap();
    for d in 0..3 {
        let at = |x| estimate.spline().derivative_value(d, x).unwrap();
        assert_close(at(1.0 - 1e-12), at(0.0), 1e-5);
        assert_all_close(&errors(&estimate, d, &[1.25]), &errors(&estimate, d, &[0.25]), 1e-9);
    }
    assert_all_close(
        &values(&estimate, &x),
        &x.iter().map(|&x| curve(x)).collect::<Vec<_>>(),
        0.12,
    );
}

#[test]
fn progress_is_reported_and_a_cancelled_estimate_is_still_one() {
    let (x, y) = sample(150, 0.1, 5, |x| (8.0 * x).sin());
    let run = |last: usize| {
        let (sender, steps) = std::sync::mpsc::channel();
        let mut options = Options::new();
        options.set_noise(&[Noise::Outliers]).set_progress(move |progress| {
            sender.send(progress.step).unwrap();
            if progress.step == last { Break(()) } else { Continue(()) }
        });
        (Estimate::new(&x, &y, None, &options).unwrap(), steps.try_iter().collect::<Vec<_>>())
    };
    let (whole, all) = run(0);
    assert!(whole.stop_reason() == StopReason::Converged && all.iter().copied().eq(1..=all.len()));
    for last in [1, all.len() - 3] {
        let (cut, steps) = run(last);
        assert_eq!((cut.stop_reason(), steps.len()), (StopReason::Cancelled, last));
        assert!(errors(&cut, 0, &x).iter().all(|&error| error > 0.0));
    }
    assert_all_close(&values(&run(all.len() - 3).0, &x), &values(&whole, &x), 0.03);
}

#[test]
fn what_an_estimate_cannot_honour_is_refused() {
    let (x, y) = sample(40, 0.1, 6, |x| (9.0 * x).sin());
    let with = |options: Options| Estimate::new(&x, &y, None, &options);
    assert_fails(with(options(|o| o.set_quantile(0.9))), &["an estimate", "`norm`"]);
    assert_fails(with(options(|o| o.set_order(1))), &["`order`", "2 to 8"]);
    assert_fails(Estimate::new(&x[..3], &y[..3], None, &Options::new()), &["Undetermined"]);
    assert_fails(Fit::new(&x, &y, None, &[], Options::new().set_seed(1)), &["`seed`"]);
    assert!(with(options(|o| Ok(o.set_max_knots(1)))).unwrap().knot_counts().len() <= 2);
}
