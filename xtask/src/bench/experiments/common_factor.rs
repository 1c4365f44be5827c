//! Pairs that share a factor, where the primitive algorithm gains on the reduced one.

use anyhow::Result;

use crate::bench::arguments::{Arguments, Defaults};
use crate::bench::method::Method::{self, Primitive, Reduced, Subresultant};
use crate::bench::report::Report;
use crate::bench::sweep::{Case, Sweep, Varied};
use crate::bench::verdict::{Outcome, Verdict};
use crate::inputs::Shape;
use crate::output::plot::Scale;

const DEFAULTS: Defaults =
    Defaults { variables: &[1, 2], degrees: [&[35], &[6], &[3]], digits: [&[2], &[1]] };
const STEPS: u32 = 6;

pub fn run(arguments: &Arguments) -> Result<Report> {
    let sweep = |shape: Shape| {
        let case = |step| Case { common_degree: step * (shape.degree - 1) / STEPS, ..Case::plain(shape) };
        let mut cases: Vec<_> = (0..=STEPS).map(case).collect();
        cases.dedup_by_key(|case| case.common_degree);
        let methods = arguments.methods(&[Primitive, Reduced, Subresultant, Method::Default]);
        Sweep::run(shape.to_string(), Varied::CommonFactor, &cases, methods, arguments)
    };
    let sweeps = arguments.shapes(&DEFAULTS)?.into_iter().map(sweep).collect::<Result<Vec<_>>>()?;
    let mut report = Report::new(Sweep::csv(&sweeps));
    for sweep in &sweeps {
        report.add_table(&sweep.time_caption(), &sweep.time_table());
        report.add_verdicts(verdicts(sweep));
        report.panels.push(sweep.time_panel(Scale::Count));
    }
    Ok(report)
}

fn verdicts(sweep: &Sweep) -> [Verdict; 2] {
    let mut ratios = sweep.ratios(Primitive, Reduced);
    ratios.retain(|(_, ratio)| !ratio.is_lower_bound);
    let ends = match ratios[..] {
        [first, .., last] => Some((first, last)),
        _ => None,
    };
    let gains = ends.map(|((low, first), (high, last))| {
        let evidence =
            format!("Its ratio is {first} with a GCD of degree {low} and {last} with degree {high}");
        (Outcome::of(last.value < first.value), evidence)
    });
    let overtakes = ends.and(ratios.iter().min_by(|a, b| a.1.value.total_cmp(&b.1.value)));
    let overtakes = overtakes.map(|(degree, best)| {
        // A ratio within 5% of 1 is a tie, which noise would tip either way.
        let outcome = Outcome::graded(best.value < 0.95, best.value < 1.05);
        (outcome, format!("Its best ratio is {best}, with a GCD of degree {degree}"))
    });
    [
        Verdict::new("The primitive algorithm gains on the reduced one as the GCD grows", gains),
        Verdict::new("In extreme cases it can be the faster of the two", overtakes),
    ]
}
