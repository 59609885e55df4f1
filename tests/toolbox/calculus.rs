//! Construction, conversion, derivatives, integrals and extrapolation.

use knotfit::{Extrapolation, Options, PolynomialView, Side, Spline, SplineView, interpolate};
use knotfit_test_support::{
    Random, assert_all_close, assert_close, assert_fails, linspace, oracle,
};

use super::{largest, map, random_spline, values};

const ORDERS: [usize; 8] = [1, 2, 3, 4, 5, 6, 9, 20];

const RULES: [Extrapolation; 5] = [
    Extrapolation::Continue,
    Extrapolation::Constant,
    Extrapolation::Zero,
    Extrapolation::Periodic,
    Extrapolation::Linear,
];

#[track_caller]
fn assert_same(found: &[f64], expected: &[f64]) {
    assert_all_close(found, expected, 1e-10 * largest(expected).max(1.0));
}

#[test]
fn a_knot_vector_and_coefficients_round_trip() {
    let mut random = Random::new(1);
    for order in ORDERS {
        let spline = random_spline(order, &mut random);
        let (t, c, x) = (spline.knot_vector(), spline.coefficients(), linspace(0.0, 1.0, 50));
        let padded = Spline::new(order, t, &[c, &vec![f64::NAN; order]].concat()).unwrap();
        assert_eq!((padded.knot_vector(), padded.coefficients()), (t, c));
        for derivative in 0..3 {
            let expected = map(&x, |x| oracle::dot(&oracle::basis_row(t, order, derivative, x), c));
            assert_same(&values(&spline, derivative, &x), &expected);
        }
    }
}

#[test]
fn bad_parts_are_named() {
    let t = [0.0, 0.0, 1.0, 2.0, 2.0];
    assert_fails(Spline::new(2, &t, &[1.0; 4]), &["4 entries", "needs 3"]);
    assert_fails(Spline::new(2, &t, &[1.0, f64::NAN, 1.0]), &["coefficients[1]"]);
    assert_fails(Spline::new(3, &t, &[1.0; 2]), &["at least 6"]);
    assert_fails(Spline::new(1, &t, &[1.0; 4]), &["knot_vector[0]", "repeated 2"]);
    assert_fails(Spline::new(1, &[0.0, 2.0, 1.0], &[1.0; 2]), &["knot_vector[2]", "ascend"]);
    assert_fails(Spline::new(2, &[0.0, 1.0, 1.0, 2.0], &[1.0; 2]), &["no width"]);
    assert_fails(Spline::from_polynomial(2, &t, 0.0, &[1.0; 3]), &["raise the order"]);
    let spline = Spline::new(2, &t, &[1.0; 3]).unwrap();
    assert_fails(spline.insert_knots(&[0.5, 1.0, 1.0]), &["knots[1]", "repeated 3"]);
    assert_fails(spline.with_knot_vector(&[0.0, 0.0, 0.5, 2.0, 2.0]), &["the knot 1"]);
    assert_fails(spline.antiderivative(31), &["times is 31"]);
}

#[test]
fn a_polynomial_keeps_its_values_derivatives_and_integrals() {
    let (powers, taylor) = ([1.0, -2.0, 0.5, 3.0], [1.0, -2.0, 1.0, 18.0]);
    let t = random_spline(6, &mut Random::new(2)).knot_vector().to_vec();
    let spline = Spline::from_polynomial(6, &t, 0.25, &powers).unwrap();
    let primitive = |u: f64| u - u * u + u.powi(3) / 6.0 + 0.75 * u.powi(4);
    let x = linspace(0.0, 1.0, 9);
    for view in [PolynomialView::Powers(&powers), PolynomialView::Derivatives(&taylor)] {
        assert_close(view.eval(1, 2.0), -2.0 + 2.0 + 36.0, 1e-14);
        assert_close(view.integral(-0.5, 2.0), primitive(2.0) - primitive(-0.5), 1e-14);
        for derivative in [0, 1, 2, 3, 4] {
            let expected = map(&x, |x| view.eval(derivative, x - 0.25));
            assert_all_close(&values(&spline, derivative, &x), &expected, 1e-9);
        }
    }
    assert_close(spline.integral(0.9, 0.1).unwrap(), primitive(-0.15) - primitive(0.65), 1e-14);
}

