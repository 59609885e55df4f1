//! Inequalities that hold everywhere.

use knotfit::Shape::*;
use knotfit::{Fit, Norm, Options, Smoothing, Stream, Undetermined};
use knotfit_test_support::*;

use crate::*;

#[test]
fn a_monotone_fit_of_a_step_rises_everywhere() {
    let (x, knots) = (linspace(0.0, 9.0, 10), [3.0, 4.5, 6.0]);
    let y = [0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0];
    let free = Fit::new(&x, &y, None, &knots, &Options::new()).unwrap();
    assert!(sampled(&free, 1).iter().any(|&slope| slope < -0.1));
    let fit = Fit::new(&x, &y, None, &knots, &shaped(4, &[Increasing])).unwrap();
    assert_nonnegative(&sampled(&fit, 1), 1e-14);
    assert_close(at(&fit, 0, 4.5), 0.5, 1e-7);
}

#[test]
fn a_monotone_spline_whose_coefficients_are_not_is_found() {
    // The Bernstein coefficients of (2x − 1)³ are −1, 1, −1, 1.
    let (x, y) = noisy(20, 0.0, |x| (2.0 * x - 1.0).powi(3));
    for norm in [Norm::L2, Norm::L1, Norm::LInf] {
        let fit = Fit::new(&x, &y, None, &[], shaped(4, &[Increasing]).set_norm(norm)).unwrap();
        assert_all_close(&coefficients(&fit), &[-1.0, 1.0, -1.0, 1.0], 1e-11);
    }
}

#[test]
fn constraints_that_already_hold_change_no_bit() {
    let ((x, y), knots) = (noisy(200, 0.001, f64::exp), [0.5]);
    let fit = Fit::new(&x, &y, None, &knots, &shaped(4, &[Positive, Increasing, Convex])).unwrap();
    let free = Fit::new(&x, &y, None, &knots, &Options::new()).unwrap();
    assert_eq!(coefficients(&fit), coefficients(&free));
}

#[test]
fn data_that_go_the_wrong_way_give_their_mean_at_every_order() {
    let (x, y) = noisy(200, 0.0, |x| 1.0 - x);
    for order in (1..=8).chain([12, 20, 32]) {
        let fit = Fit::new(&x, &y, None, &[0.4], &shaped(order, &[Increasing])).unwrap();
        // The condition number of the basis is about 2 to the power of the order.
        let tolerance = 1e-11_f64.max(1e-15 * 2_f64.powi(order as i32));
        assert_all_close(&values(&fit, 0, &x), &[0.5; 200], tolerance);
    }
}

#[test]
fn concave_data_give_their_line_on_thousands_of_knots() {
    let (x, y) = noisy(20_000, 0.0, f64::sqrt);
    let fit = Fit::new(&x, &y, None, &even_knots(0.0, 1.0, 3000), &shaped(4, &[Convex])).unwrap();
    let line = Fit::new(&x, &y, None, &[], &of_order(2)).unwrap();
    assert_close(fit.rss().unwrap() / line.rss().unwrap(), 1.0, 1e-6);
}

#[test]
fn order_one_is_isotonic_regression() {
    let (x, y) = (linspace(0.0, 5.0, 6), [1.0, 3.0, 2.0, 5.0, 4.0, 0.0]);
    let fit = Fit::new(&x, &y, None, &[0.5, 1.5, 2.5, 3.5, 4.5], &shaped(1, &[Increasing]));
    assert_all_close(&coefficients(&fit.unwrap()), &[1.0, 2.5, 2.5, 3.0, 3.0, 3.0], 1e-10);
}

#[test]
fn no_jump_or_kink_at_a_multiple_knot_or_a_cluster_breaks_a_shape() {
    let (x, y) = noisy(300, 0.02, |x| if x < 0.5 { 4.0 * x * x } else { 2.0 * (x - 0.5).powi(2) });
    for order in 1..=5 {
        for (times, spacing) in (1..=order).flat_map(|times| [(times, 0.0), (times, 1e-13)]) {
            let knots: Vec<f64> = (0..times).map(|i| 0.5 + spacing * i as f64).collect();
            let steps = |shape| {
                let fit = Fit::new(&x, &y, None, &knots, &shaped(order, &[shape])).unwrap();
                differences(&sampled(&fit, 0))
            };
            assert_nonnegative(&steps(Increasing), 1e-13);
            assert_nonnegative(&differences(&steps(Convex)), 1e-13);
        }
    }
}

