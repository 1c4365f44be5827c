//! Products, GCDs, resultants and square-free parts.

use collins::Result;
use collins::prelude::*;
use serde_json::json;

use super::{Job, Scalars};
use crate::answer::Body;

pub(super) fn product<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    job.options.choose("a product", &[])?;
    let mut factors = std::mem::take(&mut job.inputs).into_iter();
    let first = factors.next().expect("the count was checked");
    let product =
        job.timed(|| factors.try_fold(first, |product, factor| product.mul_with(&factor, job.options)))?;
    Ok(job.polynomial(&product))
}

pub(super) fn gcd<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    let gcd = job.timed(|| collins::gcd_many_with(&job.inputs, job.options))?;
    if job.has_decimals && job.request.modulus.is_none() && gcd.total_degree() == Some(0) {
        job.warnings.push(
            "decimals are read as exact fractions; if they are rounded, `agcd` finds an approximate GCD"
                .into(),
        );
    }
    Ok(job.polynomial(&gcd))
}

pub(super) fn resultant<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    let variable = job.main_variable()?;
    Ok(job.polynomial(
        &job.timed(|| collins::resultant_in_with(&job.inputs[0], &job.inputs[1], &variable, job.options))?,
    ))
}

pub(super) fn discriminant<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    let variable = job.main_variable()?;
    Ok(job.polynomial(&job.timed(|| collins::discriminant_in_with(&job.inputs[0], &variable, job.options))?))
}

pub(super) fn square_free<R: Scalars>(job: &mut Job<R>) -> Result<Body> {
    let parts = job.timed(|| collins::square_free_with(&job.inputs[0], job.options))?;
    let factors: Vec<(String, u64)> =
        parts.factors.iter().map(|(factor, power)| (job.show(factor), *power)).collect();
    let text = || {
        let latex = job.request.style.latex;
        let powers = factors.iter().map(|(factor, power)| match power {
            1 => format!("({factor})"),
            _ if latex => format!("({factor})^{{{power}}}"),
            _ => format!("({factor})^{power}"),
        });
        let unit = (!parts.unit.is_one() || factors.is_empty()).then(|| job.show(&parts.unit));
        unit.into_iter().chain(powers).collect::<Vec<_>>().join(if latex { " " } else { " * " })
    };
    Ok(job.body(|| json!({ "unit": job.show(&parts.unit), "factors": factors }), text))
}

pub(super) fn extended_gcd<R: Scalars + Field>(job: &mut Job<R>) -> Result<Body> {
    let inputs = job.univariate()?;
    let (gcd, s, t) = job.timed(|| collins::xgcd_with(&inputs[0], &inputs[1], job.options))?;
    let [gcd, s, t] = [gcd, s, t].map(|poly| job.show(&poly));
    Ok(job.body(|| json!({ "gcd": gcd, "s": s, "t": t }), || format!("gcd = {gcd}\ns = {s}\nt = {t}")))
}
