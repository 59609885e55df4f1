//! The interpolants that only the drop-in libraries use.

use knotfit::classic::{
    Collocation, MomentCondition, akima, interpolate_with_moments, optimal_knots,
};
use knotfit::{Options, Spline, interpolate};
use knotfit_test_support::{
    Random, assert_all_close, assert_close, assert_fails, linspace, oracle,
};

fn derivatives(spline: &Spline, derivative: usize, x: &[f64]) -> Vec<f64> {
    let mut values = vec![0.0; x.len()];
    spline.eval(derivative, x, &mut values).unwrap();
    values
}

#[test]
fn akima_reproduces_a_parabola_on_even_points() {
    let (x, between) = (linspace(-1.0, 2.0, 7), linspace(-1.0, 2.0, 40));
    let square = |x: &[f64]| x.iter().map(|x| x * x).collect::<Vec<_>>();
    let spline = akima(&x, &square(&x)).unwrap();
    assert_all_close(&derivatives(&spline, 0, &between), &square(&between), 1e-14);
}

#[test]
fn akima_bisects_a_corner_despite_rounding() {
    let x = linspace(0.0, 0.6, 7);
    let y: Vec<_> = x.iter().map(|x| 0.7 * x + 2.0 * (x - 0.3).max(0.0)).collect();
    let slopes = derivatives(&akima(&x, &y).unwrap(), 1, &x);
    assert_all_close(&slopes, &[0.7, 0.7, 0.7, 1.7, 2.7, 2.7, 2.7], 1e-13);
}

#[test]
fn moment_conditions_hold() {
    let mut random = Random::new(1);
    for n in 2..9 {
        let x = linspace(1.0, 4.0, n);
        let y: Vec<_> = (0..n).map(|_| random.normal()).collect();
        let ends = [(); 2]
            .map(|()| MomentCondition { inner: random.uniform(-1.9, 1.9), value: random.normal() });
        let spline = interpolate_with_moments(&x, &y, ends).unwrap();
        let m = derivatives(&spline, 2, &x);
        assert_all_close(&derivatives(&spline, 0, &x), &y, 1e-13);
        assert_close(2.0 * m[0] + ends[0].inner * m[1], ends[0].value, 1e-12);
        assert_close(2.0 * m[n - 1] + ends[1].inner * m[n - 2], ends[1].value, 1e-12);
    }
}

#[test]
fn collocation_agrees_with_interpolation_and_transposes() {
    let x = Random::new(2).sorted(0.0, 1.0, 9);
    let (y, z): (Vec<_>, Vec<_>) = x.iter().map(|x| x.sin_cos()).unzip();
    let curves = [&y, &z].map(|y| interpolate(&x, y, &[], &Options::new()).unwrap());
    let matrix = Collocation::new(4, curves[0].knot_vector(), &x).unwrap();
    let expected: Vec<_> = (0..18).map(|i| curves[i % 2].coefficients()[i / 2]).collect();
    assert_all_close(&matrix.solve(&[y, z].concat()).unwrap(), &expected, 1e-12);
}

#[test]
fn collocation_reaches_beyond_the_domain_and_knows_its_inverse() {
    let (n, t) = (6, linspace(0.0, 9.0, 10));
    let x = [0.5, 2.7, 3.9, 5.2, 6.0, 8.5];
    let matrix = Collocation::new(4, &t, &x).unwrap();
    let identity: Vec<_> = (0..n * n).map(|i| f64::from(i % (n + 1) == 0)).collect();
    let inverse = matrix.solve(&identity).unwrap();
    let first: Vec<_> = inverse.iter().step_by(n).copied().collect();
    let sum = |x| oracle::dot(&oracle::basis_row(&t, 4, 0, x), &first);
    assert_all_close(&x.map(sum), &identity[..n], 1e-14);
    let row_sums = inverse.chunks(n).map(|row| row.iter().map(|v| v.abs()).sum());
    assert_close(matrix.condition_number().unwrap() / row_sums.fold(0.0, f64::max), 1.0, 1e-14);
}

/// The integral of the B-spline on `support` times a sign that changes at `knots`, over its area.
fn signed_area(support: &[f64], knots: &[f64]) -> f64 {
    let k = support.len() - 1;
    let t = [&vec![support[0]; k - 1][..], support, &vec![support[k]; k - 1]].concat();
    let c: Vec<_> = (0..2 * k - 1).map(|i| f64::from(i == k - 1)).collect();
    let spline = Spline::new(k, &t, &c).unwrap();
    let cuts = [&support[..1], knots, &support[k..]].concat();
    let within = |x: f64| x.clamp(support[0], support[k]);
    let parts = cuts.windows(2).map(|cut| spline.integral(within(cut[0]), within(cut[1])).unwrap());
    let signed: f64 = parts.zip([1.0, -1.0].iter().cycle()).map(|(part, sign)| part * sign).sum();
    signed * k as f64 / (support[k] - support[0])
}

#[test]
fn optimal_knots_make_the_sign_orthogonal_to_every_b_spline() {
    let mut random = Random::new(3);
    for k in [2, 3, 4, 5, 8, 12, 20] {
        // Steps of one size, and steps that differ by up to e¹².
        for spread in [0.0, 1.0, 3.0, 6.0, 6.0, 6.0] {
            let mut x = vec![0.0];
            for i in 0..k + random.below(30) {
                x.push(x[i] + (spread * random.uniform(-1.0, 1.0)).exp());
            }
            let knots = optimal_knots(&x, k).unwrap();
            assert_eq!(knots.len(), x.len() - k);
            x.windows(k + 1)
                .for_each(|support| assert_close(signed_area(support, &knots), 0.0, 1e-9));
        }
    }
    assert!(optimal_knots(&[1.0, 2.0, 4.0], 3).unwrap().is_empty());
}

#[test]
fn bad_input_is_named() {
    assert_fails(akima(&[0.0, 1.0], &[0.0, 1.0]), &["needs 3 points"]);
    assert_fails(optimal_knots(&[0.0, 2.0, 1.0, 3.0], 3), &["x[2] = 1"]);
    assert_fails(Collocation::new(2, &[0.0, 1.0, 2.0, 3.0], &[0.0, 2.0]), &["x[0] = 0", "(0, 2)"]);
    let twice = [MomentCondition { inner: 2.0, value: 1.0 }; 2];
    assert_fails(interpolate_with_moments(&[0.0, 1.0], &[0.0, 1.0], twice), &["Undetermined"]);
}
