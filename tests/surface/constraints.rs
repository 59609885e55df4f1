//! Point and line constraints.

use knotfit::*;
use knotfit_test_support::*;

use crate::*;

const KNOTS: [&[f64]; 2] = [&[0.3, 0.6], &[0.2, 0.5, 0.8]];

fn parabola() -> Spline {
    Spline::new(3, &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0], &[0.0, 0.0, 1.0]).unwrap()
}

/// s(0, y) = y², s(x, 0) = 0 (which meet in a corner), no slope across x = 1, and two points.
fn constrained() -> Options {
    let mut options = unit_cube(&[4, 4]);
    options.add_surface_line_constraint(None, &[0.0, f64::NAN], 1, Some(&parabola())).unwrap();
    options.add_surface_line_constraint(None, &[0.0, 0.0], 0, None).unwrap();
    options.add_surface_line_constraint(Some(&[1, 0]), &[1.0, 0.0], 1, None).unwrap();
    options.add_surface_point_constraint(None, &[0.599, 0.499], 2.0).unwrap();
    options.add_surface_point_constraint(Some(&[1, 2]), &[0.4, 0.9], -7.0).unwrap();
    options
}

/// Checks that those constraints hold, and returns their rows.
fn check(surface: &Surface) -> Vec<Vec<f64>> {
    let mut conditions = vec![([0, 0], [0.599, 0.499], 2.0), ([1, 2], [0.4, 0.9], -7.0)];
    for u in linspace(0.0, 1.0, 15) {
        conditions.extend([
            ([0, 0], [0.0, u], u * u),
            ([0, 0], [u, 0.0], 0.0),
            ([1, 0], [1.0, u], 0.0),
        ]);
    }
    let rows = conditions.into_iter().map(|(derivatives, point, value)| {
        let row = dense_row(surface, &derivatives, &point);
        let size = oracle::dot(&row, &row).sqrt();
        assert_close(oracle::dot(&row, &coefficients(surface)), value, 1e-12 * size);
        scaled(&row, 1.0 / size)
    });
    rows.collect()
}

#[test]
fn a_constrained_fit_is_the_optimum_on_grids_and_scattered_points() {
    let (x, y) = (linspace(0.0, 1.0, 17), linspace(0.0, 1.0, 23));
    let axes = [&x[..], &y];
    let sample = Sample::on_grid(&axes, |p| 5.0 + wave(p)).noisy(0.1);
    let on_grid = Surface::lsq_grid(&sample.grid(&axes), &interior(&KNOTS), &constrained());
    for surface in [sample.fit(&KNOTS, &constrained()).unwrap(), on_grid.unwrap()] {
        let (rows, sides) = sample.equations(&surface);
        assert!(stationarity(&rows, &sides, &coefficients(&surface), &check(&surface)) < 1e-10);
        let rss: f64 =
            sample.fitted(&surface).iter().zip(&sample.z).map(|(s, z)| (s - z).powi(2)).sum();
        assert_close(surface.rss().unwrap(), rss, 1e-13 * rss);
    }
}

#[test]
fn constraints_and_smoothness_share_a_gap() {
    let sample = Sample::random(2, 800, |p| p[0] < 0.3 || p[1] < 0.5, wave).noisy(0.01);
    let surface = sample.fit(&KNOTS, &constrained()).unwrap();
    assert_eq!(surface.rank().unwrap(), 42 - 2 * 2);
    let fixed = [check(&surface), sample.equations(&surface).0].concat();
    let energy = energy_rows(&surface);
    assert!(
        stationarity(&energy, &vec![0.0; energy.len()], &coefficients(&surface), &fixed) < 1e-6
    );
}

#[test]
fn constraints_may_supply_what_the_data_lack() {
    let sample = Sample::of(2, vec![0.0, 0.0, 1.0, 0.0, 0.0, 1.0], |p| p[0]);
    let mut options = unit_cube(&[2, 2]);
    options
        .set_undetermined(Undetermined::Error)
        .add_surface_point_constraint(None, &[1.0, 1.0], 9.0)
        .unwrap();
    let surface = sample.fit(&[&[], &[]], &options).unwrap();
    assert_all_close(&coefficients(&surface), &[0.0, 0.0, 1.0, 9.0], 1e-14);
    assert_fails(sample.fit(&[&[], &[]], options.clear_surface_constraints()), &["Undetermined"]);
}

