//! Remainders of integers of a few limbs, found on the stack. num-bigint allocates three temporaries for each, which
//! at this size costs more than the division.

use num_bigint::BigInt;

use super::{Integer, Repr};

/// The most limbs of a dividend here.
const MAX_LIMBS: usize = 24;

/// n·2^shift, with one more limb on top.
fn shifted(n: &BigInt, shift: u32) -> [u64; MAX_LIMBS + 1] {
    let mut limbs = [0; MAX_LIMBS + 1];
    for (i, limb) in n.iter_u64_digits().enumerate() {
        let wide = u128::from(limb) << shift;
        (limbs[i], limbs[i + 1]) = (limbs[i] | wide as u64, (wide >> 64) as u64);
    }
    limbs
}

/// The remainder with the sign of `a`, by Knuth's Algorithm D (The Art of Computer Programming, 4.3.1).
fn long_remainder(a: &BigInt, b: &BigInt) -> Integer {
    let (len, width) = (a.iter_u64_digits().len(), b.iter_u64_digits().len());
    if len > MAX_LIMBS || width > len {
        return (a % b).into();
    }
    let shift = (64 * width as u64 - b.bits()) as u32;
    let (mut rest, divisor) = (shifted(a, shift), shifted(b, shift));
    let (divisor, top) = (&divisor[..=width], divisor[width - 1]);
    for start in (0..=len - width).rev() {
        let window = &mut rest[start..=start + width];
        let head = (u128::from(window[width]) << 64) | u128::from(window[width - 1]);
        // As the divisor's highest bit is set, this is at most 2 too large.
        let digit = u64::try_from(head / u128::from(top)).unwrap_or(u64::MAX);
        let mut is_negative = window.iter_mut().zip(divisor).fold(0, |borrow, (limb, &d)| {
            let product = u128::from(digit) * u128::from(d) + u128::from(borrow);
            let (difference, is_under) = limb.overflowing_sub(product as u64);
            *limb = difference;
            (product >> 64) as u64 + u64::from(is_under)
        }) != 0;
        while is_negative {
            is_negative = collins_kernels::limbs::add_multiple(window, 1, divisor) == 0;
        }
    }
    for i in 0..width {
        rest[i] = (((u128::from(rest[i + 1]) << 64) | u128::from(rest[i])) >> shift) as u64;
    }
    Integer::from_limbs(a.sign() == num_bigint::Sign::Minus, &rest[..width])
}

/// a % b.
#[inline]
pub(super) fn remainder(a: &Integer, b: &Integer) -> Integer {
    match (&a.0, &b.0) {
        (Repr::Small(a), Repr::Small(b)) => a.wrapping_rem(*b).into(),
        (Repr::Big(a), Repr::Small(b)) => (&**a % *b).into(),
        _ => long_remainder(&a.big(), &b.big()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn remainders_are_those_of_num_bigint() {
        let mut random = Random::new(1);
        let mut draw = |most: u64| {
            // Extreme limbs bring out the rare corrections of a digit.
            let len = 1 + random.below(most);
            let limb = |_| [0, 1, 1 << 63, u64::MAX, u64::MAX - 1, random.word()][random.below(6) as usize];
            let limbs: Vec<u64> = (0..len).map(limb).collect();
            Integer::from_limbs(random.below(2) == 0, &limbs)
        };
        for most in [2, 4, MAX_LIMBS as u64 + 3].into_iter().cycle().take(30_000) {
            let (a, b) = (draw(most), draw(most));
            if !b.is_zero() {
                assert_eq!(&a % &b, Integer::from(a.to_bigint() % b.to_bigint()), "{a} % {b}");
            }
        }
        assert!((Integer::from(i64::MIN) % Integer::from(-1)).is_zero());
    }
}
