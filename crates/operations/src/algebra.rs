//! Products, GCDs, resultants and factors.

use collins::prelude::*;
use collins::{Error, Result};
use collins_dynamic::{Inputs, Job, Polynomial, Scalars};

use crate::value::Value;

fn polynomial<R: Scalars>(f: MPoly<R>) -> Value {
    Value::Polynomial(Polynomial::of(f))
}

pub(crate) fn product<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    job.options.choose("a product", &[])?;
    let mut factors = inputs.polynomials.into_iter();
    let first = factors.next().expect("the count was checked");
    job.timed(|options| factors.try_fold(first, |product, factor| product.mul_with(&factor, options)))
        .map(polynomial)
}

/// The GCD over Z\[i\] is the monic one over Q(i) for certain only if a leading coefficient is a unit.
fn refuse_gaussian_content<R: Scalars>(job: &Job, inputs: &Inputs<R>) -> Result<()> {
    let is_unit = |f: &MPoly<R>| f.leading_coefficient().pow(4).is_one();
    if job.domain.is_gaussian_integers && !inputs.polynomials.iter().any(is_unit) {
        return Err(Error::invalid(
            "over the domain `ZZ_I` this GCD need not be monic; state `QQ_I` for the monic one",
        ));
    }
    Ok(())
}

pub(crate) fn gcd<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    refuse_gaussian_content(job, &inputs)?;
    let gcd = job.timed(|options| collins::gcd_many_with(&inputs.polynomials, options))?;
    if job.has_decimals && inputs.ring.base().characteristic().is_zero() && gcd.total_degree() == Some(0) {
        job.warnings.push(
            "decimals are read as exact fractions; if they are rounded, `agcd` finds an approximate GCD"
                .into(),
        );
    }
    Ok(polynomial(gcd))
}

pub(crate) fn cofactors<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    refuse_gaussian_content(job, &inputs)?;
    let (f, g) = (&inputs.polynomials[0], &inputs.polynomials[1]);
    let parts = job.timed(|options| collins::gcd_cofactors_with(f, g, options))?;
    Ok(Value::List(<[_; 3]>::from(parts).map(Polynomial::of).into()))
}

pub(crate) fn resultant<R: Scalars>(job: &mut Job, mut inputs: Inputs<R>) -> Result<Value> {
    let variable = job.main_variable(&mut inputs)?;
    let (f, g) = (&inputs.polynomials[0], &inputs.polynomials[1]);
    let resultant = job.timed(|options| collins::resultant_in_with(f, g, &variable, options))?;
    Polynomial::of(resultant).without(&[variable]).map(Value::Polynomial)
}

pub(crate) fn discriminant<R: Scalars>(job: &mut Job, mut inputs: Inputs<R>) -> Result<Value> {
    let variable = job.main_variable(&mut inputs)?;
    let discriminant =
        job.timed(|options| collins::discriminant_in_with(&inputs.polynomials[0], &variable, options))?;
    Polynomial::of(discriminant).without(&[variable]).map(Value::Polynomial)
}

fn factors<R: Scalars>(ring: &MPolyRing<R>, unit: Element<R>, factors: Vec<(MPoly<R>, u64)>) -> Value {
    let factors = factors.into_iter().map(|(factor, power)| (Polynomial::of(factor), power));
    Value::Factors(Polynomial::of(ring.constant(unit)), factors.collect())
}

pub(crate) fn square_free<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    let parts = job.timed(|options| collins::square_free_with(&inputs.polynomials[0], options))?;
    Ok(factors(&inputs.ring, parts.unit, parts.factors))
}

pub(crate) fn factor<R: Scalars>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    job.refuse_larger_field()?;
    let found = job.timed(|options| collins::factor_with(&inputs.polynomials[0], options))?;
    Ok(factors(&inputs.ring, found.unit, found.factors))
}

pub(crate) fn extended_gcd<R: Scalars + Field>(job: &mut Job, mut inputs: Inputs<R>) -> Result<Value> {
    let dense = job.univariate(&mut inputs)?;
    let (gcd, s, t) = job.timed(|options| collins::xgcd_with(&dense[0], &dense[1], options))?;
    let named = |(name, f): (_, Poly<R>)| Ok((name, Polynomial::of(f.convert(&inputs.ring)?)));
    [("gcd", gcd), ("s", s), ("t", t)].into_iter().map(named).collect::<Result<_>>().map(Value::Named)
}
