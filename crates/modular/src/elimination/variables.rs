//! The variables that occur in a problem.

use std::borrow::Cow;

use crate::engine::Poly;

/// Those of some polynomials, with `first` in front.
#[derive(Clone)]
pub(super) struct Variables {
    sources: Vec<Option<usize>>,
    width: usize,
}

impl Variables {
    pub fn of(polys: &[&Poly], first: usize) -> Self {
        let width = polys[0].width();
        let occurs = |i: usize| polys.iter().any(|poly| poly.column(i).any(|e| e > 0));
        let others = (0..width).filter(|&i| i != first && occurs(i));
        Variables { sources: [first].into_iter().chain(others).map(Some).collect(), width }
    }

    pub fn arrange<'a>(&self, poly: Cow<'a, Poly>) -> Cow<'a, Poly> {
        let is_in_order = self.sources.len() == self.width && self.sources[0] == Some(0);
        if is_in_order { poly } else { Cow::Owned(poly.into_owned().rearranged(&self.sources)) }
    }

    /// Undoes `arrange`, but leaves out the first `dropped` of the original variables.
    pub fn restore(&self, poly: Poly, dropped: usize) -> Poly {
        let mut places = vec![None; self.width];
        self.sources.iter().flatten().enumerate().for_each(|(place, &source)| places[source] = Some(place));
        poly.rearranged(&places[dropped..])
    }
}
