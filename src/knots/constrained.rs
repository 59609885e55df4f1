//! The global search under constraints.
//!
//! Descents work as they do without constraints (see [`super::window::Solver::finish`]), but each
//! step costs a hundred times as much, so the plain search has to supply good starts. On the
//! data themselves it would spend knots on wiggles that the constraints forbid. So it also runs
//! on a **likeness** of the data: a constrained fit on many knots, which has no such wiggles.

use super::goal::Goal;
use super::ground::{Ground, Search};
use super::rules::{Rules, clusters};
use super::window::{Layout, Solver};
use crate::data::{Dataset, Rows, Site, Summarizer, Summary};
use crate::error::Result;
use crate::fit::Fit;
use crate::linalg::dot;
use crate::memory;

/// Beside the knots of the plain search, the likeness has as many again and this many more.
const SPARE: usize = 48;

/// Each interval of the likeness offers this many places for knots.
const PLACES: usize = 12;

/// Constraints that raise the rss by less than this share of the strain are idle.
const IDLE: f64 = 1e-9;

impl Search<'_> {
    /// The best knots for the goal under the fit's constraints.
    pub fn under_constraints(&mut self, goal: Goal) -> Result<Layout> {
        let ground = self.ground;
        let mut best = match goal {
            Goal::Count(count) => self.fill(ground.even(count)?, count)?,
            _ => ground.first()?,
        };
        self.show(&best)?;
        let plain = self.without_constraints(ground.fit, goal)?;
        let mut seeds = memory::collect(ground.judge(&plain.knots)?)?;
        if let Some(same) =
            seeds.pop_if(|seed| seed.misfit.rss <= plain.misfit.rss + IDLE * plain.strain)
        {
            return Ok(same);
        }

        let rich = self.rich(&plain, goal)?;
        if matches!(goal, Goal::Rss(target) if rich.misfit.rss > target)
            && rich.knots.len() <= ground.rules.max_knots
        {
            return Ok(rich);
        }
        if let Some(likeness) = ground.likeness(&rich)? {
            let found = self.without_constraints(&likeness, goal)?;
            if let Some(seed) = ground.judge(&found.knots)? {
                memory::push(&mut seeds, seed)?;
            }
        }
        for seed in &mut seeds {
            if let Some(blended) = self.blend(&seed.knots)? {
                *seed = blended;
            }
            goal.keep_better(ground, &mut best, Some(seed.try_clone()?));
        }
        best = self.explore(best, &seeds, goal)?;
        best = self.polish(best)?;
        match goal {
            Goal::Rss(target) => self.top_up(best, target, rich),
            _ => Ok(best),
        }
    }

    /// The search on a fit's data as if there were no constraints.
    fn without_constraints(&mut self, fit: &Fit, goal: Goal) -> Result<Layout> {
        let ground = Ground::plain(fit, Rules::for_placing(fit)?)?;
        let backstage = std::mem::replace(&mut self.monitor.backstage, true);
        let found = Search { effort: self.effort, ..Search::new(&ground, self.monitor) }.find(goal);
        self.monitor.backstage = backstage;
        found
    }

    /// Many more knots than the goal needs, if there are enough to meet it at all.
    fn rich(&mut self, plain: &Layout, goal: Goal) -> Result<Layout> {
        let ground = self.ground;
        let most = ground.capacity(1);
        let mut count = (plain.knots.len() + SPARE).min(most / 2);
        let mut knots = ground.even(count)?.knots;
        memory::reserve(&mut knots, plain.knots.len())?;
        let free = (0..plain.knots.len()).filter(|&j| ground.rules.is_free(&plain.knots, j));
        knots.extend(free.map(|j| plain.knots[j]));
        knots.sort_unstable_by(f64::total_cmp);
        let mut rich = ground.salvage(&knots)?.map_or_else(|| ground.even(count), Ok)?;
        while matches!(goal, Goal::Rss(target) if rich.misfit.rss > target)
            && count < most
            && self.monitor.step(1)?
        {
            count = most.min(2 * count + 1);
            let finer = ground.even(count)?;
            if finer.misfit < rich.misfit {
                rich = finer;
            }
        }
        Ok(rich)
    }

    /// Adds knots until the target is met, as `rich` meets it.
    fn top_up(&mut self, mut best: Layout, target: f64, rich: Layout) -> Result<Layout> {
        let (ground, goal) = (self.ground, Goal::Rss(target));
        let most = ground.rules.max_knots.min(rich.knots.len());
        while let count = best.knots.len()
            && best.misfit.rss > target
            && count < most
            && self.monitor.running()
        {
            let more = self.fill(best.try_clone()?, most.min(count + 1 + count / SPARE))?;
            match self.blend(&more.knots)?.filter(|more| more.knots.len() > count) {
                Some(more) => best = more,
                None => break,
            }
        }
        goal.keep_better(ground, &mut best, Some(rich));
        Ok(best)
    }
}

impl Ground<'_> {
    /// A fit whose data lie on the constrained curve with the knots `rich`, with the misfit of
    /// that curve as their scatter. It has a grid, as a stream does.
    fn likeness(&self, rich: &Layout) -> Result<Option<Fit>> {
        let (data, k) = (&self.fit.data, self.order());
        let Some(curve) = Solver::new(self.whole(), 1)?.fit(&rich.knots, None)? else {
            return Ok(None);
        };
        let grid = self.grid_through(&rich.knots)?;
        let (mut summarizer, mut buffer) = (Summarizer::new(k)?, Rows::buffer(k)?);
        let mut cells = memory::with_capacity(grid.len() + 1)?;
        let (mut start, mut i) = (0, 0);
        for place in grid.iter().map(Some).chain([None]) {
            let end = place.map_or(Ok(data.len()), |&x| data.cut(x))?;
            let (t, c) = (&curve.t[i..i + 2 * k], &curve.coefficients[i..i + k]);
            cells.push(on_curve(&data.summarize(start..end, &mut summarizer)?, t, c, &mut buffer)?);
            (start, i) = (end, rich.knots.partition_point(|knot| Some(knot) <= place));
        }
        let cells = Dataset::from_cells(k, data.domain(), grid, cells, data.scale(), data.count())?;
        let mut options = self.fit.options.clone();
        options.clear_constraints();
        Fit::of_dataset(cells, &[], &options).map(Some)
    }

    /// The distinct knots, and evenly spread places between them.
    fn grid_through(&self, knots: &[f64]) -> Result<Vec<f64>> {
        let (terrain, (a, b)) = (&self.terrain, self.fit.data.domain());
        let breaks = || clusters(knots).map(|run| run[0]);
        let intervals = [a].into_iter().chain(breaks()).zip(breaks().chain([b]));
        let between = intervals.flat_map(|(left, right)| {
            let (from, to) = (terrain.rank(left), terrain.rank(right));
            (1..PLACES).map(move |j| terrain.at(from + (to - from) * j as f64 / PLACES as f64))
        });
        let mut grid = memory::collect(between.chain(breaks()).filter(|&x| a < x && x < b))?;
        grid.sort_unstable_by(f64::total_cmp);
        grid.dedup();
        Ok(grid)
    }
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
