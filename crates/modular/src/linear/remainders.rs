//! An integer system solved modulo many primes: up to Hadamard's bound on its minors, or until short fractions appear.

use collins_base::residues::Reducer;
use collins_base::{map_tasks, norm};
use collins_galois::echelon;
use collins_kernels::{Field, Residue, primes, slices};
use collins_ring::{Integer, Options};

use crate::bounds::{Bounds, identity};
use crate::cost::linear as cost;
use crate::declined::Attempt;
use crate::engine::{Meter, numbered};
use crate::lifting::{self, Lift, Lucky, Primes, Progress};

/// Numerators over a denominator, and whether that is the determinant.
type Answer = ((Vec<Integer>, Integer), bool);

/// det A and A⁻¹·B.
type Image = (Residue, Vec<Residue>);

struct System<'a> {
    options: &'a Options,
    entries: &'a [Integer],
    reducer: Reducer<'a>,
    order: usize,
    /// log₂ of a modulus that determines every minor.
    bits: f64,
    /// The primes that this calls for.
    enough: usize,
    meter: Meter<'a>,
}

/// For (A | B) with a regular A of this order.
pub(super) fn solve(entries: &[Integer], order: usize, options: &Options) -> Attempt<Answer> {
    let shape = [order, entries.len() / order];
    let bits = Bounds::of_minors(&numbered(entries.to_vec())?, shape, order).bits + 1.1;
    let enough = primes::count_for(bits).unwrap_or(primes::COUNT);
    let (reducer, meter) = (Reducer::new(entries), Meter::new(options, enough as f64));
    let system = System { options, entries, reducer, order, bits, enough, meter };
    lifting::solve(&system, Lucky::default(), &mut Primes::new(options))
}

impl Lift for System<'_> {
    type Image = Image;
    type Answer = Answer;

    fn wanted(&self, have: usize) -> usize {
        // Fractions need twice the primes of their numerators, so from a third on they save too little.
        let wanted = (2 * have).max(2);
        if 3 * wanted > self.enough { self.enough.max(have + 1) } else { wanted }
    }

    fn images(&self, fields: &[Field], lucky: &Lucky<Image>) -> Attempt<Vec<Option<(usize, Image)>>> {
        let (order, quiet) = (self.order, &self.options.silent());
        let residues = (fields.len() + lucky.fields.len()) as f64 * self.entries.len() as f64;
        quiet.check_memory(residues * cost::BYTES_PER_RESIDUE / 2.0)?;
        let residues = self.reducer.modulo(fields, quiet)?;
        let nanos = fields.len() as f64 * cost::cramer_nanos(order, self.entries.len() / order - order);
        Ok(map_tasks(fields.iter().enumerate(), nanos, |(i, field)| {
            let image = echelon::solve(field, &residues.image(i), order, quiet)?;
            self.meter.advance(1).map(|()| image.map(|image| (0, image)))
        })?)
    }

    fn attempt(&self, lucky: &Lucky<Image>, _: &mut Primes) -> Attempt<Progress<Answer>> {
        if lucky.bits() > self.bits {
            let minors = |field: &Field, (determinant, solution): &Image| {
                let mut minors = [solution, &[field.one()][..]].concat();
                slices::scale(field, &mut minors, *determinant);
                minors
            };
            let mut minors = lucky.integers(minors, self.options)?;
            let determinant = minors.pop().expect("it comes last");
            return Ok(Progress::Done(((minors, determinant), true)));
        }
        // A few sums show at little cost whether there are too few primes.
        let sums = |field: &Field, (_, solution): &Image| {
            let sum =
                |part: &[Residue]| part.iter().step_by(3).fold(Residue::ZERO, |sum, &c| field.add(sum, c));
            solution.chunks(solution.len().div_ceil(3)).map(sum).collect()
        };
        if lucky.fractions(sums, self.options)?.is_some()
            && let Some((numerators, denominator)) =
                lucky.fractions(|_, image| image.1.clone(), self.options)?
        {
            // A·X ≡ d·B is an equation if the modulus exceeds both sides.
            let entry = norm::bits(self.entries) as f64;
            let left = entry + norm::bits(&numerators) as f64 + (self.order as f64).log2();
            if lucky.bits() > identity::modulus_bits(&[left, entry + denominator.bits() as f64]) {
                return Ok(Progress::Done(((numerators, denominator), false)));
            }
        }
        Ok(Progress::MorePrimes)
    }
}
