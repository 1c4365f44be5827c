//! Rings that a program chooses while it runs.

use std::fmt;

use collins_linalg::Euclidean;
use collins_prs::GcdDomain;
use collins_ring::{
    Characteristic, Description, Domain, Field, Integer, Integers, Options, Poly, PrimeField, Rational,
    Rationals, Result, Ring,
};

use crate::ground::Ground;
use crate::quotient::ExtensionField;

/// Z, Q, GF(q) or a number field, chosen at run time. Code over it is compiled once, and reaches the engine.
///
/// ```
/// use collins::{AnyRing, prelude::*};
///
/// let root = PolyRing::new(Rationals, "a").parse("a^2 - 2")?;
/// let rings = [AnyRing::integers(), AnyRing::finite(7, 1, "a")?, AnyRing::number_field(&root)?];
/// let factors = rings.map(|ring| factor(&PolyRing::new(ring, "x").parse("x^2 - 2").unwrap()).unwrap().to_string());
/// assert_eq!(factors, ["(x^2 - 2)", "(x + 3)*(x + 4)", "(x - a)*(x + a)"]);
/// # Ok::<(), collins::Error>(())
/// ```
pub type AnyRing = RunTime<false>;

/// [`AnyRing`] without Z, and so a [`Field`].
pub type AnyField = RunTime<true>;

/// What [`AnyRing`] and [`AnyField`] have in common.
#[derive(Clone, PartialEq)]
pub struct RunTime<const IS_FIELD: bool>(Kind);

#[derive(Clone, PartialEq)]
enum Kind {
    Integers,
    Prime(Ground),
    Extension(ExtensionField<Ground>),
}

/// A bare element of an [`AnyRing`] or an [`AnyField`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AnyNumber(Form);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Scalar(Rational),
    Coordinates(Vec<Rational>),
}

impl AnyNumber {
    /// Its coefficient of each power of the generator, constant term first, without zeros at the end. An integer, a
    /// fraction or a residue is its own only coefficient.
    pub fn coordinates(&self) -> &[Rational] {
        match &self.0 {
            Form::Scalar(q) => &std::slice::from_ref(q)[..usize::from(!q.is_zero())],
            Form::Coordinates(coordinates) => coordinates,
        }
    }
}

/// What an [`AnyNumber`] holds in one kind of ring.
trait Held: Sized {
    fn of(a: &AnyNumber) -> &Self;
    fn of_mut(a: &mut AnyNumber) -> &mut Self;
    fn number(self) -> AnyNumber;
}

macro_rules! held {
    ($($held:ty => $form:ident),*) => {$(
        impl Held for $held {
            fn of(a: &AnyNumber) -> &Self {
                if let Form::$form(held) = &a.0 { held } else { panic!("{a:?} is an element of another ring") }
            }

            fn of_mut(a: &mut AnyNumber) -> &mut Self {
                if let Form::$form(held) = &mut a.0 { held } else { panic!("an element of another ring") }
            }

            fn number(self) -> AnyNumber {
                AnyNumber(Form::$form(self))
            }
        }
    )*};
}

held!(Rational => Scalar, Vec<Rational> => Coordinates);

/// Evaluates the body with the field that does the arithmetic, which for Z is Q.
macro_rules! in_field {
    ($any:expr, |$field:ident| $body:expr) => {
        match &$any.0 {
            Kind::Integers => {
                let $field = &Ground(None);
                $body
            }
            Kind::Prime($field) => $body,
            Kind::Extension($field) => $body,
        }
    };
}

impl AnyRing {
    /// Z.
    pub fn integers() -> Self {
        RunTime(Kind::Integers)
    }

    /// The same ring as a field, unless it is Z. The two have the same bare elements.
    pub fn as_field(&self) -> Option<AnyField> {
        (self.0 != Kind::Integers).then(|| RunTime(self.0.clone()))
    }
}

impl From<AnyField> for AnyRing {
    fn from(field: AnyField) -> Self {
        RunTime(field.0)
    }
}

impl<const IS_FIELD: bool> RunTime<IS_FIELD> {
    /// Q.
    pub fn rationals() -> Self {
        RunTime(Kind::Prime(Ground(None)))
    }

    /// GF(p^degree), as [`ExtensionField::finite`] gives it. For degree 1 it has no generator.
    pub fn finite(p: impl Into<Integer>, degree: usize, generator: &str) -> Result<Self> {
        Self::finite_with(p, degree, generator, &Options::new())
    }

    /// [`finite`](Self::finite) with options.
    pub fn finite_with(
        p: impl Into<Integer>,
        degree: usize,
        generator: &str,
        options: &Options,
    ) -> Result<Self> {
        if degree == 1 {
            return Ok(RunTime(Kind::Prime(Ground(Some(PrimeField::new_with(p, options)?)))));
        }
        let field = ExtensionField::finite_with(p, degree, generator, options)?;
        let ground = Ground(Some(field.base().clone()));
        let modulus = field.modulus().map_coefficients(&ground, |c| ground.element(c.into_value()));
        ExtensionField::new_unchecked(&modulus).map(Kind::Extension).map(RunTime)
    }

    /// Q\[t\]/(modulus), or an error if the modulus is reducible.
    pub fn number_field(modulus: &Poly<Rationals>) -> Result<Self> {
        Self::number_field_with(modulus, &Options::new())
    }