#[test]
fn other_forms_are_the_same_function() {
    let mut random = Random::new(3);
    for order in ORDERS {
        let spline = random_spline(order, &mut random);
        let x = random.sorted(0.0, 1.0, 60);
        let expected = values(&spline, 0, &x);
        let finer = spline.insert_knots(&[vec![0.03; order], vec![0.99, 0.4]].concat()).unwrap();
        assert_eq!(finer.knots().len(), spline.knots().len() + order + 2);
        let clamped = oracle::knot_vector(order, (0.0, 1.0), finer.knots());
        for other in [finer, spline.with_knot_vector(&clamped).unwrap()] {
            assert_all_close(&values(&other, 0, &x), &expected, 1e-13);
        }
        let (breaks, series) = (spline.breaks().unwrap(), spline.chebyshev_pieces().unwrap());
        let summed = map(&x, |x| {
            let i = Side::Right.interval(&breaks, x);
            let angle = (2.0 * (x - breaks[i]) / (breaks[i + 1] - breaks[i]) - 1.0).acos();
            (0..order).map(|j| series[i * order + j] * (j as f64 * angle).cos()).sum()
        });
        assert_all_close(&summed, &expected, 1e-13);
    }
}

#[test]
fn one_rule_holds_for_values_derivatives_and_integrals() {
    let mut random = Random::new(4);
    for (order, rule) in ORDERS[..7].iter().flat_map(|&order| RULES.map(|rule| (order, rule))) {
        let spline = random_spline(order, &mut random).with_extrapolation(rule);
        let reach = if rule == Extrapolation::Continue { 0.1 } else { 2.5 };
        let x = random.sorted(-reach, 1.0 + reach, 40);
        for times in [0, 1, 2, order, order + 5] {
            let expected = values(&spline, times, &x);
            assert_same(&values(&spline.derivative(times).unwrap(), 0, &x), &expected);
            let mut limits = x.clone();
            spline.eval_limits(times, Side::Left, &x, &mut limits).unwrap();
            assert_same(&limits, &expected);
            let from_basis = map(&x, |x| {
                let mut basis = vec![0.0; order];
                let first = spline.basis_values(times, x, &mut basis).unwrap();
                oracle::dot(&basis, &spline.coefficients()[first..])
            });
            assert_same(&from_basis, &expected);
        }
        // Integrals add up, and over a short range they give back the value.
        let integrals = map(&x, |x| spline.integral(0.0, x).unwrap());
        let by_parts =
            map(&x, |x| spline.integral(0.0, -0.05).unwrap() + spline.integral(-0.05, x).unwrap());
        assert_same(&by_parts, &integrals);
        let slopes = map(&x, |x| spline.integral(x - 1e-7, x + 1e-7).unwrap() / 2e-7);
        assert_all_close(&slopes, &values(&spline, 0, &x), 1e-7 * largest(&slopes));
        let antiderivative = spline.antiderivative(1).unwrap();
        match rule {
            Extrapolation::Periodic | Extrapolation::Linear => {
                assert_fails(antiderivative.value(1.5), &["OutOfDomain"]);
                assert_close(
                    antiderivative.value(0.7).unwrap(),
                    spline.integral(0.0, 0.7).unwrap(),
                    1e-14,
                );
            }
            _ => assert_same(&values(&antiderivative, 0, &x), &integrals),
        }
    }
}

#[test]
fn each_rule_extends_a_parabola_as_it_says() {
    let t = [1.0, 1.0, 1.0, 3.0, 3.0, 3.0];
    let square = Spline::from_polynomial(3, &t, 0.0, &[0.0, 0.0, 1.0]).unwrap();
    let expected =
        [[0.25, 16.0, 1.0], [1.0, 9.0, 1.0], [0.0; 3], [6.25, 4.0, 9.0], [0.0, 15.0, 1.0]];
    for (rule, expected) in RULES.into_iter().zip(expected) {
        let spline = square.with_extrapolation(rule);
        let mut found = values(&spline, 0, &[0.5, 4.0, 1.0]);
        spline.eval_limits(0, Side::Left, &[1.0], &mut found[2..]).unwrap();
        assert_all_close(&found, &expected, 1e-14);
    }
    let strict = square.with_extrapolation(Extrapolation::Error);
    assert_fails(strict.eval(0, &[3.0, 3.5], &mut [0.0; 2]), &["OutOfDomain", "x[1] = 3.5"]);
    assert_fails(strict.integral(0.0, 2.0), &["OutOfDomain", "limit a = 0"]);
}

#[test]
fn a_constant_extension_is_integrated_too() {
    let spline = interpolate(&linspace(0.0, 4.0, 5), &[2.0; 5], &[], &Options::new()).unwrap();
    assert_close(
        spline.with_extrapolation(Extrapolation::Constant).integral(3.0, 6.0).unwrap(),
        6.0,
        1e-14,
    );
}

#[test]
fn a_view_needs_lengths_that_suit_its_order() {
    let spline = random_spline(4, &mut Random::new(5));
    let (t, c) = (spline.knot_vector(), spline.coefficients());
    assert!(SplineView::new(4, t, c).is_some());
    assert!(SplineView::new(3, t, c).is_none() && SplineView::new(0, &[], &[]).is_none());
}
