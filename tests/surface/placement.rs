//! Finding the knots of a grid.

use std::ops::ControlFlow::{Break, Continue};

use knotfit::*;
use knotfit_test_support::*;

use crate::*;

fn rss_on(grid: &Grid, knots: &[&[f64]]) -> f64 {
    Surface::lsq_grid(grid, &interior(knots), &Options::new()).unwrap().rss().unwrap()
}

#[test]
fn the_knots_of_a_spline_are_found_though_each_shows_on_few_lines() {
    let (kx, ky) = ([0.13, 0.31, 0.78], [0.22, 0.64]);
    let t = [&kx[..], &ky].map(|knots| oracle::knot_vector(4, (0.0, 1.0), knots));
    let mut random = Random::new(5);
    let c: Vec<f64> = (0..7 * 6).map(|_| random.normal()).collect();
    let truth = Surface::new(&[4, 4], &[&t[0], &t[1]], &c, Layout::C).unwrap();
    let (x, y) = (linspace(0.0, 1.0, 60), linspace(0.0, 1.0, 45));
    let axes = [&x[..], &y];
    let sample = Sample::on_grid(&axes, |p| truth.value(p).unwrap());
    let (grid, options) = (sample.grid(&axes), Options::new());
    let refined = Surface::refine_knots(&grid, &[&[0.7, 0.2, 0.4], &[0.3, 0.6]], &options);
    for surface in [Surface::place_knots(&grid, &[3, 2], &options).unwrap(), refined.unwrap()] {
        assert_all_close(surface.knots(0).unwrap(), &kx, 1e-7);
        assert_all_close(surface.knots(1).unwrap(), &ky, 1e-7);
    }
}

#[test]
fn features_that_cancel_in_the_mean_profile_get_their_knots() {
    let x = linspace(0.0, 1.0, 101);
    let axes = [&x[..]; 2];
    let turn = |y: f64| std::f64::consts::TAU * y;
    let f =
        |p: &[f64]| (p[0] - 0.3).abs() * turn(p[1]).sin() + (p[0] - 0.8).abs() * (2.0 * p[1] - 1.0);
    let sample = Sample::on_grid(&axes, f).noisy(1e-4);
    let grid = sample.grid(&axes);
    let surface = Surface::place_knots(&grid, &[6, 8], &Options::new()).unwrap();
    let creases = rss_on(&grid, &[&[0.3, 0.3, 0.3, 0.8, 0.8, 0.8], &even_knots(0.0, 1.0, 8)]);
    assert!(surface.rss().unwrap() <= creases, "{:?}", surface.knots(0));
    assert!(creases < 1e-2 * rss_on(&grid, &[&even_knots(0.0, 1.0, 6), &even_knots(0.0, 1.0, 8)]));
}

#[test]
fn a_peak_draws_the_knots_of_every_axis() {
    let x = linspace(0.0, 1.0, 30);
    let (axes, even) = ([&x[..]; 3], even_knots(0.0, 1.0, 4));
    let peak = |p: &[f64]| {
        1.0 / (1.0 + 150.0 * ((p[0] - 0.3).powi(2) + (p[1] - 0.7).powi(2) + (p[2] - 0.45).powi(2)))
    };
    let sample = Sample::on_grid(&axes, peak);
    let surface = Surface::place_knots(&sample.grid(&axes), &[4, 4, 4], &Options::new()).unwrap();
    assert!(surface.rss().unwrap() < 0.1 * rss_on(&sample.grid(&axes), &[&even[..]; 3]));
}

#[test]
fn weights_and_the_order_of_the_coordinates_are_respected() {
    let mut x = linspace(0.0, 1.0, 41);
    Random::new(4).shuffle(&mut x);
    let w: Vec<f64> = (0..41).map(|i| f64::from(i % 6)).collect();
    let (axes, weights) = ([&x[..]; 2], [&w[..]; 2]);
    let mut sample = Sample::on_grid(&axes, |p| (p[0] - 0.37).abs() * (p[1] - 0.61).abs());
    let skipped = Sample::on_grid(&weights, |w| if w[0] * w[1] > 0.0 { 0.0 } else { f64::NAN });
    sample.z.iter_mut().zip(skipped.z).for_each(|(z, poison)| *z += poison);
    let grid = Grid { w: Some(&weights), ..sample.grid(&axes) };
    let surface = Surface::place_knots(&grid, &[1, 1], &unit_cube(&[2, 2])).unwrap();
    assert_all_close(&[0, 1].map(|axis| surface.knots(axis).unwrap()[0]), &[0.37, 0.61], 1e-9);
}

