//! Euclid's algorithm with monic remainders, over fields and over rings that may turn out not to be.

use collins_modular::unless_declined;
use collins_ring::internal::Crossover;
use collins_ring::{Algorithm, Field, Options, Poly, Result, Ring, TryInverse, ZeroDivisor};

use crate::half_gcd::descend;

const ALGORITHMS: &[Algorithm] = &[Algorithm::Euclidean, Algorithm::Modular];

type Bezout<R> = (Poly<R>, Poly<R>, Poly<R>);

/// The outcome over a ring in which an inversion may expose a factor of the modulus.
type Tried<R, T> = Result<Result<T, ZeroDivisor<R>>>;

/// Each row holds a remainder, then its cofactors if they are tracked. Returns the first row after a whose remainder
/// has a degree below `degree`, and the one before it.
fn euclid<R: TryInverse, const N: usize>(
    a: [Poly<R>; N],
    b: [Poly<R>; N],
    degree: usize,
    options: &Options,
) -> Tried<R, [[Poly<R>; N]; 2]> {
    let ring = a[0].shared_ring(&b[0]).clone();
    let (base, mut rows) = (ring.base(), [a, b].map(|row| row.map(Poly::into_value).into()));
    Ok(match descend(&ring, &mut rows, degree, &|c, options| base.try_inverse_with(c, options), options)? {
        Ok(()) => Ok(rows.map(|mut row| std::array::from_fn(|i| ring.wrap(std::mem::take(&mut row[i]))))),
        Err(factor) => Err(ZeroDivisor::new(base.wrap(factor))),
    })
}

/// The row of the monic GCD.
fn gcd_row<R: TryInverse, const N: usize>(
    a: [Poly<R>; N],
    b: [Poly<R>; N],
    options: &Options,
) -> Tried<R, [Poly<R>; N]> {
    let (a, b) = if b[0].is_zero() { (b, a) } else { (a, b) };
    Ok(euclid(a, b, 0, options)?.map(|[gcd, _]| gcd))
}

/// [`xgcd`], or with `below` [`partial_xgcd`], if the engine takes these polynomials.
fn by_engine<R: Ring>(
    f: &Poly<R>,
    g: &Poly<R>,
    below: Option<usize>,
    options: &Options,
) -> Result<Option<Bezout<R>>> {
    let (ring, least) = (f.shared_ring(g), f.degree().min(g.degree()));
    let is_own = match options.forced() {
        None => f.coefficients().len().max(g.coefficients().len()) <= Crossover::of(ring.base()).gcd,
        Some(forced) => forced == Algorithm::Euclidean,
    };
    if least < Some(below.unwrap_or(1)) || is_own {
        return Ok(None);
    }
    let row = unless_declined(collins_modular::xgcd(ring, f.value(), g.value(), below, options), options)?;
    Ok(row.map(|row| row.map(|poly| ring.wrap(poly)).into()))
}

#[inline(never)]
fn extended<R: TryInverse>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Tried<R, Bezout<R>> {
    if let Some(row) = by_engine(f, g, None, options)? {
        return Ok(Ok(row));
    }
    let (zero, one) = (f.ring().element(0), f.ring().element(u8::from(!(f.is_zero() && g.is_zero()))));
    Ok(gcd_row([f.clone(), one.clone(), zero.clone()], [g.clone(), zero, one], options)?.map(Bezout::from))
}

#[inline(never)]
pub(super) fn try_inverse_mod<R: TryInverse>(
    f: &Poly<R>,
    modulus: &Poly<R>,
    options: &Options,
) -> Result<Option<Poly<R>>> {
    let [gcd, inverse] = match by_engine(modulus, f, None, options)? {
        Some((gcd, _, inverse)) => [gcd, inverse],
        None => gcd_row([modulus.clone(), f.ring().element(0)], [f.clone(), f.ring().element(1)], options)??,
    };
    Ok(gcd.is_one().then_some(inverse))
}

/// The monic GCD d, with the s and t of least degrees for which d = s·f + t·g; three zeros for two zeros.
/// Over Q and finite fields it goes to the engine.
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
    Options::by_default(|options| xgcd_with(f, g, options))
}

