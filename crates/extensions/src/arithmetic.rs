//! Products and inverses modulo a monic polynomial over Q or GF(p), on integers and words.

use std::borrow::Cow;

use collins_galois::PrimePower;
use collins_ring::internal::{Numbers, Scalars, View, common_denominator, dense};
use collins_ring::{Integer, Integers, Options, Poly, PolyRing, Result, Ring};

use crate::cost::{MAX_PLAIN_DEGREE, MAX_SCHOOLBOOK_LENGTH, MIN_GROWING_BITS};
use crate::ground::coordinates;

/// How the elements of a quotient of K\[t\] are multiplied.
pub enum Arithmetic {
    /// By the methods of K.
    Generic,
    /// Over one denominator. This multiple of the modulus has integer coefficients.
    Rational(Vec<Integer>),
    /// In the finite field's own form.
    Finite(PrimePower),
}

/// Runs `task` with the numbers of `base`, for which an arithmetic other than the generic one was chosen.
#[inline]
fn with_numbers<K: Ring, T>(base: &K, task: impl FnOnce(&dyn Numbers<K::Elem>) -> T) -> T {
    let description = base.description();
    task(description.as_ref().and_then(|own| own.storey().as_numbers()).expect("the base is Q or GF(p)"))
}

impl Arithmetic {
    pub fn of<K: Ring>(modulus: &Poly<K>) -> Self {
        let Some(view) = View::of(modulus.ring()).filter(|view| view.width() == 1) else {
            return Arithmetic::Generic;
        };
        let monic = || coordinates(&view, modulus.value(), &[modulus.value().len()]);
        match view.scalars() {
            _ if modulus.value().len() > MAX_PLAIN_DEGREE => Arithmetic::Generic,
            Scalars::Rationals => Arithmetic::Rational(common_denominator(monic().iter()).0),
            Scalars::Prime(field) => Arithmetic::Finite(PrimePower::ring(
                field.modulus(),
                &common_denominator(monic().iter()).0,
                Options::new().level(),
            )),
            _ => Arithmetic::Generic,
        }
    }

    /// a·b for lists of coefficients, where there is a modulus, and so nothing that could fail.
    #[inline]
    pub fn finite_product<K: Ring>(&self, base: &K, a: &[K::Elem], b: &[K::Elem]) -> Option<Vec<K::Elem>> {
        let Arithmetic::Finite(ring) = self else { return None };
        Some(with_numbers(base, |numbers| {
            let [a, b] = [a, b].map(|a| numbers.numerators(Cow::Borrowed(a)).0);
            numbers.numbers(ring.mul(&a, &b), &Integer::ONE)
        }))
    }

    /// a·b, unless it is left to the methods of K.
    #[inline]
    pub fn product<K: Ring>(
        &self,
        base: &K,
        a: &[K::Elem],
        b: &[K::Elem],
        options: &Options,
    ) -> Result<Option<Vec<K::Elem>>> {
        match self {
            Arithmetic::Rational(modulus) if a.len().min(b.len()) > 1 => with_numbers(base, |numbers| {
                let [a, b] = [a, b].map(|a| numbers.numerators(Cow::Borrowed(a)));
                let (product, denominator) = rational_product(modulus, a, b, options)?;
                Ok(Some(numbers.numbers(product, &denominator)))
            }),
            _ => Ok(self.finite_product(base, a, b)),
        }
    }

    /// Refuses a power over Q that would pass the memory limit after this many more squarings.
    pub fn check_growth<K: Ring>(
        &self,
        base: &K,
        power: &[K::Elem],
        squarings: u32,
        options: &Options,
    ) -> Result<()> {
        let Arithmetic::Rational(_) = self else { return Ok(()) };
        let longest = with_numbers(base, |numbers| {
            let (numerators, denominator) = numbers.numerators(Cow::Borrowed(power));
            numerators.iter().map(|c| c.bits() + denominator.bits()).max()
        });
        match longest {
            Some(bits @ MIN_GROWING_BITS..) => {
                options.check_memory(bits as f64 / 8.0 * f64::from(squarings).exp2())
            }
            _ => Ok(()),
        }
    }

    /// 1/a, unless there is none or it is left to the methods of K.
    pub fn inverse<K: Ring>(&self, base: &K, a: &[K::Elem]) -> Option<Vec<K::Elem>> {
        let Arithmetic::Finite(ring) = self else { return None };
        with_numbers(base, |numbers| {
            Some(numbers.numbers(ring.inverse(&numbers.numerators(Cow::Borrowed(a)).0)?, &Integer::ONE))
        })
    }
}

/// Integers over one denominator.
type Numerators<'a> = (Cow<'a, [Integer]>, Integer);

/// Fractions are left to be reduced once, at the end.
fn rational_product(
    modulus: &[Integer],
    (a, a_below): Numerators,
    (b, b_below): Numerators,
    options: &Options,
) -> Result<(Vec<Integer>, Integer)> {
    let (lead, lower) = modulus.split_last().expect("the degree is positive");
    let mut denominator = Integers.mul_with(&a_below, &b_below, options)?;
    let mut product = match a.len().min(b.len()) {
        ..=MAX_SCHOOLBOOK_LENGTH => dense::product(&Integers, &a, &b, options)?,
        _ => PolyRing::new(Integers, "t").mul_with(&a.into_owned(), &b.into_owned(), options)?,
    };
    while let Some(shift) = product.len().checked_sub(modulus.len()) {
        options.check()?;
        let top = product.pop().expect("as long as the modulus");
        if !top.is_zero() && !lead.is_one() {
            product.iter_mut().chain([&mut denominator]).for_each(|c| *c *= lead);
        }
        product[shift..]
            .iter_mut()
            .zip(lower)
            .filter(|(_, c)| !c.is_zero())
            .for_each(|(sum, c)| *sum -= &(c * &top));
    }
    while product.pop_if(|c| c.is_zero()).is_some() {}
    Ok((product, denominator))
}