#[test]
fn a_search_reports_its_progress_and_can_be_cancelled() {
    let x = linspace(0.0, 1.0, 41);
    let axes = [&x[..]; 2];
    let sample = Sample::on_grid(&axes, |p| (30.0 * (p[0] - 0.3) * (p[1] - 0.6)).tanh());
    let grid = sample.grid(&axes);
    let search = |last: usize| {
        let (sender, reports) = std::sync::mpsc::channel();
        let mut options = Options::new();
        options.set_progress(move |progress| {
            sender.send(progress.rss).unwrap();
            if progress.step == last { Break(()) } else { Continue(()) }
        });
        let surface = Surface::place_knots(&grid, &[3, 3], &options).unwrap();
        (surface.rss().unwrap(), reports.try_iter().collect::<Vec<f64>>())
    };
    let ((best, all), (early, few)) = (search(usize::MAX), search(2));
    assert_eq!(best, Surface::place_knots(&grid, &[3, 3], &Options::new()).unwrap().rss().unwrap());
    assert_eq!(few.len(), 2);
    assert_close(all[all.len() - 1], best, 1e-2 * best);
    assert!(all.is_sorted_by(|a, b| a >= b) && best < early && early <= all[0]);
}

#[test]
fn trivial_and_impossible_requests() {
    let x = linspace(0.0, 1.0, 8);
    let axes = [&x[..]; 2];
    let sample = Sample::on_grid(&axes, |_| 2.0);
    let place =
        |counts: [usize; 2]| Surface::place_knots(&sample.grid(&axes), &counts, &Options::new());
    assert_eq!(coefficients(&place([4, 0]).unwrap()), [2.0; 32]);
    assert_fails(place([1, 5]), &["axis 1", "need 9 distinct points, got 8"]);
    assert_fails(place([usize::MAX, 0]), &["axis 0", "ask for fewer"]);
}

#[test]
fn a_search_serves_the_constraints_and_not_the_data_alone() {
    // The data bend gently at 0.7. An edge that is held on a sharp tent at 0.3 needs its knot there.
    let x = linspace(0.0, 1.0, 21);
    let axes = [&x[..]; 2];
    let sample = Sample::on_grid(&axes, |p| 0.01 * (p[0] - 0.7).abs());
    let (grid, mut options) = (sample.grid(&axes), unit_cube(&[2, 2]));
    for (x, z) in [(0.0, 0.0), (0.3, 1.0), (1.0, 0.0)] {
        options.add_surface_point_constraint(None, &[x, 0.0], z).unwrap();
    }
    let on = |knot: f64| Surface::lsq_grid(&grid, &interior(&[&[knot], &[]]), &options);
    let scan = linspace(0.06, 0.94, 177).into_iter().map(|knot| on(knot).unwrap().rss().unwrap());
    let least = scan.fold(f64::INFINITY, f64::min);
    let placed = Surface::place_knots(&grid, &[1, 0], &options).unwrap();
    assert!(placed.rss().unwrap() <= 1.02 * least, "{:?}", placed.knots(0));
    assert!(on(0.7).unwrap().rss().unwrap() > 2.0 * least);
}

#[test]
fn a_search_under_a_target_meets_it_with_more_smoothing() {
    // The smoothest surface with a given rss is the one that bears the largest amount.
    let x = linspace(0.0, 1.0, 31);
    let axes = [&x[..]; 2];
    let sample = Sample::on_grid(&axes, |p| (25.0 * (p[0] - 0.3)).tanh() * p[1]);
    let (grid, mut options) = (sample.grid(&axes), Options::new());
    let plain = Surface::place_knots(&grid, &[3, 0], &options).unwrap();
    options.set_smoothing(Smoothing::TargetRss(5.0)).unwrap();
    let after = Surface::lsq_grid(&grid, &interior(&[plain.knots(0).unwrap(), &[]]), &options);
    let placed = Surface::place_knots(&grid, &[3, 0], &options).unwrap();
    assert_close(placed.rss().unwrap(), 5.0, 1e-6);
    assert!(placed.smoothing_amount().unwrap() > after.unwrap().smoothing_amount().unwrap());
}

#[test]
fn pinned_knots_stay_and_are_counted() {
    let x = linspace(0.0, 1.0, 41);
    let axes = [&x[..]; 2];
    let sample = Sample::on_grid(&axes, |p| (p[0] - 0.37).abs() * (p[1] - 0.61).abs());
    let (grid, mut options) = (sample.grid(&axes), unit_cube(&[2, 2]));
    options.set_axis_pinned_knots(0, &[0.8]).unwrap().set_axis_pinned_knots(1, &[0.5]).unwrap();
    let surface = Surface::place_knots(&grid, &[2, 1], &options).unwrap();
    assert_all_close(surface.knots(0).unwrap(), &[0.37, 0.8], 1e-9);
    assert_eq!(surface.knots(1).unwrap(), [0.5]);
    assert_fails(Surface::place_knots(&grid, &[2, 0], &options), &["axis 1", "1 knots are pinned"]);
    assert_fails(Surface::refine_knots(&grid, &[&[0.3], &[0.5]], &options), &["0.8 is not among"]);
}
