//! The calls that make a surface, and those that use one.

use std::cell::Cell;

use super::Session;
use super::api::*;
use super::arguments::{Length, room};

impl Session<'_> {
    pub(super) fn surface_step(&self) {
        match self.surface.peek(|surface| surface.dimensions()) {
            Some(dimensions) if !self.source.one_in(3) => self.use_surface(dimensions),
            _ => {
                let s = &self.source;
                let dimensions = if s.one_in(16) { s.below(8) } else { s.pick(&[2, 2, 2, 1, 3]) };
                // The work grows as a power of the dimensions.
                let order = s.order().min([32, 32, 8, 3].get(dimensions).map_or(2, |&most| most));
                let make =
                    s.pick(&[Self::tensor, Self::cloud, Self::cloud, Self::grid, Self::grid]);
                make(self, dimensions, order);
            }
        }
    }

    /// A count for each axis: `least`, or a few more if the axes are few.
    fn counts(&self, dimensions: usize, least: usize, more: usize) -> Vec<usize> {
        (0..dimensions).map(|_| least + self.source.below(more / dimensions + 1)).collect()
    }

    fn configure_surface(&self, order: usize, dimensions: usize) {
        let families = [Self::general, Self::axis, Self::smoothing, Self::surface_constraint];
        self.configure(order, dimensions, &families);
    }

    pub(super) fn tensor(&self, dimensions: usize, order: usize) {
        let (s, n) = (&self.source, self.counts(dimensions, order, 6));
        let t: Vec<_> = n.iter().flat_map(|&n| s.knot_vector(order, n)).collect();
        let (nt, c) = (n.iter().map(|n| n + order).collect(), s.values(n.iter().product()));
        let (orders, nt): (_, Vec<_>) = (vec![order; dimensions], nt);
        let (d, nc, out) = (Length(dimensions), Length(c.len()), self.surface.made());
        call!(self, knotfit_surface_new(d, s.constant(2), &orders, &t, &nt, &c, nc, out));
    }

    fn cloud(&self, dimensions: usize, order: usize) {
        let (s, k) = (&self.source, self.counts(dimensions, 0, 6));
        let (n, knots) = (s.below(200), k.iter().flat_map(|&k| s.knots(k)).collect::<Vec<_>>());
        let points: Vec<_> = (0..dimensions).flat_map(|_| s.scattered(n)).collect();
        let (z, w) = (s.values(n), s.optional_weights(n));
        self.configure_surface(order, dimensions);
        let (d, layout, n) = (Length(dimensions), s.constant(2), Length(n));
        let (options, out) = (&self.options, self.surface.made());
        call!(self, knotfit_surface_lsq(d, layout, &points, &z, &w, n, &knots, &k, options, out));
        if self.surface.peek(|surface| surface.dimensions()) == Some(dimensions) {
            let (surface, n) = (&self.surface, Length(z.len()));
            doubt!(self, knotfit_surface_doubts(surface, layout, &points, &z, &w, n, options));
        }
    }

    fn grid(&self, dimensions: usize, order: usize) {
        let s = &self.source;
        let n = self.counts(
            dimensions,
            order + s.pick(&[1, 1, 0]),
            if dimensions > 3 { 0 } else { 20 },
        );
        let axis = |&n| if s.one_in(3) { s.scattered(n) } else { s.sites(n) };
        let x: Vec<_> = n.iter().flat_map(axis).collect();
        let (z, w) = (s.values(n.iter().product()), s.optional_weights(x.len()));
        let knots_for = |k: &[usize]| k.iter().flat_map(|&k| s.knots(k)).collect::<Vec<_>>();
        let k = self.counts(dimensions, 0, 6);
        let (d, layout, t) = (Length(dimensions), s.constant(2), knots_for(&k));
        let (options, out) = (&self.options, self.surface.made());
        match s.below(5) {
            0 | 1 => {
                self.configure_surface(order, dimensions);
                call!(
                    self,
                    knotfit_surface_lsq_grid(d, layout, &x, &n, &z, &w, &t, &k, options, out)
                )
            }
            2 => {
                self.configure(order, dimensions, &[Self::axis, Self::threads, Self::threads]);
                let k = s.one_in(2).then(|| n.iter().map(|n| n - order).collect::<Vec<_>>());
                let t = k.as_deref().map(knots_for);
                call!(
                    self,
                    knotfit_surface_interpolate(d, layout, &x, &n, &z, &t, &k, options, out)
                )
            }
            3 => {
                self.configure(
                    order,
                    dimensions,
                    &[Self::axis, Self::general, Self::placement, Self::surface_constraint],
                );
                let k = self.derivatives(dimensions);
                call!(
                    self,
                    knotfit_surface_place_knots(d, layout, &x, &n, &z, &w, &k, options, out)
                )
            }
            _ => {
                self.configure(
                    order,
                    dimensions,
                    &[Self::axis, Self::general, Self::placement, Self::surface_constraint],
                );
                call!(
                    self,
                    knotfit_surface_refine_knots(d, layout, &x, &n, &z, &w, &t, &k, options, out)
                )
            }
        };
    }

    fn use_surface(&self, dimensions: usize) {
        let (s, surface, whole) = (&self.source, &self.surface, &Cell::new(0_usize));
        let (axis, layout) = (s.count(dimensions), s.constant(2));
        let d = s.one_in(2).then(|| self.derivatives(dimensions));
        let corner = || (0..dimensions).map(|_| s.place()).collect::<Vec<_>>();
        match s.below(18) {
            16 => call!(self, knotfit_surface_extrapolation(surface, &Cell::new(0))),
            17 => {
                let rule = s.pick(&[0, 0, KNOTFIT_EXTRAPOLATION_ERROR, s.constant(6)]);
                call!(self, knotfit_surface_with_extrapolation(surface, rule, surface.made()))
            }
            0 => call!(self, knotfit_surface_clone(surface, surface.made())),
            1 => call!(self, knotfit_surface_dimensions(surface, whole)),
            2 => call!(self, knotfit_surface_order(surface, axis, whole)),
            3 => call!(self, knotfit_surface_domain(surface, axis, room(1), room(1))),
            4 => call!(self, knotfit_surface_rss(surface, room(1))),
            5 => call!(self, knotfit_surface_rank(surface, whole)),
            6 => call!(self, knotfit_surface_smoothing_amount(surface, room(1))),
            7 => fetch!(self, knotfit_surface_knots(surface, axis)),
            8 => fetch!(self, knotfit_surface_knot_vector(surface, axis)),
            9 => fetch!(self, knotfit_surface_coefficients(surface, layout)),
            10 | 11 => {
                call!(self, knotfit_surface_integral(surface, &corner(), &corner(), room(1)))
            }
            12 | 13 => {
                let n = s.below(20);
                let points = s.scattered(n * dimensions);
                call!(self, knotfit_surface_eval(surface, &d, layout, &points, Length(n), room(n)))
            }
            _ => {
                let n = self.counts(dimensions, s.pick(&[1, 1, 1, 0]), 12);
                let x: Vec<_> = n.iter().flat_map(|&n| s.scattered(n)).collect();
                let values = room(n.iter().product());
                call!(self, knotfit_surface_eval_grid(surface, &d, layout, &x, &n, values))
            }
        };
    }
}
