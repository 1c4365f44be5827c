//! Exact numbers of the form m·2^e.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use collins_ring::Rational;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

/// The mantissa is odd, or both fields are 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dyadic {
    mantissa: BigInt,
    exponent: i64,
}

impl Dyadic {
    pub fn new(mantissa: impl Into<BigInt>, exponent: i64) -> Self {
        let mantissa: BigInt = mantissa.into();
        match mantissa.trailing_zeros() {
            None => Dyadic::default(),
            Some(zeros) => Dyadic { mantissa: mantissa >> zeros, exponent: exponent + zeros as i64 },
        }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Dyadic::new(1, exponent)
    }

    pub fn mantissa(&self) -> &BigInt {
        &self.mantissa
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.mantissa.is_negative()
    }

    pub fn abs(&self) -> Self {
        Dyadic { mantissa: self.mantissa.abs(), exponent: self.exponent }
    }

    /// ⌊log₂|self|⌋, for a number other than 0.
    pub fn log2(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64 - 1
    }

    /// This times 2^shift.
    pub fn scaled(&self, shift: i64) -> Self {
        Dyadic::new(self.mantissa.clone(), self.exponent + shift)
    }

    /// The greatest multiple of 2^grid that is not above this.
    pub fn floor(&self, grid: i64) -> Self {
        if grid <= self.exponent {
            return self.clone();
        }
        Dyadic::new(&self.mantissa >> (grid - self.exponent), grid)
    }

    /// The nearest multiple of 2^grid.
    pub fn round(&self, grid: i64) -> Self {
        (self + &Dyadic::power_of_two(grid - 1)).floor(grid)
    }

    /// The greatest multiple of 2^grid that is not above self / divisor.
    pub fn div_floor(&self, divisor: &Self, grid: i64) -> Self {
        let shift = self.exponent - divisor.exponent - grid;
        let (numerator, denominator) = (&self.mantissa << shift.max(0), &divisor.mantissa << (-shift).max(0));
        Dyadic::new(numerator.div_floor(&denominator), grid)
    }

    pub fn to_rational(&self) -> Rational {
        Rational::new(&self.mantissa << self.exponent.max(0), BigInt::one() << (-self.exponent).max(0))
    }

    /// Both mantissas on the finer of the two scales, and its exponent.
    fn aligned(&self, other: &Self) -> (BigInt, BigInt, i64) {
        let exponent = self.exponent.min(other.exponent);
        (
            &self.mantissa << (self.exponent - exponent),
            &other.mantissa << (other.exponent - exponent),
            exponent,
        )
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        let (a, b, exponent) = self.aligned(other);
        Dyadic::new(a + b, exponent)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        let (a, b, exponent) = self.aligned(other);
        Dyadic::new(a - b, exponent)
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b, _) = self.aligned(other);
        a.cmp(&b)
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
