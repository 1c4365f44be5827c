//! Lehmer's integer GCD, which is many times faster than num-bigint's binary one.

use num_bigint::BigUint;

use crate::{Options, Result};

/// A pass over this many limbs is worth a look at the clock.
const CHECKED_LIMBS: usize = 256;

pub(super) fn word_gcd(a: u64, b: u64) -> u64 {
    match a.min(b) {
        0 => a | b,
        1 => 1,
        least => num_integer::gcd(least, a.max(b) % least),
    }
}

fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

pub(super) fn gcd(a: &BigUint, b: &BigUint, options: &Options) -> Result<BigUint> {
    // Binary fractions of a million digits would take most of a minute to be found reduced.
    if let (Some(i), Some(j)) = (a.trailing_zeros(), b.trailing_zeros())
        && (i + 1 == a.bits() || j + 1 == b.bits())
    {
        return Ok(BigUint::from(1u8) << i.min(j));
    }
    let (mut a, mut b) = (a.max(b).to_u64_digits(), a.min(b).to_u64_digits());
    while b.len() > 1 {
        if b.len() > CHECKED_LIMBS {
            options.check()?;
        }
        let top = a.len() - 1;
        let leading = |limbs: &[u64]| {
            let limb = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
            ((((limb(top) << 64) | limb(top - 1)) << a[top].leading_zeros()) >> 65) as i64
        };
        match cofactors(leading(&a), leading(&b)) {
            Some(matrix) => apply(matrix, &mut a, &mut b),
            None => {
                let remainder = (from_limbs(&a) % from_limbs(&b)).to_u64_digits();
                a = std::mem::replace(&mut b, remainder);
            }
        }
    }
    let Some(&word) = b.first() else { return Ok(from_limbs(&a)) };
    let remainder =
        a.iter().rev().fold(0, |rest, &limb| ((rest << 64) | u128::from(limb)) % u128::from(word));
    Ok(word_gcd(word, remainder as u64).into())
}

/// The matrix of those Euclidean steps on the leading words that Collins's condition proves right.
fn cofactors(mut x: i64, mut y: i64) -> Option<[i64; 4]> {
    let [mut u0, mut v0, mut u1, mut v1] = [1, 0, 0, 1i64];
    while y != 0 {
        let (q, r) = (x / y, x % y);
        let v2 = v0 - q * v1;
        if r < v2.abs() || y - r < (v2 - v1).abs() {
            break;
        }
        (x, y, u0, v0, u1, v1) = (y, r, u1, v1, u0 - q * u1, v2);
    }
    (v0 != 0).then_some([u0, v0, u1, v1])
}

fn apply([u0, v0, u1, v1]: [i64; 4], a: &mut Vec<u64>, b: &mut Vec<u64>) {
    b.resize(a.len(), 0);
    let (mut first, mut second) = (0i128, 0i128);
    for (a, b) in a.iter_mut().zip(b.iter_mut()) {
        let (x, y) = (i128::from(*a), i128::from(*b));
        first += i128::from(u0) * x + i128::from(v0) * y;
        second += i128::from(u1) * x + i128::from(v1) * y;
        (*a, *b) = (first as u64, second as u64);
        (first, second) = (first >> 64, second >> 64);
    }
    for limbs in [a, b] {
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
    }
}
