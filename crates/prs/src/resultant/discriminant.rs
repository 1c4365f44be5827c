//! Discriminants, from the resultant with the derivative.

use collins_ring::{Domain, Element, Error, MPoly, Options, Poly, Result};

use super::choose::{resultant_in_with, resultant_with};
use crate::gcd_domain::quotient;

/// The discriminant (−1)^(n(n−1)/2)·Res(f, f′)/lc(f), with f′ taken at the formal degree n − 1.
/// It is 1 for degree 1, and fails below that.
///
/// ```
/// use collins::prelude::*;
///
/// assert_eq!(discriminant(&PolyRing::new(Integers, "x").parse("x^2 + x + 1")?)?, -3);
/// let ring = MPolyRing::new(Integers, ["x", "p", "q"]);
/// assert_eq!(discriminant_in(&ring.parse("x^3 + p*x + q")?, "x")?, ring.parse("-4p^3 - 27q^2")?);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn discriminant<R: Domain>(f: &Poly<R>) -> Result<Element<R>> {
    discriminant_with(f, &Options::new())
}

/// [`discriminant`] with the options of [`resultant_with`].
pub fn discriminant_with<R: Domain>(f: &Poly<R>, options: &Options) -> Result<Element<R>> {
    let derivative = f.derivative();
    let resultant = resultant_with(f, &derivative, options)?;
    from_resultant(
        resultant,
        &f.leading_coefficient(),
        [f.degree(), derivative.degree()],
        f.ring().variable(),
        options,
    )
}

/// The [`discriminant`] in the named variable, as a polynomial in the same ring that is free of it.
pub fn discriminant_in<R: Domain>(f: &MPoly<R>, variable: &str) -> Result<MPoly<R>> {
    discriminant_in_with(f, variable, &Options::new())
}

/// [`discriminant_in`] with the options of [`resultant_with`].
pub fn discriminant_in_with<R: Domain>(f: &MPoly<R>, variable: &str, options: &Options) -> Result<MPoly<R>> {
    let derivative = f.derivative_in(variable)?;
    let degrees = [f.degree_in(variable)?, derivative.degree_in(variable)?];
    let resultant = resultant_in_with(f, &derivative, variable, options)?;
    from_resultant(resultant, &f.leading_coefficient_in(variable)?, degrees, variable, options)
}

/// The discriminant, from Res(f, f′) at the true degrees of f and f′.
fn from_resultant<R: Domain>(
    resultant: Element<R>,
    lead: &Element<R>,
    degrees: [Option<usize>; 2],
    variable: &str,
    options: &Options,
) -> Result<Element<R>> {
    let [Some(n @ 1..), derivative_degree] = degrees else {
        return Err(Error::invalid(format!("a discriminant needs degree 1 or more in `{variable}`")));
    };
    // In characteristic p the derivative may lose degree, and each one lost is a factor lc(f).
    let value = match (n - 1 - derivative_degree.unwrap_or(0)).checked_sub(1) {
        None => lead.ring().wrap(quotient(lead.ring(), resultant.value(), lead.value(), options)?),
        Some(extra) => resultant.mul_with(&lead.pow_with(extra as u64, options)?, options)?,
    };
    Ok(if n % 4 >= 2 { -value } else { value })
}
