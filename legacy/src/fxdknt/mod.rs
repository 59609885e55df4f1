//! FXDKNT (de Boor and Rice 1968a, §3), which talks to its caller through COMMON.

mod report;

use std::cell::Cell;

use crate::fortran::format::e;
use crate::fortran::program::{self, Input, MAX_ADDED, MAX_POINTS, Output};
use crate::fortran::{Precision, Real, count, guard, units, width};
use crate::trapezoid::{Cubic, Data, MAX_KNOTS};
use report::Report;

thread_local! {
    static STATE: Cell<Option<State>> = const { Cell::new(None) };
}

/// What MODE 0 sets up for the later calls.
struct State {
    cubic: Cubic,
    x: Vec<f64>,
    weights: Vec<f64>,
    /// The most knots so far. MODE 2 has no earlier work to reuse for more, and becomes MODE 1.
    most_knots: usize,
    /// Set from a call in MODE 3 until the next in another mode.
    trial: Option<Trial>,
}

/// The knot that MODE 3 is varying.
struct Trial {
    /// Its place in the fit.
    knot: f64,
    /// The place last asked for, if no knot can be there.
    astray: Option<f64>,
    /// The squared error without it.
    rss_without: f64,
}

/// Why the program cannot go on.
enum Stop {
    /// A knot is outside the ends or repeats another; it would have been knot `number`.
    Misplaced { knot: f64, number: usize },
    /// Something that the original does not check.
    Unusable(String),
}

impl From<knotfit::Error> for Stop {
    fn from(error: knotfit::Error) -> Self {
        Self::Unusable(error.to_string())
    }
}

fn require(holds: bool, otherwise: impl FnOnce() -> String) -> Result<(), Stop> {
    if holds { Ok(()) } else { Err(Stop::Unusable(otherwise())) }
}

/// The squared L2 error of the least-squares cubic spline that COMMON /INPUT/ asks for; the
/// rest goes to COMMON /OUTPUT/. In MODE 3 `change` is the place of the knot being varied.
/// Otherwise it chooses a report: 0 none, 1 in full, 2 the errors, 3 the error curve.
pub fn fxdknt(change: Real) -> Real {
    let rss = guard(|| {
        run(change.double()).inspect_err(|_| inspect_points()).map(<Real as Precision>::result)
    });
    rss.unwrap_or_else(|stop| stop.end_program())
}

/// Looks for reals of the wrong width, which padding may move by one entry.
fn inspect_points() {
    if let Some(input) = Input::find() {
        let n = count(input.lx.load()).clamp(1, MAX_POINTS) - 1;
        (0..2).for_each(|first| width::inspect(input.xx.skip(first).input(), n));
    }
}

impl Stop {
    fn end_program(self) -> ! {
        let (reason, status) = match self {
            Self::Misplaced { knot, number } => {
                let (knot, function) = (e(knot, 20, 8), number + 2);
                let fault = "OUT OF BOUNDS OR COINCIDENT WITH A PREVIOUS KNOT.";
                // The original ends with a plain STOP.
                (format!("NEW KNOT{knot} FOR FUNCTION{function:3} {fault}"), 0)
            }
            Self::Unusable(reason) => (format!("FXDKNT: {reason}"), 1),
        };
        let reason = width::advised(&reason, " *** ");
        let text = format!(" *** {reason}\n *** EXECUTION CANNOT BE CONTINUED");
        units::print(units::STANDARD_OUTPUT, &text);
        program::stop(status)
    }
}

const NO_INPUT: &str = if cfg!(windows) {
    "found no COMMON /INPUT/; a DLL sees it only if the program exports it (--export-all-symbols)"
} else {
    "the program declares no COMMON /INPUT/"
};

