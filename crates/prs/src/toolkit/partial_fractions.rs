//! Partial fractions over coprime factors.

use collins_ring::{Field, Options, Poly, Result};

use crate::inverse_mod_with;

/// The term numerator/factor^power, where the numerator has a lower degree than the factor.
pub struct PartialFraction<R: Field> {
    /// Not zero.
    pub numerator: Poly<R>,
    /// One of those given.
    pub factor: Poly<R>,
    /// From 1 to the factor's multiplicity.
    pub power: u64,
}

/// The polynomial part of numerator/denominator, and the fractions that make up the rest: factor by factor, highest
/// power first. The factors are coprime, and their powers make up the denominator but for a constant.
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
