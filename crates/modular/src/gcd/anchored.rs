//! A [`Weighting`] under which one input has a single heaviest term, its anchor.
//!
//! Put xᵢ = αᵢ·T^wᵢ. The heaviest part of a divisor divides the anchor, so it is one term too, and it does not
//! vanish at any α without zeros. Two things follow, for a prime that does not divide the anchor's coefficient:
//!
//! - the degree in T of the GCD of the images is at least the span of the weights in the true GCD;
//! - a divisor with span 0 is a monomial.
//!
//! So one image can prove coprimality, and a common divisor whose span equals that degree is the GCD. Nor is
//! there a leading coefficient or a content to recover.

use collins_base::Random;
use collins_galois::{FiniteField, Polys};
use collins_kernels::{Field, Residue, primes, slices};
use collins_ring::{Options, Result, Terms};

use crate::cost::gcd::{
    BYTES_PER_POWER, FIRST_SPAN, GRADING_ROUNDS, GRADING_TRIES, POWERS_PER_TERM, PROBE_FIELD_SIZE,
    WIDENING_TRIES,
};
use crate::engine::{Engine, Poly};
use crate::weighting::{Weighting, weigh};

pub(super) struct Anchored {
    /// That of the input with the anchor.
    weighting: Weighting,
    /// The weight of each term, above the least in its polynomial.
    pub heights: [Vec<u32>; 2],
    pub spans: [usize; 2],
    /// The input that has the anchor, and which term it is.
    pub anchor: (usize, usize),
}

impl Anchored {
    /// The grading by `weights` or by their negatives, if either has an anchor and fits in memory.
    fn new<C>(inputs: [&Terms<C>; 2], weights: Vec<i64>, options: &Options) -> Option<Self> {
        let weighed = inputs.map(|input| weigh(input, &weights));
        let own = [0, 1].map(|i| Weighting::new(weights.clone(), weighed[i].iter().copied()));
        let (spans, is_flipped) = ([0, 1].map(|i| own[i].span), [0, 1].map(|i| own[i].weights != weights));
        let span = spans[0].max(spans[1]) as f64;
        options.check_memory(span * BYTES_PER_POWER).ok().filter(|()| span < f64::from(u32::MAX))?;
        let which = (0..2).filter(|&i| own[i].leading_terms == 1).min_by_key(|&i| is_flipped[i])?;
        let heights: [Vec<u32>; 2] = [0, 1].map(|i| {
            let is_alike = is_flipped[i] == is_flipped[which];
            let bottom = if is_alike { own[i].top - spans[i] as i64 } else { -own[i].top };
            let height = |&w: &i64| (if is_flipped[which] { -w } else { w } - bottom) as u32;
            weighed[i].iter().map(height).collect()
        });
        let anchor = (which, heights[which].iter().position(|&height| height as usize == spans[which])?);
        Some(Anchored { weighting: own.into_iter().nth(which)?, heights, spans, anchor })
    }

    /// A grading with a small span: by one variable, by total degree, or by ever larger random weights.
    pub fn narrow<C>(
        inputs: [&Terms<C>; 2],
        degrees: &[Vec<u32>; 2],
        options: &Options,
    ) -> Result<Option<Self>> {
        let width = degrees[0].len();
        let degree = |i: usize| u64::from(degrees[0][i].max(degrees[1][i]));
        let mut random = Random::new(0);
        for round in 0..GRADING_ROUNDS {
            let limit = FIRST_SPAN << (2 * round);
            let is_new = |&i: &usize| degree(i) <= limit && (round == 0 || 4 * degree(i) > limit);
            let single = (0..width)
                .filter(is_new)
                .take(GRADING_TRIES)
                .map(|i| (0..width).map(|j| i64::from(i == j)).collect());
            let total = std::iter::once_with(|| (0..width).map(|i| i64::from(degree(i) <= limit)).collect());
            let mut weight = |i: usize| random.below((limit / degree(i)).min(2 << round) + 1) as i64;
            let scattered =
                std::iter::repeat_with(|| (0..width).map(&mut weight).collect()).take(GRADING_TRIES);
            for weights in single.chain(total).chain(scattered) {
                if let Some(grading) = Anchored::new(inputs, weights, options) {
                    return Ok(Some(grading));
                }
                options.check()?;
            }
        }
        Ok(None)
    }

