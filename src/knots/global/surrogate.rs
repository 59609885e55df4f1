//! Data that lie on a model's curve, for a plain search to work on.
//!
//! On the data themselves that search would spend knots on wiggles that constraints forbid or a
//! penalty flattens. The model's fit on many knots has no such wiggles.

use crate::data::{Dataset, Rows, Site, Summary};
use crate::error::Result;
use crate::fit::WindowQr;
use crate::knots::context::SearchContext;
use crate::knots::objective;
use crate::knots::rules::clusters;
use crate::knots::tuning::SURROGATE_PLACES;
use crate::linalg::dot;
use crate::memory;

/// Data on the curve with the knots `rich`, with the misfit of that curve as their scatter. They
/// have a grid, as a stream does.
pub(crate) fn surrogate(context: &SearchContext, rich: &[f64]) -> Result<Option<Dataset>> {
    let (data, k) = (context.data, context.order());
    let Some(curve) = objective::evaluate(context, rich)? else { return Ok(None) };
    let (grid, mut work) = (grid_through(context, rich)?, WindowQr::new(k)?);
    let mut cells = memory::with_capacity(grid.len() + 1)?;
    let (mut start, mut i) = (0, 0);
    for place in grid.iter().map(Some).chain([None]) {
        let end = place.map_or(Ok(data.len()), |&x| data.cut(x))?;
        let (t, c) = (&curve.change.t[i..i + 2 * k], &curve.coefficients[i..i + k]);
        cells.push(on_curve(
            &data.summarize(start..end, &mut work.summarizer)?,
            t,
            c,
            &mut work.rows,
        )?);
        (start, i) = (end, rich.partition_point(|knot| Some(knot) <= place));
    }
    let surrogate = Dataset::from_cells(k, data.domain(), grid, cells, data.scale(), data.count())?;
    Ok(Some(surrogate.with_observations(context.observations)))
}

/// The distinct knots, and evenly spread places between them.
fn grid_through(context: &SearchContext, knots: &[f64]) -> Result<Vec<f64>> {
    let (sites, (a, b)) = (&context.sites, context.data.domain());
    let breaks = || clusters(knots).map(|run| run[0]);
    let intervals = [a].into_iter().chain(breaks()).zip(breaks().chain([b]));
    let between = intervals.flat_map(|(left, right)| {
        let (from, to) = (sites.index(left), sites.index(right));
        (1..SURROGATE_PLACES)
            .map(move |j| sites.at(from + (to - from) * j as f64 / SURROGATE_PLACES as f64))
    });
    let mut grid = memory::collect(between.chain(breaks()).filter(|&x| a < x && x < b))?;
    grid.sort_unstable_by(f64::total_cmp);
    grid.dedup();
    Ok(grid)
}

/// The summary of the same x and w with y on the piece that has the knots `t` and the
/// coefficients `c`. It keeps that piece's rss.
fn on_curve(
    summary: &Summary,
    t: &[f64],
    c: &[f64],
    buffer: &mut Rows<Vec<f64>>,
) -> Result<Summary> {
    let (k, rss) = (c.len(), summary.rss_of(t, c, buffer));
    let rows = summary.design_rows(t, buffer);
    let values = rows.iter().map(|(row, _)| dot(row, c));
    let Some(rows) = summary.bernstein_rows() else {
        let sites =
            summary.sites().zip(values).map(|(site, z)| Site { y: z / site.w.sqrt(), ..site });
        return Summary::from_sites(&memory::collect(sites)?, rss);
    };
    let mut rows = Rows::new(k, memory::copy(rows.entries())?);
    rows.iter_mut().zip(values).for_each(|((_, sides), z)| sides[0] = z);
    Summary::from_rows(k, summary.hull(), rows.entries(), rss)
}
