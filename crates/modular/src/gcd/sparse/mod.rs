//! Sparse interpolation, whose cost follows the number of terms.
//!
//! Under a [`Anchored`], each coefficient in T of the GCD, at the points αʲ, is a sum of geometric sequences with
//! one ratio for each term. Prony's method finds the ratios and amplitudes (Ben-Or and Tiwari), for whichever of
//! the GCD and the two cofactors is done first (Hu and Monagan). Multiplying some coordinates of the points by
//! powers of ω multiplies each amplitude by a power of ω that spells out those exponents, so no field needs to
//! exceed the number of monomials or have a smooth order. Exact division checks the result.

mod images;
mod logarithms;

use std::borrow::Cow;

use collins_base::residues::Residues;
use collins_base::{Random, map_tasks};
use collins_galois::{FiniteField, Polys, Vandermonde, trimmed};
use collins_kernels::{Field, LANES, Residue, slices};
use collins_ring::{Integer, Result};
use images::{Graded, Sampler, Sequences};
use logarithms::Logarithms;

use super::anchored::{Anchored, times_monomials};
use super::answer::Gcd;
use crate::cost::gcd::{
    self as cost, BLOCKS_PER_PRIME, FIRST_FIELD_SIZE, MAX_SHIFT_RANGE, ROOT_NANOS, SPARE_TERMS,
    SPARSE_ATTEMPTS, SPARSE_NANOS, TERM_BYTES, TERM_NANOS,
};
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly, integers};
use crate::lifting::{self, Lift, Lucky, Primes, Progress};

/// The monomials of the GCD or a cofactor, by their power of T.
struct Skeleton {
    part: usize,
    /// The number of powers of T in the GCD.
    gcd_rows: usize,
    monomials: Poly,
    /// How many of the monomials belong to each power.
    counts: Vec<usize>,
}

/// The equations for one coefficient's sequence.
type Ratios = Vandermonde<Residue>;

impl Engine<'_> {
    /// A GCD, up to a unit, of primitive polynomials that no variable divides.
    /// Declines once it has spent what would be `budget` nanoseconds in vector lanes.
    pub(super) fn sparse(
        &self,
        inputs: [&Poly; 2],
        degrees: &[Vec<u32>; 2],
        grading: Anchored,
        budget: f64,
    ) -> Attempt<Gcd<Poly>> {
        let terms = (inputs[0].len() + inputs[1].len()) as f64;
        let budget = budget - terms * TERM_NANOS - SPARSE_NANOS;
        if budget <= 0.0 {
            return Err(Declined::Time.into());
        }
        self.options.check_memory(terms * TERM_BYTES).map_err(|_| Declined::Memory)?;
        // At this span, evaluation and Euclid's algorithm cost about the same.
        let graded =
            Graded::new(inputs, degrees, grading.widened(inputs, degrees, terms.sqrt(), self.options));
        let sparse = Sparse { engine: *self, graded: &graded, budget };
        let highest = u64::from(degrees.iter().flatten().copied().max().unwrap_or(0));
        let mut primes = Primes::new(self.options);
        for attempt in (0..).take_while(|&attempt| attempt < SPARSE_ATTEMPTS || self.word_prime().is_none()) {
            let field = match self.word_prime() {
                Some(p) => self.field_of_size(
                    p,
                    FIRST_FIELD_SIZE.max(2 * highest + 2).max(terms as u64) << (2 * attempt).min(28),
                ),
                None => primes.take(1)?.remove(0),
            };
            let Some((skeleton, image)) = sparse.discover(&field, &mut Random::new(attempt))? else {
                continue;
            };
            let coefficients = match self.word_prime() {
                Some(_) => integers(&field, &image),
                None => {
                    let mut lucky = Lucky::default();
                    lucky.add(field, 0, image);
                    lifting::solve(
                        &Coefficients { sparse: &sparse, skeleton: &skeleton },
                        lucky,
                        &mut primes,
                    )?
                }
            };
            if let Some(found) =
                coefficients.map_or(Ok(None), |coefficients| sparse.checked(&skeleton, coefficients))?
            {
                return Ok(found);
            }
        }
        Err(Declined::Unlucky.into())
    }
}

