//! Interpolants, checked by the conditions that define them.

use knotfit::{EndCondition, Options, Side, Spline, interpolate};
use knotfit_test_support::{Random, assert_all_close, assert_close, assert_fails, linspace};

use super::{largest, map, of_order, random_spline, values, wave};

/// Uneven points from 0 to 1.
fn jittered(n: usize, random: &mut Random) -> Vec<f64> {
    let shift =
        |x: f64| if x == 0.0 || x == 1.0 { x } else { x + random.uniform(-0.3, 0.3) / n as f64 };
    map(&linspace(0.0, 1.0, n), shift)
}

/// Asserts that the first `count` derivatives agree at the two ends of the domain.
pub fn assert_periodic(spline: &Spline, count: usize) {
    let (a, b) = spline.domain();
    for derivative in 0..count {
        let found = values(spline, derivative, &linspace(a, b, 101));
        assert_close(found[0], found[100], 1e-8 * largest(&found).max(1.0));
    }
}

#[test]
fn any_order_reproduces_its_polynomials_from_shuffled_points() {
    let mut random = Random::new(7);
    for (order, extra) in (1..=12).flat_map(|order| [(order, 1), (order, 2), (order, 30)]) {
        let mut x = jittered(order + extra, &mut random);
        random.shuffle(&mut x);
        let polynomial = |x: f64| (x - 0.3).powi(order as i32 - 1) + 1.0;
        let spline = interpolate(&x, &map(&x, polynomial), &[], &of_order(order)).unwrap();
        let between = linspace(0.0, 1.0, 77);
        assert_all_close(&values(&spline, 0, &between), &map(&between, polynomial), 1e-12);
    }
}

/// With its knots given, the same cubic comes from collocation and not from its moments.
#[test]
fn the_usual_cubics_agree_with_collocation_on_any_spacing_and_scale() {
    let mut random = Random::new(21);
    let units =
        [(1.0, 1.0), (1e45, 1e-45), (1e-140, 1e20), (1e200, 1.0), (1e-200, 1.0), (1.0, 1e-300)];
    for (case, (x_unit, y_unit)) in (0..180).flat_map(|case| units.map(|units| (case, units))) {
        let mut sum = [0.0, 1e6][case % 2];
        let mut step = || {
            sum += 10.0_f64.powf(random.uniform(-3.0, 0.0));
            sum * x_unit
        };
        let x: Vec<f64> = (0..5 + case / 9).map(|_| step()).collect();
        let y = map(&x, |_| y_unit * random.normal());
        let mut options = Options::new();
        for (side, kind) in [(Side::Left, case % 3), (Side::Right, case / 3 % 3)] {
            let value = (0..kind).fold(y_unit, |value, _| value / x_unit);
            if kind > 0 && value.is_finite() {
                options.set_end_derivative(side, kind, value).unwrap();
            }
        }
        let spline = interpolate(&x, &y, &[], &options).unwrap();
        let size = largest(spline.coefficients());
        assert_all_close(
            &map(&values(&spline, 0, &x), |v| v / size),
            &map(&y, |y| y / size),
            1e-14,
        );
        let collocated = interpolate(&x, &y, spline.knots(), &options).unwrap();
        let relative = |spline: &Spline| map(spline.coefficients(), |c| c / size);
        assert_all_close(&relative(&spline), &relative(&collocated), 1e-9);
    }
}

#[test]
fn end_conditions_hold_in_every_combination() {
    let mut random = Random::new(8);
    let x = jittered(15, &mut random);
    let y = map(&x, |_| random.normal());
    type Given = &'static [(usize, f64)];
    let cubic: [Given; 4] = [&[], &[(1, 2.0)], &[(2, -3.0)], &[(3, 5.0)]];
    let mut cases: Vec<_> =
        cubic.iter().flat_map(|&left| cubic.map(|right| (4, left, right))).collect();
    cases.push((3, &[(1, 1.0)], &[]));
    cases.push((5, &[(1, 1.0), (2, 0.0)], &[(2, 4.0)]));
    cases.push((6, &[(2, 1.0), (1, 0.0)], &[(1, 4.0), (3, 1.0)]));
    for (order, left, right) in cases {
        let mut options = of_order(order);
        for (side, given) in [(Side::Left, left), (Side::Right, right)] {
            for &(d, value) in given {
                options.set_end_derivative(side, d, value).unwrap();
            }
        }
        let spline = interpolate(&x, &y, &[], &options).unwrap();
        assert_all_close(&values(&spline, 0, &x), &y, 1e-13);
        for (end, given) in [(0.0, left), (1.0, right)] {
            given
                .iter()
                .for_each(|&(d, value)| assert_close(values(&spline, d, &[end])[0], value, 1e-9));
        }
        if order == 4 {
            let unused = |given: Given| 1 + usize::from(given.is_empty());
            assert_eq!(spline.knots(), &x[unused(left)..x.len() - unused(right)]);
        }
    }
}

