//! Searches over the grid of a stream.

use knotfit::{Scheme, Stream, Target};

use crate::*;

fn streamed((x, y): &(Vec<f64>, Vec<f64>), grid: &[f64], knots: &[f64], options: &Options) -> Fit {
    let mut stream = Stream::new(x[0], x[x.len() - 1], grid, options).unwrap();
    stream.add(x, y, None).unwrap();
    stream.fit(knots).unwrap()
}

#[test]
fn knots_that_lie_on_the_grid_are_recovered() {
    let grid = even_knots(0.0, 1.0, 99);
    let knots = [grid[20], grid[46], grid[71]];
    let curve = |x| ramp(x, knots[0], 3) - 4.0 * ramp(x, knots[1], 3) + 9.0 * ramp(x, knots[2], 3);
    let data = sample(5000, 1e-5, 0, curve);
    let searches = [Fit::refine_knots, |fit: &mut Fit| fit.place_knots(3), Fit::select_knots];
    for search in searches {
        let mut fit = streamed(&data, &grid, &[grid[25], grid[50], grid[75]], &Options::new());
        search(&mut fit).unwrap();
        assert_eq!(fit.knots(), knots);
    }
}

#[test]
fn a_fine_grid_does_nearly_as_well_as_the_points() {
    let (data, grid) = (sample(20_000, 0.2, 1, doppler), even_knots(0.0, 1.0, 3999));
    let mut fit = streamed(&data, &grid, &[], &Options::new());
    fit.place_knots(25).unwrap();
    assert!(rss(&fit) < 1.02 * rss(&placed(&data, 25, &Options::new())));
    fit.select_knots().unwrap();
    assert!(rss(&fit) / 20_000.0 < 0.042 && fit.knots().len() < 60);

    let mut sparse = streamed(&titanium(), &even_knots(595.0, 1075.0, 959), &[], &Options::new());
    sparse.place_knots(5).unwrap();
    assert!(rss(&sparse) < 1.01 * 0.0074947);
}

#[test]
fn what_needs_the_points_is_refused() {
    let (data, grid) = (sample(2000, 0.0, 0, |x| (9.0 * x).sin()), even_knots(0.0, 1.0, 99));
    let select = |scheme, target| {
        let mut fit = streamed(&data, &grid, &[], &Options::new());
        fit.set_options(fit.options().clone().set_scheme(scheme).set_target(target)?)?;
        fit.select_knots().map(|()| (rss(&fit) / 2000.0).sqrt())
    };
    assert_fails(select(Scheme::Optimized, Target::MaxError(0.1)), &["Unsupported", "stream"]);
    assert_fails(select(Scheme::LargestError, Target::Criterion), &["Unsupported", "stream"]);
    for scheme in [Scheme::Optimized, Scheme::WorstInterval] {
        assert!(select(scheme, Target::RmsError(1e-3)).unwrap() <= 1e-3);
    }
}
