//! An element that knows its ring.

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::print::render;
use crate::{Domain, Element, Error, Integer, Options, Result, Ring, TryInverse};

impl<R: Ring> Element<R> {
    /// The ring.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The bare element.
    pub fn value(&self) -> &R::Elem {
        &self.value
    }

    /// The bare element.
    pub fn into_value(self) -> R::Elem {
        self.value
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.ring.is_zero(&self.value)
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.ring.is_one(&self.value)
    }

    /// This to a power, with 0^0 = 1.
    ///
    /// # Panics
    /// If an exponent of a variable would pass 2^32 − 1.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        Options::plainly(|options| self.pow_with(exponent, options))
    }

    /// [`Element::pow`] with options.
    pub fn pow_with(&self, exponent: u64, options: &Options) -> Result<Self> {
        Ok(self.ring.wrap(self.ring.pow_with(&self.value, exponent, options)?))
    }

    /// `self * other` with options.
    pub fn mul_with(&self, other: &Self, options: &Options) -> Result<Self> {
        Ok(self.ring.wrap(self.shared_ring(other).mul_with(&self.value, &other.value, options)?))
    }

    /// The text for LaTeX's math mode. Whatever is special to LaTeX in a name is escaped.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let f = MPolyRing::new(Rationals, ["alpha", "x_1"]).parse("alpha^10/2 - x_1")?;
    /// assert_eq!(f.to_latex(), r"\frac{1}{2} \alpha^{10} - x_{1}");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn to_latex(&self) -> String {
        render(&self.ring, &self.value, true)
    }

    /// The ring of both. Panics if they differ.
    #[doc(hidden)]
    #[track_caller]
    pub fn shared_ring(&self, other: &Self) -> &R {
        other.value_in(&self.ring);
        &self.ring
    }

    /// self − a·b, with the limits on the difference too.
    #[doc(hidden)]
    pub fn sub_product_with(mut self, a: &Self, b: &Self, options: &Options) -> Result<Self> {
        let product =
            self.ring.mul_with(&self.ring.neg(a.value_in(&self.ring)), b.value_in(&self.ring), options)?;
        self.ring.add_assign_with(&mut self.value, &product, options).map(|()| self)
    }

    /// The bare element. Panics if it belongs to another ring.
    #[doc(hidden)]
    #[track_caller]
    pub fn value_in(&self, ring: &R) -> &R::Elem {
        assert!(self.ring == *ring, "cannot mix elements of {ring:?} and {:?}", self.ring);
        &self.value
    }
}

impl<R: Ring> Element<R> {
    /// This to the absolute value of `exponent`.
    pub(crate) fn power(&self, exponent: &Integer, options: &Options) -> Result<Self> {
        if let Some(short) = exponent.to_u64() {
            return self.pow_with(short, options);
        }
        // The highest power that a word holds comes first, so that the ring refuses at once an element that grows.
        let (mut base, mut rest, mut power) = (self.clone(), exponent.abs(), self.ring.element(1));
        let radix = Integer::from(1u64 << 63);
        while !rest.is_zero() {
            options.check()?;
            let digit = (&rest % &radix).to_u64().expect("it is below the radix");
            rest = &rest >> 63;
            let next = base.pow_with(if rest.is_zero() { 0 } else { 1 << 63 }, options)?;
            power = power.mul_with(&std::mem::replace(&mut base, next).pow_with(digit, options)?, options)?;
        }
        Ok(power)
    }
}

impl<R: Domain> Element<R> {
    /// The exact quotient, or `None` if `divisor` is zero or does not divide this.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
    /// assert_eq!((x.pow(2) - y.pow(2)).div_exact(&(&x - &y)), Some(&x + &y));
    /// assert_eq!(x.div_exact(&y), None);
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        self.shared_ring(divisor).div_exact(&self.value, &divisor.value).map(|q| self.ring.wrap(q))
    }

    /// [`Element::div_exact`] with options.
    pub fn div_exact_with(&self, divisor: &Self, options: &Options) -> Result<Option<Self>> {
        let quotient = self.shared_ring(divisor).div_exact_with(&self.value, &divisor.value, options)?;
        Ok(quotient.map(|q| self.ring.wrap(q)))
    }
}

impl<R: TryInverse> Element<R> {
    /// The inverse, or the factor of the modulus that prevents one.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let ring = IntegersMod::new(91)?;
    /// assert_eq!(ring.element(2).try_inverse()?, 46);
    /// assert_eq!(*ring.element(21).try_inverse().unwrap_err().factor(), 7);
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn try_inverse(&self) -> Result<Self, ZeroDivisor<R>> {
        Options::plainly(|options| self.try_inverse_with(options))
    }

