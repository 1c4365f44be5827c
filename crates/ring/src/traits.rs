//! What a coefficient ring must supply.

use std::fmt::{self, Debug};

use crate::{Description, Integer, MPolyRing, Options, Rational, Result};

/// A commutative ring with 1.
///
/// A ring is a value, so it can hold a modulus or a list of variables, and it operates on bare elements.
/// [`Element`] pairs the two and has the operators. Equal elements must compare equal with `==`.
///
/// Five methods are required, and [`ring_ops!`](crate::ring_ops) writes them for a type that has operators.
/// [`Ring::description`] leads to the engine, and the other provided ones may be overridden for speed.
///
/// ```
/// use collins::prelude::*;
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Words;
/// impl Ring for Words { collins::ring_ops!(std::num::Wrapping<u8>); }
///
/// let x = PolyRing::new(Words, "x").generator();
/// assert_eq!((x + 16).pow(2).to_string(), "x^2 + 32*x");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring",
    note = "a ring is a value such as `Integers`, not the type of its elements",
    note = "for your own type `T`, declare a unit struct and write `impl Ring for It {{ collins::ring_ops!(T); }}`"
)]
pub trait Ring: Clone + PartialEq + Debug + 'static {
    /// An element without its ring.
    type Elem: Clone + PartialEq + Debug + 'static;

    /// 0.
    fn zero(&self) -> Self::Elem;

    /// 1.
    fn one(&self) -> Self::Elem;

    /// a ← a + b.
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem);

    /// a ← a − b.
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem);

    /// a·b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// What this ring is, if it can say so. That opens the engine to it, and gives it factors, roots and solutions.
    fn description(&self) -> Option<Description<'_, Self::Elem>> {
        None
    }

    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// Whether a = 1.
    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    /// −a.
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        let mut negative = self.zero();
        self.sub_assign(&mut negative, a);
        negative
    }

    /// a·b, for rings whose products can be long enough to cancel or too large to allow.
    fn mul_with(&self, a: &Self::Elem, b: &Self::Elem, _options: &Options) -> Result<Self::Elem> {
        Ok(self.mul(a, b))
    }

    /// a ← a + b, for rings whose sums take products. After a failure, `a` is some other element.
    fn add_assign_with(&self, a: &mut Self::Elem, b: &Self::Elem, _options: &Options) -> Result<()> {
        self.add_assign(a, b);
        Ok(())
    }

    /// a^exponent, with 0^0 = 1.
    fn pow_with(&self, a: &Self::Elem, exponent: u64, options: &Options) -> Result<Self::Elem> {
        power(self, a, exponent, options)
    }

    /// The one form of `a` that this ring computes with, such as the residue of any integer; by default `a`.
    /// Bare values from users pass through this.
    fn canonical(&self, a: Self::Elem) -> Self::Elem {
        a
    }

    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Self::Elem {
        let (one, mut image) = (self.one(), self.zero());
        for digit in n.binary_digits() {
            let half = image.clone();
            self.add_assign(&mut image, &half);
            if digit {
                self.add_assign(&mut image, &one);
            }
        }
        if n.is_negative() { self.neg(&image) } else { image }
    }

    /// 1/a, if there is one and the ring can find it. Text divides by this.
    ///
    /// By default the [description](Ring::description) finds it. [`ring_ops!`](crate::ring_ops) takes it from
    /// [`Domain::div_exact`], if the ring has that.
    fn reciprocal(&self, a: &Self::Elem, options: &Options) -> Result<Option<Self::Elem>> {
        modelled_reciprocal(self, a, options)
    }

    /// The image of a fraction, if it has one; by default through [`Ring::reciprocal`].
    fn rational(&self, q: &Rational) -> Option<Self::Elem> {
        let numerator = self.integer(q.numerator());
        if q.is_integer() {
            return Some(numerator);
        }
        Some(self.mul(&numerator, &self.reciprocal(&self.integer(q.denominator()), &Options::new()).ok()??))
    }

    /// In the prime characteristic p, the b with b^p = a, if it can be found. Square-free decomposition needs that.
    /// By default the [description](Ring::description) finds it, and without one only the elements of GF(p) have a root.
    fn pth_root(&self, a: &Self::Elem, p: u64) -> Option<Self::Elem> {
        match self.description().as_ref().and_then(|own| own.storey().as_model()) {
            Some(model) => model.pth_root(a, p),
            None => self.pow_with(a, p, &Options::new()).ok().filter(|power| power == a),
        }
    }

    /// The size of `a`, where a number of a few words counts 1. A product is taken to cost the product of its factors'
    /// weights. Only the choice of a method and estimates of memory depend on it.
    fn term_weight(&self, _a: &Self::Elem) -> f64 {
        1.0
    }

    /// The named elements that text may use, such as the variables of a polynomial ring and of its base.
    /// By default they are those of the model in its [description](Ring::description).
    fn symbols(&self) -> Vec<(String, Self::Elem)> {
        self.description().and_then(|own| Some(own.storey().as_model()?.symbols())).unwrap_or_default()
    }

    /// Prints an element; by default as `Debug` does. As a coefficient, it gets brackets if it shows a sum.
    fn write(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
        a.fmt(out)
    }

    /// Prints an element for LaTeX's math mode; by default as [`Ring::write`] does.
    fn write_latex(&self, a: &Self::Elem, out: &mut fmt::Formatter) -> fmt::Result {
        self.write(a, out)
    }

    /// The integer `n` as an [`Element`].
    fn element(&self, n: impl Into<Integer>) -> Element<Self> {
        self.wrap(self.integer(&n.into()))
    }

    /// A bare element of this ring as an [`Element`].
    fn wrap(&self, a: Self::Elem) -> Element<Self> {
        Element::new(self.clone(), self.canonical(a))
    }

    /// Reads an element written with numbers and this ring's [symbols](Ring::symbols).
    /// [`Parser`](crate::Parser) describes the syntax, and reads text whose variables are not known yet.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let ring = MPolyRing::new(Rationals, ["x", "y"]);
    /// assert_eq!(ring.parse("(x - y)² / 2")?.to_string(), "1/2*x^2 - x*y + 1/2*y^2");
    /// # Ok::<(), collins::Error>(())
    /// ```
    fn parse(&self, text: &str) -> Result<Element<Self>> {
        self.parse_with(text, &Options::new())
    }

    /// [`Ring::parse`] with options.
    fn parse_with(&self, text: &str, options: &Options) -> Result<Element<Self>> {
        // The one call upwards in this crate: the reader multiplies out in rings that implement this trait.
        Element::read(self, text, &|_| None, options)
    }
}

