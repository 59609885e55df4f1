//! The summaries of fixed cells, built up from points that come in any order.

use std::ops::Range;

use super::block::{BLOCK_LENGTH, Block};
use super::scale::Scale;
use super::summarizer::Summarizer;
use super::summary::{Site, Spares, Summary};
use super::survey::Survey;
use super::ties::Pool;
use super::{moments, record, survey};
use crate::error::Result;
use crate::lookup::Lookup;
use crate::memory;

/// The points that may wait in all the cells together, where the cells are many: 6 MB.
const WAITING_POINTS: usize = 1 << 18;

/// The bounds on the points that wait in one cell. A merge costs about as much as a few
/// hundred points do. The numbers are odd, so that the cells do not compete for cache sets.
const ROOM: (usize, usize) = (33, 513);

/// With more points at each x than this, a block has too few distinct x for its moments.
const LONG_TIE: usize = BLOCK_LENGTH / 8;

/// The points whose cells are looked up together.
const SCATTER_BATCH: usize = 64;

/// The summaries that are in use at a time: a cell's, the one that joins it, and their merger.
const SUMMARIES_AT_ONCE: usize = 3;

/// Points are gathered cell by cell, and merged into the cell's summary when enough have come.
#[derive(Debug)]
pub(crate) struct Cells {
    order: usize,
    lookup: Lookup,
    survey: Survey,
    scale: Scale,
    /// Each cell's summary as [`record::store`] writes it.
    records: Vec<f64>,
    /// For each cell the x, then the y, then the w of its waiting points, as they were given.
    waiting: Vec<f64>,
    waiting_counts: Vec<usize>,
    room: usize,
    summarizer: Summarizer,
}

impl Cells {
    /// Empty cells between the ascending `breaks`.
    pub fn new(order: usize, domain: (f64, f64), breaks: &[f64]) -> Result<Self> {
        let count = breaks.len() + 1;
        Ok(Self {
            order,
            lookup: Lookup::new(domain, breaks.iter().copied())?,
            survey: Survey::EMPTY,
            scale: Scale::IDENTITY,
            records: memory::zeros(count.saturating_mul(record::length(order)))?,
            waiting: Vec::new(),
            waiting_counts: memory::filled(0, count)?,
            room: room(count),
            summarizer: Summarizer::new(order)?,
        })
    }

    /// Takes all the storage that they can ever need, so that no change can fail half way.
    pub fn reserved(mut self) -> Result<Self> {
        self.summarizer = Summarizer::with_room(self.order, BLOCK_LENGTH)?;
        self.summarizer.spares = Spares::new(SUMMARIES_AT_ONCE, record::length(self.order))?;
        self.make_room_to_wait().map(|()| self)
    }

    fn make_room_to_wait(&mut self) -> Result<()> {
        if self.waiting.is_empty() {
            self.waiting = memory::zeros(self.waiting_counts.len().saturating_mul(3 * self.room))?;
        }
        Ok(())
    }

    /// Fails, with no memory touched, if so many cells cannot be had.
    pub fn check_room(order: usize, count: usize) -> Result<()> {
        memory::check_room::<f64>(count.saturating_mul(record::length(order) + 3 * room(count)))
    }

    pub fn breaks(&self) -> &[f64] {
        self.lookup.breaks()
    }

    /// The survey of every point so far.
    pub fn survey(&self) -> Survey {
        self.survey
    }

    /// The units of the summaries.
    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// Adds valid points, of which `survey` is the survey.
    pub fn add(&mut self, x: &[f64], y: &[f64], w: Option<&[f64]>, survey: Survey) -> Result<()> {
        self.admit(survey)?;
        for (i, (x, y)) in x.chunks(BLOCK_LENGTH).zip(y.chunks(BLOCK_LENGTH)).enumerate() {
            self.add_block(x, y, w.map(|w| &w[i * BLOCK_LENGTH..]))?;
        }
        Ok(())
    }

