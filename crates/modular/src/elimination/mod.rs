//! Resultants, subresultants, determinants and ranks: polynomial functions of their input's coefficients,
//! so that bounds fix the points and primes in advance.

mod bounds;
mod divisor;
mod driver;
mod matrix;
mod resultant;

use std::borrow::Cow;

use bounds::Bounds;
pub use matrix::{determinant, rank};
pub use resultant::{resultant, sparse_resultant_nanos, subresultants};

use crate::engine::{Engine, Poly};

/// Up to this order, expansion by minors beats elimination on the polynomial matrices that the engine leaves.
/// Set by generic and sparse matrices in 3 to 20 variables.
pub const MAX_MINORS_ORDER: usize = 14;

/// The variables that occur in some polynomials, with `first` in front.
struct Variables {
    sources: Vec<Option<usize>>,
    width: usize,
}

impl Variables {
    fn of(polys: &[&Poly], first: usize) -> Self {
        let width = polys[0].width();
        let occurs = |i: usize| polys.iter().any(|poly| poly.column(i).any(|e| e > 0));
        let others = (0..width).filter(|&i| i != first && occurs(i));
        Variables { sources: [first].into_iter().chain(others).map(Some).collect(), width }
    }

    fn arrange<'a>(&self, poly: Cow<'a, Poly>) -> Cow<'a, Poly> {
        let is_in_order = self.sources.len() == self.width && self.sources[0] == Some(0);
        if is_in_order { poly } else { Cow::Owned(poly.into_owned().rearranged(&self.sources)) }
    }

    /// Undoes `arrange`, but leaves out the first `dropped` of the original variables.
    fn restore(&self, poly: Poly, dropped: usize) -> Poly {
        let mut places = vec![None; self.width];
        self.sources.iter().flatten().enumerate().for_each(|(place, &source)| places[source] = Some(place));
        poly.rearranged(&places[dropped..])
    }
}

impl Engine<'_> {
    /// The length of a result's coefficients.
    fn result_bits(&self, bounds: &Bounds) -> f64 {
        self.scalars.modulus().map_or(bounds.bits, |p| p.bits() as f64)
    }
}
