//! Products of long integers, as products of polynomials in their digits, by transforms modulo two primes.

use collins_kernels::ntt::{self, Transform};
use collins_kernels::{Field, Level, Residue, primes, slices};
use collins_ring::Integer;
use num_bigint::{BigInt, Sign};

use crate::cost::TRANSFORM_LIMBS;

/// The two primes multiply to more than 2 to this power.
const MODULUS_BITS: u32 = 95;

/// The digits of a product of this many limbs fit the longest transform.
const MAX_LIMBS: usize = 1 << 23;

/// Whether [`by_transforms`] is the way to multiply factors with these many limbs.
pub fn suits_transforms(a: usize, b: usize) -> bool {
    a.min(b) >= TRANSFORM_LIMBS && a + b <= MAX_LIMBS
}

/// a·b.
pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if !suits_transforms(a.iter_u64_digits().len(), b.iter_u64_digits().len()) {
        return a * b;
    }
    let (negative, [a, b]) =
        (a.sign() * b.sign() == Sign::Minus, [a, b].map(|n| n.magnitude().to_u64_digits()));
    let mut limbs = vec![0; a.len() + b.len()];
    by_transforms(&mut limbs, &a, &b);
    Integer::from_limbs(negative, &limbs).into()
}

fn digits(limbs: &[u64], bits: usize) -> Vec<i64> {
    let digit = |start: usize| {
        let pair = u128::from(limbs[start / 64])
            | (u128::from(limbs.get(start / 64 + 1).copied().unwrap_or(0)) << 64);
        (pair >> (start % 64)) as i64 & ((1 << bits) - 1)
    };
    (0..(64 * limbs.len()).div_ceil(bits)).map(|k| digit(k * bits)).collect()
}

/// Writes a·b to `product`, which is at least as long as both together.
pub fn by_transforms(product: &mut [u64], a: &[u64], b: &[u64]) {
    // A limb has at most two digits, so a coefficient is below the modulus.
    let bits = ((MODULUS_BITS - (2 * a.len().min(b.len())).ilog2() - 1) / 2) as usize;
    let (first, second) = (digits(a, bits), (a != b).then(|| digits(b, bits)));
    let size = (first.len() + second.as_ref().unwrap_or(&first).len()).next_power_of_two().max(ntt::MIN_SIZE);
    let fields = [0, 1].map(|i| primes::field(i, Level::best()));
    let [p, q] = fields.each_ref().map(Field::characteristic);
    // Each image is divided by the other prime, so that multiplying by it gives a term of the coefficient.
    let [low, high] = [(&fields[0], q), (&fields[1], p)].map(|(field, other)| {
        let transform = Transform::new(field, size);
        let spectrum = |digits: &Vec<i64>| {
            let mut values = slices::signed(field, digits.iter().copied());
            values.resize(size, Residue::ZERO);
            transform.forward(&mut values);
            values
        };
        let (first, second) = (spectrum(&first), second.as_ref().map(spectrum));
        transform.inverse(&[[&first, second.as_ref().unwrap_or(&first)]], field.inv(field.unsigned(other)))
    });
    let (p, q) = (u128::from(p), u128::from(q));
    let mut coefficients = low.into_iter().zip(high).map(|(x, y)| {
        let sum = u128::from(fields[0].integer(x)) * q + u128::from(fields[1].integer(y)) * p;
        sum.min(sum.wrapping_sub(p * q))
    });
    let (mut carry, mut window, mut filled) = (0, 0, 0);
    for limb in &mut product[..a.len() + b.len()] {
        while filled < 64 {
            carry += coefficients.next().unwrap_or(0);
            (window, carry, filled) =
                (window | ((carry & ((1 << bits) - 1)) << filled), carry >> bits, filled + bits);
        }
        (*limb, window, filled) = (window as u64, window >> 64, filled - 64);
    }
}

#[cfg(test)]
mod tests {
    use collins_base::Random;

    use super::*;

    #[test]
    fn transforms_agree_with_plain_products() {
        let mut random = Random::new(1);
        for (long, short) in [(1, 1), (700, 3), (1500, 1500), (5000, 1100)] {
            for is_full in [true, false] {
                let [a, b]: [Vec<u64>; 2] = [long, short]
                    .map(|len| (0..len).map(|_| if is_full { u64::MAX } else { random.word() }).collect());
                let mut found = vec![0; long + short];
                by_transforms(&mut found, &a, &b);
                let [a, b, found] = [a, b, found].map(|limbs| Integer::from_limbs(false, &limbs));
                assert!(found == a * b);
            }
        }
    }

    #[test]
    fn the_largest_sums_of_digits_fit() {
        let bits = 64 * 32_767u32;
        let n = (BigInt::from(1) << bits) - 1;
        assert!(product(&n, &-&n) == (BigInt::from(2) << bits) - (BigInt::from(1) << (2 * bits)) - 1);
    }
}
