//! Every search optimises the model that it returns: its period, its penalty and its norm.

use std::f64::consts::TAU;

use knotfit::{Norm, Smoothing, Target};

use crate::*;

fn periodic() -> Options {
    options(|o| Ok(o.set_periodic(true)))
}

/// A periodic curve with a peak at `centre`.
fn peak(centre: f64) -> impl Fn(f64) -> f64 {
    move |x| (8.0 * ((TAU * (x - centre)).cos() - 1.0)).exp() + 0.3 * (2.0 * TAU * x).sin()
}

/// The fit under some options on the knots that plain least squares finds.
fn on_plain_knots(data: &(Vec<f64>, Vec<f64>), count: usize, options: &Options) -> Fit {
    let plain = placed(data, count, &self::options(|o| o.set_max_multiplicity(2)));
    Fit::new(&data.0, &data.1, None, plain.knots(), options).unwrap()
}

#[test]
fn a_period_is_searched_as_well_as_tied_ends_are() {
    let mut tied = Options::new();
    for d in 0..3 {
        tied.add_linear_constraint(&[d, d], &[0.0, 1.0], &[1.0, -1.0], 0.0, 0.0).unwrap();
    }
    for (seed, count) in [(0, 3), (1, 5), (2, 8), (3, 20)] {
        let data = sample(200, 0.05, seed, peak(0.3 * seed as f64));
        let [ring, tied] = [&periodic(), &tied].map(|options| rss(&placed(&data, count, options)));
        assert!(ring <= 1.01 * tied, "{count} knots: {ring} against {tied}");
    }
}

#[test]
fn a_knot_moves_across_the_seam() {
    let rough = sample(200, 0.0, 0, peak(0.0));
    for (truth, start) in [
        ([0.02, 0.3, 0.55, 0.8], [0.3, 0.55, 0.8, 0.98]),
        ([0.2, 0.45, 0.7, 0.98], [0.02, 0.2, 0.45, 0.7]),
    ] {
        let spline =
            Fit::new(&rough.0, &rough.1, None, &truth, &periodic()).unwrap().spline().unwrap();
        let data = sample(200, 0.0, 0, |x| spline.value(x).unwrap());
        assert_all_close(refined(&data, &start, &periodic()).knots(), &truth, 1e-7);
    }
}

#[test]
fn a_noisy_periodic_sine_is_followed_at_any_phase() {
    for seed in 0..10 {
        let sine = |x: f64| (TAU * x + 0.6 * seed as f64).sin();
        assert!(
            error(&selected(&sample(200, 0.3, seed, sine), &periodic()), sine) < 0.12,
            "seed {seed}"
        );
    }
}

#[test]
fn a_penalised_search_minimises_the_rss_and_the_penalty() {
    let (data, amount) = (sample(200, 0.1, 1, peak(0.4)), 1e-4);
    for derivative in [2, 3] {
        let amount = amount * 1e-3_f64.powi(derivative as i32 - 2);
        let smoothed = options(|o| {
            o.set_smoothing(Smoothing::Amount(amount))?.set_penalty_derivative(derivative)
        });
        // The midpoint rule on each piece.
        let total = |fit: &Fit| {
            let (spline, breaks) = (fit.spline().unwrap(), [&[0.0], fit.knots(), &[1.0]].concat());
            let integral = breaks.windows(2).map(|ends| {
                let (step, mut values) = ((ends[1] - ends[0]) / 2000.0, [0.0; 2000]);
                spline
                    .eval(
                        derivative,
                        &linspace(ends[0] + 0.5 * step, ends[1] - 0.5 * step, 2000),
                        &mut values,
                    )
                    .unwrap();
                step * values.iter().map(|value| value * value).sum::<f64>()
            });
            rss(fit) + amount * integral.sum::<f64>()
        };
        let fit = placed(&data, 5, &smoothed);
        let plain = placed(&data, 5, &options(|o| o.set_max_multiplicity(1)));
        assert!(
            total(&fit)
                < total(&Fit::new(&data.0, &data.1, None, plain.knots(), &smoothed).unwrap())
        );
        for (run, shift) in
            fit.knots().chunk_by(|a, b| a == b).flat_map(|run| [(run, -1e-3), (run, 1e-3)])
        {
            let knots: Vec<f64> =
                fit.knots().iter().map(|&x| if x == run[0] { x + shift } else { x }).collect();
            let other = Fit::new(&data.0, &data.1, None, &knots, &smoothed).unwrap();
            assert!(total(&other) > total(&fit) * (1.0 - 1e-7), "{run:?} moved by {shift}");
        }
    }
}