#[test]
fn jumps_and_kinks_of_the_right_sign_remain() {
    let (x, step) = noisy(100, 0.0, |x| f64::from(x >= 0.5));
    let (_, corner) = noisy(100, 0.0, |x| (x - 0.5).abs());
    for (y, shape) in [(step, Increasing), (corner, Convex)] {
        let fit = Fit::new(&x, &y, None, &[0.5; 4], &shaped(4, &[shape])).unwrap();
        assert!(fit.rss().unwrap() < 1e-24);
    }
}

#[test]
fn shapes_that_leave_no_room_are_met() {
    let ((x, y), knots) = (noisy(200, 0.1, sigmoid), even_knots(0.0, 1.0, 9));
    let fit = |shapes| Fit::new(&x, &y, None, &knots, &shaped(4, shapes)).unwrap();
    for (shapes, order) in [(&[Increasing, Decreasing], 1), (&[Convex, Concave], 2)] {
        let polynomial = Fit::new(&x, &y, None, &[], &of_order(order)).unwrap();
        assert_all_close(&values(&fit(shapes), 0, &x), &values(&polynomial, 0, &x), 1e-10);
    }
}

#[test]
fn a_free_inflection_is_as_good_as_the_best_given_one() {
    let ((x, y), knots) = (noisy(150, 0.1, |x| sigmoid(x + 0.13)), even_knots(0.0, 1.0, 7));
    for (order, norm) in [(3, Norm::L2), (4, Norm::L2), (6, Norm::L2), (4, Norm::L1)] {
        let fit =
            |options: &mut Options| Fit::new(&x, &y, None, &knots, options.set_norm(norm)).unwrap();
        let free = fit(&mut shaped(order, &[ConvexConcave]));
        let given = |place: f64| {
            let mut options = of_order(order);
            options.add_shape_constraint(Convex, -INF, place).unwrap();
            fit(options.add_shape_constraint(Concave, place, INF).unwrap()).residual_norm().unwrap()
        };
        let best = even_knots(0.0, 1.0, 79).into_iter().map(given).fold(INF, f64::min);
        assert!(free.residual_norm().unwrap() <= best * (1.0 + 1e-9));
        let curvature = sampled(&free, 2);
        let turn = curvature.iter().position(|&c| c < -1e-9).unwrap();
        assert!(curvature[turn..].iter().all(|&c| c < 1e-9), "order {order}");

        let negated: Vec<f64> = y.iter().map(|y| -y).collect();
        let other =
            Fit::new(&x, &negated, None, &knots, shaped(order, &[ConcaveConvex]).set_norm(norm));
        assert_close(other.unwrap().residual_norm().unwrap(), free.residual_norm().unwrap(), 1e-9);
    }
}

#[test]
fn the_fit_does_not_depend_on_units() {
    let ((x, y), knots) = (noisy(129, 0.1, sigmoid), even_knots(0.0, 1.0, 7));
    let fit = |x_unit: f64, origin: f64, y_unit: f64, level: f64| {
        let moved = |x: &[f64]| x.iter().map(|x| origin + x_unit * x).collect::<Vec<_>>();
        let y: Vec<f64> = y.iter().map(|y| level + y_unit * y).collect();
        let mut options = of_order(4);
        options.add_interval_constraint(1, -INF, INF, 0.0, 6.0 * y_unit / x_unit).unwrap();
        options.add_interval_constraint(0, -INF, INF, -INF, level + 0.875 * y_unit).unwrap();
        options.add_integral_constraint(-INF, INF, level * x_unit, level * x_unit).unwrap();
        let spline = knotfit::lsq(&moved(&x), &y, None, &moved(&knots), &options).unwrap();
        spline.coefficients().iter().map(|c| (c - level) / y_unit).collect::<Vec<_>>()
    };
    let plain = fit(1.0, 0.0, 1.0, 0.0);
    for scaled in
        [fit(1e-150, 0.0, 1e150, 0.0), fit(1e200, 0.0, 1e-80, 0.0), fit(128.0, 1.7e9, 1.0, 1e6)]
    {
        assert_all_close(&scaled, &plain, 1e-6);
    }
}

