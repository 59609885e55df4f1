//! Every worked example of Cox's thesis, other than the L1 fits.

use knotfit::{Fit, Side, Spline, interpolate};
use knotfit_test_support::{oracle, read_points};
use serde_json::Value;

use super::{largest, map, of_order};

fn numbers(value: &Value) -> Vec<f64> {
    match value.as_array() {
        Some(values) => values.iter().map(|value| value.as_f64().unwrap()).collect(),
        None => vec![value.as_f64().unwrap()],
    }
}

struct Case(Value);

impl Case {
    fn order(&self) -> usize {
        self.0["order"].as_u64().unwrap() as usize
    }

    fn knots(&self) -> Vec<f64> {
        numbers(&self.0["interior_knots"])
    }

    fn domain(&self) -> (f64, f64) {
        let end = |side: &str| self.0["end_knots"][side].as_f64().unwrap();
        (end("left"), end("right"))
    }

    fn points(&self) -> (Vec<f64>, Vec<f64>) {
        read_points(&format!("cox/{}", self.0["data_file"].as_str().unwrap()))
    }

    fn fit(&self) -> Fit {
        let (x, y) = self.points();
        Fit::new(&x, &y, None, &self.knots(), &of_order(self.order())).unwrap()
    }

    fn spline(&self) -> Spline {
        let (k, knots) = (self.order(), self.knots());
        let t = oracle::knot_vector(k, self.domain(), &knots);
        let spline = match self.0["kind"].as_str().unwrap() {
            "power_to_bspline" => {
                Spline::from_polynomial(k, &t, 0.0, &numbers(&self.0["power_coefficients"]))
            }
            "interpolate" => interpolate(&self.points().0, &self.points().1, &knots, &of_order(k)),
            "least_squares" => self.fit().spline(),
            _ => Spline::new(k, &t, &numbers(&self.0["input_coefficients"])),
        };
        spline.unwrap()
    }

    fn single_b_spline(&self, at: &[f64]) -> Vec<f64> {
        let (k, (a, b)) = (self.order(), self.domain());
        let t = oracle::knot_vector(k, (a, b), &self.knots());
        let unit: Vec<f64> = (k..t.len()).map(|j| f64::from(j == 2 * k - 1)).collect();
        let spline = Spline::new(k, &t, &unit).unwrap();
        map(at, |x| {
            let mut values = vec![0.0; k];
            let first = spline.basis_values(0, x, &mut values).unwrap();
            values[k - 1 - first]
        })
    }

    fn limits(&self, derivative: usize, result: &Value) -> Vec<f64> {
        let (spline, mut found) = (self.spline(), numbers(&result["at"]));
        for (i, x) in found.chunks_mut(1).enumerate() {
            let side = if result["side"][i] == "left" { Side::Left } else { Side::Right };
            spline.eval_limits(derivative, side, &[x[0]], x).unwrap();
        }
        found
    }

    fn condition_numbers(&self) -> Vec<f64> {
        let vectors = self.0["knot_vectors"].as_array().unwrap().iter().enumerate();
        let condition = |(i, t)| {
            let x = match self.0["m"][i].as_u64() {
                Some(m) => (1..=m).map(|x| x as f64).collect(),
                None => self.points().0,
            };
            let spline = Spline::from_polynomial(self.order(), &numbers(t), 0.0, &[]).unwrap();
            spline.condition_number(&x, None).unwrap()
        };
        vectors.map(condition).collect()
    }

    fn compute(&self, quantity: &str, result: &Value) -> Vec<f64> {
        match quantity {
            "n_values" => self.single_b_spline(&numbers(&result["at"])),
            "m_values" => {
                let width = self.domain().1 - self.domain().0;
                map(&self.compute("n_values", result), |n| n / width)
            }
            "coefficients" => self.spline().coefficients().to_vec(),
            "values" => super::values(&self.spline(), 0, &numbers(&result["at"])),
            "second_derivatives" => self.limits(2, result),
            "integral" => vec![self.spline().integral(self.domain().0, self.domain().1).unwrap()],
            "chebyshev_coefficients" => {
                let mut series = self.spline().chebyshev_pieces().unwrap();
                series[0] *= 2.0;
                series[self.order() - 1] *= 2.0;
                series
            }
            "residuals" => {
                let (x, y) = self.points();
                super::values(&self.spline(), 0, &x).iter().zip(y).map(|(s, y)| s - y).collect()
            }
            "residual_sum_of_squares" => vec![self.fit().rss().unwrap()],
            "condition_number" => self.condition_numbers(),
            _ => panic!("no way to compute {quantity}"),
        }
    }
}

#[test]
fn every_result_matches_its_fifty_digit_value() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/cox/cases.json")).unwrap();
    assert_eq!(cases.len(), 22);
    for case in cases.into_iter().map(Case) {
        for (quantity, result) in case.0["results"].as_object().unwrap() {
            let (found, expected) =
                (case.compute(quantity, result), numbers(&result["recomputed"]));
            assert_eq!(found.len(), expected.len());
            for (found, &wanted) in found.iter().zip(&expected) {
                let tolerance = match quantity.as_str() {
                    // However small a B-spline is, the recurrence keeps its digits.
                    "n_values" | "m_values" => 1e-14 * wanted,
                    // Rounding the matrix moves a condition number by about its square.
                    "condition_number" => wanted * f64::max(1e-13, 1e-15 * wanted),
                    _ => 1e-11 * largest(&expected).max(1.0),
                };
                let name = &case.0["name"];
                assert!(
                    (found - wanted).abs() <= tolerance,
                    "{name} {quantity}: {found} for {wanted}"
                );
            }
        }
    }
}

#[test]
fn the_default_knots_are_those_of_the_beta_decay_example() {
    let (x, y) = read_points("cox/beta_decay_6_9_4.csv");
    for half in [2, 3] {
        let spline = interpolate(&x, &y, &[], &of_order(2 * half)).unwrap();
        assert_eq!(spline.knots(), &x[half..x.len() - half]);
    }
}
