//! The values of terms at a point of a finite field, and at the powers of a point.

use collins_base::{Integer, Random};
use collins_galois::{FiniteField, Polys, Wide, Word};
use collins_kernels::lockstep::GeometricSums;
use collins_kernels::{LANES, Residue};

use super::cost;
use super::grading::{Graded, ranges};

/// Takes the cᵢ to the sums Σ cᵢ·rᵢʲ over each run of terms for eight j from 0, and multiplies them by rᵢ⁸.
pub type Sums<'a, E> = Box<dyn FnMut(&mut [E]) -> Vec<[E; LANES]> + Send + 'a>;

/// A field in which terms are evaluated.
pub trait Ground: FiniteField {
    /// For terms with these ratios rᵢ, in runs with these ends.
    fn geometric_sums(&self, ratios: Vec<Self::Elem>, ends: Vec<usize>) -> Sums<'_, Self::Elem> {
        Box::new(move |values| {
            let mut sums = vec![<[Self::Elem; LANES]>::default(); ends.len()];
            for lane in 0..LANES {
                sums.iter_mut()
                    .zip(ranges(&ends))
                    .for_each(|(sums, run)| sums[lane] = sum(self, &values[run]));
                self.multiply(values, &ratios);
            }
            sums
        })
    }

    /// The element for any `n`.
    fn natural(&self, n: u128) -> Self::Elem {
        self.encode(&Integer::from(n).modulo(&self.characteristic()))
    }
}

impl Ground for Wide {}

impl Ground for Word {
    fn geometric_sums(&self, ratios: Vec<Residue>, ends: Vec<usize>) -> Sums<'_, Residue> {
        let sums = GeometricSums::new(self, &ratios);
        Box::new(move |values| sums.next(self, &ends, values))
    }

    fn natural(&self, n: u128) -> Residue {
        self.unsigned(n.try_into().unwrap_or_else(|_| (n % u128::from(Word::characteristic(self))) as u64))
    }
}

pub fn sum<F: FiniteField>(field: &F, values: &[F::Elem]) -> F::Elem {
    // Several chains of additions run side by side.
    let mut sums = <[F::Elem; 4]>::default();
    let (groups, rest) = values.as_chunks::<4>();
    for group in groups {
        sums.iter_mut().zip(group).for_each(|(sum, value)| *sum = field.add(sum, value));
    }
    let parts = if groups.is_empty() { &[] } else { &sums[..] };
    parts.iter().chain(rest).fold(F::Elem::default(), |sum, value| field.add(&sum, value))
}

/// Multiplies each value by `x` to its exponent, which is at most `degree`.
pub fn times_powers<F: FiniteField>(
    field: &F,
    values: &mut [F::Elem],
    x: &F::Elem,
    exponents: impl Iterator<Item = u32>,
    degree: usize,
) {
    if field.equal(x, &field.one()) {
        return;
    }
    let factors: Vec<_> = if degree / cost::POWERS_PER_TERM < values.len() {
        let powers = field.geometric(&field.one(), x, degree + 1);
        exponents.map(|e| powers[e as usize].clone()).collect()
    } else {
        exponents.map(|e| field.pow(x, e.into())).collect()
    };
    field.multiply(values, &factors);
}

/// A graded polynomial with its variables scaled, so that the point of its image is (1, …, 1).
pub struct Point<'a, F: FiniteField> {
    pub polys: &'a Polys<'a, F>,
    pub graded: &'a Graded<'a>,
    /// The scale of each of the graded variables. None is zero.
    pub coordinates: Vec<F::Elem>,
    /// The scaled coefficients, row by row.
    pub values: Vec<F::Elem>,
}

impl<'a, F: FiniteField> Point<'a, F> {
    /// Given the images of the coefficients in their own order.
    pub fn new(
        polys: &'a Polys<F>,
        graded: &'a Graded,
        residues: &[F::Elem],
        coordinates: Vec<F::Elem>,
    ) -> Self {
        let mut values: Vec<_> = graded.order.iter().map(|&term| residues[term].clone()).collect();
        for (variable, x) in graded.variables.iter().zip(&coordinates) {
            times_powers(polys.field(), &mut values, x, variable.exponents.iter().copied(), variable.degree);
        }
        Point { polys, graded, coordinates, values }
    }

    pub fn random(
        polys: &'a Polys<F>,
        graded: &'a Graded,
        residues: &[F::Elem],
        random: &mut Random,
    ) -> Self {
        let coordinates = graded.variables.iter().map(|_| polys.field().random_unit(random)).collect();
        Point::new(polys, graded, residues, coordinates)
    }

    /// The polynomial in T, constant term first. Either end may be zero.
    pub fn image(&self) -> Vec<F::Elem> {
        let mut image: Vec<_> =
            ranges(&self.graded.ends).map(|row| sum(self.polys.field(), &self.values[row])).collect();
        image.reverse();
        image
    }
}
