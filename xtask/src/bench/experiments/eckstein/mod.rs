//! The accuracy of approximate GCDs on the examples of Eckstein's thesis.

mod examples;

use anyhow::Result;
use collins::{Algorithm, Options, PolyRing, Rationals};
use collins_approx::{agcd_with, to_floats};
use examples::{CLOSE_ROOTS, Example, GIVEN_ORDER, REVERSED_ORDER, WRONG_DEGREE};

use crate::bench::report::Report;
use crate::bench::verdict::{Outcome, Verdict};
use crate::output::format::or_blank;
use crate::output::plot::{self, Panel, Scale, Series};
use crate::output::table::Table;

const TOLERANCE: f64 = 1e-10;

/// In the order of the thesis's tables. The first two take only two polynomials there.
const METHODS: [(&str, Option<Algorithm>); 5] = [
    ("2.5 Sylvester", Some(Algorithm::Sylvester)),
    ("3.9 Bézout", Some(Algorithm::Bezout)),
    ("2.7 Gauss-Newton", Some(Algorithm::GaussNewton)),
    ("3.15 Bézout QR", Some(Algorithm::BezoutQr)),
    ("Default", None),
];
const BEZOUT: usize = 1;
const GAUSS_NEWTON: usize = 2;
const BEZOUT_QR: usize = 3;
const DEFAULT: usize = 4;

struct Solved {
    example: Example,
    errors: [Option<f64>; METHODS.len()],
}

pub fn run() -> Result<Report> {
    let mut report = Report::new(Table::new(["example", "method", "error", "thesis_error"]));
    let mut table = Table::new(["Example"].into_iter().chain(METHODS.map(|(name, _)| name)));
    let mut all = Vec::new();
    for example in examples::all() {
        let (solved, panel) = solve(example)?;
        let mut cells = vec![solved.example.name.to_owned()];
        for (index, (method, _)) in METHODS.iter().enumerate() {
            let theirs = solved.example.published.get(index).copied().flatten();
            let beside = theirs.map(|error| format!(" [{}]", show(error))).unwrap_or_default();
            cells.push(or_blank(solved.errors[index].map(show)) + &beside);
            if let Some(ours) = solved.errors[index] {
                report.csv.push([
                    solved.example.name,
                    method,
                    &show(ours),
                    &theirs.map(show).unwrap_or_default(),
                ]);
            }
        }
        table.push(cells);
        // The singular values are those of all the inputs at once, whatever their order.
        if solved.example.name != REVERSED_ORDER {
            report.panels.push(panel);
        }
        all.push(solved);
    }
    let caption = format!(
        "Distance of the monic GCD from the true one, over its degree, at tolerance {TOLERANCE:e} [in the thesis]."
    );
    report.add_table(&caption, &table);
    report.add_verdicts(verdicts(&all));
    Ok(report)
}

fn show(error: f64) -> String {
    match error {
        WRONG_DEGREE => "wrong degree".into(),
        0.0 => "0".into(),
        _ => format!("{error:.1e}"),
    }
}

/// Expanded exactly and rounded once.
fn expand(text: &str) -> Result<Vec<f64>> {
    Ok(to_floats(&PolyRing::new(Rationals, "x").parse(text)?)?)
}

fn thesis_error(found: &[f64], expected: &[f64]) -> f64 {
    if found.len() != expected.len() {
        return WRONG_DEGREE;
    }
    found.iter().zip(expected).map(|(a, b)| a - b).fold(0.0, f64::hypot) / (expected.len() - 1) as f64
}

