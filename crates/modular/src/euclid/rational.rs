//! Members of the remainder sequence over Q with their cofactors, from images modulo primes.
//!
//! The images satisfy r = s·a + t·b, so lifted multiples of them do once the primes exceed the norms of both sides.
//! With deg r < k and deg t ≤ deg a − k, they are then a multiple of the first member of degree below k (von zur Gathen
//! and Gerhard, Modern Computer Algebra, lemma 5.15). The factor is constant, as the images of s and t are coprime.

use collins_base::map_tasks;
use collins_base::residues::Reducer;
use collins_galois::{Bezout, Polys};
use collins_kernels::{Field, Residue, primes, slices};
use collins_ring::Integer;

use crate::bounds::identity;
use crate::cost::lifting::{BYTES_PER_RESIDUE, EARLY_SHARE, xgcd_nanos};
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Meter, Poly, degree, spread};
use crate::lifting::{self, Lift, Lucky, Primes, Progress};

/// An image lists r, s and t one after another.
struct Row<'a> {
    engine: Engine<'a>,
    /// The first has the higher degree.
    inputs: [&'a Poly; 2],
    reducers: [Reducer<'a>; 2],
    norms: [f64; 2],
    /// How many coefficients r, s and t may have.
    lens: [usize; 3],
    /// Whether r is the resultant, so that all are integers. If not, t is monic.
    is_resultant: bool,
    /// The primes that Hadamard's bound on those integers calls for.
    enough: usize,
    meter: Meter<'a>,
}

impl Engine<'_> {
    /// A multiple of the GCD of nonzero integer polynomials, and its cofactors of least degrees.
    pub(crate) fn multiple_of_gcd(&self, inputs: [&Poly; 2]) -> Attempt<[Poly; 3]> {
        let found = Engine { options: &self.options.inner(), ..*self }.gcd(inputs, true)?;
        let [a, b] = found.cofactors.expect("they were asked for");
        let (zero, one) = (Poly::new(1), Poly::constant(1, Integer::ONE));
        let [r, s, t] = match (degree(&a), degree(&b)) {
            (_, 0) => [b, zero, one],
            (0, _) => [a, one, zero],
            _ => self.lifted_row([&a, &b], None)?,
        };
        Ok([self.mul(&r, &found.gcd)?, s, t])
    }

    /// A multiple of the first remainder of degree below `degree`, with its cofactors.
    pub(super) fn remainder_below(&self, inputs: [&Poly; 2], degree: usize) -> Attempt<[Poly; 3]> {
        self.lifted_row(inputs, Some(degree))
    }

    /// Without `below`, the inputs must be coprime and not constant.
    fn lifted_row(&self, inputs: [&Poly; 2], below: Option<usize>) -> Attempt<[Poly; 3]> {
        let [m, n] = inputs.map(degree);
        if m < n {
            return self.lifted_row([inputs[1], inputs[0]], below).map(|[r, s, t]| [r, t, s]);
        }
        let (k, norms) =
            (below.unwrap_or(1), inputs.map(|input| identity::factor_bits(input.coefficients())));
        let bound = (n + 1 - k) as f64 * norms[0] + (m + 1 - k) as f64 * norms[1] + (m as f64 + 1.0).log2();
        let enough = primes::count_for(bound + norms[0].max(norms[1]) + 4.0).ok_or(Declined::Primes)?;
        let row = Row {
            engine: *self,
            inputs,
            reducers: inputs.map(|input| Reducer::new(input.coefficients())),
            norms,
            lens: [k, n + 1 - k, m + 1 - k],
            is_resultant: below.is_none(),
            enough,
            meter: Meter::new(self.options, (enough * if below.is_none() { 1 } else { 2 }) as f64),
        };
        lifting::solve(&row, Lucky::default(), &mut Primes::new(self.options))
    }
}

