//! The structure that the exponents show: monomial factors, common strides and absent variables.

use std::borrow::Cow;

use collins_ring::Terms;
use collins_ring::internal::stride;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::answer::Gcd;
use crate::engine::Poly;

/// Takes a pair to one that no variable divides, whose exponents have no common stride, and that uses every variable.
pub(crate) struct Reduction {
    valuations: [SmallVec<[u32; 4]>; 2],
    /// For each variable that stays: its index and its stride.
    kept: SmallVec<[(usize, u32); 4]>,
    changes_variables: bool,
    /// The degrees of the reduced pair.
    pub degrees: [Vec<u32>; 2],
}

impl Reduction {
    pub fn of<C>(inputs: [&Terms<C>; 2]) -> Self {
        let valuations = inputs.map(|input| match input.exponents(input.len() - 1) {
            lowest if lowest.iter().all(|&e| e == 0) => SmallVec::<[u32; 4]>::from_slice(lowest),
            _ => input.valuations().into(),
        });
        let mut degrees = inputs
            .map(|input| if input.width() == 1 { input.exponents(0).to_vec() } else { input.degrees() });
        let stride_of = |variable: usize| {
            // The lowest terms are the likeliest to show a stride of 1.
            let rises = |which: usize| {
                let lowest = valuations[which][variable];
                (0..inputs[which].len())
                    .rev()
                    .map(move |term| inputs[which].exponents(term)[variable] - lowest)
            };
            stride(rises(0).chain(rises(1)))
        };
        let width = inputs[0].width();
        let kept: SmallVec<_> =
            (0..width).map(|i| (i, stride_of(i))).filter(|&(_, stride)| stride > 0).collect();
        for (degrees, lowest) in degrees.iter_mut().zip(&valuations) {
            kept.iter()
                .enumerate()
                .for_each(|(place, &(i, stride))| degrees[place] = (degrees[i] - lowest[i]) / stride);
            degrees.truncate(kept.len());
        }
        let changes_variables = kept.len() < width || kept.iter().any(|&(_, stride)| stride > 1);
        Reduction { valuations, kept, changes_variables, degrees }
    }

    pub fn apply<'a, C: Clone>(&self, input: &'a Terms<C>, which: usize) -> Cow<'a, Terms<C>> {
        let lowest = &self.valuations[which];
        if !self.changes_variables && lowest.iter().all(|&e| e == 0) {
            return Cow::Borrowed(input);
        }
        let mut reduced = Terms::with_capacity(self.kept.len(), input.len());
        for (exponents, c) in input.iter() {
            let shrink = |&(i, stride): &(usize, u32)| {
                if stride == 1 { exponents[i] - lowest[i] } else { (exponents[i] - lowest[i]) / stride }
            };
            reduced.push_from(self.kept.iter().map(shrink), c.clone());
        }
        Cow::Owned(reduced)
    }

    pub fn restore<C>(&self, found: Gcd<Terms<C>>) -> Gcd<Terms<C>> {
        let [a, b] = &self.valuations;
        let mut found = found.map(|poly| if self.changes_variables { self.inflate(poly) } else { poly });
        if a.iter().chain(b).any(|&e| e > 0) {
            let common: Vec<u32> = a.iter().zip(b).map(|(&a, &b)| a.min(b)).collect();
            found.gcd.shift_up(&common);
            for (cofactor, own) in found.cofactors.iter_mut().flatten().zip([a, b]) {
                cofactor.shift_up(own);
                cofactor.shift_down(&common);
            }
        }
        found
    }

    #[inline(never)]
    fn inflate<C>(&self, poly: Terms<C>) -> Terms<C> {
        let width = self.valuations[0].len();
        let mut exponents = vec![0; width * poly.len()];
        for ((small, _), full) in poly.iter().zip(exponents.chunks_exact_mut(width.max(1))) {
            self.kept.iter().zip(small).for_each(|(&(i, stride), e)| full[i] = e * stride);
        }
        Terms::from_parts(width, exponents, poly.into_parts().1)
    }
}

/// The nonzero coefficients of the monomials in the variables that `is_outer` picks.
pub(super) fn coefficients_in(poly: &Poly, is_outer: impl Fn(usize) -> bool) -> Vec<Poly> {
    let outer: Vec<usize> = (0..poly.width()).filter(|&i| is_outer(i)).collect();
    let (mut places, mut parts) = (FxHashMap::default(), Vec::new());
    let mut monomial = Vec::new();
    for (exponents, c) in poly.iter() {
        monomial.clear();
        monomial.extend(outer.iter().map(|&i| exponents[i]));
        let place = places.get(&monomial).copied().unwrap_or_else(|| {
            places.insert(monomial.clone(), parts.len());
            parts.push(Poly::new(poly.width()));
            parts.len() - 1
        });
        let inner = parts[place].push_blank(c.clone());
        inner.copy_from_slice(exponents);
        outer.iter().for_each(|&i| inner[i] = 0);
    }
    parts
}
