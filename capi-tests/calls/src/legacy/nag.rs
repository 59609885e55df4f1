//! NAG.

use std::cell::Cell;

use super::{Array, Caller, zeros};

impl Caller<'_> {
    /// The number of knots of a cubic, ends included, and an array with the interior ones.
    fn lamda(&self, size: usize, more: usize) -> (i32, Array<f64>) {
        let (interior, n) = self.count(size, more);
        (interior + 8, Array::of(&[vec![0.0; 4], self.source.knots(n), vec![0.0; 4]].concat()))
    }

    pub(super) fn nag_curves(&self) {
        let (s, ifail, work) = (&self.source, &self.flag, &zeros(0));
        let (m, n) = self.count(4 + 3 * self.size, 40);
        let (x, y, w) = (&s.sites(n), &s.values(n), &s.weights(n));
        let (lamda, c) = (&zeros(m + 4), &zeros(m + 4));
        routine!(self, Ifail, e01baf_(m, x, y, lamda, c, m + 4, work, 6 * m + 16, ifail));

        let (ncap7, ref lamda) = self.lamda(self.size, 6);
        let c = &zeros(ncap7);
        routine!(self, Ifail, e02baf_(m, ncap7, x, y, w, lamda, work, work, c, &zeros(1), ifail));
        let (lamda, c) = (&lamda.values(), &c.values());
        routine!(self, Ifail, e02bbf_(ncap7, lamda, c, s.place(), &zeros(1), ifail));
        routine!(self, Ifail, e02bcf_(ncap7, lamda, c, s.place(), s.constant(2), &zeros(4), ifail));
        routine!(self, Ifail, e02bdf_(ncap7, lamda, c, &zeros(1), ifail));
    }

    /// A cold start, and then warm ones from whatever the call before has left.
    pub(super) fn nag_smoothing(&self) {
        let (s, ifail) = (&self.source, &self.flag);
        let (m, points) = self.count(4 + 3 * self.size, 40);
        let (x, y, w) = (&s.sites(points), &s.values(points), &s.weights(points));
        let (nest, n, wrk, iwrk) =
            (s.pick(&[m + 4, 8, 12]), &Cell::new(0), &zeros(1), &Cell::new(0));
        let (t, c, fp, lwrk) = (&zeros(nest), &zeros(nest), &zeros(1), i32::MAX);
        for start in [b'C', b'W', s.pick(b"wcx")] {
            let (start, aim) = (&vec![start], s.number(s.pick(&[1e-6, 0.0, 0.01, 1.0, 1e4])));
            routine!(
                self,
                Ifail,
                e02bef_(start, m, x, y, w, aim, nest, n, t, c, fp, wrk, lwrk, iwrk, ifail)
            );
            if s.is_wild() {
                s.pick(&[n, iwrk]).set(s.pick(&[-1, 9, i32::MAX]));
            }
        }
    }

    pub(super) fn nag_hermite(&self) {
        let (s, ifail) = (&self.source, &self.flag);
        let ((n, length), (m, points)) = (self.count(2 + self.size, 12), self.count(1, 3));
        let (x, f, d) = (&s.sites(length), &s.values(length), &zeros(n));
        routine!(self, Ifail, e01bef_(n, x, f, d, ifail));
        let (d, px) = (&d.values(), &s.scattered(points));
        routine!(self, Ifail, e01bff_(n, x, f, d, m, px, &zeros(m), ifail));
        routine!(self, Ifail, e01bgf_(n, x, f, d, m, px, &zeros(m), &zeros(m), ifail));
        routine!(self, Ifail, e01bhf_(n, x, f, d, s.place(), s.place(), &zeros(1), ifail));
    }

    pub(super) fn nag_grids(&self) {
        let (s, ifail, work) = (&self.source, &self.flag, &zeros(0));
        let [(mx, m), (my, n)] = [self.size, 0].map(|size| self.count(4 + size, 6));
        let (x, y, f, total) = (&s.sites(m), &s.sites(n), &s.values(m * n), &Cell::new(0));
        let (px, py, room) = (mx + 4, my + 4, i32::MAX);
        let (t, u, c) = (&zeros(px), &zeros(py), &zeros(mx * my));
        routine!(self, Ifail, e01daf_(mx, my, x, y, f, total, total, t, u, c, work, ifail));
        let (t, u, c, ff) = (&t.values(), &u.values(), &c.values(), &zeros(mx * my));
        routine!(
            self,
            Ifail,
            e02dff_(mx, my, px, py, x, y, t, u, c, ff, work, room, work, room, ifail)
        );
    }

    pub(super) fn nag_surfaces(&self) {
        let (s, ifail, work) = (&self.source, &self.flag, &zeros(0));
        let [(px, ref lamda), (py, ref mu)] = [self.size, 0].map(|size| self.lamda(size, 3));
        let (m, n) = self.count(2 + 8 * self.size, 100);
        let (x, y, f, w) = (&s.scattered(n), &s.scattered(n), &s.values(n), &s.weights(n));
        let (panels, nc) = ((px - 7) * (py - 7), (px - 4) * (py - 4));
        let (npoint, point) = (m + panels, &Array::of(&vec![0; n + panels as usize]));
        let (t, u) = (&lamda.values(), &mu.values());
        routine!(self, Ifail, e02zaf_(px, py, t, u, m, x, y, point, npoint, work, panels, ifail));

        let mut point = point.values();
        if s.is_wild() {
            point[s.below(n)] = s.constant(n + 2);
        }
        let (c, eps, rank) = (&zeros(nc), s.number(s.pick(&[1e-12, 1e-6, 0.0])), &Cell::new(0));
        routine!(
            self,
            Ifail,
            e02daf_(
                m,
                px,
                py,
                x,
                y,
                f,
                w,
                lamda,
                mu,
                &point,
                npoint,
                &zeros(nc),
                c,
                nc,
                work,
                i32::MAX,
                eps,
                &zeros(1),
                rank,
                ifail
            )
        );
        let (t, u, c) = (&lamda.values(), &mu.values(), &c.values());
        routine!(self, Ifail, e02def_(m, px, py, x, y, t, u, c, &zeros(m), work, work, ifail));
    }
}
