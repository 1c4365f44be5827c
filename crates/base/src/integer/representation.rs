//! Integers of any size: their representation and conversions.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;
use smallvec::SmallVec;

use crate::{Error, Result};

/// An integer of any size. Those that fit an `i64` need no allocation.
///
/// It has the arithmetic operators, with an `i64` on the right too, and num-traits' `Num` and `Signed`. It
/// converts to and from `BigInt`.
///
/// ```
/// use collins::Integer;
///
/// let n: Integer = "18446744073709551616".parse()?;
/// assert_eq!(n, Integer::from(2).pow(64));
/// assert_eq!(n.gcd(&Integer::from(24)), Integer::from(8));
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(pub(crate) Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Repr {
    Small(i64),
    /// Never a value that fits an `i64`.
    Big(Box<BigInt>),
}

impl Integer {
    /// 0.
    pub const ZERO: Integer = Integer(Repr::Small(0));
    /// 1.
    pub const ONE: Integer = Integer(Repr::Small(1));

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(n) => *n < 0,
            Repr::Big(n) => n.sign() == Sign::Minus,
        }
    }

    /// The length of the absolute value in binary; 0 for 0.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(n) => (u64::BITS - n.unsigned_abs().leading_zeros()).into(),
            Repr::Big(n) => n.bits(),
        }
    }

    /// This as an `i64`, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(n) => Some(n),
            Repr::Big(_) => None,
        }
    }

    /// This as a `u64`, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Repr::Small(n) => u64::try_from(*n).ok(),
            Repr::Big(n) => n.to_u64(),
        }
    }

    /// This as a num-bigint value.
    pub fn to_bigint(&self) -> BigInt {
        self.big().into_owned()
    }

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Repr::Small(n) => Cow::Owned((*n).into()),
            Repr::Big(n) => Cow::Borrowed(n),
        }
    }

    /// |self| = mantissa·2^exponent, with a relative error below 2^−52.
    #[inline]
    pub(crate) fn magnitude(&self) -> (f64, i64) {
        match &self.0 {
            Repr::Small(n) => ((*n as f64).abs(), 0),
            Repr::Big(n) => {
                let mut limbs = n.iter_u64_digits().rev().map(|limb| limb as f64);
                let (top, rest) = (limbs.next().unwrap_or(0.0), limbs.len());
                (top + limbs.next().unwrap_or(0.0) / (1u128 << 64) as f64, 64 * rest as i64)
            }
        }
    }

    /// The limbs of the absolute value, least significant first.
    #[doc(hidden)]
    pub fn limbs(&self) -> SmallVec<[u64; 4]> {
        match &self.0 {
            Repr::Small(n) => smallvec::smallvec![n.unsigned_abs()],
            Repr::Big(n) => n.iter_u64_digits().collect(),
        }
    }

    /// The bits of the absolute value, from the highest that is set.
    #[doc(hidden)]
    pub fn binary_digits(&self) -> impl Iterator<Item = bool> + use<> {
        let limbs = self.limbs();
        (0..self.bits()).rev().map(move |bit| (limbs[(bit / 64) as usize] >> (bit % 64)) & 1 == 1)
    }

    /// From a sign and limbs, least significant first.
    #[doc(hidden)]
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let magnitude = match limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)] {
            [] => return Integer::ZERO,
            [limb] => return Integer::from(if negative { -i128::from(limb) } else { limb.into() }),
            ref limbs => magnitude_of(limbs),
        };
        Integer(Repr::Big(Box::new(BigInt::from_biguint(
            if negative { Sign::Minus } else { Sign::Plus },
            magnitude,
        ))))
    }

    /// From ASCII digits. Halving keeps long input from taking quadratic time.
    #[doc(hidden)]
    pub fn from_decimal(digits: &[u8]) -> Self {
        const WORD: usize = 19;
        const LEAF: usize = 1024;
        fn halves(digits: &[u8], tens: &[BigUint]) -> BigUint {
            match tens.split_last() {
                None => BigUint::parse_bytes(digits, 10).expect("ASCII digits"),
                Some((_, smaller)) if digits.len() <= LEAF << smaller.len() => halves(digits, smaller),
                Some((ten, smaller)) => {
                    let (high, low) = digits.split_at(digits.len() - (LEAF << smaller.len()));
                    halves(high, smaller) * ten + halves(low, smaller)
                }
            }
        }
        let word = |digits: &[u8]| digits.iter().fold(0, |n, digit| 10 * n + u64::from(digit - b'0'));
        if digits.len() <= WORD {
            return word(digits).into();
        }
        if digits.len() <= 2 * WORD {
            let (high, low) = digits.split_at(digits.len() - WORD);
            return (u128::from(word(high)) * 10u128.pow(WORD as u32) + u128::from(word(low))).into();
        }
        let mut tens: Vec<BigUint> = Vec::new();
        while LEAF << tens.len() < digits.len() {
            tens.push(tens.last().map_or_else(|| BigUint::from(10u8).pow(LEAF as u32), |ten| ten * ten));
        }
        halves(digits, &tens).into()
    }
}

/// num-bigint takes digits of 32 bits only.
pub(super) fn magnitude_of(limbs: &[u64]) -> BigUint {
    let mut digits = SmallVec::<[[u32; 2]; 32]>::from_elem([0; 2], limbs.len());
    digits.iter_mut().zip(limbs).for_each(|(halves, &limb)| *halves = [limb as u32, (limb >> 32) as u32]);
    BigUint::from_slice(digits.as_flattened())
}

macro_rules! from_primitive {
    ($($type:ty),*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(n: $type) -> Self {
                Integer(i64::try_from(n).map_or_else(|_| Repr::Big(Box::new(n.into())), Repr::Small))
            }
        }
    )*};
}

from_primitive!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        Integer(n.to_i64().map_or_else(|| Repr::Big(Box::new(n)), Repr::Small))
    }
}

impl From<BigUint> for Integer {
    fn from(n: BigUint) -> Self {
        BigInt::from(n).into()
    }
}

impl From<&Integer> for Integer {
    fn from(n: &Integer) -> Self {
        n.clone()
    }
}

impl From<Integer> for BigInt {
    fn from(n: Integer) -> Self {
        match n.0 {
            Repr::Small(n) => n.into(),
            Repr::Big(n) => *n,
        }
    }
}

impl ToPrimitive for Integer {
    fn to_i64(&self) -> Option<i64> {
        self.to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.to_u64()
    }

    fn to_i128(&self) -> Option<i128> {
        self.big().to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        self.big().to_u128()
    }

    fn to_f64(&self) -> Option<f64> {
        self.big().to_f64()
    }
}

impl Default for Integer {
    fn default() -> Self {
        Integer::ZERO
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let sign = |n: &Integer| if n.is_negative() { Ordering::Less } else { Ordering::Greater };
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            (Repr::Big(a), Repr::Big(b)) => a.cmp(b),
            (Repr::Big(_), _) => sign(self),
            (_, Repr::Big(_)) => sign(other).reverse(),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads decimal digits with an optional sign.
    fn from_str(text: &str) -> Result<Self> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(Error::invalid(format!("`{}` is not an integer", crate::excerpt(text))));
        }
        let magnitude = Integer::from_decimal(digits);
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Repr::Small(n) => fmt::Display::fmt(n, out),
            Repr::Big(n) => fmt::Display::fmt(n, out),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
