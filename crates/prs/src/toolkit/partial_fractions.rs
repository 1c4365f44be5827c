//! Partial fractions over a square-free decomposition.

use collins_ring::{Characteristic, Field, Options, Poly, Result};

use crate::{GcdDomain, inverse_mod_with, square_free_with};

/// The term numerator/factor^power, where the numerator has a lower degree than the factor.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PartialFraction<R: Field> {
    /// Not zero.
    pub numerator: Poly<R>,
    /// A factor from [`square_free`](crate::square_free).
    pub factor: Poly<R>,
    /// From 1 to the factor's multiplicity.
    pub power: u64,
}

/// The polynomial part of numerator/denominator, and the fractions that make up the rest: factor by factor as
/// [`square_free`](crate::square_free) lists them, highest power first. It fails where that does, and for a zero denominator.
///
/// ```
/// use collins::{partial_fractions, prelude::*};
///
/// let x = PolyRing::new(Rationals, "x").generator();
/// let (whole, parts) = partial_fractions(&x.ring().element(1), &(x.pow(2) * (&x + 1)))?;
/// let parts: Vec<_> = parts.iter().map(|part| format!("{}/({})^{}", part.numerator, part.factor, part.power)).collect();
/// assert!(whole.is_zero() && parts == ["1/(x + 1)^1", "1/(x)^2", "-1/(x)^1"]);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn partial_fractions<R: Field + GcdDomain + Characteristic>(
    numerator: &Poly<R>,
    denominator: &Poly<R>,
) -> Result<(Poly<R>, Vec<PartialFraction<R>>)> {
    partial_fractions_with(numerator, denominator, &Options::new())
}

/// [`partial_fractions`] with options. An algorithm is one for its GCDs.
pub fn partial_fractions_with<R: Field + GcdDomain + Characteristic>(
    numerator: &Poly<R>,
    denominator: &Poly<R>,
    options: &Options,
) -> Result<(Poly<R>, Vec<PartialFraction<R>>)> {
    if denominator.is_zero() {
        return Err(denominator.leading_coefficient().try_inverse().expect_err("0 has none").into());
    }
    over_factors(numerator, denominator, &square_free_with(denominator, options)?.factors, &options.inner())
}

/// [`partial_fractions`] over any coprime factors whose powers make up the denominator but for a constant.
pub fn over_factors<R: Field>(
    numerator: &Poly<R>,
    denominator: &Poly<R>,
    factors: &[(Poly<R>, u64)],
    options: &Options,
) -> Result<(Poly<R>, Vec<PartialFraction<R>>)> {
    let mut parts = Vec::new();
    let divide = |a: &Poly<R>, b: &Poly<R>| -> Result<_> { Ok(a.try_div_rem_with(b, options)??) };
    let (whole, proper) = divide(numerator, denominator)?;
    for &(ref factor, multiplicity) in factors {
        let block = factor.pow_with(multiplicity, options)?;
        let inverse = inverse_mod_with(&divide(&divide(denominator, &block)?.0, &block)?.1, &block, options)?
            .expect("the factors are coprime");
        // The digits of this block's numerator, in base `factor`, are the numerators of its powers.
        let mut rest = divide(&divide(&proper, &block)?.1.mul_with(&inverse, options)?, &block)?.1;
        for power in (1..=multiplicity).rev() {
            options.check()?;
            let numerator;
            (rest, numerator) = divide(&rest, factor)?;
            parts.extend((!numerator.is_zero()).then(|| PartialFraction {
                numerator,
                factor: factor.clone(),
                power,
            }));
        }
    }
    Ok((whole, parts))
}
