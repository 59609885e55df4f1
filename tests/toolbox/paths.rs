//! Parametric curves.

use std::f64::consts::TAU;

use knotfit::{
    EndCondition, KnotChoice, Options, Path, Scheme, Side, Spline, Target, fit_path, path_length,
    path_tangents,
};
use knotfit_test_support::{Random, assert_all_close, assert_close, assert_fails, linspace};

use crate::common::{map, values};
use crate::largest;

fn closed() -> Options {
    let mut options = Options::new();
    options.set_periodic(true);
    options
}

fn fitted(points: &[Vec<f64>], knots: KnotChoice, options: &Options) -> Path {
    let points: Vec<_> = points.iter().map(Vec::as_slice).collect();
    fit_path(&points, None, None, knots, options).unwrap()
}

/// Points round the unit square, from this share of the way on.
fn square(n: usize, start: f64) -> [Vec<f64>; 2] {
    let along = map(&linspace(0.0, 4.0, n + 1)[..n], |s| s + 4.0 * start);
    [0.0, 3.0].map(|lag| map(&along, |s| (1.5 - ((s + lag) % 4.0 - 1.5).abs()).clamp(0.0, 1.0)))
}

#[test]
fn the_largest_error_is_a_distance() {
    let (mut random, t) = (Random::new(1), linspace(0.0, 8.0, 120));
    let helix =
        [f64::cos, f64::sin, |t| 0.2 * t].map(|f| map(&t, |t| f(t) + 0.005 * random.normal()));
    let path = fitted(
        &helix,
        KnotChoice::Select,
        Options::new().set_target(Target::MaxError(0.025)).unwrap(),
    );
    let dense: Vec<_> =
        path.coordinates.iter().map(|s| values(s, 0, &linspace(0.0, 1.0, 20_000))).collect();
    for (i, &distance) in path.distances.iter().enumerate() {
        let square = |m: usize| (0..3).map(|j| (dense[j][m] - helix[j][i]).powi(2)).sum::<f64>();
        let nearest = (0..20_000).map(square).fold(f64::MAX, f64::min).sqrt();
        let is_inner = 0 < i && i + 1 < t.len();
        assert!(distance <= 0.025 && nearest <= 0.0251);
        assert!(!is_inner || (nearest - distance).abs() < 3e-4);
    }
    // At fixed parameters a cubic errs by h⁴/720, and would need 4 pieces even without noise.
    assert!(path.coordinates[0].knots().len() <= 3);
    assert_close(
        path_length(&path.coordinates, 0.0, 1.0).unwrap() / (8.0 * 1.04_f64.sqrt()),
        1.0,
        0.01,
    );
}

#[test]
fn a_target_holds_where_the_ends_meet_in_a_corner() {
    for n in 30..36 {
        let t = &linspace(0.0, 0.5 * TAU, n + 1)[..n];
        let drop = [map(t, f64::sin), map(t, |t| 0.4 * (2.0 * t).sin())];
        let mut options = closed();
        options.set_scheme(Scheme::LargestError).set_target(Target::MaxError(3e-4)).unwrap();
        assert!(largest(&fitted(&drop, KnotChoice::Select, &options).distances) <= 3e-4);
    }
}

/// A target below the noise takes nearly a knot for each point. The path stays as long as the arc.
#[test]
fn a_close_fit_does_not_spike_between_the_points() {
    for seed in 0..2 {
        let (mut random, t) = (Random::new(seed), linspace(0.0, 5.0, 24));
        let arc = [f64::cos, f64::sin].map(|f| map(&t, |t| f(t) + 0.01 * random.normal()));
        let mut options = Options::new();
        options.set_target(Target::MaxError(1e-3)).unwrap();
        for (knots, options) in
            [(KnotChoice::Select, options), (KnotChoice::Count(18), Options::new())]
        {
            let path = fitted(&arc, knots, &options);
            assert_close(path_length(&path.coordinates, 0.0, 1.0).unwrap() / 5.0, 1.0, 0.08);
        }
    }
}

#[test]
fn corners_get_triple_knots_wherever_a_closed_path_starts() {
    for (n, start, corners) in [(40, 0.0, 3), (43, 0.1, 4)] {
        let path = fitted(&square(n, start), KnotChoice::Select, &closed());
        let knots = path.coordinates[0].knots();
        assert_eq!(
            knots.chunk_by(|a, b| a == b).map(<[f64]>::len).collect::<Vec<_>>(),
            vec![3; corners]
        );
        assert_close(path_length(&path.coordinates, 0.0, 1.0).unwrap(), 4.0, 1e-4);
        for s in &path.coordinates {
            assert!((s.value(0.0).unwrap() - s.value(1.0).unwrap()).abs() < 1e-12);
        }
    }
}

#[test]
fn a_smooth_loop_closes_smoothly_and_points_may_repeat() {
    let angles: Vec<_> = linspace(0.0, TAU, 31).into_iter().flat_map(|angle| [angle; 2]).collect();
    let path =
        fitted(&[map(&angles, f64::cos), map(&angles, f64::sin)], KnotChoice::Count(7), &closed());
    assert_close(path_length(&path.coordinates, 1.0, 0.0).unwrap(), -TAU, 1e-4);
    let mut tangents = [0.0; 4];
    path_tangents(&path.coordinates, &[0.0, 1.0], &mut tangents).unwrap();
    assert_all_close(&[tangents[0], tangents[2]], &[tangents[1], tangents[3]], 1e-12);
    assert_close(tangents[2], 1.0, 1e-4);
}

/// The semicubical parabola (u², u³) stands still at 0.
#[test]
fn a_cusp_has_a_length_and_a_tangent() {
    let t = [[-1.0; 4], [2.0; 4]].concat();
    let cusp = [&[0.0, 0.0, 1.0][..], &[0.0, 0.0, 0.0, 1.0]]
        .map(|powers| Spline::from_polynomial(4, &t, 0.0, powers).unwrap());
    let arc = |u: f64| ((4.0 + 9.0 * u * u).powf(1.5) - 8.0) / 27.0;
    assert_close(path_length(&cusp, -1.0, 2.0).unwrap(), arc(1.0) + arc(2.0), 1e-11);
    let mut tangent = [0.0; 2];
    path_tangents(&cusp, &[0.0], &mut tangent).unwrap();
    assert_all_close(&tangent, &[1.0, 0.0], 1e-12);
    assert_fails(path_length(&cusp, 0.0, 3.0), &["limit b is 3"]);
}

#[test]
fn faults_are_named() {
    let attempt = |points: &[&[f64]], u| fit_path(points, u, None, KnotChoice::Select, &closed());
    assert_fails(attempt(&[&[1.0; 5], &[2.0; 5]], None), &["2 distinct points", "got 1"]);
    assert_fails(attempt(&[&[0.0, 1.0], &[0.0]], None), &["coordinate 1", "1 entries"]);
    assert_fails(
        attempt(&[&[0.0, 1.0], &[0.0, f64::NAN]], None),
        &["coordinate 1 of points[1] is NaN"],
    );
    assert_fails(attempt(&[&[0.0, 1.0]], Some(&[0.0, 2.0])), &["u runs from 0 to 2"]);
    assert_fails(attempt(&[], None), &["dimensions is 0"]);
    let ([x, y], mut options) = (square(40, 0.0), closed());
    options.set_end(Side::Left, EndCondition::Clamped);
    assert_fails(
        fit_path(&[&x, &y], None, None, KnotChoice::Select, &options),
        &["closed path", "`end`"],
    );
}
