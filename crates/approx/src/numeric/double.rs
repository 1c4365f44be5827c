//! Double-double numbers, for residuals that cancel more digits than an `f64` has.

use std::ops::{Add, Div, Mul};

/// The unevaluated sum `high + low`, where `high` is that sum rounded.
#[derive(Clone, Copy)]
pub struct Double {
    high: f64,
    low: f64,
}

impl Double {
    /// Knuth's sum without rounding error.
    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let b_part = high - a;
        Double { high, low: (a - (high - b_part)) + (b - b_part) }
    }

    pub fn rounded(self) -> f64 {
        self.high
    }
}

impl From<f64> for Double {
    fn from(high: f64) -> Self {
        Double { high, low: 0.0 }
    }
}

impl Add for Double {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let highs = Double::sum(self.high, other.high);
        Double::sum(highs.high, highs.low + (self.low + other.low))
    }
}

impl Mul for Double {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let error = self.high.mul_add(other.high, -high);
        Double::sum(high, error + (self.high * other.low + self.low * other.high))
    }
}

impl Div for Double {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let estimate = self.high / other.high;
        let remainder = self + other * Double::from(-estimate);
        Double::sum(estimate, remainder.high / other.high)
    }
}
