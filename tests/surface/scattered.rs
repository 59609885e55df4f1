//! Least squares on scattered points that determine the surface.

use knotfit::*;
use knotfit_test_support::allocator::{Counting, peak_bytes};
use knotfit_test_support::*;

use crate::*;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn fits_agree_with_a_dense_svd() {
    let cases: [(&[usize], &[&[f64]]); 7] = [
        (&[4], &[&[0.3, 0.6]]),
        (&[4, 4], &[&[0.7, 0.2, 0.5], &[0.4]]),
        (&[2, 5], &[&[0.5], &[0.2, 0.4, 0.4, 0.6, 0.8]]),
        (&[1, 3], &[&[0.3, 0.6], &[0.5, 0.5, 0.5]]),
        (&[8, 1], &[&[], &[]]),
        (&[4, 4, 4], &[&[0.5], &[], &[0.5]]),
        (&[2, 3, 2], &[&[0.5], &[0.2, 0.4, 0.6, 0.8], &[0.3, 0.6]]),
    ];
    for (orders, knots) in cases {
        let mut sample = Sample::random(orders.len(), 900, everywhere, wave).noisy(0.1);
        sample.w = Some((0..900).map(|i| f64::from(i % 5)).collect());
        let surface = sample.fit(knots, &unit_cube(orders)).unwrap();
        let dense = sample.dense(&surface);
        assert_all_close(&coefficients(&surface), &dense.solution, 1e-10);
        assert_close(surface.rss().unwrap(), dense.rss, 1e-13 * dense.rss);
        assert_eq!(surface.rank().unwrap(), dense.solution.len());
    }
}

#[test]
fn polynomials_are_exact() {
    let f = |p: &[f64]| p[0].powi(3) * p[1] * p[1] * p[2] - 2.0 * p[1] + 1.0;
    let knots = even_knots(0.0, 1.0, 3);
    let surface =
        Sample::random(3, 5000, everywhere, f).fit(&[&knots[..]; 3], &unit_cube(&[4, 3, 2]));
    let others = Sample::random(3, 100, everywhere, f);
    assert_all_close(&others.fitted(&surface.unwrap()), &others.z, 1e-13);
}

#[test]
fn layouts_and_threads_give_the_same_bits() {
    let sample = Sample::random(2, 40_000, everywhere, wave).noisy(0.1);
    let knots: [&[f64]; 2] = [&[0.3, 0.6], &[0.2, 0.5, 0.7]];
    let expected = coefficients(&sample.fit(&knots, &Options::new()).unwrap());
    let [x, y] =
        [0, 1].map(|axis| sample.points[axis..].iter().step_by(2).copied().collect::<Vec<_>>());
    let fortran = [&x[..], &y].concat();
    let arrangements =
        [Coordinates::new(&fortran, 2, Layout::Fortran), Coordinates::from_columns(&[&x, &y])];
    for (points, threads) in arrangements.into_iter().zip([3, 0]) {
        let options = Options::new().set_threads(threads).clone();
        let surface = Surface::lsq(&points.unwrap(), &sample.z, None, &interior(&knots), &options);
        assert_eq!(coefficients(&surface.unwrap()), expected);
    }
}

#[test]
fn the_units_and_the_origin_do_not_matter() {
    let sample = Sample::random(2, 500, |p| p[0] < 0.5 || p[1] < 0.5, wave).noisy(0.01);
    let plain = sample.fit(&[&[0.5], &[0.5]], &Options::new()).unwrap();
    for (unit, origin, z_unit, weight) in
        [(1e-150, 0.0, 1e150, 1e-300), (1e300, 0.0, 1e-300, 1e300), (1e4, 1.7e9, 1.0, 3.0)]
    {
        let points = sample.points.chunks(2).flat_map(|p| [origin + unit * p[0], p[1]]).collect();
        let moved = Sample {
            dimensions: 2,
            points,
            z: scaled(&sample.z, z_unit),
            w: Some(vec![weight; 500]),
        };
        let surface = moved.fit(&[&[origin + unit * 0.5], &[0.5]], &Options::new()).unwrap();
        assert_eq!(surface.rank().unwrap(), 24);
        assert_all_close(
            &scaled(&coefficients(&surface), 1.0 / z_unit),
            &coefficients(&plain),
            1e-7,
        );
    }
}

#[test]
fn very_heavy_points_act_as_constraints() {
    let mut sample = Sample::random(2, 600, everywhere, wave).noisy(0.1);
    let (knots, mut options): ([&[f64]; 2], _) = ([&[0.5], &[0.3, 0.6]], Options::new());
    for i in [5, 300, 599] {
        options
            .add_surface_point_constraint(None, &sample.points[2 * i..2 * i + 2], sample.z[i])
            .unwrap();
    }
    let constrained = sample.fit(&knots, &options).unwrap();
    sample.w =
        Some((0..600).map(|i| if [5, 300, 599].contains(&i) { 1e30 } else { 1.0 }).collect());
    let weighted = sample.fit(&knots, &with(Undetermined::Error)).unwrap();
    assert_all_close(&coefficients(&weighted), &coefficients(&constrained), 1e-8);
}

#[test]
fn a_point_of_weight_zero_is_skipped_but_widens_the_domain() {
    let mut sample = Sample::random(2, 200, everywhere, |p| p[0] * p[1]);
    sample.points[..4].copy_from_slice(&[2.0, 0.5, f64::NAN, f64::INFINITY]);
    sample.z[..2].fill(f64::NAN);
    sample.w = Some((0..200).map(|i| f64::from(i >= 2)).collect());
    let surface = sample.fit(&[&[], &[]], &Options::new()).unwrap();
    assert_eq!(surface.domain(0).unwrap().1, 2.0);
    assert_close(surface.value(&[0.5, 0.25]).unwrap(), 0.125, 1e-14);
}

#[test]
fn a_large_surface_is_exact_in_memory_set_by_its_coefficients() {
    let x = linspace(0.0, 1.0, 1000);
    let nodes = (0..1_000_000).filter(|i| i % 10 != 3).flat_map(|i| [x[i / 1000], x[i % 1000]]);
    let sample = Sample::of(2, nodes.collect(), |p| p[0] + p[1]);
    let (kx, ky) = (even_knots(0.0, 1.0, 16), even_knots(0.0, 1.0, 36));
    let mut surface = None;
    let peak = peak_bytes(|| surface = sample.fit(&[&kx, &ky], &Options::new()).ok());
    let surface = surface.unwrap();
    assert_eq!(surface.shape(), [20, 40]);
    assert!(peak < 8000 * 20 * 40, "{peak} bytes");
    assert_all_close(&sample.fitted(&surface), &sample.z, 2e-14);
}
