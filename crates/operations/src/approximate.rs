//! The approximate GCD.

use collins::approx::{agcd_of_degree_with, agcd_with, to_floats};
use collins::{Error, Rationals, Result};
use collins_dynamic::{Inputs, Job};

use crate::value::Value;

const DEFAULT_TOLERANCE: f64 = 1e-10;

pub(crate) fn gcd(job: &mut Job, mut inputs: Inputs<Rationals>) -> Result<Value> {
    let exact = job.univariate(&mut inputs)?;
    let floats = exact.iter().map(to_floats).collect::<Result<Vec<_>>>()?;
    let floats: Vec<&[f64]> = floats.iter().map(Vec::as_slice).collect();
    let (degree, tolerance) = (job.parameters.degree, job.parameters.tolerance);
    let found = job.timed(|options| match (degree, tolerance) {
        (Some(_), Some(_)) => Err(Error::invalid("give a tolerance or a degree, not both")),
        (Some(degree), None) => agcd_of_degree_with(&floats, degree, options),
        (None, tolerance) => agcd_with(&floats, tolerance.unwrap_or(DEFAULT_TOLERANCE), options),
    })?;
    Ok(Value::Approximate(exact[0].ring().variable().to_owned(), Box::new(found)))
}
