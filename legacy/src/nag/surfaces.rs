//! Bicubic splines on scattered points. Coefficients and panels have y varying fastest.

use knotfit::{Coordinates, Knots, Layout, Options, Side, Surface};

use super::{Fault, Outcome, at_most_fourfold, axis, routine, squared_weights, store_ends};
use crate::bspline::{Axis, CUBIC};
use crate::buffer;
use crate::fortran::{In, Out, count};

/// The rectangles between the interior knots of two axes.
struct Panels([Vec<f64>; 2]);

impl Panels {
    fn new(x: &Axis<f64>, y: &Axis<f64>) -> Outcome<Self> {
        Ok(Self([x.interior_knots(1)?, y.interior_knots(1)?]))
    }

    /// Their number, which is known before any knot is read.
    fn count(x: &Axis<f64>, y: &Axis<f64>) -> usize {
        (x.n + 1 - CUBIC) * (y.n + 1 - CUBIC)
    }

    /// The index of a point's panel: on a border, the highest.
    fn of(&self, x: f64, y: f64) -> usize {
        let passed = |axis: usize, x: f64| self.0[axis].partition_point(|&knot| knot <= x);
        passed(0, x) * (self.0[1].len() + 1) + passed(1, y)
    }

    /// Whether the linked lists of POINT hold each point once, in its own panel.
    fn are_listed(&self, panels: usize, [x, y]: [&[f64]; 2], point: In<i32>) -> bool {
        let m = x.len();
        let mut listed = 0;
        for panel in 0..panels {
            let mut link = point.entry(m + panel);
            while link != 0 {
                // A point can come twice only in a cycle, which the count ends.
                let i = count(link).wrapping_sub(1);
                if i >= m || listed == m || self.of(x[i], y[i]) != panel {
                    return false;
                }
                (link, listed) = (point.entry(i), listed + 1);
            }
        }
        listed == m
    }
}

/// Sorts the points into panels for E02DAF, as linked lists in `point`. `adres` is not used.
pub fn e02zaf(
    px: i32,
    py: i32,
    lamda: In<f64>,
    mu: In<f64>,
    m: i32,
    x: In<f64>,
    y: In<f64>,
    point: Out<i32>,
    npoint: i32,
    _adres: Out<i32>,
    nadres: i32,
    ifail: Out<i32>,
) {
    routine("E02ZAF", ifail, || {
        let (u, v) = (axis("PX", px, lamda, 2)?, axis("PY", py, mu, 2)?);
        let (n, total) = (count(m), Panels::count(&u, &v));
        require!(n > 0, 2, "M is {m}, below 1");
        require!(count(nadres) == total, 2, "NADRES is {nadres}, not {total}");
        require!(count(npoint) >= n + total, 2, "NPOINT is {npoint}, below {}", n + total);
        let panels = Panels::new(&u, &v)?;
        (n..n + total).for_each(|head| point.skip(head).store(0));
        for i in (0..n).rev() {
            let head = point.skip(n + panels.of(x.get(i), y.get(i)));
            point.skip(i).store(head.load());
            head.store_count(i + 1);
        }
        Ok(())
    });
}

/// The range of one coordinate, which must hold the ascending interior knots strictly inside.
fn checked_range(x: &[f64], knots: &[f64]) -> Outcome<(f64, f64)> {
    let (a, b) = buffer::range(x.iter().copied());
    require!(
        knots.iter().all(|t| (a..=b).contains(t)),
        1,
        "a knot is outside the data, {a} to {b}"
    );
    let inside = a < b && knots.iter().all(|&t| a < t && t < b);
    require!(
        at_most_fourfold(knots) && inside,
        2,
        "more than four knots coincide, the end knots counted"
    );
    Ok((a, b))
}

