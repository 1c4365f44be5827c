//! Powers modulo a polynomial.

use collins_modular::unless_declined;
use collins_ring::internal::dense;
use collins_ring::{Error, Integer, Options, Poly, Result, Ring, TryInverse};

use super::euclid::try_inverse_mod;

/// f^exponent modulo `modulus`, of lower degree than that. A negative exponent takes the inverse of f first.
///
/// It fails if the modulus is 0, if that inverse does not exist, or if over Z/n or K\[t\]/(m) a leading coefficient
/// has none. Over GF(p) it goes to the engine.
///
/// ```
/// use collins::{pow_mod, prelude::*};
///
/// let x = PolyRing::new(PrimeField::new(2)?, "x").generator();
/// let modulus = x.pow(127) + &x + 1;
/// assert_eq!(pow_mod(&x, Integer::from(2).pow(127), &modulus)?, x);
/// assert_eq!(pow_mod(&x, -1, &modulus)?, x.pow(126) + 1);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn pow_mod<R: TryInverse>(
    f: &Poly<R>,
    exponent: impl Into<Integer>,
    modulus: &Poly<R>,
) -> Result<Poly<R>> {
    pow_mod_with(f, exponent, modulus, &Options::new())
}

/// [`pow_mod`] with options.
pub fn pow_mod_with<R: TryInverse>(
    f: &Poly<R>,
    exponent: impl Into<Integer>,
    modulus: &Poly<R>,
    options: &Options,
) -> Result<Poly<R>> {
    options.choose("a modular power", &[])?;
    let (ring, exponent, quiet) = (f.shared_ring(modulus), exponent.into(), &options.silent());
    let inverse_lead = modulus.leading_coefficient().try_inverse()?;
    if modulus.degree() == Some(0) {
        return Ok(ring.element(0));
    }
    let missing = || {
        Error::ZeroDivisor(
            "a negative power needs an inverse, but the polynomial shares a factor with the modulus".into(),
        )
    };
    let inverse = exponent
        .is_negative()
        .then(|| try_inverse_mod(f, modulus, quiet)?.ok_or_else(missing))
        .transpose()?;
    let base = inverse.as_ref().unwrap_or(f).value();
    if let Some(power) =
        unless_declined(collins_modular::pow_mod(ring, base, &exponent, modulus.value(), options), options)?
    {
        return Ok(ring.wrap(power));
    }
    let reduced = |mut a: Vec<R::Elem>| {
        let digit = |c: &R::Elem| ring.base().mul_with(c, inverse_lead.value(), quiet).map(Some);
        dense::long_division((ring.base(), ring), &mut a, modulus.value(), &digit, quiet).map(|_| a)
    };
    let bits = exponent.bits() as usize;
    let power = collins_base::try_power(&reduced(base.clone())?, &exponent.limbs(), |a, b, left| {
        options.advance(bits - left, bits)?;
        reduced(ring.mul_with(a, b, quiet)?)
    });
    Ok(ring.wrap(power?.map_or_else(|| reduced(ring.one()), Ok)?))
}
