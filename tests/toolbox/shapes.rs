//! Hermite and shaped interpolation, smoothing under constraints, and the ends of fits.

use knotfit::{
    EndCondition, Fit, Options, Shape, Side, Slopes, Smoothing, interpolate, interpolate_hermite,
    lsq, smooth,
};
use knotfit_test_support::{Random, assert_all_close, assert_close, assert_fails, linspace};

use crate::common::{map, of_order, values};
use crate::{noisy_wave, smoothed_by};

fn shaped(order: usize, shape: Shape) -> Options {
    let mut options = of_order(order);
    options.add_shape_constraint(shape, f64::NEG_INFINITY, f64::INFINITY).unwrap();
    options
}

#[test]
fn hermite_cubics_have_their_slopes() {
    let (x, options) = ([3.0, 0.0, 1.0, 4.5], Options::new());
    let (y, slopes) = (map(&x, |x| x * x * x), map(&x, |x| 3.0 * x * x));
    let cubic = interpolate_hermite(&x, &y, Slopes::Given(&slopes), &options).unwrap();
    assert_close(cubic.value(2.2).unwrap(), 2.2_f64.powi(3), 1e-14);

    // Between equal widths PCHIP takes the harmonic mean of the chords, and 0 at a peak.
    let (x, y) = ([0.0, 1.0, 2.0, 3.0, 4.0], [0.0, 1.0, 4.0, 2.0, 0.0]);
    let slopes = |rule, options: &Options| {
        values(&interpolate_hermite(&x, &y, rule, options).unwrap(), 1, &x)
    };
    assert_all_close(&slopes(Slopes::Pchip, &options)[1..4], &[1.5, 0.0, -2.0], 1e-14);
    // At the seam Akima's chords are −2, −2, 1 and 3, and the straight side prevails.
    let ring = slopes(Slopes::Akima, Options::new().set_periodic(true));
    assert_all_close(&[ring[0], ring[4]], &[-2.0, -2.0], 1e-14);

    let mut ends = Options::new();
    ends.set_end(Side::Left, EndCondition::Clamped)
        .set_end_derivative(Side::Right, 2, 7.0)
        .unwrap();
    for n in [2, 5] {
        let s = interpolate_hermite(&x[..n], &y[..n], Slopes::Pchip, &ends).unwrap();
        assert_all_close(
            &[values(&s, 1, &[0.0])[0], values(&s, 2, &[x[n - 1]])[0]],
            &[0.0, 7.0],
            1e-13,
        );
    }
}

#[test]
fn an_interpolant_keeps_the_shape_of_awkward_points() {
    let mut random = Random::new(1);
    let cases = [(Shape::Positive, 0), (Shape::Increasing, 1), (Shape::Convex, 2)];
    for (order, (shape, derivative)) in
        [3, 4, 4, 6].into_iter().flat_map(|k| cases.map(|case| (k, case)))
    {
        let x = random.sorted(0.0, 1.0, 12);
        let mut y = map(&x, |_| (2.0 * random.normal()).exp());
        y[4] = 0.0;
        for _ in 0..derivative {
            y[0] = 0.0;
            (1..12).for_each(|i| y[i] = y[i - 1] + y[i] * (x[i] - x[i - 1]));
        }
        let s = interpolate(&x, &y, &[], &shaped(order, shape)).unwrap();
        assert_all_close(&values(&s, 0, &x), &y, 1e-10);
        assert!(s.knots().windows(2).all(|pair| pair[0] < pair[1]));
        let bounded = values(&s, derivative, &linspace(x[0], x[11], 2000));
        assert!(
            bounded.iter().all(|&v| v >= -1e-8 * crate::largest(&bounded)),
            "{shape:?} {order}"
        );
    }
}

#[test]
fn the_usual_interpolant_stays_if_it_has_the_shape() {
    let x = linspace(0.0, 1.0, 9);
    let on = |options: &Options| interpolate(&x, &map(&x, f64::exp), &[], options).unwrap();
    assert_eq!(on(&shaped(4, Shape::Convex)).coefficients(), on(&Options::new()).coefficients());
}

