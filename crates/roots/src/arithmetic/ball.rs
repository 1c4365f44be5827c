//! Floating point of any precision with a running error bound.
//!
//! Exponents count whole limbs, so that no operation shifts bits, and results reuse their storage.

use std::cmp::Ordering;

use collins_kernels::limbs::add_multiple;
use num_bigint::{BigInt, BigUint, Sign};

use super::bound::Bound;
use super::dyadic::Dyadic;
use super::long::{by_transforms, suits_transforms};
use crate::cost::SCHOOLBOOK_LIMBS;

/// The numbers within `radius` of the centre ±limbs·2^(64·exponent). A ball that lost no bit has radius 0.
#[derive(Clone, Debug)]
pub struct Ball {
    negative: bool,
    /// Least significant first; the last is not 0.
    limbs: Vec<u64>,
    exponent: i64,
    radius: Bound,
}

impl Ball {
    pub const ZERO: Ball = Ball { negative: false, limbs: Vec::new(), exponent: 0, radius: Bound::ZERO };

    pub fn exact(x: &Dyadic) -> Self {
        let (shift, digits) = (x.exponent().rem_euclid(64), x.mantissa().iter_u64_digits());
        let (mut limbs, mut carry) = (Vec::with_capacity(digits.len() + 1), 0);
        limbs.extend(digits.map(|digit| {
            let wide = u128::from(digit) << shift;
            wide as u64 | std::mem::replace(&mut carry, (wide >> 64) as u64)
        }));
        limbs.extend((carry != 0).then_some(carry));
        Ball { negative: x.is_negative(), limbs, exponent: x.exponent().div_euclid(64), radius: Bound::ZERO }
    }

    /// A ball that holds the interval.
    pub fn around(lo: &Dyadic, hi: &Dyadic) -> Self {
        let radius = Ball::exact(&(hi - lo)).magnitude().scaled(-1);
        Ball { radius, ..Ball::exact(&(lo + hi).scaled(-1)) }
    }

    pub fn centre(&self) -> Dyadic {
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        Dyadic::new(BigInt::from_biguint(sign, big(&self.limbs)), 64 * self.exponent)
    }

    pub fn is_centre_negative(&self) -> bool {
        self.negative
    }

    pub fn radius(&self) -> Bound {
        self.radius
    }

    /// Whether this is exactly 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty() && self.radius.is_zero()
    }

    /// The absolute value of the centre, too large by less than one part in 2^48.
    #[inline]
    pub fn magnitude(&self) -> Bound {
        match self.limbs[..] {
            [] => Bound::ZERO,
            [only] => Bound::new(only as f64, 64 * self.exponent),
            [.., next, top] => {
                Bound::new(top as f64 + next as f64 / (1u128 << 64) as f64, 64 * (self.top() - 1))
            }
        }
    }

    /// A bound on the absolute value of every member.
    pub fn reach(&self) -> Bound {
        self.magnitude() + self.radius
    }

    /// Whether the ball is a point, or its radius is below 2^−bits of its centre.
    pub fn is_accurate(&self, bits: i64) -> bool {
        self.radius.is_zero() || self.magnitude().log2() - self.radius.log2() - 2 >= bits
    }

    /// The sign that all members have, if that is evident.
    pub fn sign(&self) -> Option<Ordering> {
        let sign = if self.negative { Ordering::Less } else { Ordering::Greater };
        self.is_accurate(0).then_some(if self.limbs.is_empty() { Ordering::Equal } else { sign })
    }

    #[inline]
    fn top(&self) -> i64 {
        self.exponent + self.limbs.len() as i64
    }

    /// The least n for which the centre, which is not 0, is below 2^n in size.
    #[inline]
    pub fn length(&self) -> i64 {
        64 * self.top() - self.limbs.last().map_or(0, |top| i64::from(top.leading_zeros()))
    }

    /// Writes the lowest limbs of ⌊|centre|·2^shift⌋.
    #[inline(always)]
    pub fn write_window(&self, window: &mut [u64], shift: i64) {
        let (first, bits) = ((-shift).div_euclid(64) - self.exponent, (-shift).rem_euclid(64));
        let limb = |i: i64| {
            u128::from(usize::try_from(i).ok().and_then(|i| self.limbs.get(i).copied()).unwrap_or(0))
        };
        for (target, i) in window.iter_mut().zip(first..) {
            *target = (((limb(i + 1) << 64) | limb(i)) >> bits) as u64;
        }
    }

    /// Makes this a ball of at most `precision` limbs that holds a·x + c for all members of the three.
    pub fn set_mul_add(&mut self, a: &Ball, x: &Ball, c: &Ball, precision: usize) {
        let mut inherited = if x.radius.is_zero() { c.radius } else { c.radius + a.reach() * x.radius };
        let mut rounding = Bound::ZERO;
        self.limbs.clear();
        let (bottom, top) = (a.exponent + x.exponent, a.top() + x.top());
        let window = precision as i64 + 2;
        if a.limbs.is_empty() || x.limbs.is_empty() || (!c.limbs.is_empty() && top < c.top() - window) {
            inherited = inherited + a.magnitude() * x.magnitude();
            (self.negative, self.exponent) = (c.negative, c.exponent);
            self.limbs.extend_from_slice(&c.limbs);
        } else {
            let (top, base) = match c.limbs[..] {
                [] => (top, bottom),
                _ => (top.max(c.top()) + 1, bottom.min(c.exponent.max(top.max(c.top()) - window))),
            };
            (self.negative, self.exponent) = (a.negative != x.negative, base);
            let len = (top - base) as usize;
            if self.limbs.capacity() < len {
                // Values grow from step to step, and a reallocation would copy limbs that are no longer needed.
                self.limbs = Vec::with_capacity((4 * len).min(len + precision));
            }
            self.limbs.resize(len, 0);
            multiply(&mut self.limbs[(bottom - base) as usize..], &a.limbs, &x.limbs);
            if c.exponent < base && !c.limbs.is_empty() {
                rounding = Bound::power_of_two(64 * base);
            }
            self.add_centre(c);
        }
        if self.truncate(precision) {
            // One unit for these limbs, and one for any that were cut from c.
            rounding = Bound::power_of_two(64 * self.exponent + 1);
        }
        self.radius = a.radius.mul_add(x.magnitude(), inherited, rounding);
    }

    /// Adds the centre of `c`, less what lies below the limbs. Its top must lie below theirs.
    #[inline]
    fn add_centre(&mut self, c: &Ball) {
        let skipped = (self.exponent - c.exponent).clamp(0, c.limbs.len() as i64) as usize;
        if skipped == c.limbs.len() {
            return;
        }
        let target = &mut self.limbs[(c.exponent - self.exponent).max(0) as usize..];
        if self.negative == c.negative {
            ripple(target, &c.limbs[skipped..], u64::overflowing_add);
        } else if ripple(target, &c.limbs[skipped..], u64::overflowing_sub) {
            self.limbs.iter_mut().for_each(|limb| *limb = !*limb);
            ripple(&mut self.limbs, &[1], u64::overflowing_add);
            self.negative = !self.negative;
        }
    }

    /// Returns whether a bit was lost.
    #[inline]
    fn truncate(&mut self, precision: usize) -> bool {
        let len = self.limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        let zeros = self.limbs[..len].iter().take_while(|&&limb| limb == 0).count();
        let dropped = zeros.max(len.saturating_sub(precision));
        self.limbs.copy_within(dropped..len, 0);
        self.limbs.truncate(len - dropped);
        self.exponent += dropped as i64;
        dropped > zeros
    }
}

