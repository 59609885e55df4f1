//! Every function and method coerces to a pointer of its released type.

use std::ops::ControlFlow;

use knotfit::*;

macro_rules! signatures {
    ($($function:path: $pointer:ty;)+) => {
        $(const _: $pointer = $function;)+
    };
}

signatures! {
    interpolate: fn(&[f64], &[f64], &[f64], &Options) -> Result<Spline>;
    lsq: fn(&[f64], &[f64], Option<&[f64]>, &[f64], &Options) -> Result<Spline>;
    lsq_columns: fn(&[f64], &[&[f64]], Option<&[f64]>, &[f64], &Options) -> Result<Vec<Spline>>;
    smooth: fn(&[f64], &[f64], Option<&[f64]>, &Options) -> Result<Smoothed>;
}

signatures! {
    Options::add_integral_constraint: fn(&mut Options, f64, f64, f64, f64) -> Result<&mut Options>;
    Options::add_interval_constraint:
        fn(&mut Options, usize, f64, f64, f64, f64) -> Result<&mut Options>;
    Options::add_linear_constraint:
        for<'a> fn(&'a mut Options, &[usize], &[f64], &[f64], f64, f64) -> Result<&'a mut Options>;
    Options::add_point_constraint: fn(&mut Options, usize, f64, f64, f64) -> Result<&mut Options>;
    Options::add_shape_constraint: fn(&mut Options, Shape, f64, f64) -> Result<&mut Options>;
    Options::add_surface_line_constraint:
        for<'a> fn(&'a mut Options, Option<&[usize]>, &[f64], usize, Option<&Spline>) -> Result<&'a mut Options>;
    Options::add_surface_point_constraint:
        for<'a> fn(&'a mut Options, Option<&[usize]>, &[f64], f64) -> Result<&'a mut Options>;
    Options::clear_constraints: fn(&mut Options) -> &mut Options;
    Options::clear_progress: fn(&mut Options) -> &mut Options;
    Options::clear_surface_constraints: fn(&mut Options) -> &mut Options;
    Options::new: fn() -> Options;
    Options::set_axis_domain: fn(&mut Options, usize, f64, f64) -> Result<&mut Options>;
    Options::set_axis_order: fn(&mut Options, usize, usize) -> Result<&mut Options>;
    Options::set_budget: fn(&mut Options, usize) -> &mut Options;
    Options::set_domain: fn(&mut Options, f64, f64) -> Result<&mut Options>;
    Options::set_effort: fn(&mut Options, f64) -> Result<&mut Options>;
    Options::set_end: fn(&mut Options, Side, EndCondition) -> &mut Options;
    Options::set_end_derivative: fn(&mut Options, Side, usize, f64) -> Result<&mut Options>;
    Options::set_max_knots: fn(&mut Options, usize) -> &mut Options;
    Options::set_max_multiplicity: fn(&mut Options, usize) -> Result<&mut Options>;
    Options::set_min_gap: fn(&mut Options, f64) -> Result<&mut Options>;
    Options::set_norm: fn(&mut Options, Norm) -> &mut Options;
    Options::set_order: fn(&mut Options, usize) -> Result<&mut Options>;
    Options::set_penalty_derivative: fn(&mut Options, usize) -> Result<&mut Options>;
    Options::set_periodic: fn(&mut Options, bool) -> &mut Options;
    Options::set_pinned_knots: for<'a> fn(&'a mut Options, &[f64]) -> Result<&'a mut Options>;
    Options::set_scheme: fn(&mut Options, Scheme) -> &mut Options;
    Options::set_smoothing: fn(&mut Options, Smoothing) -> Result<&mut Options>;
    Options::set_target: fn(&mut Options, Target) -> Result<&mut Options>;
    Options::set_threads: fn(&mut Options, usize) -> &mut Options;
    Options::set_trend: for<'a> fn(&'a mut Options, &[f64]) -> Result<&'a mut Options>;
    Options::set_undetermined: fn(&mut Options, Undetermined) -> &mut Options;
    Options::set_weighting: fn(&mut Options, Weighting) -> &mut Options;
}

