//! An objective without splines, whose minima are known, for the tests of the search's parts.

use super::traits::{Gains, KnotObjective, Misfit, MovingKnot, Region, WindowFit};
use crate::data::Points;
use crate::error::Result;
use crate::fit::{PendingChange, WindowQr};
use crate::knots::rules::Rules;
use crate::knots::sites::Sites;
use crate::options::Options;

/// On the domain [0, 100], each well that the knots leave out costs its depth. A knot d away
/// from its nearest well leaves the share d²/(d² + 1) of that.
pub(crate) struct Wells {
    wells: Vec<(f64, f64)>,
    sites: Sites<'static>,
    rules: Rules,
    pub is_ring: bool,
}

impl Wells {
    /// From each well's place and depth.
    pub fn new(wells: &[(f64, f64)], options: &Options) -> Self {
        let x = (0..=100).map(f64::from).collect::<Vec<_>>().leak();
        let sites =
            Sites::of_points(Box::leak(Box::new(Points::new(x, x, None, options).unwrap())))
                .unwrap();
        let rules = Rules::for_placing(options, sites.hull).unwrap();
        Self { wells: wells.to_vec(), sites, rules, is_ring: false }
    }

    pub fn loss(&self, knots: &[f64]) -> f64 {
        let distance = |d: f64| if self.is_ring { d.abs().min(100.0 - d.abs()) } else { d };
        let left = |well: f64| {
            knots.iter().map(|x| 1.0 - 1.0 / (1.0 + distance(x - well).powi(2))).fold(1.0, f64::min)
        };
        self.wells.iter().map(|&(well, depth)| depth * left(well)).sum()
    }
}

impl KnotObjective for Wells {
    fn region(&self) -> Region<'_> {
        let Self { sites, rules, is_ring, .. } = self;
        Region { order: 4, rules, sites, ends: sites.hull, is_ring: *is_ring, floor: 0.0 }
    }

    fn evaluate(
        &self,
        knots: &[f64],
        _: Option<&WindowFit>,
        _: &mut WindowQr,
    ) -> Result<Option<WindowFit>> {
        let (t, loss) = ([&[0.0; 4], knots, &[100.0; 4]].concat(), self.loss(knots));
        let change = PendingChange { t, free: 4..4 + knots.len(), ..Default::default() };
        let fit = WindowFit {
            change,
            misfit: Misfit { overshoot: 0, loss },
            joining_loss: 1.0,
            ..Default::default()
        };
        Ok(self.rules.admit(self.sites.hull, knots).then_some(fit))
    }

    /// By difference quotients, with the curvature at the bottom of a well of depth 1.
    fn step(
        &self,
        fit: &WindowFit,
        damping: f64,
        knots: &mut [MovingKnot],
        _: &mut WindowQr,
    ) -> Result<f64> {
        let mut gain = 0.0;
        for knot in knots.iter_mut().filter(|knot| !knot.motion.fixed) {
            let moved = |by: f64| {
                self.loss(
                    &fit.knots()
                        .iter()
                        .map(|&x| if x == knot.motion.from { x + by } else { x })
                        .collect::<Vec<_>>(),
                )
            };
            let slope = knot.reach * (moved(1e-6) - moved(-1e-6)) / 2e-6;
            knot.step = -0.5 * slope / (knot.reach.powi(2) + damping);
            gain -= 0.5 * slope * knot.step;
        }
        Ok(gain)
    }

    fn insertion_gains(
        &self,
        fit: &WindowFit,
        places: &[f64],
        _: &mut WindowQr,
    ) -> Result<Vec<Gains>> {
        let gain = |&x: &f64| fit.misfit.loss - self.loss(&[fit.knots(), &[x]].concat());
        Ok(places.iter().map(|x| [gain(x), 0.0, 0.0, 0.0]).collect())
    }
}
