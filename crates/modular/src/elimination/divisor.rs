//! A large divisor of an integer determinant, from one linear system solved by Dixon's p-adic lifting.
//!
//! By Cramer's rule, the denominator of any integer combination of the unknowns divides the determinant, and it is
//! usually nearly all of it (Abbott, Bronstein and Mulders, 1999). Few primes are then left to find the rest.

use collins_kernels::{Random, Residue, primes, radix_inverse, slices};
use collins_ring::{Integer, Result};

use crate::engine::Engine;

/// Below this order, the primes saved cost less than the inverse. Set by random matrices of order 20 to 200.
const MIN_ORDER: usize = 56;
/// Entries of the right side and of the combination are below 2 to this power.
const RANDOM_BITS: u32 = 4;

/// A positive divisor of the determinant of these entries, whose minors are below 2^bits; 1 if none is worth finding.
pub(super) fn of_determinant(engine: Engine, entries: &[Integer], bits: f64) -> Result<Integer> {
    let order = entries.len().isqrt();
    // A residual is below the order times the largest entry, and must fit a word.
    let is_short = |n: &Integer| n.to_i64().filter(|_| n.bits() + u64::from(order.ilog2()) < 60);
    let Some(entries) =
        entries.iter().map(is_short).collect::<Option<Vec<i64>>>().filter(|_| order >= MIN_ORDER)
    else {
        return Ok(Integer::ONE);
    };
    let field = primes::field(0, engine.options.level());
    let residues = entries.iter().map(|&n| field.signed(n)).collect();
    let Some(inverse) = engine.run(|stop| slices::inverse(&field, residues, stop))? else {
        return Ok(Integer::ONE);
    };

    let (p, mut random) = (field.characteristic(), Random::new(0));
    let [mut residual, weights] =
        [(); 2].map(|()| (0..order).map(|_| random.below(1 << RANDOM_BITS) as i64).collect::<Vec<_>>());
    // The numerator is a sum of order² minors, each times two of the random numbers.
    let numerator_bits = (bits + 2.0 * ((order as f64).log2() + f64::from(RANDOM_BITS))).ceil();
    let steps = ((numerator_bits + bits + 2.0) / 47.0) as usize + 1;
    let (mut value, mut modulus, mut digits) = (Integer::ZERO, Integer::ONE, vec![Residue::ZERO; order]);
    for step in 0..steps {
        engine.options.advance(step, steps)?;
        // The next digits x solve x·A ≡ residual, and the new residual is (residual − x·A)/p.
        let images: Vec<Residue> = residual.iter().map(|&n| field.signed(n)).collect();
        slices::matrix_product(&field, &images, &inverse, order, &mut digits);
        let mut combination = 0i128;
        for ((&digit, row), &weight) in digits.iter().zip(entries.chunks_exact(order)).zip(&weights) {
            let digit = field.integer(digit) as i64;
            combination += i128::from(digit * weight);
            residual.iter_mut().zip(row).for_each(|(r, a)| *r = r.wrapping_sub(a.wrapping_mul(digit)));
        }
        let divide = radix_inverse(p) as i64;
        residual.iter_mut().for_each(|r| *r = r.wrapping_mul(divide));
        value += &modulus * Integer::from(combination);
        modulus *= Integer::from(p);
    }
    // The first remainder within the numerator's bound gives the fraction, which the modulus makes unique.
    let (mut remainders, mut cofactors) = ([modulus.clone(), value % modulus], [Integer::ZERO, Integer::ONE]);
    while remainders[1].bits() as f64 > numerator_bits {
        engine.options.check()?;
        let quotient = &remainders[0] / &remainders[1];
        for pair in [&mut remainders, &mut cofactors] {
            pair[0] = &pair[0] - &quotient * &pair[1];
            pair.swap(0, 1);
        }
    }
    Ok((&cofactors[1] / remainders[1].gcd(&cofactors[1])).abs())
}
