//! Placing: the best places for a given number of knots.

use super::goal::Goal;
use super::ground::{Ground, Search};
use super::monitor::Monitor;
use super::rules::Rules;
use super::window::Layout;
use crate::error::{Num, Result};
use crate::fit::Fit;
use crate::options::StopReason;

/// Thinning starts from this many times the knots that are wanted, and this many more.
const SURPLUS: usize = 4;
const SPARE: usize = 64;

/// The caller's knots stay if their rss is lower by this share, which rounding cannot explain.
const CLEARLY: f64 = 1e-9;

impl Fit {
    /// Replaces the knots by the best `n_knots` that a global search finds. It needs no guess,
    /// and gives the same result on every run. If the fit has that many knots already, and they
    /// are better still, they stay.
    ///
    /// The data determine the result, and between the points the curve stays within the range
    /// of y widened by its own height on both sides.
    pub fn place_knots(&mut self, n_knots: usize) -> Result<()> {
        let (ground, mut monitor) =
            (Ground::new(self, Rules::for_placing(self)?)?, Monitor::new(self)?);
        check_count(&ground, n_knots)?;
        let mut search = Search::new(&ground, &mut monitor);
        let mut best = search.find(Goal::Count(n_knots))?;
        if self.knots().len() == n_knots
            && let Some(given) = ground.judge(self.knots())?
            && Goal::Count(n_knots).prefers(&ground, &given, &best, CLEARLY * given.strain)
        {
            best = search.polish(given)?;
        }
        // This names a constraint that cannot hold.
        self.state_on(&best.knots)?;
        ensure!(
            best.knots.len() == n_knots && ground.may_return(&best),
            Undetermined,
            "n_knots is {n_knots}, but no places were found for so many at which they obey the \
             settings and the data determine a curve without spikes; ask for fewer"
        );
        let reason = search.reason(best.misfit.rss, StopReason::Converged);
        self.set_knots(&best.knots)?;
        self.stop_reason = Some(reason);
        Ok(())
    }
}

fn check_count(ground: &Ground, count: usize) -> Result<()> {
    let (rules, (a, b)) = (&ground.rules, ground.fit.data.domain());
    let pins = rules.pinned.len();
    ensure!(count >= pins, InvalidArgument, "n_knots is {count}, but {pins} knots are pinned");
    ensure!(
        count <= rules.max_knots,
        InvalidArgument,
        "n_knots is {count}, but max_knots is {}",
        rules.max_knots
    );
    ensure!(
        count <= ground.capacity(rules.multiplicity).max(pins),
        Undetermined,
        "n_knots is {count}, but at order {} the data determine at most {} knots",
        ground.order(),
        ground.capacity(rules.multiplicity)
    );
    ensure!(
        count == pins
            || ((count - pins).div_ceil(rules.multiplicity) + 1) as f64 * rules.gap <= b - a,
        InvalidArgument,
        "n_knots is {count}, but the domain has no room for so many with a min_gap of {}",
        Num(rules.gap)
    );
    Ok(())
}

impl Search<'_> {
    /// The best `count` knots that can be found, or as near to that number as is possible.
    pub fn place(&mut self, count: usize) -> Result<Layout> {
        let (ground, goal) = (self.ground, Goal::Count(count));
        let even = self.fill(ground.even(count)?, count)?;
        self.show(&even)?;
        let many = (SURPLUS * count + SPARE).min(2 * ground.capacity(1) / 3).max(count);
        let seeds = [self.thin(ground.even(many)?, goal)?, even];
        let start = &seeds[usize::from(goal.prefers(ground, &seeds[1], &seeds[0], 0.0))];
        let best = self.explore(start.try_clone()?, &seeds, goal)?;
        self.polish(best)
    }
}
