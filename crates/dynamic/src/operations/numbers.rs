//! Algebraic numbers, given by expressions.

use collins::Result;
use collins::prelude::*;
use collins_roots::internal::read_number;

use crate::job::Job;
use crate::objects::Polynomial;
use crate::value::Value;

/// Reading the number is what computes it, so that is timed too.
pub(super) fn minimal_polynomial(job: &mut Job) -> Result<Value> {
    job.options.choose("minimal polynomials", &[])?;
    let text = job.number.take().expect("the operand is a number");
    let first = job.parameters.vars.iter().flatten().next();
    let name = job.parameters.var.as_ref().or(first).map_or("x", |name| name.trim());
    collins_syntax::check_names(&[name.into()])?;
    let ring = MPolyRing::try_new(Integers, [name])?;
    let (number, warnings) = job.timed(|options| read_number(&text, options))?;
    job.warnings.extend(warnings);
    let f = job.timed(|options| number.minimal_polynomial_with(options))?;
    let terms = f.coefficients().iter().zip(0u32..).map(|(c, power)| ([power], c.clone()));
    Ok(Value::Polynomial(Polynomial::of(ring.from_terms(terms))))
}
