//! Each doubt is raised by its cause, and seldom by clean data. The fits have given knots, so that
//! many samples are quick; the Python tests follow the remedies through the searches.

use knotfit::DoubtKind::{self, Correlated, Outliers, Overfit, Swing, Varying};
use knotfit::{Coordinates, Doubt, Fit, Knots, Layout, Norm, Options, Smoothing};
use knotfit::{Stream, Surface, smooth};
use knotfit_test_support::{Random, assert_fails, even_knots, linspace};

use super::{map, noisy_wave, smoothed_by, wave};

fn kinds(doubts: &[Doubt]) -> Vec<DoubtKind> {
    doubts.iter().map(|doubt| doubt.kind).collect()
}

fn of_fit(x: &[f64], y: &[f64], w: Option<&[f64]>, knots: usize, options: &Options) -> Vec<Doubt> {
    let knots = even_knots(x[0], x[x.len() - 1], knots);
    Fit::new(x, y, w, &knots, options).unwrap().doubts().unwrap()
}

fn of_smooth(x: &[f64], y: &[f64], w: Option<&[f64]>) -> Vec<Doubt> {
    let options = Options::new();
    smooth(x, y, w, &options).unwrap().spline.doubts(x, y, w, &options).unwrap()
}

/// A wave at n even points, with the noise that `noise` gives for each x.
fn wave_with(n: usize, seed: u64, mut noise: impl FnMut(f64, &mut Random) -> f64) -> [Vec<f64>; 2] {
    let (x, mut random) = (linspace(0.0, 1.0, n), Random::new(seed));
    [x.clone(), x.iter().map(|&x| wave(x) + noise(x, &mut random)).collect()]
}

/// Of 20 samples, at least 17 raise just this doubt, for a fit and for a smoothing spline.
#[track_caller]
fn assert_found(kind: DoubtKind, sample: impl Fn(u64) -> [Vec<f64>; 2]) {
    let mut found = [0; 2];
    for [x, y] in (0..20).map(sample) {
        let both = [of_fit(&x, &y, None, 30, &Options::new()), of_smooth(&x, &y, None)];
        (0..2).for_each(|i| found[i] += usize::from(kinds(&both[i]) == [kind]));
    }
    assert!(found.iter().all(|&count| count >= 17), "{found:?}");
}

const CURVES: [fn(f64) -> f64; 6] = [
    wave,
    |x| 2.0 * f64::from(x > 0.4) + x,
    |x| 9.0 * (x - 0.3).abs(),
    |x| (x + 0.002).ln(),
    |x| 3.0 * (-300.0 * (x - 0.5) * (x - 0.5)).exp(),
    |x| 5.0 * (x * (1.0 - x)).sqrt() * (6.6 / (x + 0.05)).sin(),
];

#[test]
fn clean_data_raise_a_doubt_in_at_most_two_samples_of_a_hundred() {
    for n in [10, 40, 150, 600, 6000] {
        let (mut random, mut raised) = (Random::new(n as u64), 0);
        let samples = if n < 1000 { 600 } else { 150 };
        for sample in 0..samples {
            let x = match sample / 6 % 3 {
                0 => linspace(0.0, 1.0, n),
                1 => random.sorted(0.0, 1.0, n),
                _ => (0..n).map(|i| (i / 2) as f64 / (n / 2) as f64).collect(),
            };
            let w = map(&x, |_| if sample % 5 == 0 { random.uniform(0.2, 5.0) } else { 1.0 });
            let noisy =
                |(&x, w): (_, &f64)| CURVES[sample % 6](x) + 0.1 * random.normal() / w.sqrt();
            let y: Vec<_> = x.iter().zip(&w).map(noisy).collect();
            raised += usize::from(!of_smooth(&x, &y, Some(&w)).is_empty());
        }
        assert!(50 * raised <= samples, "{raised} of {samples} with {n} points");
    }
}

#[test]
fn tables_raise_none_however_they_are_rounded_or_fitted() {
    let roundings: [fn(f64) -> f64; 4] = [
        |y| y,
        |y| (100.0 * y).round() / 100.0,
        |y| format!("{y:.2e}").parse().unwrap(),
        |y| 0.037 * (y / 0.037).round(),
    ];
    for n in [12, 30, 100, 1000, 10_000] {
        let x = linspace(0.0, 1.0, n);
        for (curve, rounded) in CURVES.iter().flat_map(|curve| roundings.map(|r| (curve, r))) {
            let y = map(&x, |x| rounded(curve(x)));
            assert_eq!(of_smooth(&x, &y, None), []);
            for knots in [0, 5, 2 * n / 3] {
                assert_eq!(of_fit(&x, &y, None, knots, &Options::new()), []);
            }
        }
    }
}

