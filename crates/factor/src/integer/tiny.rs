//! Low degrees, where trying every residue of a tiny prime costs less than setting up a field.

use collins_base::{Integer, Options, Result, norm};

use super::dense::{self, Dense};
use crate::cost;

fn residues(f: &[Integer], modulus: i64) -> Vec<i64> {
    f.iter().map(|c| (c % modulus).to_i64().expect("below the modulus")).collect()
}

/// Whether `f` has degree 2 to 5, and its images show that it has no factor of degree 1 or 2.
pub fn is_irreducible(f: &[Integer]) -> bool {
    const PRIMES: [i64; 9] = [2, 3, 5, 7, 11, 13, 17, 19, 23];
    if !(3..=6).contains(&f.len()) {
        return false;
    }
    // Nothing below grows by more than 23^5 < 2^23.
    let words = residues(f, PRIMES.iter().product());
    let good = || PRIMES.into_iter().filter(|p| words[f.len() - 1] % p != 0);
    let lacks_root = |p: i64| (0..p).all(|x| words.iter().rfold(0, |value, c| value * x + c) % p != 0);
    let remainder =
        |b: i64, c: i64| words.iter().rfold([0, 0], |[high, low], a| [low - b * high, a - c * high]);
    let lacks_quadratic = |p: i64| (0..p).all(|b| (0..p).all(|c| remainder(b, c).iter().any(|r| r % p != 0)));
    good().any(lacks_root)
        && (f.len() <= 4 || good().take_while(|&p| p <= cost::MAX_QUADRATIC_TRIAL_PRIME).any(lacks_quadratic))
}

/// Takes out of `f`, where f(0) ≠ 0, the linear factors that the roots modulo one prime lead to. Some may stay.
pub fn remove_linear_factors(f: &mut Dense, options: &Options) -> Result<Vec<(Dense, u64)>> {
    const PRIME: i64 = 73;
    const DIGITS: u32 = 5;
    const MODULUS: i64 = PRIME.pow(DIGITS);
    let mut found = Vec::new();
    // By Cauchy's bound, a root times the leading coefficient is then below half the modulus.
    if !(4..=cost::MAX_TINY_DEGREE + 1).contains(&f.len()) || norm::bits(f) > 28 {
        return Ok(found);
    }
    let value = |g: &[i64], x: i64| g.iter().rfold(0, |value, c| (value * x + c) % MODULUS);
    let derivative = |g: &[i64]| (1..).zip(&g[1..]).map(|(power, c)| power * c % MODULUS).collect::<Vec<_>>();
    let (words, mut values) = (residues(f, MODULUS), [0u32; PRIME as usize]);
    for c in words.iter().rev().map(|c| c.rem_euclid(PRIME) as u32) {
        values.iter_mut().zip(0..).for_each(|(value, x)| *value = (*value * x + c) % PRIME as u32);
    }
    let lead = words[words.len() - 1];
    for (mut root, _) in (0..).zip(values).filter(|&(_, value)| value == 0 && lead % PRIME != 0) {
        // A multiple root is a simple one of some derivative.
        let (mut g, mut slope) = (words.clone(), derivative(&words));
        while value(&slope, root) % PRIME == 0 {
            g = slope;
            slope = derivative(&g);
        }
        let at_root = value(&slope, root);
        let inverse = (1..PRIME).find(|n| (n * at_root - 1) % PRIME == 0).expect("a prime");
        (1..DIGITS).for_each(|_| root = (root - value(&g, root) * inverse) % MODULUS);
        let constant = (MODULUS / 2 - lead * root).rem_euclid(MODULUS) - MODULUS / 2;
        if constant == 0 || lead * words[0] % constant != 0 {
            continue;
        }
        let (factor, mut multiplicity) = (dense::primitive(vec![constant.into(), lead.into()], options)?, 0);
        while let Some(rest) = if f.len() > 1 { dense::quotient(f, &factor, options)? } else { None } {
            (*f, multiplicity) = (rest, multiplicity + 1);
        }
        found.extend((multiplicity > 0).then_some((factor, multiplicity)));
    }
    Ok(found)
}
