//! Each large request of each call is refused in turn. The call must say so, and leave its
//! handles as they were.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ffi::c_void;
use std::process::Command;

use knotfit_calls::c::Session;
use knotfit_calls::c::api::*;
use knotfit_calls::c::arguments::{Handle, room};
use knotfit_calls::scarcity::{self, Scarce};
use knotfit_calls::watch::{LOG, Log};
use knotfit_calls::{call, fetch, legacy};
use knotfit_capi_tests::{compile, root, run};

#[global_allocator]
static ALLOCATOR: Scarce = Scarce;

/// With so many knots, an array of one double for each is a large request.
const KNOTS: usize = 520;
const POINTS: usize = 10 * KNOTS;
const OPEN: f64 = f64::INFINITY;
const NO_WEIGHTS: &Option<Vec<f64>> = &None;

/// A call that must succeed when it is refused nothing.
macro_rules! ok {
    ($($call:tt)+) => {
        assert!(call!($($call)+))
    };
}

/// Makes options with these settings.
macro_rules! options {
    ($s:expr $(, $setter:ident($($argument:expr),*))*) => {{
        ok!($s, knotfit_options_new($s.options.made()));
        $(ok!($s, $setter($s.options.changed() $(, $argument)*));)*
    }};
}

/// Runs `work` with every refusal, of which each of these functions must have met some.
fn starve(functions: &str, work: fn(&Session)) {
    let _turn = crate::turn();
    let log = crate::confined(60, move || {
        LOG.set(Log::Names);
        scarcity::begin();
        work(&Session::new(&[]));
    });
    let log = log.unwrap_or_else(|log| panic!("{log}"));
    let deaths: BTreeSet<_> = log.lines().filter(|line| line.starts_with("did not")).collect();
    assert!(deaths.is_empty(), "{deaths:#?}\n{log}");
    for name in functions.split_whitespace() {
        let met = |line: &str| line.starts_with("survived") && line.ends_with(name);
        assert!(log.lines().any(met), "{name} was refused nothing");
    }
}

/// Points out of order, with weights.
fn points(s: &Session, n: usize) -> [Vec<f64>; 3] {
    let mut points = [s.source.sites(n), s.source.values(n), s.source.weights(n)];
    points.iter_mut().for_each(|values| values.swap(1, n / 2));
    points
}

fn new_fit(s: &Session, n_knots: usize) {
    let ([x, y, w], t) = (&points(s, POINTS), &s.source.knots(n_knots));
    ok!(s, knotfit_fit_new(x, y, w, POINTS, t, n_knots, &s.options, s.fit.made()));
}

fn statistics(s: &Session) {
    let x = &s.source.sites(KNOTS);
    ok!(s, knotfit_fit_standard_errors(&s.fit, 0, x, KNOTS, room(KNOTS)));
    ok!(s, knotfit_fit_variance(&s.fit, room(1)));
    assert!(fetch!(s, knotfit_fit_covariance(&s.fit)));
}

#[test]
fn fits_and_their_reports() {
    let functions = "set_trend fit_new set_knots add_knots remove_last_knots vary_knot \
        vary_last_knot set_options residuals fitted_values standard_errors covariance \
        condition_number new_ichida knot_values knot_covariance";
    starve(functions, |s| {
        let (fit, t) = (&s.fit, &s.source.knots(KNOTS + 1));
        options!(
            s,
            knotfit_options_set_trend(&s.source.weights(POINTS), POINTS),
            knotfit_options_set_weighting(KNOTFIT_WEIGHTING_TRAPEZOID)
        );
        new_fit(s, KNOTS);
        ok!(s, knotfit_fit_set_knots(fit.changed(), t, KNOTS + 1));
        ok!(s, knotfit_fit_add_knots(fit.changed(), t, KNOTS));
        ok!(s, knotfit_fit_remove_last_knots(fit.changed(), KNOTS));
        ok!(s, knotfit_fit_vary_knot(fit.changed(), 3, 0.123, room(1)));
        ok!(s, knotfit_fit_vary_last_knot(fit.changed(), 0.321, room(1)));
        ok!(s, knotfit_fit_options(fit, s.options.made()));
        ok!(s, knotfit_options_clone(&s.options, s.options.made()));
        ok!(s, knotfit_fit_set_options(fit.changed(), &s.options));
        ok!(s, knotfit_fit_clone(fit, fit.made()));
        ok!(s, knotfit_fit_spline(fit, s.spline.made()));
        ok!(s, knotfit_fit_errors(fit, room(1), room(1), &Cell::new(0), room(1)));
        ok!(s, knotfit_fit_condition_number(fit, room(1)));
        assert!(fetch!(s, knotfit_fit_residuals(fit)) && fetch!(s, knotfit_fit_fitted_values(fit)));
        statistics(s);

        for rule in [KNOTFIT_UNDETERMINED_SMOOTHEST, KNOTFIT_UNDETERMINED_MINIMUM_NORM] {
            options!(s, knotfit_options_set_undetermined(rule));
            new_fit(s, 2 * POINTS);
        }
        options!(s);
        let [x, y, w] = &points(s, POINTS);
        ok!(s, knotfit_fit_new_ichida(x, y, w, POINTS, KNOTS, &s.options, fit.made()));
        assert!(
            fetch!(s, knotfit_fit_knot_values(fit)) && fetch!(s, knotfit_fit_knot_covariance(fit))
        );
    });
}