    /// Adds a block of points that have been admitted. If they are monotone in x, those of one
    /// cell stand together, and need not wait.
    fn add_block(&mut self, x: &[f64], y: &[f64], w: Option<&[f64]>) -> Result<()> {
        // Only weights of size 1 can go unsaid in a block.
        if !survey::is_monotone(x) || w.is_none() && self.scale.root_weight_unit != 1.0 {
            return self.scatter(x, y, w);
        }
        let mut start = 0;
        while start < x.len() {
            let (cell, length) = self.leading_run(&x[start..]);
            let end = start + length;
            let (x, y, w) = (&x[start..end], &y[start..end], w.map(|w| &w[start..end]));
            // Points that go through the cells only once are spared the room to wait.
            let is_one_sweep = self.waiting.is_empty()
                && (start == 0 || self.records[self.place(cell)].iter().all(|&entry| entry == 0.0));
            if x.len() < ROOM.0 && !is_one_sweep {
                self.scatter(x, y, w)?;
            } else {
                let summary = self.summarizer.of_block(Block::new(x, y, w, &self.scale))?;
                self.merge_into(cell, summary)?;
            }
            start = end;
        }
        Ok(())
    }

    /// Adds the first points of an unchecked block, if they are a run of one cell that a single pass
    /// can both check and summarise. Returns their number and their hull.
    pub(super) fn add_unchecked_run(
        &mut self,
        x: &[f64],
        y: &[f64],
        w: Option<&[f64]>,
    ) -> Result<Option<(usize, (f64, f64))>> {
        if x.len() < ROOM.0 || !survey::is_monotone(&x[..ROOM.0]) {
            return Ok(None);
        }
        let (cell, mut count) = self.leading_run(x);
        if x[..count].get(LONG_TIE) == Some(&x[0]) {
            count = 1 + x[1..count].partition_point(|&other| other == x[0]);
        }
        let (hull, scale) = (survey::join((x[0], x[0]), (x[count - 1], x[count - 1])), self.scale);
        let block = Block::new(x, y, w, &scale).part(0..count);
        let (mut ranges, spares) = ([None; 3], &mut self.summarizer.spares);
        let summary = match hull.0 < hull.1 {
            true => moments::summarize(self.order, &block, hull, Some(&mut ranges), spares),
            false => moments::pool(&block, Some(&mut ranges)).map(|Pool { w, y, scatter }| {
                spares.of_sites(&[Site { x: hull.0, w, y }], scatter)
            }),
        };
        let (Some(summary), [Some(x_range), Some(y_range), Some(w_range)]) = (summary, ranges)
        else {
            return Ok(None);
        };
        let survey = self.survey.join(Survey { y_range, w_range, count });
        let is_inside = self.lookup.locate(x[count - 1]) == cell;
        if !(x_range == hull && is_inside && w_range.0 > 0.0 && scale.suits(&survey)) {
            return Ok(None);
        }
        self.merge_into(cell, summary?)?;
        self.survey = survey;
        Ok(Some((count, hull)))
    }

    /// The cell of the first x, and how many lie in it if they are monotone.
    fn leading_run(&self, x: &[f64]) -> (usize, usize) {
        let cell = self.lookup.locate(x[0]);
        let (left, right) = self.lookup.ends(cell);
        let is_inside = |x: &f64| (left..right).contains(x);
        (
            cell,
            if is_inside(&x[x.len() - 1]) {
                x.len()
            } else {
                1 + x[1..].partition_point(is_inside)
            },
        )
    }

    /// Adds the summaries, in the units of `scale`, of other points in the same cells.
    pub fn add_summaries(
        &mut self,
        summaries: &[Summary],
        scale: Scale,
        survey: Survey,
    ) -> Result<()> {
        if self.survey.count == 0 {
            self.scale = scale;
        }
        self.admit(survey)?;
        for (cell, summary) in summaries.iter().enumerate() {
            let summary =
                record::rescaled(summary, (&scale, &self.scale), &mut self.summarizer.spares)?;
            self.merge_into(cell, summary)?;
        }
        Ok(())
    }

