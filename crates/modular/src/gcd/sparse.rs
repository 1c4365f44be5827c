//! Sparse interpolation, whose cost follows the number of terms.
//!
//! Under a [`Grading`], each coefficient in T of the GCD, at the points αʲ, is a sum of geometric sequences with
//! one ratio for each term. Prony's method finds the ratios and amplitudes (Ben-Or and Tiwari), for whichever of
//! the GCD and the two cofactors is done first (Hu and Monagan). Multiplying some coordinates of the points by
//! powers of ω multiplies each amplitude by a power of ω that spells out those exponents, so no field needs to
//! exceed the number of monomials or have a smooth order. Exact division checks the result.

use std::borrow::Cow;

use collins_base::map_tasks;
use collins_base::residues::{Residues, lift};
use collins_kernels::poly::{Polys, trimmed};
use collins_kernels::{Field, LANES, Random, Residue, slices};
use collins_ring::{Integer, Result};

use super::grading::{Grading, times_monomials};
use super::logarithms::Logarithms;
use super::sparse_images::{Graded, Sampler, Sequences};
use super::{Attempt, Failure, Gcd, look_stable};
use crate::engine::{Engine, Poly, integers};

/// Terms of a sequence that must confirm its recurrence.
const SPARE_TERMS: usize = 2;
/// The most monomials told apart by one shift. A discrete logarithm costs up to the square root of this.
const MAX_SHIFT_RANGE: u64 = 1 << 20;
/// The size of the first field tried over a small prime.
const FIRST_FIELD_SIZE: u64 = 1 << 12;
/// Tries in ever larger fields before GF(p) is given up.
const ATTEMPTS: u64 = 16;
/// Estimated nanoseconds for each term of the inputs, for the tables and the final divisions.
const TERM_NANOS: f64 = 100.0;

/// The monomials of the GCD or a cofactor, by their power of T.
struct Skeleton {
    part: usize,
    /// The number of powers of T in the GCD.
    gcd_rows: usize,
    monomials: Poly,
    /// How many of the monomials belong to each power.
    counts: Vec<usize>,
}

/// The ratios of one coefficient's sequence, and the polynomial that has them as roots.
struct Ratios {
    master: Vec<Residue>,
    roots: Vec<Residue>,
}

