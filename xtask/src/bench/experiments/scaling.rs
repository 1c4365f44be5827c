//! The paper's two laws for the time: quadratic in the coefficient length, and quartic in the degree.

use anyhow::Result;

use crate::bench::arguments::{Arguments, Defaults};
use crate::bench::method::Method;
use crate::bench::report::Report;
use crate::bench::sweep::{Case, Sweep, Varied};
use crate::bench::verdict::{Finding, Outcome, Verdict};
use crate::inputs::Shape;
use crate::measure::statistics::{power_exponent, tail};
use crate::output::format::or_blank;
use crate::output::plot::Scale;
use crate::output::table::Table;

// Both go past the paper's sizes, where the integers fill only a few words and the leading term is hidden.
const LENGTHS: Defaults = Defaults {
    variables: &[1],
    degrees: [&[15], &[4], &[2]],
    digits: [&[2, 4, 8, 16, 32, 64, 128], &[1, 2, 4, 8]],
};
const DEGREES: Defaults = Defaults {
    variables: &[1],
    degrees: [&[5, 10, 15, 20, 25, 30, 35, 50, 70, 100, 140], &[3, 4, 5, 6, 7], &[2, 3, 4]],
    digits: [&[2], &[1]],
};

pub fn with_length(arguments: &Arguments) -> Result<Report> {
    let mut shapes = arguments.shapes(&LENGTHS)?;
    let fixed = |shape: &Shape| (shape.variables, shape.degree);
    shapes.sort_by_key(fixed);
    let sweep = |group: &[Shape]| {
        let title = format!("{}, degree {}", group[0].arity(), group[0].degree);
        let cases: Vec<_> = group.iter().copied().map(Case::plain).collect();
        Sweep::run(title, Varied::Digits, &cases, arguments.methods(&Method::PRACTICAL), arguments)
    };
    let sweeps = shapes.chunk_by(|a, b| fixed(a) == fixed(b)).map(sweep).collect::<Result<Vec<_>>>()?;
    Ok(report(&sweeps, 2.0, "the square of the coefficient length"))
}

pub fn with_degree(arguments: &Arguments) -> Result<Report> {
    let sweeps = Sweep::over_degrees(&arguments.shapes(&DEGREES)?, &Method::PRACTICAL, arguments)?;
    Ok(report(&sweeps, 4.0, "the fourth power of the degree"))
}

fn report(sweeps: &[Sweep], exponent: f64, law: &str) -> Report {
    let mut report = Report::new(Sweep::csv(sweeps));
    for sweep in sweeps {
        report.add_table(&sweep.time_caption(), &sweep.time_table());
        report.add_table("The exponent of the power law that fits these times best.", &exponents(sweep));
        // The paper states its laws for one variable.
        if sweep.rows[0].case.shape.variables == 1 {
            let claim = format!("The reduced algorithm's time grows as {law}, to within 0.5 in the exponent");
            report
                .add_verdicts([Verdict::new(claim, follows_power(&sweep.times(Method::Reduced), exponent))]);
        }
        report.panels.push(sweep.time_panel(Scale::Log));
    }
    report
}

fn exponents(sweep: &Sweep) -> Table {
    let mut table = Table::new(["Algorithm", "IBM 7094", "Today, same sizes", "Today, three largest"]);
    for &method in &sweep.methods {
        let (ours, theirs) = (sweep.times(method), sweep.paper_times(method));
        let shared: Vec<_> = ours.iter().copied().filter(|a| theirs.iter().any(|b| a.0 == b.0)).collect();
        let fit = |points| or_blank(power_exponent(points).map(|exponent| format!("{exponent:.2}")));
        table.push([method.to_string(), fit(&theirs), fit(&shared), fit(tail(&ours))]);
    }
    table
}

fn follows_power(times: &[(f64, f64)], claimed: f64) -> Finding {
    let largest = tail(times);
    let fitted = power_exponent(largest)?;
    let outcome = Outcome::graded((fitted - claimed).abs() <= 0.5, fitted < claimed);
    let remark =
        if outcome == Outcome::HoldsInPart { ", so there the law is only an upper bound" } else { "" };
    let (from, to) = (largest.first()?.0, largest.last()?.0);
    Some((outcome, format!("From {from} to {to} the fitted exponent is {fitted:.2}{remark}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slower_growth_is_within_the_law_and_faster_is_not() {
        let judge = |k| follows_power(&[2.0, 4.0, 8.0].map(|n: f64| (n, n.powf(k))), 4.0).unwrap().0;
        assert_eq!([2.5, 3.8, 5.0].map(judge), [Outcome::HoldsInPart, Outcome::Holds, Outcome::Fails]);
    }
}
