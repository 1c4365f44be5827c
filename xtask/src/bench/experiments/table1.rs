//! Table 1, and the conclusions that the paper draws from it.

use anyhow::Result;

use crate::bench::arguments::{Arguments, Defaults};
use crate::bench::method::Method::{self, Alpak, Euclidean, Primitive, Reduced};
use crate::bench::report::Report;
use crate::bench::sweep::Sweep;
use crate::bench::verdict::{Finding, Outcome, Verdict};
use crate::measure::Ratio;
use crate::measure::statistics::{Summary, extremes};
use crate::output::format::number;
use crate::output::plot::Scale;

const DEFAULTS: Defaults = Defaults {
    variables: &[1, 2],
    degrees: [&[5, 10, 15, 20, 25, 30, 35], &[3, 4, 5, 6, 7], &[2, 3, 4]],
    digits: [&[2], &[1]],
};

pub fn run(arguments: &Arguments) -> Result<Report> {
    let sweeps = Sweep::over_degrees(&arguments.shapes(&DEFAULTS)?, &Method::ALL, arguments)?;
    let mut report = Report::new(Sweep::csv(&sweeps));
    for sweep in &sweeps {
        report.add_table(&sweep.time_caption(), &sweep.time_table());
        if sweep.methods.contains(&Reduced) {
            report.add_table("The same, relative to the reduced algorithm.", &sweep.ratio_table());
        }
        report.add_verdicts(verdicts(sweep));
        report.panels.push(sweep.time_panel(Scale::Count));
    }
    Ok(report)
}

fn verdicts(sweep: &Sweep) -> Vec<Verdict> {
    let univariate = sweep.rows[0].case.shape.variables == 1;
    let mut euclidean = sweep.ratios(Euclidean, Reduced);
    euclidean.retain(|&(degree, _)| !univariate || degree > 10);
    let range = if univariate { "Above degree 10" } else { "In several variables" };
    let claim = format!("{range} the Euclidean algorithm is unusable, taken as 100× the reduced one's time");
    let mut verdicts = vec![Verdict::new(claim, unusable(&euclidean))];
    for (rival, name) in [(Alpak, "ALPAK"), (Primitive, "the primitive one")] {
        let ratios = sweep.ratios(rival, Reduced);
        verdicts.push(if univariate {
            Verdict::new(
                format!("The reduced algorithm is 2 to 6 times as fast as {name}"),
                two_to_six(&ratios),
            )
        } else {
            let claim =
                format!("The reduced algorithm's lead over {name} grows with the degree and passes 100×");
            Verdict::new(claim, passes_a_hundred(&ratios))
        });
    }
    let claim = "ALPAK's extra GCDs make it slower than the primitive algorithm";
    verdicts.push(Verdict::new(claim, always_slower(&sweep.ratios(Alpak, Primitive))));
    verdicts
}

/// A lower bound below the threshold says nothing about it.
fn decisive(ratios: &[(u32, Ratio)], threshold: f64) -> Vec<(u32, Ratio)> {
    ratios.iter().copied().filter(|(_, ratio)| !ratio.is_lower_bound || ratio.value > threshold).collect()
}

fn least(ratios: impl IntoIterator<Item = (u32, Ratio)>) -> Option<(u32, Ratio)> {
    ratios.into_iter().min_by(|a, b| a.1.value.total_cmp(&b.1.value))
}

fn unusable(ratios: &[(u32, Ratio)]) -> Finding {
    let ratios = decisive(ratios, 100.0);
    let ((degree, smallest), (highest, last)) = (least(ratios.iter().copied())?, *ratios.last()?);
    let mut evidence = format!("The least ratio is {smallest}, at degree {degree}");
    if degree < highest {
        evidence += &format!("; at degree {highest} it is {last}");
    }
    Some((Outcome::graded(smallest.value > 100.0, last.value > 100.0), evidence))
}

/// Judged by the median, since the paper's own ratios stray a little outside the range.
fn two_to_six(ratios: &[(u32, Ratio)]) -> Finding {
    let values: Vec<f64> = decisive(ratios, 6.0).iter().map(|(_, ratio)| ratio.value).collect();
    let (low, high) = extremes(values.iter().copied())?;
    let median = Summary::of(&values).median;
    let outcome = Outcome::graded((2.0..=6.0).contains(&median), median > 1.0);
    let [low, high, median] = [low, high, median].map(number);
    Some((outcome, format!("The ratio runs from {low}× to {high}×, with median {median}×")))
}

fn passes_a_hundred(ratios: &[(u32, Ratio)]) -> Finding {
    let [(low, first), .., (high, last)] = decisive(ratios, 100.0)[..] else { return None };
    let grows = last.value > first.value.max(1.0) || last.is_lower_bound;
    let evidence = format!("The ratio is {first} at degree {low} and {last} at degree {high}");
    Some((Outcome::graded(grows && last.value > 100.0, grows), evidence))
}

fn always_slower(ratios: &[(u32, Ratio)]) -> Finding {
    let ratios = decisive(ratios, 1.0);
    let slower = ratios.iter().filter(|(_, ratio)| ratio.value > 1.0).count();
    let (count, (_, smallest)) = (ratios.len(), least(ratios)?);
    let evidence = format!("It is slower at {slower} of {count} degrees, and the least ratio is {smallest}");
    Some((Outcome::graded(slower == count, 2 * slower > count), evidence))
}

#[cfg(test)]
mod tests {
    use Outcome::*;

    use super::*;

    /// The values belong to the degrees 10, 15, …; `bounded` makes the last a lower bound.
    fn judge(claim: fn(&[(u32, Ratio)]) -> Finding, values: &[f64], bounded: bool) -> Option<Outcome> {
        let ratio = |(index, &value)| {
            (10 + 5 * index as u32, Ratio { value, is_lower_bound: bounded && index + 1 == values.len() })
        };
        claim(&values.iter().enumerate().map(ratio).collect::<Vec<_>>()).map(|(outcome, _)| outcome)
    }

    #[test]
    fn verdicts_follow_the_measurements() {
        assert_eq!(judge(two_to_six, &[2.1, 2.8, 6.5], false), Some(Holds));
        assert_eq!(judge(two_to_six, &[1.2, 1.4, 2.5], false), Some(HoldsInPart));
        assert_eq!(judge(two_to_six, &[0.7, 0.9, 2.5], false), Some(Fails));
        assert_eq!(judge(passes_a_hundred, &[20.0, 113.0], false), Some(Holds));
        assert_eq!(judge(passes_a_hundred, &[1.3, 19.0], false), Some(HoldsInPart));
        assert_eq!(judge(passes_a_hundred, &[3.0, 2.0], false), Some(Fails));
        assert_eq!(judge(unusable, &[40.0, 90.0], false), Some(Fails));
        assert_eq!(judge(always_slower, &[0.9, 2.0, 2.0], false), Some(HoldsInPart));
    }

    #[test]
    fn a_stopped_cell_can_confirm_but_not_refute() {
        assert_eq!(judge(unusable, &[500.0], true), Some(Holds));
        assert_eq!(judge(unusable, &[90.0], true), None);
        assert_eq!(judge(two_to_six, &[], false), None);
    }
}