#[test]
fn spikes_are_outliers() {
    assert_found(Outliers, |seed| {
        wave_with(500, seed, |_, r| 0.1 * r.normal() + 2.0 * f64::from(r.below(100) == 0))
    });
}

#[test]
fn many_spikes_are_not_taken_for_a_changing_variance() {
    assert_found(Outliers, |seed| {
        wave_with(1000, seed, |_, r| 0.1 * r.normal() + 20.0 * f64::from(r.below(10) == 0))
    });
}

#[test]
fn an_outlier_is_named_by_the_callers_index_among_many_points() {
    let (mut x, mut y, mut w) = noisy_wave(100_000, 1);
    y[71_234] += 5.0;
    (y[500], w[500]) = (f64::NAN, 0.0);
    [&mut x, &mut y, &mut w].into_iter().for_each(|values| values.reverse());
    let doubts = Fit::new(&x, &y, Some(&w), &even_knots(0.0, 1.0, 9), &Options::new())
        .unwrap()
        .doubts()
        .unwrap();
    assert!(kinds(&doubts) == [Outliers] && doubts[0].text.contains("y[28765]"), "{doubts:?}");
}

#[test]
fn the_l1_norm_has_no_quarrel_with_outliers() {
    let (x, mut y, _) = noisy_wave(200, 2);
    y[90] += 5.0;
    let under = |norm| kinds(&of_fit(&x, &y, None, 5, Options::new().set_norm(norm)));
    assert_eq!(
        [Norm::L2, Norm::LInf, Norm::L1].map(under),
        [vec![Outliers], vec![Outliers], vec![]]
    );
}

#[test]
fn a_variance_that_changes_needs_its_weights() {
    let deviation = |x: f64| 0.02 * 10_f64.powf(x);
    let sample = |seed| wave_with(300, seed, |x, random| deviation(x) * random.normal());
    assert_found(Varying, sample);
    let [x, y] = sample(0);
    assert_eq!(of_smooth(&x, &y, Some(&map(&x, |x| deviation(x).powi(-2)))), []);
}

#[test]
fn correlated_noise_is_found_even_where_the_curve_has_absorbed_it() {
    assert_found(Correlated, |seed| {
        let mut noise = 0.0;
        wave_with(600, seed, |_, random| {
            noise = 0.8 * noise + 0.1 * random.normal();
            noise
        })
    });
}

#[test]
fn too_few_knots_and_too_many_are_told_apart() {
    let [x, y] = wave_with(120, 3, |x, random| wave(3.0 * x) + 0.2 * random.normal());
    let with = |knots| kinds(&of_fit(&x, &y, None, knots, &Options::new()));
    assert_eq!([0, 12, 80].map(with), [vec![Correlated], vec![], vec![Overfit]]);
}

#[test]
fn knots_about_single_points_are_named() {
    let [x, y] = wave_with(200, 4, |_, random| 0.1 * random.normal());
    let about = |i: usize| [-0.9, -0.5, 0.0, 0.5, 0.9].map(|step| x[i] + step * x[1]);
    let knots = [40, 100, 160].map(about).concat();
    let doubts = Fit::new(&x, &y, None, &knots, &Options::new()).unwrap().doubts().unwrap();
    assert!(doubts[0].kind == Overfit && doubts[0].text.contains("a point or two"), "{doubts:?}");
}

#[test]
fn a_swing_in_a_gap_is_cured_by_smoothing() {
    let [x, y] = wave_with(400, 5, |_, random| 0.3 * random.normal());
    let w = map(&x, |x| f64::from(!(0.503..0.595).contains(&x)));
    let doubts = of_fit(&x, &y, Some(&w), 39, &Options::new());
    assert!(kinds(&doubts) == [Swing] && doubts[0].text.contains("x = 0.5"), "{doubts:?}");
    assert_eq!(of_fit(&x, &y, Some(&w), 39, &smoothed_by(Smoothing::CrossValidation)), []);
}

