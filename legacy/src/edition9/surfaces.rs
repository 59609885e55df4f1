//! A bicubic spline held as s, ∂s/∂x, ∂s/∂y and ∂²s/∂x∂y at each node, in C(2,IC,2,NY).

use knotfit::classic::hermite_cubic;
use knotfit::{Layout, PolynomialView};

use super::{require, routine, routine_with_warnings};
use crate::buffer::{self, strictly_ascending};
use crate::cubic::bicubic;
use crate::fortran::{In, Out, Precision, Real, count};
use crate::piecewise::locate;

/// For x below its range, y below, x above and y above.
const OUTSIDE: [i32; 4] = [33, 34, 35, 36];
const IC_TOO_SMALL: i32 = 129;
const NX_TOO_SMALL: i32 = 130;
const NY_TOO_SMALL: i32 = 131;
const OUT_OF_ORDER: i32 = 132;

/// The place in C of a derivative at a node.
fn place(ic: i32, [dx, dy]: [usize; 2], [i, j]: [usize; 2]) -> usize {
    dx + 2 * (i + count(ic) * (dy + 2 * j))
}

/// The not-a-knot bicubic interpolant of F(IC,NY), as its value, its slopes and its mixed
/// derivative at each node in C(2,IC,2,NY). `wk` is not used.
pub fn ibcccu(
    f: In<Real>,
    x: In<Real>,
    nx: i32,
    y: In<Real>,
    ny: i32,
    c: Out<Real>,
    ic: i32,
    _wk: Out<Real>,
    ier: Out<i32>,
) {
    routine(b"IBCCCU", ier, || {
        require(ic >= nx, IC_TOO_SMALL)?;
        require(nx >= 4, NX_TOO_SMALL)?;
        require(ny >= 4, NY_TOO_SMALL)?;
        let (x, y) = (x.read(count(nx))?, y.read(count(ny))?);
        require(strictly_ascending(&x) && strictly_ascending(&y), OUT_OF_ORDER)?;
        let nodes = (0..x.len() * y.len()).map(|node| [node % x.len(), node / x.len()]);
        let mut values = buffer::collect(nodes.clone().map(|[i, j]| f.get(i + count(ic) * j)))?;
        let surface = bicubic(&[&x, &y], &values, Layout::Fortran)?;
        for derivative in [[0, 0], [1, 0], [0, 1], [1, 1]] {
            if derivative != [0, 0] {
                surface.eval_grid(Some(&derivative), &[&x, &y], Layout::Fortran, &mut values)?;
            }
            nodes.clone().zip(&values).for_each(|(node, &v)| c.set(place(ic, derivative, node), v));
        }
        Ok(())
    });
}

/// Where a point lies along one axis.
struct Position {
    piece: usize,
    width: f64,
    offset: f64,
    below: bool,
    above: bool,
}

impl Position {
    fn new((breaks, n, x): (In<Real>, i32, Real)) -> Self {
        let (x, pieces) = (x.double(), count(n).max(2) - 1);
        let piece = locate(breaks, pieces, x);
        let (left, right) = (breaks.get(piece), breaks.get(piece + 1));
        Self { piece, width: right - left, offset: x - left, below: x < left, above: x > right }
    }

    /// A derivative there of the cubic with the values `at(0, node)` and the slopes `at(1, node)`.
    fn eval(&self, derivative: usize, at: impl Fn(usize, usize) -> f64) -> f64 {
        let [values, slopes] = [0, 1].map(|d| [at(d, self.piece), at(d, self.piece + 1)]);
        PolynomialView::Powers(&hermite_cubic(self.width, values, slopes))
            .eval(derivative, self.offset)
    }
}

/// Stores some derivatives at a point, each of whose coordinates comes with its breaks.
fn evaluate(
    name: &[u8; 6],
    axes: [(In<Real>, i32, Real); 2],
    (c, ic): (In<Real>, i32),
    (derivatives, out): (&[[usize; 2]], Out<Real>),
    ier: Out<i32>,
) {
    routine_with_warnings(name, ier, OUTSIDE, || {
        let [x, y] = axes.map(Position::new);
        for (k, &[along_x, along_y]) in derivatives.iter().enumerate() {
            let on_line = |dy, j| x.eval(along_x, |dx, i| c.get(place(ic, [dx, dy], [i, j])));
            out.set(k, y.eval(along_y, on_line));
        }
        [x.below, y.below, x.above, y.above]
    });
}

/// Its value `fl` at the point (`xl`, `yl`). The pieces at the edges continue outwards.
pub fn ibcevl(
    x: In<Real>,
    nx: i32,
    y: In<Real>,
    ny: i32,
    c: In<Real>,
    ic: i32,
    xl: Real,
    yl: Real,
    fl: Out<Real>,
    ier: Out<i32>,
) {
    evaluate(b"IBCEVL", [(x, nx, xl), (y, ny, yl)], (c, ic), (&[[0, 0]], fl), ier);
}

/// The same with derivatives: `pds` is s, s_x, s_y, s_xy, s_xx and s_yy.
pub fn dbcevl(
    x: In<Real>,
    nx: i32,
    y: In<Real>,
    ny: i32,
    c: In<Real>,
    ic: i32,
    xl: Real,
    yl: Real,
    pds: Out<Real>,
    ier: Out<i32>,
) {
    let derivatives = [[0, 0], [1, 0], [0, 1], [1, 1], [2, 0], [0, 2]];
    evaluate(b"DBCEVL", [(x, nx, xl), (y, ny, yl)], (c, ic), (&derivatives, pds), ier);
}