    /// [`number_field`](Self::number_field) with options.
    pub fn number_field_with(modulus: &Poly<Rationals>, options: &Options) -> Result<Self> {
        let modulus = modulus.map_coefficients(&Ground(None), |c| Ground(None).wrap(c.into_value()));
        ExtensionField::new_with(&modulus, options).map(Kind::Extension).map(RunTime)
    }

    /// `a`, unless it is a fraction and the ring is Z.
    fn own(&self, a: Option<AnyNumber>) -> Option<AnyNumber> {
        a.filter(|a| self.0 != Kind::Integers || Rational::of(a).is_integer())
    }
}

impl<const IS_FIELD: bool> fmt::Debug for RunTime<IS_FIELD> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.0 == Kind::Integers { Integers.fmt(out) } else { in_field!(self, |field| field.fmt(out)) }
    }
}

impl<const IS_FIELD: bool> Ring for RunTime<IS_FIELD> {
    type Elem = AnyNumber;

    fn zero(&self) -> AnyNumber {
        in_field!(self, |field| field.zero().number())
    }

    fn one(&self) -> AnyNumber {
        in_field!(self, |field| field.one().number())
    }

    fn add_assign(&self, a: &mut AnyNumber, b: &AnyNumber) {
        in_field!(self, |field| field.add_assign(Held::of_mut(a), Held::of(b)));
    }

    fn sub_assign(&self, a: &mut AnyNumber, b: &AnyNumber) {
        in_field!(self, |field| field.sub_assign(Held::of_mut(a), Held::of(b)));
    }

    fn mul(&self, a: &AnyNumber, b: &AnyNumber) -> AnyNumber {
        in_field!(self, |field| field.mul(Held::of(a), Held::of(b)).number())
    }

    fn description(&self) -> Option<Description<'_, AnyNumber>> {
        match &self.0 {
            Kind::Integers => Description::new(
                &Integers,
                |a| Rational::of(a).numerator().clone(),
                |n| Rational::from(n).number(),
            ),
            Kind::Prime(field) => Description::new(field, |a| Rational::of(a).clone(), Held::number),
            Kind::Extension(field) => Description::new(field, |a| Vec::of(a).clone(), Held::number),
        }
    }

    fn is_zero(&self, a: &AnyNumber) -> bool {
        a.coordinates().is_empty()
    }

    fn mul_with(&self, a: &AnyNumber, b: &AnyNumber, options: &Options) -> Result<AnyNumber> {
        in_field!(self, |field| field.mul_with(Held::of(a), Held::of(b), options).map(Held::number))
    }

    fn pow_with(&self, a: &AnyNumber, exponent: u64, options: &Options) -> Result<AnyNumber> {
        in_field!(self, |field| field.pow_with(Held::of(a), exponent, options).map(Held::number))
    }

    fn integer(&self, n: &Integer) -> AnyNumber {
        in_field!(self, |field| field.integer(n).number())
    }

    fn rational(&self, q: &Rational) -> Option<AnyNumber> {
        self.own(in_field!(self, |field| field.rational(q).map(Held::number)))
    }

    fn term_weight(&self, a: &AnyNumber) -> f64 {
        in_field!(self, |field| field.term_weight(Held::of(a)))
    }

    fn write(&self, a: &AnyNumber, out: &mut fmt::Formatter) -> fmt::Result {
        in_field!(self, |field| field.write(Held::of(a), out))
    }

    fn write_latex(&self, a: &AnyNumber, out: &mut fmt::Formatter) -> fmt::Result {
        in_field!(self, |field| field.write_latex(Held::of(a), out))
    }
}

impl<const IS_FIELD: bool> Domain for RunTime<IS_FIELD> {
    fn div_exact(&self, a: &AnyNumber, b: &AnyNumber) -> Option<AnyNumber> {
        Options::plainly(|options| self.div_exact_with(a, b, options))
    }

    fn div_exact_with(&self, a: &AnyNumber, b: &AnyNumber, options: &Options) -> Result<Option<AnyNumber>> {
        Ok(self.own(in_field!(self, |field| field
            .div_exact_with(Held::of(a), Held::of(b), options)?
            .map(Held::number))))
    }
}

impl<const IS_FIELD: bool> GcdDomain for RunTime<IS_FIELD> {
    fn gcd(&self, a: &AnyNumber, b: &AnyNumber) -> AnyNumber {
        match self.0 {
            Kind::Integers => self.integer(&Rational::of(a).numerator().gcd(Rational::of(b).numerator())),
            _ => in_field!(self, |field| field.gcd(Held::of(a), Held::of(b)).number()),
        }
    }

    fn unit_part(&self, a: &AnyNumber) -> AnyNumber {
        match self.0 {
            Kind::Integers => self.integer(&Integers.unit_part(Rational::of(a).numerator())),
            _ => in_field!(self, |field| field.unit_part(Held::of(a)).number()),
        }
    }
}

impl<const IS_FIELD: bool> Characteristic for RunTime<IS_FIELD> {
    fn characteristic(&self) -> Integer {
        in_field!(self, |field| field.characteristic())
    }
}

impl<const IS_FIELD: bool> collins_ring::internal::Composite for RunTime<IS_FIELD> {}

impl Field for AnyField {}

/// Only over Z do its matrices have normal forms.
impl Euclidean for AnyRing {}
