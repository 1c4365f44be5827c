//! Lehmer's integer GCD, which is many times faster than num-bigint's binary one, applied recursively to long numbers.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::representation::{Integer, Repr, magnitude_of};
use crate::{Options, Result};

/// A pass over this many limbs is worth a look at the clock.
const CHECKED_LIMBS: usize = 256;
/// Above this length, steps found on the leading parts and applied by long products beat passes over the limbs.
/// Set by random pairs of 10^4 to 10^6 digits.
const MIN_RECURSIVE_BITS: u64 = 1 << 17;
/// The recursion ends at leading parts of this length.
const LEAF_BITS: u64 = 1 << 11;

/// Short numbers stay on the stack.
type Limbs = SmallVec<[u64; 16]>;

/// Two remainders, then the pairs that take the same steps.
type Pairs<const N: usize> = [[Integer; 2]; N];

impl Integer {
    /// The greatest common divisor, which is never negative.
    #[must_use]
    pub fn gcd(&self, other: &Integer) -> Integer {
        self.gcd_with(other, &Options::new()).expect("nothing can cancel it")
    }

    /// [`Integer::gcd`] under a deadline and a cancel flag.
    #[doc(hidden)]
    #[inline]
    pub fn gcd_with(&self, other: &Integer, options: &Options) -> Result<Integer> {
        Ok(match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => word_gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Repr::Big(long), Repr::Small(short)) | (Repr::Small(short), Repr::Big(long)) if *short != 0 => {
                let rest = long.magnitude() % short.unsigned_abs();
                word_gcd(short.unsigned_abs(), rest.iter_u64_digits().next().unwrap_or(0)).into()
            }
            _ => gcd(self.big().magnitude(), other.big().magnitude(), options)?.into(),
        })
    }

    /// The inverse of this residue in `0..n`, or as the error its common factor with n, reduced modulo n.
    #[doc(hidden)]
    pub fn inverse_modulo(&self, n: &Integer) -> Result<Integer, Integer> {
        let [[common, _], [cofactor, _]] = partial_euclid(n, self, 0);
        if common.is_one() { Ok(cofactor.modulo(n)) } else { Err(common.modulo(n)) }
    }
}

#[inline]
fn word_gcd(a: u64, b: u64) -> u64 {
    match a.min(b) {
        0 => a | b,
        1 => 1,
        least => num_integer::gcd(least, a.max(b) % least),
    }
}

fn gcd(a: &BigUint, b: &BigUint, options: &Options) -> Result<BigUint> {
    // Binary fractions of a million digits would take most of a minute to be found reduced.
    if let (Some(i), Some(j)) = (a.trailing_zeros(), b.trailing_zeros())
        && (i + 1 == a.bits() || j + 1 == b.bits())
    {
        return Ok(BigUint::from(1u8) << i.min(j));
    }
    if a.bits().min(b.bits()) > MIN_RECURSIVE_BITS {
        let pair = [a.max(b), a.min(b)].map(|n| n.clone().into());
        let [[a, b]] = shortened([pair], MIN_RECURSIVE_BITS, options)?;
        return gcd(a.big().magnitude(), b.big().magnitude(), options);
    }
    let [mut a, mut b] = [a.max(b), a.min(b)].map(|n| Limbs::from_iter(n.iter_u64_digits()));
    while b.len() > 1 {
        if b.len() > CHECKED_LIMBS {
            options.check()?;
        }
        match cofactors(&a, &b) {
            Some(matrix) => apply(matrix, &mut a, &mut b),
            None => {
                let remainder = Integer::from_limbs(false, &a) % Integer::from_limbs(false, &b);
                a = std::mem::replace(&mut b, remainder.big().iter_u64_digits().collect());
            }
        }
    }
    let Some(&word) = b.first() else { return Ok(magnitude_of(&a)) };
    let remainder =
        a.iter().rev().fold(0, |rest, &limb| ((rest << 64) | u128::from(limb)) % u128::from(word));
    Ok(word_gcd(word, remainder as u64).into())
}

/// Euclid's algorithm on a ≥ b ≥ 0 up to the first remainder of at most `bits` bits.
/// Returns the remainder before it and that one, then the multiples of b that they are modulo a.
pub fn partial_euclid(a: &Integer, b: &Integer, bits: u64) -> [[Integer; 2]; 2] {
    euclid([[a.clone(), b.clone()], [Integer::ZERO, Integer::ONE]], bits)
}

fn euclid<const N: usize>(mut pairs: Pairs<N>, bits: u64) -> Pairs<N> {
    /// One matrix shortens the remainders by less than this many bits.
    const STRIDE: u64 = 64;
    while pairs[0][1].bits() > bits {
        let [a, b] = &pairs[0];
        let matrix = if b.bits() > bits + STRIDE { cofactors(&a.limbs(), &b.limbs()) } else { None };
        pairs = match matrix {
            Some(matrix) => transformed(&matrix.map(Integer::from), &pairs),
            None => divided(pairs),
        };
    }
    pairs
}

/// Takes a ≥ b ≥ 0 to such a pair whose second member has at most `bits` bits. The last steps found on leading
/// parts may not be Euclid's, but any unimodular matrix keeps the GCD.
fn shortened<const N: usize>(mut pairs: Pairs<N>, bits: u64, options: &Options) -> Result<Pairs<N>> {
    while pairs[0][1].bits() > bits {
        options.check()?;
        let [a, b] = &pairs[0];
        if a.bits() <= LEAF_BITS {
            return Ok(euclid(pairs, bits));
        }
        let drop = (a.bits() - bits).min(a.bits() / 4);
        let leading = [a, b].map(|n| n >> (a.bits() - 2 * drop));
        let [_, [u0, u1], [v0, v1]] = shortened(
            [leading, [Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]],
            drop,
            options,
        )?;
        let next = ordered(transformed(&[u0, v0, u1, v1], &pairs));
        pairs = if next[0][1] < *b { next } else { divided(pairs) };
    }
    Ok(pairs)
}

fn transformed<const N: usize>([u0, v0, u1, v1]: &[Integer; 4], pairs: &Pairs<N>) -> Pairs<N> {
    pairs.each_ref().map(|[a, b]| [u0 * a + v0 * b, u1 * a + v1 * b])
}

fn divided<const N: usize>(pairs: Pairs<N>) -> Pairs<N> {
    let quotient = &pairs[0][0] / &pairs[0][1];
    pairs.map(|[a, b]| {
        let next = a - &quotient * &b;
        [b, next]
    })
}

/// Changes signs and places so that the first pair has a ≥ b ≥ 0.
fn ordered<const N: usize>(mut pairs: Pairs<N>) -> Pairs<N> {
    for i in 0..2 {
        if pairs[0][i].is_negative() {
            pairs.iter_mut().for_each(|pair| pair[i] = -std::mem::take(&mut pair[i]));
        }
    }
    if pairs[0][0] < pairs[0][1] {
        pairs.iter_mut().for_each(|pair| pair.swap(0, 1));
    }
    pairs
}

/// The matrix of those Euclidean steps on the leading words that Collins's condition proves right.
/// Needs a ≥ b, and two limbs or more in a.
fn cofactors(a: &[u64], b: &[u64]) -> Option<[i64; 4]> {
    let top = a.len() - 1;
    let [mut x, mut y] = [a, b].map(|limbs| {
        let limb = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
        ((((limb(top) << 64) | limb(top - 1)) << a[top].leading_zeros()) >> 65) as i64
    });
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

fn apply([u0, v0, u1, v1]: [i64; 4], a: &mut Limbs, b: &mut Limbs) {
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
