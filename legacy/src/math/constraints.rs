//! CONFT: least squares under a list of constraints, the later of which may be given up.

use knotfit::{Error, Options, Undetermined};

use super::checks::{KnotCodes, at_least, axis};
use super::errors::{Fault, Outcome, SENSELESS, fatal, warn};
use super::fitting::{Codes, Sample};
use crate::buffer;
use crate::fortran::{In, Out, Precision, count};

const SOFT_DROPPED: i32 = 11;
const CODES: Codes =
    Codes { knots: KnotCodes { repeated: 12, decreasing: 13 }, below: 14, above: 15, weight: 16 };
const HARD_INFEASIBLE: i32 = 17;
const XVAL_OUTSIDE: i32 = 18;

/// Values of ITYPE and IDER.
const PERIODIC: i32 = 10;
const IGNORED: i32 = 99;
const INTEGRAL: i32 = -1;

/// What one entry of the list, or a pair of them, constrains.
#[derive(Clone, Copy)]
enum Quantity {
    Derivative(usize, f64),
    Difference([usize; 2], [f64; 2]),
    Integral(f64, f64),
    /// The differences of the derivatives up to this one, between the outermost points.
    Period(usize, [f64; 2]),
}

#[derive(Clone, Copy)]
struct Constraint {
    /// The index of its first entry.
    entry: usize,
    quantity: Quantity,
    bounds: (f64, f64),
}

/// The caller's list.
struct List<R> {
    length: usize,
    xval: In<R>,
    ider: In<i32>,
    itype: In<i32>,
    bl: In<R>,
    bu: In<R>,
}

impl<R: Precision> List<R> {
    fn read(&self, sample: &Sample) -> Outcome<Vec<Constraint>> {
        let mut constraints = buffer::with_capacity(self.length)?;
        let (first, last) = buffer::range(sample.x.iter().copied());
        let mut entries = 0..self.length;
        while let Some(entry) = entries.next() {
            let (quantity, bounds) = match self.itype.entry(entry) {
                IGNORED => continue,
                PERIODIC => (Quantity::Period(self.derivative(entry)?, [first, last]), (0.0, 0.0)),
                _ => {
                    let bounds = self.bounds(entry)?;
                    (self.quantity(entry, &mut entries, sample.domain())?, bounds)
                }
            };
            constraints.push(Constraint { entry, quantity, bounds });
        }
        Ok(constraints)
    }

    /// A bound that is not needed is not read.
    fn bounds(&self, i: usize) -> Outcome<(f64, f64)> {
        match self.itype.entry(i) {
            1 | -1 => Ok((self.bl.get(i), self.bl.get(i))),
            2 | -2 => Ok((f64::NEG_INFINITY, self.bu.get(i))),
            3 | -3 => Ok((self.bl.get(i), f64::INFINITY)),
            4 | -4 => Ok((self.bl.get(i), self.bu.get(i))),
            other => Err(Fault::new(SENSELESS, format!("ITYPE({}) is {other}", i + 1))),
        }
    }

    fn derivative(&self, i: usize) -> Outcome<usize> {
        at_least("IDER", self.ider.entry(i), 0)
    }

    /// The quantity of entry i, which takes its partner, if it needs one, from `later`.
    fn quantity(
        &self,
        i: usize,
        later: &mut impl Iterator<Item = usize>,
        (a, b): (f64, f64),
    ) -> Outcome<Quantity> {
        let place = |i: usize| {
            let x = self.xval.get(i);
            require!(
                a <= x && x <= b,
                fatal(XVAL_OUTSIDE),
                "XVAL({}) is outside {a} to {b}",
                i + 1
            );
            Ok(x)
        };
        let (itype, ider) = (self.itype.entry(i), self.ider.entry(i));
        if itype > 0 && ider != INTEGRAL {
            return Ok(Quantity::Derivative(self.derivative(i)?, place(i)?));
        }
        let matches = |j: usize| {
            self.itype.entry(j) == itype && (itype < 0 || self.ider.entry(j) == INTEGRAL)
        };
        require!(
            later.next().is_some_and(matches),
            SENSELESS,
            "constraint {} lacks its partner",
            i + 1
        );
        let x = [place(i)?, place(i + 1)?];
        Ok(match itype {
            1.. => Quantity::Integral(x[0], x[1]),
            _ => Quantity::Difference([self.derivative(i)?, self.derivative(i + 1)?], x),
        })
    }
}

