//! The coefficient rings, as one enum. Nothing outside this file lists them.

use std::convert::identity;

use collins::prelude::*;
use collins::{Error, Result};

use crate::extension::Tower;
use crate::generators::{Extension, Generators};

/// Something that exists over every ring, such as a polynomial or a matrix.
pub trait Kind {
    /// Its type over `R`.
    type Over<R: Ring>;
}

/// A thing of kind `K` over a ring that is known only at run time.
pub enum Any<K: Kind> {
    /// Over Z.
    Integers(K::Over<Integers>),
    /// Over Q.
    Rationals(K::Over<Rationals>),
    /// Over GF(p).
    Prime(K::Over<PrimeField>),
    /// Over a number field or GF(p^k).
    Extension(K::Over<Extension>),
}

/// Evaluates the body with the contents of an [`Any`], whichever ring that is over.
#[macro_export]
macro_rules! each {
    ($any:expr, |$inner:pat_param| $body:expr) => {
        match $any {
            $crate::Any::Integers($inner) => $body,
            $crate::Any::Rationals($inner) => $body,
            $crate::Any::Prime($inner) => $body,
            $crate::Any::Extension($inner) => $body,
        }
    };
}

/// [`each`] for [`Inputs`] and a body that needs a field. Q stands in for Z.
#[macro_export]
macro_rules! each_field {
    ($any:expr, |$inner:pat_param| $body:expr) => {
        match $any {
            $crate::Any::Prime($inner) => $body,
            $crate::Any::Extension($inner) => $body,
            other => {
                let $inner = other.into_rationals()?;
                $body
            }
        }
    };
}

/// A ring that [`Any`] has a variant for, with all that operations may ask of it.
pub trait Scalars: GcdDomain + Characteristic {
    /// The variant for this ring.
    fn any<K: Kind>(inner: K::Over<Self>) -> Any<K>;

    /// The contents if they are over this type of ring.
    fn select<K: Kind>(any: &Any<K>) -> Option<&K::Over<Self>>;

    /// The same by value, or else `any` again.
    fn take<K: Kind>(any: Any<K>) -> Result<K::Over<Self>, Any<K>>;

    /// Whether the two are one ring, with the same names for its elements.
    fn is(&self, other: &Self) -> bool;
}

macro_rules! scalars {
    ($($ring:ty => $variant:ident, $identity:expr;)*) => {$(
        impl Scalars for $ring {
            fn any<K: Kind>(inner: K::Over<Self>) -> Any<K> {
                Any::$variant(inner)
            }

            fn select<K: Kind>(any: &Any<K>) -> Option<&K::Over<Self>> {
                if let Any::$variant(inner) = any { Some(inner) } else { None }
            }

            fn take<K: Kind>(any: Any<K>) -> Result<K::Over<Self>, Any<K>> {
                if let Any::$variant(inner) = any { Ok(inner) } else { Err(any) }
            }

            fn is(&self, other: &Self) -> bool {
                std::ptr::eq($identity(self), $identity(other)) || $identity(self) == $identity(other)
            }
        }
    )*};
}

scalars! {
    Integers => Integers, identity;
    Rationals => Rationals, identity;
    PrimeField => Prime, identity;
    Extension => Extension, Generators::of;
}

/// The [`Kind`] of the rings themselves.
pub(crate) struct Rings;

impl Kind for Rings {
    type Over<R: Ring> = R;
}

impl Any<Rings> {
    /// GF(p) if there is a `modulus`, and else Z.
    pub(crate) fn least(modulus: Option<&PrimeField>) -> Self {
        modulus.cloned().map_or(Any::Integers(Integers), Any::Prime)
    }

    /// The least ring that the elements of both go into.
    pub(crate) fn join(self, other: Self, options: &Options) -> Result<Self> {
        match (self, other) {
            (Any::Prime(a), Any::Prime(b)) if a != b => Err(Error::invalid(format!(
                "the input has more than one modulus: it is over {a:?} and {b:?}"
            ))),
            (Any::Extension(field), other) | (other, Any::Extension(field)) => match other {
                Any::Extension(other) => Tower::join(field, other, options).map(Any::Extension),
                Any::Prime(prime) if field.base().0.as_ref() != Some(&prime) => Err(Error::invalid(format!(
                    "the input is over {prime:?}, and over an extension of {:?}",
                    field.base()
                ))),
                _ => Ok(Any::Extension(field)),
            },
            (field @ Any::Prime(_), _) | (_, field @ Any::Prime(_)) => Ok(field),
            (Any::Integers(_), wider) | (wider, _) => Ok(wider),
        }
    }
}

/// The arguments of an operation, in one ring.
pub struct Inputs<R: Ring> {
    /// Their ring.
    pub ring: MPolyRing<R>,
    /// The polynomials, or the entries of the matrix.
    pub polynomials: Vec<MPoly<R>>,
    /// The width of the matrix, or 1.
    pub columns: usize,
}

/// The [`Kind`] of [`Inputs`].
pub struct AllInputs;

impl Kind for AllInputs {
    type Over<R: Ring> = Inputs<R>;
}

impl Any<AllInputs> {
    /// Over Z if this is over Q and has no fraction.
    pub fn narrowed(self) -> Self {
        let is_integral = |f: &MPoly<Rationals>| f.terms().all(|(_, c)| c.is_integer());
        match self {
            Any::Rationals(Inputs { ring, polynomials, columns }) if polynomials.iter().all(is_integral) => {
                let polynomials = polynomials.into_iter().map(|f| f.clear_denominators().0).collect();
                Any::Integers(Inputs { ring: ring.with_base(Integers), polynomials, columns })
            }
            other => other,
        }
    }

    /// The same over Q, for an operation over the real numbers.
    pub fn into_rationals(self) -> Result<Inputs<Rationals>> {
        match self {
            Any::Integers(Inputs { ring, polynomials, columns }) => {
                let ring = ring.with_base(Rationals);
                let polynomials = polynomials
                    .into_iter()
                    .map(|f| ring.wrap(f.into_value().into_map(Rational::from)))
                    .collect();
                Ok(Inputs { ring, polynomials, columns })
            }
            Any::Rationals(inputs) => Ok(inputs),
            Any::Prime(_) => {
                Err(Error::invalid("this operation works over the real numbers, so it takes no modulus"))
            }
            Any::Extension(_) => Err(Error::invalid(
                "this operation needs rational coefficients, so it takes no extension, no imaginary unit `I` and no irrational `sqrt`; \
                 --vars, or `vars` in batch, makes `I` a variable",
            )),
        }
    }
}
