//! Some terms of the answer, by Chinese remaindering, and their stored form.

use std::cmp::Reverse;

use collins_base::residues::lift;
use collins_base::{Integer, Result};
use collins_modular::steps::residues_of;

use crate::block::Block;
use crate::bytes::{Reader, Writer};
use crate::layout::{COLUMNS, Region, SHEETS, SLABS};
use crate::rounds::Rounds;
use crate::spare::Spare;
use crate::spec::Spec;

pub(crate) struct Part {
    /// The sheets that were left out, in ascending order.
    pub unlucky: Vec<usize>,
    /// What the terms give at the spare points, if they have since been reduced.
    pub share: Option<Vec<u64>>,
    /// The engine's keys, which descend, and nonzero coefficients.
    pub terms: Vec<(usize, Integer)>,
}

impl Part {
    /// From the coefficients of a region modulo each prime.
    pub fn of(rounds: &Rounds, Block { region, sheets }: Block) -> Result<Self> {
        let Rounds { spec, options, .. } = rounds;
        let unlucky = (0..sheets.len()).filter(|&sheet| sheets[sheet].is_none()).collect();
        let is_nonzero = |place: usize| sheets.iter().flatten().any(|values| values[place] != 0);
        let mut places: Vec<_> =
            keys(spec, &region).zip(0..).filter(|&(_, place)| is_nonzero(place)).collect();
        places.sort_unstable_by_key(|&(key, _)| Reverse(key));
        let picked = |values: Vec<u64>| places.iter().map(|&(_, place)| values[place]).collect::<Vec<_>>();
        let lucky =
            sheets.into_iter().enumerate().filter_map(|(sheet, values)| Some((sheet, picked(values?))));
        let coefficients = if spec.recipe.modulus.is_some() || places.is_empty() {
            lucky.flat_map(|(_, values)| values).map(Integer::from).collect()
        } else {
            let image = |(sheet, values): (usize, Vec<u64>)| {
                let field = spec.field(sheet, options);
                let residues = residues_of(&field, &values);
                (field, residues)
            };
            let (fields, images): (Vec<_>, _) = lucky.map(image).unzip();
            lift(&fields, images, options)?
        };
        let keys: Vec<usize> = places.into_iter().map(|(key, _)| key).collect();
        let Some(modulus) = &spec.reduction else {
            return Ok(Part { unlucky, share: None, terms: keys.into_iter().zip(coefficients).collect() });
        };
        // The integers may be far longer than their residues, so they do not travel.
        let share = Some(Spare::new(rounds)?.found(&keys, &coefficients)?);
        let reduced = keys.into_iter().zip(coefficients.into_iter().map(|c| c.modulo(modulus)));
        Ok(Part { unlucky, share, terms: reduced.filter(|(_, c)| !c.is_zero()).collect() })
    }

    /// Each key is stored as its distance from the one before.
    pub fn write(&self, spec: &Spec, out: &mut Writer) {
        out.count(self.unlucky.len());
        self.unlucky.iter().for_each(|&sheet| out.count(sheet));
        Spare::write(self.share.as_deref(), out);
        out.count(self.terms.len());
        let mut before = key_count(spec);
        for (key, c) in &self.terms {
            out.count(std::mem::replace(&mut before, *key) - key);
            out.integer(c);
        }
    }

    pub fn read(spec: &Spec, spare: &Spare, mut reader: Reader) -> Result<Self> {
        let (sheets, mut unlucky) = (spec.layout.sides[SHEETS], Vec::new());
        for _ in 0..reader.count(0, sheets, "the number of unlucky primes")? {
            unlucky.push(reader.count(
                unlucky.last().map_or(0, |last| last + 1),
                sheets - 1,
                "an unlucky prime",
            )?);
        }
        let share = spare.read(&mut reader)?;
        reader.require(share.is_some() == spec.reduction.is_some(), "its check does not suit the plan")?;
        let modulus = spec.reduction.clone().or(spec.recipe.modulus.map(Integer::from));
        let len = reader.count(0, reader.len() / 3, "the number of terms")?;
        let (mut terms, mut key, mut limbs) = (Vec::with_capacity(len), key_count(spec), Vec::new());
        for _ in 0..len {
            key -= reader.count(1, key, "a monomial")?;
            let c = reader.integer(&mut limbs)?;
            let is_reduced = modulus.as_ref().is_none_or(|modulus| !c.is_negative() && c < *modulus);
            reader.require(is_reduced && !c.is_zero(), "a coefficient is out of range")?;
            terms.push((key, c));
        }
        reader.end()?;
        Ok(Part { unlucky, share, terms })
    }
}

fn key_count(spec: &Spec) -> usize {
    spec.layout.sides[SLABS] * spec.layout.sides[COLUMNS]
}

/// The key of each place in a sheet of this region. Keys have the variables in the opposite order.
fn keys(spec: &Spec, region: &Region) -> impl Iterator<Item = usize> {
    let reversed = |index: usize, lens: &[usize]| {
        lens.iter().fold((index, 0), |(rest, key), len| (rest / len, key * len + rest % len)).1
    };
    let ((inner, outer), points) = (spec.lens(), spec.inner_points());
    let of_column =
        |column: usize| (column - column % points + reversed(column, inner)) * spec.layout.sides[SLABS];
    let columns: std::rc::Rc<[usize]> = region[COLUMNS].clone().map(of_column).collect();
    region[SLABS].clone().flat_map(move |slab| {
        let (columns, offset) = (columns.clone(), reversed(slab, outer));
        (0..columns.len()).map(move |column| columns[column] + offset)
    })
}
