//! Algebraic numbers, given by expressions or as objects.

use std::ops::Deref;

use collins::prelude::*;
use collins::{Error, Result};
use collins_dynamic::{Any, Argument, Job, Polynomial, RationalFunction};
use collins_roots::internal::read_number;

use crate::value::Value;

/// The coefficients for a constant of Q or of a number field; nothing for any other polynomial.
fn of_constant(f: &Polynomial, options: &Options) -> Result<Option<Vec<Integer>>> {
    let monic = match f {
        _ if f.ring().modulus().is_some() => None,
        Any::Extension(f) if f.total_degree() < Some(1) => Some(
            f.ring()
                .base()
                .minimal_polynomial_with(
                    &f.ring().base().deref().wrap(f.leading_coefficient().into_value()),
                    "x",
                    options,
                )?
                .into_value(),
        ),
        _ => f.to_number().map(|root| vec![-root, 1.into()]),
    };
    Ok(monic.map(|monic| PolyRing::new(Rationals, "x").wrap(monic).clear_denominators().0.into_value()))
}

/// Reading the number is what computes it, so that is timed too.
pub(crate) fn minimal_polynomial(job: &mut Job) -> Result<Value> {
    job.options.choose("minimal polynomials", &[])?;
    let first = job.parameters.vars.iter().flatten().next();
    let name = job.parameters.var.as_ref().or(first).map_or("x", |name| name.trim());
    collins_syntax::check_names(&[name.into()])?;
    let mut argument = job.number.take().expect("the operand is a number");
    if let Argument::Text(text) = &argument {
        let (number, warnings) = job.timed(|options| read_number(text, options))?;
        job.warnings.extend(warnings);
        argument = Argument::Number(number);
    }
    let coefficients = job.timed(|options| match argument {
        Argument::Number(number) => Ok(Some(number.minimal_polynomial_with(options)?.into_value())),
        Argument::Function(RationalFunction { numerator, denominator: None }) => {
            of_constant(&numerator, options)
        }
        _ => Ok(None),
    })?;
    let coefficients = coefficients.ok_or_else(|| {
        Error::invalid("`minpoly` takes an algebraic number, which has no variable and no modulus")
    })?;
    Ok(Value::Polynomial(Polynomial::of_dense(&PolyRing::new(Integers, name).wrap(coefficients))))
}