signatures! {
    Fit::add_knots: fn(&mut Fit, &[f64]) -> Result<()>;
    Fit::condition_number: fn(&Fit) -> Result<f64>;
    Fit::covariance: fn(&Fit) -> Result<Vec<f64>>;
    Fit::degrees_of_freedom: fn(&Fit) -> Result<f64>;
    Fit::errors: fn(&Fit) -> Result<Errors>;
    Fit::fitted_values: fn(&Fit) -> Result<Vec<f64>>;
    Fit::knot_covariance: fn(&Fit) -> Result<Vec<f64>>;
    Fit::knot_values: fn(&Fit) -> Result<Vec<f64>>;
    Fit::knots: fn(&Fit) -> &[f64];
    Fit::new: fn(&[f64], &[f64], Option<&[f64]>, &[f64], &Options) -> Result<Fit>;
    Fit::new_ichida: fn(&[f64], &[f64], Option<&[f64]>, usize, &Options) -> Result<Fit>;
    Fit::options: fn(&Fit) -> &Options;
    Fit::parameters: fn(&Fit) -> Result<f64>;
    Fit::place_knots: fn(&mut Fit, usize) -> Result<()>;
    Fit::rank: fn(&Fit) -> Result<usize>;
    Fit::refine_knots: fn(&mut Fit) -> Result<()>;
    Fit::remove_last_knots: fn(&mut Fit, usize) -> Result<()>;
    Fit::residual_norm: fn(&Fit) -> Result<f64>;
    Fit::residuals: fn(&Fit) -> Result<Vec<f64>>;
    Fit::rss: fn(&Fit) -> Result<f64>;
    Fit::scan_intervals: fn(&mut Fit, f64, usize) -> Result<()>;
    Fit::select_knots: fn(&mut Fit) -> Result<()>;
    Fit::set_knots: fn(&mut Fit, &[f64]) -> Result<()>;
    Fit::set_options: fn(&mut Fit, &Options) -> Result<()>;
    Fit::smoothing_amount: fn(&Fit) -> Result<f64>;
    Fit::spline: fn(&Fit) -> Result<Spline>;
    Fit::standard_errors: fn(&Fit, usize, &[f64], &mut [f64]) -> Result<()>;
    Fit::stop_reason: fn(&Fit) -> Option<StopReason>;
    Fit::sweep_knots: fn(&mut Fit, f64, usize) -> Result<()>;
    Fit::try_clone: fn(&Fit) -> Result<Fit>;
    Fit::variance: fn(&Fit) -> Result<f64>;
    Fit::vary_knot: fn(&mut Fit, usize, f64) -> Result<f64>;
    Fit::vary_last_knot: fn(&mut Fit, f64) -> Result<f64>;
}

signatures! {
    Stream::add: fn(&mut Stream, &[f64], &[f64], Option<&[f64]>) -> Result<()>;
    Stream::count: fn(&Stream) -> usize;
    Stream::export: fn(&Stream) -> Result<Vec<f64>>;
    Stream::fit: fn(&Stream, &[f64]) -> Result<Fit>;
    Stream::import: fn(&[f64], &Options) -> Result<Stream>;
    Stream::knots: fn(&Stream) -> &[f64];
    Stream::merge: fn(&mut Stream, &Stream) -> Result<()>;
    Stream::new: fn(f64, f64, &[f64], &Options) -> Result<Stream>;
    Stream::try_clone: fn(&Stream) -> Result<Stream>;
}

