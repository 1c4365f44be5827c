//! Residues modulo p < 2^48, as integers held in `f64` with |x| ≤ 3p/4.
//!
//! Zero is the only multiple of p in that range, and no operation yields −0.0, so zero is all zero bits.

/// Moduli stay below this so that twelve products fit one reduction; the proof is in `lanes::float`.
pub(crate) const LIMIT: u64 = 1 << 48;

/// Adding 1.5·2^52 rounds any |x| < 2^51 to an integer, which is left in the low bits.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Float {
    pub p: f64,
    pub reciprocal: f64,
}

#[inline(always)]
pub(crate) fn nearest(x: f64) -> i64 {
    (x + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

/// Needs |n| < 2^51. Unlike a cast, it has a vector form at every level.
#[inline(always)]
pub(crate) fn of_integer(n: i64) -> f64 {
    f64::from_bits(ROUNDER.to_bits().wrapping_add_signed(n)) - ROUNDER
}

impl Float {
    pub fn new(p: u64) -> Self {
        Float { p: p as f64, reciprocal: 1.0 / p as f64 }
    }

    /// Needs |x| < 2^51.
    #[inline(always)]
    pub fn reduce(self, x: f64) -> f64 {
        x - (x * self.reciprocal + ROUNDER - ROUNDER) * self.p
    }

    /// The quotient is estimated in floating point and the remainder taken modulo 2^64, so no FMA is needed.
    #[inline(always)]
    pub fn mul(self, a: f64, b: f64) -> f64 {
        let multiple = nearest(a * b * self.reciprocal).wrapping_mul(nearest(self.p));
        nearest(a).wrapping_mul(nearest(b)).wrapping_sub(multiple) as f64
    }

    #[inline(always)]
    pub fn least_nonnegative(self, x: f64) -> u64 {
        let x = nearest(x);
        (x + ((x >> 63) & nearest(self.p))) as u64
    }
}
