//! Bad input, and numbers at the ends of the range.

use knotfit::*;
use knotfit_test_support::*;

use crate::*;

const NONE: [&[f64]; 2] = [&[], &[]];

#[test]
fn faults_in_scattered_points_are_named() {
    let (good, options) = (Sample::random(2, 50, everywhere, wave), Options::new());
    let mut bad = good.clone();
    bad.points[15] = f64::NAN;
    assert_fails(bad.fit(&NONE, &options), &["InvalidData", "points[7][1] is NaN"]);
    bad.points[15] = 1.5;
    assert_fails(bad.fit(&NONE, &unit_cube(&[4, 4])), &["points[7][1] = 1.5", "outside"]);
    bad.z[3] = f64::INFINITY;
    assert_fails(bad.fit(&NONE, &options), &["z[3] is inf"]);
    bad.w = Some(vec![0.0; 50]);
    assert_fails(bad.fit(&NONE, &options), &["no points of positive weight"]);
    assert_fails(
        good.fit(&[&[], &[0.5, 7.0]], &options),
        &["InvalidKnots", "axis 1: knots[1] = 7"],
    );
    assert_fails(good.fit(&[&[]], &options), &["knots has 1 entries"]);
    assert_fails(good.fit(&NONE, &unit_cube(&[4, 4, 4])), &["axis 2"]);
    assert_fails(
        good.fit(&NONE, Options::new().set_domain(0.0, 1.0).unwrap()),
        &["Unsupported", "domain"],
    );
    assert_fails(Sample::random(4, 9, everywhere, wave).fit(&[NONE[0]; 4], &options), &["up to 3"]);
    assert_fails(
        Sample::of(2, vec![0.0, 1.0, 2.0, 1.0], wave).fit(&NONE, &options),
        &["axis 1", "lies at 1"],
    );
}

#[test]
fn faults_in_grids_are_named() {
    let interpolate = |x: &[&[f64]], knots: Option<&[Knots]>| {
        Surface::interpolate(&Sample::on_grid(x, |_| 1.0).grid(x), knots, &Options::new())
    };
    let x = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];
    assert_fails(interpolate(&[&x, &[0.0, 1.0, 2.0, 1.0]], None), &["axis 1", "x[3] repeats x[1]"]);
    assert_fails(interpolate(&[&x[..3], &x], None), &["axis 0", "4 distinct points, got 3"]);
    assert_fails(
        interpolate(&[&x, &[0.0, f64::NAN]], None),
        &["axis 1", "x[1] is NaN; it must be finite"],
    );
    assert_fails(interpolate(&[&x, &[]], None), &["axis 1", "no points"]);
    assert_fails(interpolate(&[&x], Some(&interior(&[&[2.0]]))), &["1 interior knots", "needs 2"]);
    assert_fails(interpolate(&[&x], Some(&interior(&[&[0.1, 0.2]]))), &["Undetermined", "axis 0"]);
    assert_fails(interpolate(&[&x[..2]; 7], None), &["dimensions is 7"]);

    let (axes, w) = ([&x[..]; 2], [1.0, 0.0, 1.0, 1.0, 1.0, 1.0]);
    let mut sample = Sample::on_grid(&axes, wave);
    (sample.z[7], sample.z[15]) = (f64::NAN, f64::NAN);
    let fit =
        |w| Surface::lsq_grid(&Grid { w, ..sample.grid(&axes) }, &interior(&NONE), &Options::new());
    assert_fails(fit(None), &["z[7] is NaN"]);
    let weights = [&w[..]; 2];
    assert_fails(fit(Some(&weights)), &["z[15] is NaN"]);
}

#[test]
fn sizes_beyond_any_memory_fail() {
    let sample = Sample::random(3, 10, everywhere, wave);
    let fit = |count| sample.fit(&[&even_knots(0.0, 1.0, count)[..]; 3], &unit_cube(&[4, 4, 4]));
    assert_fails(fit(2000), &["[2004, 2004, 2004]", "limit"]);
    assert_fails(fit(1000), &["OutOfMemory"]);
    let x = linspace(0.0, 1.0, 5000);
    let grid = Grid { x: &[&x[..]; 6], z: &[], w: None, layout: Layout::C };
    assert_fails(Surface::interpolate(&grid, None, &Options::new()), &["the grid", "limit"]);
}

#[test]
fn extreme_numbers_give_an_error_or_finite_results() {
    let sizes =
        [0.0, 5e-324, 1e-300, 1e-160, 1e-17, 1.0, 1.0 + f64::EPSILON, 3.0, 1e160, 1e300, f64::MAX];
    let (mut random, mut successes) = (Random::new(9), 0);
    for case in 0..1500 {
        let (low, orders) = (random.below(sizes.len()), [1 + random.below(5), 1 + random.below(3)]);
        let mut draw = |n: usize, signed: bool| -> Vec<f64> {
            let pool = &sizes[low..(low + 2 + case % 9).min(sizes.len())];
            let one = |_| {
                pool[random.below(pool.len())]
                    * if signed { random.uniform(-1.0, 1.0) } else { 1.0 }
            };
            (0..n).map(one).collect()
        };
        let (x, y, z, knots) =
            (draw(6, true), draw(5, case % 2 == 0), draw(30, true), draw(case % 3, true));
        let (wx, wy, w) = (draw(6, false), draw(5, false), draw(30, false));
        let (axes, weights, mut options) = ([&x[..], &y], [&wx[..], &wy], Options::new());
        options.set_axis_order(0, orders[0]).unwrap().set_axis_order(1, orders[1]).unwrap();
        let sample =
            Sample { z, w: (case % 4 == 0).then_some(w), ..Sample::on_grid(&axes, |_| 0.0) };
        let grid = Grid { w: (case % 4 == 1).then_some(&weights), ..sample.grid(&axes) };
        let mut results = vec![Surface::interpolate(&grid, None, &options)];
        if case % 7 == 0 {
            results.push(Surface::place_knots(&grid, &[1, 1], &options));
        } else if case % 5 == 0 {
            options
                .add_surface_point_constraint(Some(&[orders[0] - 1, 0]), &[x[0], y[1]], sample.z[0])
                .unwrap();
        }
        results.push(sample.fit(&[&knots, &[]], &options));
        results.push(Surface::lsq_grid(&grid, &interior(&[&knots, &[]]), &options));
        for surface in results.into_iter().flatten() {
            let numbers =
                [surface.rss(), surface.value(&[x[1], 1.0]), surface.integral(&x[..2], &y[..2])];
            assert!(
                numbers.into_iter().flatten().chain(coefficients(&surface)).all(f64::is_finite)
            );
            successes += 1;
        }
    }
    assert!(successes > 1000, "{successes}");
}