/// The bicubic spline that minimises `sigma`, the sum of the squares of `w` times the residuals.
/// Entries of `dl` below `eps` count as zero, and the fit then has the smallest coefficients.
/// `ws` is not used.
pub fn e02daf(
    m: i32,
    px: i32,
    py: i32,
    x: In<f64>,
    y: In<f64>,
    f: In<f64>,
    w: In<f64>,
    lamda: Out<f64>,
    mu: Out<f64>,
    point: In<i32>,
    npoint: i32,
    dl: Out<f64>,
    c: Out<f64>,
    nc: i32,
    _ws: Out<f64>,
    nws: i32,
    eps: f64,
    sigma: Out<f64>,
    rank: Out<i32>,
    ifail: Out<i32>,
) {
    routine("E02DAF", ifail, || {
        let (u, v) = (axis("PX", px, lamda.input(), 4)?, axis("PY", py, mu.input(), 4)?);
        let (n, total) = (count(m), Panels::count(&u, &v));
        require!(n > 1, 4, "M is {m}, below 2");
        require!(count(nc) == u.n * v.n, 4, "NC is {nc}, not {}", u.n * v.n);
        require!(count(npoint) >= n + total, 4, "NPOINT is {npoint}, below {}", n + total);
        let work = (2 * count(nc) + 1).saturating_mul(3 * count(py) - 6) - 2;
        require!(count(nws) >= work, 4, "NWS is {nws}, below {work}");

        let (panels, x, y) = (Panels::new(&u, &v)?, x.read(n)?, y.read(n)?);
        let ranges = [checked_range(&x, &panels.0[0])?, checked_range(&y, &panels.0[1])?];
        require!(
            panels.are_listed(total, [&x, &y], point),
            3,
            "POINT does not list the points by panel; call E02ZAF"
        );
        let (w, unit) = squared_weights(w.read(n)?);
        let (surface, pivots) = fit([&x, &y], &f.read(n)?, &w, &panels, ranges, eps)
            .map_err(Fault::if_undetermined(5))?;

        c.write(&surface.coefficients(Layout::C)?);
        dl.write(&pivots);
        sigma.set(0, surface.rss()? * unit * unit);
        rank.store_count(surface.rank()?);
        store_ends(lamda, u.n, ranges[0]);
        store_ends(mu, v.n, ranges[1]);
        Ok(())
    });
}

fn fit(
    xy: [&[f64]; 2],
    f: &[f64],
    w: &[f64],
    panels: &Panels,
    ranges: [(f64, f64); 2],
    eps: f64,
) -> knotfit::Result<(Surface, Vec<f64>)> {
    let mut options = Options::new();
    for (axis, (a, b)) in ranges.into_iter().enumerate() {
        options.set_axis_domain(axis, a, b)?;
    }
    let knots = panels.0.each_ref().map(|knots| Knots::Interior(knots));
    Surface::lsq_truncated(&Coordinates::from_columns(&xy)?, f, Some(w), &knots, eps, &options)
}

/// The values `ff` of the surface at `m` points. `wrk` and `iwrk` are not used.
pub fn e02def(
    m: i32,
    px: i32,
    py: i32,
    x: In<f64>,
    y: In<f64>,
    lamda: In<f64>,
    mu: In<f64>,
    c: In<f64>,
    ff: Out<f64>,
    _wrk: Out<f64>,
    _iwrk: Out<i32>,
    ifail: Out<i32>,
) {
    routine("E02DEF", ifail, || {
        let (u, v) = (axis("PX", px, lamda, 1)?, axis("PY", py, mu, 1)?);
        require!(m > 0, 1, "M is {m}, below 1");
        u.check_knots(2).and(v.check_knots(2))?;
        let outside = (0..count(m)).find(|&i| !(u.contains(x.get(i)) && v.contains(y.get(i))));
        require!(outside.is_none(), 3, "point {} is outside the knots", outside.unwrap_or(0) + 1);
        let weights = |axis: &Axis<f64>, x: f64| axis.weights(axis.piece(x, Side::Right), 0, x);
        for point in 0..count(m) {
            let (along_x, along_y) = (weights(&u, x.get(point)), weights(&v, y.get(point)));
            ff.set(point, along_x.sum(|i| along_y.sum(|j| c.get(i * v.n + j))));
        }
        Ok(())
    });
}
