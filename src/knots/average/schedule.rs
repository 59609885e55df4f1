//! How long the chains run, and which of their states are kept.

use std::sync::{Mutex, PoisonError};

use super::chain::Chain;
use super::evidence::Sample;
use super::prior::Walk;
use crate::error::Result;
use crate::fit::Fit;
use crate::knots::context::SearchContext;
use crate::knots::progress::Monitor;
use crate::knots::random::Random;
use crate::options::Options;
use crate::{memory, parallel};

/// The sweeps of a chain at effort 1, with so many intervals and points. Four times as many change the
/// error of such an estimate by under 1%.
const SWEEPS: (f64, f64, f64) = (320.0, 16.0, 200.0);

/// That number falls with the root of the intervals, since each sweep then costs more and the chain's
/// own errors average out along the curve; but only within these factors.
const FOR_INTERVALS: (f64, f64) = (0.25, 0.85);

/// Fewer points leave the knots so vague that the upper factor rises, by at most this.
const FOR_VAGUENESS: f64 = 2.0;

/// It grows with this power of the points, up to this factor, since the valleys get narrower.
const FOR_POINTS: (f64, f64) = (0.3, 5.0);

/// One sweep in so many serves to forget the start.
const SETTLING: usize = 5;

/// The most samples that a chain keeps, which make a standard error right to 3%; and the fewest,
/// which one that was cut short draws on its last knots.
const SAMPLES: (usize, usize) = (256, 32);

/// The sweeps between two reports of progress pass about so many knots: some milliseconds.
const BATCH: usize = 2048;

/// Runs a chain for each walk from the knots of `start`, for as long as the monitor lets them.
pub(super) fn sample(
    context: &SearchContext,
    start: &Fit,
    options: &Options,
    monitor: &mut Monitor,
) -> Result<Vec<Sample>> {
    let (mut seeds, mut chains) = (Random(options.search.seed), Vec::new());
    for walk in Walk::pair(context.order(), options.periodic) {
        let mut chain = Chain::new(context, walk, start, Random(seeds.bits()))?;
        if !chains.is_empty() && monitor.running() {
            chain.scatter()?;
        }
        chains.push(Mutex::new(chain));
    }
    let lock = |i: usize| chains[i].lock().unwrap_or_else(PoisonError::into_inner);
    for is_settled in [false, true] {
        let intervals =
            (0..chains.len()).map(|i| lock(i).intervals()).sum::<usize>() / chains.len();
        let all = sweeps(context, options, intervals);
        let total = if is_settled { all - all / SETTLING } else { all / SETTLING };
        let (stride, batch) =
            (total.div_ceil(SAMPLES.0), (BATCH / intervals).clamp(1, all.div_ceil(SETTLING)));
        for first in (0..total).step_by(batch) {
            if !monitor.running() {
                break;
            }
            parallel::map(options.threads, chains.len(), |i| {
                let mut chain = lock(i);
                (first..total.min(first + batch)).try_for_each(|sweep| {
                    chain.sweep()?;
                    match is_settled {
                        false => chain.anchor(),
                        true if sweep % stride == 0 => chain.record(),
                        true => Ok(()),
                    }
                })
            })?;
            monitor.step(0)?;
        }
    }
    let mut samples = Vec::new();
    for chain in chains {
        let mut chain = chain.into_inner().unwrap_or_else(PoisonError::into_inner);
        (chain.samples.len()..SAMPLES.1).try_for_each(|_| chain.record())?;
        memory::reserve(&mut samples, chain.samples.len())?;
        samples.append(&mut chain.samples);
    }
    Ok(samples)
}

fn sweeps(context: &SearchContext, options: &Options, intervals: usize) -> usize {
    let points = context.observations as f64 / SWEEPS.2;
    let most = FOR_INTERVALS.1 * points.recip().clamp(1.0, FOR_VAGUENESS);
    let few = (SWEEPS.1 / intervals as f64).sqrt().clamp(FOR_INTERVALS.0, most);
    let many = points.powf(FOR_POINTS.0).clamp(1.0, FOR_POINTS.1);
    // On a ring every proposal costs time for all the knots.
    let ring = if options.periodic { (SWEEPS.1 / intervals as f64).min(1.0) } else { 1.0 };
    (options.search.effort.unwrap_or(1.0) * SWEEPS.0 * few * many * ring).ceil() as usize
}
