//! The summaries of fixed cells, built up from points that come in any order.

use std::ops::Range;

use super::block::Block;
use super::scale::Scale;
use super::summarizer::{BLOCK_LENGTH, Summarizer};
use super::summary::{Spares, Summary};
use super::survey::Survey;
use super::{record, survey};
use crate::error::Result;
use crate::lookup::Lookup;
use crate::memory;

/// The points that may wait in all the cells together, where the cells are many: 6 MB.
const WAITING_POINTS: usize = 1 << 18;

/// The bounds on the points that wait in one cell. A merge costs about as much as a few
/// hundred points do. The numbers are odd, so that the cells do not compete for cache sets.
const ROOM: (usize, usize) = (33, 513);

/// The points whose cells are looked up together.
const SCATTER_BATCH: usize = 64;

/// The summaries that are in use at a time: a cell's, the one that joins it, and their merger.
const SUMMARIES_AT_ONCE: usize = 3;

/// Points are gathered cell by cell, and merged into the cell's summary when enough have come.
/// All the storage is taken at the start, so that a change cannot fail half way.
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
    /// Empty cells between the distinct, ascending `breaks`.
    pub fn new(order: usize, domain: (f64, f64), breaks: &[f64]) -> Result<Self> {
        let count = breaks.len() + 1;
        let (room, mut summarizer) = (room(count), Summarizer::with_room(order, BLOCK_LENGTH)?);
        summarizer.spares = Spares::new(SUMMARIES_AT_ONCE, record::length(order))?;
        Ok(Self {
            order,
            lookup: Lookup::new(domain, breaks.iter().copied())?,
            survey: Survey::EMPTY,
            scale: Scale::IDENTITY,
            records: memory::zeros(count.saturating_mul(record::length(order)))?,
            waiting: memory::zeros(count.saturating_mul(3 * room))?,
            waiting_counts: memory::filled(0, count)?,
            room,
            summarizer,
        })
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
        let mut start = 0;
        while start < x.len() {
            let end = x.len().min(start + BLOCK_LENGTH);
            let (x, y, w) = (&x[start..end], &y[start..end], w.map(|w| &w[start..end]));
            let cell = self.lookup.locate(x[0]);
            // Only weights of size 1 can go unsaid in a block.
            let direct =
                x.len() >= self.room && (w.is_some() || self.scale.root_weight_unit == 1.0);
            if direct && x[x.len() - 1] < self.lookup.ends(cell).1 && survey::block_ascends(x) {
                let summary = self.summarizer.of_block(Block::new(x, y, w, &self.scale))?;
                self.merge_into(cell, summary)?;
            } else {
                for (i, (x, y)) in x.chunks(SCATTER_BATCH).zip(y.chunks(SCATTER_BATCH)).enumerate()
                {
                    self.scatter(x, y, w.map(|w| &w[i * SCATTER_BATCH..]))?;
                }
            }
            start = end;
        }
        Ok(())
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
            let points = &self.waiting[cell * 3 * self.room..][..3 * self.room];
            let latest = summarize_waiting(points, count, &self.scale, &mut summarizer)?;
            let earlier =
                record::load(self.order, &self.records[self.place(cell)], &mut summarizer.spares)?;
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

    /// Sends each of at most [`SCATTER_BATCH`] points to wait in its cell.
    fn scatter(&mut self, x: &[f64], y: &[f64], w: Option<&[f64]>) -> Result<()> {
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
