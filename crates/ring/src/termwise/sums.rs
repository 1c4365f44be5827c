//! Sums of terms.

use std::cmp::Ordering;

use crate::{Options, Result, Ring, Terms};

#[doc(hidden)]
impl<C> Terms<C> {
    /// Sorts, adds like terms and drops zeros.
    pub fn collected<R: Ring<Elem = C>>(self, ring: &R) -> Self {
        let mut terms = self.sorted();
        for term in 1..terms.len() {
            if terms.exponents(term - 1) == terms.exponents(term) {
                let earlier = std::mem::replace(&mut terms.coefficients[term - 1], ring.zero());
                ring.add_assign(&mut terms.coefficients[term], &earlier);
            }
        }
        terms.without(|c| ring.is_zero(c))
    }

    pub(crate) fn merge<R: Ring<Elem = C>>(
        &mut self,
        ring: &R,
        other: &Self,
        mut op: impl FnMut(&R, &mut C, &C),
    ) {
        if other.is_empty() {
            return;
        }
        let old = std::mem::replace(self, Terms::with_capacity(self.width(), self.len() + other.len()));
        let width = old.width();
        let own = |term: usize| &old.exponents[term * width..][..width];
        let mut coefficients = old.coefficients.into_iter().enumerate().peekable();
        for (exponents, addend) in other.iter() {
            let mut sum = None;
            while let Some(&(term, _)) = coefficients.peek() {
                match own(term).cmp(exponents) {
                    Ordering::Less => break,
                    Ordering::Equal => sum = coefficients.next().map(|(_, c)| c),
                    Ordering::Greater => self.push(own(term), coefficients.next().expect("just seen").1),
                }
            }
            let mut sum = sum.unwrap_or_else(|| ring.zero());
            op(ring, &mut sum, addend);
            if !ring.is_zero(&sum) {
                self.push(exponents, sum);
            }
        }
        coefficients.for_each(|(term, c)| self.push(own(term), c));
    }
}

/// Adds coefficients with options, for a loop that cannot stop. The first failure is kept, and ends the additions.
pub(crate) fn sum_until_failure<R: Ring>(
    outcome: &mut Result<()>,
    options: &Options,
) -> impl FnMut(&R, &mut R::Elem, &R::Elem) {
    move |ring, a, b| {
        if outcome.is_ok()
            && let Err(error) = ring.add_assign_with(a, b, options)
        {
            *outcome = Err(error);
        }
    }
}