#[test]
fn a_line_may_go_on_beside_its_points() {
    let x = linspace(0.0, 1.0, 30);
    assert_eq!(of_fit(&x, &x, None, 0, Options::new().set_domain(-20.0, 20.0).unwrap()), []);
}

#[test]
fn neither_a_trend_nor_the_units_nor_repeated_rows_raise_a_doubt() {
    let (x, y, w) = noisy_wave(300, 6);
    let trend: Vec<_> = (0..300).map(|i| [40.0, -1.0, 0.0][i % 3]).collect();
    let with_trend: Vec<_> = (0..300).map(|i| y[i] + (trend[i] - 1.0) * wave(x[i])).collect();
    assert_eq!(of_fit(&x, &with_trend, Some(&w), 9, Options::new().set_trend(&trend).unwrap()), []);
    assert_eq!(
        of_fit(&map(&x, |x| 1e9 + x), &map(&y, |y| 1e-200 * y), Some(&w), 9, &Options::new()),
        []
    );
    assert_eq!(of_fit(&x.repeat(3), &y.repeat(3), Some(&w.repeat(3)), 9, &Options::new()), []);
}

#[test]
fn a_stream_has_no_points_to_examine() {
    let (x, y, _) = noisy_wave(50, 7);
    let mut stream = Stream::new(0.0, 1.0, &[], &Options::new()).unwrap();
    stream.add(&x, &y, None).unwrap();
    assert_fails(stream.fit(&[]).unwrap().doubts(), &["Unsupported", "stream"]);
}

/// The doubts about a surface through n random points of the unit square at which `z` is a number.
fn of_surface(
    n: usize,
    knots: usize,
    seed: u64,
    z: impl Fn(f64, f64, &mut Random) -> f64,
) -> Vec<DoubtKind> {
    let mut random = Random::new(seed);
    let points: Vec<_> = (0..2 * n).map(|_| random.uniform(0.0, 1.0)).collect();
    let z: Vec<_> = points.chunks(2).map(|p| z(p[0], p[1], &mut random)).collect();
    let (w, knots, options) =
        (map(&z, |z| f64::from(z.is_finite())), even_knots(0.0, 1.0, knots), Options::new());
    let points = Coordinates::new(&points, 2, Layout::C).unwrap();
    let surface = Surface::lsq(&points, &z, Some(&w), &[Knots::Interior(&knots); 2], &options);
    kinds(&surface.unwrap().doubts(&points, &z, Some(&w), &options).unwrap())
}

fn hill(x: f64, y: f64) -> f64 {
    (3.0 * x).sin() * (2.0 * y).cos()
}

#[test]
fn clean_surfaces_seldom_raise_a_doubt_and_tables_do_not() {
    for (n, knots) in [(60, 0), (400, 3), (3000, 5)] {
        let noisy = |seed| of_surface(n, knots, seed, |x, y, r| hill(x, y) + 0.1 * r.normal());
        assert!((0..100).filter(|&seed| !noisy(seed).is_empty()).count() <= 2);
        let tables: [fn(f64, f64) -> f64; 3] =
            [hill, |x, y| (x - 0.4).hypot(y - 0.5), |x, y| hill(3.0 * x, 3.0 * y)];
        for table in tables {
            assert_eq!(of_surface(n, knots, 1, |x, y, _| table(x, y)), []);
        }
    }
}

#[test]
fn a_surface_names_each_cause() {
    let spike = |r: &mut Random| 0.05 * r.normal() + f64::from(r.below(100) == 0);
    assert_eq!(of_surface(900, 3, 1, |x, y, r| hill(x, y) + spike(r)), [Outliers]);
    assert_eq!(
        of_surface(900, 3, 2, |x, y, r| hill(x, y) + 0.02 * 10_f64.powf(x) * r.normal()),
        [Varying]
    );
    assert_eq!(
        of_surface(2000, 0, 3, |x, y, r| hill(4.0 * x, 4.0 * y) + 0.05 * r.normal()),
        [Correlated]
    );
    let cornered = |x: f64, y: f64, r: &mut Random| {
        if x + y < 1.4 { hill(x, y) + 0.05 * r.normal() } else { f64::NAN }
    };
    assert_eq!(of_surface(400, 5, 4, cornered), [Swing]);
}
