//! The check of the answer against images that it was not made from.
//!
//! With table primes, that is one image at a new point modulo the next prime. In the ring's own field, a wrong value
//! changes the answer only off the grid, and a small field has few such places. So the points avoid the grid, and
//! there are several.

use std::collections::HashSet;

use collins_base::residues::{Residues, word_residues};
use collins_base::{Integer, Random, Result};
use collins_galois::FiniteField;
use collins_kernels::{Field, Residue};
use collins_modular::steps::UNLUCKY;

use crate::bytes::{Reader, Writer};
use crate::layout::SHEETS;
use crate::rounds::Rounds;

/// The images together have at least this many bits, if [`MAX_POINTS`] are enough.
const CHECKED_BITS: u32 = 40;
const MAX_POINTS: u32 = 12;
/// Coefficients are reduced this many at a time, as that copies them.
const BATCH: usize = 1 << 12;

pub(crate) struct Spare<'a> {
    rounds: &'a Rounds<'a>,
    field: Field,
    points: Vec<Vec<Residue>>,
}

impl<'a> Spare<'a> {
    pub fn new(rounds: &'a Rounds<'a>) -> Result<Self> {
        let (spec, sheet) = (rounds.spec, rounds.spec.layout.sides[SHEETS]);
        let (field, mut taken) =
            (spec.field(sheet, rounds.options), vec![HashSet::new(); spec.recipe.lens.len()]);
        if spec.recipe.modulus.is_some() {
            for (taken, points) in taken.iter_mut().zip(&rounds.sheets(0..1)?.points[0]) {
                taken.extend(points.points().iter().map(|&point| field.integer(point)));
            }
        }
        // A plan's field has more units than any variable has points.
        let mut random = Random::new((spec.first_sheet + sheet) as u64);
        let mut draw = |taken: &HashSet<u64>| loop {
            let unit = field.random_unit(&mut random);
            if !taken.contains(&field.integer(unit)) {
                break unit;
            }
        };
        let count = CHECKED_BITS.div_ceil(field.characteristic().ilog2()).min(MAX_POINTS);
        let points = (0..count).map(|_| taken.iter().map(&mut draw).collect()).collect();
        Ok(Spare { rounds, field, points })
    }

    /// The outputs at each point, from the input, unless a point or the prime is unlucky.
    pub fn expected(&self) -> Result<Option<Vec<u64>>> {
        let Rounds { spec, steps, options, .. } = self.rounds;
        if spec.recipe.lens.is_empty() {
            let sheets = self.rounds.sheets(spec.layout.sides[SHEETS]..spec.layout.sides[SHEETS] + 1)?;
            let values = steps.images(&sheets, sheets.first..sheets.first + 1, options)?;
            return Ok(Some(values).filter(|values| values[0] != UNLUCKY));
        }
        let mut all = Vec::new();
        for point in &self.points {
            let Some(values) = steps.image_at(&self.field, point, options)? else { return Ok(None) };
            all.extend(values.into_iter().map(|value| self.field.integer(value)));
        }
        Ok(Some(all))
    }

    /// The same from these terms, which have descending keys.
    pub fn found(&self, keys: &[usize], coefficients: &[Integer]) -> Result<Vec<u64>> {
        let (Rounds { spec, steps, options, .. }, field) = (self.rounds, &self.field);
        let mut residues = Vec::with_capacity(keys.len());
        for batch in coefficients.chunks(BATCH) {
            options.check()?;
            residues.extend(match spec.recipe.modulus {
                Some(_) => word_residues(batch, field),
                None => Residues::new(batch, std::slice::from_ref(field), options)?.image(0),
            });
        }
        let values = self.points.iter().flat_map(|point| steps.values_at(field, point, keys, &residues));
        Ok(values.map(|value| field.integer(value)).collect())
    }

    /// The values of no terms.
    pub fn zeros(&self) -> Vec<u64> {
        vec![0; self.points.len() * self.rounds.spec.outputs()]
    }

    /// Adds the values of further terms.
    pub fn add(&self, sums: &mut [u64], values: &[u64]) {
        let prime = u128::from(self.field.characteristic());
        for (sum, &value) in sums.iter_mut().zip(values) {
            *sum = ((u128::from(*sum) + u128::from(value)) % prime) as u64;
        }
    }

    pub fn write(values: Option<&[u64]>, out: &mut Writer) {
        out.count(values.is_some().into());
        out.packed(values.unwrap_or_default(), 8);
    }

    pub fn read(&self, reader: &mut Reader) -> Result<Option<Vec<u64>>> {
        if reader.count(0, 1, "a flag")? == 0 {
            return Ok(None);
        }
        let mut values = self.zeros();
        reader.packed(&mut values, 8).map(|()| Some(values))
    }
}
