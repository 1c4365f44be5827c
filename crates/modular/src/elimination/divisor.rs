//! A large divisor of an integer determinant, from one linear system solved by Dixon's p-adic lifting.
//!
//! By Cramer's rule, the denominator of any integer combination of the unknowns divides the determinant, and it is
//! usually nearly all of it (Abbott, Bronstein and Mulders, 1999). Few primes are then left to find the rest.

use collins_base::Random;
use collins_base::{norm, partial_euclid};
use collins_galois::echelon;
use collins_kernels::{Residue, primes, radix_inverse, slices};
use collins_ring::{Integer, Result};

use super::matrix::Matrix;
use crate::cost::matrices::MIN_DIVISOR_ORDER;
use crate::engine::Engine;

/// Entries of the right side and of the combination are below 2 to this power.
const RANDOM_BITS: u32 = 4;

/// Whether this square matrix is of numbers, and large enough. A residual is below the order times the largest
/// entry, and must fit a word.
pub(super) fn applies(matrix: &Matrix) -> bool {
    let order = matrix.rows;
    !matrix.has_variables()
        && order >= MIN_DIVISOR_ORDER
        && norm::bits(matrix.entries.coefficients()) + u64::from(order.ilog2()) < 60
}

/// A positive divisor of the determinant of a matrix that this [`applies`] to, whose minors are below 2^bits.
pub(super) fn of_determinant(engine: Engine, matrix: &Matrix, bits: f64) -> Result<Integer> {
    let (numbers, order) = (matrix.entries.coefficients(), matrix.rows);
    let entries = matrix.scatter(0, numbers.iter().filter_map(Integer::to_i64));
    let field = primes::field(0, engine.options.level());
    let residues = slices::signed(&field, entries.iter().copied());
    let Some(inverse) = echelon::inverse(&field, &residues, engine.options)? else {
        return Ok(Integer::ONE);
    };

    let (p, mut random) = (field.characteristic(), Random::new(0));
    let [mut residual, weights] =
        [(); 2].map(|()| (0..order).map(|_| random.below(1 << RANDOM_BITS) as i64).collect::<Vec<_>>());
    // The numerator is a sum of order² minors, each times two of the random numbers.
    let numerator_bits = (bits + 2.0 * ((order as f64).log2() + f64::from(RANDOM_BITS))).ceil();
    let steps = ((numerator_bits + bits + 2.0) / 47.0) as usize + 1;
    let (mut value, mut modulus, mut residues) = (Integer::ZERO, Integer::ONE, vec![Residue::ZERO; order]);
    for step in 0..steps {
        engine.options.advance(step, steps)?;
        // The next digits x solve x·A ≡ residual, and the new residual is (residual − x·A)/p.
        let images = slices::signed(&field, residual.iter().copied());
        slices::combine_rows(&field, &images, &inverse, &mut residues);
        let digits: Vec<i64> = residues.iter().map(|&digit| field.integer(digit) as i64).collect();
        slices::subtract_rows(field.level(), &mut residual, &digits, &entries);
        let combination: i128 =
            digits.iter().zip(&weights).map(|(digit, weight)| i128::from(digit * weight)).sum();
        let divide = radix_inverse(p) as i64;
        residual.iter_mut().for_each(|r| *r = r.wrapping_mul(divide));
        value += &modulus * Integer::from(combination);
        modulus *= Integer::from(p);
    }
    // The first remainder within the numerator's bound gives the fraction, which the modulus makes unique.
    let [[_, numerator], [_, denominator]] =
        partial_euclid(&modulus, &(value % &modulus), numerator_bits as u64);
    Ok((&denominator / numerator.gcd_with(&denominator, engine.options)?).abs())
}