struct Sparse<'a> {
    engine: Engine<'a>,
    graded: &'a Graded<'a>,
    budget: f64,
}

impl Sparse<'_> {
    /// The monomials of one part and their coefficients in `field`. Nothing if the points were unlucky.
    fn discover(&self, field: &Field, random: &mut Random) -> Attempt<Option<(Skeleton, Vec<Residue>)>> {
        let (engine, graded) = (self.engine, self.graded);
        let residues = [engine.residues(graded.inputs[0], field)?, engine.residues(graded.inputs[1], field)?];
        let Some(sampler) = Sampler::new(engine, graded, field, residues, random) else { return Ok(None) };
        let mut sequences = sampler.start(&[]);
        let Some((part, masters)) = self.recurrences(&sampler, &mut sequences)? else { return Ok(None) };
        let seed = random.word();
        let nanos = masters.iter().map(|master| (master.len() - 1) as f64 * ROOT_NANOS).sum();
        let ratios = map_tasks(masters, nanos, |master| {
            engine.options.check()?;
            let polys = Polys::new(field, engine.options);
            polys
                .split(&master, &mut Random::new(seed))?
                .map_or(Ok(None), |roots| polys.vandermonde(roots, master))
        })?;
        let Some(ratios) = ratios.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let Some(amplitudes) = self.amplitudes(field, &ratios, &sequences.parts[part])? else {
            return Ok(None);
        };
        let (gcd_rows, counts) =
            (sequences.parts[0].len(), ratios.iter().map(|ratios| ratios.roots.len()).collect());
        let width = graded.inputs[0].width();
        let monomials =
            Poly::from_parts(width, vec![0; width * amplitudes.len()], vec![Integer::ONE; amplitudes.len()]);
        let mut skeleton = Skeleton { part, gcd_rows, monomials, counts };
        if !self.find_exponents(&sampler, &ratios, &amplitudes, &mut skeleton, random)? {
            return Ok(None);
        }
        let values = skeleton.values(&sampler);
        let agree = values
            .iter()
            .zip(ratios.iter().flat_map(|ratios| &ratios.roots))
            .all(|(&a, &b)| field.equal(a, b));
        Ok(agree.then(|| (skeleton, coefficients(field, amplitudes, values))))
    }

    /// Lengthens the sequences until each coefficient of some part has a recurrence.
    fn recurrences(
        &self,
        sampler: &Sampler,
        sequences: &mut Sequences,
    ) -> Attempt<Option<(usize, Vec<Vec<Residue>>)>> {
        let (engine, field) = (self.engine, sampler.field);
        let mut masters: [Vec<Vec<Residue>>; 3] = Default::default();
        let mut len = LANES;
        loop {
            let rows = self.graded.grading.spans.iter().sum::<usize>() + 3;
            let (nanos, bytes) = cost::sparse(len, self.graded.block_nanos(), rows);
            if nanos > self.budget {
                return Err(Declined::Time.into());
            }
            engine.options.check_memory(bytes).map_err(|_| Declined::Memory)?;
            if (len as u64) > field.size() / 4 || !sampler.extend(sequences, len)? {
                return Ok(None);
            }
            for (part, (masters, sequences)) in masters.iter_mut().zip(&sequences.parts).enumerate() {
                for sequence in &sequences[masters.len()..] {
                    let found = match trimmed(sequence) {
                        [] => Some(vec![field.one()]),
                        _ => Polys::new(field, engine.options).recurrence(sequence, SPARE_TERMS)?,
                    };
                    let Some(master) = found else { break };
                    masters.push(master);
                }
                if masters.len() == sequences.len() && masters.iter().any(|master| master.len() > 1) {
                    return Ok(Some((part, std::mem::take(masters))));
                }
            }
            len += (len / 4).next_multiple_of(LANES);
        }
    }

    /// The amplitudes of all terms, unless a sequence does not have those ratios.
    fn amplitudes(
        &self,
        field: &Field,
        ratios: &[Ratios],
        sequences: &[Vec<Residue>],
    ) -> Result<Option<Vec<Residue>>> {
        let (polys, mut all) = (Polys::new(field, self.engine.options), Vec::new());
        for (ratios, sequence) in ratios.iter().zip(sequences) {
            if !field.dot(ratios.master.iter().zip(sequence)).is_zero() {
                return Ok(None);
            }
            if !ratios.roots.is_empty() {
                all.extend(polys.amplitudes(ratios, sequence)?);
            }
        }
        Ok(Some(all))
    }

    /// The amplitudes of the skeleton's terms in the sequences that start at `shift`.
    fn resample(
        &self,
        sampler: &Sampler,
        shift: &[Option<Residue>],
        skeleton: &Skeleton,
        ratios: &[Ratios],
    ) -> Result<Option<Vec<Residue>>> {
        let mut sequences = sampler.start(shift);
        let len = skeleton.counts.iter().max().expect("some power of T") + 1;
        if !sampler.extend(&mut sequences, len)? || sequences.parts[0].len() != skeleton.gcd_rows {
            return Ok(None);
        }
        self.amplitudes(sampler.field, ratios, &sequences.parts[skeleton.part])
    }

    fn find_exponents(
        &self,
        sampler: &Sampler,
        ratios: &[Ratios],
        amplitudes: &[Residue],
        skeleton: &mut Skeleton,
        random: &mut Random,
    ) -> Result<bool> {
        let (field, [a, b]) = (sampler.field, self.graded.degrees);
        let radices: Vec<u64> = a.iter().zip(b).map(|(&a, &b)| u64::from(a.max(b)) + 1).collect();
        let mut inverses = amplitudes.to_vec();
        slices::invert_all(field, &mut inverses);
        let mut start = 0;
        while start < radices.len() {
            let (mut end, mut range) = (start + 1, radices[start]);
            while end < radices.len()
                && range.saturating_mul(radices[end]) <= MAX_SHIFT_RANGE.min(field.size() / 8)
            {
                (end, range) = (end + 1, range * radices[end]);
            }
            let Some(logarithms) = Logarithms::new(field, range, amplitudes.len(), random) else {
                return Ok(false);
            };
            let (mut shift, mut power) = (vec![None; radices.len()], logarithms.base);
            for variable in start..end {
                shift[variable] = Some(power);
                power = field.pow(power, radices[variable]);
            }
            let Some(mut shifted) = self.resample(sampler, &shift, skeleton, ratios)? else {
                return Ok(false);
            };
            slices::multiply(field, &mut shifted, &inverses);
            let Some(codes) =
                shifted.into_iter().map(|value| logarithms.of(value)).collect::<Option<Vec<u64>>>()
            else {
                return Ok(false);
            };
            let mut codes = codes.into_iter();
            skeleton.monomials.update_exponents(|exponents| {
                let mut code = codes.next().expect("one for each term");
                (start..end)
                    .for_each(|i| (exponents[i], code) = ((code % radices[i]) as u32, code / radices[i]));
            });
            start = end;
        }
        Ok(true)
    }

    /// The coefficients of known monomials in another field.
    fn image(&self, sampler: &Sampler, skeleton: &Skeleton) -> Result<Option<Vec<Residue>>> {
        let (field, values) = (sampler.field, skeleton.values(sampler));
        let (polys, mut rest, mut ratios) = (Polys::new(field, self.engine.options), &values[..], Vec::new());
        for &count in &skeleton.counts {
            let roots = rest.split_off(..count).expect("the counts add up");
            let Some(system) = polys.vandermonde(roots.to_vec(), polys.with_roots(roots)?)? else {
                return Ok(None);
            };
            ratios.push(system);
        }
        let amplitudes = self.resample(sampler, &[], skeleton, &ratios)?;
        Ok(amplitudes.map(|amplitudes| coefficients(field, amplitudes, values)))
    }

    /// The GCD and cofactors, if the candidate divides as it should and leaves a GCD of the images' degree.
    fn checked(&self, skeleton: &Skeleton, coefficients: Vec<Integer>) -> Result<Option<Gcd<Poly>>> {
        let (engine, [a, b]) = (self.engine, self.graded.inputs);
        let mut candidate = engine
            .scalars
            .reduced(skeleton.monomials.with_coefficients(coefficients).collected(&collins_ring::Integers));
        if candidate.is_empty() {
            return Ok(None);
        }
        candidate.shift_down(&candidate.valuations());
        let candidate = engine.primitive(Cow::Owned(candidate))?.0.into_owned();
        let mut cofactors = [None, None];
        let gcd = match skeleton.part.checked_sub(1) {
            None => Some(candidate),
            Some(i) => engine.div_exact([a, b][i], cofactors[i].insert(candidate))?,
        };
        let Some(gcd) = gcd.filter(|gcd| self.graded.grading.span_of(gcd) + 1 == skeleton.gcd_rows) else {
            return Ok(None);
        };
        engine.if_common_divisor(gcd, [a, b], cofactors)
    }
}