impl Engine<'_> {
    /// A GCD, up to a unit, of primitive polynomials that no variable divides.
    /// Declines once it has spent what would be `budget` nanoseconds in vector lanes.
    pub(super) fn sparse(
        &self,
        inputs: [&Poly; 2],
        degrees: &[Vec<u32>; 2],
        grading: Grading,
        budget: f64,
    ) -> Attempt<Gcd<Poly>> {
        let terms = (inputs[0].len() + inputs[1].len()) as f64;
        let budget = budget - terms * TERM_NANOS - 20_000.0;
        if budget <= 0.0 || self.options.check_memory(terms * 150.0).is_err() {
            return Err(Failure::Declined);
        }
        // At this span, evaluation and Euclid's algorithm cost about the same.
        let graded =
            Graded::new(inputs, degrees, grading.widened(inputs, degrees, terms.sqrt(), self.options));
        let sparse = Sparse { engine: *self, graded: &graded, budget };
        let highest = u64::from(degrees.iter().flatten().copied().max().unwrap_or(0));
        let mut next_prime = 0;
        for attempt in (0..).take_while(|&attempt| attempt < ATTEMPTS || self.word_prime().is_none()) {
            let field = match self.word_prime() {
                Some(p) => self.field_of_size(
                    p,
                    FIRST_FIELD_SIZE.max(2 * highest + 2).max(terms as u64) << (2 * attempt).min(28),
                ),
                None => self.table_fields(&mut next_prime, 1)?.remove(0),
            };
            let Some((skeleton, image)) = sparse.discover(&field, &mut Random::new(attempt))? else {
                continue;
            };
            let coefficients = match self.word_prime() {
                Some(_) => integers(&field, &image),
                None => sparse.lifted(&skeleton, field, image, &mut next_prime)?,
            };
            if let Some(found) =
                coefficients.map_or(Ok(None), |coefficients| sparse.checked(&skeleton, coefficients))?
            {
                return Ok(found);
            }
        }
        Err(Failure::Declined)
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
        let nanos = masters.iter().map(|master| (master.len() - 1) as f64 * 20_000.0).sum();
        let ratios = map_tasks(masters, nanos, |master| {
            let roots = engine.run(|stop| Polys::new(field, stop).split(&master, &mut Random::new(seed)))?;
            engine.options.check().map(|()| roots.map(|roots| Ratios { master, roots }))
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
            // As many points again go into the shifts, and the roots cost more than linear time.
            let nanos = 2.0 * len as f64 * (self.graded.block_nanos() / LANES as f64 + 30.0 * len as f64);
            let bytes = 32.0 * len as f64 * (self.graded.grading.spans.iter().sum::<usize>() + 3) as f64;
            if nanos > self.budget || engine.options.check_memory(bytes).is_err() {
                return Err(Failure::Declined);
            }
            if (len as u64) > field.size() / 4 || !sampler.extend(sequences, len)? {
                return Ok(None);
            }
            for (part, (masters, sequences)) in masters.iter_mut().zip(&sequences.parts).enumerate() {
                for sequence in &sequences[masters.len()..] {
                    let found = match trimmed(sequence) {
                        [] => Some(vec![field.one()]),
                        _ => engine.run(|stop| Polys::new(field, stop).recurrence(sequence, SPARE_TERMS))?,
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
        self.engine.run(|stop| {
            let (mut polys, mut all) = (Polys::new(field, stop), Vec::new());
            for (Ratios { master, roots }, sequence) in ratios.iter().zip(sequences) {
                let check = master
                    .iter()
                    .zip(sequence)
                    .fold(Residue::ZERO, |sum, (&c, &s)| field.add(sum, field.mul(c, s)));
                if !check.is_zero() {
                    return Ok(None);
                }
                if !roots.is_empty() {
                    all.extend(polys.amplitudes(master, roots, sequence)?);
                }
            }
            Ok(Some(all))
        })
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
        field.invert_all(&mut inverses);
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

    /// The skeleton's coefficients over Z, from more primes until they stop growing. Nothing if it seems wrong.
    fn lifted(
        &self,
        skeleton: &Skeleton,
        field: Field,
        image: Vec<Residue>,
        next_prime: &mut usize,
    ) -> Attempt<Option<Vec<Integer>>> {
        let (engine, graded) = (self.engine, self.graded);
        let (mut fields, mut images) = (vec![field], vec![image]);
        loop {
            let coefficients = lift(&fields, images.clone(), engine.options)?;
            if look_stable(&coefficients, &fields) {
                return Ok(Some(coefficients));
            }
            let batch = engine.table_fields(next_prime, fields.len().div_ceil(2))?;
            let [a, b] =
                graded.inputs.map(|input| Residues::new(input.coefficients(), &batch, engine.options));
            let (a, b) = (a?, b?);
            let found = map_tasks(
                batch.iter().enumerate(),
                4.0 * graded.block_nanos() * batch.len() as f64,
                |(i, field)| {
                    let mut random = Random::new(field.characteristic());
                    let sampler = Sampler::new(engine, graded, field, [a.image(i), b.image(i)], &mut random);
                    sampler.map_or(Ok(None), |sampler| self.image(&sampler, skeleton))
                },
            )?;
            let known = fields.len();
            for (field, image) in batch.iter().zip(found).filter_map(|(field, image)| Some((field, image?))) {
                fields.push(field.clone());
                images.push(image);
            }
            if fields.len() == known {
                return Ok(None);
            }
        }
    }

    /// The coefficients of known monomials in another field.
    fn image(&self, sampler: &Sampler, skeleton: &Skeleton) -> Result<Option<Vec<Residue>>> {
        let (field, values) = (sampler.field, skeleton.values(sampler));
        let mut rest = &values[..];
        let ratios = self.engine.run(|stop| {
            let ratios = |&count: &usize| {
                let roots = rest.split_off(..count).expect("the counts add up").to_vec();
                Ok(Ratios { master: Polys::new(field, stop).with_roots(&roots)?, roots })
            };
            skeleton.counts.iter().map(ratios).collect::<Result<Vec<_>, _>>()
        })?;
        let are_distinct = |ratios: &Ratios| collins_kernels::poly::are_distinct(field, &ratios.roots);
        let amplitudes = if ratios.iter().all(are_distinct) {
            self.resample(sampler, &[], skeleton, &ratios)?
        } else {
            None
        };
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
    field.invert_all(&mut values);
    slices::multiply(field, &mut amplitudes, &values);
    amplitudes
}
