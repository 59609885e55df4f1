//! Interpolation and least squares on grids.

use knotfit::*;
use knotfit_test_support::*;

use crate::*;

/// The same array with its indices reversed: C's layout becomes Fortran's.
fn transposed(z: &[f64], lengths: &[usize]) -> Vec<f64> {
    let source = |place: usize| {
        lengths.iter().fold((0, place), |(at, rest), n| (at * n + rest % n, rest / n)).0
    };
    (0..z.len()).map(|place| z[source(place)]).collect()
}

#[test]
fn interpolation_meets_every_node_in_up_to_six_dimensions() {
    let mut random = Random::new(1);
    for lengths in [&[40][..], &[70, 37], &[5, 34, 6], &[4, 5, 6, 7], &[4, 5, 3, 5, 4, 2]] {
        let mut x: Vec<_> = lengths.iter().map(|&n| linspace(0.0, 1.0, n)).collect();
        x.iter_mut().for_each(|x| random.shuffle(x));
        let x: Vec<&[f64]> = x.iter().map(Vec::as_slice).collect();
        let sample = Sample::on_grid(&x, wave).noisy(1.0);
        let options = unit_cube(&[4, 5, 3, 4, 1, 2][..x.len()]);
        let surface = Surface::interpolate(&sample.grid(&x), None, &options).unwrap();
        assert_all_close(&sample.fitted(&surface), &sample.z, 1e-13);
        assert_eq!((surface.rss().unwrap(), surface.rank().unwrap()), (0.0, sample.z.len()));

        let z = transposed(&sample.z, lengths);
        let grid = Grid { z: &z, layout: Layout::Fortran, ..sample.grid(&x) };
        let fortran = Surface::interpolate(&grid, None, &options).unwrap();
        assert_eq!(coefficients(&fortran), coefficients(&surface));
        assert_eq!(
            surface.coefficients(Layout::Fortran).unwrap(),
            transposed(&coefficients(&surface), lengths)
        );
    }
}

#[test]
fn the_default_knots_are_not_a_knot() {
    let x: [&[f64]; 2] = [&[0.0, 1.0, 3.0, 4.0, 6.0, 9.0], &[0.0, 2.0, 3.0, 5.0]];
    let options = Options::new().set_axis_order(1, 3).unwrap().clone();
    let surface =
        Surface::interpolate(&Sample::on_grid(&x, wave).grid(&x), None, &options).unwrap();
    assert_eq!(
        (surface.knots(0).unwrap(), surface.knots(1).unwrap()),
        (&[3.0, 4.0][..], &[2.5][..])
    );
}

#[test]
fn whole_knot_vectors_need_not_end_at_the_data() {
    let (x, tx) = (linspace(0.0, 1.0, 5), [-0.9, -0.5, -0.2, -0.1, 0.5, 1.1, 1.3, 1.4, 2.0]);
    let axes = [&x[..]; 2];
    let sample = Sample::on_grid(&axes, wave);
    let knots = [Knots::Vector(&tx), Knots::Interior(&[0.4])];
    let (grid, options) = (sample.grid(&axes), Options::new());
    for surface in [
        Surface::interpolate(&grid, Some(&knots), &options),
        Surface::lsq_grid(&grid, &knots, &options),
        Surface::lsq(&sample.coordinates(), &sample.z, None, &knots, &options),
    ] {
        let surface = surface.unwrap();
        assert_eq!(surface.knot_vector(0).unwrap(), tx);
        assert_all_close(&coefficients(&surface), &sample.dense(&surface).solution, 1e-12);
    }
}

#[test]
fn weighted_least_squares_agrees_with_a_dense_svd() {
    let mut random = Random::new(2);
    let mut x = [11, 9, 6].map(|n| random.sorted(0.0, 1.0, n));
    (x[0][3], x[0][9]) = (x[0][7], x[0][7]);
    let mut w = [11, 9, 6].map(|n| random.sorted(0.5, 40.0, n));
    (w[1][4], w[2][0]) = (0.0, 0.0);
    let (x, w) = (x.each_ref().map(Vec::as_slice), w.each_ref().map(Vec::as_slice));
    let mut sample = Sample::on_grid(&x, wave).noisy(0.1);
    let weights = Sample::on_grid(&w, |w| w.iter().product()).z;
    let z: Vec<f64> =
        sample.z.iter().zip(&weights).map(|(&z, &w)| if w > 0.0 { z } else { f64::NAN }).collect();
    sample.w = Some(weights);

    let grid = Grid { x: &x, z: &z, w: Some(&w), layout: Layout::C };
    let knots = interior(&[&[0.5], &[0.5], &[]]);
    let surface = Surface::lsq_grid(&grid, &knots, &unit_cube(&[4, 3, 2])).unwrap();
    let dense = sample.dense(&surface);
    assert_all_close(&coefficients(&surface), &dense.solution, 1e-10);
    assert_close(surface.rss().unwrap(), dense.rss, 1e-13 * dense.rss);
}

#[test]
fn trapezoid_weighting_gives_the_mean_square_error() {
    let x: Vec<f64> = linspace(0.0, 1.0, 400).iter().map(|u| u * u).collect();
    let axes = [&x[..]; 2];
    let options = unit_cube(&[1, 1]).set_weighting(Weighting::Trapezoid).clone();
    let sample = Sample::on_grid(&axes, |p| p[0] + p[1]);
    let surface = Surface::lsq_grid(&sample.grid(&axes), &interior(&[&[], &[]]), &options).unwrap();
    assert_close(coefficients(&surface)[0], 1.0, 1e-13);
    assert_close(surface.rss().unwrap(), 1.0 / 6.0, 1e-5);
}
