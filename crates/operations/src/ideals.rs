//! Gröbner bases, and what they tell of an ideal.

use collins::prelude::*;
use collins::{Error, GroebnerBasis, Result, groebner_with};
use collins_dynamic::{Inputs, Job, Polynomial, Scalars};

use crate::value::Value;

fn basis_of<R: Field>(
    job: &mut Job,
    generators: &[MPoly<R>],
    order: MonomialOrder,
) -> Result<GroebnerBasis<R>> {
    let basis = job.timed(|options| groebner_with(generators, order, options))?;
    job.report(basis.certainty(), "that the ideal is no larger than the input's");
    Ok(basis)
}

pub(crate) fn basis<R: Scalars + Field>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    let (mut order, ring) = (job.parameters.order.unwrap_or_default(), &inputs.ring);
    let names = job.parameters.eliminate.iter().flatten();
    let eliminated = names.map(|name| ring.index_of(name)).collect::<Result<Vec<_>>>()?;
    if job.parameters.eliminate.is_some() && eliminated.is_empty() {
        return Err(Error::invalid("`eliminate` names no variable"));
    }
    let (first, rest): (Vec<usize>, Vec<usize>) =
        (0..ring.variables().len()).partition(|i| eliminated.contains(i));
    if order == MonomialOrder::Grevlex && !first.is_empty() {
        order = MonomialOrder::Elimination(first.len());
    }
    let ordered =
        MPolyRing::try_new(ring.base().clone(), first.iter().chain(&rest).map(|&i| &ring.variables()[i]))?;
    let generators = inputs.polynomials.iter().map(|f| f.to_ring(&ordered)).collect::<Result<Vec<_>>>()?;
    let basis = basis_of(job, &generators, order)?;
    let is_kept = |g: &&MPoly<R>| g.terms().all(|(m, _)| m[..first.len()].iter().all(|&e| e == 0));
    let remaining = MPolyRing::try_new(ring.base().clone(), &ordered.variables()[first.len()..])?;
    let kept = basis.polynomials().iter().filter(is_kept).map(|g| g.to_ring(&remaining).map(Polynomial::of));
    kept.collect::<Result<_>>().map(Value::Basis)
}

pub(crate) fn normal_form<R: Scalars + Field>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    if let [[rows @ (2..), _], _, ..] = job.shapes[..] {
        return Err(Error::invalid(format!(
            "`reduce` takes one polynomial to reduce, but its first argument holds {rows}"
        )));
    }
    let (f, generators) = inputs.polynomials.split_first().expect("there are two or more");
    let basis = basis_of(job, generators, job.parameters.order.unwrap_or_default())?;
    job.timed(|options| basis.normal_form_with(f, options)).map(|f| Value::Polynomial(Polynomial::of(f)))
}

pub(crate) fn dimension<R: Field>(job: &mut Job, inputs: Inputs<R>) -> Result<Value> {
    let basis = basis_of(job, &inputs.polynomials, MonomialOrder::Grevlex)?;
    job.timed(|options| Ok(Value::Dimension(basis.dimension_with(options)?, basis.degree_with(options)?)))
}
