//! The smoothing spline: a knot at every distinct x, held in check by a roughness penalty.

use crate::data::{Points, Site, observations, ties};
use crate::error::{Result, finite_result};
use crate::fit::constraints::{Request, is_obeyed};
use crate::fit::model::Model;
use crate::fit::smoothing::kalman::{Filter, Node, Tangent};
use crate::fit::smoothing::{
    Constrained, DerivativePenalty, LeaveOneOut, Penalized, PenaltyTrial, SiteFit, SmoothingSearch,
};
use crate::fit::system::{Covariance, FactorCovariance, System};
use crate::linalg::{dot, products};
use crate::memory;
use crate::options::{Options, Setting, Smoothing, Undetermined};
use crate::spline::{KnotVector, MAX_ORDER, Spline, basis};

/// The order of the classic smoothing spline, whose penalty is on the derivative of half that.
const CUBIC: usize = 4;

/// In a banded fit, 1 − leverage is lost in rounding errors below this.
const LEAST_FREEDOM: f64 = 1e-12;

/// Under constraints a trial takes many times longer, so there are at most so many knots; or so many
/// for each parameter of the free curve, beyond which more hardly change it.
const CONSTRAINED_KNOTS: (usize, f64) = (300, 4.0);

/// A smoothing spline, and how much it was smoothed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Smoothed {
    /// The curve.
    pub spline: Spline,
    /// The amount of smoothing, as [`Smoothing::Amount`] takes it.
    pub amount: f64,
    /// The effective number of parameters: the trace of the map from y to the fitted values.
    pub parameters: f64,
    /// Σ wᵢ·(yᵢ − s(xᵢ))², without the penalty.
    pub rss: f64,
    /// Under [`Options::set_noise`], the weights that the points had in the end, as in [`crate::Fit::weights`].
    pub weights: Option<Vec<f64>>,
}

/// [`crate::smooth`], for plain noise.
pub(super) fn smooth(
    x: &[f64],
    y: &[f64],
    w: Option<&[f64]>,
    options: &Options,
) -> Result<Smoothed> {
    let settings = [Setting::Order, Setting::Weighting, Setting::Domain];
    options.refuse("a smoothing spline", |setting| setting == Setting::Norm)?;
    options.allow_only("a smoothing spline", &[&settings, Setting::OF_MODELS])?;
    let points = Points::new(x, y, w, options)?;
    if !options.is_constrained() {
        return unconstrained(&points, options);
    }
    // The free curve would not refuse what cannot go with constraints.
    Model::of_points(&points, options)?;
    let free = unconstrained(&points, &options.unconstrained())?;
    if is_obeyed(&free.spline, options)? { Ok(free) } else { constrained(&points, &free, options) }
}

fn unconstrained(points: &Points, options: &Options) -> Result<Smoothed> {
    let (sites, nodes, scatter) = pooled(points)?;
    let smoothing = &options.smoothing;
    let smoothed = match (options.order, 2 * smoothing.derivative, options.periodic) {
        (CUBIC, CUBIC, false) => classic(points, sites, nodes, scatter, smoothing.rule),
        _ => general(points, &sites, &nodes, scatter, options),
    }?;
    finite_result("the number of parameters", &[smoothed.parameters])?;
    Ok(smoothed)
}

/// The smoothing spline under constraints that the `free` one breaks.
fn constrained(points: &Points, free: &Smoothed, options: &Options) -> Result<Smoothed> {
    let (rule, (a, b), scale) = (options.smoothing.rule, points.domain(), points.scale());
    let (mut inner, tolerance) =
        (memory::copy(free.spline.knots())?, observations::resolution(points));
    inner.retain(|x| x - a > tolerance && b - x > tolerance);
    inner.dedup_by(|x, first| *x - *first <= tolerance);
    let most = CONSTRAINED_KNOTS.0.max((CONSTRAINED_KNOTS.1 * free.parameters) as usize);
    if inner.len() > most {
        // Half are spread by rank and half by distance, so that sparse x keep theirs too.
        let (count, mut last) = (inner.len() as f64, 0);
        let mut ranks = 1..;
        inner.retain(|x| {
            let share = f64::midpoint(ranks.next().unwrap_or(0) as f64 / count, (x - a) / (b - a));
            let part = (share * most as f64) as usize;
            std::mem::replace(&mut last, part) < part
        });
    }
    let data = System::of_points(points, &inner, options)?;
    let penalty = DerivativePenalty(options.smoothing.derivative);
    let problem = Penalized::new(&data, &penalty, scale, observations::count(points)?)?;
    let under =
        Constrained { problem: &problem, request: Request::new(options, &data.knots, &scale) };
    let root = under.choose(rule, || problem.choose(Smoothing::Amount(free.amount)))?;
    let (fit, mut coefficients) = under.trial(root)?;
    scale.restore_coefficients(&mut coefficients);
    Ok(Smoothed {
        spline: Spline::from_parts(data.knots.try_clone()?, coefficients)?,
        amount: problem.search.amount(rule, root),
        parameters: fit.parameters,
        rss: scale.restore_rss(fit.rss)?,
        weights: None,
    })
}

