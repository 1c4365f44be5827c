//! Lists of integer coefficients, constant term first, and their way to the arithmetic of [`Terms`].

use collins_kernels::{Field, Residue, primes, slices};
use collins_ring::internal::Scalars;
use collins_ring::internal::stride;
use collins_ring::{Integer, Options, Result, Terms};

/// It does not end in a zero.
pub type Dense = Vec<Integer>;

/// The terms of f(x^stride).
pub fn terms(f: &[Integer], stride: usize) -> Terms<Integer> {
    let mut terms = Terms::with_capacity(1, f.len());
    for (power, c) in f.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        terms.push(&[(power * stride) as u32], c.clone());
    }
    terms
}

/// The coefficients of a nonzero polynomial in one variable.
pub fn of_terms(terms: Terms<Integer>) -> Dense {
    let (exponents, coefficients) = terms.into_parts();
    let mut f = vec![Integer::ZERO; exponents[0] as usize + 1];
    exponents.into_iter().zip(coefficients).for_each(|(power, c)| f[power as usize] = c);
    f
}

/// The leading coefficient.
pub fn lead(f: &[Integer]) -> &Integer {
    &f[f.len() - 1]
}

/// The greatest d for which `f` is a polynomial in x^d.
pub fn stride_of(f: &[Integer]) -> usize {
    stride((0..).zip(f).filter(|(_, c)| !c.is_zero()).map(|(power, _)| power)).max(1) as usize
}

/// a·b.
pub fn product(a: &[Integer], b: &[Integer], options: &Options) -> Result<Dense> {
    Scalars::Integers.product(&terms(a, 1), &terms(b, 1), options).map(of_terms)
}

/// a/b if it is exact, where b(0) ≠ 0.
pub fn quotient(a: &[Integer], b: &[Integer], options: &Options) -> Result<Option<Dense>> {
    // The coefficients of a division that fails grow with each step, so cheap signs of failure come first.
    let at_one = |f: &[Integer]| f.iter().fold(Integer::ZERO, |sum, c| sum + c);
    let divides = |b: &Integer, a: &Integer| a.is_zero() || a.div_exact(b).is_some();
    if !divides(&b[0], &a[0]) || !divides(lead(b), lead(a)) || !divides(&at_one(b), &at_one(a)) {
        return Ok(None);
    }
    Ok(Scalars::Integers.quotient(&terms(a, 1), &terms(b, 1), options)?.map(of_terms))
}

/// The primitive part, with a positive leading coefficient.
pub fn primitive(mut f: Dense, options: &Options) -> Result<Dense> {
    let mut content = lead(&f).abs();
    for c in &f {
        if content.is_one() {
            break;
        }
        content = content.gcd_with(c, options)?;
    }
    let content = if lead(&f).is_negative() { -content } else { content };
    if !content.is_one() {
        f.iter_mut().try_for_each(|c| options.check().map(|()| *c /= &content))?;
    }
    Ok(f)
}

/// The residues modulo a prime below 2^63.
pub fn image(f: &[Integer], field: &Field) -> Vec<Residue> {
    let p = field.characteristic() as i64;
    slices::signed(field, f.iter().map(|c| c.to_i64().or_else(|| (c % p).to_i64()).expect("below the prime")))
}

/// The square root of `n`, if that is an integer.
pub fn square_root(n: &Integer, options: &Options) -> Result<Option<Integer>> {
    /// Most numbers are no square modulo one of these.
    const MODULI: [u64; 8] = [3, 5, 7, 11, 13, 17, 19, 23];
    let residue = (n % MODULI.iter().product::<u64>() as i64).to_u64();
    let may_be_square = |residue| MODULI.iter().all(|&p| primes::jacobi(residue % p, p) >= 0);
    if n.is_negative() || !residue.is_some_and(may_be_square) {
        return Ok(None);
    }
    let root = near_root(n, options)?;
    Ok([&root - 1, root].into_iter().find(|root| root * root == *n))
}

/// ⌊√n⌋ or one more: a step of Newton's from the root of the leading half.
fn near_root(n: &Integer, options: &Options) -> Result<Integer> {
    if let Some(word) = n.to_u64() {
        return Ok(word.isqrt().into());
    }
    let shift = n.bits() / 4 - 2;
    let guess = &near_root(&(n >> (2 * shift)), options)? << shift;
    options.check().map(|()| &(n / &guess + guess) >> 1)
}
