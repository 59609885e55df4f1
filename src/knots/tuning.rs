//! The constants of the searches that could have other values, each with the reason for its own.
//!
//! A figure in brackets is what happens without the device, on the best-known cases and on noisy
//! test curves of orders 1 to 4 with 5 to 28 knots: the change in mean time or in mean rss.

use crate::fit::{Loss, Model};
use crate::options::Smoothing;
use crate::simd::MAX_UNROLLED;

// What depends on the cost of a trial

pub(crate) struct Tuning {
    /// The time of a trial in one window, against that of plain least squares.
    cost: f64,
    /// How far below and above the wanted count a single window keeps minima, and works on them.
    pub counts: (usize, usize),
    pub core: usize,
    /// The passes without a new best that end its search at effort 1: so many, and so many more
    /// for each knot. With `None` there are descents alone.
    pub patience: Option<(f64, f64)>,
}

/// Least squares, periodic or not. The counts reach past the four knots of one mutation.
const PLAIN: Tuning =
    Tuning { cost: 1.0, counts: (ONE_WINDOW, 5), core: 3, patience: Some((5.0, 5.0)) };
/// A given amount of smoothing.
const LINEAR: Tuning = Tuning { cost: 3.0, ..PLAIN };
/// Constraints, a norm or a rule for the amount, whose search starts from good plain knots.
const ITERATIVE: Tuning =
    Tuning { cost: 100.0, counts: (1, 1), core: 1, patience: Some((2.0, 0.0)) };
/// A norm over so many points that a trial takes several milliseconds.
const POINTWISE: (usize, Tuning) =
    (3000, Tuning { cost: f64::INFINITY, patience: None, ..ITERATIVE });

impl Tuning {
    pub fn of(model: &Model, points: usize) -> &'static Self {
        match (model.loss, model.penalty) {
            _ if model.is_least_squares() => &PLAIN,
            (_, Some((_, Smoothing::Amount(_)))) if model.is_linear() => &LINEAR,
            (Loss::Sum(..) | Loss::Largest(_), _) if points > POINTWISE.0 => &POINTWISE.1,
            _ => &ITERATIVE,
        }
    }

    /// The work of passing once over so many knots, in plain knots. Only a plain trial is local.
    pub fn cost_of_round(&self, count: usize) -> f64 {
        let windows =
            if self.cost > PLAIN.cost { (count as f64 / WINDOW as f64).max(1.0) } else { 1.0 };
        self.cost * windows * count as f64
    }

    /// How far so many knots are polished, and the most passes that try them one by one. A few get
    /// every digit; beyond that the passes cost about as much as the quick rounds.
    pub fn polishing(&self, count: usize) -> (Tolerances, usize) {
        let affordable = (QUICK_ROUNDS.1 / self.cost_of_round(count)) as usize;
        match count {
            _ if self.cost > LINEAR.cost => {
                (THRIFTY, usize::from(count as f64 <= MANY && self.patience.is_some()))
            }
            ..=64 => (FINE, FINE.descents),
            _ => (BRISK, affordable.clamp(usize::from(self.cost == PLAIN.cost), FINE.descents)),
        }
    }

    /// The jobs between two reports of progress: some tens of milliseconds.
    pub fn batch(&self, order: usize) -> usize {
        if order > MAX_UNROLLED || self.cost > LINEAR.cost { 4 } else { 64 }
    }
}

// Descents

/// When a descent is done.
#[derive(Clone, Copy)]
pub(crate) struct Tolerances {
    /// A gain below this share of the joining loss is not worth a step.
    pub gain: f64,
    /// The most steps of a descent, and the most descents, each after some other move has gained.
    pub steps: usize,
    pub descents: usize,
}

/// Enough to tell one valley from another.
pub(crate) const ROUGH: Tolerances = Tolerances { gain: 1e-3, steps: 24, descents: 4 };
/// To the bottom of the valley.
pub(crate) const FINE: Tolerances = Tolerances { gain: 1e-12, steps: 200, descents: 8 };
/// Near enough where knots are many.
pub(crate) const BRISK: Tolerances = Tolerances { gain: 1e-7, steps: 40, descents: 3 };
/// Near enough where each trial is costly.
const THRIFTY: Tolerances = Tolerances { gain: 1e-5, steps: 30, descents: 16 };