/// The skeleton's coefficients over Z, from more primes until they stop growing. Nothing if it seems wrong.
struct Coefficients<'a> {
    sparse: &'a Sparse<'a>,
    skeleton: &'a Skeleton,
}

impl Lift for Coefficients<'_> {
    type Image = Vec<Residue>;
    type Answer = Option<Vec<Integer>>;

    fn wanted(&self, have: usize) -> usize {
        have + have.div_ceil(2)
    }

    fn images(&self, fields: &[Field], _: &Lucky<Self::Image>) -> Attempt<Vec<Option<(usize, Self::Image)>>> {
        let Sparse { engine, graded, .. } = *self.sparse;
        let [a, b] = graded.inputs.map(|input| Residues::new(input.coefficients(), fields, engine.options));
        let (a, b, nanos) = (a?, b?, BLOCKS_PER_PRIME * graded.block_nanos() * fields.len() as f64);
        Ok(map_tasks(fields.iter().enumerate(), nanos, |(i, field)| {
            let mut random = Random::new(field.characteristic());
            let sampler = Sampler::new(engine, graded, field, [a.image(i), b.image(i)], &mut random);
            let image = sampler.map_or(Ok(None), |sampler| self.sparse.image(&sampler, self.skeleton))?;
            Ok(image.map(|image| (0, image)))
        })?)
    }

    fn attempt(&self, lucky: &Lucky<Self::Image>, _: &mut Primes) -> Attempt<Progress<Self::Answer>> {
        if lucky.fresh == 0 {
            return Ok(Progress::Done(None));
        }
        let values = lucky.integers(|_, image| image.clone(), self.sparse.engine.options)?;
        Ok(if lucky.look_stable(&values) { Progress::Done(Some(values)) } else { Progress::MorePrimes })
    }
}

impl Skeleton {
    /// The monomials at α.
    fn values(&self, sampler: &Sampler) -> Vec<Residue> {
        let mut values = vec![sampler.field.one(); self.monomials.len()];
        times_monomials(
            sampler.field,
            &self.monomials,
            &self.monomials.degrees(),
            &sampler.alpha,
            &mut values,
        );
        values
    }
}

/// The sequences start at α, so an amplitude is a coefficient times the value of its monomial.
fn coefficients(field: &Field, mut amplitudes: Vec<Residue>, mut values: Vec<Residue>) -> Vec<Residue> {
    slices::invert_all(field, &mut values);
    slices::multiply(field, &mut amplitudes, &values);
    amplitudes
}
