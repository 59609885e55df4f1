//! FXDKNT's residuals and printed reports, in the layout of the published program.

use knotfit::Result;

use super::State;
use crate::fortran::format::{e, f};
use crate::fortran::program::{MAX_KNOTS, Output};
use crate::fortran::units;

/// What CHANGE asks for outside MODE 3.
#[derive(Clone, Copy, PartialEq)]
pub enum Report {
    Nothing,
    Full,
    Errors,
    ErrorCurve,
}

impl Report {
    pub fn chosen_by(change: f64) -> Self {
        match change as i32 {
            0 => Self::Nothing,
            2 => Self::Errors,
            3 => Self::ErrorCurve,
            _ => Self::Full,
        }
    }
}

/// The sizes of the residuals, each times the weight function.
struct Errors {
    mean: f64,
    largest: f64,
    /// The last point that has the largest.
    index: usize,
}

impl State {
    /// Stores and prints what `report` calls for. UERROR is always stored.
    pub(super) fn deliver(&self, report: Report, output: Option<Output>) -> Result<()> {
        let residuals = self.cubic.fit.residuals()?;
        let errors = self.errors(&residuals);
        if let Some(output) = output {
            output.uerror.write(&residuals);
            if matches!(report, Report::Full | Report::Errors) {
                output.lmax.store_count(errors.index + 1);
            }
        }
        let text = match report {
            Report::Nothing => return Ok(()),
            Report::Errors => self.error_summary(&errors)?,
            Report::ErrorCurve => self.error_curve(&residuals, &errors, None),
            Report::Full => {
                let (columns, fitted) =
                    (self.cubic.taylor_columns()?, self.cubic.fit.fitted_values()?);
                if let Some(output) = output {
                    store_spline(output, &columns, &fitted);
                }
                coefficient_table(&self.cubic.breaks(), &columns)
                    + &self.error_summary(&errors)?
                    + &self.error_curve(&residuals, &errors, Some(&fitted))
            }
        };
        units::print(units::STANDARD_OUTPUT, &text);
        Ok(())
    }

    fn errors(&self, residuals: &[f64]) -> Errors {
        let sizes = residuals.iter().zip(&self.weights).map(|(r, w)| (r * w).abs());
        let mean = sizes.clone().sum::<f64>() / residuals.len() as f64;
        let (index, largest) =
            sizes.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        Errors { mean, largest, index }
    }

    fn error_summary(&self, errors: &Errors) -> Result<String> {
        let line = |label: &str, value| format!("{:10}{label} ERROR ={}", "", e(value, 20, 6));
        Ok(format!(
            " \n\n\n{}\n{}\n{} AT{}\n\n\n\n",
            line("LEAST SQUARE", self.cubic.fit.rss()?.sqrt()),
            line("AVERAGE", errors.mean),
            line("MAXIMUM", errors.largest),
            f(self.x[errors.index], 12, 6)
        ))
    }

    /// The residuals, times the power of ten that gives the largest two digits before the point.
    fn error_curve(&self, residuals: &[f64], errors: &Errors, fitted: Option<&[f64]>) -> String {
        let power = (0..9).find(|&p| errors.largest * 10_f64.powi(p) >= 10.0).unwrap_or(9);
        let (title, column) = match fitted {
            Some(_) => (format!("{:15}APPROXIMATION AND SCALED", ""), "APPROXIMATION"),
            None => (String::new(), ""),
        };
        let mut text = format!(
            " \n\n{title} ERROR CURVE\n{:8}DATA POINT{column:>20}   DEVIATION X 10E+{power}\n",
            ""
        );
        for (i, (&x, residual)) in self.x.iter().zip(residuals).enumerate() {
            let value = fitted.map_or(String::new(), |fitted| f(fitted[i], 16, 8));
            let deviation = f(residual * 10_f64.powi(power), 17, 6);
            text += &format!("{:5}{}{value:16}{deviation}\n", i + 1, f(x, 16, 8));
        }
        text
    }
}

/// Representations IV, I and II of the report: FCTL, COEFL(27,4) and VORDL(28,2).
fn store_spline(output: Output, columns: &[Vec<f64>; 4], fitted: &[f64]) {
    output.fctl.write(fitted);
    for (j, column) in columns.iter().enumerate() {
        output.coefl.skip(j * (MAX_KNOTS - 1)).write(&column[..column.len() - 1]);
    }
    for (j, column) in columns[..2].iter().enumerate() {
        output.vordl.skip(j * MAX_KNOTS).write(column);
    }
}

fn coefficient_table(breaks: &[f64], columns: &[Vec<f64>; 4]) -> String {
    let mut text = format!("{:12}KNOTS{:22}CUBIC COEFFICIENTS\n\n\n", "", "");
    for (i, &knot) in breaks.iter().enumerate() {
        text += &format!("{:5}XI({:2}) ={}\n", "", i + 1, f(knot, 12, 6));
        if i + 1 < breaks.len() {
            for (j, column) in columns.iter().enumerate() {
                text += &format!("{:37}C({}) ={}\n", "", j + 1, e(column[i], 16, 6));
            }
        }
    }
    text
}