#[test]
fn natural_ends_have_no_high_derivatives() {
    let x = jittered(12, &mut Random::new(9));
    for (half, n) in [(1, 12), (2, 2), (2, 3), (2, 12), (3, 3), (3, 12), (4, 12)] {
        let (x, mut options) = (&x[..n], of_order(2 * half));
        options
            .set_end(Side::Left, EndCondition::Natural)
            .set_end(Side::Right, EndCondition::Natural);
        let spline = interpolate(x, &map(x, wave), &[], &options).unwrap();
        assert_all_close(&values(&spline, 0, x), &map(x, wave), 1e-14);
        assert_eq!(spline.knots(), &x[1..n - 1]);
        for derivative in half..2 * half - 1 {
            let rounding = 1e-14 * (24.0 * half as f64).powi(derivative as i32);
            assert_all_close(&values(&spline, derivative, &[x[0], x[n - 1]]), &[0.0; 2], rounding);
        }
    }
}

#[test]
fn periodic_interpolants_close_smoothly() {
    let mut random = Random::new(10);
    for (order, n) in (1..=8).flat_map(|order| [2, 3, 4, 5, 20, 21].map(|n| (order, n))) {
        let x = jittered(n, &mut random);
        let y = map(&x, |x| wave(x + 0.1).exp());
        let mut options = of_order(order);
        options.set_periodic(true);
        let closed = interpolate(&x, &y, &[], &options).unwrap();
        assert_all_close(&values(&closed, 0, &x[..n - 1]), &y[..n - 1], 1e-13);
        assert_close(closed.value(-2.7).unwrap(), closed.value(0.3).unwrap(), 1e-13);
        assert_periodic(&closed, order.min(5) - 1);

        options.set_domain(0.0, 1.0).unwrap();
        let open = interpolate(&x[..n - 1], &y[..n - 1], &[], &options).unwrap();
        assert_eq!(open.coefficients(), closed.coefficients());
        if order % 2 == 0 {
            let other_end = interpolate(&x[1..], &y[1..], &[], &options).unwrap();
            assert_all_close(other_end.coefficients(), closed.coefficients(), 1e-12);
        }
    }
}

#[test]
fn a_spline_is_recovered_on_its_own_knot_vector() {
    let mut random = Random::new(11);
    for order in 2..=6 {
        let spline = random_spline(order, &mut random);
        let clamped = knotfit_test_support::oracle::knot_vector(order, (0.0, 1.0), spline.knots());
        let middle = |support: &[f64]| support.iter().sum::<f64>() / (order + 1) as f64;
        let x: Vec<f64> = clamped.windows(order + 1).map(middle).collect();
        let mut options = of_order(order);
        options.set_domain(0.0, 1.0).unwrap();
        let found = interpolate(&x, &values(&spline, 0, &x), spline.knots(), &options).unwrap();
        let found = found.with_knot_vector(spline.knot_vector()).unwrap();
        assert_all_close(found.coefficients(), spline.coefficients(), 1e-8);
    }
}

#[test]
fn faults_are_named() {
    let (x, y, cubic) = (linspace(0.0, 5.0, 6), [0.0, 1.0, 0.0, 2.0, 1.0, 3.0], Options::new());
    assert_fails(interpolate(&x[..3], &y[..3], &[], &cubic), &["needs 4 distinct points, got 3"]);
    assert_fails(interpolate(&[0.0, 2.0, 1.0, 2.0], &y[..4], &[], &cubic), &["x[1] and x[3]"]);
    assert_fails(interpolate(&x[..2], &[0.0, f64::NAN], &[], &cubic), &["y[1]", "must be finite"]);
    assert_fails(interpolate(&x, &y, &[2.5], &cubic), &["5 free coefficients", "6 points"]);
    assert_fails(interpolate(&x, &y, &[0.2, 0.4], &cubic), &["x[1] = 1", "(0, 0.4)"]);
    let mut options = of_order(3);
    assert_fails(interpolate(&x, &y, &[], options.set_periodic(true)), &["y[0] = 0", "y[5] = 3"]);
    // A periodic quadratic with knots at an even number of even points is singular.
    assert_fails(
        interpolate(&x[..5], &[0.0, 1.0, 0.0, 2.0, 0.0], &x[1..4], &options),
        &["Undetermined"],
    );
    options.set_end(Side::Right, EndCondition::Natural);
    assert_fails(interpolate(&x, &y, &[], &options), &["Unsupported", "`end`"]);
    assert_fails(interpolate(&x, &y, &[], options.set_periodic(false)), &["even order"]);
    options.set_end_derivative(Side::Right, 3, 0.0).unwrap();
    assert_fails(interpolate(&x, &y, &[], &options), &["below the order"]);
    assert_fails(knotfit::lsq(&x, &y, None, &[], &options), &["below the order"]);
}
