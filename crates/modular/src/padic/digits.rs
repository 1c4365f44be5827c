//! Integers to and from their digits in an odd base p below 2^48, least significant first.

use collins_ring::Integer;

/// Up to this many digits, Horner's rule beats products of halves.
const MAX_PLAIN_DIGITS: usize = 256;

/// The remainder between −p/2 and p/2, and its quotient.
fn split(n: i128, p: i64) -> (i64, i128) {
    let quotient = (n + i128::from(p / 2)).div_euclid(p.into());
    ((n - quotient * i128::from(p)) as i64, quotient)
}

/// The balanced digits of Σ sums\[i\]·pⁱ.
fn carried(sums: impl Iterator<Item = i128>, p: i64) -> Vec<i64> {
    let (mut sums, mut carry, mut digits) = (sums.fuse(), 0, Vec::new());
    while let Some(sum) = sums.next().or((carry != 0).then_some(0)) {
        let (digit, rest) = split(sum + carry, p);
        digits.push(digit);
        carry = rest;
    }
    digits
}

/// The balanced digits of `n`.
pub(super) fn of(n: &Integer, p: i64) -> Vec<i64> {
    let (mut limbs, sign) = (n.limbs(), if n.is_negative() { -1 } else { 1 });
    let remainders = std::iter::from_fn(|| {
        limbs.truncate(limbs.iter().rposition(|&limb| limb != 0)? + 1);
        let divide = |rest: u128, limb: &mut u64| {
            let both = (rest << 64) | u128::from(*limb);
            *limb = (both / p as u128) as u64;
            both - u128::from(*limb) * p as u128
        };
        Some(sign * limbs.iter_mut().rev().fold(0, divide) as i128)
    });
    carried(remainders, p)
}

/// The balanced digits of the product of two numbers with such digits.
pub(super) fn product(a: &[i64], b: &[i64], p: i64) -> Vec<i64> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let sum = |power: usize| {
        let terms = (power + 1).saturating_sub(b.len())..a.len().min(power + 1);
        terms.map(|i| i128::from(a[i]) * i128::from(b[power - i])).sum()
    };
    carried((0..a.len() + b.len() - 1).map(sum), p)
}

/// Σ digits\[i\]·pⁱ, for any digits below 2^120.
pub(super) fn value(digits: &[i128], p: i64) -> Integer {
    if digits.len() > MAX_PLAIN_DIGITS {
        let (low, high) = digits.split_at(digits.len() / 2);
        return value(high, p) * Integer::from(p).pow(low.len() as u32) + value(low, p);
    }
    // In two's complement, with the sign in `top`.
    let (mut limbs, mut top) = (Vec::<u64>::with_capacity(digits.len() + 2), 0i64);
    for &digit in digits.iter().rev() {
        let mut carry = digit;
        for limb in &mut limbs {
            carry += (u128::from(*limb) * u128::from(p as u64)) as i128;
            (*limb, carry) = (carry as u64, carry >> 64);
        }
        carry += i128::from(top) * i128::from(p);
        top = i64::try_from(carry).unwrap_or_else(|_| {
            limbs.push(carry as u64);
            (carry >> 64) as i64
        });
    }
    limbs.push(top as u64);
    if top < 0 {
        let mut increment = true;
        for limb in &mut limbs {
            (*limb, increment) = (!*limb).overflowing_add(increment.into());
        }
    }
    Integer::from_limbs(top < 0, &limbs)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_balanced_and_give_the_number_back() {
        let p = collins_kernels::primes::prime(0) as i64;
        let back = |digits: Vec<i64>| {
            assert!(digits.iter().all(|digit| digit.abs() <= p / 2));
            value(&digits.into_iter().map(i128::from).collect::<Vec<_>>(), p)
        };
        let sizes = [0, 1, p / 2, p / 2 + 1, i64::MAX].map(Integer::from);
        let sizes = sizes.into_iter().chain([&Integer::ONE << 128, Integer::from(3).pow(9000)]);
        let numbers: Vec<Integer> = sizes.flat_map(|n| [-&n, n]).collect();
        for a in &numbers {
            assert_eq!(back(of(a, p)), *a);
            numbers.iter().for_each(|b| assert_eq!(back(product(&of(a, p), &of(b, p), p)), a * b));
        }
    }
}
