//! Rational functions in lowest terms, and in partial fractions.

use collins::Result;

use crate::fractions::RationalFunction;
use crate::job::Job;
use crate::objects::Polynomial;
use crate::rings::{Inputs, Scalars};
use crate::value::Value;

pub(super) fn cancel<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    job.options.choose("cancelling", &[])?;
    Ok(Value::Function(RationalFunction::of(&job.functions(inputs)?.values[0])))
}

pub(super) fn apart<R: Scalars>(job: &mut Job, mut inputs: Inputs<R>) -> Result<Value> {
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
