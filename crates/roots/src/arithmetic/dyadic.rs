//! Exact numbers of the form m·2^e.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use collins_ring::Rational;
use num_bigint::{BigInt, Sign};
use num_integer::Integer as _;
use num_traits::float::FloatCore;
use num_traits::{One, Signed, Zero};

use super::long::product;
use crate::cost::DIVISION_BITS;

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
            Some(0) => Dyadic { mantissa, exponent },
            Some(zeros) => Dyadic { mantissa: mantissa >> zeros, exponent: exponent + zeros as i64 },
        }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Dyadic::new(1, exponent)
    }

    /// x·2^exponent, for finite x.
    pub fn from_float(x: f64, exponent: i64) -> Self {
        let (mantissa, own, sign) = FloatCore::integer_decode(x);
        Dyadic::new(mantissa as i64 * i64::from(sign), exponent + i64::from(own))
    }

    /// An x and an exponent for which x·2^exponent is this, with a relative error of about 2^−53.
    pub fn to_float(&self) -> (f64, i64) {
        let mut limbs = self.mantissa.iter_u64_digits().rev().map(u128::from);
        let (top, rest) = (limbs.next().unwrap_or(0), limbs.len() as i64);
        let zeros = (top as u64).leading_zeros();
        let size = ((((top << 64) | limbs.next().unwrap_or(0)) << zeros) >> 64) as u64 as f64;
        (if self.is_negative() { -size } else { size }, self.exponent + 64 * rest - i64::from(zeros))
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

    /// 1/self with a relative error below 2^−bits, for a number other than 0.
    pub fn reciprocal(&self, bits: i64) -> Self {
        let (one, grid) = (Dyadic::power_of_two(0), -self.log2() - bits - 5);
        let short = self.floor(self.log2() - bits - 4);
        if bits.min(short.mantissa.bits() as i64) <= DIVISION_BITS {
            return one.div_floor(&short, grid);
        }
        // Newton's step squares the error. That and each of three roundings is about a sixteenth of what is allowed.
        let rough = short.reciprocal(bits / 2 + 3);
        let error = (&one - &(&short * &rough)).floor(-bits - 4);
        &rough + &(&rough * &error).floor(grid)
    }

    pub fn to_rational(&self) -> Rational {
        Rational::new(&self.mantissa << self.exponent.max(0), BigInt::one() << (-self.exponent).max(0))
    }

    pub fn cmp_rational(&self, q: &Rational) -> Ordering {
        (self * &Dyadic::new(q.denominator().clone(), 0)).cmp(&Dyadic::new(q.numerator().clone(), 0))
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        let (coarse, fine) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        if coarse.is_zero() || fine.is_zero() {
            return if coarse.is_zero() { fine } else { coarse }.clone();
        }
        Dyadic::new((&coarse.mantissa << (coarse.exponent - fine.exponent)) + &fine.mantissa, fine.exponent)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        match self.exponent - other.exponent {
            _ if self.is_zero() => -other,
            _ if other.is_zero() => self.clone(),
            shift @ 0.. => Dyadic::new((&self.mantissa << shift) - &other.mantissa, other.exponent),
            shift => Dyadic::new(&self.mantissa - (&other.mantissa << -shift), self.exponent),
        }
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(product(&self.mantissa, &other.mantissa), self.exponent.add(other.exponent))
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
        let by_size = || {
            let order = self.log2().cmp(&other.log2());
            if self.is_negative() { order.reverse() } else { order }
        };
        let by_sign = self.mantissa.sign().cmp(&other.mantissa.sign());
        by_sign.then_with(by_size).then_with(|| (self - other).mantissa.sign().cmp(&Sign::NoSign))
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
