//! The length of the coefficients along each sequence, beside the paper's two formulas.

use std::collections::BTreeMap;
use std::f64::consts::SQRT_2;

use anyhow::Result;

use crate::bench::Arguments;
use crate::bench::method::Method::{self, Euclidean, Primitive, Reduced, Subresultant};
use crate::bench::report::Report;
use crate::bench::sequence::Sizes;
use crate::bench::verdict::{Finding, Outcome, Verdict};
use crate::inputs::Shape;
use crate::measure::statistics::{Summary, exponential_base, extremes, tail};
use crate::output::format::{flag_name, number, or_blank};
use crate::output::plot::{INK, Panel, Scale, Series};
use crate::output::{self, table::Table};

const EUCLIDEAN_RATE: f64 = 1.0 + SQRT_2;

/// Pairs (i, digits of Pᵢ).
type Curve = Vec<(f64, f64)>;

pub fn run(arguments: &Arguments) -> Result<Report> {
    let mut report = Report::new(Table::new(["degree", "digits", "member", "sequence", "log10_coefficient"]));
    for shape in arguments.shapes_in(1, &[15], &[2])? {
        let samples = sample(shape, arguments)?;
        let members = 1..=shape.degree + 2;
        let estimate = |i| (f64::from(i), EUCLIDEAN_RATE.powi(i as i32 - 1) * f64::from(shape.digits));
        let bound = |i| (f64::from(i), hadamard_digits(shape, (shape.degree + 3 - i) as usize));
        // The estimate goes no further than the sequence that it describes.
        let reach = samples.get(&Euclidean).map_or(0, |sequences| median_curve(sequences).len());
        let (estimate, bound): (Curve, Curve) = (
            members.clone().take(reach).map(estimate).collect(),
            members.clone().skip(2).map(bound).collect(),
        );

        let mut columns: Vec<(String, String, Curve)> = Vec::new();
        let mut series = Vec::new();
        for (method, sequences) in &samples {
            let curve = median_curve(sequences);
            series.push(method.series(curve.clone()));
            columns.push((method.to_string(), flag_name(method), curve));
        }
        let formulas = [
            ("d(1+√2)^(i−1)", "estimate", Euclidean.color(), estimate),
            ("Hadamard bound", "hadamard", INK, bound),
        ];
        for (label, key, color, curve) in formulas {
            series.push(Series::reference(label, color, curve.clone()));
            columns.push((label.into(), key.into(), curve));
        }

        let mut table = Table::new(["i"].into_iter().chain(columns.iter().map(|(label, ..)| label.as_str())));
        for i in members {
            let mut cells = vec![i.to_string()];
            for (_, key, curve) in &columns {
                let digits = curve.iter().find(|point| point.0 == f64::from(i)).map(|point| point.1);
                cells.push(or_blank(digits.map(|digits| digits.ceil().max(1.0))));
                if let Some(digits) = digits {
                    let [degree, length, i] = [shape.degree, shape.digits, i].map(|n| n.to_string());
                    report.csv.push([degree, length, i, key.clone(), format!("{digits:.2}")]);
                }
            }
            table.push(cells);
        }
        report.add_table(&format!("{shape}: median digits of the largest coefficient of member i."), &table);
        report.add_verdicts(verdicts(shape, &samples));
        let (x, y) =
            (("Member i of the sequence", Scale::Count), ("Digits of the largest coefficient", Scale::Log));
        report.panels.push(Panel { title: shape.to_string(), x, y, series });
    }
    Ok(report)
}

fn sample(shape: Shape, arguments: &Arguments) -> Result<BTreeMap<Method, Vec<Sizes>>> {
    let progress = output::progress(arguments.samples as usize).with_message(shape.to_string());
    let mut samples = BTreeMap::<_, Vec<_>>::new();
    for pair in progress.wrap_iter(arguments.pairs(|random| random.pair(shape))) {
        for method in arguments.methods(&[Euclidean, Primitive, Reduced, Subresultant]) {
            if let Some(sizes) = Sizes::of(method, &pair, arguments.time_limit)? {
                samples.entry(method).or_default().push(sizes);
            }
        }
    }
    Ok(samples)
}

/// It ends where half the sequences have ended, as the median of the rest would be biased.
fn median_curve(sequences: &[Sizes]) -> Curve {
    let point = |index: usize| {
        let digits: Vec<f64> = sequences.iter().filter_map(|s| Some(s.members.get(index)?.digits)).collect();
        (2 * digits.len() > sequences.len()).then(|| (index as f64 + 1.0, Summary::of(&digits).median))
    };
    (0..).map_while(point).collect()
}

/// The paper's bound for the subresultant that follows a member of this degree: a determinant of order 2m.
fn hadamard_digits(shape: Shape, previous_degree: usize) -> f64 {
    let m = (shape.degree as usize + 1 - previous_degree) as f64;
    m * (2.0 * f64::from(shape.digits) + (2.0 * m).log10())
}

fn verdicts(shape: Shape, samples: &BTreeMap<Method, Vec<Sizes>>) -> [Verdict; 3] {
    let of = |method| samples.get(&method).map_or(&[][..], Vec::as_slice);
    [
        Verdict::new(
            "Euclidean coefficients lengthen by a factor of 1+√2 at each step, to within 5%",
            euclidean_rate(of(Euclidean)),
        ),
        Verdict::new("Subresultants stay within Hadamard's bound", within_bound(shape, of(Subresultant))),
        Verdict::new(
            "Primitive parts are hardly shorter than subresultants, taken as under 10% at the longest",
            little_content(of(Primitive), of(Subresultant)),
        ),
    ]
}

fn euclidean_rate(sequences: &[Sizes]) -> Finding {
    let rate = exponential_base(tail(median_curve(sequences).get(2..)?))?;
    let outcome = Outcome::of((rate / EUCLIDEAN_RATE - 1.0).abs() <= 0.05);
    Some((
        outcome,
        format!("The factor fitted to the last members is {rate:.3}, against {EUCLIDEAN_RATE:.3}"),
    ))
}

fn within_bound(shape: Shape, sequences: &[Sizes]) -> Finding {
    let steps = sequences.iter().flat_map(|sizes| sizes.members.windows(2).skip(1));
    let (_, most) = extremes(steps.map(|step| step[1].digits / hadamard_digits(shape, step[0].degree)))?;
    Some((Outcome::of(most <= 1.0), format!("The closest has {:.0}% of the digits allowed", 100.0 * most)))
}

fn little_content(primitive: &[Sizes], subresultant: &[Sizes]) -> Finding {
    // The primitive part of a constant is 1, so the last member that has the variable is compared.
    let saving = |(small, large): (&Sizes, &Sizes)| {
        let mut pairs = small.members.iter().zip(&large.members).skip(2);
        let (small, large) = pairs.rfind(|(_, large)| large.degree > 0 && large.digits > 0.0)?;
        Some(100.0 * (1.0 - small.digits / large.digits))
    };
    let savings: Vec<f64> = primitive.iter().zip(subresultant).filter_map(saving).collect();
    let (_, most) = extremes(savings.iter().copied())?;
    let median = Summary::of(&savings).median;
    let evidence =
        format!("The median saving is {}% of the digits, and the largest {}%", number(median), number(most));
    Some((Outcome::of(median < 10.0), evidence))
}
