//! Z and Q on the types of num-bigint and num-rational.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::{Characteristic, Description, Domain, Field, Integer, Integers, Rational, Rationals, Ring};

/// The integers, with num-bigint's `BigInt` as elements. It has all the operations of [`Integers`].
///
/// ```
/// use collins::{BigIntegers, num_bigint::BigInt, prelude::*};
///
/// let f = PolyRing::new(BigIntegers, "x").from_coefficients([BigInt::from(-2), 0.into(), 2.into()]);
/// assert_eq!(factor(&f)?.to_string(), "2*(x - 1)*(x + 1)");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BigIntegers;

/// The rational numbers, with num-rational's `BigRational` as elements. It has all the operations of [`Rationals`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BigRationals;

#[inline]
fn integer(n: &BigInt) -> Integer {
    i64::try_from(n).map_or_else(|_| n.clone().into(), Integer::from)
}

#[inline]
fn rational(q: &BigRational) -> Rational {
    Rational::raw(integer(q.numer()), integer(q.denom()))
}

macro_rules! big_ring {
    ($ring:ident, $elem:ty, $model:ident, $image:ident $(, $more:item)*) => {
        impl Ring for $ring {
            type Elem = $elem;

            fn zero(&self) -> $elem {
                Zero::zero()
            }

            fn one(&self) -> $elem {
                One::one()
            }

            fn add_assign(&self, a: &mut $elem, b: &$elem) {
                *a += b;
            }

            fn sub_assign(&self, a: &mut $elem, b: &$elem) {
                *a -= b;
            }

            fn mul(&self, a: &$elem, b: &$elem) -> $elem {
                a * b
            }

            fn is_zero(&self, a: &$elem) -> bool {
                a.is_zero()
            }

            fn is_one(&self, a: &$elem) -> bool {
                a.is_one()
            }

            fn neg(&self, a: &$elem) -> $elem {
                -a
            }

            fn integer(&self, n: &Integer) -> $elem {
                n.to_bigint().into()
            }

            fn write(&self, a: &$elem, out: &mut fmt::Formatter) -> fmt::Result {
                fmt::Display::fmt(a, out)
            }

            fn write_latex(&self, a: &$elem, out: &mut fmt::Formatter) -> fmt::Result {
                $model.write_latex(&$image(a), out)
            }

            fn description(&self) -> Option<Description<'_, $elem>> {
                Description::new(&$model, $image, <$elem>::from)
            }

            $($more)*
        }

        impl Characteristic for $ring {
            fn characteristic(&self) -> Integer {
                Integer::ZERO
            }
        }
    };
}

big_ring!(
    BigIntegers,
    BigInt,
    Integers,
    integer,
    fn term_weight(&self, a: &BigInt) -> f64 {
        Integers::weight(a.bits())
    }
);

big_ring!(
    BigRationals,
    BigRational,
    Rationals,
    rational,
    fn term_weight(&self, a: &BigRational) -> f64 {
        Integers::weight(a.numer().bits() + 2 * a.denom().bits())
    },
    // `BigRational::new_raw` makes fractions that are not in lowest terms.
    fn canonical(&self, a: BigRational) -> BigRational {
        if a.denom().is_one() { a } else { Rational::from(a).into() }
    }
);

impl Domain for BigIntegers {
    fn div_exact(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        let (quotient, remainder) = (!b.is_zero()).then(|| num_integer::Integer::div_rem(a, b))?;
        remainder.is_zero().then_some(quotient)
    }
}

impl Domain for BigRationals {
    fn div_exact(&self, a: &BigRational, b: &BigRational) -> Option<BigRational> {
        (!b.is_zero()).then(|| a / b)
    }
}

impl Field for BigRationals {}
