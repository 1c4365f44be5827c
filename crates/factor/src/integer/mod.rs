//! One variable over Z. A polynomial lists its coefficients from the constant term up, and does not end in a zero.
//! Factors are primitive, with positive leading coefficients; the content is ignored.

mod cyclotomic;
pub mod dense;
mod hensel;
mod inflation;
mod knapsack;
mod local;
mod logarithmic;
mod recombine;
mod residual;
mod subsets;
mod tiny;

use collins_base::{Integer, Options, Result, norm};
use collins_galois::Polys;
use collins_ring::{Integers, MPolyRing, Ring, Terms};
use dense::Dense;
use hensel::Lifted;

use crate::finite;

/// The irreducible factors of nonzero `f`.
pub fn factor(f: &[Integer], options: &Options) -> Result<Vec<(Dense, u64)>> {
    with_powers_of_x(f, |f| {
        let stride = dense::stride_of(f);
        let factors = factor_inflated(f.iter().step_by(stride).cloned().collect(), stride, options)?;
        Ok(factors
            .into_iter()
            .map(|(factor, multiplicity)| (dense::of_terms(factor), multiplicity))
            .collect())
    })
}

/// The irreducible factors of f(x^stride), where f(0) ≠ 0.
pub fn factor_inflated(mut f: Dense, stride: usize, options: &Options) -> Result<Vec<(Terms<Integer>, u64)>> {
    let mut factors = Vec::new();
    if stride == 1 {
        let linear = tiny::remove_linear_factors(&mut f, options)?;
        factors.extend(linear.iter().map(|(factor, multiplicity)| (dense::terms(factor, 1), *multiplicity)));
        if tiny::is_irreducible(&f) {
            factors.push((dense::terms(&dense::primitive(f, options)?, 1), 1));
            return Ok(factors);
        }
    }
    for (mut part, multiplicity) in square_free_parts(f, options)? {
        let mut push =
            |(factor, stride): (Dense, usize)| factors.push((dense::terms(&factor, stride), multiplicity));
        for order in cyclotomic::remove(&mut part, options)?.iter().flat_map(|order| order.inflated(stride)) {
            push(order.polynomial(options)?);
        }
        if part.len() == 1 {
            continue;
        }
        // What is left may be a polynomial in a higher power.
        let own = dense::stride_of(&part);
        for factor in recombine::factors(part.into_iter().step_by(own).collect(), options)? {
            inflation::factors(factor, own * stride, options)?.into_iter().for_each(&mut push);
        }
    }
    Ok(factors)
}

/// The factors of degree 1 of nonzero `f`.
pub fn linear_factors(f: &[Integer], options: &Options) -> Result<Vec<(Dense, u64)>> {
    with_powers_of_x(f, |f| {
        let mut factors = Vec::new();
        for (part, multiplicity) in square_free_parts(f.to_vec(), options)? {
            factors.extend(
                distinct_linear_factors(part, options)?.into_iter().map(|factor| (factor, multiplicity)),
            );
        }
        Ok(factors)
    })
}

/// Lifts the roots modulo a prime until they determine the leading coefficient times a rational root.
fn distinct_linear_factors(mut f: Dense, options: &Options) -> Result<Vec<Dense>> {
    let (field, image) = local::good_images(&f, options).next().expect("they are endless")?;
    let polys = Polys::new(&field, options);
    let mut local = finite::distinct_linear_factors(&polys, &image)?;
    let (count, mut factors) = (local.len(), Vec::new());
    if count == 0 {
        return Ok(factors);
    }
    if count + 1 < f.len() {
        local.push(polys.monic(polys.quotient_by(&image, &polys.product(&local)?)?));
    }
    // By Cauchy's bound, that product is at most twice the largest coefficient.
    let lifted = Lifted::new(&f, &field, &local, norm::bits(&f) as f64 + 3.0, options)?;
    for member in 0..count {
        let candidate = lifted.candidate(&[member], dense::lead(&f), options)?;
        if let Some(rest) = dense::quotient(&f, &candidate, options)? {
            f = rest;
            factors.push(candidate);
        }
    }
    Ok(factors)
}

type Factors = Result<Vec<(Dense, u64)>>;

/// The power of x in `f`, and what `factor` finds in the rest.
fn with_powers_of_x(f: &[Integer], factor: impl FnOnce(&[Integer]) -> Factors) -> Factors {
    let zeros = f.iter().take_while(|c| c.is_zero()).count();
    let mut factors = factor(&f[zeros..])?;
    factors.extend((zeros > 0).then(|| (vec![Integer::ZERO, Integer::ONE], zeros as u64)));
    Ok(factors)
}

/// Primitive, square-free parts of `f`, where f(0) ≠ 0.
fn square_free_parts(f: Dense, options: &Options) -> Factors {
    if f.len() == 1 {
        return Ok(Vec::new());
    }
    if f.len() == 2 || matches!(&f[..], [c, b, a] if b * b != a * c * 4) {
        return Ok(vec![(dense::primitive(f, options)?, 1)]);
    }
    let field = collins_kernels::primes::field(0, options.level());
    if local::good_image(&f, &Polys::new(&field, options))?.is_some() {
        return Ok(vec![(dense::primitive(f, options)?, 1)]);
    }
    let f = MPolyRing::new(Integers, ["x"]).wrap(dense::terms(&f, 1));
    let parts = collins_prs::square_free_with(&f, options)?.factors;
    Ok(parts
        .into_iter()
        .map(|(part, multiplicity)| (dense::of_terms(part.into_value()), multiplicity))
        .collect())
}
