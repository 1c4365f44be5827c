//! Rational functions in lowest terms, and in partial fractions.

use collins::Result;
use collins_dynamic::{Inputs, Job, Polynomial, RationalFunction, Scalars};

use crate::value::Value;

pub(crate) fn cancel<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    job.options.choose("cancelling", &[])?;
    Ok(Value::Function(RationalFunction::of(&job.functions(inputs)?.values[0])))
}

pub(crate) fn apart<R: Scalars>(job: &mut Job, mut inputs: Inputs<R>) -> Result<Value> {
    job.refuse_larger_field()?;
    let variable = job.main_variable(&mut inputs)?;
    let f = job.functions(inputs)?.values.remove(0);
    let parts = job.timed(|options| collins::apart_in_with(&f, &variable, options))?;
    let term = |(numerator, factor, power)| (RationalFunction::of(&numerator), Polynomial::of(factor), power);
    Ok(Value::PartialFractions(
        RationalFunction::of(&parts.polynomial),
        parts.terms.into_iter().map(term).collect(),
    ))
}