#[test]
fn a_rule_for_the_amount_gets_the_knots_that_it_needs() {
    let (x, y) = sample(200, 0.3, 0, |x| (TAU * x).sin());
    let select = |rule| {
        let mut fit = Fit::new_feasible(&x, &y, None, &options(|o| o.set_smoothing(rule))).unwrap();
        fit.select_knots().map(|()| fit).unwrap()
    };
    for parameters in [3.5, 8.0, 12.5, 30.0] {
        assert_close(
            select(Smoothing::Parameters(parameters)).parameters().unwrap(),
            parameters,
            1e-2,
        );
    }
    let cubic = rss(&Fit::new(&x, &y, None, &[], &Options::new()).unwrap());
    for target in [0.8 * cubic, 0.95 * cubic, 1.5 * cubic] {
        assert_close(rss(&select(Smoothing::TargetRss(target))), target, 1e-6 * target);
    }
}

#[test]
fn cross_validation_ranks_the_knots() {
    let (data, gcv) =
        (sample(150, 0.2, 2, peak(0.6)), options(|o| o.set_smoothing(Smoothing::CrossValidation)));
    let score = |fit: Fit| rss(&fit) / fit.degrees_of_freedom().unwrap().powi(2);
    assert!(score(placed(&data, 6, &gcv)) < score(on_plain_knots(&data, 6, &gcv)));
}

#[test]
fn the_l1_norm_finds_corners_despite_gross_outliers() {
    let broken = |x: f64| 4.0 * x - 9.0 * ramp(x, 0.3, 1) + 11.0 * ramp(x, 0.7, 1);
    let l1 = options(|o| o.set_norm(Norm::L1).set_order(2));
    for (seed, size) in (0..).zip([1.0, 3.0, 30.0, 1e3, 1e9]) {
        let (mut data, mut random) = (sample(200, 0.03, seed, broken), Random::new(seed + 9));
        (0..10).for_each(|_| data.1[random.below(200)] += size * random.normal().signum());
        for fit in [placed(&data, 2, &l1), selected(&data, &l1)] {
            assert_all_close(fit.knots(), &[0.3, 0.7], 0.01);
        }
    }
}

#[test]
fn minimax_knots_share_out_the_error_of_a_parabola() {
    // The best broken line on m equal pieces of x² errs by 1/(8·m²), and no others do better.
    let data = sample(1201, 0.0, 0, |x| x * x);
    let minimax = options(|o| o.set_norm(Norm::LInf).set_order(2));
    let fit = refined(&data, &[0.1, 0.6, 0.7], &minimax);
    assert_close(fit.residual_norm().unwrap(), 1.0 / 128.0, 1e-6);
    assert_all_close(fit.knots(), &[0.25, 0.5, 0.75], 1e-3);

    let mut bounded = minimax.clone();
    bounded.set_target(Target::MaxError(1.001 / 800.0)).unwrap();
    assert_eq!(selected(&data, &bounded).knots().len(), 9);
}

#[test]
fn each_norm_does_better_on_its_own_knots() {
    let data = sample(150, 0.0, 0, |x| (x + 0.01).sqrt() * (9.0 * x).cos());
    for norm in [Norm::L1, Norm::LInf] {
        let options = options(|o| Ok(o.set_norm(norm)));
        let mut borrowed = on_plain_knots(&data, 4, &options);
        let before = borrowed.residual_norm().unwrap();
        assert!(placed(&data, 4, &options).residual_norm().unwrap() < 0.98 * before, "{norm:?}");
        borrowed.sweep_knots(1e-3, 4).unwrap();
        assert!(borrowed.residual_norm().unwrap() < before, "{norm:?}");
    }
}

#[test]
fn a_norm_takes_fewer_knots_where_those_of_least_squares_would_overshoot() {
    let x = [0.06, 0.06, 0.15, 0.3, 0.34, 0.35, 1.5, 1.54, 1.93, 2.2, 2.86, 4.29, 5.03, 7.65, 65.9];
    let y =
        [-0.15, 0.14, 0.07, 0.1, 0.04, 0.1, 0.05, 0.1, -0.05, 0.36, 0.24, 0.32, 0.29, 0.66, -0.14];
    let data = (x.to_vec(), y.to_vec());
    let most = selected(&data, &Options::new()).knots().len();
    for q in [0.5, 0.9] {
        assert!(selected(&data, &options(|o| o.set_quantile(q))).knots().len() < most);
    }
}

#[test]
fn an_l1_search_finds_places_though_wild_points_lie_where_x_is_sparse() {
    for seed in [0, 39] {
        let mut random = Random::new(seed);
        let x: Vec<f64> = (0..60).map(|_| random.normal().exp()).collect();
        let y: Vec<f64> = x.iter().map(|_| heavy_tailed(&mut random)).collect();
        let of_zero: f64 = y.iter().map(|y| y.abs()).sum();
        let fit = placed(&(x, y), 3, &options(|o| Ok(o.set_norm(Norm::L1))));
        assert!(fit.residual_norm().unwrap() < of_zero);
    }
}
