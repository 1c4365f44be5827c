//! Euclid's algorithm with monic remainders, over fields and over rings that may turn out not to be.

use collins_ring::internal::dense;
use collins_ring::{Field, Options, Poly, Result, Ring, TryInverse, ZeroDivisor};

type Bezout<R> = (Poly<R>, Poly<R>, Poly<R>);

/// Each row holds a remainder, then its cofactors if they are tracked. Returns the row of the GCD.
fn euclid<R: TryInverse, const N: usize>(
    mut a: [Poly<R>; N],
    mut b: [Poly<R>; N],
    options: &Options,
) -> Result<Result<[Poly<R>; N], ZeroDivisor<R>>> {
    let (ring, quiet, total) = (a[0].shared_ring(&b[0]).clone(), &options.inner(), b[0].coefficients().len());
    if b[0].is_zero() {
        std::mem::swap(&mut a, &mut b);
    }
    while !b[0].is_zero() {
        options.advance(total.saturating_sub(b[0].coefficients().len()), total)?;
        let inverse = match b[0].leading_coefficient().try_inverse() {
            Ok(inverse) => ring.constant(&inverse),
            Err(factor) => return Ok(Err(factor)),
        };
        for poly in &mut b {
            *poly = poly.mul_with(&inverse, quiet)?;
        }
        let mut remainder = a[0].value().clone();
        let quotient =
            dense::long_division(ring.base(), &mut remainder, b[0].value(), |c| Ok(Some(c.clone())), quiet)?;
        let quotient = ring.wrap(quotient.expect("the divisor is monic"));
        a[0] = ring.wrap(remainder);
        for (a, b) in a.iter_mut().zip(&b).skip(1) {
            *a -= quotient.mul_with(b, quiet)?;
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok(Ok(a))
}

fn extended<R: TryInverse>(
    f: &Poly<R>,
    g: &Poly<R>,
    options: &Options,
) -> Result<Result<Bezout<R>, ZeroDivisor<R>>> {
    let (zero, one) = (f.ring().element(0), f.ring().element(u8::from(!(f.is_zero() && g.is_zero()))));
    Ok(euclid([f.clone(), one.clone(), zero.clone()], [g.clone(), zero, one], options)?.map(Bezout::from))
}

/// The monic GCD d, with the s and t of least degrees for which d = s·f + t·g; three zeros for two zeros.
///
/// ```
/// use collins::{inverse_mod, prelude::*};
///
/// let x = PolyRing::new(Rationals, "x").generator();
/// let (f, g) = (x.pow(2) + 1, &x + 1);
/// let (d, s, t) = xgcd(&f, &g);
/// assert!(d == 1 && &s * &f + &t * &g == 1);
/// assert_eq!(inverse_mod(&g, &f), Some(t));
/// ```
pub fn xgcd<R: Field>(f: &Poly<R>, g: &Poly<R>) -> (Poly<R>, Poly<R>, Poly<R>) {
    Options::plainly(|options| xgcd_with(f, g, options))
}

/// [`xgcd`] with options.
pub fn xgcd_with<R: Field>(
    f: &Poly<R>,
    g: &Poly<R>,
    options: &Options,
) -> Result<(Poly<R>, Poly<R>, Poly<R>)> {
    options.choose("an extended GCD", &[collins_ring::Algorithm::Euclidean])?;
    Ok(extended(f, g, options)??)
}

/// The inverse of f modulo `modulus`, of lower degree than that; `None` unless they are coprime.
pub fn inverse_mod<R: Field>(f: &Poly<R>, modulus: &Poly<R>) -> Option<Poly<R>> {
    Options::plainly(|options| inverse_mod_with(f, modulus, options))
}

/// [`inverse_mod`] with options.
pub fn inverse_mod_with<R: Field>(
    f: &Poly<R>,
    modulus: &Poly<R>,
    options: &Options,
) -> Result<Option<Poly<R>>> {
    options.choose("an inverse", &[collins_ring::Algorithm::Euclidean])?;
    let [gcd, inverse] =
        euclid([modulus.clone(), f.ring().element(0)], [f.clone(), f.ring().element(1)], options)??;
    Ok(gcd.is_one().then_some(inverse))
}

/// The monic GCD over Z/n or K\[t\]/(m), or the factor of the modulus that a leading coefficient exposed.
///
/// ```
/// use collins::{prelude::*, try_gcd};
///
/// let x = PolyRing::new(IntegersMod::new(91)?, "x").generator();
/// assert_eq!(try_gcd(&(x.pow(2) - 1), &(x.pow(3) - 1))?, &x - 1);
/// assert_eq!(*try_gcd(&(&x + 1), &(&x + 8)).unwrap_err().factor(), 7);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn try_gcd<R: TryInverse>(f: &Poly<R>, g: &Poly<R>) -> Result<Poly<R>, ZeroDivisor<R>> {
    Options::plainly(|options| euclid([f.clone()], [g.clone()], options)).map(|[gcd]| gcd)
}

/// [`xgcd`] over Z/n or K\[t\]/(m), or the factor of the modulus that a leading coefficient exposed.
pub fn try_xgcd<R: TryInverse>(f: &Poly<R>, g: &Poly<R>) -> Result<Bezout<R>, ZeroDivisor<R>> {
    Options::plainly(|options| extended(f, g, options))
}
