//! The Baillie-PSW test: a strong test to base 2, then a strong Lucas test with Selfridge's parameters.

use collins_kernels::primes::{self, jacobi};
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive, Zero};

use crate::{Integer, Options, Result};

/// Whether `n` is prime: a proof below 2^64, and above it a test that no known composite passes.
pub fn is_prime(n: &Integer, options: &Options) -> Result<bool> {
    if n.is_negative() {
        return Ok(false);
    }
    if let Some(word) = n.to_u64() {
        return Ok(primes::is_prime(word));
    }
    let n = &*n.big();
    if (2..200u32).any(|divisor| (n % divisor).is_zero()) {
        return Ok(false);
    }
    // No parameter exists for a square.
    Ok(passes_base_two(n, options)? && n.sqrt().pow(2) != *n && passes_lucas(n, options)?)
}

fn passes_base_two(n: &BigInt, options: &Options) -> Result<bool> {
    let order: BigInt = n - 1;
    let twos = order.trailing_zeros().expect("n > 1");
    let mut power = BigInt::one();
    for bit in (1..order.bits()).rev() {
        options.check()?;
        power = ((&power * &power) << u8::from(order.bit(bit))) % n;
        if (bit == twos && power.is_one()) || (bit <= twos && power == order) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn passes_lucas(n: &BigInt, options: &Options) -> Result<bool> {
    // D runs through 5, −7, 9, …, all 1 mod 4, so that (D/n) = (n/|D|).
    let symbol = |d: u64| jacobi((n % d).to_u64().expect("a remainder below a word"), d);
    let size = (5..).step_by(2).find(|&d| symbol(d) != 1).expect("n is not a square");
    if symbol(size) == 0 {
        return Ok(false);
    }
    let d = if size % 4 == 1 { size as i64 } else { -(size as i64) };
    let order: BigInt = n + 1;
    let twos = order.trailing_zeros().expect("n > 1");
    let half = |x: BigInt| ((if x.is_odd() { x + n } else { x }) >> 1u8) % n;
    // U_k, V_k and Q^k, where k is the leading bits of n + 1.
    let (mut u, mut v, mut q) = (BigInt::zero(), BigInt::from(2), BigInt::one());
    for bit in (1..order.bits()).rev() {
        options.check()?;
        (u, v, q) = (&u * &v % n, (&v * &v - &q * 2) % n, &q * &q % n);
        if order.bit(bit) {
            (u, v, q) = (half(&u + &v), half(u * d + v), q * ((1 - d) / 4) % n);
        }
        if (bit == twos && u.is_zero()) || (bit <= twos && v.is_zero()) {
            return Ok(true);
        }
    }
    Ok(false)
}
