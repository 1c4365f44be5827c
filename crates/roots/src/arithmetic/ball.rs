//! Floating point of any precision with a running error bound.
//!
//! Exponents count whole limbs, so that no operation shifts bits, and results reuse their storage.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};

use super::{Bound, Dyadic};

/// Factors with this many limbs go to num-bigint. It is twice that crate's own Karatsuba threshold, to pay
/// for the copies.
const SCHOOLBOOK_LIMBS: usize = 64;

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
        let limbs = (x.mantissa().magnitude() << x.exponent().rem_euclid(64)).to_u64_digits();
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

    /// The absolute value of the centre, too large by less than one part in 2^48.
    #[inline]
    pub fn magnitude(&self) -> Bound {
        match self.limbs[..] {
            [] => Bound::ZERO,
            [only] => Bound::new(only as f64, 64 * self.exponent),
            [.., next, top] => Bound::new(top as f64 + next as f64 / 2f64.powi(64), 64 * (self.top() - 1)),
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

    /// Makes this a ball of at most `precision` limbs that holds a·x + c for all members of the three.
    pub fn set_mul_add(&mut self, a: &Ball, x: &Ball, c: &Ball, precision: usize) {
        self.radius = a.radius * x.magnitude() + c.radius;
        if !x.radius.is_zero() {
            self.radius = self.radius + a.reach() * x.radius;
        }
        self.limbs.clear();
        let (bottom, top) = (a.exponent + x.exponent, a.top() + x.top());
        let window = precision as i64 + 2;
        if a.limbs.is_empty() || x.limbs.is_empty() || (!c.limbs.is_empty() && top < c.top() - window) {
            self.radius = self.radius + a.magnitude() * x.magnitude();
            (self.negative, self.exponent) = (c.negative, c.exponent);
            self.limbs.extend_from_slice(&c.limbs);
        } else {
            let (top, base) = match c.limbs[..] {
                [] => (top, bottom),
                _ => (top.max(c.top()) + 1, bottom.min(c.exponent.max(top.max(c.top()) - window))),
            };
            (self.negative, self.exponent) = (a.negative != x.negative, base);
            self.limbs.resize((top - base) as usize, 0);
            multiply(&mut self.limbs[(bottom - base) as usize..], &a.limbs, &x.limbs);
            self.add_centre(c);
        }
        self.truncate(precision);
    }

    /// Adds the centre of `c`, whose top must lie below that of the limbs.
    #[inline]
    fn add_centre(&mut self, c: &Ball) {
        let skipped = (self.exponent - c.exponent).clamp(0, c.limbs.len() as i64) as usize;
        if skipped > 0 {
            self.radius = self.radius + Bound::new(1.0, 64 * self.exponent);
        }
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

    #[inline]
    fn truncate(&mut self, precision: usize) {
        let len = self.limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        let zeros = self.limbs[..len].iter().take_while(|&&limb| limb == 0).count();
        let dropped = zeros.max(len.saturating_sub(precision));
        self.limbs.copy_within(dropped..len, 0);
        self.limbs.truncate(len - dropped);
        self.exponent += dropped as i64;
        if dropped > zeros {
            self.radius = self.radius + Bound::new(1.0, 64 * self.exponent);
        }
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
    if short.len() >= SCHOOLBOOK_LIMBS {
        product.iter_mut().zip((big(a) * big(b)).iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
        return;
    }
    for (row, &factor) in short.iter().enumerate() {
        let mut carry = 0;
        for (limb, &other) in product[row..].iter_mut().zip(long) {
            let sum = u128::from(factor) * u128::from(other) + u128::from(*limb) + u128::from(carry);
            (*limb, carry) = (sum as u64, (sum >> 64) as u64);
        }
        product[row + long.len()] = carry;
    }
}