    /// The summary of each cell, waiting points included.
    pub fn summaries(&self) -> Result<Vec<Summary>> {
        let mut summarizer = Summarizer::new(self.order)?;
        memory::try_collect(self.waiting_counts.iter().enumerate().map(|(cell, &count)| {
            let earlier =
                record::load(self.order, &self.records[self.place(cell)], &mut summarizer.spares)?;
            if count == 0 {
                return Ok(earlier);
            }
            let points = &self.waiting[cell * 3 * self.room..][..3 * self.room];
            let latest = summarize_waiting(points, count, &self.scale, &mut summarizer)?;
            summarizer.merge([&earlier, &latest])
        }))
    }

    /// Takes further points into the survey, and changes the units if they call for it.
    fn admit(&mut self, further: Survey) -> Result<()> {
        let survey = self.survey.join(further);
        if !self.scale.suits(&survey) {
            let scale = Scale::new(&survey, None);
            for cell in 0..self.waiting_counts.len() {
                self.update(cell, |old, from, summarizer| {
                    record::rescaled(old, (from, &scale), &mut summarizer.spares)
                })?;
            }
            self.scale = scale;
        }
        self.survey = survey;
        Ok(())
    }

    /// Sends each point to wait in its cell.
    fn scatter(&mut self, x: &[f64], y: &[f64], w: Option<&[f64]>) -> Result<()> {
        self.make_room_to_wait()?;
        for (i, (x, y)) in x.chunks(SCATTER_BATCH).zip(y.chunks(SCATTER_BATCH)).enumerate() {
            self.scatter_batch(x, y, w.map(|w| &w[i * SCATTER_BATCH..]))?;
        }
        Ok(())
    }

    fn scatter_batch(&mut self, x: &[f64], y: &[f64], w: Option<&[f64]>) -> Result<()> {
        let room = self.room;
        // Looking all the cells up first keeps each store from waiting on a look-up.
        let mut cells = [0; SCATTER_BATCH];
        cells.iter_mut().zip(x).for_each(|(cell, &x)| *cell = self.lookup.locate(x));
        for (i, ((&x, &y), &cell)) in x.iter().zip(y).zip(&cells).enumerate() {
            let weight = w.map_or(1.0, |w| w[i]);
            if weight == 0.0 {
                continue;
            }
            let points = &mut self.waiting[cell * 3 * room..][..3 * room];
            let count = &mut self.waiting_counts[cell];
            (points[*count], points[room + *count], points[2 * room + *count]) = (x, y, weight);
            *count += 1;
            if *count == room {
                *count = 0;
                let summary = summarize_waiting(points, room, &self.scale, &mut self.summarizer)?;
                self.merge_into(cell, summary)?;
            }
        }
        Ok(())
    }

    fn merge_into(&mut self, cell: usize, summary: Summary) -> Result<()> {
        self.update(cell, |old, _, summarizer| summarizer.merge([old, &summary]))?;
        self.summarizer.spares.give_back(summary);
        Ok(())
    }

    /// Replaces a cell's summary by what `change` makes of it and its scale.
    fn update(
        &mut self,
        cell: usize,
        change: impl FnOnce(&Summary, &Scale, &mut Summarizer) -> Result<Summary>,
    ) -> Result<()> {
        let place = self.place(cell);
        let record = &mut self.records[place];
        let old = record::load(self.order, record, &mut self.summarizer.spares)?;
        let new = change(&old, &self.scale, &mut self.summarizer)?;
        record::store(&new, record);
        self.summarizer.spares.give_back(old);
        self.summarizer.spares.give_back(new);
        Ok(())
    }

    /// Where a cell's record lies.
    fn place(&self, cell: usize) -> Range<usize> {
        cell * record::length(self.order)..(cell + 1) * record::length(self.order)
    }
}

/// The points that may wait in each of so many cells.
fn room(count: usize) -> usize {
    (WAITING_POINTS / count).clamp(ROOM.0, ROOM.1) | 1
}

/// The summary of the first `count` of a cell's waiting points.
fn summarize_waiting(
    points: &[f64],
    count: usize,
    scale: &Scale,
    summarizer: &mut Summarizer,
) -> Result<Summary> {
    let [x, y, w] = [0, 1, 2].map(|part| &points[part * points.len() / 3..][..count]);
    summarizer.of_block_within(Block::new(x, y, Some(w), scale), survey::hull(x))
}
