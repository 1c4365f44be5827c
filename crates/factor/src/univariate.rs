//! The chooser for the terms of a polynomial in one variable. It deflates before it makes anything dense.

use collins_galois::{FiniteField, Polys, with_prime_field};
use collins_ring::internal::Scalars;
use collins_ring::{Integer, Options, Result, Terms};

use crate::integer::dense::{self, Dense};
use crate::{cost, finite, integer};

type Factors = Vec<(Terms<Integer>, u64)>;

/// Which irreducible factors are asked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// Every one.
    All,
    /// Those of degree 1 at least, where at most one variable occurs.
    Linear,
}

/// The factors of nonzero `f`: monic modulo a prime, else primitive with positive leading coefficients.
pub fn factor(scalars: Scalars, mut f: Terms<Integer>, wanted: Wanted, options: &Options) -> Result<Factors> {
    let zeros = f.valuations()[0];
    f.shift_down(&[zeros]);
    let stride = collins_ring::internal::stride(f.column(0)).max(1) as usize;
    // Modulo p, g(x^p) is g^p.
    let mut repeats = 1;
    if let Some(p) = scalars.modulus().and_then(Integer::to_u64) {
        while (stride as u64 / repeats).is_multiple_of(p) {
            repeats *= p;
        }
    }
    let stride = if wanted == Wanted::All { stride / repeats as usize } else { 1 };
    f.update_exponents(|power| power[0] /= stride as u32 * repeats as u32);
    let (degree, terms) = (f.exponents(0)[0] as usize, f.len());
    check_size(degree, terms, wanted, options)?;
    let f = dense::of_terms(f);
    let mut factors = match (scalars.modulus(), wanted) {
        (Some(p), _) => {
            check_size(degree * stride, terms, wanted, options)?;
            with_prime_field!(p, options.level(), |field| modulo_prime(field, &f, stride, wanted, options))?
        }
        (None, Wanted::All) => integer::factor_inflated(f, stride, options)?,
        (None, Wanted::Linear) => sparse(integer::linear_factors(&f, options)?),
    };
    factors.iter_mut().for_each(|(_, multiplicity)| *multiplicity *= repeats);
    factors.extend((zeros > 0).then(|| (Terms::from_parts(1, vec![1], vec![Integer::ONE]), zeros.into())));
    Ok(factors)
}

/// Few terms leave no room for high multiplicities, so the degree alone then says what factoring will take.
fn check_size(degree: usize, terms: usize, wanted: Wanted, options: &Options) -> Result<()> {
    let (degree, terms) = (degree as f64, terms as f64);
    let tables =
        if wanted == Wanted::All && terms * terms < degree { cost::table_bytes(degree) } else { 0.0 };
    options.check_memory(tables.max(degree * cost::DENSE_BYTES))
}

fn sparse(factors: impl IntoIterator<Item = (Dense, u64)>) -> Factors {
    factors.into_iter().map(|(factor, multiplicity)| (dense::terms(&factor, 1), multiplicity)).collect()
}

/// The factors of f(x^stride), where the characteristic does not divide the stride.
fn modulo_prime<F: FiniteField>(
    field: &F,
    f: &[Integer],
    stride: usize,
    wanted: Wanted,
    options: &Options,
) -> Result<Factors> {
    let (polys, f) = (Polys::new(field, options), field.encode_all(f));
    let mut factors = match wanted {
        Wanted::All => finite::factor(&polys, &f)?,
        Wanted::Linear => finite::linear_factors(&polys, &f)?,
    };
    if stride > 1 {
        for (factor, multiplicity) in std::mem::take(&mut factors) {
            let mut inflated = vec![F::Elem::default(); (factor.len() - 1) * stride + 1];
            inflated.iter_mut().step_by(stride).zip(factor).for_each(|(slot, c)| *slot = c);
            factors
                .extend(finite::factor(&polys, &inflated)?.into_iter().map(|(part, _)| (part, multiplicity)));
        }
    }
    Ok(sparse(factors.into_iter().map(|(factor, multiplicity)| (integers(field, &factor), multiplicity))))
}

/// The integers that coefficients in a prime field stand for.
pub fn integers<F: FiniteField>(field: &F, f: &[F::Elem]) -> Dense {
    f.iter().map(|c| field.decode(c).expect("a prime field")).collect()
}