/// Cautious, so that the first step stays in its valley.
pub(crate) const FIRST_DAMPING: f64 = 3.0;
/// The factors on the damping after a step that gained as predicted, and after one that failed:
/// they halve and double the step.
pub(crate) const AFTER_SUCCESS: f64 = 0.25;
pub(crate) const AFTER_FAILURE: f64 = 4.0;
/// So many failures in a row have raised the damping by seven digits, and end a descent.
pub(crate) const MOST_FAILURES: usize = 12;
/// In reaches. Beyond this a knot meets other data, of which its derivative knows nothing.
pub(crate) const LONGEST_STEP: f64 = 0.5;
/// In one step, knots that may not merge keep this share of their distance, and so can near each
/// other by a digit a step.
pub(crate) const KEPT_DISTANCE: f64 = 0.1;
/// Closing some contacts at the minimum gap can bring about others. Later steps see to the rest.
pub(crate) const CONTACT_PASSES: usize = 4;

// Moves that derivatives cannot see

/// Knots part by this share of the distance to the nearer neighbour. The loss depends on the
/// square of their distance, so less would gain less than a rough tolerance.
pub(crate) const PARTING: f64 = 0.1;
/// A last check moves single knots by these shares of the distance between their neighbours,
/// down to where rounding hides the gain.
pub(crate) const PROBES: [f64; 3] = [1e-2, 1e-4, 1e-6];
/// A jump first hops this share of the way between its neighbours, so that three hops cross it.
pub(crate) const FIRST_HOP: f64 = 0.125;
/// The places of the lattice between two sites: far above rounding, and too close to matter.
pub(crate) const LATTICE: f64 = 4096.0;
/// Polishing ends when a pass gains less than this many tolerances, as the next gains less still.
pub(crate) const LEAST_PASS_GAIN: f64 = 1000.0;

// The minima of one window

/// The minima that are kept for each count, since the best at one count need not lead to the best
/// at the next.
pub(crate) const BREADTH: usize = 4;
/// A count outside the core only passes its best knots on: up, down and at random.
pub(crate) const OUTER_MOVES: usize = 3;
/// A descent is given up if so many times its predicted gain would not earn it a place (time +60%).
pub(crate) const HOPE: f64 = 5.0;
/// Nor are knots parted if that would have to gain this share of the joining loss.
pub(crate) const PARTING_HOPE: f64 = 0.1;
/// A descent has come to a known minimum when each knot is within this share of the distance
/// between its neighbours (time +18%).
pub(crate) const SAME_VALLEY: f64 = 0.1;
/// A lead of this share over the second minimum halves the patience, and none divides it by more
/// than the second number (time +12%). At that limit only the counts up to so many above the
/// centre go on, since higher ones cost most.
pub(crate) const CLEAR_LEAD: f64 = 0.2;
pub(crate) const GREATEST_EARLY_STOP: f64 = 16.0;
pub(crate) const HASTY_REACH: usize = 2;
/// No window goes on for more than this many times its patience, which bounds the time.
pub(crate) const PERSISTENCE: f64 = 4.0;

// Mutations

/// The places at which gains are scanned in a window, and at least in an interval: enough to see
/// a peak between any two knots.
pub(crate) const SCANNED_PLACES: (usize, usize) = (48, 4);
/// The peaks that are followed up for each number of new knots. Later ones are mostly noise.
pub(crate) const LEADS: usize = 3;
/// New knots at one place start this many sites apart, and so are free to part or to merge.
pub(crate) const CLUSTER_SPREAD: f64 = 0.3;
/// A jiggled knot passes up to two points (time +18%, and rss +0.1% at orders 1 and 2).
pub(crate) const JIGGLE: f64 = 2.5;
/// At least half the random mutations end at a count that is kept, so these all but never fail.
pub(crate) const DRAWS: usize = 8;

// Many windows

/// Up to this many knots make one window. The time of its search grows as their cube.
pub(crate) const ONE_WINDOW: usize = 16;
/// The knots of a window among many: room for two or three features of a cubic.
pub(crate) const WINDOW: usize = 12;
/// The knots that stand still between two windows, so that those hardly affect each other.
pub(crate) const BETWEEN_WINDOWS: usize = 2;
/// How many knots a window may give up and take in a round: about half its own.
pub(crate) const ROUND_COUNTS: (usize, usize) = (6, 5);
/// The most knots that are carried past a window, which keeps the sharing linear in the windows.
pub(crate) const MOST_CARRIED: usize = 256;
/// Quick rounds try each count once, and move knots over long distances (time +20%). Thorough ones
/// follow. At effort 1 there are at most so many, and fewer if they would pass more knots in all.
pub(crate) const QUICK_ROUNDS: (usize, f64) = (16, 2000.0);
pub(crate) const THOROUGH_ROUNDS: (usize, f64) = (10, 500.0);
/// The patience of a thorough round: small, since the next round sees the same knots again.
pub(crate) const ROUND_PATIENCE: f64 = 8.0;
/// Beyond this many knots each matters less, and patience falls in proportion.
pub(crate) const MANY: f64 = 40.0;
/// A round has gained if it saves this share of one knot's joining loss: less than noise would.
pub(crate) const WORTHWHILE: f64 = 0.03;
/// After so many thorough rounds without a gain, every run of knots has been inside a window.
pub(crate) const VAIN_ROUNDS: usize = 3;

