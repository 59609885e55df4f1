//! A stream as a flat array of doubles. `docs/streams.md` gives the format, and every
//! version that has been released must go on being read.

use super::{MAX_COUNT, Stream};
use crate::data::survey::Survey;
use crate::data::{Scale, Summary, record};
use crate::error::{Error, Num, Result, finite_input};
use crate::memory;
use crate::options::Options;

/// The first entry: "knotfi" as a whole number, in ASCII.
const SIGNATURE: f64 = 0x6b6e_6f74_6669_u64 as f64;
const VERSION: f64 = 1.0;
const HEADER_LENGTH: usize = 14;

impl Stream {
    /// The length of the exported state, which depends on the order and the knots alone.
    pub(crate) fn export_length(&self) -> usize {
        state_length(self.options.order, self.knots().len())
    }

    /// The state as finite numbers, to be stored or sent elsewhere. It holds no options but
    /// the order.
    pub fn export(&self) -> Result<Vec<f64>> {
        let (order, scale, survey) = (self.options.order, self.cells.scale(), self.cells.survey());
        let (y, w) =
            if survey.count == 0 { Default::default() } else { (survey.y_range, survey.w_range) };
        let header: [f64; HEADER_LENGTH] = [
            SIGNATURE,
            VERSION,
            order as f64,
            self.knots().len() as f64,
            self.domain.0,
            self.domain.1,
            survey.count as f64,
            y.0,
            y.1,
            w.0,
            w.1,
            scale.offset,
            scale.y_unit,
            scale.root_weight_unit,
        ];
        let mut state = memory::with_capacity(self.export_length())?;
        state.extend(header.iter().chain(self.knots()));
        for summary in self.cells.summaries()? {
            let start = state.len();
            state.resize(start + record::length(order), 0.0);
            record::store(&summary, &mut state[start..]);
        }
        crate::error::finite_result("the state", &state)?;
        state.push(checksum(&state));
        Ok(state)
    }

    /// The stream that was exported as `state`, by this release or an earlier one. Its fits
    /// use `options`, with the order of the state.
    pub fn import(state: &[f64], options: &Options) -> Result<Self> {
        let (header, body) = checked_envelope(state)?;
        let [
            _,
            _,
            order,
            knot_count,
            a,
            b,
            count,
            y0,
            y1,
            w0,
            w1,
            offset,
            y_unit,
            root_weight_unit,
        ] = *header;
        let order = whole("order", order, crate::spline::MAX_ORDER)?;
        let knot_count = whole("number of knots", knot_count, body.len())?;
        ensure!(
            order > 0 && state.len() == state_length(order, knot_count),
            InvalidFormat,
            "the state's length does not suit its order and knots"
        );
        ensure!(
            options.order == order || options.order == Options::new().order,
            InvalidArgument,
            "the options have order {}, but the state has order {order}",
            options.order
        );

        let (knots, records) = body.split_at(knot_count);
        let places = || [a].into_iter().chain(knots.iter().copied()).chain([b]);
        ensure!(
            places().is_sorted_by(|a, b| a < b) && (b - a).is_finite(),
            InvalidFormat,
            "the state's knots do not ascend"
        );
        let mut stream = Self::new(a, b, knots, options.clone().set_order(order)?)?;

        let survey = match whole("number of points", count, MAX_COUNT)? {
            0 => Survey::EMPTY,
            count => Survey { y_range: (y0, y1), w_range: (w0, w1), count },
        };
        let scale = Scale { offset, y_unit, root_weight_unit, ..Scale::IDENTITY };
        let surveyed = survey.count == 0 || y0 <= y1 && 0.0 < w0 && w0 <= w1;
        ensure!(
            surveyed && scale.is_valid() && scale.suits(&survey),
            InvalidFormat,
            "the state's units do not suit its points"
        );

        let records = records.chunks_exact(record::length(order));
        let cells = records.zip(places().zip(places().skip(1))).map(|(record, (left, right))| {
            let summary = record::load_checked(order, record)?;
            let (lo, hi) = summary.hull();
            let inside = summary.rank() == 0 || left <= lo && (hi < right || hi == b && right == b);
            ensure!(inside, InvalidFormat, "the state has points outside their cell");
            Ok(summary)
        });
        let cells = memory::try_collect(cells)?;
        let distinct: usize = cells.iter().map(Summary::rank).sum();
        ensure!(
            distinct <= survey.count,
            InvalidFormat,
            "the state has more points than it counts"
        );
        stream.cells.add_summaries(&cells, scale, survey)?;
        Ok(stream)
    }
}

fn state_length(order: usize, knot_count: usize) -> usize {
    (knot_count + 1).saturating_mul(record::length(order) + 1).saturating_add(HEADER_LENGTH)
}

/// Checks the signature, the version and the checksum; returns the header and what follows it.
fn checked_envelope(state: &[f64]) -> Result<(&[f64; HEADER_LENGTH], &[f64])> {
    ensure!(
        state.first() == Some(&SIGNATURE),
        InvalidFormat,
        "this is not an exported stream: its signature is missing"
    );
    let version = state.get(1).copied().unwrap_or(VERSION);
    ensure!(
        version == VERSION,
        InvalidFormat,
        "the state has format version {}, and this release reads up to {VERSION}; upgrade knotfit",
        Num(version)
    );
    finite_input("state", state, Error::InvalidFormat)?;
    let (content, last) = state.split_at(state.len() - 1);
    match content.split_first_chunk().filter(|_| last[0] == checksum(content)) {
        Some(parts) => Ok(parts),
        None => bail!(
            InvalidFormat,
            "the state is damaged or cut short: its checksum is wrong; keep all 17 digits of every entry"
        ),
    }
}

/// The top 52 bits of the FNV-1a hash of the entries' little-endian bytes, with −0 taken as 0.
fn checksum(entries: &[f64]) -> f64 {
    let bytes = entries.iter().flat_map(|entry| (entry + 0.0).to_le_bytes());
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    (hash >> 12) as f64
}

fn whole(name: &str, entry: f64, most: usize) -> Result<usize> {
    let number = entry as usize;
    ensure!(
        number as f64 == entry && number <= most,
        InvalidFormat,
        "the state's {name} is {}",
        Num(entry)
    );
    Ok(number)
}
