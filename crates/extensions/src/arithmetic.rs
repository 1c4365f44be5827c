//! Products and inverses modulo a monic polynomial over Q or GF(p), on integers and words.

use std::any::Any;

use collins_galois::PrimePower;
use collins_ring::internal::{Scalars, View, common_denominator, dense};
use collins_ring::{Integer, Integers, Options, Poly, PolyRing, Rational, Result, Ring};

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

/// `value` as a `T`, which it is.
fn same<T: 'static>(value: impl Any) -> T {
    let mut value = Some(value);
    (&mut value as &mut dyn Any).downcast_mut::<Option<T>>().and_then(Option::take).expect("the same type")
}

fn numerators(residues: &[Rational]) -> Vec<Integer> {
    residues.iter().map(|c| c.numerator().clone()).collect()
}

fn fractions(residues: Vec<Integer>) -> Vec<Rational> {
    residues.into_iter().map(Rational::from).collect()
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
                &numerators(&monic()),
                Options::new().level(),
            )),
            _ => Arithmetic::Generic,
        }
    }

    /// a·b for lists of coefficients, where there is a modulus, and so nothing that could fail.
    #[inline]
    pub fn finite_product<E: 'static>(&self, a: &E, b: &E) -> Option<E> {
        let (Arithmetic::Finite(ring), [a, b]) = (self, [a, b].map(|a| a as &dyn Any)) else { return None };
        if let (Some(a), Some(b)) = (a.downcast_ref::<Vec<Integer>>(), b.downcast_ref::<Vec<Integer>>()) {
            return Some(same(ring.mul(a, b)));
        }
        let [a, b] =
            [a.downcast_ref::<Vec<Rational>>()?, b.downcast_ref::<Vec<Rational>>()?].map(|a| numerators(a));
        Some(same(fractions(ring.mul(&a, &b))))
    }

    /// a·b, unless it is left to the methods of K.
    #[inline]
    pub fn product<E: 'static>(&self, a: &E, b: &E, options: &Options) -> Result<Option<E>> {
        match (self, [a, b].map(|a| (a as &dyn Any).downcast_ref::<Vec<Rational>>())) {
            (Arithmetic::Rational(modulus), [Some(a), Some(b)]) if a.len().min(b.len()) > 1 => {
                rational_product(modulus, a, b, options).map(same).map(Some)
            }
            _ => Ok(self.finite_product(a, b)),
        }
    }

    /// Refuses a power over Q that would pass the memory limit after this many more squarings.
    pub fn check_growth<E: 'static>(&self, power: &E, squarings: u32, options: &Options) -> Result<()> {
        let (Arithmetic::Rational(_), Some(power)) =
            (self, (power as &dyn Any).downcast_ref::<Vec<Rational>>())
        else {
            return Ok(());
        };
        match power.iter().map(|c| c.numerator().bits() + c.denominator().bits()).max() {
            Some(bits @ MIN_GROWING_BITS..) => {
                options.check_memory(bits as f64 / 8.0 * f64::from(squarings).exp2())
            }
            _ => Ok(()),
        }
    }

    /// 1/a, unless there is none or it is left to the methods of K.
    pub fn inverse<E: 'static>(&self, a: &E) -> Option<E> {
        let (Arithmetic::Finite(ring), a) = (self, a as &dyn Any) else { return None };
        match a.downcast_ref::<Vec<Integer>>() {
            Some(a) => ring.inverse(a).map(same),
            None => ring.inverse(&numerators(a.downcast_ref::<Vec<Rational>>()?)).map(fractions).map(same),
        }
    }
}

/// Fractions are reduced once, at the end.
fn rational_product(
    modulus: &[Integer],
    a: &[Rational],
    b: &[Rational],
    options: &Options,
) -> Result<Vec<Rational>> {
    let [(a, a_below), (b, b_below)] = [a, b].map(|a| common_denominator(a.iter()));
    let (lead, lower) = modulus.split_last().expect("the degree is positive");
    let mut denominator = Integers.mul_with(&a_below, &b_below, options)?;
    let mut product = match a.len().min(b.len()) {
        ..=MAX_SCHOOLBOOK_LENGTH => dense::product(&Integers, &a, &b, options)?,
        _ => PolyRing::new(Integers, "t").mul_with(&a, &b, options)?,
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
    Ok(match denominator.is_one() {
        true => fractions(product),
        false => product.into_iter().map(|c| Rational::new(c, &denominator)).collect(),
    })
}
