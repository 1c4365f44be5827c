//! Kronecker substitution: a polynomial over an extension of degree k as one over its base, with room after each
//! coefficient's k digits for the 2k − 1 of a product.

use std::ops::Range;

use crate::cost::Cutoffs;
use crate::field::FiniteField;
use crate::transform::Tables;

pub(super) struct Kronecker<'a, F> {
    base: &'a F,
    degree: usize,
    /// A power of two, so that cyclic products stay cyclic.
    stride: usize,
}

impl<'a, F: FiniteField> Kronecker<'a, F> {
    pub fn new(base: &'a F, degree: usize) -> Self {
        Kronecker { base, degree, stride: (2 * degree - 1).next_power_of_two() }
    }

    pub fn cutoffs(&self, cutoffs: Cutoffs) -> Cutoffs {
        Cutoffs { transform: (self.base.cutoffs().transform / self.stride).max(2), ..cutoffs }
    }

    /// `conversion` is the cost of taking one coefficient to its digits or back.
    pub fn cost(&self, tables: &Tables, count: usize, size: usize, conversion: f64) -> f64 {
        self.base.transform_cost(tables, count, size * self.stride) + count as f64 * size as f64 * conversion
    }

    pub fn forward(
        &self,
        tables: &Tables,
        coefficients: impl ExactSizeIterator<Item: IntoIterator<Item = F::Elem>>,
        size: usize,
    ) -> F::Spectrum {
        let mut spread = vec![F::Elem::default(); coefficients.len() * self.stride];
        for (slots, digits) in spread.chunks_exact_mut(self.stride).zip(coefficients) {
            slots.iter_mut().zip(digits).for_each(|(slot, digit)| *slot = digit);
        }
        self.base.forward(tables, &spread, size * self.stride)
    }

    /// `reduce` takes 2k − 1 digits to their element.
    pub fn backward<E>(
        &self,
        tables: &Tables,
        pairs: &[[&F::Spectrum; 2]],
        size: usize,
        range: Range<usize>,
        reduce: impl Fn(&[F::Elem]) -> E,
    ) -> Vec<E> {
        let stride = self.stride;
        let spread =
            self.base.backward(tables, pairs, size * stride, range.start * stride..range.end * stride);
        spread.chunks_exact(stride).map(|digits| reduce(&digits[..2 * self.degree - 1])).collect()
    }
}
