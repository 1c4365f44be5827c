//! From exact polynomials to coefficient lists.

use collins_ring::{Error, Poly, Rational, Result, Ring};

/// The coefficients of a polynomial over Z or Q, each rounded to the nearest `f64`, highest power first.
///
/// The zero polynomial gives an empty list. For an `MPoly`, call `to_poly` first.
///
/// # Errors
///
/// A coefficient overflows, or is not zero but rounds to zero.
///
/// ```
/// use collins::approx::to_floats;
/// use collins::{PolyRing, Rationals, Ring};
///
/// let f = PolyRing::new(Rationals, "x").parse("x^3 - x/10")?;
/// assert_eq!(to_floats(&f)?, [1.0, 0.0, -0.1, 0.0]);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn to_floats<R: Ring<Elem: Into<Rational>>>(polynomial: &Poly<R>) -> Result<Vec<f64>> {
    let round = |(power, coefficient): (usize, &R::Elem)| {
        let exact: Rational = coefficient.clone().into();
        let (cause, excess) = match exact.to_f64() {
            value if !value.is_finite() => ("overflow", "large"),
            0.0 if !exact.is_zero() => ("underflow", "small"),
            value => return Ok(value),
        };
        let variable = polynomial.ring().variable();
        Err(Error::invalid(format!("{cause}: the coefficient of {variable}^{power} is too {excess} for f64")))
    };
    polynomial.coefficients().iter().enumerate().rev().map(round).collect()
}
