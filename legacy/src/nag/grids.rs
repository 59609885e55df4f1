//! Bicubic splines on grids. Values and coefficients have y varying fastest.

use knotfit::{Layout, Side};

use super::{Fault, Outcome, axis, require_ascending, routine};
use crate::bspline::{Axis, CUBIC, Weights};
use crate::buffer;
use crate::cubic::bicubic;
use crate::fortran::{In, Out, count};

/// The bicubic interpolant, as `mx` + 4 and `my` + 4 knots and a coefficient for each node. `wrk`
/// is not used.
pub fn e01daf(
    mx: i32,
    my: i32,
    x: In<f64>,
    y: In<f64>,
    f: In<f64>,
    px: Out<i32>,
    py: Out<i32>,
    lamda: Out<f64>,
    mu: Out<f64>,
    c: Out<f64>,
    _wrk: Out<f64>,
    ifail: Out<i32>,
) {
    routine("E01DAF", ifail, || {
        let (nx, ny) = (count(mx), count(my));
        require!(nx.min(ny) >= CUBIC, 1, "MX = {mx} and MY = {my} must be at least 4");
        require_ascending("X", x, nx, 2).and(require_ascending("Y", y, ny, 2))?;
        let surface = bicubic(&[&x.read(nx)?, &y.read(ny)?], &f.read(nx * ny)?, Layout::C);
        let surface = surface.map_err(Fault::if_undetermined(3))?;
        c.write(&surface.coefficients(Layout::C)?);
        for (axis, (total, knots)) in [(px, lamda), (py, mu)].into_iter().enumerate() {
            let t = surface.knot_vector(axis)?;
            knots.write(t);
            total.store_count(t.len());
        }
        Ok(())
    });
}

/// The B-splines at each of `m` coordinates.
fn weights(name: &str, axis: &Axis<f64>, x: In<f64>, m: usize) -> Outcome<Vec<Weights>> {
    require_ascending(name, x, m, 4)?;
    let inside = axis.contains(x.get(0)) && axis.contains(x.get(m - 1));
    require!(inside, 4, "{name} leaves the range of the knots");
    let at = |x: f64| axis.weights(axis.piece(x, Side::Right), 0, x);
    Ok(buffer::collect((0..m).map(|i| at(x.get(i))))?)
}

/// The values `ff` of a surface at every node of a grid. `wrk` and `iwrk` are not used.
pub fn e02dff(
    mx: i32,
    my: i32,
    px: i32,
    py: i32,
    x: In<f64>,
    y: In<f64>,
    lamda: In<f64>,
    mu: In<f64>,
    c: In<f64>,
    ff: Out<f64>,
    _wrk: Out<f64>,
    lwrk: i32,
    _iwrk: Out<i32>,
    liwrk: i32,
    ifail: Out<i32>,
) {
    routine("E02DFF", ifail, || {
        let (u, v) = (axis("PX", px, lamda, 1)?, axis("PY", py, mu, 1)?);
        let (nx, ny) = (count(mx), count(my));
        require!(nx.min(ny) >= 1, 1, "MX = {mx} and MY = {my} must be at least 1");
        // The axis that needs less of WRK sets both lengths.
        let (reals, integers) = (4 * nx + count(px), nx + u.n).min((4 * ny + count(py), ny + v.n));
        require!(
            count(lwrk) >= reals && count(liwrk) >= integers,
            2,
            "LWRK = {lwrk} and LIWRK = {liwrk} must be at least {reals} and {integers}"
        );
        u.check_knots(3).and(v.check_knots(3))?;
        let (along_x, along_y) = (weights("X", &u, x, nx)?, weights("Y", &v, y, ny)?);
        for (q, x) in along_x.iter().enumerate() {
            for (r, y) in along_y.iter().enumerate() {
                ff.set(q * ny + r, x.sum(|i| y.sum(|j| c.get(i * v.n + j))));
            }
        }
        Ok(())
    });
}