fn big(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// Adds or subtracts in place, and returns the carry out of the top.
#[inline]
fn ripple(target: &mut [u64], other: &[u64], operation: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let (low, high) = target.split_at_mut(other.len());
    let mut carry = false;
    for (limb, &other) in low.iter_mut().zip(other) {
        let (partial, first) = operation(*limb, other);
        let (whole, second) = operation(partial, carry.into());
        (*limb, carry) = (whole, first | second);
    }
    for limb in high {
        if !carry {
            break;
        }
        (*limb, carry) = operation(*limb, 1);
    }
    carry
}

/// Writes a·b over the zeros in `product`.
#[inline]
fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if suits_transforms(a.len(), b.len()) {
        return by_transforms(product, a, b);
    } else if short.len() >= SCHOOLBOOK_LIMBS {
        product.iter_mut().zip((big(a) * big(b)).iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
        return;
    }
    for (row, &factor) in short.iter().enumerate() {
        product[row + long.len()] = add_multiple(&mut product[row..], factor, long);
    }
}

#[cfg(test)]
mod tests {
    use quickcheck::Gen;

    use super::*;

    /// Limbs that provoke carries and cancellation.
    fn awkward(random: &mut Gen) -> Dyadic {
        let len = *random.choose(&[0, 1, 1, 2, 3, 6]).unwrap();
        let limbs =
            (0..len).map(|_| *random.choose(&[0, 1, 1 << 63, u64::MAX, 0x9e37_79b9_7f4a_7c15]).unwrap());
        let mantissa = BigInt::from(big(&limbs.collect::<Vec<_>>())) * random.choose(&[-1, 1]).unwrap();
        Dyadic::new(mantissa, *random.choose(&[-700, -192, -65, -64, 0, 0, 3, 64, 400]).unwrap())
    }

    #[test]
    fn a_result_holds_the_exact_value_at_the_corners() {
        let mut random = Gen::from_size_and_seed(1, 0);
        for case in 0..20_000 {
            let [(a, a_ball), (x, x_ball), (c, c_ball)] = [(); 3].map(|()| {
                let end = awkward(&mut random);
                let other = if case % 2 == 0 { end.clone() } else { &end + &awkward(&mut random) };
                let ball = Ball::around((&end).min(&other), (&end).max(&other));
                (end, ball)
            });
            let mut result = Ball::ZERO;
            result.set_mul_add(&a_ball, &x_ball, &c_ball, 2 + case % 5);
            let error = (&(&(&a * &x) + &c) - &result.centre()).abs();
            assert!(error <= result.radius.to_dyadic(), "{a:?}·{x:?} + {c:?}");
        }
    }
}
