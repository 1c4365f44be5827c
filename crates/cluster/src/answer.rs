//! The last step, at the caller: the parts are put in order and checked.

use std::cmp::Reverse;

use collins_base::{Options, Result, map_tasks};
use collins_kernels::primes;
use collins_modular::steps::{Lifted, disagreement};

use crate::layout::{ROUNDS, SHEETS, SPARE_TASK};
use crate::part::Part;
use crate::piece::{self, Piece};
use crate::plan::Plan;
use crate::spare::Spare;

/// Reading one value of an image, as part of a coefficient.
const READING_NANOS: f64 = 5.0;

pub(crate) enum Outcome {
    Answer(Lifted),
    /// This many sheets were unlucky and too few are left, or the spare image is unlucky.
    Unlucky(usize),
}

/// For a plan whose table primes must have a product of over this many bits.
pub(crate) fn assemble(plan: &Plan, bits: f64, pieces: Vec<Piece>, options: &Options) -> Result<Outcome> {
    let (rounds, spec) = (plan.prepare(0, 0, options)?, plan.spec());
    let sources: Vec<usize> = [SPARE_TASK].into_iter().chain(spec.layout.tasks(ROUNDS - 1)).collect();
    let (arranged, spare) = (piece::arranged(&pieces, plan.id(), &sources, None)?, Spare::new(&rounds)?);
    let mut reader = arranged[0].contents();
    let expected = spare.read(&mut reader)?;
    reader.end()?;
    let nanos = spec.layout.sides.iter().product::<usize>() as f64 * READING_NANOS;
    let read = |piece: &&Piece| options.check().and_then(|()| Part::read(spec, &spare, piece.contents()));
    let parts = map_tasks(&arranged[1..], nanos, read)?;
    drop(pieces);

    let is_enough = |unlucky: &[usize]| {
        let lucky = (0..spec.layout.sides[SHEETS]).filter(|sheet| unlucky.binary_search(sheet).is_err());
        let fields = || lucky.map(|sheet| spec.field(sheet, options)).collect::<Vec<_>>();
        unlucky.is_empty() || (spec.recipe.modulus.is_none() && primes::bits_of(&fields()) > bits)
    };
    let unlucky = &parts[0].unlucky;
    if parts.iter().any(|part| part.unlucky != *unlucky) {
        return Err(disagreement());
    }
    let Some(expected) = expected.filter(|_| is_enough(unlucky)) else {
        return Ok(Outcome::Unlucky(unlucky.len()));
    };

    let (mut found, mut terms) =
        (spare.zeros(), Vec::with_capacity(parts.iter().map(|part| part.terms.len()).sum()));
    for part in parts {
        spare.add(&mut found, part.share.as_deref().unwrap_or_default());
        terms.extend(part.terms);
    }
    // This sort merges the runs that it finds.
    terms.sort_by_key(|term| Reverse(term.0));
    let (keys, coefficients): Lifted = terms.into_iter().unzip();
    if !keys.is_sorted_by(|a, b| a > b) {
        return Err(disagreement());
    }
    if spec.reduction.is_none() {
        found = spare.found(&keys, &coefficients)?;
    }
    if found == expected { Ok(Outcome::Answer((keys, coefficients))) } else { Err(disagreement()) }
}
