//! The factors of h(x^d) for irreducible h.
//!
//! By Capelli's theorem it is irreducible if h(x^e) is for each prime e that divides d, and for e = 4 if that does.
//! Each of those is reducible only if a root of h is an e-th power, in its field with i adjoined for e = 4.

use collins_base::{Integer, Options, Result};
use collins_galois::Polys;
use collins_kernels::{Field, Residue, primes};

use super::dense::{self, Dense};
use super::{cyclotomic, local, recombine};
use crate::cost;

/// Pairs of g and e, for which g(x^e) are the irreducible factors of h(x^stride).
pub fn factors(h: Dense, stride: usize, options: &Options) -> Result<Vec<(Dense, usize)>> {
    for power in cyclotomic::prime_factors(stride).into_iter().chain(stride.is_multiple_of(4).then_some(4)) {
        if is_no_power(&h, power as u64, options)? {
            continue;
        }
        options.check_memory(cost::table_bytes((h.len() - 1) as f64 * power as f64))?;
        let parts = recombine::factors(dense::of_terms(dense::terms(&h, power)), options)?;
        if parts.len() > 1 {
            let all = parts.into_iter().map(|part| factors(part, stride / power, options));
            return all.collect::<Result<Vec<_>>>().map(|all| all.concat());
        }
    }
    Ok(vec![(h, stride)])
}

/// Whether some prime p ≡ 1 modulo `power` proves that a root of `h` is no such power: if the norm of the root, or
/// a root of `h` modulo p, is none.
fn is_no_power(h: &[Integer], power: u64, options: &Options) -> Result<bool> {
    let moduli = (1 + 1000 / power..).map(|k| k * power + 1).filter(|&p| primes::is_prime(p));
    for p in moduli.take(cost::RESIDUE_PRIMES) {
        let (field, cofactor) = (Field::prime(p, options.level()), (p - 1) / power);
        let polys = Polys::new(&field, options);
        let Some(image) = local::good_image(h, &polys)? else { continue };
        let (image, one) = (polys.monic(image), field.one());
        let norm = if h.len().is_multiple_of(2) { field.neg(image[0]) } else { image[0] };
        if !field.equal(field.pow(norm, cofactor), one) {
            return Ok(true);
        }
        let modulus = polys.modulus(&image)?;
        let symbols = polys.pow_mod(&[Residue::ZERO, one], &cofactor.into(), &modulus)?;
        let count_ones = |mut values: Vec<Residue>| {
            polys.subtract(&mut values, &[one]);
            polys.gcd(&image, &values).map(|gcd| gcd.len())
        };
        if count_ones(polys.pow_mod(&symbols, &power.into(), &modulus)?)? != count_ones(symbols)? {
            return Ok(true);
        }
    }
    Ok(false)
}