#[test]
fn a_constraint_sets_the_scale_where_the_data_are_all_zero() {
    let mut options = unit_cube(&[4, 4]);
    options.add_surface_point_constraint(None, &[0.4, 0.4], 3e-200).unwrap();
    let surface = Sample::random(2, 300, everywhere, |_| 0.0).fit(&KNOTS, &options).unwrap();
    assert_close(surface.value(&[0.4, 0.4]).unwrap(), 3e-200, 1e-213);
}

#[test]
fn close_constraints_hold_in_three_dimensions() {
    let mut options = unit_cube(&[3, 4, 3]);
    options.add_surface_line_constraint(None, &[0.5, 0.25, 0.0], 2, Some(&parabola())).unwrap();
    options.add_surface_point_constraint(None, &[0.50001, 0.25, 0.5], 0.251).unwrap();
    let surface = Sample::random(3, 900, everywhere, wave).fit(&[&[0.4][..]; 3], &options).unwrap();
    assert_close(surface.value(&[0.5, 0.25, 0.7]).unwrap(), 0.49, 1e-11);
    assert_close(surface.value(&[0.50001, 0.25, 0.5]).unwrap(), 0.251, 1e-11);
}

#[test]
fn impossible_constraints_are_named() {
    let sample = Sample::random(2, 500, everywhere, wave);
    let fit = |options: &mut Options| sample.fit(&KNOTS, options);
    let contradiction =
        fit(constrained().add_surface_point_constraint(None, &[0.0, 0.4], 0.17).unwrap());
    assert_fails(contradiction, &["Infeasible", "contradicts"]);
    let kinked = Spline::new(2, &[0.0, 0.0, 0.4, 1.0, 1.0], &[0.0, 1.0, 0.0]).unwrap();
    let line = fit(constrained()
        .add_surface_line_constraint(None, &[0.5, 0.0], 1, Some(&kinked))
        .unwrap());
    assert_fails(line, &["Infeasible", "constraint 5", "fit it on those knots"]);
    let outside = fit(constrained().add_surface_point_constraint(None, &[0.5, 1.5], 0.0).unwrap());
    assert_fails(outside, &["constraint 5", "point[1] = 1.5"]);
    let too_high =
        fit(constrained().add_surface_point_constraint(Some(&[4, 0]), &[0.5, 0.5], 0.0).unwrap());
    assert_fails(too_high, &["derivatives[0] = 4"]);
    assert_fails(
        fit(constrained().add_surface_point_constraint(None, &[0.5], 0.0).unwrap()),
        &["1 dimensions"],
    );
    assert_fails(lsq(&[0.0, 1.0], &[0.0, 1.0], None, &[], &constrained()), &["Unsupported"]);
}

#[test]
fn a_contradiction_is_found_in_any_unit() {
    let sample = Sample::random(2, 300, everywhere, |_| 0.0);
    let mut options = unit_cube(&[4, 4]);
    for slope in [1e-20, 2e-20] {
        options.add_surface_point_constraint(Some(&[1, 0]), &[0.4, 0.4], slope).unwrap();
    }
    assert_fails(sample.fit(&KNOTS, &options), &["Infeasible"]);
}

#[test]
fn nearly_dependent_constraints_hold_beside_a_ragged_gap() {
    let (first, second) = (even_knots(0.0, 1.0, 4), even_knots(0.0, 1.0, 7));
    let sample = Sample::random(2, 1200, |p| p[0] + p[1] < 1.3, wave).noisy(0.05);
    for x in linspace(0.2, 0.5, 12) {
        let mut options = unit_cube(&[4, 4]);
        let places = [([x, 0.5], 1.2), ([x, 0.5 + 1e-8], 1.2 + 1e-8)];
        for (point, value) in places {
            options.add_surface_point_constraint(None, &point, value).unwrap();
        }
        let surface = sample.fit(&[&first, &second], &options).unwrap();
        places.iter().for_each(|(point, z)| assert_close(surface.value(point).unwrap(), *z, 1e-11));
    }
}
