//! Macros that write a ring's methods from the operators of its elements.

use crate::traits::modelled_reciprocal;
use crate::{Domain, Options, Result, Ring};

/// The body of `impl Ring` for an element type with `+`, `-`, `*`, `Display` and num-traits' `Zero` and `One`.
///
/// See [`Ring`](crate::Ring) for an example.
#[macro_export]
macro_rules! ring_ops {
    ($elem:ty) => {
        type Elem = $elem;

        fn zero(&self) -> $elem {
            $crate::internal::num_traits::Zero::zero()
        }

        fn one(&self) -> $elem {
            $crate::internal::num_traits::One::one()
        }

        fn add_assign(&self, a: &mut $elem, b: &$elem) {
            *a = ::core::mem::replace(a, $crate::Ring::zero(self)) + ::core::clone::Clone::clone(b);
        }

        fn sub_assign(&self, a: &mut $elem, b: &$elem) {
            *a = ::core::mem::replace(a, $crate::Ring::zero(self)) - ::core::clone::Clone::clone(b);
        }

        fn mul(&self, a: &$elem, b: &$elem) -> $elem {
            ::core::clone::Clone::clone(a) * ::core::clone::Clone::clone(b)
        }

        fn reciprocal(
            &self,
            a: &$elem,
            options: &$crate::Options,
        ) -> $crate::Result<::core::option::Option<$elem>> {
            #[allow(unused_imports)]
            use $crate::internal::{ByDivision as _, ByModel as _};
            (&$crate::internal::Reciprocal(self)).find(a, options)
        }

        fn write(&self, a: &$elem, out: &mut ::core::fmt::Formatter) -> ::core::fmt::Result {
            ::core::fmt::Display::fmt(a, out)
        }
    };
}

/// The body of `impl Domain` for an element type whose `/` is exact whenever the divisor divides.
///
/// ```
/// use collins::prelude::*;
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Machine;
/// impl Ring for Machine { collins::ring_ops!(i128); }
/// impl Domain for Machine { collins::domain_ops!(); }
///
/// let ring = PolyRing::new(Machine, "x");
/// assert_eq!(resultant(&ring.parse("x - 2")?, &ring.parse("x^3 + 1")?), 9);
/// # Ok::<(), collins::Error>(())
/// ```
#[macro_export]
macro_rules! domain_ops {
    () => {
        fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> ::core::option::Option<Self::Elem> {
            (!$crate::Ring::is_zero(self, b))
                .then(|| ::core::clone::Clone::clone(a) / ::core::clone::Clone::clone(b))
                .filter(|quotient| $crate::Ring::mul(self, quotient, b) == *a)
        }
    };
}

/// Lets [`ring_ops!`] divide if the ring is a [`Domain`]. A method call on a reference to it takes [`ByDivision`] if
/// it can, and [`ByModel`] only after adding another reference.
pub struct Reciprocal<'a, R>(pub &'a R);

/// See [`Reciprocal`].
pub trait ByDivision<E> {
    /// As [`Ring::reciprocal`].
    fn find(&self, a: &E, options: &Options) -> Result<Option<E>>;
}

/// See [`Reciprocal`].
pub trait ByModel<E> {
    /// As [`Ring::reciprocal`].
    fn find(&self, a: &E, options: &Options) -> Result<Option<E>>;
}

impl<R: Domain> ByDivision<R::Elem> for Reciprocal<'_, R> {
    fn find(&self, a: &R::Elem, options: &Options) -> Result<Option<R::Elem>> {
        self.0.div_exact_with(&self.0.one(), a, options)
    }
}

impl<R: Ring> ByModel<R::Elem> for &Reciprocal<'_, R> {
    fn find(&self, a: &R::Elem, options: &Options) -> Result<Option<R::Elem>> {
        modelled_reciprocal(self.0, a, options)
    }
}