impl Constraint {
    fn add_to(&self, options: &mut Options, order: usize) -> knotfit::Result<()> {
        let (lower, upper) = self.bounds;
        if lower > upper {
            return Err(Error::Infeasible(format!("BL({0}) exceeds BU({0})", self.entry + 1)));
        }
        let mut add = |derivatives: &[usize], x: &[f64], factors: &[f64]| {
            options.add_linear_constraint(derivatives, x, factors, lower, upper).map(drop)
        };
        match self.quantity {
            Quantity::Derivative(d, x) => add(&[d], &[x], &[1.0]),
            Quantity::Difference(d, x) => add(&d, &x, &[1.0, -1.0]),
            Quantity::Period(highest, x) => {
                (0..=highest.min(order - 1)).try_for_each(|d| add(&[d, d], &x, &[1.0, -1.0]))
            }
            // An integral of no width vanishes, as this derivative does.
            Quantity::Integral(a, b) if a == b => add(&[order], &[a], &[1.0]),
            Quantity::Integral(a, b) if a < b => {
                options.add_integral_constraint(a, b, lower, upper).map(drop)
            }
            Quantity::Integral(a, b) => {
                options.add_integral_constraint(b, a, -upper, -lower).map(drop)
            }
        }
    }
}

fn fit(
    sample: &Sample,
    f: &[f64],
    order: usize,
    constraints: &[Constraint],
) -> knotfit::Result<Vec<f64>> {
    if constraints.is_empty() {
        return sample.least_squares(f);
    }
    let mut options = Options::new();
    constraints.iter().try_for_each(|constraint| constraint.add_to(&mut options, order))?;
    sample.fit(f, options.set_undetermined(Undetermined::MinimumNorm))
}

/// BSLSQ under `nxval` constraints. The first `nhard` must hold, and the others are dropped from
/// the end until the rest can.
pub fn conft<R: Precision>(
    ndata: i32,
    xdata: In<R>,
    fdata: In<R>,
    weight: In<R>,
    nxval: i32,
    xval: In<R>,
    nhard: i32,
    ider: In<i32>,
    itype: In<i32>,
    bl: In<R>,
    bu: In<R>,
    korder: i32,
    xknot: In<R>,
    ncoef: i32,
    bscoef: Out<R>,
) -> Outcome {
    let hard = at_least("NHARD", nhard, 0)?;
    let list = List { length: at_least("NXVAL", nxval, hard)?, xval, ider, itype, bl, bu };
    let sample = Sample::new((ndata, xdata, weight), axis(korder, xknot, ncoef)?, CODES)?;
    let (f, mut constraints) = (fdata.read(sample.x.len())?, list.read(&sample)?);
    let mut dropped = None;
    let coefficients = loop {
        match fit(&sample, &f, count(korder), &constraints) {
            Err(Error::Infeasible(_)) => {
                dropped = constraints.pop().map(|last| last.entry).filter(|&entry| entry >= hard);
                require!(
                    dropped.is_some(),
                    fatal(HARD_INFEASIBLE),
                    "the hard constraints conflict"
                );
            }
            outcome => break outcome?,
        }
    };
    bscoef.write(&coefficients);
    if let Some(entry) = dropped {
        warn(SOFT_DROPPED, || format!("the constraints from {} on had to be dropped", entry + 1));
    }
    Ok(())
}
