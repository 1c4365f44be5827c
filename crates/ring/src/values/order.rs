//! Putting terms in order.

use super::packing::{Packing, sort_descending, with_fields};
use crate::Terms;

#[doc(hidden)]
impl<C> Terms<C> {
    /// Puts the terms in descending order.
    #[inline(never)]
    pub fn sorted(self) -> Self {
        if (1..self.len()).all(|term| self.exponents(term - 1) >= self.exponents(term)) {
            return self;
        }
        let mut sorted = Terms::with_capacity(self.width(), self.len());
        let monomials = Terms::from_parts(self.width(), self.exponents, vec![(); self.coefficients.len()]);
        let mut coefficients: Vec<Option<C>> = self.coefficients.into_iter().map(Some).collect();
        for term in descending_order(&monomials) {
            sorted.push(monomials.exponents(term), coefficients[term].take().expect("a permutation"));
        }
        sorted
    }

    /// The polynomial whose variable i is variable `sources[i]` of this one, or new where that is `None`.
    /// The variables left out must not tell terms apart.
    #[inline(never)]
    pub fn rearranged(self, sources: &[Option<usize>]) -> Self {
        if sources.len() == self.width() && sources.iter().enumerate().all(|(i, &source)| source == Some(i)) {
            return self;
        }
        let mut exponents = Vec::with_capacity(sources.len() * self.len());
        for (old, _) in self.iter() {
            exponents.extend(sources.iter().map(|source| source.map_or(0, |i| old[i])));
        }
        Terms::from_parts(sources.len(), exponents, self.coefficients).sorted()
    }
}

/// The indices of the terms, highest monomial first.
fn descending_order(monomials: &Terms<()>) -> Vec<usize> {
    with_fields!(&monomials.degrees(), |packing| {
        let mut keyed: Vec<_> = packing.keys(monomials).into_iter().zip(0..).collect();
        sort_descending(&mut keyed);
        keyed.into_iter().map(|(_, term)| term as usize).collect()
    })
}
