//! What every search promises, on awkward data under any settings.

use knotfit::{Error, Scheme, Target, Undetermined, Weighting};

use crate::*;

struct Case {
    x: Vec<f64>,
    y: Vec<f64>,
    w: Vec<f64>,
    knots: Vec<f64>,
    options: Options,
    order: usize,
    multiplicity: usize,
    gap: f64,
    pinned: Vec<f64>,
}

fn case(random: &mut Random) -> Case {
    let (n, order) =
        ([5, 9, 20, 50, 120][random.below(5)], [1, 2, 3, 4, 4, 4, 6, 9][random.below(8)]);
    let warps: [fn(f64) -> f64; 5] = [
        |u| u,
        |u| (12.0 * u).round() / 12.0,
        |u| if u < 0.5 { 0.1 * u } else { 0.9 + 0.1 * u },
        |u| 1e-12_f64.powf(1.0 - u),
        |u| if u < 0.8 { u } else { 0.8 + 1e-15 * u },
    ];
    let x: Vec<f64> = random.sorted(0.0, 1.0, n).into_iter().map(warps[random.below(5)]).collect();
    let (noise, shape) = ([0.0, 0.01, 1.0][random.below(3)], random.below(3));
    let curve = |x: f64| [(9.0 * x).sin(), ramp(x, 0.5, 0), 1e9][shape];
    let y = x.iter().map(|&x| curve(x) + noise * random.normal().powi(3)).collect();
    let weights = [[1.0; 4], [1.0, 0.0, 3.0, 0.5], [1.0, 1e-12, 1e9, 1.0]][random.below(3)];
    let weighting = [Weighting::Points, Weighting::Trapezoid][random.below(2)];
    // The trapezoid rule gives no weight to a point between its ties.
    let skipped =
        |i: usize| weighting == Weighting::Trapezoid && x[i.max(1) - 1] == x[(i + 1).min(n - 1)];
    let w = (0..n).map(|i| if skipped(i) { 0.0 } else { weights[i % 4] }).collect();

    let gap = [0.0, 0.0, 0.02][random.below(3)] * (x[n - 1] - x[0]);
    let mut knots = even_knots(x[0], x[n - 1], 23);
    knots.retain(|_| random.below(6) == 0);
    let pinned: Vec<f64> = knots.iter().copied().filter(|_| random.below(6) == 0).collect();
    let multiplicity = 1 + random.below(order);
    let options = options(|o| {
        o.set_undetermined(Undetermined::Smoothest).set_weighting(weighting).set_order(order)?;
        o.set_min_gap(gap)?.set_pinned_knots(&pinned)?.set_max_multiplicity(multiplicity)
    });
    Case { x, y, w, knots, options, order, multiplicity, gap, pinned }
}

impl Case {
    fn check_rules(&self, fit: &Fit) {
        let ((a, b), knots) = (fit.spline().unwrap().domain(), fit.knots());
        assert!(self.pinned.iter().all(|pin| knots.contains(pin)));
        assert!(knots.chunk_by(|a, b| a == b).all(|run| run.len() <= self.multiplicity));
        let breaks = [&[a], knots, &[b]].concat();
        assert!(breaks.windows(2).all(|pair| pair[0] == pair[1] || pair[1] - pair[0] >= self.gap));
    }

    fn check_curve(&self, fit: &Fit) {
        assert_eq!(fit.rank().unwrap(), fit.knots().len() + self.order);
        let counted = || (0..self.x.len()).filter(|&i| self.w[i] > 0.0);
        let (least, most) =
            counted().fold((f64::MAX, f64::MIN), |(a, b), i| (a.min(self.y[i]), b.max(self.y[i])));
        let (spline, margin) = (fit.spline().unwrap(), most - least + 1e-11 * most.abs());
        for (i, j) in
            counted().zip(counted().skip(1)).filter(|_| fit.knots().len() > self.pinned.len())
        {
            for x in linspace(self.x[i], self.x[j], 20) {
                let value = spline.value(x).unwrap();
                assert!((least - margin..=most + margin).contains(&value), "s({x}) = {value}");
            }
        }
    }
}

#[test]
fn results_obey_the_rules_and_are_determined_and_free_of_spikes() {
    let mut successes = 0;
    for seed in 0..160 {
        println!("seed {seed}");
        let random = &mut Random::new(seed);
        let mut case = case(random);
        let Ok(mut fit) = Fit::new(&case.x, &case.y, Some(&case.w), &case.knots, &case.options)
        else {
            continue;
        };
        let before = rss(&fit);
        fit.refine_knots().unwrap();
        assert!(rss(&fit) <= before && fit.knots().len() == case.knots.len());
        case.check_rules(&fit);

        let target =
            [Target::Criterion, Target::RmsError(0.05), Target::MaxError(0.1)][random.below(3)];
        let count = case.pinned.len() + random.below(2 + case.x.len().min(60) / 3);
        match seed % 4 {
            0 | 1 => case.options.set_effort(0.1),
            2 => case.options.set_effort(0.1).and_then(|o| o.set_target(target)),
            _ => case
                .options
                .set_scheme([Scheme::LargestError, Scheme::WorstInterval][random.below(2)])
                .set_target(target),
        }
        .unwrap();
        fit.set_options(&case.options).unwrap();
        match if seed % 4 < 2 { fit.place_knots(count) } else { fit.select_knots() } {
            Ok(()) => {
                assert!(seed % 4 >= 2 || fit.knots().len() == count);
                case.check_rules(&fit);
                case.check_curve(&fit);
                successes += 1;
            }
            Err(error @ (Error::Undetermined(_) | Error::TargetNotMet(_))) => println!("{error}"),
            Err(error) => panic!("{error}"),
        }
    }
    assert!(successes > 90, "{successes}");
}
