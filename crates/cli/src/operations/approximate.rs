//! The approximate GCD.

use collins::approx::{agcd_of_degree_with, agcd_with, parse_coefficients, to_floats};
use collins::prelude::*;
use collins::{Error, Result};
use serde_json::json;

use super::Job;
use crate::answer::Answer;
use crate::plot;
use crate::request::Request;

const DEFAULT_TOLERANCE: f64 = 1e-10;

/// Whether an argument is a list of numbers. Text such as `1 -3` that is also a polynomial counts as a list,
/// since it is the way MATLAB prints one.
fn is_list(text: &str) -> bool {
    let start = text.trim_start();
    parse_coefficients(text).is_ok() || ["[", "array(", "ans"].iter().any(|prefix| start.starts_with(prefix))
}

pub(super) fn answer(request: &Request, options: &Options) -> Result<Answer> {
    if request.modulus.is_some() {
        return Err(Error::invalid("`agcd` works over the real numbers, so it takes no modulus"));
    }
    // A list stands in as 0 while the polynomials are read, so that errors number the arguments rightly.
    let lists: Vec<bool> = request.args.iter().map(|text| is_list(text)).collect();
    let args = request
        .args
        .iter()
        .zip(&lists)
        .map(|(text, &is_list)| if is_list { "0".into() } else { text.clone() });
    let polynomials = Request { args: args.collect(), ..request.clone() };
    let mut job = Job::read(&polynomials, Rationals, options)?;
    let exact = job.univariate()?;
    let floats =
        |i: usize| if lists[i] { parse_coefficients(&request.args[i]) } else { to_floats(&exact[i]) };
    let inputs = (0..exact.len()).map(floats).collect::<Result<Vec<_>>>()?;
    let inputs: Vec<&[f64]> = inputs.iter().map(Vec::as_slice).collect();

    let found = job.timed(|| match (request.degree, request.tolerance) {
        (Some(_), Some(_)) => Err(Error::invalid("give a tolerance or a degree, not both")),
        (Some(degree), None) => agcd_of_degree_with(&inputs, degree, options),
        (None, tolerance) => agcd_with(&inputs, tolerance.unwrap_or(DEFAULT_TOLERANCE), options),
    })?;
    let (degree, gcd, residual) = (found.degree(), found.gcd(), found.backward_error());
    let body = job.body(
        || json!({ "degree": degree, "gcd": gcd, "residual": residual }),
        || {
            format!(
                "{}\ndegree {degree}, backward error {residual:.1e}",
                written(gcd, exact[0].ring().variable(), request.style.latex)
            )
        },
    );
    let plot = request
        .plot
        .then(|| plot::singular_values::svg(&found.singular_values_with(options)?, degree))
        .transpose()?;
    Ok(Answer { plot, ..job.into_answer(body) })
}

/// Only for printing: `f64` does not obey the laws of a ring.
#[derive(Clone, Debug, PartialEq)]
struct Floats;

impl Ring for Floats {
    collins::ring_ops!(f64);
}

fn written(coefficients: &[f64], variable: &str, latex: bool) -> String {
    let poly = PolyRing::new(Floats, variable).from_coefficients(coefficients.iter().rev().copied());
    if latex { poly.to_latex() } else { poly.to_string() }
}
