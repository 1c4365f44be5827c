//! Sequences whose degrees fall by more than one, for which the paper has no bound on the reduced algorithm.

use anyhow::Result;

use crate::bench::Arguments;
use crate::bench::method::Method::{self, Primitive, Reduced, Subresultant};
use crate::bench::report::Report;
use crate::bench::sequence::Sizes;
use crate::bench::sweep::{Case, Sweep, Varied};
use crate::bench::verdict::{Finding, Outcome, Verdict};
use crate::inputs::{Random, Shape};
use crate::measure::statistics::Summary;
use crate::output::format::{number, or_blank};
use crate::output::plot::{Panel, Scale};
use crate::output::table::Table;

const GAPS: [u32; 4] = [1, 2, 3, 4];
const SURVEYED_PAIRS: usize = 2000;

pub fn run(arguments: &Arguments) -> Result<Report> {
    let mut report = Report::new(Table::new([Sweep::csv_columns(), vec!["most_digits"]].concat()));
    for shape in arguments.shapes_in(1, &[8], &[2])? {
        let title = format!("Degree {} in x^gap, {}-digit coefficients", shape.degree, shape.digits);
        let cases = GAPS.map(|gap| Case { gap, ..Case::plain(shape) });
        let methods = arguments.methods(&[Primitive, Reduced, Subresultant, Method::Default]);
        let sweep = Sweep::run(title, Varied::Gap, &cases, methods, arguments)?;
        let mut lengths = Vec::new();
        for (case, method, mut fields) in sweep.csv_records() {
            let digits = most_digits(case, method, arguments)?;
            fields.push(digits.map(|digits| digits.to_string()).unwrap_or_default());
            report.csv.push(fields);
            lengths.extend(digits.map(|digits| (method, case.gap, digits)));
        }
        report.add_table(&sweep.time_caption(), &sweep.time_table());
        report.panels.push(sweep.time_panel(Scale::Count));
        add_lengths(&mut report, &sweep, &lengths);
        report.add_verdicts([
            Verdict::new("Random pairs are rarely abnormal, taken as under 5%", rarity(shape, arguments)?),
            Verdict::new(
                "With gaps, the reduced algorithm still beats the primitive one (left open in the paper)",
                keeps_up(&sweep, Primitive, 1.0),
            ),
            Verdict::new(
                "With gaps, it stays within twice the time of the subresultant one (not programmed in 1967)",
                keeps_up(&sweep, Subresultant, 2.0),
            ),
        ]);
    }
    Ok(report)
}

/// The median length of the longest coefficient in a sequence, unless one was cut short.
fn most_digits(case: Case, method: Method, arguments: &Arguments) -> Result<Option<f64>> {
    let mut lengths = Vec::new();
    for pair in arguments.pairs(|random| case.pair(random)) {
        match Sizes::of(method, &pair, arguments.time_limit)? {
            Some(sizes) if sizes.is_complete => lengths.push(sizes.most_digits()),
            _ => return Ok(None),
        }
    }
    Ok(Some(Summary::of(&lengths).median.ceil()))
}

fn add_lengths(report: &mut Report, sweep: &Sweep, lengths: &[(Method, u32, f64)]) {
    let methods: Vec<_> = sweep.methods.iter().copied().filter(|&method| method != Method::Default).collect();
    let length = |method, gap| lengths.iter().find(|l| (l.0, l.1) == (method, gap)).map(|l| l.2);
    let mut table = Table::new(["Gap".into()].into_iter().chain(methods.iter().map(Method::to_string)));
    for gap in GAPS {
        table.push([gap.to_string()].into_iter().chain(methods.iter().map(|&m| or_blank(length(m, gap)))));
    }
    report.add_table("Median digits of the longest coefficient in the sequence.", &table);
    let series = |&method: &Method| {
        let points = GAPS.iter().filter_map(|&gap| Some((gap.into(), length(method, gap)?)));
        method.series(points.collect())
    };
    report.panels.push(Panel {
        title: sweep.title.clone(),
        x: (sweep.varied.label(), Scale::Count),
        y: ("Digits of the longest coefficient", Scale::Log),
        series: methods.iter().map(series).collect(),
    });
}

/// Surveys as many pairs as the time limit allows.
fn rarity(shape: Shape, arguments: &Arguments) -> Result<Finding> {
    const FEWEST_PAIRS: usize = 100;
    let (mut random, start) = (Random::new(arguments.seed), std::time::Instant::now());
    let (mut surveyed, mut abnormal) = (0, 0);
    while surveyed < SURVEYED_PAIRS && start.elapsed() < arguments.time_limit {
        let sizes = Sizes::of(Subresultant, &random.pair(shape), arguments.time_limit)?;
        let Some(sizes) = sizes.filter(|sizes| sizes.is_complete) else { break };
        surveyed += 1;
        abnormal += usize::from(!sizes.is_normal());
    }
    let evidence = format!("Of {surveyed} dense pairs of degree {}, {abnormal} had a gap", shape.degree);
    Ok((surveyed >= FEWEST_PAIRS).then(|| (Outcome::of(20 * abnormal < surveyed), evidence)))
}

/// Whether the reduced algorithm takes at most `allowed` times as long as `rival` on every gap above 1.
fn keeps_up(sweep: &Sweep, rival: Method, allowed: f64) -> Finding {
    let ratios = sweep.ratios(Reduced, rival).into_iter();
    let decisive = ratios.filter(|(gap, ratio)| *gap > 1 && (!ratio.is_lower_bound || ratio.value > allowed));
    let (gap, worst) = decisive.max_by(|a, b| a.1.value.total_cmp(&b.1.value))?;
    let evidence = format!("Its worst ratio is {worst}, at gap {gap}; the claim allows {}×", number(allowed));
    Some((Outcome::of(worst.value <= allowed), evidence))
}
