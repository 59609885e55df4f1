//! Periodic fits, fits of functions, and fits of many columns.

use knotfit::{
    Error, Fit, Norm, Options, Smoothing, Spline, Undetermined, Weighting, lsq, lsq_columns,
    lsq_function,
};
use knotfit_test_support::{
    Random, assert_all_close, assert_close, assert_fails, even_knots, linspace, oracle,
};

use super::interpolation::assert_periodic;
use super::{largest, map, noisy_wave, of_order, smoothed_by, values, wave};

/// A derivative of each B-spline, with those that are one period apart added together.
pub fn periodic_row(spline: &Spline, derivative: usize, x: f64) -> Vec<f64> {
    let mut row = vec![0.0; spline.knots().len() + 1];
    for (j, b) in
        oracle::basis_row(spline.knot_vector(), spline.order(), derivative, x).iter().enumerate()
    {
        row[j % (spline.knots().len() + 1)] += b;
    }
    row
}

#[test]
fn periodic_fits_match_the_dense_solution() {
    let (x, y, _) = noisy_wave(200, 12);
    let sets =
        [vec![], vec![0.4], vec![0.2, 0.7], vec![0.1, 0.5, 0.5, 0.8], even_knots(0.0, 1.0, 17)];
    for (order, knots) in (2..=7).flat_map(|order| sets.iter().map(move |knots| (order, knots))) {
        let mut fit = Fit::new(&x, &y, None, knots, of_order(order).set_periodic(true)).unwrap();
        let spline = fit.spline().unwrap();
        let dense = oracle::least_squares(
            &x.iter().map(|&x| periodic_row(&spline, 0, x)).collect::<Vec<_>>(),
            &y,
        );
        assert_all_close(&spline.coefficients()[..=knots.len()], &dense.solution, 1e-11);
        assert_close(fit.rss().unwrap(), dense.rss, 1e-11);
        assert_eq!(fit.parameters().unwrap(), knots.len() as f64 + 1.0);
        let condition = dense.singular_values[0] / dense.singular_values[knots.len()];
        assert_close(fit.condition_number().unwrap(), condition, 1e-11 * condition);
        assert_periodic(&spline, order - 1);

        fit.add_knots(&[0.9]).unwrap();
        let rss = fit.vary_last_knot(0.91).unwrap();
        assert_close(
            Fit::new(&x, &y, None, fit.knots(), fit.options()).unwrap().rss().unwrap(),
            rss,
            1e-12,
        );
    }
}

#[test]
fn a_gap_in_a_period_needs_smoothing() {
    let (x, knots) = (linspace(0.0, 0.5, 40), even_knots(0.0, 1.0, 19));
    let mut options = Options::new();
    options.set_periodic(true).set_domain(0.0, 1.0).unwrap();
    assert_fails(lsq(&x, &map(&x, wave), None, &knots, &options), &["Undetermined", "smoothing"]);
    options.set_smoothing(Smoothing::Amount(1e-10)).unwrap();
    let spline = lsq(&x, &map(&x, wave), None, &knots, &options).unwrap();
    assert_all_close(&values(&spline, 0, &x), &map(&x, wave), 1e-4);
    assert_periodic(&spline, 3);
}

fn fit_of(f: impl Fn(f64) -> f64, knots: &[f64], order: usize) -> knotfit::Result<Spline> {
    let sample = |x: &[f64], values: &mut [f64]| {
        values.copy_from_slice(&map(x, &f));
        Ok(())
    };
    lsq_function(sample, (0.0, 1.0), knots, &of_order(order))
}

#[test]
fn the_best_line_has_the_moments_of_the_function() {
    // A function, and its integrals against 1 and x.
    type Case = (fn(f64) -> f64, f64, f64);
    let cases: [Case; 6] = [
        (f64::exp, 1_f64.exp_m1(), 1.0),
        (f64::sqrt, 2.0 / 3.0, 0.4),
        (f64::ln, -1.0, -0.25),
        (|x| (x - 0.3).abs(), 0.29, 0.009 + 1.0 / 3.0 - 0.15),
        (|x| f64::from(x > 0.7), 0.3, 0.255),
        (|x| wave(200.0 * x), 0.0, -1.0 / (200.0 * std::f64::consts::TAU)),
    ];
    for (f, area, moment) in cases {
        let expected = [4.0 * area - 6.0 * moment, 6.0 * moment - 2.0 * area];
        assert_all_close(fit_of(f, &[], 2).unwrap().coefficients(), &expected, 1e-11);
    }
}

#[test]
fn the_error_of_a_function_is_orthogonal_to_its_fit() {
    let spline = fit_of(f64::exp, &[0.2, 0.5, 0.5, 0.9], 5).unwrap();
    // Simpson's rule, with every knot at a node.
    let x = linspace(0.0, 1.0, 2001);
    let weight = |i: usize| if i.is_multiple_of(2000) { 1.0 } else { 2.0 + 2.0 * (i % 2) as f64 };
    let w: Vec<f64> = (0..x.len()).map(weight).collect();
    let dense = oracle::fit(spline.knot_vector(), 5, &x, &map(&x, f64::exp), Some(&w));
    assert_all_close(spline.coefficients(), &dense.solution, 1e-12);
}

