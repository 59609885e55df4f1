//! Streams, and exported states that have been tampered with.

use std::cell::Cell;

use super::Session;
use super::api::*;
use super::arguments::{Handle, Length};

/// The entries of a state before its knots, as `docs/streams.md` lists them.
const HEADER_LENGTH: usize = 14;

/// The checksum of `docs/streams.md`, without which no change would get past the first check.
fn checksum(entries: &[f64]) -> f64 {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for byte in entries.iter().flat_map(|entry| (entry + 0.0).to_le_bytes()) {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    (hash >> 12) as f64
}

impl Session<'_> {
    pub(super) fn stream_step(&self) {
        match self.source.below(12) {
            _ if !self.stream.exists() => self.new_stream(),
            0 => self.new_stream(),
            1 => _ = self.import(&self.state(), &self.stream),
            _ => self.use_stream(),
        }
    }

    fn new_stream(&self) {
        let s = &self.source;
        let ((a, b), knots) = (s.ends(), s.knots(s.below(16)));
        let special = s.pick(&[Self::search, Self::constraint, Self::smoothing, Self::period]);
        let order = s.order();
        self.configure(order, 0, &[Self::general, special]);
        self.ration(order);
        let (k, out) = (Length(knots.len()), self.stream.made());
        call!(self, knotfit_stream_new(a, b, &knots, k, &self.options, out));
        self.add_points(&self.stream);
    }

    /// A chunk, perhaps in other units than the last.
    fn add_points(&self, stream: &Handle<knotfit_stream>) {
        let ((x, y, w), unit) = (self.points(4), self.source.number(1.0));
        let y: Vec<_> = y.iter().map(|y| y * unit).collect();
        call!(self, knotfit_stream_add(stream.changed(), &x, &y, &w, Length(x.len())));
    }

    fn use_stream(&self) {
        let stream = &self.stream;
        match self.source.below(12) {
            0 => self.add_points(stream),
            1 => _ = call!(self, knotfit_stream_count(stream, &Cell::new(0))),
            2 => _ = fetch!(self, knotfit_stream_knots(stream)),
            3 => _ = fetch!(self, knotfit_stream_export(stream)),
            4 => {
                let other = Handle::default();
                call!(self, knotfit_stream_clone(stream, other.made()));
                self.add_points(&other);
                call!(self, knotfit_stream_merge(stream.changed(), &other));
            }
            5 => self.estimate_stream(),
            6..10 if self.fit.exists() => self.use_fit(),
            10 => _ = call!(self, knotfit_stream_fit_feasible(stream, self.fit.made())),
            _ => {
                let (knots, out) = (self.stream_knots(), self.fit.made());
                call!(self, knotfit_stream_fit(stream, &knots, Length(knots.len()), out));
            }
        }
    }

    /// A few of the stream's own knots.
    pub(super) fn stream_knots(&self) -> Vec<f64> {
        let (s, own) = (&self.source, self.stream.peek(|stream| stream.knots().to_vec()));
        let own = own.unwrap_or_default();
        (0..s.below(5).min(own.len())).map(|_| s.number(s.pick(&own))).collect()
    }

    fn state(&self) -> Vec<f64> {
        self.stream.peek(|stream| stream.export().ok()).flatten().unwrap_or_default()
    }

    fn import(&self, state: &Vec<f64>, out: &Handle<knotfit_stream>) -> bool {
        call!(self, knotfit_stream_import(state, Length(state.len()), &self.options, out.made()))
    }

    pub(super) fn tamper(&self) {
        self.new_stream();
        let (s, mut state) = (&self.source, self.state());
        let Some(_checksum) = state.pop() else { return };
        for _ in 0..=s.below(3) {
            let i = s.below(if s.one_in(3) { HEADER_LENGTH } else { state.len() });
            state[i] = match s.below(6) {
                0 => s.pick(&state),
                1 => s.count(34) as f64,
                2 => state[i] * s.pick(&[-1.0, 0.5, 2.0, 1e-130, 1e130]),
                _ => s.awkward(state[i]),
            };
        }
        if s.one_in(16) {
            state.resize(s.below(2 * state.len()), 0.0);
        }
        state.push(checksum(&state));
        let forged = Handle::default();
        if self.import(&state, &forged) {
            match s.below(3) {
                0 => call!(self, knotfit_stream_merge(self.stream.changed(), &forged)),
                _ => call!(self, knotfit_stream_clone(&forged, self.stream.made())),
            };
            (0..12).take_while(|_| !s.is_spent()).for_each(|_| self.use_stream());
        }
    }
}
