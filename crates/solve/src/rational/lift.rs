//! Lists of fractions from their images, for a plan that one prime has fixed.

use std::cell::{Cell, RefCell};
use std::hash::{BuildHasher, RandomState};

use collins_base::reconstruction::fractions;
use collins_base::residues::{self, Reducer};
use collins_base::{Error, Integer, Options, Random, Result, is_prime, map_tasks};
use collins_galois::{FiniteField, Word};
use collins_kernels::Residue;
use collins_modular::cost::lifting::BYTES_PER_RESIDUE;
use collins_modular::lifting::{self, Lift, Lucky, Primes, Progress};
use collins_modular::{Attempt, Declined, Failure};
use collins_ring::Terms;

use crate::cost;

/// A prime of 48 bits to make a plan with, which divides no coefficient.
///
/// Where a proof follows, an unlucky prime only costs time, so the primes are the same in every run. Otherwise they
/// come from the system's randomness, and no input can be made to fit them.
pub fn planning_field(input: &[Terms<Integer>], failed: usize, options: &Options) -> Result<Word> {
    let coefficients = || input.iter().flat_map(Terms::coefficients);
    let mut random =
        Random::new(if options.proves() { failed as u64 } else { RandomState::new().hash_one(failed) });
    loop {
        let p = Integer::from(((1 << 47) + random.below(1 << 47)) | 1);
        if is_prime(&p, options)? && coefficients().all(|c| c.bits() < 48 || !(c % &p).is_zero()) {
            return Ok(Word::prime(p.to_u64().expect("48 bits"), options.level()));
        }
    }
}

/// `polynomials` modulo the prime of `field`.
pub fn reduced(polynomials: &[Terms<Integer>], field: &Word) -> Vec<Terms<Residue>> {
    let p = FiniteField::characteristic(field);
    polynomials.iter().map(|f| f.map(|c| field.encode(&c.clone().modulo(&p)))).collect()
}

/// Divides each run of `values` by its first, unless one of those is 0.
pub fn make_monic(
    field: &Word,
    values: &mut [Residue],
    lengths: impl Iterator<Item = usize> + Clone,
) -> bool {
    let starts = lengths.clone().scan(0, |next, len| Some(std::mem::replace(next, *next + len)));
    let mut inverses: Vec<Residue> = starts.clone().map(|start| values[start]).collect();
    field.invert_all(&mut inverses);
    for ((start, len), inverse) in starts.zip(lengths).zip(&inverses) {
        field.scale(&mut values[start..][..len], inverse);
    }
    inverses.iter().all(|inverse| !inverse.is_zero())
}

/// The error of a loop that has no other route to turn to.
pub fn unless_unlucky<T>(attempt: Attempt<T>) -> Result<Option<T>> {
    match attempt {
        Ok(answer) => Ok(Some(answer)),
        Err(Failure::Error(error)) => Err(error),
        Err(Failure::Declined(Declined::Unlucky)) => Ok(None),
        Err(Failure::Declined(_)) => {
            Err(Error::invalid("the coefficients grow too long for the table of primes"))
        }
    }
}

/// What a prime makes of the residues of the input, unless it does not fit the plan.
type Image<'a> = &'a (dyn Fn(&Word, Vec<Residue>) -> Result<Option<Vec<Residue>>> + Sync);

/// A problem whose answer is groups of fractions. A group comes back as its numerators over one denominator.
pub struct Fractions<'a> {
    pub input: &'a [Integer],
    /// Of the groups. The last is likely to be the longest in digits.
    pub lengths: &'a [usize],
    pub image: Image<'a>,
    pub nanos_per_image: f64,
    /// The exact test of a candidate.
    pub is_right: &'a dyn Fn(&[Vec<Integer>]) -> Result<bool>,
    /// How many plans have failed before this one.
    pub failed: usize,
    pub options: &'a Options,
}

struct Loop<'a> {
    problem: &'a Fractions<'a>,
    reducer: Reducer<'a>,
    misfits: Cell<usize>,
    /// The last wrong candidate, and how many primes first gave it.
    rejected: RefCell<Option<(Vec<Vec<Integer>>, usize)>>,
}

impl Fractions<'_> {
    /// The numerators of each group; nothing if the plan is unlucky.
    pub fn lift(&self) -> Result<Option<Vec<Vec<Integer>>>> {
        let state = Loop {
            problem: self,
            reducer: Reducer::new(self.input),
            misfits: Cell::new(0),
            rejected: RefCell::new(None),
        };
        unless_unlucky(lifting::solve(&state, Lucky::default(), &mut Primes::new(self.options)))
    }
}

impl Lift for Loop<'_> {
    type Image = Vec<Residue>;
    type Answer = Vec<Vec<Integer>>;

    fn wanted(&self, have: usize) -> usize {
        cost::wanted_primes(have)
    }

    fn images(
        &self,
        fields: &[Word],
        lucky: &Lucky<Self::Image>,
    ) -> Attempt<Vec<Option<(usize, Self::Image)>>> {
        let Fractions { lengths, image, nanos_per_image, failed, options, .. } = *self.problem;
        let (have, count) = (lucky.fields.len(), lengths.iter().sum::<usize>() as f64);
        options.check_memory((have + fields.len()) as f64 * count * BYTES_PER_RESIDUE)?;
        options.spend(count * (have as f64 + 100.0))?;
        let residues = self.reducer.modulo(fields, options)?;
        let images = map_tasks(0..fields.len(), nanos_per_image * fields.len() as f64, |i| {
            options.advance(have + i, have + fields.len())?;
            Ok(image(&fields[i], residues.image(i))?.map(|image| (0, image)))
        })?;
        self.misfits.set(self.misfits.get() + images.iter().filter(|image| image.is_none()).count());
        if self.misfits.get() > cost::patience(failed) + have {
            return Err(Declined::Unlucky.into());
        }
        Ok(images)
    }

    fn attempt(&self, lucky: &Lucky<Self::Image>, _: &mut Primes) -> Attempt<Progress<Self::Answer>> {
        let Fractions { lengths, is_right, failed, options, .. } = *self.problem;
        let (modulus, mut end) = (residues::modulus(&lucky.fields), lengths.iter().sum::<usize>());
        // One number, a sum over the last group, tells most rounds that they are too early.
        let last = end - lengths.last().unwrap_or(&0);
        let sum = |field: &Word, image: &Self::Image| {
            vec![image[last..].iter().fold(Residue::ZERO, |sum, &c| field.add(sum, c))]
        };
        if lucky.fresh == 0 || fractions(&lucky.integers(sum, options)?, &modulus, options)?.is_none() {
            return Ok(Progress::MorePrimes);
        }
        let mut groups = Vec::new();
        for &len in lengths.iter().rev() {
            let integers = lucky.integers(|_, image| image[end - len..end].to_vec(), options)?;
            let Some((numerators, _)) = fractions(&integers, &modulus, options)? else {
                return Ok(Progress::MorePrimes);
            };
            groups.push(numerators);
            end -= len;
        }
        groups.reverse();
        // A wrong candidate that more primes confirm is what the plan computes.
        if let Some((_, since)) = self.rejected.borrow().as_ref().filter(|(wrong, _)| *wrong == groups) {
            let is_final = lucky.fields.len() > since + cost::patience(failed);
            return if is_final { Err(Declined::Unlucky.into()) } else { Ok(Progress::MorePrimes) };
        }
        if is_right(&groups)? {
            return Ok(Progress::Done(groups));
        }
        self.rejected.replace(Some((groups, lucky.fields.len())));
        Ok(Progress::MorePrimes)
    }
}
