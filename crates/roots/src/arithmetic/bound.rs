//! Upper bounds of any size.

use std::ops::{Add, Mul};

use super::dyadic::Dyadic;

/// Makes up for a few roundings to nearest.
const ROUND_UP: f64 = 1.0 + 4.0 * f64::EPSILON;

/// fraction·2^exponent, with the fraction in [1, 2) or 0. Every operation rounds up.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    fraction: f64,
    exponent: i64,
}

/// 2^exponent, for the exponent of a normal f64.
#[inline]
pub fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Bound {
    pub const ZERO: Bound = Bound { fraction: 0.0, exponent: i64::MIN / 4 };

    /// Just above value·2^exponent, where `value` is 0 or at least 1, and was rounded at most three times.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Bound::ZERO;
        }
        let bits = (value * ROUND_UP).to_bits();
        let fraction = f64::from_bits((bits & ((1 << 52) - 1)) | 1f64.to_bits());
        Bound { fraction, exponent: exponent + (bits >> 52) as i64 - 1023 }
    }

    #[inline]
    pub fn power_of_two(exponent: i64) -> Self {
        Bound { fraction: 1.0, exponent }
    }

    /// self·factor + a + b, with one normalization instead of three.
    #[inline]
    pub fn mul_add(self, factor: Bound, a: Bound, b: Bound) -> Self {
        let (fraction, exponent) = (self.fraction * factor.fraction, self.exponent + factor.exponent);
        Bound::sum([a, b, Bound { fraction, exponent }])
    }

    #[inline]
    fn sum<const N: usize>(terms: [Bound; N]) -> Self {
        let exponent = terms.iter().fold(i64::MIN, |most, term| most.max(term.exponent));
        let parts =
            terms.iter().map(|term| term.fraction * power_of_two((term.exponent - exponent).max(-64)));
        Bound::new(parts.sum(), exponent)
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// The floor of the logarithm; far below any other for 0.
    #[inline]
    pub fn log2(self) -> i64 {
        self.exponent
    }

    /// This times 2^shift.
    pub fn scaled(self, shift: i64) -> Self {
        if self.is_zero() { self } else { Bound { exponent: self.exponent + shift, ..self } }
    }

    pub fn to_dyadic(self) -> Dyadic {
        Dyadic::from_float(self.fraction, self.exponent)
    }

    /// The same value, or 0 if it is below the normal range. It must be below 2^1024.
    pub fn to_f64(self) -> f64 {
        if self.exponent < -1022 { 0.0 } else { self.fraction * power_of_two(self.exponent) }
    }
}

impl Add for Bound {
    type Output = Bound;

    #[inline]
    fn add(self, other: Bound) -> Bound {
        Bound::sum([self, other])
    }
}

impl Mul for Bound {
    type Output = Bound;

    #[inline]
    fn mul(self, other: Bound) -> Bound {
        Bound::new(self.fraction * other.fraction, self.exponent + other.exponent)
    }
}
