//! Bounds on the absolute values of all complex roots.

use collins_ring::{Element, Integer, Options, Polynomials, Rational, Result};
use num_bigint::BigInt;

use crate::arithmetic::Dyadic;
use crate::scalars::nonzero_univariate;

/// An irrational bound is rounded up to this many bits.
const RADICAL_BITS: i64 = 16;

/// Cauchy's bound 1 + max |a_r / a_n| over r < n. Every complex root is smaller in absolute value.
///
/// Like the other bounds, it fails for 0 and if two variables occur.
///
/// ```
/// use collins::{cauchy_bound, cauchy_radical_bound, knuth_bound, prelude::*};
///
/// let f = PolyRing::new(Integers, "x").parse("6x^3 - 5x^2 - 2x + 1")?;
/// assert_eq!(cauchy_bound(&f)?, Rational::new(11, 6));
/// assert_eq!(cauchy_radical_bound(&f)?, Rational::new(5, 2));
/// assert_eq!(knuth_bound(&f)?, Rational::new(5, 3));
/// # Ok::<(), collins::Error>(())
/// ```
pub fn cauchy_bound<P: Polynomials>(f: &Element<P>) -> Result<Rational> {
    let f = nonzero_univariate(f, &Options::new())?;
    let (leading, rest) = f.coefficients().split_last().expect("it is not 0");
    let largest = rest.iter().map(Integer::abs).max().unwrap_or_default();
    Ok(Rational::new(largest + leading.abs(), leading.abs()))
}

/// Cauchy's bound max |n·a_r / a_n|^(1/(n − r)) over r < n, which a root may attain.
///
/// An irrational value is rounded up, by less than one part in 10,000. [`cauchy_bound`] has an example.
pub fn cauchy_radical_bound<P: Polynomials>(f: &Element<P>) -> Result<Rational> {
    let f = nonzero_univariate(f, &Options::new())?;
    Ok(largest_radical(f.coefficients(), f.coefficients().len() - 1))
}

/// Knuth's bound 2·max |a_r / a_n|^(1/(n − r)) over r < n. It is 0 for a·xⁿ, and otherwise above every root.
///
/// An irrational value is rounded up, by less than one part in 10,000. [`cauchy_bound`] has an example.
pub fn knuth_bound<P: Polynomials>(f: &Element<P>) -> Result<Rational> {
    Ok(largest_radical(nonzero_univariate(f, &Options::new())?.coefficients(), 1) * Rational::from(2))
}

/// max |factor·a_r / a_n|^(1/(n − r)).
fn largest_radical(coefficients: &[Integer], factor: usize) -> Rational {
    let (leading, rest) = coefficients.split_last().expect("it is not 0");
    let terms = rest.iter().rev().zip(1..).filter(|(c, _)| !c.is_zero());
    let radicals =
        terms.map(|(c, k)| radical(&Rational::new(c.abs() * Integer::from(factor), leading.abs()), k));
    radicals.max().unwrap_or_default()
}

/// The k-th root of a positive number: exact if it is rational, and else rounded up.
fn radical(q: &Rational, k: u32) -> Rational {
    let (numerator, denominator) = (q.numerator().to_bigint(), q.denominator().to_bigint());
    let exact_root = |n: &BigInt| Some(n.nth_root(k)).filter(|root| root.pow(k) == *n);
    if let (Some(numerator), Some(denominator)) = (exact_root(&numerator), exact_root(&denominator)) {
        return Rational::new(numerator, denominator);
    }
    let grid = (numerator.bits() as i64 - denominator.bits() as i64).div_euclid(k.into()) - RADICAL_BITS;
    let shift = grid * i64::from(k);
    let scaled = (numerator << (-shift).max(0)) / (denominator << shift.max(0));
    Dyadic::new(scaled.nth_root(k) + 1, grid).to_rational()
}

/// The exponent of a power of two above Knuth's bound, from the coefficients' lengths, leading term first.
fn knuth_exponent<'a>(mut coefficients: impl Iterator<Item = &'a Integer>) -> i64 {
    let leading = coefficients.next().map_or(0, Integer::bits) as i64;
    let terms = coefficients.zip(1..).filter(|(c, _)| !c.is_zero());
    terms.map(|(c, k)| (c.bits() as i64 - leading).div_euclid(k) + 2).max().unwrap_or(0)
}

/// Powers of two strictly below and above the absolute value of every root. The constant term must not be 0.
pub fn annulus(coefficients: &[Integer]) -> (Dyadic, Dyadic) {
    let (inner, outer) = (-knuth_exponent(coefficients.iter()), knuth_exponent(coefficients.iter().rev()));
    (Dyadic::power_of_two(inner), Dyadic::power_of_two(outer))
}
