//! Roots that lie in the field of the coefficients.

use collins_ring::internal::{View, integral};
use collins_ring::{
    Domain, Element, Error, Factors, Field, MPoly, Options, Polynomials, Rational, Rationals, Result, Ring,
};

use crate::factoring::over_scalars;
use crate::univariate::Wanted;

type Find<'a, K> = &'a dyn Fn(&MPoly<K>) -> Result<Factors<K>>;

/// The roots of the linear factors, all of which `find` gives, in order.
pub fn roots_of_factors<P: Polynomials<Base: Field>>(
    f: &Element<P>,
    find: Find<P::Base>,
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
    for (factor, multiplicity) in find(&f)? {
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
    let f = integral(f)?;
    let f = f.ring().with_base(Rationals).wrap(f.into_value().into_map(Rational::from));
    let roots = roots_of_factors(&f, &|f| over_scalars(f, Wanted::Linear, options), options)?;
    Ok(roots.into_iter().map(|(root, multiplicity)| (root.into_value(), multiplicity)).collect())
}
