//! Macros that write a ring's methods from the operators of its elements.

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

/// The line in `impl Ring` that leads the engine to a ring's [`NumberRing`](crate::NumberRing) description.
#[macro_export]
macro_rules! number_ring {
    () => {
        fn flatten(&self) -> ::core::option::Option<&dyn $crate::internal::Flatten<Self::Elem>> {
            ::core::option::Option::Some(self)
        }
    };
}