fn run(change: f64) -> Result<f64, Stop> {
    let missing = |what: &str| Stop::Unusable(what.to_owned());
    let input = Input::find().ok_or_else(|| missing(NO_INPUT))?;
    let (mode, output) = (input.mode.load(), Output::find());
    let mut state = match STATE.take() {
        _ if mode <= 0 => State::new(input)?,
        Some(state) => state,
        None => return Err(missing("the first call of each thread must be in MODE 0")),
    };
    let rss = if mode >= 3 {
        state.vary(change)?
    } else {
        if mode > 0 {
            state.retain(output.map_or(MAX_KNOTS, |output| count(output.knot.load())))?;
        }
        state.add_knots(input)?;
        state.deliver(Report::chosen_by(change), output)?;
        state.cubic.fit.rss()?
    };
    if let Some(output) = output {
        output.xil.write(&state.cubic.breaks());
        output.knot.store_count(state.cubic.count());
        output.interv.store_count(state.cubic.count() - 1);
    }
    state.most_knots = state.most_knots.max(state.cubic.count());
    STATE.set(Some(state));
    Ok(rss)
}

/// ADDXI(1..JADD).
fn knots_to_add(input: Input) -> Result<Vec<f64>, Stop> {
    let jadd = count(input.jadd.load());
    require(jadd <= MAX_ADDED, || format!("JADD is {jadd}, but ADDXI holds {MAX_ADDED} knots"))?;
    Ok(input.addxi.input().read(jadd)?)
}

impl State {
    /// The best single cubic. It leaves the rest of the request as one in MODE 1.
    fn new(input: Input) -> Result<Self, Stop> {
        let lx = input.lx.load();
        let n = count(lx);
        require((1..=MAX_POINTS).contains(&n), || format!("LX is {lx}, not 1 to {MAX_POINTS}"))?;
        let (x, y) = (input.xx.input().read(n)?, input.u.input().read(n)?);
        let (trend, weights): (Vec<_>, Vec<_>) =
            x.iter().map(|&x| (program::trend(x), program::weight(x))).unzip();
        let (a, b) = (input.addxi.input().get(0), input.addxi.input().get(1));
        require(a < b, || format!("ADDXI(1) = {a} must be below ADDXI(2) = {b} in MODE 0"))?;
        let data = Data { x: &x, y: &y, weights: Some(&weights), trend: &trend };
        let cubic = Cubic::new(&data, (a, b), &[])?;

        input.addxi.write(knots_to_add(input)?.get(2..).unwrap_or_default());
        input.jadd.store(input.jadd.load().saturating_sub(2));
        input.mode.store(1);
        Ok(Self { cubic, x, weights, most_knots: 2, trial: None })
    }

    /// Keeps the first `knots` knots to have come. That makes the last trial of MODE 3 permanent.
    fn retain(&mut self, knots: usize) -> Result<(), Stop> {
        let number = self.cubic.count();
        match self.trial.take().and_then(|trial| trial.astray) {
            Some(knot) if knots >= number => Err(Stop::Misplaced { knot, number }),
            _ => Ok(self.cubic.keep(knots)?),
        }
    }

    fn add_knots(&mut self, input: Input) -> Result<(), Stop> {
        let knots = knots_to_add(input)?;
        self.add(&knots)?;
        if self.cubic.count() > self.most_knots {
            input.mode.store(1);
        }
        Ok(())
    }

    fn add(&mut self, knots: &[f64]) -> Result<(), Stop> {
        let (present, total) = (self.cubic.count(), self.cubic.count() + knots.len());
        if let Some(i) = self.cubic.first_misplaced(knots) {
            return Err(Stop::Misplaced { knot: knots[i], number: present + i + 1 });
        }
        require(total <= MAX_KNOTS, || {
            format!("{total} knots are asked for; XIL holds {MAX_KNOTS}")
        })?;
        if !knots.is_empty() {
            self.cubic.fit.add_knots(knots)?;
        }
        Ok(())
    }

    /// MODE 3: the first call adds a knot, and those that follow move it.
    fn vary(&mut self, position: f64) -> Result<f64, Stop> {
        let Some(trial) = &mut self.trial else {
            let rss_without = self.cubic.fit.rss()?;
            self.add(&[position])?;
            self.trial = Some(Trial { knot: position, astray: None, rss_without });
            return Ok(self.cubic.fit.rss()?);
        };
        // The original checks only the first place, and searches do probe a neighbour or NaN.
        if position != trial.knot && !self.cubic.admits(position) {
            trial.astray = Some(position);
            return Ok(trial.rss_without);
        }
        (trial.knot, trial.astray) = (position, None);
        Ok(self.cubic.fit.vary_last_knot(position)?)
    }
}
