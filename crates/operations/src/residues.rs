//! Operations modulo any number. Those that are polynomials in the coefficients are taken over Z and reduced.

use collins::prelude::*;
use collins::{Error, Result};
use collins_dynamic::{AllInputs, Any, Inputs, Job, RationalFunction, read_modulus};

use crate::value::Value;

/// The polynomial over Z with the least nonnegative residues of the coefficients.
fn reduced<R: Ring>(f: &MPoly<R>, ring: &IntegersMod) -> Result<MPoly<Integers>> {
    let residues = f.convert(&f.ring().with_base(ring.clone()))?;
    Ok(residues.map_coefficients(&Integers, |c| Integers.wrap(c.into_value())))
}

pub(crate) fn run(
    job: &mut Job,
    inputs: Any<AllInputs>,
    modulus: &str,
    operation: fn(&mut Job, Any<AllInputs>) -> Result<Value>,
) -> Result<Value> {
    if job.has_fractions() || !matches!(inputs, Any::Integers(_) | Any::Rationals(_)) {
        return Err(Error::invalid(
            "`zmod` takes polynomials with rational coefficients, and no `mod` or `ext`",
        ));
    }
    let ring = &IntegersMod::new(read_modulus(modulus, &job.options.inner())?)?;
    let Inputs { ring: over, polynomials, columns } = inputs.into_rationals()?;
    let polynomials = polynomials.iter().map(|f| reduced(f, ring)).collect::<Result<_>>()?;
    let value =
        operation(job, Any::Integers(Inputs { ring: over.with_base(Integers), polynomials, columns }))?;
    Ok(Value::Polynomial(Any::Integers(match value {
        Value::Polynomial(numerator) | Value::Function(RationalFunction { numerator, denominator: None }) => {
            match numerator {
                Any::Integers(f) => reduced(&f, ring)?,
                Any::Rationals(f) => reduced(&f, ring)?,
                _ => unreachable!("the input was over Z"),
            }
        }
        _ => unreachable!("each operation that takes `zmod` gives a polynomial"),
    })))
}