/// The distinct x of positive weight, their nodes, and the scatter of the points about those.
fn pooled(points: &Points) -> Result<(Vec<f64>, Vec<Node>, f64)> {
    let (scale, (a, b)) = (points.scale(), points.domain());
    let mut sites = memory::with_capacity(points.count())?;
    let all = points.x().iter().zip(points.y()).enumerate();
    let all =
        all.map(|(i, (&x, &y))| Site { x, w: points.scaled_weight(i), y: scale.scale_value(y) });
    sites.extend(all.filter(|site| site.w > 0.0));
    let scatter = ties::pool_sites(&mut sites) + points.added_rss();
    let mut x = memory::with_capacity(sites.len() + 2)?;
    // A node is as large as a site, so they take the sites' memory.
    let nodes = sites.into_iter().map(|site| {
        let gap = (site.x - x.last().unwrap_or(&a)) / (b - a);
        x.push(site.x);
        Node { gap, w: site.w, y: site.y }
    });
    let nodes = nodes.collect();
    Ok((x, nodes, scatter))
}

fn classic(
    points: &Points,
    sites: Vec<f64>,
    nodes: Vec<Node>,
    scatter: f64,
    rule: Smoothing,
) -> Result<Smoothed> {
    let (scale, most) = (points.scale(), nodes.len());
    ensure!(most >= 2, Undetermined, "a smoothing spline needs 2 distinct points, got {most}");
    // A geometric mean, so that a few points pinned by huge weights do not mislead the search.
    let weight =
        most as f64 * (nodes.iter().map(|node| node.w.ln()).sum::<f64>() / most as f64).exp();
    let count = match rule {
        Smoothing::Default | Smoothing::CrossValidation => observations::count(points)?,
        _ => points.count(),
    };
    let search = SmoothingSearch { scale, derivative: 2, count, weight, fewest: 2, most };
    let mut filter = Filter::new(nodes)?;
    let with_scatter = |trial: PenaltyTrial| PenaltyTrial { rss: trial.rss + scatter, ..trial };
    let mut root = search.choose(rule, |root| Ok(with_scatter(filter.run(root, |_, _, _| {}))))?;
    if rule == Smoothing::Default {
        root = LeaveOneOut::new(points)?.checked(&search, root, &sites, |root, fits| {
            Ok(filter.run(root, |i, _, fit| fits[i] = fit))
        })?;
    }

    let mut tangents = memory::with_capacity(most + 2)?;
    tangents.resize(most, Tangent { value: 0.0, slope: 0.0 });
    let trial = with_scatter(filter.run(root, |i, tangent, _| tangents[i] = tangent));
    Ok(Smoothed {
        spline: from_tangents(points, sites, tangents)?,
        amount: search.amount(rule, root),
        parameters: trial.parameters,
        rss: scale.restore_rss(trial.rss)?,
        weights: None,
    })
}

/// The natural cubic spline with these scaled tangents at the sites. It runs on straight from
/// the outermost sites to the ends of the domain.
fn from_tangents(points: &Points, mut x: Vec<f64>, mut tangents: Vec<Tangent>) -> Result<Spline> {
    let (a, b) = points.domain();
    let along = |Tangent { value, slope }, distance: f64| Tangent {
        value: value + slope * (distance / (b - a)),
        slope,
    };
    if a < x[0] {
        tangents.insert(0, along(tangents[0], a - x[0]));
        x.insert(0, a);
    }
    if x[x.len() - 1] < b {
        tangents.push(along(tangents[x.len() - 1], b - x[x.len() - 1]));
        x.push(b);
    }
    // A coefficient is the blossom at three sites in a row. It is taken from the cubic on the
    // longer of their two gaps, so that the shorter one does not magnify rounding errors.
    let last = x.len() - 1;
    let blossom = |i: usize| {
        let (before, after) = (i.saturating_sub(1), last.min(i + 1));
        let (far, near) =
            if x[after] - x[i] >= x[i] - x[before] { (after, before) } else { (before, after) };
        let control = |from: usize, to: usize| along(tangents[from], (x[to] - x[from]) / 3.0).value;
        let (own, other) = (control(i, far), control(far, i));
        own + (other - own) * ((x[near] - x[i]) / (x[far] - x[i]))
    };
    let ends = [tangents[0].value, tangents[last].value];
    let mut coefficients =
        memory::collect([ends[0]].into_iter().chain((0..last + 1).map(blossom)).chain([ends[1]]))?;
    points.scale().restore_coefficients(&mut coefficients);
    Spline::from_parts(KnotVector::clamped(CUBIC, (a, b), &x[1..last])?, coefficients)
}

