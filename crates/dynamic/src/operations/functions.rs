//! Rational functions in lowest terms, and in partial fractions.

use collins::Result;

use crate::fractions::RationalFunction;
use crate::job::Job;
use crate::rings::{Inputs, Scalars};
use crate::value::Value;

pub(super) fn cancel<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    job.options.choose("cancelling", &[])?;
    Ok(Value::Function(RationalFunction::of(&job.functions(inputs)?.values[0])))
}
