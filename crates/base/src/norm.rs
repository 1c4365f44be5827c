//! Upper bounds on the norms of lists of integers, as logarithms to base 2; −∞ for zeros.
//!
//! They are computed in floating point, with a margin far above the rounding errors.

use crate::Integer;

/// Covers a relative error of 2^−53 in each of up to 2^32 additions.
const MARGIN: f64 = 1e-6;

/// log₂|n|, exactly 0 for ±1 and otherwise rounded.
pub fn log2(n: &Integer) -> f64 {
    let (mantissa, exponent) = n.magnitude();
    mantissa.log2() + exponent as f64
}

/// A sum of nonnegative numbers beyond the range of `f64`: sum·2^exponent.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    sum: f64,
    exponent: i64,
}

impl Sum {
    #[inline]
    fn add_scaled(&mut self, mantissa: f64, exponent: i64) {
        if exponent == self.exponent {
            return self.sum += mantissa;
        }
        // Whatever is further down is rounded up to this. The factor is exactly 2^−by.
        let down = |x: f64, by: i64| x * f64::from_bits(((1023 - by.min(500)) as u64) << 52);
        let top = exponent.max(self.exponent);
        *self =
            Sum { sum: down(self.sum, top - self.exponent) + down(mantissa, top - exponent), exponent: top };
    }

    /// Adds |n|.
    #[inline]
    pub fn add(&mut self, n: &Integer) {
        let (mantissa, exponent) = n.magnitude();
        self.add_scaled(mantissa, exponent);
    }

    /// Adds the square of another sum.
    #[inline]
    pub fn add_square(&mut self, other: Sum) {
        self.add_scaled(other.sum * other.sum, 2 * other.exponent);
    }

    /// The bound.
    pub fn log2(self) -> f64 {
        self.sum.log2() + self.exponent as f64 + MARGIN
    }
}

impl<'a> FromIterator<&'a Integer> for Sum {
    #[inline]
    fn from_iter<I: IntoIterator<Item = &'a Integer>>(values: I) -> Self {
        let mut sum = Sum::default();
        values.into_iter().for_each(|n| sum.add(n));
        sum
    }
}

/// The sum of the absolute values.
pub fn one(values: &[Integer]) -> f64 {
    Sum::from_iter(values).log2()
}

/// The square root of the sum of the squares.
pub fn two(values: &[Integer]) -> f64 {
    let mut squares = Sum::default();
    values.iter().for_each(|n| squares.add_square(Sum::from_iter([n])));
    squares.log2() / 2.0
}

/// The length in bits of the largest absolute value.
pub fn bits(values: &[Integer]) -> u64 {
    let (mut words, mut longest) = (0, 0);
    for n in values {
        match n.to_i64() {
            Some(n) => words |= n.unsigned_abs(),
            None => longest = longest.max(n.bits()),
        }
    }
    longest.max((u64::BITS - words.leading_zeros()).into())
}