#[test]
fn smoothing_and_periods() {
    starve("fit_new smooth interpolate", |s| {
        let [x, y, w] = &points(s, KNOTS);
        for periodic in [0, 1] {
            options!(s, knotfit_options_set_periodic(periodic));
            ok!(
                s,
                knotfit_smooth(
                    x,
                    y,
                    w,
                    KNOTS,
                    &s.options,
                    room(1),
                    room(1),
                    room(1),
                    s.spline.made()
                )
            );
            ok!(s, knotfit_interpolate(x, w, KNOTS, x, 0, &s.options, s.spline.made()));
            new_fit(s, KNOTS);
            statistics(s);
            ok!(
                s,
                knotfit_options_set_smoothing(
                    s.options.changed(),
                    KNOTFIT_SMOOTHING_PARAMETERS,
                    9.0
                )
            );
            new_fit(s, KNOTS);
            statistics(s);
        }
    });
}

#[test]
fn constraints_and_norms() {
    starve("fit_new point_constraint linear_constraint", |s| {
        let ([x, _, w], d) = (&points(s, KNOTS), &vec![0; KNOTS]);
        options!(s, knotfit_options_add_linear_constraint(d, x, w, KNOTS, 1.0, 1.0));
        for &x in &x[..KNOTS / 2] {
            ok!(s, knotfit_options_add_point_constraint(s.options.changed(), 0, x, -0.5, 0.5));
        }
        new_fit(s, KNOTS);
        options!(s, knotfit_options_add_integral_constraint(-OPEN, OPEN, 0.1, 0.1));
        new_fit(s, KNOTS);
        statistics(s);
        for shape in [KNOTFIT_SHAPE_INCREASING, KNOTFIT_SHAPE_CONCAVE_CONVEX] {
            options!(s, knotfit_options_add_shape_constraint(shape, -OPEN, OPEN));
            new_fit(s, KNOTS);
        }
        for norm in [KNOTFIT_NORM_L1, KNOTFIT_NORM_LINF] {
            options!(s, knotfit_options_set_norm(norm));
            new_fit(s, KNOTS);
            ok!(s, knotfit_fit_residual_norm(&s.fit, room(1)));
        }
    });
}

#[test]
fn searches() {
    let functions = "sweep_knots refine_knots place_knots select_knots scan_intervals pinned_knots";
    starve(functions, |s| {
        let fit = &s.fit;
        options!(s, knotfit_options_set_pinned_knots(&s.source.knots(KNOTS), KNOTS));
        for (n_knots, budget) in [(6_usize, 0_usize), (KNOTS, 2000)] {
            options!(s, knotfit_options_set_budget(budget));
            new_fit(s, n_knots);
            ok!(s, knotfit_fit_sweep_knots(fit.changed(), 0.1, 1));
            ok!(s, knotfit_fit_refine_knots(fit.changed()));
            ok!(s, knotfit_fit_place_knots(fit.changed(), n_knots));
        }
        ok!(s, knotfit_fit_select_knots(fit.changed()));
        ok!(s, knotfit_fit_scan_intervals(fit.changed(), 0.05, KNOTS));
        for scheme in
            [KNOTFIT_SCHEME_OPTIMIZED, KNOTFIT_SCHEME_LARGEST_ERROR, KNOTFIT_SCHEME_WORST_INTERVAL]
        {
            options!(
                s,
                knotfit_options_set_scheme(scheme),
                knotfit_options_set_target(KNOTFIT_TARGET_MAX_ERROR, 0.04)
            );
            let (x, t) = (&s.source.sites(POINTS), &Vec::new());
            let y: &Vec<_> = &x.iter().map(|x| (40.0 * x).sin()).collect();
            ok!(s, knotfit_fit_new(x, y, NO_WEIGHTS, POINTS, t, 0, &s.options, fit.made()));
            ok!(s, knotfit_fit_select_knots(fit.changed()));
        }
    });
}

unsafe extern "C" fn root_of(_: *mut c_void, x: *const f64, n: usize, values: *mut f64) -> i32 {
    // SAFETY: the header promises both arrays.
    (0..n).for_each(|i| unsafe { *values.add(i) = (*x.add(i)).sqrt() });
    0
}

