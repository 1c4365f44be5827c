//! A large divisor of an integer determinant, from one linear system solved by Dixon's p-adic lifting.
//!
//! By Cramer's rule, the denominator of any integer combination of the unknowns divides the determinant, and it is
//! usually nearly all of it (Abbott, Bronstein and Mulders, 1999). Few primes are then left to find the rest.

use collins_base::{Random, partial_euclid};
use collins_kernels::primes;
use collins_ring::{Integer, Result};

use super::matrix::Matrix;
use crate::cost::matrices::MIN_DIVISOR_ORDER;
use crate::engine::Engine;
use crate::padic::{Dixon, fits_words};

/// Entries of the right side and of the combination are below 2 to this power.
const RANDOM_BITS: u32 = 4;

/// Whether this square matrix is of numbers that are short, and large enough.
pub(super) fn applies(matrix: &Matrix) -> bool {
    let order = matrix.rows;
    !matrix.has_variables() && order >= MIN_DIVISOR_ORDER && fits_words(matrix.entries.coefficients(), order)
}

/// A positive divisor of the determinant of a matrix that this [`applies`] to, whose minors are below 2^bits.
pub(super) fn of_determinant(engine: Engine, matrix: &Matrix, bits: f64) -> Result<Integer> {
    let (numbers, order) = (matrix.entries.coefficients(), matrix.rows);
    let entries = matrix.scatter(Integer::ZERO, numbers.iter().cloned());
    let Some(dixon) = Dixon::new(primes::field(0, engine.options.level()), &entries, engine.options)? else {
        return Ok(Integer::ONE);
    };

    let mut random = Random::new(0);
    let [right, weights] =
        [(); 2].map(|()| (0..order).map(|_| random.below(1 << RANDOM_BITS) as i64).collect::<Vec<_>>());
    // The numerator is a sum of order² minors, each times two of the random numbers.
    let numerator_bits = (bits + 2.0 * ((order as f64).log2() + f64::from(RANDOM_BITS))).ceil();
    let steps = ((numerator_bits + bits + 2.0) / 47.0) as usize + 1;
    let mut lifting = dixon.lifting(right.into_iter().map(|digit| vec![digit]).collect());
    let (mut value, mut modulus) = (Integer::ZERO, Integer::ONE);
    for step in 0..steps {
        engine.options.advance(step, steps)?;
        let combination: i128 =
            lifting.step().iter().zip(&weights).map(|(digit, weight)| i128::from(digit * weight)).sum();
        value += &modulus * Integer::from(combination);
        modulus *= Integer::from(dixon.prime());
    }
    // The first remainder within the numerator's bound gives the fraction, which the modulus makes unique.
    let [[_, numerator], [_, denominator]] =
        partial_euclid(&modulus, &value.modulo(&modulus), numerator_bits as u64);
    Ok((&denominator / numerator.gcd_with(&denominator, engine.options)?).abs())
}
