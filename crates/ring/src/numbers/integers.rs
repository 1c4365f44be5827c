//! The ring Z.

use std::fmt;

use crate::values::description::{Scalars, Shape};
use crate::{Characteristic, Description, Domain, Integer, Options, Result, Ring, traits};

/// The ring of integers, whose elements are [`Integer`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

impl Integers {
    /// The [weight](Ring::term_weight) of an integer of this length.
    #[inline]
    pub(crate) fn weight(bits: u64) -> f64 {
        1.0 + bits as f64 / 256.0
    }

    /// Checks before making an integer of this length. Scratch space and decimal text take about eight
    /// times its own memory.
    pub(crate) fn allow(bits: f64, options: &Options) -> Result<()> {
        const WORTH_A_CHECK: f64 = 4096.0;
        if bits > WORTH_A_CHECK { options.check_memory(bits).and(options.check()) } else { Ok(()) }
    }
}

impl Ring for Integers {
    type Elem = Integer;

    #[inline]
    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    #[inline]
    fn one(&self) -> Integer {
        Integer::ONE
    }

    #[inline]
    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        *a += b;
    }

    #[inline]
    fn sub_assign(&self, a: &mut Integer, b: &Integer) {
        *a -= b;
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &Integer) -> bool {
        a.is_one()
    }

    #[inline]
    fn neg(&self, a: &Integer) -> Integer {
        -a
    }

    #[inline]
    fn term_weight(&self, a: &Integer) -> f64 {
        Self::weight(a.bits())
    }

    fn mul_with(&self, a: &Integer, b: &Integer, options: &Options) -> Result<Integer> {
        Self::allow((a.bits() + b.bits()) as f64, options)?;
        Ok(a * b)
    }

    fn pow_with(&self, a: &Integer, exponent: u64, options: &Options) -> Result<Integer> {
        Self::allow(collins_base::norm::log2(a) * exponent as f64, options)?;
        traits::power(self, a, exponent, options)
    }

    fn integer(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn write(&self, a: &Integer, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(a, out)
    }

    fn reciprocal(&self, a: &Integer, _: &Options) -> Result<Option<Integer>> {
        Ok(Integer::ONE.div_exact(a))
    }

    #[inline]
    fn description(&self) -> Option<Description<'_, Integer>> {
        Some(Description::of_storey(Shape::of(Scalars::Integers), self))
    }
}

impl Domain for Integers {
    #[inline]
    fn div_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        a.div_exact(b)
    }

    #[inline]
    fn div_exact_with(&self, a: &Integer, b: &Integer, options: &Options) -> Result<Option<Integer>> {
        Self::allow(a.bits() as f64, options)?;
        Ok(a.div_exact(b))
    }
}

impl Characteristic for Integers {
    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }
}