    /// A grading with a span near `target`, or this one. A wide span leaves few terms at each power of T.
    pub fn widened(
        self,
        inputs: [&Poly; 2],
        degrees: &[Vec<u32>; 2],
        target: f64,
        options: &Options,
    ) -> Self {
        let span = |grading: &Anchored| grading.spans[0].max(grading.spans[1]) as f64;
        let mut random = Random::new(1);
        let mut reach = target / inputs[0].total_degree().unwrap_or(1).max(1) as f64;
        for _ in (0..WIDENING_TRIES).take_while(|_| 2.0 * span(&self) < target) {
            let weight = |&degree: &u32| {
                if f64::from(degree) > target { 0 } else { random.below(reach as u64 + 2) as i64 }
            };
            match Anchored::new(inputs, degrees[0].iter().map(weight).collect(), options) {
                Some(grading) if span(&grading) > 3.0 * target => reach /= 2.0,
                Some(grading) if span(&grading) > span(&self) => return grading,
                _ => reach += 1.0,
            }
        }
        self
    }

    pub fn redundant_variable(&self) -> Option<usize> {
        (0..self.weighting.weights.len()).find(|&variable| self.weighting.is_redundant(variable))
    }

    /// Gives the redundant variable, which `poly` lacks, the least exponents at which the terms have these heights,
    /// up to a constant.
    pub fn restore_redundant<C>(&self, poly: &mut Terms<C>, heights: impl Iterator<Item = usize>) {
        let Some(variable) = self.redundant_variable() else { return };
        let missing = |((term, _), height)| self.weighting.missing_power(variable, term, -(height as i64));
        let exponents: Vec<i64> = poly.iter().zip(heights).map(missing).collect();
        let (lowest, mut exponents) = (exponents.iter().copied().min().unwrap_or(0), exponents.into_iter());
        poly.update_exponents(|term| term[variable] = (exponents.next().expect("one each") - lowest) as u32);
    }

    pub fn span_of<C>(&self, poly: &Terms<C>) -> usize {
        Weighting::of(poly, self.weighting.weights.clone()).span
    }
}

/// Multiplies the value of each term by its monomial at `point`.
pub(super) fn times_monomials(
    field: &Field,
    poly: &Poly,
    degrees: &[u32],
    point: &[Option<Residue>],
    values: &mut [Residue],
) {
    let mut factors = Vec::with_capacity(poly.len());
    for (variable, x) in point.iter().enumerate().filter_map(|(i, x)| Some((i, (*x)?))) {
        factors.clear();
        let count = degrees[variable] as usize + 1;
        if count <= POWERS_PER_TERM * poly.len() {
            let powers = slices::geometric(field, field.one(), x, count);
            factors.extend(poly.column(variable).map(|e| powers[e as usize]));
        } else {
            factors.extend(poly.column(variable).map(|e| field.pow(x, e.into())));
        }
        slices::multiply(field, values, &factors);
    }
}

impl Engine<'_> {
    /// An upper bound on the span of the GCD, from one image.
    pub(super) fn probe(
        &self,
        inputs: [&Poly; 2],
        degrees: &[Vec<u32>; 2],
        grading: &Anchored,
    ) -> Result<usize> {
        let (which, anchor) = grading.anchor;
        let mut random = Random::new(0);
        for prime in 0..primes::COUNT {
            let field = match self.word_prime() {
                Some(p) => self.field_of_size(p, PROBE_FIELD_SIZE),
                None => primes::field(prime, self.options.level()),
            };
            let redundant = grading.redundant_variable();
            let point: Vec<_> = (0..inputs[0].width())
                .map(|i| (Some(i) != redundant).then(|| field.random_unit(&mut random)))
                .collect();
            let mut images = [Vec::new(), Vec::new()];
            for (i, image) in images.iter_mut().enumerate() {
                let mut values = self.residues(inputs[i], &field)?;
                times_monomials(&field, inputs[i], &degrees[i], &point, &mut values);
                *image = slices::bucket_sums(&field, &grading.heights[i], &values, grading.spans[i] + 1);
            }
            if !images[which][grading.heights[which][anchor] as usize].is_zero() {
                return Ok(Polys::new(&field, self.options).gcd(&images[0], &images[1])?.len() - 1);
            }
        }
        Ok(usize::MAX)
    }
}