fn solve(example: Example) -> Result<(Solved, Panel)> {
    let inputs = example.inputs.iter().map(|text| expand(text)).collect::<Result<Vec<_>>>()?;
    let inputs: Vec<&[f64]> = inputs.iter().map(Vec::as_slice).collect();
    let expected = expand(&example.gcd)?;
    let (mut errors, mut series, mut widest) = ([None; METHODS.len()], Vec::new(), 1.0);
    for (index, (_, algorithm)) in METHODS.into_iter().enumerate().skip(if inputs.len() > 2 { 2 } else { 0 })
    {
        let options = algorithm.map_or(Options::new(), |algorithm| Options::new().algorithm(algorithm));
        let found = agcd_with(&inputs, TOLERANCE, &options)?;
        errors[index] = Some(thesis_error(found.gcd(), &expected));
        let (label, color) = match index {
            GAUSS_NEWTON => ("Sylvester matrix", plot::BLUE),
            BEZOUT_QR => ("Bézout matrix", plot::ORANGE),
            DEFAULT => ("Default: subresultant k", plot::GREEN),
            _ => continue,
        };
        let points: Vec<_> =
            found.singular_values()?.into_iter().map(|(k, value)| (k as f64, value)).collect();
        widest = points.iter().map(|point| point.0).fold(widest, f64::max);
        series.push(Series::measured(label, color, points));
    }
    series.push(Series::reference("Tolerance", plot::INK, vec![(1.0, TOLERANCE), (widest, TOLERANCE)]));
    let panel = Panel {
        title: format!("Example {}: GCD of degree {}", example.name, expected.len() - 1),
        x: ("k, from the smallest value", Scale::Count),
        y: ("Singular value", Scale::Log),
        series,
    };
    Ok((Solved { example, errors }, panel))
}

fn verdicts(all: &[Solved]) -> [Verdict; 4] {
    let error = |name, method: usize| all.iter().find(|solved| solved.example.name == name)?.errors[method];
    let tally = |test: &dyn Fn(&Solved) -> Option<bool>| {
        let count = all.iter().filter_map(test).count();
        let exceptions: Vec<_> = all
            .iter()
            .filter(|solved| test(solved) == Some(false))
            .map(|solved| solved.example.name)
            .collect();
        let mut evidence = format!("It is in {} of {count} cases", count - exceptions.len());
        if !exceptions.is_empty() {
            evidence += &format!(", but not in {}", exceptions.join("; "));
        }
        Some((Outcome::graded(exceptions.is_empty(), 2 * exceptions.len() < count), evidence))
    };
    let sylvester_wins = tally(&|solved| {
        // The thesis compares the two only where it reports both.
        solved.example.published[BEZOUT_QR]?;
        Some(solved.errors[GAUSS_NEWTON]? < solved.errors[BEZOUT_QR]?)
    });
    let default_wins = tally(&|solved| {
        let best = solved.example.published.into_iter().flatten().reduce(f64::min)?;
        solved.errors[DEFAULT].map(|error| error.is_finite() && error <= best)
    });
    let bezout_fails = error(CLOSE_ROOTS, BEZOUT).zip(error(CLOSE_ROOTS, BEZOUT_QR)).map(|(a, b)| {
        let outcome = Outcome::graded(a.min(b) == WRONG_DEGREE, a.max(b) == WRONG_DEGREE);
        (outcome, format!("Algorithm 3.9: {}; Algorithm 3.15: {}", show(a), show(b)))
    });
    let orders = error(GIVEN_ORDER, GAUSS_NEWTON).zip(error(REVERSED_ORDER, GAUSS_NEWTON));
    let order_matters = orders.map(|(given, reversed)| {
        let outcome = Outcome::of(given == WRONG_DEGREE && reversed.is_finite());
        (outcome, format!("As given: {}; reversed: {}", show(given), show(reversed)))
    });
    [
        Verdict::new(
            "Algorithm 2.7, on Sylvester's matrix, is more accurate than 3.15, on Bézout's",
            sylvester_wins,
        ),
        Verdict::new("Both Bézout methods miss the degree in example 4.3 with m = 16", bezout_fails),
        Verdict::new("In example 4.4, Algorithm 2.7 succeeds only on the reversed inputs", order_matters),
        Verdict::new("Our default is at least as accurate as the best result in the thesis", default_wins),
    ]
}
