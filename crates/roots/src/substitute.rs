//! Moving the roots of a polynomial, given by its coefficients from the constant term up.

use collins_base::norm;
use collins_ring::{Integer, Options, Rational, Result};

fn check_growth(f: &[Integer], bits_per_degree: u64, options: &Options) -> Result<()> {
    let len = f.len() as f64;
    options.check_memory(len * (norm::bits(f) as f64 + len * bits_per_degree as f64) / 8.0)
}

/// A multiple of f(x/factor), whose roots are `factor` times those of f.
pub fn dilated(f: &[Integer], factor: &Rational, options: &Options) -> Result<Vec<Integer>> {
    check_growth(f, factor.numerator().bits() + factor.denominator().bits() - 2, options)?;
    let mut f = f.to_vec();
    times_powers(f.iter_mut().rev(), factor.numerator(), options)?;
    times_powers(f.iter_mut(), factor.denominator(), options)?;
    Ok(f)
}

fn times_powers<'a>(
    terms: impl Iterator<Item = &'a mut Integer>,
    base: &Integer,
    options: &Options,
) -> Result<()> {
    let mut power = Integer::ONE;
    for term in terms.skip(1) {
        options.check()?;
        power *= base;
        *term *= &power;
    }
    Ok(())
}

/// f(x + shift).
pub fn shifted(mut f: Vec<Integer>, shift: &Integer, options: &Options) -> Result<Vec<Integer>> {
    if shift.is_zero() {
        return Ok(f);
    }
    check_growth(&f, shift.bits() + 1, options)?;
    for done in 1..f.len() {
        options.check()?;
        for i in (done..f.len()).rev() {
            let term = &f[i] * shift;
            f[i - 1] += term;
        }
    }
    Ok(f)
}

/// A multiple of f(x − shift), whose roots are those of f plus `shift`.
pub fn translated(f: &[Integer], shift: &Rational, options: &Options) -> Result<Vec<Integer>> {
    let stretched = dilated(f, &shift.denominator().clone().into(), options)?;
    dilated(
        &shifted(stretched, &-shift.numerator(), options)?,
        &Rational::new(1, shift.denominator()),
        options,
    )
}

/// ±f(−x), with the leading coefficient of f.
pub fn mirrored(f: &[Integer]) -> Vec<Integer> {
    f.iter().enumerate().map(|(k, c)| if (f.len() - k).is_multiple_of(2) { -c } else { c.clone() }).collect()
}

/// The derivative of this order over its factorial.
pub fn taylor_coefficient(f: &[Integer], order: usize, options: &Options) -> Result<Vec<Integer>> {
    let (mut binomial, mut coefficients) = (Integer::ONE, Vec::new());
    for (k, c) in f.iter().enumerate().skip(order) {
        options.check()?;
        coefficients.push(c * &binomial);
        binomial = binomial * Integer::from(k + 1) / Integer::from(k + 1 - order);
    }
    Ok(coefficients)
}
