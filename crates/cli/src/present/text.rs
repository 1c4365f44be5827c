//! Results as text, with formulas plain or in LaTeX.

use collins::prelude::*;
use collins::{ComplexAlgebraic, ComplexRoot, Point, RealRoot, Result, Solution};
use collins_dynamic::{Parameters, Polynomial, RationalFunction};
use collins_operations::{Value, decimal_in_latex};

use super::formulas::Formulas;

const DEFAULT_DIGITS: u64 = 15;

pub struct Presenter<'a> {
    pub latex: bool,
    pub parameters: &'a Parameters,
    pub options: &'a Options,
}

/// Only for printing: `f64` does not obey the laws of a ring.
#[derive(Clone, Debug, PartialEq)]
struct Floats;

impl Ring for Floats {
    collins::ring_ops!(f64);
}

/// The most digits in a numerator or a denominator.
fn digits(f: &Polynomial) -> usize {
    let longest = |text: String| text.split(['-', '/']).map(str::len).max();
    f.terms().filter_map(|(_, c)| longest(c.to_string())).max().unwrap_or(0)
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

fn with_multiplicity(root: String, multiplicity: u64) -> String {
    if multiplicity > 1 { format!("{root} (multiplicity {multiplicity})") } else { root }
}

impl Presenter<'_> {
    fn digits(&self) -> u64 {
        self.parameters.digits.map_or(DEFAULT_DIGITS, |digits| digits as u64)
    }

    pub fn text(&self, value: &Value) -> Result<String> {
        let formulas = Formulas::new(self.latex, self.options);
        let show = |f: &Polynomial| formulas.polynomial(f);
        let text = match value {
            Value::Polynomial(f) => show(f),
            Value::Function(f) => formulas.function(f),
            Value::PartialFractions(polynomial, terms) => {
                let whole =
                    Some(formulas.function(polynomial)).filter(|whole| whole != "0" || terms.is_empty());
                let terms = terms.iter().map(|(above, factor, power)| {
                    self.term(&formulas.function(above), &show(factor), *power)
                });
                whole.into_iter().chain(terms).collect::<Vec<_>>().join(" + ")
            }
            Value::Count(count) => count.to_string(),
            Value::Matrix(matrix) => formulas.table(formulas.entries(matrix)),
            Value::Rows(rows) => formulas.table(formulas.rows(rows)),
            Value::NamedRows(parts) => lines(
                parts.iter().map(|(name, rows)| format!("{name} =\n{}", formulas.table(formulas.rows(rows)))),
            ),
            Value::List(members) => members.iter().map(show).collect::<Vec<_>>().join(", "),
            Value::Named(parts) => lines(parts.iter().map(|(name, f)| format!("{name} = {}", show(f)))),
            Value::Factors(unit, factors) => {
                let powers = factors.iter().map(|(factor, power)| match power {
                    1 => format!("({})", show(factor)),
                    _ => format!("({})^{}", show(factor), self.script(*power)),
                });
                let unit = Some(show(unit)).filter(|unit| unit != "1" || factors.is_empty());
                let is_sum =
                    |unit: &str| !factors.is_empty() && (unit.contains(" + ") || unit.contains(" - "));
                let unit = unit.map(|unit| if is_sum(&unit) { format!("({unit})") } else { unit });
                unit.into_iter().chain(powers).collect::<Vec<_>>().join(if self.latex { " " } else { " * " })
            }
            Value::Remainders(members) => {
                let row = |(i, (member, degree)): (usize, &(Polynomial, usize))| {
                    format!("{i:>4}  {degree:>6}  {:>6}  {}", digits(member), show(member))
                };
                lines(["   i  degree  digits  member".into()].into_iter().chain((1..).zip(members).map(row)))
            }
            Value::Subresultants(chain) if chain.is_empty() => "none, as an argument is constant".into(),
            Value::Subresultants(chain) => lines((0..).zip(chain).map(|(j, member)| {
                let index = if j < 10 { j.to_string() } else { self.script(j) };
                format!("S_{index} = {}", show(member))
            })),
            Value::Roots(name, roots) => self.solutions(roots, "roots", |root: &RealRoot| {
                Ok(with_multiplicity(self.equation(name, &root.value)?, root.multiplicity))
            })?,
            Value::ComplexRoots(_, roots) if roots.is_empty() => "no roots".into(),
            Value::ComplexRoots(name, roots) => self.solutions(roots, "roots", |root: &ComplexRoot| {
                Ok(with_multiplicity(self.complex_equation(name, &root.value)?, root.multiplicity))
            })?,
            Value::FieldRoots(_, roots) if roots.is_empty() => "no roots in the field".into(),
            Value::FieldRoots(name, roots) => lines(roots.iter().map(|(root, multiplicity)| {
                with_multiplicity(
                    format!("{} = {}", self.floats(name, &[1.0, 0.0]), show(root)),
                    *multiplicity,
                )
            })),
            Value::Points { variables: [x, y], points, .. } => {
                self.solutions(points, "common points", |point: &Point| {
                    Ok(format!("{}, {}", self.equation(x, &point.x)?, self.equation(y, &point.y)?))
                })?
            }
            Value::Solutions { points, are_complex: true } if points.is_empty() => "no solutions".into(),
            Value::Solutions { points, .. } => self.solutions(points, "solutions", |point: &Solution| {
                let decimals = point.to_decimals_with(self.digits(), self.options)?;
                let equations =
                    point.variables().iter().zip(decimals).map(|(name, x)| self.decimal_equation(name, x));
                Ok(equations.collect::<Vec<_>>().join(", "))
            })?,
            Value::Parametrization { parameter, form, polynomial, denominator, numerators } => {
                let name = |name: &str| self.floats(name, &[1.0, 0.0]);
                let coordinates = numerators.iter().map(|(variable, f)| {
                    let value =
                        RationalFunction { numerator: f.clone(), denominator: Some(denominator.clone()) };
                    format!("{} = {}", name(variable), formulas.function(&value))
                });
                let head = format!("{} = 0, where {} = {}", show(polynomial), name(parameter), show(form));
                lines([head].into_iter().chain(coordinates))
            }
            Value::Basis(members) if members.is_empty() => "0".into(),
            Value::Basis(members) => lines(members.iter().map(show)),
            Value::Dimension(Some(dimension), degree) => format!("dimension {dimension}, degree {degree}"),
            Value::Dimension(None, _) => "dimension -1, degree 0: there is no solution".into(),
            Value::Approximate(name, found) => {
                let gcd = self.floats(name, found.gcd());
                format!("{gcd}\ndegree {}, backward error {:.1e}", found.degree(), found.backward_error())
            }
        };
        formulas.finish(text)
    }

    /// above/factor^power.
    fn term(&self, above: &str, factor: &str, power: u64) -> String {
        match (self.latex, power) {
            (false, 1) => format!("({above})/({factor})"),
            (false, _) => format!("({above})/({factor})^{power}"),
            (true, 1) => format!(r"\frac{{{above}}}{{{factor}}}"),
            (true, _) => format!(r"\frac{{{above}}}{{\left({factor}\right)^{{{power}}}}}"),
        }
    }

    /// An exponent or an index.
    fn script(&self, number: u64) -> String {
        if self.latex { format!("{{{number}}}") } else { number.to_string() }
    }

    /// The polynomial with these coefficients, highest power first.
    fn floats(&self, variable: &str, coefficients: &[f64]) -> String {
        let f = PolyRing::new(Floats, variable).from_coefficients(coefficients.iter().rev().copied());
        if self.latex { f.to_latex() } else { f.to_string() }
    }

    /// Such as `x = 1.5`.
    fn equation(&self, name: &str, number: &RealAlgebraic) -> Result<String> {
        self.complex_equation(name, &number.clone().into())
    }

    /// Such as `x = 1.5 - 2*I`.
    fn complex_equation(&self, name: &str, number: &ComplexAlgebraic) -> Result<String> {
        let decimal = number.to_decimal_with(self.digits(), self.options)?;
        Ok(self.decimal_equation(name, decimal))
    }

    fn decimal_equation(&self, name: &str, decimal: String) -> String {
        let decimal = if self.latex { decimal_in_latex(&decimal) } else { decimal };
        format!("{} = {decimal}", self.floats(name, &[1.0, 0.0]))
    }

    fn solutions<T>(&self, items: &[T], noun: &str, line: impl Fn(&T) -> Result<String>) -> Result<String> {
        if items.is_empty() {
            return Ok(format!(
                "no real {noun}{}",
                if self.parameters.range.is_some() { " in the range" } else { "" }
            ));
        }
        Ok(items.iter().map(line).collect::<Result<Vec<_>>>()?.join("\n"))
    }
}
