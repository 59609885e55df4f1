//! Scattered points as the caller holds them.

use super::shape::{Layout, PerAxis};
use crate::error::{Num, Result, same_length};
use crate::memory;
use crate::options::check_dimensions;

/// The coordinates of scattered points, borrowed in any of the usual arrangements.
#[derive(Clone, Copy, Debug)]
pub struct Coordinates<'a> {
    /// Coordinate a of point i is `columns[a][i * stride]`.
    columns: PerAxis<&'a [f64]>,
    stride: usize,
    dimensions: usize,
    n: usize,
}

impl<'a> Coordinates<'a> {
    /// From an n × `dimensions` array: point after point in C's layout, and axis after axis in
    /// Fortran's.
    pub fn new(points: &'a [f64], dimensions: usize, layout: Layout) -> Result<Self> {
        check_dimensions(dimensions)?;
        ensure!(
            points.len().is_multiple_of(dimensions),
            InvalidArgument,
            "points has {} entries, which is no multiple of {dimensions} dimensions",
            points.len()
        );
        let n = points.len() / dimensions;
        let (step, stride) = if layout == Layout::C { (1, dimensions) } else { (n, 1) };
        let columns = std::array::from_fn(|axis| points.get(axis * step..).unwrap_or_default());
        Ok(Self { columns, stride, dimensions, n })
    }

    /// From one array for each axis.
    pub fn from_columns(given: &[&'a [f64]]) -> Result<Self> {
        check_dimensions(given.len())?;
        let (mut columns, n) = (PerAxis::default(), given[0].len());
        memory::check_length("a column", n)?;
        for (column, &given) in columns.iter_mut().zip(given) {
            same_length("a column", given.len(), "the first", n)?;
            *column = given;
        }
        Ok(Self { columns, stride: 1, dimensions: given.len(), n })
    }

    pub(crate) fn len(&self) -> usize {
        self.n
    }

    pub(crate) fn dimensions(&self) -> usize {
        self.dimensions
    }

    #[inline(always)]
    pub(crate) fn get(&self, i: usize, axis: usize) -> f64 {
        self.columns[axis][i * self.stride]
    }

    /// The domain of an axis: the one given, which must hold every point of positive weight,
    /// or else the range of the finite coordinates.
    pub(crate) fn domain(
        &self,
        axis: usize,
        w: Option<&[f64]>,
        given: Option<(f64, f64)>,
    ) -> Result<(f64, f64)> {
        let (a, b) = given.unwrap_or((f64::MIN, f64::MAX));
        let (mut least, mut most) = (f64::MAX, f64::MIN);
        for i in 0..self.n {
            let x = self.get(i, axis);
            if least <= x && x <= most {
                continue;
            } else if a <= x && x <= b {
                (least, most) = (least.min(x), most.max(x));
            } else if w.is_none_or(|w| w[i] > 0.0) {
                ensure!(
                    x.is_finite(),
                    InvalidData,
                    "points[{i}][{axis}] is {x}; give the point weight 0 to skip it"
                );
                bail!(
                    InvalidData,
                    "points[{i}][{axis}] = {} is outside the domain [{}, {}]; widen it, or give \
                     the point weight 0",
                    Num(x),
                    Num(a),
                    Num(b)
                );
            }
        }
        let (a, b) = given.unwrap_or((least, most));
        ensure!(a < b, Undetermined, "every point lies at {}; give the axis a domain", Num(a));
        ensure!(
            (b - a).is_finite(),
            InvalidData,
            "the range of the points, from {} to {}, overflows a double; rescale them",
            Num(a),
            Num(b)
        );
        Ok((a, b))
    }
}
