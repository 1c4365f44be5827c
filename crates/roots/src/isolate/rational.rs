//! Finding the rational roots, at almost no cost where there are none.
//!
//! A rational root is a root modulo every prime that does not divide the leading coefficient. Most polynomials have
//! no root modulo one of the first few, which settles it.

use collins_base::reconstruction::fractions;
use collins_factor::internal::{Wanted, integer_linear_factors, over_scalars, roots_of_factors};
use collins_kernels::primes;
use collins_ring::{Integer, Integers, Options, Poly, PolyRing, PrimeField, Rational, Result, Ring};

use crate::RealAlgebraic;
use crate::arithmetic::Dyadic;
use crate::cost::{MANY_RESIDUES, SHORT_LEADING_BITS, SPARSE_TERMS};
use crate::scalars::line_ring;

/// Their product fits an `i64`.
const PRIMES: [usize; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// A root is refined by this many more bits than tell the candidates apart, so that few false ones are tested.
const SPARE_BITS: i64 = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    /// There are none.
    Nothing,
    /// [`divide_out`] first, which spares their isolation.
    Factor,
    /// [`recognize`] them among the isolated roots, which keeps a sparse polynomial sparse.
    Recognize,
}

pub fn route(f: &[Integer]) -> Route {
    let product = Integer::from(PRIMES.iter().map(|&p| p as i64).product::<i64>());
    let residues: Vec<i64> =
        f.iter().map(|c| (c % &product).to_i64().expect("it is below the product")).collect();
    let mut count = 0;
    for p in PRIMES {
        count = count_roots(&residues, p);
        if count == 0 && residues[f.len() - 1] % p as i64 != 0 {
            return Route::Nothing;
        }
    }
    let is_dense = f.iter().filter(|c| !c.is_zero()).count() > SPARSE_TERMS;
    let is_long = f[f.len() - 1].bits() > SHORT_LEADING_BITS;
    if is_dense && (count >= MANY_RESIDUES || is_long) { Route::Factor } else { Route::Recognize }
}

fn count_roots(f: &[i64], p: usize) -> usize {
    // Away from 0, exponents count modulo p − 1.
    let (mut folded, modulus) = (vec![0; p - 1], p as i64);
    for chunk in f.chunks(p - 1) {
        folded.iter_mut().zip(chunk).for_each(|(sum, c)| *sum += c % modulus);
    }
    let is_root = |x: &i64| folded.iter().rev().fold(0, |value, c| (value * x + c) % modulus) == 0;
    (1..modulus).filter(is_root).count() + usize::from(f[0] % modulus == 0)
}

/// Returns the rational roots of square-free `f`, and leaves its other factors.
pub fn divide_out(f: &mut Poly<Integers>, options: &Options) -> Result<Vec<Rational>> {
    let options = &options.inner();
    let mut factors = short_factors(f.coefficients(), options)?;
    match f.div_exact_with(&product(&factors, options)?, options)? {
        Some(rest) => *f = rest,
        None => factors.clear(),
    }
    if route(f.coefficients()) != Route::Nothing {
        let others: Vec<_> = integer_linear_factors(f.coefficients(), options)?
            .into_iter()
            .map(|(factor, _)| factor)
            .collect();
        *f = f.div_exact_with(&product(&others, options)?, options)?.expect("they are factors");
        factors.extend(others);
    }
    Ok(factors.iter().map(|factor| Rational::new(-&factor[0], &factor[1])).collect())
}

/// Likely linear factors, from the roots modulo one prime that are short fractions. They need no lifting, whose
/// precision would follow the coefficients.
fn short_factors(f: &[Integer], options: &Options) -> Result<Vec<Vec<Integer>>> {
    let p = Integer::from(primes::prime(0));
    let field = PrimeField::new(p.clone())?;
    let image = PolyRing::new(field.clone(), "x").from_coefficients(f.iter().map(|c| field.integer(c)));
    let mut factors = Vec::new();
    for (root, _) in roots_of_factors(&image, &|f| over_scalars(f, Wanted::Linear, options), options)? {
        if let Some((numerators, denominator)) = fractions(&[root.into_value()], &p, options)?
            && f[0].div_exact(&numerators[0]).and(f[f.len() - 1].div_exact(&denominator)).is_some()
        {
            factors.push(vec![-&numerators[0], denominator]);
        }
    }
    Ok(factors)
}

fn product(factors: &[Vec<Integer>], options: &Options) -> Result<Poly<Integers>> {
    match factors {
        [] => Ok(line_ring().constant(1)),
        [factor] => Ok(line_ring().from_coefficients(factor.iter().cloned())),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            product(left, options)?.mul_with(&product(right, options)?, options)
        }
    }
}

/// Makes an isolated root exact if it is rational. It is then an integer over the leading coefficient.
pub fn recognize(root: &mut RealAlgebraic, options: &Options) -> Result<()> {
    let leading = root.polynomial().leading_coefficient().into_value().abs();
    root.refine_bits(0, options)?;
    root.refine_bits(root.ends().1.log2() + leading.bits() as i64 + SPARE_BITS, options)?;
    let (scale, (lo, hi)) = (Dyadic::new(leading.clone(), 0), root.ends());
    let numerator = (hi * &scale).floor(0);
    // An end of the interval may still be another root.
    if lo == hi || (lo * &scale < numerator && numerator < hi * &scale) {
        let candidate = RealAlgebraic::from(numerator.to_rational() / Rational::from(leading));
        if root.cmp_with(&candidate, options)?.is_eq() {
            *root = candidate;
        }
    }
    Ok(())
}
