//! The one loop for answers whose size is not known in advance: take primes, drop the unlucky ones, recombine, check.

use collins_base::reconstruction::fractions;
use collins_base::residues::lift;
use collins_base::{Integer, Options, Result, norm};
use collins_kernels::{Field, Level, Residue, primes};

use crate::cost::lifting::STABLE_MARGIN;
use crate::declined::{Attempt, Declined};

/// The table primes that have not been used yet.
pub struct Primes {
    next: usize,
    level: Level,
}

impl Primes {
    /// All of them.
    pub fn new(options: &Options) -> Self {
        Primes { next: 0, level: options.level() }
    }

    /// The fields of the next `count`.
    pub fn take(&mut self, count: usize) -> Attempt<Vec<Field>> {
        self.next += count;
        if self.next > primes::COUNT {
            return Err(Declined::Primes.into());
        }
        Ok((self.next - count..self.next).map(|i| primes::field(i, self.level)).collect())
    }

    /// The next few, whose product exceeds 2^bits.
    pub fn take_bits(&mut self, bits: f64) -> Attempt<Vec<Field>> {
        self.take((bits / primes::MIN_BITS) as usize + 1)
    }
}

/// The primes with the least defect so far, and their images.
pub struct Lucky<I> {
    /// One for each image.
    pub fields: Vec<Field>,
    /// One for each prime.
    pub images: Vec<I>,
    /// What an unlucky prime makes too large, such as the degree of a GCD.
    pub defect: usize,
    /// How many of the primes the last round added.
    pub fresh: usize,
}

impl<I> Default for Lucky<I> {
    fn default() -> Self {
        Lucky { fields: Vec::new(), images: Vec::new(), defect: usize::MAX, fresh: 0 }
    }
}

impl<I> Lucky<I> {
    /// Keeps an image unless its defect is higher. A lower one shows all earlier primes unlucky.
    pub fn add(&mut self, field: Field, defect: usize, image: I) {
        if defect < self.defect {
            *self = Lucky { defect, ..Lucky::default() };
        }
        if defect == self.defect {
            self.fields.push(field);
            self.images.push(image);
            self.fresh += 1;
        }
    }

    /// log₂ of the product of the primes, rounded down.
    pub fn bits(&self) -> f64 {
        primes::bits_of(&self.fields)
    }

    /// Whether lifted values are so far below the modulus that they are probably final.
    pub fn look_stable(&self, values: &[Integer]) -> bool {
        norm::bits(values) as f64 + STABLE_MARGIN <= self.bits()
    }

    /// The integers nearest zero with the residues that `pick` takes from each image.
    pub fn integers(
        &self,
        pick: impl Fn(&Field, &I) -> Vec<Residue>,
        options: &Options,
    ) -> Result<Vec<Integer>> {
        lift(
            &self.fields,
            self.fields.iter().zip(&self.images).map(|(field, image)| pick(field, image)).collect(),
            options,
        )
    }

    /// The same as numerators over one denominator, if they are short enough to be likely.
    pub fn fractions(
        &self,
        pick: impl Fn(&Field, &I) -> Vec<Residue>,
        options: &Options,
    ) -> Result<Option<(Vec<Integer>, Integer)>> {
        fractions(&self.integers(pick, options)?, &collins_base::residues::modulus(&self.fields), options)
    }
}

/// What the images so far allow.
pub enum Progress<T> {
    /// The loop ends with this.
    Done(T),
    /// They do not yet give a proved answer.
    MorePrimes,
    /// They contradict each other, so all are dropped.
    StartOver,
}

/// For each prime, the defect and the image; nothing where the prime is no use.
pub type Images<I> = Vec<Option<(usize, I)>>;

/// A problem whose answer is rebuilt from its images modulo primes.
pub trait Lift {
    /// What one prime gives.
    type Image;
    /// What the loop gives.
    type Answer;

    /// How many lucky primes to have after the next round: more than now.
    fn wanted(&self, have: usize) -> usize;

    /// Those for `fields`.
    fn images(&self, fields: &[Field], lucky: &Lucky<Self::Image>) -> Attempt<Images<Self::Image>>;

    /// Recombines one image or more, and proves the result, for which it may take more `primes`.
    fn attempt(&self, lucky: &Lucky<Self::Image>, primes: &mut Primes) -> Attempt<Progress<Self::Answer>>;
}

/// Solves `problem`, starting with the images in `lucky`.
pub fn solve<P: Lift>(problem: &P, mut lucky: Lucky<P::Image>, primes: &mut Primes) -> Attempt<P::Answer> {
    loop {
        if !lucky.fields.is_empty() {
            match problem.attempt(&lucky, primes)? {
                Progress::Done(answer) => return Ok(answer),
                Progress::MorePrimes => lucky.fresh = 0,
                Progress::StartOver => lucky = Lucky { defect: lucky.defect, ..Lucky::default() },
            }
        }
        let have = lucky.fields.len();
        let fields = primes.take(problem.wanted(have) - have)?;
        let found = problem.images(&fields, &lucky)?;
        for (field, (defect, image)) in
            fields.into_iter().zip(found).filter_map(|(field, found)| Some((field, found?)))
        {
            lucky.add(field, defect, image);
        }
    }
}