impl Row<'_> {
    /// The place of the coefficient that is 1 in the fractions: r, or the top one of t.
    fn pivot(&self, lucky: &Lucky<Vec<Residue>>) -> usize {
        if self.is_resultant { 0 } else { self.lens.iter().sum::<usize>() - 1 - lucky.defect }
    }

    fn numerators(&self, lucky: &Lucky<Vec<Residue>>) -> Attempt<Option<Vec<Integer>>> {
        let (options, pivot) = (self.engine.options, self.pivot(lucky));
        if self.is_resultant && lucky.fields.len() >= self.enough {
            return Ok(Some(lucky.integers(|_, image| image.clone(), options)?));
        }
        // One sum of them all shows at little cost whether there are too few primes.
        let sum = |field: &Field, image: &Vec<Residue>| {
            let sum = image.iter().fold(Residue::ZERO, |sum, &c| field.add(sum, c));
            vec![field.mul(sum, field.inv(image[pivot]))]
        };
        if lucky.fractions(sum, options)?.is_none() {
            return Ok(None);
        }
        let divided = |field: &Field, image: &Vec<Residue>| {
            let mut image = image.clone();
            let inverse = field.inv(image[pivot]);
            slices::scale(field, &mut image, inverse);
            image
        };
        Ok(lucky.fractions(divided, options)?.map(|(numerators, _)| numerators))
    }
}

impl Lift for Row<'_> {
    type Image = Vec<Residue>;
    type Answer = [Poly; 3];

    fn wanted(&self, have: usize) -> usize {
        match have {
            _ if self.is_resultant && EARLY_SHARE * 4 * have.max(1) > self.enough => {
                self.enough.max(have + 1)
            }
            _ if self.is_resultant => (4 * have).max(1),
            _ => have + have / 2 + 1,
        }
    }

    fn images(
        &self,
        fields: &[Field],
        lucky: &Lucky<Self::Image>,
    ) -> Attempt<Vec<Option<(usize, Self::Image)>>> {
        let (options, len) = (self.engine.options, self.lens.iter().sum::<usize>());
        options.check_memory(BYTES_PER_RESIDUE * len as f64 * (lucky.fields.len() + fields.len()) as f64)?;
        let residues = [self.reducers[0].modulo(fields, options)?, self.reducers[1].modulo(fields, options)?];
        let nanos = fields.len() as f64 * xgcd_nanos(degree(self.inputs[0]) as f64);
        Ok(map_tasks(fields.iter().enumerate(), nanos, |(i, field)| {
            self.meter.advance(1)?;
            let (polys, [a, b]) =
                (Polys::new(field, options), [0, 1].map(|k| spread(self.inputs[k], residues[k].image(i))));
            let row = match self.is_resultant {
                _ if a[a.len() - 1].is_zero() || b[b.len() - 1].is_zero() => None,
                true => polys.resultant_cofactors(&a, &b)?,
                false => Some(polys.partial_xgcd(&a, &b, self.lens[0])?),
            };
            Ok(row.map(|Bezout { r, s, t }| {
                // The degree of t drops where the prime divides the denominator of the row.
                let (defect, mut image) =
                    (if self.is_resultant { 0 } else { self.lens[2] - t.len() }, Vec::with_capacity(len));
                for (mut part, len) in [r, s, t].into_iter().zip(self.lens) {
                    part.resize(len, Residue::ZERO);
                    image.append(&mut part);
                }
                (defect, image)
            }))
        })?)
    }

    fn attempt(&self, lucky: &Lucky<Self::Image>, _: &mut Primes) -> Attempt<Progress<[Poly; 3]>> {
        let Some(values) = self.numerators(lucky)? else { return Ok(Progress::MorePrimes) };
        let mut values = values.into_iter();
        let row = self.lens.map(|len| {
            let (part, mut terms) = (values.by_ref().take(len).collect::<Vec<_>>(), Poly::new(1));
            part.into_iter()
                .enumerate()
                .rev()
                .filter(|(_, c)| !c.is_zero())
                .for_each(|(i, c)| terms.push(&[i as u32], c));
            terms
        });
        let [r, s, t] = row.each_ref().map(|part| identity::factor_bits(part.coefficients()));
        let is_proved = identity::modulus_bits(&[r, s + self.norms[0], t + self.norms[1]]) < lucky.bits();
        Ok(if is_proved { Progress::Done(row) } else { Progress::MorePrimes })
    }
}