/// [`xgcd`] with options. The algorithms are `Euclidean` and `Modular`.
pub fn xgcd_with<R: Field>(
    f: &Poly<R>,
    g: &Poly<R>,
    options: &Options,
) -> Result<(Poly<R>, Poly<R>, Poly<R>)> {
    options.choose("an extended GCD", ALGORITHMS)?;
    Ok(extended(f, g, options)??)
}

/// Euclid's algorithm stopped half-way: the first r of g, f mod g, … whose degree is below `degree`, with the s and t
/// for which r = s·f + t·g. The three are scaled so that t is monic, or s if t is 0.
///
/// So r/t is congruent to g modulo f with deg t ≤ deg f − `degree`. That gives Padé approximants, and solves the key
/// equation of Reed-Solomon decoding.
///
/// ```
/// use collins::{partial_xgcd, prelude::*};
///
/// // The (1, 1) Padé approximant of the exponential function.
/// let ring = PolyRing::new(Rationals, "x");
/// let (r, _, t) = partial_xgcd(&ring.parse("x^3")?, &ring.parse("1 + x + x^2/2")?, 2);
/// assert_eq!(format!("({r})/({t})"), "(-x - 2)/(x - 2)");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn partial_xgcd<R: Field>(f: &Poly<R>, g: &Poly<R>, degree: usize) -> (Poly<R>, Poly<R>, Poly<R>) {
    Options::by_default(|options| partial_xgcd_with(f, g, degree, options))
}

/// [`partial_xgcd`] with the options of [`xgcd_with`].
pub fn partial_xgcd_with<R: Field>(
    f: &Poly<R>,
    g: &Poly<R>,
    degree: usize,
    options: &Options,
) -> Result<(Poly<R>, Poly<R>, Poly<R>)> {
    options.choose("an extended GCD", ALGORITHMS)?;
    if let Some(row) = by_engine(f, g, Some(degree), options)? {
        return Ok(row);
    }
    let (ring, [zero, one]) = (f.ring(), [0, 1].map(|n| f.ring().element(n)));
    let [_, [r, s, t]] =
        euclid([f.clone(), one.clone(), zero.clone()], [g.clone(), zero, one], degree, options)??;
    let inverse = ring.constant(if t.is_zero() { &s } else { &t }.leading_coefficient().try_inverse()?);
    Ok((r.mul_with(&inverse, options)?, s.mul_with(&inverse, options)?, t.mul_with(&inverse, options)?))
}

/// The inverse of f modulo `modulus`, of lower degree than that; `None` unless they are coprime.
pub fn inverse_mod<R: Field>(f: &Poly<R>, modulus: &Poly<R>) -> Option<Poly<R>> {
    Options::by_default(|options| inverse_mod_with(f, modulus, options))
}

/// [`inverse_mod`] with the options of [`xgcd_with`].
pub fn inverse_mod_with<R: Field>(
    f: &Poly<R>,
    modulus: &Poly<R>,
    options: &Options,
) -> Result<Option<Poly<R>>> {
    options.choose("an inverse", ALGORITHMS)?;
    try_inverse_mod(f, modulus, options)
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
    Options::by_default(|options| try_gcd_with(f, g, options))
}

/// [`try_gcd`] with options. The outer error is for the options, and the inner one for the factor.
pub fn try_gcd_with<R: TryInverse>(
    f: &Poly<R>,
    g: &Poly<R>,
    options: &Options,
) -> Result<Result<Poly<R>, ZeroDivisor<R>>> {
    options.choose("a GCD that may expose a factor", &[Algorithm::Euclidean])?;
    Ok(gcd_row([f.clone()], [g.clone()], options)?.map(|[gcd]| gcd))
}

/// [`xgcd`] over Z/n or K\[t\]/(m), or the factor of the modulus that a leading coefficient exposed.
pub fn try_xgcd<R: TryInverse>(f: &Poly<R>, g: &Poly<R>) -> Result<Bezout<R>, ZeroDivisor<R>> {
    Options::by_default(|options| extended(f, g, options))
}

/// [`try_xgcd`] with the options of [`xgcd_with`]. The outer error is for them, and the inner one for the factor.
pub fn try_xgcd_with<R: TryInverse>(
    f: &Poly<R>,
    g: &Poly<R>,
    options: &Options,
) -> Result<Result<Bezout<R>, ZeroDivisor<R>>> {
    options.choose("an extended GCD", ALGORITHMS)?;
    extended(f, g, options)
}
