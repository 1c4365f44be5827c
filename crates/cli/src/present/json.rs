//! Results as JSON.

use collins::{
    ComplexAlgebraic, ComplexRoot, Options, Point, Rational, RealAlgebraic, RealRoot, Result, Solution,
};
use collins_dynamic::Polynomial;
use collins_operations::Value;
use serde_json::{Value as Json, json};

use super::formulas::Formulas;

fn ends((lo, hi): (Rational, Rational)) -> Json {
    json!({ "lo": lo.to_string(), "hi": hi.to_string() })
}

pub fn json(value: &Value, latex: bool, options: &Options) -> Result<Json> {
    let formulas = Formulas::new(latex, options);
    let show = |f: &Polynomial| formulas.polynomial(f);
    let interval = |number: &RealAlgebraic| options.check().map(|()| ends((number.lower(), number.upper())));
    let complex_box = |number: &ComplexAlgebraic| {
        options
            .check()
            .map(|()| json!({ "re": ends(number.real_bounds()), "im": ends(number.imaginary_bounds()) }))
    };
    let result = match value {
        Value::Polynomial(f) => show(f).into(),
        Value::Function(f) => formulas.function(f).into(),
        Value::PartialFractions(polynomial, terms) => {
            let terms: Json = terms
                .iter()
                .map(|(above, factor, power)| json!([formulas.function(above), show(factor), power]))
                .collect();
            json!({ "polynomial": formulas.function(polynomial), "terms": terms })
        }
        Value::Count(count) => (*count).into(),
        Value::Matrix(matrix) => formulas.entries(matrix).into(),
        Value::Rows(rows) => formulas.rows(rows).into(),
        Value::NamedRows(parts) => parts.iter().map(|(name, rows)| (*name, formulas.rows(rows))).collect(),
        Value::List(members) => members.iter().map(show).collect(),
        Value::Named(parts) => parts.iter().map(|(name, f)| (*name, show(f))).collect(),
        Value::Factors(unit, factors) => {
            let factors: Json = factors.iter().map(|(factor, power)| json!([show(factor), power])).collect();
            json!({ "unit": show(unit), "factors": factors })
        }
        Value::Remainders(members) => members.iter().map(|(member, _)| show(member)).collect(),
        Value::Subresultants(chain) => chain.iter().map(show).collect(),
        Value::Roots(_, roots) => {
            let entry = |root: &RealRoot| {
                let mut entry = interval(&root.value)?;
                entry["multiplicity"] = root.multiplicity.into();
                Ok(entry)
            };
            roots.iter().map(entry).collect::<Result<_>>()?
        }
        Value::ComplexRoots(_, roots) => {
            let entry = |root: &ComplexRoot| {
                let mut entry = complex_box(&root.value)?;
                entry["multiplicity"] = root.multiplicity.into();
                Ok(entry)
            };
            roots.iter().map(entry).collect::<Result<_>>()?
        }
        Value::FieldRoots(_, roots) => {
            roots.iter().map(|(root, power)| json!({ "value": show(root), "multiplicity": power })).collect()
        }
        Value::Points { variables: [x, y], points, .. } => {
            let entry = |point: &Point| Ok(json!({ x: interval(&point.x)?, y: interval(&point.y)? }));
            points.iter().map(entry).collect::<Result<_>>()?
        }
        Value::Solutions { points, are_complex } => {
            let entry = |point: &Solution| {
                let coordinate = |i: usize| match are_complex {
                    true => {
                        json!({ "re": ends(point.real_bounds(i)), "im": ends(point.imaginary_bounds(i)) })
                    }
                    false => ends(point.real_bounds(i)),
                };
                options.check()?;
                Ok(point
                    .variables()
                    .iter()
                    .enumerate()
                    .map(|(i, name)| (name, coordinate(i)))
                    .collect::<Json>())
            };
            points.iter().map(entry).collect::<Result<_>>()?
        }
        Value::Parametrization { parameter, form, polynomial, denominator, numerators } => json!({
            "parameter": parameter,
            "form": show(form),
            "polynomial": show(polynomial),
            "denominator": show(denominator),
            "numerators": numerators.iter().map(|(name, f)| (name, show(f))).collect::<Json>(),
        }),
        Value::Basis(members) => members.iter().map(show).collect(),
        Value::Dimension(dimension, degree) => {
            let degree: serde_json::Number = degree.to_string().parse().expect("an integer of any length");
            json!({ "dimension": dimension.map_or(-1, |dimension| dimension as i64), "degree": degree })
        }
        Value::Approximate(_, found) => {
            json!({ "degree": found.degree(), "gcd": found.gcd(), "residual": found.backward_error() })
        }
    };
    formulas.finish(result)
}