#[test]
fn splines() {
    let functions = "lsq lsq_columns lsq_function spline_new from_polynomial insert_knots \
        spline_derivative antiderivative breaks spline_pieces chebyshev_pieces roots \
        condition_number";
    starve(functions, |s| {
        let ([x, y, w], t, spline) = (&points(s, POINTS), &s.source.knots(KNOTS), &s.spline);
        let (function, user): (knotfit_function_fn, *mut c_void) =
            (Some(root_of), std::ptr::null_mut());
        ok!(s, knotfit_lsq_function(function, user, 0.0, 1.0, t, KNOTS, &s.options, spline.made()));
        ok!(s, knotfit_lsq(x, y, w, POINTS, t, KNOTS, &s.options, spline.made()));
        for (n, columns, k) in [(POINTS, 2, KNOTS), (10, KNOTS, 0)] {
            let (y, out) = (&y.repeat(2), spline.last_of(columns));
            ok!(
                s,
                knotfit_lsq_columns(&s.source.sites(n), y, w, n, columns, t, k, &s.options, out)
            );
        }
        let (vector, n) = (&s.source.knot_vector(4, POINTS), POINTS + 4);
        ok!(s, knotfit_spline_from_polynomial(4, vector, n, 0.5, y, 4, spline.made()));
        ok!(s, knotfit_spline_new(4, vector, n, y, POINTS, spline.made()));
        ok!(
            s,
            knotfit_spline_condition_number(
                spline,
                &s.source.sites(3 * n),
                NO_WEIGHTS,
                3 * n,
                room(1)
            )
        );
        ok!(s, knotfit_spline_eval(spline, 0, x, POINTS, room(POINTS)));
        ok!(s, knotfit_spline_eval_limits(spline, 1, KNOTFIT_SIDE_LEFT, x, POINTS, room(POINTS)));
        ok!(s, knotfit_spline_insert_knots(spline, t, KNOTS, spline.made()));
        ok!(s, knotfit_spline_antiderivative(spline, 2, spline.made()));
        ok!(s, knotfit_spline_derivative(spline, 2, spline.made()));
        ok!(
            s,
            knotfit_spline_with_extrapolation(
                spline,
                KNOTFIT_EXTRAPOLATION_PERIODIC,
                spline.made()
            )
        );
        ok!(s, knotfit_spline_integral(spline, -3.0, 3.0, room(1)));
        assert!(
            fetch!(s, knotfit_spline_breaks(spline)) && fetch!(s, knotfit_spline_pieces(spline))
        );
        assert!(fetch!(s, knotfit_spline_chebyshev_pieces(spline)));
        assert!(fetch!(s, knotfit_spline_roots(spline, 1, 0.0)));
    });
}

#[test]
fn streams() {
    starve("stream_new stream_clone merge stream_fit export import place_knots", |s| {
        let ([x, y, w], t, stream) = (&points(s, POINTS), &s.source.knots(KNOTS), &s.stream);
        let (other, larger) =
            (&Handle::default(), &y.iter().map(|y| y * 1e200).collect::<Vec<_>>());
        ok!(s, knotfit_stream_new(0.0, 1.0, t, KNOTS, &s.options, stream.made()));
        ok!(s, knotfit_stream_add(stream.changed(), x, y, w, POINTS));
        ok!(s, knotfit_stream_fit(stream, t, KNOTS, s.fit.made()));
        ok!(s, knotfit_fit_place_knots(s.fit.changed(), 3));
        ok!(s, knotfit_stream_clone(stream, other.made()));
        ok!(s, knotfit_stream_add(other.changed(), x, larger, w, POINTS));
        ok!(s, knotfit_stream_merge(stream.changed(), other));
        assert!(fetch!(s, knotfit_stream_export(stream)));
        let state = &stream.peek(|stream| stream.export().unwrap()).unwrap();
        ok!(s, knotfit_stream_import(state, state.len(), &s.options, other.made()));
    });
}

