//! The products of the B-splines of several axes, and the band that their coefficients form.

use super::shape::{ArrayShape, Layout, PerAxis};
use crate::error::{Error, Num, Result};
use crate::linalg::BandedQr;
use crate::memory;
use crate::options::Options;
use crate::spline::{KnotVector, basis};

/// The knots of one axis of a surface.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Knots<'a> {
    /// The interior knots, in any order.
    Interior(&'a [f64]),
    /// The whole knot vector, which also sets the domain. Its end knots need not coincide.
    Vector(&'a [f64]),
}

impl Knots<'_> {
    /// The options of a curve along this axis.
    pub(crate) fn options(self, axis: usize, options: &Options) -> Result<Options> {
        let mut options = options.of_axis(axis);
        if let Self::Vector(t) = self {
            let domain = KnotVector::new(options.order, t)?.domain();
            ensure!(
                options.domain.is_none_or(|given| given == domain),
                InvalidArgument,
                "the `axis_domain` setting differs from the knot vector's domain; leave it out"
            );
            options.domain = Some(domain);
        }
        Ok(options)
    }

    /// The knot vector, given the domain that those options lead to.
    pub(crate) fn vector(self, order: usize, domain: (f64, f64)) -> Result<KnotVector> {
        match self {
            Self::Interior(knots) => KnotVector::clamped(order, domain, knots),
            Self::Vector(t) => KnotVector::new(order, t),
        }
    }
}

/// Puts the number of an axis before the message of an error that concerns it alone.
pub(crate) fn on_axis<T>(axis: usize, work: impl FnOnce() -> Result<T>) -> Result<T> {
    work().map_err(|mut error| {
        if let Error::InvalidArgument(message)
        | Error::InvalidData(message)
        | Error::InvalidKnots(message)
        | Error::Undetermined(message) = &mut error
        {
            *message = format!("axis {axis}: {message}");
        }
        error
    })
}

/// The B-splines of each axis, and the shape of the array of coefficients.
#[derive(Debug)]
pub(crate) struct Space {
    pub axes: Vec<KnotVector>,
    pub shape: ArrayShape,
}

/// A linear function of the coefficients from `first` on.
#[derive(Debug)]
pub(crate) struct Functional {
    pub first: usize,
    pub entries: Vec<f64>,
}

impl Space {
    pub fn new(axes: Vec<KnotVector>, layout: Layout) -> Result<Self> {
        let shape =
            ArrayShape::new("the coefficients", axes.iter().map(KnotVector::dimension), layout)?;
        Ok(Self { axes, shape })
    }

    /// The space whose band is narrowest: the axes with the most B-splines for their order
    /// vary slowest (Cox 1975, §10.4).
    pub fn narrowest(axes: Vec<KnotVector>) -> Result<Self> {
        let Self { axes, shape } = Self::new(axes, Layout::C)?;
        let share =
            |a: usize| (axes[a].order() - 1) as f64 / (axes[a].dimension() as f64 - 1.0).max(1.0);
        Ok(Self { shape: shape.nested_by(|axis| share(axis).to_bits())?, axes })
    }

    /// The width of a row that spans `span(axis)` B-splines of each axis.
    pub fn width(&self, span: impl Fn(usize) -> usize) -> usize {
        let ArrayShape { lengths, strides, dimensions, .. } = self.shape;
        1 + (0..dimensions).map(|a| (span(a).min(lengths[a]) - 1) * strides[a]).sum::<usize>()
    }

    /// The width of a row for one point.
    pub fn point_width(&self) -> usize {
        self.width(|axis| self.axes[axis].order())
    }

    /// The product of one functional for each axis.
    pub fn product(&self, factors: &[Functional]) -> Result<Functional> {
        let mut entries = memory::zeros(self.width(|axis| factors[axis].entries.len()))?;
        let rows = memory::collect(factors.iter().map(|factor| &factor.entries[..]))?;
        spread(&rows, &self.shape.strides, 1.0, &mut entries);
        let first =
            factors.iter().zip(self.shape.strides).map(|(f, stride)| f.first * stride).sum();
        Ok(Functional { first, entries })
    }

    /// The Kronecker product of one triangular band for each axis, which is again such a band.
    /// `side(j)` is the right side of its row j.
    pub fn kronecker(&self, bands: &[&BandedQr], side: impl Fn(usize) -> f64) -> Result<BandedQr> {
        let width = self.width(|axis| bands[axis].width());
        let mut product = BandedQr::new(self.shape.len(), width, 1)?;
        let mut row = memory::zeros(width + 1)?;
        let mut factors: PerAxis<&[f64]> = Default::default();
        for j in 0..self.shape.len() {
            for (axis, band) in bands.iter().enumerate() {
                factors[axis] = &band.row(self.shape.index(j, axis))[..band.width()];
            }
            row.fill(0.0);
            spread(&factors[..bands.len()], &self.shape.strides, 1.0, &mut row);
            row[width] = side(j);
            product.add_rows(j, &row);
        }
        Ok(product)
    }

    /// A derivative at x, as a functional along one axis.
    pub fn basis_at(&self, axis: usize, x: f64, derivative: usize) -> Result<Functional> {
        let knots = &self.axes[axis];
        let (first, mut entries) = (knots.locate(x), memory::zeros(knots.order())?);
        basis::derivatives(knots.around(first), x, derivative, &mut entries);
        Ok(Functional { first, entries })
    }

    /// The box on which coefficient j has an effect, for a message.
    pub fn support(&self, j: usize) -> String {
        let sides = self.axes.iter().enumerate().map(|(axis, knots)| {
            let (i, t) = (self.shape.index(j, axis), knots.all());
            format!("({}, {})", Num(t[i]), Num(t[i + knots.order()]))
        });
        sides.collect::<Vec<_>>().join(" x ")
    }
}

/// Writes the non-zero products of one entry from each factor, times `weight`.
fn spread(factors: &[&[f64]], strides: &[usize], weight: f64, out: &mut [f64]) {
    let [entries, others @ ..] = factors else { return out[0] = weight };
    for (i, entry) in entries.iter().enumerate().filter(|(_, entry)| **entry != 0.0) {
        // A band's rows reach past its last column only with zeros, or with NaN after an overflow.
        if let Some(out) = out.get_mut(i * strides[0]..).filter(|out| !out.is_empty()) {
            spread(others, &strides[1..], weight * entry, out);
        }
    }
}
