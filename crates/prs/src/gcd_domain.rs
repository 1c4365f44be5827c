//! Rings with GCDs.

use collins_modular::{algebraic, unless_declined};
use collins_ring::internal::num_bigint::{BigInt, Sign};
use collins_ring::internal::{View, dense};
use collins_ring::{
    BigIntegers, BigRationals, Domain, Integer, Integers, MPoly, Options, PrimeField, Rationals, Result, Ring,
};

/// A domain with greatest common divisors. Polynomials over it, in any number of variables, then have them too.
///
/// An element is in *normal form* if its [`unit_part`](GcdDomain::unit_part) is 1: a positive integer, or a
/// polynomial whose leading coefficient is in normal form, so a monic one over a field.
/// For a field, [`field_gcd!`](crate::field_gcd) is the whole body.
///
/// ```
/// use collins::prelude::*;
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Machine;
/// impl Ring for Machine { collins::ring_ops!(i128); }
/// impl Domain for Machine { collins::domain_ops!(); }
/// impl GcdDomain for Machine {
///     fn gcd(&self, a: &i128, b: &i128) -> i128 { if *b == 0 { *a } else { self.gcd(b, &(a % b)) } }
///     fn unit_part(&self, a: &i128) -> i128 { if *a < 0 { -1 } else { 1 } }
/// }
///
/// let [x, y] = MPolyRing::new(Machine, ["x", "y"]).gens();
/// assert_eq!(gcd(&(x.pow(2) - y.pow(2)), &(&y - &x)), x - y);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no greatest common divisors",
    label = "this needs GCDs of coefficients",
    note = "implement `GcdDomain` with `gcd` and `unit_part`; for a field, `collins::field_gcd!();` is the whole body",
    note = "over Z/n or K[t]/(m), `try_gcd` returns the GCD or a factor of the modulus"
)]
pub trait GcdDomain: Domain {
    /// Any greatest common divisor; 0 for two zeros.
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The unit u for which a/u is the one chosen among the associates of a; 1 for 0.
    fn unit_part(&self, a: &Self::Elem) -> Self::Elem;

    /// The GCD in normal form. All recursion goes through this, so the options reach every level.
    fn gcd_with(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem> {
        normalized(self, self.gcd(a, b), options)
    }

    /// Any GCD of two nonzero polynomials over this ring, if it knows a faster way than the recursive
    /// algorithm. A field of fractions clears denominators here. A forced algorithm skips this.
    fn polynomial_gcd(
        &self,
        _f: &MPoly<Self>,
        _g: &MPoly<Self>,
        _options: &Options,
    ) -> Result<Option<MPoly<Self>>> {
        Ok(None)
    }

    /// The GCD and the quotients of a and b by it.
    #[doc(hidden)]
    fn cofactors_with(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Triple<Self>> {
        with_quotients(self, self.gcd_with(a, b, options)?, a, b, options)
    }

    /// The GCD of any number of elements.
    #[doc(hidden)]
    fn gcd_many_with(&self, elements: &[&Self::Elem], options: &Options) -> Result<Self::Elem> {
        pairwise(self, elements, options)
    }
}

pub(crate) type Triple<R> = (<R as Ring>::Elem, <R as Ring>::Elem, <R as Ring>::Elem);

pub(crate) fn normalized<R: GcdDomain>(ring: &R, a: R::Elem, options: &Options) -> Result<R::Elem> {
    let unit = ring.unit_part(&a);
    if ring.is_one(&unit) { Ok(a) } else { ring.quotient(&a, &unit, &options.silent()) }
}

/// a/b where b divides a. Over an extension, a long one goes to the engine.
pub(crate) fn quotient<R: Domain>(ring: &R, a: &R::Elem, b: &R::Elem, options: &Options) -> Result<R::Elem> {
    let is_long =
        || !ring.is_one(b) && ring.term_weight(a) * ring.term_weight(b) >= algebraic::MIN_QUOTIENT_WEIGHT;
    if View::of(ring).is_none() && View::with_generators(ring).is_some() && is_long() {
        let options = &options.inner();
        if let Some(quotient) = unless_declined(algebraic::quotient(ring, [a, b], options), options)? {
            return Ok(quotient);
        }
    }
    ring.quotient(a, b, options)
}

pub(crate) fn with_quotients<R: Domain>(
    ring: &R,
    gcd: R::Elem,
    a: &R::Elem,
    b: &R::Elem,
    options: &Options,
) -> Result<Triple<R>> {
    let divide = |a| if ring.is_zero(&gcd) { Ok(ring.zero()) } else { quotient(ring, a, &gcd, options) };
    let (a, b) = (divide(a)?, divide(b)?);
    Ok((gcd, a, b))
}

/// Divides the coefficients by their GCD and by the unit of the last one. Returns that GCD.
pub(crate) fn make_primitive<R: GcdDomain>(
    ring: &R,
    p: &mut [R::Elem],
    options: &Options,
) -> Result<R::Elem> {
    let content = ring.gcd_many_with(&p.iter().rev().collect::<Vec<_>>(), options)?;
    if let Some(lead) = p.last() {
        dense::divide(ring, p, &ring.mul(&content, &ring.unit_part(lead)), options)?;
    }
    Ok(content)
}

pub(crate) fn pairwise<R: GcdDomain>(ring: &R, elements: &[&R::Elem], options: &Options) -> Result<R::Elem> {
    let mut gcd = ring.zero();
    for element in elements {
        gcd = ring.gcd_with(&gcd, element, options)?;
        if ring.is_one(&gcd) {
            break;
        }
    }
    Ok(gcd)
}

/// The body of `impl GcdDomain` for a field, where every nonzero element is a unit.
#[macro_export]
macro_rules! field_gcd {
    () => {
        fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
            use $crate::internal::Ring;
            if Ring::is_zero(self, a) && Ring::is_zero(self, b) { Ring::zero(self) } else { Ring::one(self) }
        }

        fn unit_part(&self, a: &Self::Elem) -> Self::Elem {
            use $crate::internal::Ring;
            if Ring::is_zero(self, a) { Ring::one(self) } else { ::core::clone::Clone::clone(a) }
        }
    };
}

impl GcdDomain for Rationals {
    field_gcd!();
}

impl GcdDomain for BigRationals {
    field_gcd!();
}

impl GcdDomain for BigIntegers {
    fn gcd(&self, a: &BigInt, b: &BigInt) -> BigInt {
        Integer::from(a.clone()).gcd(&b.clone().into()).into()
    }

    fn unit_part(&self, a: &BigInt) -> BigInt {
        BigInt::from(if a.sign() == Sign::Minus { -1 } else { 1 })
    }
}

impl GcdDomain for PrimeField {
    field_gcd!();
}

impl GcdDomain for Integers {
    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        a.gcd(b)
    }

    fn unit_part(&self, a: &Integer) -> Integer {
        Integer::from(if a.is_negative() { -1 } else { 1 })
    }

    fn gcd_with(&self, a: &Integer, b: &Integer, options: &Options) -> Result<Integer> {
        a.gcd_with(b, options)
    }
}
