//! The case files, through `collins batch`.

use collins::prelude::*;
use serde_json::Value;

use crate::command::batch;

fn rational(value: &Value) -> Rational {
    value.as_str().unwrap().parse().unwrap()
}

fn magnitude(q: &Rational) -> Rational {
    q.clone().max(-q)
}

/// Whether the interval holds a number that is known to 60 digits or more, and is as narrow as was asked.
fn holds(interval: &Value, decimal: &Value, digits: Option<u64>) -> bool {
    let [lo, hi, value] = [&interval["lo"], &interval["hi"], decimal].map(rational);
    let ten_to = |power: u64| Rational::from(Integer::from(10).pow(power as u32));
    let slack = magnitude(&value) / ten_to(58);
    let is_narrow =
        digits.is_none_or(|digits| (&hi - &lo) * ten_to(digits) <= magnitude(&lo).max(magnitude(&hi)));
    is_narrow && lo - &slack <= value && value <= hi + slack
}

/// The same for a box, whose sides are measured against the larger part.
fn box_holds(found: &Value, parts: &Value, digits: Option<u64>) -> bool {
    let ten_to = |power: u64| Rational::from(Integer::from(10).pow(power as u32));
    let size = magnitude(&rational(&parts[0])).max(magnitude(&rational(&parts[1])));
    [("re", 0), ("im", 1)].into_iter().all(|(name, index)| {
        let ([lo, hi, value], slack) =
            ([&found[name]["lo"], &found[name]["hi"], &parts[index]].map(rational), &size / ten_to(58));
        digits.is_none_or(|digits| (&hi - &lo) * ten_to(digits) <= size)
            && lo - &slack <= value
            && value <= hi + slack
    })
}

/// A polynomial, or the two in `(N)/(D)`, as we print them.
fn parts(text: &str) -> Vec<String> {
    let quotient = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')?.split_once(")/("));
    let parser = Parser::new(Rationals).some_variables(vec!["I".into(), "theta[1]".into()]);
    // Text with square roots must be equal as it is.
    let print =
        |text: &str| parser.polynomials(&[text]).map_or(text.into(), |read| read.polynomials[0].to_string());
    quotient.map_or_else(|| vec![print(text)], |(above, below)| vec![print(above), print(below)])
}

/// Equal as JSON, with strings compared as polynomials or quotients of them.
fn same(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (Value::String(a), Value::String(b)) => a == b || parts(a) == parts(b),
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b)),
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && b.iter().all(|(key, b)| same(&found[key], b))
        }
        _ => found == expected,
    }
}

fn passes(case: &Value, reply: &Value) -> bool {
    let (expected, result, digits) = (&case["expect"], &reply["result"], case["digits"].as_u64());
    if let Some(cause) = expected["error"].as_str() {
        return reply["error"]
            .as_str()
            .is_some_and(|error| error.to_lowercase().contains(&cause.to_lowercase()));
    }
    if case["warning"].as_str().is_some_and(|word| !reply["warnings"].to_string().contains(word)) {
        return false;
    }
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let each = |test: &dyn Fn(&Value, &Value) -> bool| {
        result.is_array()
            && list(result).len() == list(expected).len()
            && list(result).iter().zip(list(expected)).all(|(a, b)| test(a, &b))
    };
    match case["op"].as_str().unwrap() {
        "roots" if !case["mod"].is_null() => same(result, expected),
        "roots" if case["complex"] == true => {
            let is_at = |root: &Value, known: &Value| {
                let is_real = root["im"]["lo"] == "0" && root["im"]["hi"] == "0";
                box_holds(root, known, digits)
                    && root["multiplicity"] == known[2]
                    && is_real == (known[1] == "0")
            };
            each(&|_, known| list(result).iter().filter(|root| is_at(root, known)).count() == 1)
        }
        "roots" => {
            let are_disjoint =
                list(result).windows(2).all(|pair| rational(&pair[0]["hi"]) < rational(&pair[1]["lo"]));
            are_disjoint
                && each(&|root, known| holds(root, &known[0], digits) && root["multiplicity"] == known[1])
        }
        "solve" if case["complex"] == true => {
            let is_at = |point: &Value, known: &Value| {
                let has = |name, part, value| holds(&point[name][part], value, digits);
                known.as_object().unwrap().iter().all(|(x, z)| has(x, "re", &z[0]) && has(x, "im", &z[1]))
            };
            each(&|_, known| list(result).iter().filter(|point| is_at(point, known)).count() == 1)
        }
        "intersect" | "solve" => each(&|point, known| {
            known.as_object().unwrap().iter().all(|(name, value)| holds(&point[name], value, digits))
        }),
        op @ ("factor" | "apart") => {
            let (single, unordered) =
                if op == "factor" { ("unit", "factors") } else { ("polynomial", "terms") };
            let [found, known] = [result, expected].map(|value| list(&value[unordered]));
            same(&result[single], &expected[single])
                && found.len() == known.len()
                && known.iter().all(|known| found.iter().any(|found| same(found, known)))
        }
        "agcd" => {
            let [found, known] = [result, case]
                .map(|value| list(&value["gcd"]).iter().map(|c| c.as_f64().unwrap()).collect::<Vec<_>>());
            let error = found.iter().zip(&known).map(|(a, b)| a - b).fold(0.0, f64::hypot);
            result["degree"] == case["degree"]
                && error <= case["max_error"].as_f64().unwrap() * known.into_iter().fold(0.0, f64::hypot)
        }
        _ => same(result, expected),
    }
}

fn check(file: &str) {
    const FIELDS: &str = "op order complex range ext args var vars mod zmod tol algorithm digits power kernel transform eliminate";
    let cases: Vec<Value> = file.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let request = |case: &Value| {
        FIELDS.split(' ').map(|field| (field, case[field].clone())).collect::<Value>().to_string() + "\n"
    };
    let (_, replies) = batch(cases.iter().map(request).collect::<String>().as_bytes());
    assert_eq!(replies.len(), cases.len());
    let failed: Vec<_> = cases
        .iter()
        .zip(&replies)
        .filter(|(case, reply)| !passes(case, reply))
        .map(|(case, _)| &case["id"])
        .collect();
    assert!(failed.is_empty(), "{failed:?}");
}

macro_rules! case_files {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            check(include_str!(concat!("../cases/", stringify!($name), ".jsonl")));
        }
    )*};
}

case_files!(
    exact, sequences, syntax, defaults, reading, curves, complex, approx, factor, faults, fields, fractions,
    matrices, systems
);