/// What [`Ring::reciprocal`] is by default.
pub fn modelled_reciprocal<R: Ring>(ring: &R, a: &R::Elem, options: &Options) -> Result<Option<R::Elem>> {
    let description = ring.description();
    match description.as_ref().and_then(|description| description.storey().as_model()) {
        Some(model) => model.reciprocal(a, options),
        None => Ok((ring.is_one(a) || ring.is_one(&ring.neg(a))).then(|| a.clone())),
    }
}

/// An element paired with its ring, so that it has operators and prints.
///
/// `+`, `-` and `*` take owned or borrowed elements, and on either side an `i64`, an [`Integer`] or a [`Rational`].
/// `/` does too, in a field. A polynomial takes its coefficients as operands, `/` divides it by a number or a
/// coefficient, and `%` gives the remainder of a [`Poly`](crate::Poly) over a field.
///
/// # Panics
/// An operator panics if its operands belong to different rings, on division by zero, if the ring lacks a
/// fraction or a quotient, and if an exponent would pass 2^32 − 1. So does any function of this library that is
/// given elements of different rings.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = MPolyRing::new(Integers, ["x", "y"]);
/// let [x, y] = ring.gens();
/// assert_eq!(((&x + &y).pow(2) - 2 * &x * &y).to_string(), "x^2 + y^2");
/// ```
#[derive(Clone)]
pub struct Element<R: Ring> {
    pub(crate) ring: R,
    pub(crate) value: R::Elem,
}

impl<R: Ring> Element<R> {
    pub(crate) fn new(ring: R, value: R::Elem) -> Self {
        Element { ring, value }
    }
}

