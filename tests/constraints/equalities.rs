//! Equalities, against the dense equations of Lagrange's method.

use knotfit::{Fit, Norm, Options, Shape, Undetermined};
use knotfit_test_support::oracle::{basis_row, dot, least_squares};
use knotfit_test_support::*;

use crate::*;

/// The coefficients of the solution of the bordered normal equations with this right side.
fn lagrange(design: &[Vec<f64>], constraints: &[Vec<f64>], side: &[f64]) -> Vec<f64> {
    let n = design[0].len();
    let normal = |i: usize| {
        let gram = (0..n).map(move |j| design.iter().map(|row| row[i] * row[j]).sum::<f64>());
        gram.chain(constraints.iter().map(move |row| row[i])).collect()
    };
    let border = constraints.iter().map(|row| [row.clone(), vec![0.0; constraints.len()]].concat());
    least_squares(&(0..n).map(normal).chain(border).collect::<Vec<_>>(), side).solution[..n]
        .to_vec()
}

#[test]
fn every_kind_of_equality_gives_the_dense_solution_and_covariance() {
    // With many knots the wide constraints stay outside the band.
    for (order, count) in [(3, 4), (4, 5), (4, 40), (7, 12)] {
        let ((x, y), knots) = (noisy(200, 0.1, sigmoid), even_knots(0.0, 1.0, count));
        let t = oracle::knot_vector(order, (0.0, 1.0), &knots);
        let n = t.len() - order;
        let sum = |terms: &[(usize, f64, f64)]| -> Vec<f64> {
            let entry = |j| terms.iter().map(|&(d, x, f)| f * basis_row(&t, order, d, x)[j]).sum();
            (0..n).map(entry).collect()
        };
        let constraints = [
            sum(&[(0, 0.3, 1.0)]),
            sum(&[(0, 1.0, 2.0), (1, 1.0, -0.1), (2, 1.0, 0.001)]),
            sum(&[(1, 0.0, 0.01), (1, 0.9, -0.01)]),
            (0..n).map(|j| (t[j + order] - t[j]) / order as f64).collect(),
        ];
        let mut options = of_order(order);
        // Twice over, since redundant constraints must change nothing.
        for _ in 0..2 {
            options.add_point_constraint(0, 0.3, -0.8, -0.8).unwrap();
            options
                .add_linear_constraint(&[0, 1, 2], &[1.0; 3], &[2.0, -0.1, 0.001], 1.5, 1.5)
                .unwrap();
            options.add_linear_constraint(&[1, 1], &[0.0, 0.9], &[1.0, -1.0], 0.0, 0.0).unwrap();
            options.add_integral_constraint(-INF, INF, 0.1, 0.1).unwrap();
        }
        let fit = Fit::new(&x, &y, None, &knots, &options).unwrap();

        let design: Vec<_> = x.iter().map(|&x| basis_row(&t, order, 0, x)).collect();
        let moments = (0..n).map(|j| design.iter().zip(&y).map(|(row, y)| row[j] * y).sum());
        let side: Vec<f64> = moments.chain([-0.8, 1.5, 0.0, 0.1]).collect();
        let expected = lagrange(&design, &constraints, &side);
        assert_all_close(&coefficients(&fit), &expected, 1e-10);

        let rss: f64 =
            design.iter().zip(&y).map(|(row, y)| (y - dot(row, &expected)).powi(2)).sum();
        let variance = rss / (200 - (n - 4)) as f64;
        assert_close(fit.variance().unwrap(), variance, 1e-11);
        let times = |v: &[f64]| lagrange(&design, &constraints, &[v, &[0.0; 4]].concat());
        let unit: Vec<f64> = (0..n).map(|j| variance * f64::from(j == 2)).collect();
        // The covariance comes from rows of weight 1e8, uncorrected, and so has eight digits.
        let column = times(&unit);
        assert_all_close(&fit.covariance().unwrap()[2 * n..3 * n], &column, 2e-8 * column[2]);
        let (row, mut errors) = (sum(&[(0, 0.61, 1.0)]), [0.0; 2]);
        fit.standard_errors(0, &[0.61, 0.3], &mut errors).unwrap();
        assert_all_close(&errors, &[(variance * dot(&row, &times(&row))).sqrt(), 0.0], 1e-7);
    }
}

