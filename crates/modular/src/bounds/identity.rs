//! When a congruence between sums of products of polynomials is an equation. Bounds are logarithms to base 2.

use collins_base::{Integer, norm};

/// A bound for one factor. By Cauchy-Schwarz, the sum of two bounds each coefficient of their product.
pub(crate) fn factor_bits(coefficients: &[Integer]) -> f64 {
    norm::two(coefficients)
}

/// Beyond this, a modulus divides a sum of terms with these bounds only if it is zero.
pub(crate) fn modulus_bits(terms: &[f64]) -> f64 {
    /// Covers the rounding of sums of logarithms.
    const MARGIN: f64 = 0.01;
    terms.iter().copied().fold(f64::NEG_INFINITY, f64::max) + (terms.len() as f64).log2() + MARGIN
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Holds, and would not if it were a twentieth of a bit lower.
    fn assert_tight(bound: f64, value: &Integer) {
        assert!(norm::log2(value) <= bound && bound - 0.05 < norm::log2(value), "{bound} for {value}");
    }

    #[test]
    fn a_polynomial_times_its_reverse_reaches_the_bound() {
        for (len, bits) in [(1, 1), (7, 62), (100, 64), (30, 3000)] {
            let a: Vec<Integer> =
                (0..len).map(|i: i64| ((&Integer::ONE << bits) - i) * (1 - i % 2 * 2)).collect();
            let middle = a.iter().fold(Integer::ZERO, |sum, c| sum + c * c);
            assert_tight(2.0 * factor_bits(&a), &middle);
        }
    }

    #[test]
    fn equal_terms_reach_the_modulus() {
        let term = Integer::from(3).pow(200);
        for count in 1..5 {
            assert_tight(modulus_bits(&vec![norm::log2(&term); count]), &(&term * count as i64));
        }
    }
}