/// Binary powering.
pub(crate) fn power<R: Ring>(ring: &R, a: &R::Elem, exponent: u64, options: &Options) -> Result<R::Elem> {
    Ok(collins_base::try_power(a, &[exponent], |a, b, _| ring.mul_with(a, b, options))?
        .unwrap_or_else(|| ring.one()))
}

/// An integral domain: a ring in which a product of nonzero elements is not zero.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integral domain",
    label = "this needs exact division",
    note = "implement `Domain`; if `/` is exact whenever it can be, `collins::domain_ops!();` is the whole body",
    note = "for Z/n or K[t]/(m), use `PrimeField` or `ExtensionField`, or the functions that start with `try_`"
)]
pub trait Domain: Ring {
    /// The q with a = q·b, or `None` if there is none or b = 0.
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;

    /// [`Domain::div_exact`], for rings whose divisions can be long enough to cancel.
    fn div_exact_with(
        &self,
        a: &Self::Elem,
        b: &Self::Elem,
        _options: &Options,
    ) -> Result<Option<Self::Elem>> {
        Ok(self.div_exact(a, b))
    }

    /// The distinct irreducible factors of nonzero `f` that are not constant, with their multiplicities, in any order
    /// and up to units, if this ring has a way of its own to find them. `factor` normalizes and sorts them, and checks
    /// their product. A ring with a [description](Ring::description) needs none.
    fn irreducible_factors(
        &self,
        _f: &Element<MPolyRing<Self>>,
        _options: &Options,
    ) -> Result<Option<Factors<Self>>> {
        Ok(None)
    }

    /// a/b where a theorem says that b divides a.
    #[doc(hidden)]
    fn quotient(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem> {
        if self.is_one(b) {
            return Ok(a.clone());
        }
        self.div_exact_with(a, b, options)?.ok_or_else(|| {
            crate::Error::invalid(format!(
                "a division that is exact in every integral domain failed in {self:?}"
            ))
        })
    }
}

/// Polynomials over `R`, each with its multiplicity.
pub type Factors<R> = Vec<(Element<MPolyRing<R>>, u64)>;

/// A domain in which [`Domain::div_exact`] succeeds for every nonzero divisor.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field",
    label = "this needs to divide by any nonzero coefficient",
    note = "use `Rationals`, `PrimeField` or `FractionField::new(ring)`; for your own field, write `impl Field for It {{}}`"
)]
pub trait Field: Domain {
    /// What [`TryInverse`] returns; a field whose modulus was taken on trust can do better than `a` itself.
    #[doc(hidden)]
    fn inverse_or_factor(&self, a: &Self::Elem, options: &Options) -> Result<Result<Self::Elem, Self::Elem>> {
        Ok(self.div_exact_with(&self.one(), a, options)?.ok_or_else(|| a.clone()))
    }
}

/// A ring whose inversion either succeeds or exposes a factor of its modulus: every field, Z/n and K\[t\]/(m).
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot try to invert its elements",
    note = "fields, `IntegersMod` and `QuotientRing` can; for a domain, use `FractionField::new(ring)`"
)]
pub trait TryInverse: Ring {
    /// 1/a, or as the error the factor of the modulus that `a` shares. For 0 that is 0.
    fn try_inverse(&self, a: &Self::Elem) -> Result<Self::Elem, Self::Elem>;

    /// [`TryInverse::try_inverse`], for rings whose inversions can be long enough to cancel.
    #[doc(hidden)]
    fn try_inverse_with(&self, a: &Self::Elem, _options: &Options) -> Result<Result<Self::Elem, Self::Elem>> {
        Ok(self.try_inverse(a))
    }
}

#[diagnostic::do_not_recommend]
impl<F: Field> TryInverse for F {
    fn try_inverse(&self, a: &F::Elem) -> Result<F::Elem, F::Elem> {
        Options::plainly(|options| self.inverse_or_factor(a, options))
    }

    fn try_inverse_with(&self, a: &F::Elem, options: &Options) -> Result<Result<F::Elem, F::Elem>> {
        self.inverse_or_factor(a, options)
    }
}

/// A ring that knows its characteristic.
#[diagnostic::on_unimplemented(message = "the characteristic of `{Self}` is not known")]
pub trait Characteristic: Ring {
    /// The least n > 0 with n·1 = 0, or 0 if there is none.
    fn characteristic(&self) -> Integer;
}