// Starts

/// Thinning for a given count starts from this many times as many knots, and this many more, so
/// that a feature a few times narrower than a final interval gets some.
pub(crate) const SURPLUS: (usize, usize) = (4, 64);
/// For an open count it starts from this many, which take a few milliseconds, or from more if
/// those are better. Constraints that so many cannot meet are not likely to be met by more.
pub(crate) const FIRST_KNOTS: usize = 1024;
/// A pass of thinning removes one knot in this many, which leaves cubic B-splines between them.
pub(crate) const THINNING: usize = 6;
/// A surrogate has the knots of the plain search, as many again, and this many more, so that it
/// is close to the model's best curve. Each of its intervals offers so many places for knots.
pub(crate) const SURROGATE_SPARE: usize = 48;
pub(crate) const SURROGATE_PLACES: usize = 12;

/// Many points are searched as so many means, of at least so many points each. That serves if every
/// B-spline reaches over the third number of means, so that its bend within one is slight.
pub(crate) const BINS: usize = 512;
pub(crate) const LEAST_BIN: usize = 64;
pub(crate) const RESOLVED: usize = 4;
/// Means have few of the minima that noise makes, and get this share of the effort (time +25%).
pub(crate) const BINNED_EFFORT: f64 = 0.5;

// Choosing the count

/// What it costs, in nats, to name a model with m knots. The terms are those of a code for it. Their
/// weights are set on the held-out points of 69 public data sets and on test curves.
pub(crate) struct Charges {
    /// Over the number of points, for having knots at all: with it, pure noise gets some in under
    /// one sample of twenty however few the points.
    pub any: f64,
    /// Times ln(points/coefficients): a share of Schwarz's price, which fades as knots get dense.
    pub per_knot: f64,
    /// Times ln(1 + valleys/m) for a free knot, of which there is one for so many sites. At 0.5
    /// lone points get needles; at 0.75 the error on smooth curves is 4% higher.
    pub per_place: f64,
    pub sites_per_valley: f64,
}

pub(crate) const CHARGES: Charges =
    Charges { any: 30.0, per_knot: 0.25, per_place: 0.7, sites_per_valley: 4.0 };
/// Each count of even knots that is tried has this share more than the last, or one more.
pub(crate) const EVEN_STEP: f64 = 0.125;
/// So many runs of points show whether a curve is unresolved. Chance then explains a ratio of
/// variances up to the second number, by over four standard deviations.
pub(crate) const SPOT_CHECKS: (usize, f64) = (128, 1.5);

/// The criterion is no truer for being minimised to the last digit, and gets this share of the
/// effort, in one window and in many.
pub(crate) const CRITERION_EFFORT: [f64; 2] = [0.4, 0.3];
/// In many windows, the second search among curves that do not swing gets this share of that again.
pub(crate) const SECOND_EFFORT: f64 = 0.125;
/// Bisection tries four counts or more, and gives each this share of the effort.
pub(crate) const BISECTION_EFFORT: f64 = 0.25;
/// After it, so many smaller counts in a row must fail, as the error does not fall steadily.
pub(crate) const BISECTION_FAILURES: usize = 2;
/// Then so many knots in turn must prove indispensable.
pub(crate) const PRUNING_ATTEMPTS: usize = 4;
/// The steps of levelling the errors, and the share of the way that each goes; more would overshoot.
pub(crate) const LEVELLING: (usize, f64) = (24, 0.3);
/// A greedy step adds one knot, and one more for every so many, which keeps the time near linear.
pub(crate) const GREEDY_BATCH: usize = 32;
/// Under the criterion it goes on to twice its best count and this many more, past a start at
/// which no single knot helps.
pub(crate) const GREEDY_LOOKAHEAD: usize = 16;
/// A knot at the largest error keeps this share of its interval from each end. So knots come to
/// both sides of a wild point, and do not converge on it.
pub(crate) const CLEARANCE: f64 = 0.2;
