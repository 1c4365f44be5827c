//! The algebraic numbers, and the real ones among them, as coefficient rings.

use std::fmt;

use collins_prs::{GcdDomain, field_gcd, square_free_with};
use collins_ring::{
    Characteristic, Domain, Element, Error, Factors, Field, Integer, MPoly, Options, Rational, Result, Ring,
};
use collins_syntax::UNIT;

use super::methods::{complex, real};
use super::split;
use super::text::read_number;
use crate::number::{ComplexAlgebraic, RealAlgebraic};

/// The field of all algebraic numbers, whose elements are [`ComplexAlgebraic`].
///
/// It reads expressions in fractions, `I`, `sqrt` and rational exponents, which give principal roots. Fractions print
/// exactly, and other numbers to 15 digits. A polynomial in one variable over it factors into linear ones.
///
/// The degree of a sum or a product can be the product of the degrees, and each takes a factorization. For long
/// computations inside one number field, `ExtensionField` is far faster.
///
/// ```
/// use collins::{AlgebraicNumbers, field_roots, prelude::*};
///
/// let a = AlgebraicNumbers.parse("sqrt(2) + I")?;
/// assert_eq!(a.value().minimal_polynomial().to_string(), "x^4 - 2*x^2 + 9");
///
/// let ring = PolyRing::new(AlgebraicNumbers, "x");
/// let roots = field_roots(&(ring.generator().pow(2) - ring.constant(a.pow(2))))?;
/// assert!(roots.contains(&(-&a, 1)) && roots.contains(&(a, 1)));
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AlgebraicNumbers;

/// The ordered field of the real algebraic numbers, whose elements are [`RealAlgebraic`].
///
/// It reads and prints as [`AlgebraicNumbers`] does, and refuses text whose value is not real.
///
/// ```
/// use collins::{RealAlgebraicNumbers, prelude::*};
///
/// let ring = PolyRing::new(RealAlgebraicNumbers, "x");
/// let divisor = ring.generator() - ring.constant(RealAlgebraicNumbers.parse("2^(1/3)")?);
/// assert_eq!(gcd(&ring.parse("x^6 - 4")?, &divisor), divisor);
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RealAlgebraicNumbers;

/// Both fields compute with complex numbers. `$lift` and `$lower` pass to those and back.
macro_rules! field {
    ($field:ident, $number:ident, $lift:expr, $lower:expr, { $($rest:tt)* }, { $($division:tt)* }) => {
        impl Ring for $field {
            type Elem = $number;

            fn zero(&self) -> $number {
                0.into()
            }

            fn one(&self) -> $number {
                1.into()
            }

            fn add_assign(&self, a: &mut $number, b: &$number) {
                *a += b;
            }

            fn sub_assign(&self, a: &mut $number, b: &$number) {
                *a -= b;
            }

            fn mul(&self, a: &$number, b: &$number) -> $number {
                a * b
            }

            fn is_zero(&self, a: &$number) -> bool {
                $lift(a).is_zero()
            }

            fn is_one(&self, a: &$number) -> bool {
                $lift(a).rational() == Some(1.into())
            }

            fn neg(&self, a: &$number) -> $number {
                -a
            }

            fn mul_with(&self, a: &$number, b: &$number, options: &Options) -> Result<$number> {
                $lift(a).product(&$lift(b), options).map($lower)
            }

            fn add_assign_with(&self, a: &mut $number, b: &$number, options: &Options) -> Result<()> {
                $lift(&*a).sum(&$lift(b), options).map(|sum| *a = $lower(sum))
            }

            fn pow_with(&self, a: &$number, exponent: u64, options: &Options) -> Result<$number> {
                $lift(a).power(exponent, options).map($lower)
            }

            fn integer(&self, n: &Integer) -> $number {
                n.clone().into()
            }

            fn rational(&self, q: &Rational) -> Option<$number> {
                Some(q.clone().into())
            }

            fn write(&self, a: &$number, out: &mut fmt::Formatter) -> fmt::Result {
                match $lift(a).rational() {
                    Some(q) => fmt::Display::fmt(&q, out),
                    None => fmt::Display::fmt(a, out),
                }
            }

            fn reciprocal(&self, a: &$number, options: &Options) -> Result<Option<$number>> {
                Ok($lift(a).reciprocal(options)?.map($lower))
            }

            $($rest)*
        }

        impl Domain for $field {
            fn div_exact(&self, a: &$number, b: &$number) -> Option<$number> {
                Options::plainly(|options| self.div_exact_with(a, b, options))
            }

            fn div_exact_with(&self, a: &$number, b: &$number, options: &Options) -> Result<Option<$number>> {
                (!self.is_zero(b)).then(|| $lift(a).quotient(&$lift(b), options).map($lower)).transpose()
            }

            $($division)*
        }

        impl Field for $field {}

        impl GcdDomain for $field {
            field_gcd!();
        }

        impl Characteristic for $field {
            fn characteristic(&self) -> Integer {
                Integer::ZERO
            }
        }
    };
}

field!(
    AlgebraicNumbers,
    ComplexAlgebraic,
    ComplexAlgebraic::clone,
    std::convert::identity,
    {
        fn symbols(&self) -> Vec<(String, ComplexAlgebraic)> {
            vec![(UNIT.into(), ComplexAlgebraic::i())]
        }

        fn parse_with(&self, text: &str, options: &Options) -> Result<Element<Self>> {
            Ok(self.wrap(read_number(text, options)?.0))
        }
    },
    {
        fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Option<Factors<Self>>> {
            Self::linear_factors(f, options).map(Some)
        }
    }
);

field!(
    RealAlgebraicNumbers,
    RealAlgebraic,
    complex,
    real,
    {
        fn parse_with(&self, text: &str, options: &Options) -> Result<Element<Self>> {
            let number = read_number(text, options)?.0.as_real().cloned();
            number.map(|x| self.wrap(x)).ok_or_else(|| Error::invalid("the number is not real"))
        }
    },
    {}
);

impl AlgebraicNumbers {
    fn linear_factors(f: &MPoly<Self>, options: &Options) -> Result<Factors<Self>> {
        let name = match f.used_variables()[..] {
            [] => return Ok(Vec::new()),
            [only] => only,
            _ => {
                return Err(Error::Unsupported(
                    "over all algebraic numbers, only one variable can be factored".into(),
                ));
            }
        };
        let (x, mut factors) = (f.ring().generator(name)?, Vec::new());
        for (part, multiplicity) in square_free_with(f, &options.inner())?.factors {
            for root in split::roots(part.to_poly_with(name, options)?.coefficients().to_vec(), options)? {
                factors.push((&x - f.ring().constant(root), multiplicity));
            }
        }
        Ok(factors)
    }
}