fn general(
    points: &Points,
    sites: &[f64],
    nodes: &[Node],
    scatter: f64,
    options: &Options,
) -> Result<Smoothed> {
    let (rule, (a, b), k) = (options.smoothing.rule, points.domain(), options.order);
    let of_model = match rule {
        Smoothing::Default => Smoothing::CrossValidation,
        // There are more coefficients than points, so some penalty must settle the rest.
        Smoothing::Amount(0.0) => Smoothing::Amount(f64::MIN_POSITIVE),
        rule => rule,
    };
    let count = Model::of_points(points, options.clone().set_smoothing(of_model)?)?.count;
    let mut inner = memory::collect(sites.iter().copied().filter(|&x| a < x && x < b))?;
    if of_model == Smoothing::CrossValidation && sites.len() > 1 {
        thin_near_ties(&mut inner, points, (sites, nodes, scatter))?;
    }
    let data = System::of_points(points, &inner, options)?;
    let penalty = DerivativePenalty(options.smoothing.derivative);
    let problem = Penalized::new(&data, &penalty, points.scale(), count)?;
    let mut root = problem.choose(if rule == Smoothing::Default { rule } else { of_model })?;
    if rule == Smoothing::Default {
        root = LeaveOneOut::new(points)?.checked(&problem.search, root, sites, |root, fits| {
            let (trial, factor, values) = problem.trial(root)?;
            let (c, row) = (data.map.coefficients(values)?, &mut [0.0; MAX_ORDER][..k]);
            let covariance = FactorCovariance::over(factor, data.map);
            for ((fit, &x), node) in fits.iter_mut().zip(sites).zip(nodes) {
                let first = data.knots.locate(x);
                basis::values(data.knots.around(first), x, row);
                let freedom = (1.0 - node.w * covariance.variance(first, row)?).max(LEAST_FREEDOM);
                *fit = SiteFit { mean: node.y, residual: node.y - dot(row, &c[first..]), freedom };
            }
            Ok(trial)
        })?;
    }
    let system = data.with_rows(root, &problem.penalty)?;
    let mut values = system.solve(Undetermined::Error, &points.scale())?;
    let rss = points.scale().restore_rss(products::misfit(&data.factor, &values))?;
    points.scale().restore_coefficients(&mut values);
    Ok(Smoothed {
        amount: problem.search.amount(rule, root),
        parameters: problem.parameters(&system.factor)?,
        rss,
        weights: None,
        spline: data.map.spline(system.knots, values)?,
    })
}

/// Three knots that all but coincide, or one beside an end, leave a higher penalty no correct digit.
/// If there are such, each run of near ties gets one knot; unless the classic spline, which loses
/// no digits, finds some shape within the runs.
fn thin_near_ties(
    knots: &mut Vec<f64>,
    points: &Points,
    (sites, nodes, scatter): (&[f64], &[Node], f64),
) -> Result<()> {
    let ((a, b), tolerance) = (points.domain(), observations::resolution(points));
    let is_inside = |&x: &f64| x - a > tolerance && b - x > tolerance;
    if knots.iter().all(is_inside) && knots.windows(3).all(|run| run[2] - run[0] > tolerance) {
        return Ok(());
    }
    let mut places = memory::copy(sites)?;
    places.dedup_by(|x, first| *x - *first <= tolerance);
    let (sites, nodes) = (memory::copy(sites)?, memory::copy(nodes)?);
    let cubic = classic(points, sites, nodes, scatter, Smoothing::Default)?;
    if cubic.parameters < places.len() as f64 + 0.5 {
        places.retain(is_inside);
        *knots = places;
    }
    Ok(())
}
