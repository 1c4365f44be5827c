//! Factors and roots as users see them.

use collins_factor::Factorization;
use collins_factor::internal::{Wanted, factorization, roots_of_factors};
use collins_prs::{GcdDomain, primitive_part_with};
use collins_ring::internal::View;
use collins_ring::{Domain, Element, Factors, Field, MPoly, Options, Polynomials, Result, Ring};

use super::choose::{described_factors, irreducible_factors};

/// The irreducible factors of a dense, nested or sparse polynomial. It fails for 0, and over a ring that has
/// neither a [description](Ring::description) nor [a way of its own](collins_ring::Domain::irreducible_factors).
///
/// Factors are monic over a field other than Q. Over Z and Q they have coprime integer coefficients, the first of them positive.
/// A nested polynomial is factored in all its variables. The result is proved.
///
/// ```
/// use collins::prelude::*;
///
/// let x = PolyRing::new(Integers, "x").generator();
/// let found = factor(&(6 * (x.pow(4) - 1) * (&x + 1)))?;
/// assert_eq!(found.unit, 6);
/// assert_eq!(found.factors, [(&x - 1, 1), (&x + 1, 2), (x.pow(2) + 1, 1)]);
/// assert_eq!(found.to_string(), "6*(x - 1)*(x + 1)^2*(x^2 + 1)");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn factor<P: Polynomials<Base: GcdDomain>>(f: &Element<P>) -> Result<Factorization<P>> {
    factor_with(f, &Options::new())
}

/// [`factor`] with options.
pub fn factor_with<P: Polynomials<Base: GcdDomain>>(
    f: &Element<P>,
    options: &Options,
) -> Result<Factorization<P>> {
    let find = |f: &MPoly<P::Base>| {
        if let Some(factors) = f.ring().base().irreducible_factors(f, options)? {
            return Ok((factors, false));
        }
        let factors = described_factors(f, Wanted::All, options)?;
        let is_subring = f.ring().description().is_some_and(|own| own.shape().is_subring);
        // The routes over Z and GF(p) have checked the product.
        Ok((
            if is_subring { primitive_parts(factors, options)? } else { factors },
            View::of(f.ring()).is_some(),
        ))
    };
    factorization(f, &find, options)
}

/// By Gauss's lemma, the factors over a GCD domain are the primitive parts of those over its fractions.
pub(crate) fn primitive_parts<R: GcdDomain>(factors: Factors<R>, options: &Options) -> Result<Factors<R>> {
    let factors = factors.into_iter().filter(|(factor, _)| factor.total_degree() > Some(0));
    factors.map(|(factor, power)| Ok((primitive_part_with(&factor, options)?, power))).collect()
}

/// Whether `f` is not constant, and no product of two polynomials that are not. A content over Z does not count.
///
/// ```
/// use collins::{is_irreducible, prelude::*};
///
/// assert!(is_irreducible(&PolyRing::new(Integers, "x").parse("x^4 + 1")?)?);
/// assert!(!is_irreducible(&PolyRing::new(PrimeField::new(7)?, "x").parse("x^4 + 1")?)?);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn is_irreducible<P: Polynomials<Base: GcdDomain>>(f: &Element<P>) -> Result<bool> {
    is_irreducible_with(f, &Options::new())
}

/// [`is_irreducible`] with options.
pub fn is_irreducible_with<P: Polynomials<Base: GcdDomain>>(
    f: &Element<P>,
    options: &Options,
) -> Result<bool> {
    Ok(!f.is_zero() && matches!(factor_with(f, options)?.factors[..], [(_, 1)]))
}

/// The distinct roots of a polynomial in one variable that lie in its coefficient field, with their multiplicities.
///
/// They ascend over Q, and over GF(p) as numbers from 0 to p − 1. It fails for 0.
///
/// ```
/// use collins::{field_roots, prelude::*};
///
/// let field = PrimeField::new(13)?;
/// let roots = field_roots(&PolyRing::new(field.clone(), "x").parse("(x^2 + 1)*(x - 5)*(x^2 - 2)")?)?;
/// assert_eq!(roots, [(field.element(5), 2), (field.element(8), 1)]);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn field_roots<P: Polynomials<Base: Field>>(f: &Element<P>) -> Result<Vec<(Element<P::Base>, u64)>> {
    field_roots_with(f, &Options::new())
}

/// [`field_roots`] with options.
pub fn field_roots_with<P: Polynomials<Base: Field>>(
    f: &Element<P>,
    options: &Options,
) -> Result<Vec<(Element<P::Base>, u64)>> {
    roots_of_factors(f, &|f| irreducible_factors(f, Wanted::Linear, options), options)
}