    /// [`Element::try_inverse`] with options. The outer error is for the options, and the inner one for the factor.
    pub fn try_inverse_with(&self, options: &Options) -> Result<Result<Self, ZeroDivisor<R>>> {
        let inverse = self.ring.try_inverse_with(&self.value, options)?;
        Ok(inverse.map(|a| self.ring.wrap(a)).map_err(|factor| ZeroDivisor::new(self.ring.wrap(factor))))
    }

    /// This to a power of any size and sign. It fails if a negative power has no inverse to take, or if the result
    /// would pass the memory limit.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let p = Integer::from(2).pow(127) - 1;
    /// let three = PrimeField::new(&p)?.element(3);
    /// assert_eq!(three.try_pow(&p - 2)?, three.try_pow(-1)?);
    /// assert_eq!(Rationals.element(2).try_pow(-3)?.to_string(), "1/8");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn try_pow(&self, exponent: impl Into<Integer>) -> Result<Self> {
        self.try_pow_with(exponent, &Options::new())
    }

    /// [`Element::try_pow`] with options.
    pub fn try_pow_with(&self, exponent: impl Into<Integer>, options: &Options) -> Result<Self> {
        let exponent = exponent.into();
        let base = if exponent.is_negative() { self.try_inverse_with(options)?? } else { self.clone() };
        base.power(&exponent, options)
    }
}

impl<R: Ring> PartialEq for Element<R> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value && self.ring == other.ring
    }
}

impl<R: Ring<Elem: Eq>> Eq for Element<R> {}

impl<R: Ring<Elem: Hash>> Hash for Element<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<R: Ring> PartialEq<i64> for Element<R> {
    fn eq(&self, other: &i64) -> bool {
        self.value == self.ring.integer(&(*other).into())
    }
}

impl<R: Ring> fmt::Display for Element<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match out.width() {
            Some(_) => out.pad(&render(&self.ring, &self.value, false)),
            None => self.ring.write(&self.value, out),
        }
    }
}

impl<R: Ring> fmt::Debug for Element<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// What is taken as a coefficient, an entry or a point in `R`: an [`Element`], owned or borrowed, or anything that
/// converts into a bare element, such as an `i32` for the integers. Polynomials, fractions and quotient rings take
/// integers too. The compiler infers `Form`.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = PolyRing::new(PrimeField::new(7)?, "x");
/// let f = ring.from_coefficients([-1, 8]);
/// assert_eq!(Matrix::from_rows(&ring, [[&f, &f]])?.to_string(), "[[x + 6, x + 6]]");
/// # Ok::<(), collins::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an element of `{R}`",
    note = "`ring.element(n)` gives the element for an integer, and `ring.constant(c)` that for a coefficient"
)]
pub trait IntoValue<R: Ring, Form> {
    /// The bare element, in canonical form.
    ///
    /// # Panics
    /// If this is an element of another ring.
    fn into_value_of(self, ring: &R) -> R::Elem;
}

/// The forms keep the implementations from overlapping. They cannot be named outside this library.
pub enum Bare {}
pub enum Wrapped {}
pub enum Whole {}

/// A ring to whose bare elements no integer converts.
pub trait Composite: Ring {}

impl<R: Composite, T: Into<Integer>> IntoValue<R, Whole> for T {
    fn into_value_of(self, ring: &R) -> R::Elem {
        ring.integer(&self.into())
    }
}

impl<R: Ring, T: Into<R::Elem>> IntoValue<R, Bare> for T {
    fn into_value_of(self, ring: &R) -> R::Elem {
        ring.canonical(self.into())
    }
}

impl<R: Ring> IntoValue<R, Wrapped> for Element<R> {
    fn into_value_of(self, ring: &R) -> R::Elem {
        self.value_in(ring);
        self.value
    }
}

impl<R: Ring> IntoValue<R, Wrapped> for &Element<R> {
    fn into_value_of(self, ring: &R) -> R::Elem {
        self.value_in(ring).clone()
    }
}

/// An inversion failed, and this is the factor of the modulus that it found.
#[derive(Clone, Debug, PartialEq)]
pub struct ZeroDivisor<R: Ring>(Element<R>);

impl<R: Ring> ZeroDivisor<R> {
    #[doc(hidden)]
    pub fn new(factor: Element<R>) -> Self {
        ZeroDivisor(factor)
    }

    /// A proper factor of the modulus, as an element of the ring; 0 if the divisor was 0.
    pub fn factor(&self) -> &Element<R> {
        &self.0
    }
}

impl<R: Ring> fmt::Display for ZeroDivisor<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_zero() {
            out.write_str("division by zero")
        } else {
            write!(out, "the modulus has the factor {}", self.0)
        }
    }
}

impl<R: Ring> std::error::Error for ZeroDivisor<R> {}

impl<R: Ring> From<ZeroDivisor<R>> for Error {
    fn from(error: ZeroDivisor<R>) -> Self {
        Error::ZeroDivisor(error.to_string())
    }
}
