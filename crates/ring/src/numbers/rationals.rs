//! The field Q.

use std::fmt;

use crate::values::description::{Scalars, Shape};
use crate::{Characteristic, Description, Domain, Field, Integer, Integers, Options, Rational, Result, Ring};

/// The field of rational numbers, whose elements are [`Rational`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

impl Ring for Rationals {
    type Elem = Rational;

    fn zero(&self) -> Rational {
        0.into()
    }

    fn one(&self) -> Rational {
        1.into()
    }

    fn add_assign(&self, a: &mut Rational, b: &Rational) {
        *a += b;
    }

    fn sub_assign(&self, a: &mut Rational, b: &Rational) {
        *a -= b;
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn term_weight(&self, a: &Rational) -> f64 {
        Integers.term_weight(a.numerator()) + 2.0 * (Integers.term_weight(a.denominator()) - 1.0)
    }

    fn mul_with(&self, a: &Rational, b: &Rational, options: &Options) -> Result<Rational> {
        Integers::allow((a.bits() + b.bits()) as f64, options)?;
        Ok(a * b)
    }

    fn pow_with(&self, a: &Rational, exponent: u64, options: &Options) -> Result<Rational> {
        let power = |n| Integers.pow_with(n, exponent, options);
        Ok(Rational::raw(power(a.numerator())?, power(a.denominator())?))
    }

    fn integer(&self, n: &Integer) -> Rational {
        n.into()
    }

    fn rational(&self, q: &Rational) -> Option<Rational> {
        Some(q.clone())
    }

    fn write(&self, a: &Rational, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(a, out)
    }

    fn write_latex(&self, a: &Rational, out: &mut fmt::Formatter) -> fmt::Result {
        if a.is_integer() {
            return self.write(a, out);
        }
        let sign = if a.numerator().is_negative() { "-" } else { "" };
        write!(out, r"{sign}\frac{{{}}}{{{}}}", a.numerator().abs(), a.denominator())
    }

    fn reciprocal(&self, a: &Rational, _: &Options) -> Result<Option<Rational>> {
        Ok((!a.is_zero()).then(|| a.reciprocal()))
    }

    #[inline]
    fn description(&self) -> Option<Description<'_, Rational>> {
        Some(Description::of_storey(Shape::of(Scalars::Rationals), self))
    }
}

impl Domain for Rationals {
    fn div_exact(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        (!b.is_zero()).then(|| a / b)
    }
}

impl Field for Rationals {}

impl Characteristic for Rationals {
    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }
}
