//! Roots, real, complex or in a finite field, and the common points of two curves.

use collins::prelude::*;
use collins::{ComplexRoot, Error, Result};
use collins_base::{excerpt, map_tasks};
use collins_dynamic::{
    AllInputs, Any, Inputs, Job, Parameters, Polynomial, PolynomialRing, Scalars, UNIT_POLYNOMIAL,
    used_variables,
};

use crate::value::Value;

/// The solutions that `solve` finds whose first coordinate is in the range, refined to the digits.
fn solutions<T, const N: usize>(
    job: &mut Job,
    solve: impl FnOnce(&Options) -> Result<Vec<T>>,
    coordinates: impl Fn(&mut T) -> [&mut RealAlgebraic; N],
) -> Result<Vec<T>> {
    let Parameters { digits, range, .. } = job.parameters;
    job.digits()?;
    job.timed(|options| {
        let mut kept = Vec::new();
        for mut solution in solve(options)? {
            let numbers = coordinates(&mut solution);
            if range.as_ref().map_or(Ok(true), |range| range.contains(numbers[0], options))? {
                if let Some(digits) = *digits {
                    numbers.into_iter().try_for_each(|number| number.refine_with(digits as u64, options))?;
                }
                kept.push(solution);
            }
        }
        Ok(kept)
    })
}

fn complex_roots(job: &mut Job, f: &Poly<Rationals>) -> Result<Vec<ComplexRoot>> {
    if job.parameters.range.is_some() {
        return Err(Error::invalid("complex numbers have no order, so complex roots take no range"));
    }
    let digits = job.digits()?;
    job.timed(|options| {
        let mut roots = collins::complex_roots_with(f, options)?;
        let (count, real) = (roots.len(), roots.partition_point(|root| root.value.as_real().is_some()));
        let (real, pairs) = roots.split_at_mut(real);
        let nanos = (count as f64).powi(2) * digits as f64;
        map_tasks(real.chunks_mut(1).chain(pairs.chunks_mut(2)), nanos, |conjugates| {
            conjugates[0].value.refine_with(digits, options)?;
            if let [upper, lower] = conjugates {
                lower.value = upper.value.conjugate();
            }
            Ok(())
        })?;
        Ok(roots)
    })
}

pub(crate) fn roots(job: &mut Job, inputs: Any<AllInputs>) -> Result<Value> {
    match inputs {
        Any::Prime(inputs) => in_field(job, inputs),
        Any::Extension(inputs) => {
            let ring = PolynomialRing::of(inputs.ring.clone());
            // Square roots and `I` alone would suggest real or complex roots, of which the field may lack some.
            let is_named = |minimal: &String| minimal != UNIT_POLYNOMIAL;
            let is_implied = ring.modulus().is_none() && job.parameters.extension.is_empty();
            let minimal = ring.minimal_polynomials();
            if is_implied && minimal.len() == usize::from(job.has_added_unit) {
                return Err(needs_rationals());
            }
            // An object over Q(I) has both readings. They agree if all its roots lie in that field.
            let degree = inputs.polynomials[0].total_degree().unwrap_or(0) as u64;
            let must_split = is_implied && !minimal.iter().any(is_named);
            match in_field(job, inputs)? {
                Value::FieldRoots(_, roots)
                    if must_split && roots.iter().map(|root| root.1).sum::<u64>() < degree =>
                {
                    Err(needs_rationals())
                }
                roots => Ok(roots),
            }
        }
        other => real_or_complex(job, other.into_rationals()?),
    }
}

fn needs_rationals() -> Error {
    Error::invalid(
        "real and complex roots need rational coefficients; \
         for those in a field with square roots or `I`, name one with --ext, or `ext` in batch",
    )
}

fn real_or_complex(job: &mut Job, inputs: Inputs<Rationals>) -> Result<Value> {
    let mut inputs = job.without_poles(inputs)?;
    let f = job.univariate(&mut inputs)?.remove(0);
    if job.parameters.complex {
        return Ok(Value::ComplexRoots(f.ring().variable().to_owned(), complex_roots(job, &f)?));
    }
    let roots = solutions(job, |options| collins::real_roots_with(&f, options), |root| [&mut root.value])?;
    Ok(Value::Roots(f.ring().variable().to_owned(), roots))
}

fn in_field<R: Scalars + Field>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    if job.parameters.range.is_some() {
        return Err(Error::invalid(
            "this field has no order, so roots with a modulus or an extension take no range",
        ));
    }
    if job.parameters.complex {
        return Err(Error::invalid(
            "roots with a modulus or an extension lie in that field, so they cannot be complex",
        ));
    }
    if job.parameters.digits.is_some() {
        return Err(Error::invalid(
            "roots with a modulus or an extension are exact, so they take no `digits`",
        ));
    }
    let mut inputs = job.without_poles(inputs)?;
    let variable = job.only_variable(&mut inputs)?;
    let roots = job.timed(|options| collins::field_roots_with(&inputs.polynomials[0], options))?;
    let roots = roots.into_iter().map(|(root, power)| (Polynomial::of(inputs.ring.constant(root)), power));
    Ok(Value::FieldRoots(variable, roots.collect()))
}

pub(crate) fn intersect(job: &mut Job, inputs: Inputs<Rationals>) -> Result<Value> {
    let names = match inputs.ring.variables() {
        [only] => {
            return Err(Error::invalid(format!(
                "`intersect` takes two variables, but the input has only `{}`; name both with --vars, or `vars` in batch",
                excerpt(only)
            )));
        }
        both @ [_, _] => both.to_vec(),
        _ => used_variables(&inputs),
    };
    let curves = inputs.polynomials;
    let solve = |options: &Options| collins::intersect_with(&curves[0], &curves[1], options);
    let points = solutions(job, solve, |point| [&mut point.x, &mut point.y])?;
    Ok(Value::Points { variables: names.try_into().expect("the curves are plane"), points, curves })
}
