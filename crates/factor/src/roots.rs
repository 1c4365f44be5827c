//! Roots that lie in the field of the coefficients.

use collins_ring::internal::{Scalars, View};
use collins_ring::{Domain, Element, Error, Field, Options, Polynomials, Rational, Rationals, Result, Ring};

use crate::factoring::Factoring;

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
pub fn field_roots<P: Polynomials<Base: Factoring + Field>>(
    f: &Element<P>,
) -> Result<Vec<(Element<P::Base>, u64)>> {
    field_roots_with(f, &Options::new())
}

/// [`field_roots`] with options.
pub fn field_roots_with<P: Polynomials<Base: Factoring + Field>>(
    f: &Element<P>,
    options: &Options,
) -> Result<Vec<(Element<P::Base>, u64)>> {
    options.choose("roots in a field", &[])?;
    options.check()?;
    if f.is_zero() {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    }
    let (field, f) = (f.ring().base(), f.ring().sparse(f.value()));
    if let names @ [_, _, ..] = &f.used_variables()[..] {
        let names = names.join(", ");
        return Err(Error::invalid(format!("roots need a polynomial in one variable, but this has {names}")));
    }
    let mut roots = Vec::new();
    for (factor, multiplicity) in field.linear_factors(&f, options)? {
        if let (Some(1), [lead, constant @ ..]) = (factor.total_degree(), factor.value().coefficients()) {
            let constant = constant.first().map_or_else(|| field.zero(), |c| field.neg(c));
            roots.push((field.wrap(field.quotient(&constant, lead, options)?), multiplicity));
        }
    }
    match View::of(field) {
        Some(view) => roots.sort_by_cached_key(|(root, _)| {
            let flat = view.export(root.value());
            Rational::new(flat.terms.coefficients().first().cloned().unwrap_or_default(), flat.denominator)
        }),
        None => roots.sort_by_cached_key(|(root, _)| root.to_string()),
    }
    Ok(roots)
}

/// The distinct rational roots of a polynomial in one variable over Z or Q, ascending, with their multiplicities.
///
/// It fails for 0 and over other rings.
///
/// ```
/// use collins::{prelude::*, rational_roots};
///
/// let f = PolyRing::new(Integers, "x").parse("(3*x - 2)^2*(x + 7)*(x^2 - 2)")?;
/// assert_eq!(rational_roots(&f)?, [(Rational::from(-7), 1), (Rational::new(2, 3), 2)]);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn rational_roots<P: Polynomials>(f: &Element<P>) -> Result<Vec<(Rational, u64)>> {
    rational_roots_with(f, &Options::new())
}

/// [`rational_roots`] with options.
pub fn rational_roots_with<P: Polynomials>(
    f: &Element<P>,
    options: &Options,
) -> Result<Vec<(Rational, u64)>> {
    let (base, f) = (f.ring().base(), f.ring().sparse(f.value()));
    let is_numbers = |view: &View<_>| {
        view.width() == f.ring().variables().len()
            && matches!(view.scalars(), Scalars::Integers | Scalars::Rationals)
    };
    let Some(view) = View::of(f.ring()).filter(is_numbers) else {
        return Err(Error::invalid(format!("rational roots need coefficients in Z or Q, not in {base:?}")));
    };
    let terms = view.export(f.value()).terms.into_owned().into_map(Rational::from);
    let roots = field_roots_with(&f.ring().with_base(Rationals).wrap(terms), options)?;
    Ok(roots.into_iter().map(|(root, multiplicity)| (root.into_value(), multiplicity)).collect())
}
