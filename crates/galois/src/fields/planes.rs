//! A polynomial over an extension as one polynomial over the base for each digit.

use crate::field::{Element, FiniteField, trim, trimmed};

/// Plane j holds the digits of tʲ. All have one length.
pub(super) struct Planes<E>(Vec<Vec<E>>);

impl<E: Element> Planes<E> {
    pub fn of(poly: &[Vec<E>], digits: usize) -> Self {
        Planes(
            (0..digits)
                .map(|j| poly.iter().map(|c| c.get(j).cloned().unwrap_or_default()).collect())
                .collect(),
        )
    }

    pub fn len(&self) -> usize {
        self.0[0].len()
    }

    pub fn plane(&self, digit: usize) -> &[E] {
        &self.0[digit]
    }

    fn coefficient(&self, power: usize) -> Vec<E> {
        let mut digits = self.0.iter().map(|plane| plane[power].clone()).collect();
        trim(&mut digits);
        digits
    }

    pub fn lead(&self) -> Vec<E> {
        self.coefficient(self.len() - 1)
    }

    pub fn coefficients(&self) -> Vec<Vec<E>> {
        (0..self.len()).map(|power| self.coefficient(power)).collect()
    }

    /// Adds factor·x^shift·source, for a polynomial `source` over the base.
    pub fn add_scaled<F: FiniteField<Elem = E>>(
        &mut self,
        base: &F,
        factor: &[E],
        shift: usize,
        source: &[E],
    ) {
        if self.len() < shift + source.len() {
            self.0.iter_mut().for_each(|plane| plane.resize(shift + source.len(), E::default()));
        }
        for (plane, c) in self.0.iter_mut().zip(factor).filter(|(_, c)| !c.is_zero()) {
            base.add_scaled(&mut plane[shift..], c, source);
        }
    }

    /// Drops the zero coefficients at the end.
    pub fn trim(&mut self) {
        let len = self.0.iter().fold(0, |len, plane| len + trimmed(&plane[len..]).len());
        self.0.iter_mut().for_each(|plane| plane.truncate(len));
    }
}
