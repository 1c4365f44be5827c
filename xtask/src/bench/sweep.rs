//! Times several algorithms while one property of the input varies.

use anyhow::{Result, bail, ensure};

use super::arguments::Arguments;
use super::method::Method;
use super::paper;
use crate::inputs::{Pair, Polynomial, Random, Shape};
use crate::measure::statistics::Summary;
use crate::measure::{Ratio, Stop, Timing};
use crate::output::plot::{Panel, Scale, Series};
use crate::output::table::Table;
use crate::output::{self, format};

/// The property that varies.
#[derive(Clone, Copy)]
pub enum Varied {
    Degree,
    Digits,
    CommonFactor,
    Gap,
}

impl Varied {
    pub fn label(self) -> &'static str {
        match self {
            Varied::Degree => "Degree",
            Varied::Digits => "Digits",
            Varied::CommonFactor => "Degree of the GCD",
            Varied::Gap => "Gap",
        }
    }
}

/// One kind of input.
#[derive(Clone, Copy)]
pub struct Case {
    pub shape: Shape,
    pub common_degree: u32,
    pub gap: u32,
}

impl Case {
    /// Two independent random polynomials, as in the paper.
    pub fn plain(shape: Shape) -> Self {
        Case { shape, common_degree: 0, gap: 1 }
    }

    pub fn pair(self, random: &mut Random) -> Pair {
        match self.gap {
            1 => random.pair_with_factor(self.shape, self.common_degree),
            gap => random.pair_with_gaps(self.shape, gap),
        }
    }

    pub fn value(self, varied: Varied) -> u32 {
        match varied {
            Varied::Degree => self.shape.degree,
            Varied::Digits => self.shape.digits,
            Varied::CommonFactor => self.common_degree,
            Varied::Gap => self.gap,
        }
    }

    pub fn paper_minutes(self, method: Method) -> Option<f64> {
        paper::minutes(self.shape, method).filter(|_| self.common_degree == 0 && self.gap == 1)
    }

    fn paper_ratio(self, method: Method) -> Option<f64> {
        Some(self.paper_minutes(method)? / self.paper_minutes(Method::Reduced)?)
    }

    /// The algorithms take turns on each pair, so that a drift in the machine's speed touches all alike.
    fn time(self, methods: &[Method], arguments: &Arguments, tick: impl Fn()) -> Result<Vec<Timing>> {
        let mut cells: Vec<Result<Vec<f64>, Stop>> = vec![Ok(Vec::new()); methods.len()];
        for pair in arguments.pairs(|random| self.pair(random)) {
            let mut first: Option<(Method, Polynomial)> = None;
            for (&method, cell) in methods.iter().zip(&mut cells) {
                let Ok(times) = cell else { continue };
                match method.time_gcd(&pair, arguments.time_limit) {
                    Ok((seconds, gcd)) => {
                        times.push(seconds);
                        let (witness, expected) = first.get_or_insert_with(|| (method, gcd.clone()));
                        let [f, g] = &pair;
                        ensure!(gcd == *expected, "{witness} and {method} disagree on gcd({f}, {g})");
                    }
                    Err(Stop::Failed(cause)) => bail!("{method} failed ({}): {cause}", self.shape),
                    Err(stop) => *cell = Err(stop),
                }
            }
            tick();
        }
        Ok(cells.into_iter().map(|cell| cell.map(|times| Summary::of(&times))).collect())
    }
}

pub struct Row {
    pub case: Case,
    /// One for each method of the sweep.
    pub timings: Vec<Timing>,
}

pub struct Sweep {
    pub title: String,
    pub varied: Varied,
    pub methods: Vec<Method>,
    pub rows: Vec<Row>,
}

impl Sweep {
    pub fn run(
        title: String,
        varied: Varied,
        cases: &[Case],
        methods: Vec<Method>,
        arguments: &Arguments,
    ) -> Result<Self> {
        let progress = output::progress(cases.len() * arguments.samples as usize);
        let row = |&case: &Case| {
            progress.set_message(format!("{title}. {}: {}", varied.label(), case.value(varied)));
            Ok(Row { case, timings: case.time(&methods, arguments, || progress.inc(1))? })
        };
        let rows = cases.iter().map(row).collect::<Result<_>>()?;
        Ok(Sweep { title, varied, methods, rows })
    }

    /// One sweep over the degree for each number of variables and of digits in `shapes`.
    pub fn over_degrees(shapes: &[Shape], methods: &[Method], arguments: &Arguments) -> Result<Vec<Self>> {
        let sweep = |group: &[Shape]| {
            let cases: Vec<_> = group.iter().copied().map(Case::plain).collect();
            Sweep::run(
                group[0].without_degree(),
                Varied::Degree,
                &cases,
                arguments.methods(methods),
                arguments,
            )
        };
        shapes.chunk_by(|a, b| (a.variables, a.digits) == (b.variables, b.digits)).map(sweep).collect()
    }

