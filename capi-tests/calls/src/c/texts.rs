//! Saved texts, whole and damaged, and generated C.

use std::cell::Cell;
use std::ffi::c_char;
use std::{ptr, slice};

use knotfit::{Spline, Surface, components_to_json};

use super::Session;
use super::api::*;
use super::arguments::{Length, Several};

/// What an edit puts in.
const SCRAPS: [&str; 16] = [
    "", "[", "]", "{", "}", ",", "\"", "-", "9", "e999", "e-320", ".5", "null", "\\ud800", "\0",
    "é",
];

/// Calls a function that gives a string: for the count, and then for the letters.
macro_rules! fetch_text {
    ($session:expr, $function:ident($($argument:expr),*)) => {{
        let (count, none) = (Cell::new(0_usize), ptr::null_mut::<c_char>());
        call!($session, $function($($argument,)* none, 0_usize, &count));
        let (n, mut text) = (count.get(), vec![1 as c_char; count.get() + 1]);
        if call!($session, $function($($argument,)* text.as_mut_ptr(), n, &count)) {
            assert_eq!(text[n - 1..], [0, 1], "the end of the string");
        }
    }};
}

impl Session<'_> {
    pub(super) fn text_step(&self) {
        self.load(&self.saved());
    }

    /// The text of a new spline, of several, or of a surface.
    fn saved(&self) -> Vec<u8> {
        let (s, order) = (&self.source, self.source.order());
        let text = if s.one_in(3) {
            self.tensor(1 + s.below(2), order);
            self.surface.peek(Surface::to_json)
        } else {
            let t = s.knot_vector(order, s.below(4));
            let c = s.values(t.len().saturating_sub(order));
            let (n_t, n_c, spline) = (Length(t.len()), Length(c.len()), &self.spline);
            call!(self, knotfit_spline_new(order, &t, n_t, &c, n_c, spline.made()));
            call!(self, knotfit_spline_with_extrapolation(spline, s.constant(6), spline.made()));
            spline.peek(|one| match s.below(4) {
                0 => components_to_json(&[one.clone(), one.clone()]),
                _ => one.to_json(),
            })
        };
        text.and_then(Result::ok).unwrap_or_default().into_bytes()
    }

    pub(super) fn damage(&self) {
        let (s, mut text) = (&self.source, self.saved());
        for _ in 0..s.below(3) {
            let start = (s.share() * text.len() as f64) as usize;
            let end = (start + s.pick(&[0, 0, 1, 1, 20, 1000])).min(text.len());
            text.splice(start.min(end)..end, s.pick(&SCRAPS).bytes());
        }
        if s.one_in(4) {
            text = text.iter().flat_map(|&byte| [byte, 0]).collect();
        }
        self.load(&text);
    }

    /// Gives a text to each reader. What opens must save and open again as it is.
    pub(super) fn load(&self, bytes: &[u8]) {
        let text: &Vec<_> = &bytes.iter().map(|&byte| byte as c_char).collect();
        let (s, n, spline, surface) =
            (&self.source, Length(text.len()), &self.spline, &self.surface);
        let (count, none) = (&Cell::new(0_usize), ptr::null_mut::<*mut knotfit_spline>());
        call!(self, knotfit_components_from_json(text, n, none, 0_usize, count));
        call!(self, knotfit_components_from_json(text, n, spline.made(), 1_usize, count));
        if call!(self, knotfit_spline_from_json(text, n, spline.made())) {
            let saved = spline.peek(Spline::to_json).unwrap().unwrap();
            assert_eq!(Spline::from_json(&saved).unwrap().to_json().unwrap(), saved);
            let (name, precision) = (s.pick(&[c"f", c"f", c"_f2", c"2 f"]), s.constant(2));
            fetch_text!(self, knotfit_spline_to_json(spline));
            fetch_text!(self, knotfit_spline_to_c(spline, name.as_ptr(), precision));
            let one = slice::from_ref(spline);
            fetch_text!(self, knotfit_components_to_json(Several::of(one), Length(1)));
        }
        if call!(self, knotfit_surface_from_json(text, n, surface.made())) {
            let saved = surface.peek(Surface::to_json).unwrap().unwrap();
            assert_eq!(Surface::from_json(&saved).unwrap().to_json().unwrap(), saved);
            fetch_text!(self, knotfit_surface_to_json(surface));
        }
    }
}
