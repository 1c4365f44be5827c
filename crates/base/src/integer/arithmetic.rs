//! Arithmetic on [`Integer`]: on words while they suffice, else by num-bigint.

use std::ops::{AddAssign, Neg, Shl, Shr, SubAssign};

use num_bigint::BigInt;
use num_traits::{Num, One, Signed, Zero};

use super::{Integer, Repr};

/// The operation on two integers. It cannot overflow an `i128` when both are small.
macro_rules! by_size {
    ($op:tt, $checked:ident) => {
        |a: &Integer, b: &Integer| match (&a.0, &b.0) {
            (Repr::Small(a), Repr::Small(b)) => {
                a.$checked(*b).map_or_else(|| Integer::from(i128::from(*a) $op i128::from(*b)), Integer::from)
            }
            (Repr::Big(a), Repr::Small(b)) => Integer::from(&**a $op *b),
            (Repr::Small(a), Repr::Big(b)) => Integer::from(BigInt::from(*a) $op &**b),
            (Repr::Big(a), Repr::Big(b)) => Integer::from(&**a $op &**b),
        }
    };
}

number_operator!(Integer, Add::add, AddAssign::add_assign, by_size!(+, checked_add), assignment given);
number_operator!(Integer, Sub::sub, SubAssign::sub_assign, by_size!(-, checked_sub), assignment given);
number_operator!(Integer, Mul::mul, MulAssign::mul_assign, by_size!(*, checked_mul));
number_operator!(Integer, Div::div, DivAssign::div_assign, by_size!(/, checked_div));
number_operator!(Integer, Rem::rem, RemAssign::rem_assign, super::remainder::remainder);

macro_rules! in_place {
    ($assign:ident::$method:ident, $op:tt) => {
        impl $assign<&Integer> for Integer {
            #[inline]
            fn $method(&mut self, other: &Integer) {
                let Repr::Big(a) = &mut self.0 else { return *self = &*self $op other };
                match &other.0 {
                    Repr::Small(b) => a.$method(*b),
                    Repr::Big(b) => a.$method(&**b),
                }
                if let Ok(small) = i64::try_from(&**a) {
                    *self = small.into();
                }
            }
        }
    };
}

in_place!(AddAssign::add_assign, +);
in_place!(SubAssign::sub_assign, -);

impl Neg for Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        match self.0 {
            Repr::Small(n) => (-i128::from(n)).into(),
            Repr::Big(n) => (-*n).into(),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;

    fn shl(self, bits: u64) -> Integer {
        match self.0 {
            Repr::Small(n) if bits < 64 => (i128::from(n) << bits).into(),
            _ => (&*self.big() << bits).into(),
        }
    }
}

/// Rounds down, as for primitive integers.
impl Shr<u64> for &Integer {
    type Output = Integer;

    fn shr(self, bits: u64) -> Integer {
        match &self.0 {
            Repr::Small(n) => (n >> bits.min(63)).into(),
            Repr::Big(n) => (&**n >> bits).into(),
        }
    }
}

impl Integer {
    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// This to a power, with 0^0 = 1.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Integer {
        match self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            Some(power) => power.into(),
            None => BigInt::pow(&self.big(), exponent).into(),
        }
    }

    /// The quotient, if `divisor` is not zero and leaves no remainder.
    #[inline]
    #[doc(hidden)]
    pub fn div_exact(&self, divisor: &Integer) -> Option<Integer> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, remainder) = num_integer::Integer::div_rem(self, divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// The remainder in `0..modulus`, for a positive modulus.
    #[inline]
    #[doc(hidden)]
    pub fn modulo(self, modulus: &Integer) -> Integer {
        let mut remainder = if !self.is_negative() && self < *modulus { self } else { self % modulus };
        if remainder.is_negative() {
            remainder += modulus;
        }
        remainder
    }
}

impl Zero for Integer {
    fn zero() -> Self {
        Integer::ZERO
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl One for Integer {
    fn one() -> Self {
        Integer::ONE
    }
}

impl Num for Integer {
    type FromStrRadixErr = num_bigint::ParseBigIntError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
        BigInt::from_str_radix(text, radix).map(Integer::from)
    }
}

impl Signed for Integer {
    fn abs(&self) -> Self {
        self.abs()
    }

    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Integer::ZERO)
    }

    fn signum(&self) -> Self {
        (self.cmp(&Integer::ZERO) as i8).into()
    }

    fn is_positive(&self) -> bool {
        *self > Integer::ZERO
    }

    fn is_negative(&self) -> bool {
        self.is_negative()
    }
}

impl num_integer::Integer for Integer {
    fn div_floor(&self, other: &Self) -> Self {
        self.div_mod_floor(other).0
    }

    fn mod_floor(&self, other: &Self) -> Self {
        self.div_mod_floor(other).1
    }

    fn div_mod_floor(&self, other: &Self) -> (Self, Self) {
        match self.div_rem(other) {
            (q, r) if !r.is_zero() && r.is_negative() != other.is_negative() => (q - Integer::ONE, r + other),
            pair => pair,
        }
    }

    fn gcd(&self, other: &Self) -> Self {
        self.gcd(other)
    }

    fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Integer::ZERO } else { (self * (other / self.gcd(other))).abs() }
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        self.is_zero() || self.div_exact(other).is_some()
    }

    fn is_even(&self) -> bool {
        match &self.0 {
            Repr::Small(n) => n % 2 == 0,
            Repr::Big(n) => n.is_even(),
        }
    }

    fn is_odd(&self) -> bool {
        !self.is_even()
    }

    #[inline]
    fn div_rem(&self, other: &Self) -> (Self, Self) {
        if let (&Repr::Small(a), &Repr::Small(b @ (..-1 | 1..))) = (&self.0, &other.0) {
            return ((a / b).into(), (a % b).into());
        }
        let (quotient, remainder) = self.big().div_rem(&other.big());
        (quotient.into(), remainder.into())
    }
}
