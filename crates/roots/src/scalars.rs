//! The way in: every input becomes a polynomial over Z, once.

use collins_ring::internal::integral;
use collins_ring::{Element, Error, Integers, Options, Poly, PolyRing, Polynomials, Result, Ring};

/// The working copies of a polynomial take about this many bytes for each coefficient, besides its digits.
pub const BYTES_PER_COEFFICIENT: f64 = 512.0;

/// The ring of all univariate work, so that any two polynomials have a GCD.
pub fn line_ring() -> PolyRing<Integers> {
    PolyRing::new(Integers, "x")
}

/// A positive multiple of `f` in [`line_ring`]. It fails if two variables occur.
pub fn univariate<P: Polynomials>(f: &Element<P>, options: &Options) -> Result<Poly<Integers>> {
    let f = integral(f)?;
    let variable = match f.used_variables()[..] {
        [] => return Ok(line_ring().constant(f.leading_coefficient())),
        [only] => only,
        [first, second, ..] => {
            return Err(Error::invalid(format!(
                "roots need one variable, but the polynomial has `{first}` and `{second}`"
            )));
        }
    };
    options.check_memory(f.total_degree().unwrap_or(0) as f64 * BYTES_PER_COEFFICIENT)?;
    Ok(line_ring().wrap(f.to_poly_with(variable, options)?.into_value()))
}

/// [`univariate`], for the operations that have no answer for 0.
pub fn nonzero_univariate<P: Polynomials>(f: &Element<P>, options: &Options) -> Result<Poly<Integers>> {
    if f.is_zero() {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    }
    univariate(f, options)
}
