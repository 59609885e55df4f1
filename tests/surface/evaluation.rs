//! Values, derivatives and integrals.

use knotfit::*;
use knotfit_test_support::*;

use crate::*;

const ORDERS: [usize; 3] = [4, 2, 7];

fn knot_vectors() -> [Vec<f64>; 3] {
    let knots: [&[f64]; 3] = [&[0.25, 0.5, 0.5], &[0.1, 0.6], &[0.5]];
    [0, 1, 2].map(|axis| oracle::knot_vector(ORDERS[axis], (0.0, 1.0), knots[axis]))
}

#[test]
fn points_and_grids_agree_with_the_definition() {
    let (t, mut random) = (knot_vectors(), Random::new(3));
    let t = t.each_ref().map(Vec::as_slice);
    let c: Vec<f64> = (0..7 * 4 * 8).map(|_| random.normal()).collect();
    let x: [&[f64]; 3] = [&[1.0, 0.5, 0.6, 0.7, 0.9], &[0.3], &linspace(0.0, 1.0, 37)];
    for layout in [Layout::C, Layout::Fortran] {
        let surface = Surface::new(&ORDERS, &t, &c, layout).unwrap();
        assert_eq!(surface.coefficients(layout).unwrap(), c);
        for (derivatives, size) in
            [([0, 0, 0], 1.0), ([1, 0, 2], 1e3), ([3, 1, 0], 1e3), ([0, 2, 0], 0.0)]
        {
            let by_definition = |p: &[f64]| {
                oracle::dot(&dense_row(&surface, &derivatives, p), &coefficients(&surface))
            };
            let (nodes, derivatives) = (Sample::on_grid(&x, by_definition), Some(&derivatives[..]));
            let mut values = vec![0.0; nodes.z.len()];
            surface.eval(derivatives, &nodes.coordinates(), &mut values).unwrap();
            assert_all_close(&values, &nodes.z, 1e-14 * size);
            surface.eval_grid(derivatives, &x, Layout::C, &mut values).unwrap();
            assert_all_close(&values, &nodes.z, 1e-14 * size);
            surface.eval_grid(derivatives, &x, Layout::Fortran, &mut values).unwrap();
            assert_close(values[3 + 5 * 20], nodes.z[3 * 37 + 20], 1e-14 * size);
        }
    }
}

#[test]
fn a_value_depends_on_neither_the_other_points_nor_the_layout() {
    let (t, mut random) = (knot_vectors(), Random::new(4));
    for d in 1..=3 {
        let t: Vec<&[f64]> = t[..d].iter().map(Vec::as_slice).collect();
        let c: Vec<f64> = (0..[7, 28, 224][d - 1]).map(|_| random.normal()).collect();
        let surface = Surface::new(&ORDERS[..d], &t, &c, Layout::C).unwrap();
        let c = surface.coefficients(Layout::Fortran).unwrap();
        let transposed = Surface::new(&ORDERS[..d], &t, &c, Layout::Fortran).unwrap();
        // On the knots, between them and outside.
        let mut points: Vec<f64> =
            (0..203 * d).map(|_| random.below(29) as f64 / 20.0 - 0.2).collect();
        let eval = |points: &[f64]| {
            let (points, mut values) = (Coordinates::new(points, d, Layout::C)?, vec![0.0; 203]);
            surface.eval(None, &points, &mut values).map(|()| values)
        };
        let alone: Vec<f64> = points.chunks(d).map(|p| transposed.value(p).unwrap()).collect();
        assert_eq!(eval(&points).unwrap(), alone);
        points[202 * d] = 1e200;
        assert_fails(eval(&points), &["point 202", "overflow"]);
        for bad in [f64::NAN, f64::NEG_INFINITY] {
            points[102 * d - 1] = bad;
            assert_fails(eval(&points), &[&format!("points[101][{}] is {bad}", d - 1)]);
        }
    }
}

#[test]
fn integrals_of_a_polynomial_are_exact_inside_and_outside() {
    let x = linspace(0.0, 1.0, 9);
    let axes = [&x[..]; 2];
    let sample = Sample::on_grid(&axes, |p| p[0].powi(3) * p[1].powi(2));
    let surface = Surface::interpolate(&sample.grid(&axes), None, &Options::new()).unwrap();
    for (a, b) in [
        ([0.0, 0.0], [1.0, 1.0]),
        ([0.3, 0.9], [0.31, 0.25]),
        ([-0.5, 1.1], [1.5, 1.3]),
        ([0.5, 0.0], [0.5, 1.0]),
    ] {
        let power =
            |axis: usize, n: i32| (f64::powi(b[axis], n) - f64::powi(a[axis], n)) / f64::from(n);
        assert_close(surface.integral(&a, &b).unwrap(), power(0, 4) * power(1, 3), 1e-13);
    }
    assert_close(surface.value(&[-0.5, 1.25]).unwrap(), -0.125 * 1.5625, 1e-13);
}
