//! The operators of algebraic numbers, and what is built on them.

use std::iter::{Product, Sum};
use std::ops::Neg;

use collins_base::number_operator;
use collins_ring::{Error, Options, Result};

use crate::complex::all_roots;
use crate::number::{ComplexAlgebraic, RealAlgebraic};

/// Takes back a result that is known to be real.
pub fn real(z: ComplexAlgebraic) -> RealAlgebraic {
    z.as_real().expect("the real numbers are closed under this").clone()
}

pub fn complex(x: &RealAlgebraic) -> ComplexAlgebraic {
    x.clone().into()
}

macro_rules! operators {
    ($($op:ident::$method:ident, $assign:ident::$assign_method:ident, $function:expr;)*) => {$(
        number_operator!(ComplexAlgebraic, $op::$method, $assign::$assign_method, |a, b| {
            Options::plainly(|options| $function(a, b, options))
        });
        number_operator!(RealAlgebraic, $op::$method, $assign::$assign_method, |a, b| {
            real(std::ops::$op::$method(complex(a), complex(b)))
        });
        operators!(@left $op::$method, ComplexAlgebraic, ComplexAlgebraic);
        operators!(@left $op::$method, &ComplexAlgebraic, ComplexAlgebraic);
        operators!(@left $op::$method, RealAlgebraic, RealAlgebraic);
        operators!(@left $op::$method, &RealAlgebraic, RealAlgebraic);
    )*};
    (@left $op:ident::$method:ident, $operand:ty, $number:ty) => {
        impl std::ops::$op<$operand> for i64 {
            type Output = $number;

            fn $method(self, other: $operand) -> $number {
                std::ops::$op::$method(<$number>::from(self), other)
            }
        }
    };
}

operators! {
    Add::add, AddAssign::add_assign, ComplexAlgebraic::sum;
    Sub::sub, SubAssign::sub_assign, ComplexAlgebraic::difference;
    Mul::mul, MulAssign::mul_assign, ComplexAlgebraic::product;
    Div::div, DivAssign::div_assign, ComplexAlgebraic::quotient;
}

/// Negation, and sums and products of many.
macro_rules! unary {
    ($([$($life:lifetime)?] $operand:ty => $number:ty),*) => {$(
        impl<$($life)?> Neg for $operand {
            type Output = $number;

            fn neg(self) -> $number {
                self.negated()
            }
        }

        impl<$($life)?> Sum<$operand> for $number {
            fn sum<I: Iterator<Item = $operand>>(terms: I) -> $number {
                terms.fold(<$number>::from(0), |sum, term| sum + term)
            }
        }

        impl<$($life)?> Product<$operand> for $number {
            fn product<I: Iterator<Item = $operand>>(factors: I) -> $number {
                factors.fold(<$number>::from(1), |product, factor| product * factor)
            }
        }
    )*};
}

unary!(
    [] ComplexAlgebraic => ComplexAlgebraic, ['a] &'a ComplexAlgebraic => ComplexAlgebraic,
    [] RealAlgebraic => RealAlgebraic, ['a] &'a RealAlgebraic => RealAlgebraic
);

impl ComplexAlgebraic {
    fn difference(&self, other: &Self, options: &Options) -> Result<Self> {
        self.sum(&other.negated(), options)
    }

    /// The imaginary unit.
    pub fn i() -> Self {
        Options::plainly(|options| Self::from(-1).nth_root_with(2, options))
    }

    /// The real and the imaginary part, exactly. Each may have the square of this number's degree.
    ///
    /// ```
    /// use collins::{ComplexAlgebraic, RealAlgebraic};
    ///
    /// let (re, im) = ComplexAlgebraic::i().nth_root(3)?.parts();
    /// assert_eq!((re * 2, im * 2), (RealAlgebraic::from(3).nth_root(2)?, 1.into()));
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn parts(&self) -> (RealAlgebraic, RealAlgebraic) {
        Options::plainly(|options| self.parts_with(options))
    }

    /// [`parts`](Self::parts) with options.
    pub fn parts_with(&self, options: &Options) -> Result<(RealAlgebraic, RealAlgebraic)> {
        let re = self.sum(&self.conjugate(), options)?.quotient(&2.into(), options)?;
        let im = self.difference(&self.conjugate(), options)?.quotient(&(Self::i() * 2), options)?;
        Ok((real(re), real(im)))
    }

    /// The absolute value.
    pub fn abs(&self) -> RealAlgebraic {
        Options::plainly(|options| self.abs_with(options))
    }

    /// [`abs`](Self::abs) with options.
    pub fn abs_with(&self, options: &Options) -> Result<RealAlgebraic> {
        self.product(&self.conjugate(), options)?.nth_root_with(2, options).map(real)
    }

    /// All roots of the minimal polynomial, this one among them, in the order of [`complex_roots`](crate::complex_roots).
    pub fn conjugates(&self) -> Vec<Self> {
        Options::plainly(|options| self.conjugates_with(options))
    }

    /// [`conjugates`](Self::conjugates) with options.
    pub fn conjugates_with(&self, options: &Options) -> Result<Vec<Self>> {
        Ok(all_roots(&self.minimal_polynomial_with(options)?, options)?
            .into_iter()
            .map(|root| root.value)
            .collect())
    }
}

impl RealAlgebraic {
    /// The real n-th root, which for even n is not negative. It fails if there is none, or if n is 0 or passes the
    /// memory limit.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let sqrt = |x: RealAlgebraic| x.nth_root(2);
    /// let roots = [sqrt(2.into())?, sqrt(3.into())?];
    /// assert_eq!(sqrt(5 + 2 * roots.iter().product::<RealAlgebraic>())?, roots.into_iter().sum());
    /// assert_eq!(RealAlgebraic::from(-8).nth_root(3)?, RealAlgebraic::from(-2));
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn nth_root(&self, n: u32) -> Result<Self> {
        self.nth_root_with(n, &Options::new())
    }

    /// [`nth_root`](Self::nth_root) with options.
    pub fn nth_root_with(&self, n: u32, options: &Options) -> Result<Self> {
        if !self.ends().0.is_negative() || n == 0 {
            complex(self).nth_root_with(n, options).map(real)
        } else if n % 2 == 1 {
            Ok(-self.negated().nth_root_with(n, options)?)
        } else {
            Err(Error::invalid("a negative number has no real root of even order"))
        }
    }
}
