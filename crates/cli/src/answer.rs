//! From a request to what is written back.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use collins::{Certainty, Error, Options, Result};
use collins_dynamic::{Argument, Parameter, Range, prime_field};
use serde_json::{Map, Value};

use crate::io::{PROVING, ProgressBar};
use crate::plot;
use crate::present::{self, Presenter};
use crate::request::Request;
use crate::resources::Resources;

pub enum Body {
    /// For people.
    Text(String),
    /// For programs, with the time of the library's work, and what is proved if that can vary.
    Json(Value, f64, Option<Certainty>),
}

pub struct Answer {
    pub body: Body,
    /// The SVG text, if a plot was asked for.
    pub plot: Option<String>,
}

/// Whether anything in the answer can be LaTeX. Counts cannot, and in JSON neither can intervals and floats.
fn has_formulas(request: &Request) -> bool {
    match request.operation.name {
        "rank" | "dimension" => false,
        "intersect" | "solve" | "agcd" => !request.style.json,
        "roots" => {
            !request.style.json || request.modulus.is_some() || !request.parameters.extension.is_empty()
        }
        _ => true,
    }
}

/// Adds to `warnings` even if it fails, as they may explain that.
pub fn answer(request: Request, resources: &Resources, warnings: &mut Vec<String>) -> Result<Answer> {
    if request.style.latex && !has_formulas(&request) {
        let name = request.operation.name;
        return Err(Error::invalid(format!(
            "this answer of `{name}` has no formula, so it takes no `latex`"
        )));
    }
    let (is_proving, timeout) = (Arc::new(AtomicBool::new(false)), request.timeout.or(resources.timeout));
    let bar = ProgressBar::on_terminal(is_proving.clone());
    let has_proof = request.operation.parameters.contains(&Parameter::Prove);
    let options =
        has_proof.then(|| is_proving.clone()).into_iter().fold(resources.for_request(), Options::proof_flag);
    let options = timeout.into_iter().fold(options, Options::timeout);
    let options = bar.iter().map(ProgressBar::callback).fold(options, Options::progress);
    let answer = compute(request, options, warnings);
    answer.map_err(|error| match is_proving.load(Ordering::Relaxed) {
        true => Error::invalid(format!("{}. This was while {PROVING}", describe(&error))),
        false => error,
    })
}

fn compute(request: Request, options: Options, warnings: &mut Vec<String>) -> Result<Answer> {
    let Request { operation, args, mut parameters, modulus, range, algorithm, style, plot, .. } = request;
    if parameters.digits == Some(0) && !style.json {
        return Err(Error::invalid("--digits must be at least 1"));
    }
    let options = algorithm.into_iter().fold(options, Options::algorithm);
    parameters.modulus = modulus.map(|modulus| prime_field(&modulus, &options)).transpose()?;
    parameters.range = range.map(|range| Range::parse(&range, &options)).transpose()?;

    let outcome = operation.run(args.into_iter().map(Argument::Text).collect(), &parameters, &options);
    warnings.extend(outcome.warnings);
    let certainty = outcome.certainty.as_ref().map(|&(certainty, _)| certainty);
    warnings.extend(
        outcome.certainty.filter(|_| certainty != Some(Certainty::Proved)).map(|(_, warning)| warning),
    );
    let value = outcome.value?;
    let body = if style.json {
        Body::Json(present::json(&value, style.latex, &options)?, outcome.seconds, certainty)
    } else {
        Body::Text(Presenter { latex: style.latex, parameters: &parameters, options: &options }.text(&value)?)
    };
    Ok(Answer { body, plot: if plot { plot::svg(&value, &options)? } else { None } })
}

impl Body {
    /// The text, or the JSON reply on one line.
    pub fn into_line(self, id: Option<Value>, warnings: Vec<String>) -> String {
        match self {
            Body::Text(text) => text,
            Body::Json(result, seconds, certainty) => {
                let proved = certainty.map(|certainty| ("proved", (certainty == Certainty::Proved).into()));
                reply(
                    id,
                    [("result", result)].into_iter().chain(proved).chain([("seconds", seconds.into())]),
                    warnings,
                )
            }
        }
    }
}

pub fn reply(
    id: Option<Value>,
    fields: impl IntoIterator<Item = (&'static str, Value)>,
    warnings: Vec<String>,
) -> String {
    let warnings = (!warnings.is_empty()).then(|| ("warnings", warnings.into()));
    let fields = id.map(|id| ("id", id)).into_iter().chain(fields).chain(warnings);
    Value::Object(fields.map(|(name, value)| (name.to_owned(), value)).collect::<Map<_, _>>()).to_string()
}

/// The message, with limits named by their flags.
pub fn describe(error: &Error) -> String {
    match error {
        Error::Limit { limit, .. } => {
            error.to_string().replace(&limit.to_string(), &format!("--{limit}").replace('_', "-"))
        }
        Error::TimedOut => "timed out; a larger timeout allows more time".into(),
        _ => error.to_string(),
    }
}