signatures! {
    Spline::antiderivative: fn(&Spline, usize) -> Result<Spline>;
    Spline::basis_values: fn(&Spline, usize, f64, &mut [f64]) -> Result<usize>;
    Spline::breaks: fn(&Spline) -> Result<Vec<f64>>;
    Spline::chebyshev_pieces: fn(&Spline) -> Result<Vec<f64>>;
    Spline::coefficients: fn(&Spline) -> &[f64];
    Spline::condition_number: fn(&Spline, &[f64], Option<&[f64]>) -> Result<f64>;
    Spline::derivative: fn(&Spline, usize) -> Result<Spline>;
    Spline::domain: fn(&Spline) -> (f64, f64);
    Spline::eval: fn(&Spline, usize, &[f64], &mut [f64]) -> Result<()>;
    Spline::eval_limits: fn(&Spline, usize, Side, &[f64], &mut [f64]) -> Result<()>;
    Spline::extrapolation: fn(&Spline) -> Extrapolation;
    Spline::from_polynomial: fn(usize, &[f64], f64, &[f64]) -> Result<Spline>;
    Spline::insert_knots: fn(&Spline, &[f64]) -> Result<Spline>;
    Spline::integral: fn(&Spline, f64, f64) -> Result<f64>;
    Spline::knot_vector: fn(&Spline) -> &[f64];
    Spline::knots: fn(&Spline) -> &[f64];
    Spline::new: fn(usize, &[f64], &[f64]) -> Result<Spline>;
    Spline::order: fn(&Spline) -> usize;
    Spline::pieces: fn(&Spline) -> Result<Pieces>;
    Spline::roots: fn(&Spline, usize, f64) -> Result<Vec<f64>>;
    Spline::value: fn(&Spline, f64) -> Result<f64>;
    Spline::with_extrapolation: fn(&Spline, Extrapolation) -> Spline;
}

signatures! {
    Surface::coefficients: fn(&Surface, Layout) -> Result<Vec<f64>>;
    Surface::dimensions: fn(&Surface) -> usize;
    Surface::domain: fn(&Surface, usize) -> Result<(f64, f64)>;
    Surface::eval: fn(&Surface, Option<&[usize]>, &Coordinates, &mut [f64]) -> Result<()>;
    Surface::eval_grid: fn(&Surface, Option<&[usize]>, &[&[f64]], Layout, &mut [f64]) -> Result<()>;
    Surface::integral: fn(&Surface, &[f64], &[f64]) -> Result<f64>;
    Surface::interpolate: fn(&Grid, Option<&[Knots]>, &Options) -> Result<Surface>;
    Surface::knot_vector: fn(&Surface, usize) -> Result<&[f64]>;
    Surface::knots: fn(&Surface, usize) -> Result<&[f64]>;
    Surface::lsq: fn(&Coordinates, &[f64], Option<&[f64]>, &[Knots], &Options) -> Result<Surface>;
    Surface::lsq_grid: fn(&Grid, &[Knots], &Options) -> Result<Surface>;
    Surface::new: fn(&[usize], &[&[f64]], &[f64], Layout) -> Result<Surface>;
    Surface::order: fn(&Surface, usize) -> Result<usize>;
    Surface::place_knots: fn(&Grid, &[usize], &Options) -> Result<Surface>;
    Surface::rank: fn(&Surface) -> Result<usize>;
    Surface::refine_knots: fn(&Grid, &[&[f64]], &Options) -> Result<Surface>;
    Surface::rss: fn(&Surface) -> Result<f64>;
    Surface::shape: fn(&Surface) -> &[usize];
    Surface::smoothing_amount: fn(&Surface) -> Result<f64>;
    Surface::value: fn(&Surface, &[f64]) -> Result<f64>;
}

// No pointer can stand for what is generic. These ask no more of their callers than the release did.

fn _lsq_function(
    function: impl FnMut(&[f64], &mut [f64]) -> Result<()>,
    domain: (f64, f64),
    knots: &[f64],
    options: &Options,
) -> Result<Spline> {
    lsq_function(function, domain, knots, options)
}

fn _set_progress(
    options: &mut Options,
    progress: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
) -> &mut Options {
    options.set_progress(progress)
}

fn _coordinates<'a>(_: &'a [f64]) {
    let _: fn(&'a [f64], usize, Layout) -> Result<Coordinates<'a>> = Coordinates::new;
    let _: fn(&[&'a [f64]]) -> Result<Coordinates<'a>> = Coordinates::from_columns;
}
