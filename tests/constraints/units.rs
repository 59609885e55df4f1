//! A change of units changes nothing else.

use knotfit::{Fit, Norm, Shape, Undetermined, lsq};
use knotfit_test_support::*;

use crate::*;

#[test]
fn constant_data_take_their_unit_from_their_level_or_the_constraints() {
    let x = linspace(0.0, 1.0, 20);
    for (norm, level) in
        [Norm::L2, Norm::L1, Norm::LInf].into_iter().flat_map(|n| [(n, 0.0), (n, 1.0)])
    {
        let misfit = |unit: f64| {
            let (y, mut options) = ([level * unit; 20], shaped(4, &[Shape::Positive]));
            options.set_norm(norm).add_point_constraint(0, 0.2, 0.5 * unit, 0.5 * unit).unwrap();
            let fit = Fit::new(&x, &y, None, &[0.5], &options).unwrap();
            assert_close(at(&fit, 0, 0.2) / unit, 0.5, 1e-13);
            assert_nonnegative(&sampled(&fit, 0), 1e-13 * unit);
            options.add_point_constraint(0, 0.2, 0.6 * unit, 0.6 * unit).unwrap();
            assert_fails(lsq(&x, &y, None, &[0.5], &options), &["Infeasible", "constraint 2"]);
            fit.residual_norm().unwrap() / unit
        };
        assert_all_close(&[1e-100, 1e-20, 1e20].map(misfit), &[misfit(1.0); 3], 1e-10);
    }
}

#[test]
fn an_undetermined_fit_under_a_bound_is_as_accurate_in_other_units() {
    for seed in 0..30 {
        let mut random = Random::new(seed);
        let x = linspace(0.0, 1.0, 35);
        let y: Vec<f64> = x.iter().map(|x| (5.0 * x).sin() + 0.1 * random.normal()).collect();
        // Sixfold knots, between two of which lie too few points.
        let knots = [[0.3; 6], [0.36; 6], [0.55; 6], [0.8; 6]].concat();
        let rss = |(x_unit, y_unit): (f64, f64)| {
            let times =
                |values: &[f64], unit: f64| values.iter().map(|v| v * unit).collect::<Vec<_>>();
            let mut options = of_order(7);
            options.set_undetermined(Undetermined::MinimumNorm);
            options.add_shape_constraint(Shape::Increasing, 0.1 * x_unit, 0.33 * x_unit).unwrap();
            let (x, y, knots) = (times(&x, x_unit), times(&y, y_unit), times(&knots, x_unit));
            let fit = Fit::new(&x, &y, None, &knots, &options).unwrap();
            let rising = values(&fit, 0, &linspace(0.1 * x_unit, 0.33 * x_unit, 500));
            assert_nonnegative(&differences(&rising), 1e-11 * y_unit);
            fit.rss().unwrap() / (y_unit * y_unit)
        };
        assert_close(rss((100.0, 1e8)) / rss((1.0, 1.0)), 1.0, 1e-7);
    }
}