#[test]
fn a_bad_function_is_an_error() {
    assert_fails(fit_of(|x| (x - 0.5).ln(), &[], 4), &["InvalidData", "NaN at x ="]);
    assert_fails(fit_of(|x| 1.0 / x, &[], 4), &["Numerical", "near x ="]);
    let refuse = |_: &[f64], _: &mut [f64]| Err(Error::Callback("no".to_owned()));
    assert_fails(lsq_function(refuse, (0.0, 1.0), &[], &Options::new()), &["Callback"]);
    // Single precision is noise that no halving removes, and does no harm.
    let rounded = fit_of(|x| f64::from((x as f32).powi(2)), &[0.5], 4).unwrap();
    assert_close(rounded.value(0.3).unwrap(), 0.09, 1e-8);
}

#[test]
fn each_column_gets_its_own_fit() {
    let mut random = Random::new(13);
    let (sorted, _, mut w) = noisy_wave(1500, 13);
    let mut tied = map(&sorted, |x| (x * 60.0).round() / 60.0);
    random.shuffle(&mut tied);
    w[7] = 0.0;
    let mut with_trend = of_order(3);
    with_trend.set_weighting(Weighting::Trapezoid).set_trend(&map(&w, |w| 3.0 - w)).unwrap();
    let mut filled = Options::new();
    filled.set_undetermined(Undetermined::Smoothest).set_domain(0.0, 1.0).unwrap();
    for (x, count, options) in [
        (&sorted, 2, Options::new()),
        (&sorted, 150, of_order(2)),
        (&sorted, 5, of_order(9)),
        (&tied, 40, Options::new()),
        (&tied, 9, of_order(1)),
        (&tied, 4, with_trend),
        (&tied, 90, filled),
        (&sorted, 20, smoothed_by(Smoothing::CrossValidation)),
    ] {
        let knots = even_knots(0.0, 1.0, count);
        let mut columns = [(1.0, 0.0), (1e200, 0.0), (1e-200, 0.0), (1.0, 1e9)]
            .map(|(unit, offset)| map(x, |x| (wave(x) + random.normal()) * unit + offset));
        columns[1][7] = f64::NAN;
        let columns = columns.each_ref().map(Vec::as_slice);
        let splines = lsq_columns(x, &columns, Some(&w), &knots, &options).unwrap();
        assert_eq!(splines.len(), 4);
        for (spline, y) in splines.iter().zip(columns) {
            let alone = lsq(x, y, Some(&w), &knots, &options).unwrap();
            assert_all_close(
                spline.coefficients(),
                alone.coefficients(),
                1e-12 * largest(alone.coefficients()),
            );
        }
        assert_fails(lsq_columns(x, &columns, None, &knots, &options), &["column 1 of y[7]"]);
    }
}

#[test]
fn the_best_fits_of_a_power_in_the_other_norms_leave_chebyshev_polynomials() {
    // On [0, 1] the monic polynomials of degree k have a largest size of at least 2·4⁻ᵏ, and a
    // mean size of at least 4⁻ᵏ (Chebyshev; Korkine and Zolotarev).
    let x = linspace(0.0, 1.0, 100_001);
    for k in [2, 4, 7] {
        let power = |x: f64| x.powi(k);
        let errors = |norm| {
            let sample = |x: &[f64], y: &mut [f64]| {
                y.copy_from_slice(&map(x, power));
                Ok(())
            };
            let fit = lsq_function(sample, (0.0, 1.0), &[], of_order(k as usize).set_norm(norm));
            let fitted = values(&fit.unwrap(), 0, &x);
            x.iter()
                .zip(fitted)
                .map(|(&x, s)| (power(x) - s).abs() * 4_f64.powi(k))
                .collect::<Vec<_>>()
        };
        assert_close(largest(&errors(Norm::LInf)) / 2.0, 1.0, 5e-4);
        assert_close(errors(Norm::L1).iter().sum::<f64>() / x.len() as f64, 1.0, 5e-4);
    }
}

#[test]
fn light_points_keep_their_say_in_columns_beside_heavy_ones() {
    let (x, cubic) = (linspace(0.0, 1.0, 203), |x: f64| (x - 0.3).powi(3));
    let (y, knots) = (map(&x, cubic), even_knots(0.0, 1.0, 3));
    let w: Vec<f64> = (0..x.len()).map(|i| if i % 70 == 20 { 1e16 } else { 1.0 }).collect();
    let splines = lsq_columns(&x, &[&y], Some(&w), &knots, &Options::new()).unwrap();
    assert_all_close(&values(&splines[0], 0, &x), &y, 1e-13);
}