#[test]
fn a_gap_is_filled_smoothly_within_the_shape() {
    let x = [linspace(0.0, 0.3, 30), linspace(0.7, 1.0, 30)].concat();
    // Steep on both sides and barely higher on the right, so the smoothest filling would dip.
    let y: Vec<f64> = x.iter().map(|&x| if x < 0.5 { x } else { x - 0.3 }).collect();
    let fit = |shapes, norm| {
        let mut options = shaped(4, shapes);
        options.set_undetermined(Undetermined::Smoothest).set_norm(norm);
        Fit::new(&x, &y, None, &even_knots(0.0, 1.0, 39), &options).unwrap()
    };
    assert!(sampled(&fit(&[], Norm::L2), 1).iter().any(|&slope| slope < -0.1));
    for norm in [Norm::L2, Norm::L1, Norm::LInf] {
        let monotone = fit(&[Increasing], norm);
        assert!(monotone.rss().unwrap() < 1e-18);
        assert_nonnegative(&sampled(&monotone, 1), 1e-11);
        // The smoothest filling shares the symmetry of the data, and is level in the middle.
        assert_close(at(&monotone, 0, 0.5), 0.35, 1e-6);
        assert_close(at(&monotone, 1, 0.5), 0.0, 1e-6);
    }
}

#[test]
fn constraints_follow_the_knots_the_options_streams_and_penalties() {
    let ((x, y), options) = (noisy(300, 0.1, sigmoid), shaped(4, &[Increasing]));
    let fresh = |knots: &[f64]| Fit::new(&x, &y, None, knots, &options).unwrap().rss().unwrap();
    let mut fit = Fit::new(&x, &y, None, &[0.2, 0.6], &Options::new()).unwrap();
    fit.set_options(&options).unwrap();
    fit.add_knots(&[0.4]).unwrap();
    assert_eq!(fit.vary_last_knot(0.45).unwrap(), fresh(&[0.2, 0.45, 0.6]));

    let mut stream = Stream::new(0.0, 1.0, fit.knots(), &options).unwrap();
    stream.add(&x, &y, None).unwrap();
    assert_close(stream.fit(fit.knots()).unwrap().rss().unwrap(), fit.rss().unwrap(), 1e-9);

    let mut smoothing = options.clone();
    fit.set_options(smoothing.set_smoothing(Smoothing::Amount(1e-6)).unwrap()).unwrap();
    assert!(fit.rss().unwrap() > fresh(fit.knots()));
    assert_nonnegative(&sampled(&fit, 1), 1e-12);
}

#[test]
fn increasing_with_automatic_knots_is_one_call() {
    let (x, y) = noisy(300, 0.05, sigmoid);
    let mut fit = Fit::new(&x, &y, None, &[], &shaped(4, &[Increasing])).unwrap();
    fit.select_knots().unwrap();
    assert_nonnegative(&differences(&sampled(&fit, 0)), 1e-13);
    assert!(fit.rss().unwrap() < 1.2 * 300.0 * 0.05 * 0.05);
}

#[test]
fn two_straight_lines_forbid_an_interpolant_only_if_it_would_need_a_corner_that_it_lacks() {
    let x = linspace(-3.0, 3.0, 7);
    let hinge: Vec<f64> = x.iter().map(|x| x.max(0.0)).collect();
    let through = |n: usize, knots: &[f64], shape| {
        knotfit::interpolate(&x[..n], &hinge[..n], knots, &shaped(4, &[shape]))
    };
    let kinked = through(7, &[-1.0, 0.0, 0.0, 0.0, 1.0], Convex).unwrap();
    assert_all_close(&[-0.5, 0.5].map(|x| kinked.value(x).unwrap()), &[0.0, 0.5], 1e-9);
    // An S can pass through three points of the second line, but not through four.
    let s = through(6, &[], knotfit::Shape::ConvexConcave).unwrap();
    assert_all_close(&[0.0, 1.0, 2.0].map(|x| s.value(x).unwrap()), &[0.0, 1.0, 2.0], 1e-9);
    assert_fails(through(7, &[], knotfit::Shape::ConvexConcave), &["corner"]);
}