#[test]
fn points_that_forbid_a_shape_are_named() {
    let x = [4.0, 3.0, 2.0, 1.0, 0.0];
    let attempt = |y: [f64; 5], shape| interpolate(&x, &y, &[], &shaped(4, shape));
    assert_fails(
        attempt([5.0, 2.0, 3.0, 1.0, 0.0], Shape::Increasing),
        &["Infeasible", "2 (2, 3), 1 (3, 2)"],
    );
    assert_fails(attempt([5.0, 2.0, -3.0, 1.0, 0.0], Shape::Positive), &["point 2 (2, -3)"]);
    assert_fails(attempt([2.0, 1.0, 0.0, 1.0, 2.0], Shape::Convex), &["corner"]);
    let mut bounded = Options::new();
    bounded.add_point_constraint(0, 2.0, 9.0, 9.0).unwrap();
    assert_fails(interpolate(&x, &x, &[], &bounded), &["Infeasible", "point 2 (2, 2)"]);
}

#[test]
fn cross_validation_under_a_shape_comes_closer_to_the_truth() {
    let (mut random, truth) = (Random::new(2), |x: f64| 1.0 / (1.0 + (15.0 - 30.0 * x).exp()));
    let (x, mut errors) = (linspace(0.0, 1.0, 60), [0.0; 2]);
    for _ in 0..24 {
        let y = map(&x, |x| truth(x) + 0.1 * random.normal());
        for (error, options) in
            errors.iter_mut().zip([shaped(4, Shape::Increasing), Options::new()])
        {
            let s = smooth(&x, &y, None, &options).unwrap().spline;
            *error += x.iter().map(|&x| (s.value(x).unwrap() - truth(x)).powi(2)).sum::<f64>();
        }
    }
    assert!(errors[0] < 0.85 * errors[1], "{errors:?}");
}

#[test]
fn the_parameters_under_a_shape_are_the_divergence_of_the_fit() {
    let (x, y, _) = noisy_wave(20, 3);
    let mut options = shaped(2, Shape::Increasing);
    options.set_penalty_derivative(1).unwrap().set_smoothing(Smoothing::Amount(1e-2)).unwrap();
    let fitted = smooth(&x, &y, None, &options).unwrap();
    assert!(values(&fitted.spline, 1, &x).iter().all(|&v| v > -1e-10));
    let leverage = |i: usize| {
        let mut y = y.clone();
        y[i] += 1e-4;
        (smooth(&x, &y, None, &options).unwrap().spline.value(x[i]).unwrap()
            - fitted.spline.value(x[i]).unwrap())
            / 1e-4
    };
    assert_close(fitted.parameters, (0..20).map(leverage).sum(), 1e-3);
}

#[test]
fn data_against_the_shape_leave_one_parameter() {
    let x = linspace(0.0, 1.0, 400);
    let y = map(&x, |x| 0.1 * (1e4 * x * x).sin() - x);
    assert_close(
        smooth(&x, &y, None, &shaped(4, Shape::Increasing)).unwrap().parameters,
        1.0,
        1e-3,
    );
}

#[test]
fn the_ends_of_a_fit_are_constraints_there() {
    let ((x, y, _), knots) = (noisy_wave(50, 4), [0.3, 0.6]);
    let (mut ends, mut held) =
        (smoothed_by(Smoothing::CrossValidation), smoothed_by(Smoothing::CrossValidation));
    ends.set_end(Side::Left, EndCondition::Clamped).set_end(Side::Right, EndCondition::Natural);
    held.add_point_constraint(1, 0.0, 0.0, 0.0)
        .unwrap()
        .add_point_constraint(2, 1.0, 0.0, 0.0)
        .unwrap();
    let on = |options| lsq(&x, &y, None, &knots, options).unwrap();
    assert_all_close(on(&ends).coefficients(), on(&held).coefficients(), 1e-12);

    let mut fit =
        Fit::new(&x, &y, None, &[], ends.set_smoothing(Smoothing::Default).unwrap()).unwrap();
    fit.place_knots(2).unwrap();
    assert!(fit.spline().unwrap().derivative_value(1, 0.0).unwrap().abs() < 1e-9);
    assert_close(fit.parameters().unwrap(), 4.0, 1e-12);
    assert_fails(lsq(&x, &y, None, &knots, ends.set_periodic(true)), &["periodic", "`end`"]);
}

#[test]
fn points_too_close_for_double_precision_are_named() {
    let x = [0.0, 1.0, 2.0, 2.0 + 1e-9, 3.0, 4.0, 5.0];
    let y = [0.0, 0.0, 1.0, 1.0 + 1e-8, 1.0 + 1e-8, 4.0, 4.0];
    let mut options = Options::new();
    options.add_shape_constraint(Shape::Increasing, 0.0, 5.0).unwrap();
    assert_fails(interpolate(&x, &y, &[], &options), &["x[2] = 2 and x[3]", "PCHIP"]);
}
