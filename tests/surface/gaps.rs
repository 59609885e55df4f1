//! Data that leave the surface undetermined.

use knotfit::*;
use knotfit_test_support::*;

use crate::*;

fn plane(point: &[f64]) -> f64 {
    1.0 + point.iter().zip([2.0, -3.0, 0.5]).map(|(x, slope)| x * slope).sum::<f64>()
}

/// The largest error over the whole unit cube.
fn error_from(f: fn(&[f64]) -> f64, surface: &Surface) -> f64 {
    let x = linspace(0.0, 1.0, 21);
    let all = Sample::on_grid(&vec![&x[..]; surface.dimensions()], f);
    all.fitted(surface).iter().zip(&all.z).fold(0.0, |error, (s, z)| error.max((s - z).abs()))
}

#[test]
fn a_plane_continues_through_any_gap() {
    type Region = fn(&[f64]) -> bool;
    let regions: [(Region, usize); 6] = [
        (|p| p[0] < 0.5 || p[1] < 0.5, 3000),
        (|p| p[0] + p[1] < 1.2, 3000),
        (|p| (p[0] - 0.5).hypot(p[1] - 0.5) < 0.45, 3000),
        (|p| (p[0] - 0.5).hypot(p[1] - 0.5) > 0.45, 3000),
        (|p| p[0] < 0.1 && p[1] < 0.1, 300),
        (everywhere, 12),
    ];
    for (case, (region, n)) in regions.into_iter().enumerate() {
        for (orders, count) in [(&[4, 4][..], 7), (&[4, 4], 24), (&[2, 6], 9), (&[3, 4, 2], 7)] {
            let knots = even_knots(0.0, 1.0, count);
            let sample = Sample::random(orders.len(), n, region, plane);
            let surface = sample.fit(&vec![&knots[..]; orders.len()], &unit_cube(orders)).unwrap();
            let error = error_from(plane, &surface);
            assert!(error < 1e-12, "region {case}, orders {orders:?}, {count} knots: {error:e}");
        }
    }
}

#[test]
fn a_polynomial_is_met_up_to_a_ragged_edge() {
    let cubic = |p: &[f64]| p[0].powi(3) - 2.0 * p[0] * p[1] * p[1] + p[1];
    let sample = Sample::random(2, 5000, |p| (p[0] - 0.5).hypot(p[1] - 0.5) < 0.5, cubic);
    let knots = even_knots(0.0, 1.0, 20);
    let surface = sample.fit(&[&knots, &knots], &Options::new()).unwrap();
    assert!(surface.rank().unwrap() < 24 * 24);
    assert_all_close(&sample.fitted(&surface), &sample.z, 1e-10);
}

fn corner_missing() -> (Sample, [&'static [f64]; 2]) {
    let sample = Sample::random(2, 700, |p| p[0] < 0.5 || p[1] < 0.5, |p| 10.0 + wave(p));
    (sample.noisy(0.1), [&[0.25, 0.5, 0.75], &[0.5, 0.7]])
}

#[test]
fn the_default_is_the_least_squares_solution_of_least_energy() {
    let (sample, knots) = corner_missing();
    let surface = sample.fit(&knots, &unit_cube(&[4, 4])).unwrap();
    let dense = sample.dense(&surface);
    assert_eq!((surface.rank().unwrap(), dense.rank), (38, 38));
    assert_close(surface.rss().unwrap(), dense.rss, 1e-12);
    let (energy, data) = (energy_rows(&surface), sample.equations(&surface).0);
    assert!(stationarity(&energy, &vec![0.0; energy.len()], &coefficients(&surface), &data) < 1e-9);
}

#[test]
fn the_minimum_norm_solution_is_the_svds() {
    let few = Sample::random(2, 15, everywhere, wave);
    let repeated = Sample::of(2, few.points.repeat(9), wave);
    for sample in [corner_missing().0, few, repeated.noisy(0.1)] {
        let surface = sample.fit(&corner_missing().1, &with(Undetermined::MinimumNorm)).unwrap();
        let dense = sample.dense(&surface);
        assert_eq!(surface.rank().unwrap(), dense.rank);
        assert_all_close(&coefficients(&surface), &dense.solution, 1e-8);
        assert_close(surface.rss().unwrap(), dense.rss, 1e-11);
    }
}

#[test]
fn the_rank_is_found_though_no_column_is_empty() {
    // On the diagonal the surface is a curve of order 7, with two continuous derivatives at each
    // of the four distinct knots. The least of those singular values is only 1.6e-7.
    let diagonal = linspace(0.0, 1.0, 200).iter().flat_map(|&x| [x, x]).collect();
    let sample = Sample::of(2, diagonal, wave).noisy(0.1);
    for undetermined in [Undetermined::Smoothest, Undetermined::MinimumNorm] {
        let surface = sample.fit(&corner_missing().1, &with(undetermined)).unwrap();
        assert_eq!(surface.rank().unwrap(), 7 + 4 * 4);
        assert_close(surface.rss().unwrap() / sample.dense(&surface).rss, 1.0, 1e-9);
    }
}

#[test]
fn the_error_names_the_empty_box() {
    let (sample, knots) = corner_missing();
    let options = unit_cube(&[4, 4]).set_undetermined(Undetermined::Error).clone();
    assert_fails(
        sample.fit(&knots, &options),
        &["Undetermined", "(0.5, 1) x (0.5, 1)", "`smoothing = cross_validation`"],
    );
}

#[test]
fn points_on_a_line_give_a_surface_that_is_level_across_it() {
    let knots: [&[f64]; 2] = [&[0.4], &[0.3, 0.6]];
    let line = Sample::of(2, linspace(0.0, 1.0, 50).iter().flat_map(|&x| [x, x]).collect(), |p| {
        p[0] + p[1]
    });
    assert!(error_from(|p| p[0] + p[1], &line.fit(&knots, &unit_cube(&[4, 4])).unwrap()) < 1e-7);
    let point = Sample::of(2, vec![0.2, 0.9], |_| -3.0).fit(&knots, &unit_cube(&[4, 4])).unwrap();
    assert_eq!(point.rank().unwrap(), 1);
    assert!(error_from(|_| -3.0, &point) < 1e-12);
}

#[test]
fn a_gap_in_a_grid_is_filled_along_its_axis() {
    let x = [linspace(0.0, 0.2, 6), linspace(0.8, 1.0, 6), vec![0.2]].concat();
    let (y, kx) = (linspace(0.0, 1.0, 7), [0.3, 0.4, 0.5, 0.6, 0.7]);
    let (axes, knots): ([&[f64]; 2], _) = ([&x, &y], interior(&[&kx, &[0.5]]));
    let fit = |sample: &Sample, options: &Options| {
        Surface::lsq_grid(&sample.grid(&axes), &knots, options)
    };
    let flat = Sample::on_grid(&axes, plane);
    let surface = fit(&flat, &Options::new()).unwrap();
    assert_eq!(surface.rank().unwrap(), 8 * 5);
    assert!(error_from(plane, &surface) < 1e-11);
    assert_fails(fit(&flat, &with(Undetermined::Error)), &["Undetermined", "axis 0", "(0.3, 0.7)"]);

    let sample = Sample::on_grid(&axes, |p| 10.0 + wave(p)).noisy(0.01);
    let surface = fit(&sample, &with(Undetermined::MinimumNorm)).unwrap();
    let dense = sample.dense(&surface);
    assert_all_close(&coefficients(&surface), &dense.solution, 1e-10);
    assert_close(surface.rss().unwrap(), dense.rss, 1e-13);
}