#[test]
fn an_equality_can_hold_over_an_interval() {
    let (x, y) = noisy(5000, 0.1, sigmoid);
    let mut options = Options::new();
    options.add_interval_constraint(2, -INF, INF, 0.0, 0.0).unwrap();
    let fit = Fit::new(&x, &y, None, &even_knots(0.0, 1.0, 1000), &options).unwrap();
    let line = Fit::new(&x, &y, None, &[], &of_order(2)).unwrap();
    assert_all_close(&values(&fit, 0, &x), &values(&line, 0, &x), 1e-9);
    assert_eq!(fit.parameters().unwrap(), 2.0);
}

#[test]
fn constraints_supply_what_the_data_leave_undetermined() {
    // Two points of x³, then its slope at 0, and its integral.
    let (x, mut options) = ([0.0, 1.0], Options::new());
    options.add_point_constraint(1, 0.0, 0.0, 0.0).unwrap();
    assert_fails(Fit::new(&x, &x, None, &[], &options), &["Undetermined", "equality constraints"]);
    options.add_integral_constraint(0.0, 1.0, 0.25, 0.25).unwrap();
    for norm in [Norm::L2, Norm::L1, Norm::LInf] {
        let fit = Fit::new(&x, &x, None, &[], options.set_norm(norm)).unwrap();
        assert_all_close(&coefficients(&fit), &[0.0, 0.0, 0.0, 1.0], 1e-12);
    }
}

#[test]
fn a_wide_constraint_supplies_a_coefficient_among_many() {
    let (x, knots) = (linspace(0.0, 100.0, 101), even_knots(0.0, 100.0, 99));
    let w: Vec<f64> = x.iter().map(|&x| f64::from(x != 40.0)).collect();
    let mut options = of_order(2);
    options.add_integral_constraint(-INF, INF, 5007.0, 5007.0).unwrap();
    let mut fit = Fit::new(&x, &x, Some(&w), &knots, &options).unwrap();
    assert_close(at(&fit, 0, 40.0), 47.0, 1e-9);
    assert_eq!(fit.parameters().unwrap(), 100.0);
    fit.set_options(options.add_shape_constraint(Shape::Increasing, -INF, INF).unwrap()).unwrap();
    assert_nonnegative(&differences(&coefficients(&fit)), 1e-11);
    assert_close(fit.spline().unwrap().integral(0.0, 100.0).unwrap(), 5007.0, 1e-9);
}

#[test]
fn the_smoothest_filling_honours_an_equality() {
    // The smoothest curve through three points is the natural spline.
    let mut options = Options::new();
    options
        .set_undetermined(Undetermined::Smoothest)
        .add_point_constraint(0, 1.0, 1.0, 1.0)
        .unwrap();
    let fit = Fit::new(&[0.0, 2.0], &[0.0, 0.0], None, &[0.5, 1.0, 1.5], &options).unwrap();
    assert_close(at(&fit, 0, 0.5), 0.6875, 1e-12);
    assert_eq!(fit.parameters().unwrap(), 2.0);
}

#[test]
fn each_equality_takes_one_parameter_even_where_a_b_spline_barely_reaches() {
    let (x, y) = noisy(200, 0.1, sigmoid);
    for (order, at) in
        (5..10).flat_map(|k| linspace(0.4, 0.499, 34).into_iter().map(move |x| (k, x)))
    {
        let mut options = of_order(order);
        options.add_point_constraint(0, at, 0.0, 0.0).unwrap();
        options.add_linear_constraint(&[0, 0], &[0.0, 1.0], &[1.0, -1.0], 0.0, 0.0).unwrap();
        let fit = Fit::new(&x, &y, None, &[0.5], &options).unwrap();
        assert_eq!(fit.parameters().unwrap(), (order + 1 - 2) as f64, "order {order} at {at}");
    }
}

#[test]
fn a_wide_equality_that_all_but_fixes_a_value_leaves_it_its_small_error() {
    // s(0.1) = −factor·s(0.9), and so are their errors.
    let (x, y) = noisy(200, 0.1, sigmoid);
    for factor in [0.5, 1e-6] {
        let (mut options, mut errors) = (Options::new(), [0.0; 2]);
        options.add_linear_constraint(&[0, 0], &[0.1, 0.9], &[1.0, factor], 0.0, 0.0).unwrap();
        let fit = Fit::new(&x, &y, None, &even_knots(0.0, 1.0, 40), &options).unwrap();
        fit.standard_errors(0, &[0.1, 0.9], &mut errors).unwrap();
        // The finite weight of the equality adds a share of about (1e-8/factor)².
        assert_close(errors[0] / errors[1] / factor, 1.0, 1e-12 + 1e-15 / factor.powi(2));
    }
}