#[test]
fn surfaces() {
    let functions = "surface_new surface_lsq lsq_grid interpolate place_knots refine_knots \
        coefficients eval_grid";
    starve(functions, |s| {
        let (surface, options, c) = (&s.surface, &s.options, KNOTFIT_LAYOUT_C);
        let (n, k) = (&vec![2 * KNOTS, 6], &vec![KNOTS, 0]);
        let (nodes, t) = (n[0] * n[1], &s.source.knots(KNOTS));
        let x = &[points(s, n[0])[0].clone(), s.source.sites(n[1])].concat();
        let (z, w) = (&s.source.values(nodes), &s.source.weights(nodes));
        let cloud: &Vec<_> = &(0..nodes).flat_map(|i| [x[i / n[1]], x[n[0] + i % n[1]]]).collect();
        let fit_both = || {
            ok!(s, knotfit_surface_lsq(2, c, cloud, z, w, nodes, t, k, options, surface.made()));
            ok!(s, knotfit_surface_lsq_grid(2, c, x, n, z, w, t, k, options, surface.made()));
        };
        let (few, none) = (&vec![3, 1], &None::<Vec<usize>>);
        ok!(s, knotfit_surface_place_knots(2, c, x, n, z, w, few, options, surface.made()));
        let start = &vec![0.2, 0.5, 0.8, 0.5];
        ok!(s, knotfit_surface_refine_knots(2, c, x, n, z, w, start, few, options, surface.made()));
        ok!(
            s,
            knotfit_surface_interpolate(2, c, x, n, z, NO_WEIGHTS, none, options, surface.made())
        );
        fit_both();
        options!(s, knotfit_options_set_axis_order(1, 7));
        fit_both();
        options!(s, knotfit_options_set_smoothing(KNOTFIT_SMOOTHING_PARAMETERS, 20.0));
        fit_both();
        options!(s, knotfit_options_add_surface_line_constraint(2, none, start, 0, &s.spline));
        fit_both();

        let vectors = &[s.source.knot_vector(4, n[0]), s.source.knot_vector(4, n[1])].concat();
        let (lengths, fortran) = (&vec![n[0] + 4, n[1] + 4], KNOTFIT_LAYOUT_FORTRAN);
        ok!(
            s,
            knotfit_surface_new(
                2,
                fortran,
                &vec![4, 4],
                vectors,
                lengths,
                z,
                nodes,
                surface.made()
            )
        );
        ok!(s, knotfit_surface_eval(surface, none, c, cloud, nodes, room(nodes)));
        ok!(s, knotfit_surface_eval_grid(surface, none, fortran, x, n, room(nodes)));
        ok!(s, knotfit_surface_integral(surface, &vec![0.0; 2], &vec![1.0; 2], room(1)));
        assert!(fetch!(s, knotfit_surface_coefficients(surface, fortran)));
    });
}

#[test]
fn legacy_routines() {
    let routines = "icsfku_ icsvku_ icsccu_ icsicu_ icspln_ iqhscu_ icsscu_ icsscv_ dbslsq_ \
        dbsvls_ dconft_ dbsint_ dbsnak_ dbsopk_ dcsint_ dcsdec_ dbs1gd_ dbscpp_ dbs2in_ dbs3in_ \
        dbsls2_ dbsls3_ dbs2gd_ dbs3gd_ e01baf_ e02baf_ e02daf_ e02zaf_ ibcccu_ dcsiez_ \
        dcsper_ dcsakm_ dcsher_ dcssmh_ dcsscv_ dcs1gd_ dpp1gd_ e01bef_ e01daf_ e02dff_ e02bef_";
    starve(routines, |_| legacy::run_large(KNOTS));
}

#[test]
fn a_c_program_lives_on_under_a_limit_on_its_memory() {
    let _turn = crate::turn();
    run(&mut Command::new(compile("cc", &root().join("capi-tests/host/limit.c"))));
}

#[test]
fn saving_and_loading() {
    let functions = "spline_to_json spline_from_json components_from_json spline_to_c \
        surface_to_json surface_from_json";
    starve(functions, |s| {
        let (t, c) = (&s.source.knot_vector(4, KNOTS), &s.source.values(KNOTS + 4));
        let (n_t, n_c, count) = (t.len(), t.len() - 4, &Cell::new(0_usize));
        let none = std::ptr::null_mut::<std::ffi::c_char>();
        let letters =
            |text: String| text.bytes().map(|b| b as std::ffi::c_char).collect::<Vec<_>>();
        ok!(s, knotfit_spline_new(4, t, n_t, c, n_c, s.spline.made()));
        ok!(s, knotfit_spline_to_json(&s.spline, none, 0, count));
        ok!(s, knotfit_spline_to_c(&s.spline, c"f".as_ptr(), 0, none, 0, count));
        let text = &letters(s.spline.peek(|spline| spline.to_json().unwrap()).unwrap());
        ok!(s, knotfit_spline_from_json(text, text.len(), s.spline.made()));
        ok!(s, knotfit_components_from_json(text, text.len(), s.spline.made(), 1, count));

        ok!(s, knotfit_surface_new(1, 0, &vec![4], t, &vec![n_t], c, n_c, s.surface.made()));
        ok!(s, knotfit_surface_to_json(&s.surface, none, 0, count));
        let text = &letters(s.surface.peek(|surface| surface.to_json().unwrap()).unwrap());
        ok!(s, knotfit_surface_from_json(text, text.len(), s.surface.made()));
    });
}
