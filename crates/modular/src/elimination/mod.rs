//! Resultants, subresultants, determinants and ranks: polynomial functions of their input's coefficients,
//! so that bounds fix the points and primes in advance.

mod bounds;
mod divisor;
mod driver;
mod matrix;
mod resultant;

pub use matrix::{determinant, rank};
pub use resultant::{resultant, subresultants};

use crate::engine::Poly;

/// The variables that occur in some polynomials, with `first` in front.
struct Variables {
    sources: Vec<Option<usize>>,
    width: usize,
}

impl Variables {
    fn of<'a>(polys: impl IntoIterator<Item = &'a Poly>, width: usize, first: Option<usize>) -> Self {
        let mut occurs = vec![false; width];
        for (exponents, _) in polys.into_iter().flat_map(Poly::iter) {
            occurs.iter_mut().zip(exponents).for_each(|(occurs, &e)| *occurs |= e > 0);
        }
        let others = (0..width).filter(|&i| occurs[i] && Some(i) != first);
        Variables { sources: first.into_iter().chain(others).map(Some).collect(), width }
    }

    /// Undoes `rearranged(&self.sources)` on a polynomial that has `extra` more variables in front.
    fn restore(&self, poly: Poly, extra: usize) -> Poly {
        let mut places = vec![None; self.width];
        self.sources
            .iter()
            .flatten()
            .enumerate()
            .for_each(|(place, &source)| places[source] = Some(place + extra));
        poly.rearranged(&places)
    }
}
