//! Real roots, and the common points of two curves.

use collins::prelude::*;
use collins::{Error, Result};
use serde_json::{Value, json};

use super::{Job, Operation};
use crate::answer::{Answer, Body};
use crate::plot;
use crate::request::{Request, name_of, quoted};

const DEFAULT_DIGITS: u64 = 15;

pub(super) fn answer(request: &Request, options: &Options) -> Result<Answer> {
    if request.modulus.is_some() {
        let name = name_of(&request.operation);
        return Err(Error::invalid(format!("`{name}` works over the real numbers, so it takes no modulus")));
    }
    if request.digits == Some(0) && !request.style.json {
        return Err(Error::invalid("--digits must be at least 1"));
    }
    // Refining a point takes no time, but refuses too many digits before any work is done.
    RealAlgebraic::from(0).refine_with(request.digits.unwrap_or(0), options)?;
    let range = request.range.as_deref().map_or(Ok(Range::default()), |text| Range::parse(text, options))?;
    let job = Job::read(request, Rationals, options)?;
    if request.operation == Operation::Roots { roots(job, &range) } else { intersect(job, &range) }
}

/// A closed interval, whose ends may be missing.
#[derive(Default)]
struct Range([Option<RealAlgebraic>; 2]);

impl Range {
    fn parse(text: &str, options: &Options) -> Result<Self> {
        let malformed = || {
            let text = quoted(text.trim());
            Error::invalid(format!("a range is two numbers, such as -1,5/2 or 0,inf, not {text}"))
        };
        let end = |text: &str, infinities: &[&str]| match text.trim() {
            text if text.is_empty() || infinities.contains(&text) => Ok(None),
            text => match Rationals.parse_with(text, options) {
                Ok(number) => Ok(Some(number.into_value())),
                Err(Error::Parse(_) | Error::Invalid(_)) => Err(malformed()),
                Err(other) => Err(other),
            },
        };
        let (lo, hi) = text.split_once(',').ok_or_else(malformed)?;
        match [end(lo, &["-inf"])?, end(hi, &["inf", "+inf"])?] {
            [Some(lo), Some(hi)] if lo > hi => {
                Err(Error::invalid(format!("the range {} has its larger end first", quoted(text.trim()))))
            }
            ends => Ok(Range(ends.map(|end| end.map(RealAlgebraic::from)))),
        }
    }

    fn contains(&self, x: &RealAlgebraic, options: &Options) -> Result<bool> {
        let order =
            |end: &Option<RealAlgebraic>| end.as_ref().map(|end| x.cmp_with(end, options)).transpose();
        Ok(order(&self.0[0])?.is_none_or(|lo| lo.is_ge()) && order(&self.0[1])?.is_none_or(|hi| hi.is_le()))
    }
}

fn refine(job: &Job<Rationals>, number: &mut RealAlgebraic) -> Result<()> {
    job.request.digits.map_or(Ok(()), |digits| number.refine_with(digits, job.options))
}

fn interval(job: &Job<Rationals>, number: &RealAlgebraic) -> Result<Value> {
    job.options.check()?;
    Ok(json!({ "lo": number.lower().to_string(), "hi": number.upper().to_string() }))
}

/// Such as `x = 1.5`.
fn equation(job: &Job<Rationals>, name: &str, number: &RealAlgebraic) -> Result<String> {
    let decimal = number.to_decimal_with(job.request.digits.unwrap_or(DEFAULT_DIGITS), job.options)?;
    let decimal = match decimal.split_once('e') {
        Some((digits, exponent)) if job.request.style.latex => format!("{digits} \\cdot 10^{{{exponent}}}"),
        _ => decimal,
    };
    Ok(format!("{} = {decimal}", job.ring.generator(name).map_or_else(|_| name.into(), |x| job.show(&x))))
}

/// A JSON list, or one line for each item.
fn list<T>(
    job: &Job<Rationals>,
    items: &[T],
    noun: &str,
    json: impl Fn(&T) -> Result<Value>,
    line: impl Fn(&T) -> Result<String>,
) -> Result<Body> {
    Ok(if job.request.style.json {
        Body::Json(items.iter().map(json).collect::<Result<_>>()?)
    } else if items.is_empty() {
        Body::Text(format!(
            "no real {noun}{}",
            if job.request.range.is_some() { " in the range" } else { "" }
        ))
    } else {
        Body::Text(items.iter().map(line).collect::<Result<Vec<_>>>()?.join("\n"))
    })
}

fn roots(mut job: Job<Rationals>, range: &Range) -> Result<Answer> {
    let f = job.univariate()?.remove(0);
    let roots = job.timed(|| {
        let mut kept = Vec::new();
        for mut root in collins::real_roots_with(&f, job.options)? {
            if range.contains(&root.value, job.options)? {
                refine(&job, &mut root.value)?;
                kept.push(root);
            }
        }
        Ok(kept)
    })?;
    let json = |root: &collins::RealRoot| {
        let mut entry = interval(&job, &root.value)?;
        entry["multiplicity"] = root.multiplicity.into();
        Ok(entry)
    };
    let line = |root: &collins::RealRoot| {
        let text = equation(&job, f.ring().variable(), &root.value)?;
        Ok(if root.multiplicity > 1 { format!("{text} (multiplicity {})", root.multiplicity) } else { text })
    };
    let body = list(&job, &roots, "roots", json, line)?;
    Ok(job.into_answer(body))
}

fn intersect(job: Job<Rationals>, range: &Range) -> Result<Answer> {
    if job.request.var.is_some() {
        return Err(Error::invalid(
            "`intersect` has no main variable; --vars, or `vars` in batch, orders the two",
        ));
    }
    if let [only] = job.ring.variables() {
        return Err(Error::invalid(format!(
            "`intersect` takes two variables, but the input has only {}; name both with --vars, or `vars` in batch",
            quoted(only)
        )));
    }
    let points = job.timed(|| {
        let mut kept = Vec::new();
        for mut point in collins::intersect_with(&job.inputs[0], &job.inputs[1], job.options)? {
            if range.contains(&point.x, job.options)? {
                refine(&job, &mut point.x)?;
                refine(&job, &mut point.y)?;
                kept.push(point);
            }
        }
        Ok(kept)
    })?;
    let names =
        if job.ring.variables().len() == 2 { job.ring.variables().to_vec() } else { job.used_variables() };
    let (x, y) = (names[0].as_str(), names[1].as_str());
    let body = list(
        &job,
        &points,
        "common points",
        |point| Ok(json!({ x: interval(&job, &point.x)?, y: interval(&job, &point.y)? })),
        |point| Ok(format!("{}, {}", equation(&job, x, &point.x)?, equation(&job, y, &point.y)?)),
    )?;
    let plot =
        job.request.plot.then(|| plot::curves::svg(&job.inputs, [x, y], &points, job.options)).transpose()?;
    Ok(Answer { plot, ..job.into_answer(body) })
}
