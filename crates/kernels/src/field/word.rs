//! Residues modulo an odd p < 2^64, in Montgomery form: x is held as x·2^64 mod p, in `0..p`.

use std::hint::select_unpredictable;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Word {
    pub p: u64,
    /// p⁻¹ mod 2^64.
    inverse: u64,
    /// 2^64 mod p.
    radix: u64,
    /// 2^128 mod p.
    pub radix_squared: u64,
}

impl Word {
    pub fn new(p: u64) -> Self {
        let radix = u128::from(p.wrapping_neg() % p);
        let radix_squared = (radix * radix % u128::from(p)) as u64;
        Word { p, inverse: radix_inverse(p), radix: radix as u64, radix_squared }
    }

    /// t/2^64 mod p, for t < p·2^64.
    #[inline(always)]
    pub fn reduce(self, t: u128) -> u64 {
        let multiple = u128::from((t as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((t >> 64) as u64, (multiple >> 64) as u64)
    }

    /// (top·2^128 + t)/2^64 mod p.
    #[inline(always)]
    pub fn reduce_long(&self, top: u64, t: u128) -> u64 {
        let mut high = (t >> 64) as u64;
        if top != 0 || high >= self.p {
            high = self.of_words(top, high);
        }
        self.reduce((u128::from(high) << 64) | u128::from(t as u64))
    }

    /// (high·2^64 + low) mod p.
    #[inline(never)]
    fn of_words(&self, high: u64, low: u64) -> u64 {
        self.add(self.encode(high), self.mul(low, self.radix))
    }

    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    #[inline(always)]
    pub fn encode(self, x: u64) -> u64 {
        self.mul(x, self.radix_squared)
    }
}

/// a⁻¹ mod p for `a` in `1..p`, by the extended Euclidean algorithm.
pub(crate) fn invert(a: u64, p: u64) -> u64 {
    // The cofactors of `a` alternate in sign, so their magnitudes add.
    let (mut r0, mut r1, mut s0, mut s1, mut negative) = (p, a, 0, 1, false);
    while r1 > 1 {
        (r0, r1, s0, s1, negative) = (r1, r0 % r1, s1, s0 + r0 / r1 * s1, !negative);
    }
    if negative { p - s1 } else { s1 }
}

/// p⁻¹ mod 2^64 for odd p.
pub fn radix_inverse(p: u64) -> u64 {
    // p·p ≡ 1 mod 8, and each Newton step doubles the number of right bits.
    (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))))
}

/// Whether `n` is prime. Miller-Rabin with the first twelve primes as bases is exact below 2^64.
pub fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&p| n.is_multiple_of(p)) {
        return BASES.contains(&n);
    }
    let word = Word::new(n);
    let (one, minus_one) = (word.encode(1), word.encode(n - 1));
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start =
            crate::power(&word.encode(base), &[(n - 1) >> twos], |&a, &b| word.mul(a, b)).unwrap_or(one);
        let squares = std::iter::successors(Some(start), |&x| Some(word.mul(x, x)));
        start == one || squares.take(twos as usize).any(|x| x == minus_one)
    })
}