    fn timing<'a>(&self, row: &'a Row, method: Method) -> Option<&'a Timing> {
        Some(&row.timings[self.methods.iter().position(|&listed| listed == method)?])
    }

    fn ratio(&self, row: &Row, method: Method, reference: Method) -> Option<Ratio> {
        Ratio::of(self.timing(row, method)?, self.timing(row, reference)?)
    }

    /// The varied value and the time of `method` over that of `reference`, wherever that is known or bounded.
    pub fn ratios(&self, method: Method, reference: Method) -> Vec<(u32, Ratio)> {
        let entry = |row: &Row| Some((row.case.value(self.varied), self.ratio(row, method, reference)?));
        self.rows.iter().filter_map(entry).collect()
    }

    fn points(&self, y: impl Fn(&Row) -> Option<f64>) -> Vec<(f64, f64)> {
        self.rows.iter().filter_map(|row| Some((row.case.value(self.varied).into(), y(row)?))).collect()
    }

    /// The varied value and the median seconds, for the cells that finished.
    pub fn times(&self, method: Method) -> Vec<(f64, f64)> {
        self.points(|row| Some(self.timing(row, method)?.as_ref().ok()?.median))
    }

    pub fn paper_times(&self, method: Method) -> Vec<(f64, f64)> {
        self.points(|row| Some(60.0 * row.case.paper_minutes(method)?))
    }

    /// `cell` gives our figure, and the paper's if there is one.
    fn table(&self, cell: impl Fn(&Row, Method, &Timing) -> (String, Option<String>)) -> Table {
        let names = self.methods.iter().map(Method::to_string);
        let mut table = Table::new([self.varied.label().to_owned()].into_iter().chain(names));
        for row in &self.rows {
            let cells =
                self.methods.iter().zip(&row.timings).map(|(&m, timing)| match cell(row, m, timing) {
                    (ours, Some(theirs)) => format!("{ours} [{theirs}]"),
                    (ours, None) => ours,
                });
            table.push([row.case.value(self.varied).to_string()].into_iter().chain(cells));
        }
        table
    }

    pub fn time_table(&self) -> Table {
        self.table(|row, method, timing| {
            let theirs = row.case.paper_minutes(method).map(|minutes| format::seconds(60.0 * minutes));
            (format::median_and_spread(timing), theirs)
        })
    }

    pub fn time_caption(&self) -> String {
        let published = self.methods.iter().any(|&method| !self.paper_times(method).is_empty());
        format!("{}: time for a GCD{}.", self.title, if published { " [on the IBM 7094]" } else { "" })
    }

    pub fn ratio_table(&self) -> Table {
        self.table(|row, method, _| {
            let theirs = row.case.paper_ratio(method).map(|ratio| format::number(ratio) + "×");
            (format::or_blank(self.ratio(row, method, Method::Reduced)), theirs)
        })
    }

    pub fn time_panel(&self, scale: Scale) -> Panel {
        let ours = self.methods.iter().map(|&m| m.series(self.times(m)));
        let theirs = |&method: &Method| {
            // A lone point would only stretch the axis.
            let points = Some(self.paper_times(method)).filter(|points| points.len() > 1)?;
            Some(Series::reference(format!("{method}, IBM 7094"), method.color(), points))
        };
        Panel {
            title: self.title.clone(),
            x: (self.varied.label(), scale),
            y: ("Time for a GCD", Scale::Seconds),
            series: ours.chain(self.methods.iter().filter_map(theirs)).collect(),
        }
    }

    pub fn csv_columns() -> Vec<&'static str> {
        let input = ["variables", "degree", "digits", "gcd_degree", "gap", "algorithm"];
        [&input[..], &format::TIMING_COLUMNS, &["ratio_to_reduced", "ibm7094_min", "ibm7094_ratio"]].concat()
    }

    /// The fields of [`csv_columns`](Self::csv_columns) for each cell.
    pub fn csv_records(&self) -> impl Iterator<Item = (Case, Method, Vec<String>)> {
        self.rows.iter().flat_map(move |row| {
            self.methods.iter().zip(&row.timings).map(move |(&method, timing)| {
                let case @ Case { shape, common_degree, gap } = row.case;
                let sizes = [shape.variables as u32, shape.degree * gap, shape.digits, common_degree, gap];
                let ratio = self.ratio(row, method, Method::Reduced).filter(|ratio| !ratio.is_lower_bound);
                let figures = [ratio.map(|r| r.value), case.paper_minutes(method), case.paper_ratio(method)];
                let mut fields = sizes.map(|size| size.to_string()).to_vec();
                fields.push(format::flag_name(&method));
                fields.extend(format::timing_fields(timing));
                fields.extend(figures.map(|figure| figure.map(format::number).unwrap_or_default()));
                (case, method, fields)
            })
        })
    }

    pub fn csv(sweeps: &[Sweep]) -> Table {
        let mut table = Table::new(Sweep::csv_columns());
        sweeps.iter().flat_map(Sweep::csv_records).for_each(|(_, _, fields)| table.push(fields));
        table
    }
}
