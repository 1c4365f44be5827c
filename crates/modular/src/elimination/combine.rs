//! The third step: from images to the results, by interpolation and Chinese remaindering.

use std::ops::Range;

use collins_base::{map_tasks, norm};
use collins_kernels::{Field, LANES, primes};
use collins_ring::Result;

use super::images::{UNLUCKY, residues_of};
use super::interpolate::Interpolation;
use super::plan::{Plan, Sheets};
use super::problem::Problem;
use super::spare;
use crate::cost::driver as cost;
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly, integers};
use crate::grid::{Image, Shape};

/// Every table prime is longer than this.
const PRIME_BITS: f64 = 47.0;

/// Gives the images of a range of slabs, which lie in these sheets.
pub(super) type Source<'a> = &'a dyn Fn(&Sheets, Range<usize>) -> Result<Vec<u64>>;

/// The results, in a main variable and those of the grid.
///
/// Images are asked for a few sheets at a time, and further sheets take the place of unlucky ones.
pub(super) fn combine(engine: Engine, plan: &Plan, source: Source) -> Attempt<Vec<Poly>> {
    // Without points, the spare prime is one more lane.
    let spares = usize::from(plan.lens.is_empty() && plan.modulus.is_none());
    let batch = cost::batch(norm::bits(&plan.coefficients), plan.volume() * plan.outputs);
    let (mut fields, mut images, mut next) = (Vec::new(), Vec::new(), 0);
    while let missing @ 1.. = missing(plan, &fields, spares, next)? {
        let sheets = plan.sheets(next..next + missing.min(batch), engine.options)?;
        next += sheets.fields.len();
        let values = source(&sheets, sheets.first * plan.slabs()..next * plan.slabs())?;
        let found = interpolate(engine, plan, &sheets, &values)?;
        for (field, image) in
            sheets.fields.into_iter().zip(found).filter_map(|(field, image)| Some((field, image?)))
        {
            fields.push(field);
            images.push(image);
        }
    }
    let spare_lane = (spares > 0).then(|| fields.pop().zip(images.pop())).flatten();
    let (keys, values) = if plan.modulus.is_some() {
        let Image { keys, values } = images.swap_remove(0);
        (keys, integers(&fields[0], &values).expect("a prime field"))
    } else {
        Image::lift(&fields, images, engine.options)?
    };
    spare::check(engine, plan, (&keys, &values), spare_lane, next)?;
    let shape = Shape { rows: plan.outputs, lens: &plan.lens };
    let results = shape.polynomials(&plan.problem.row_counts(), &keys, values).into_iter();
    Ok(results.map(|poly| if plan.modulus.is_none() { engine.scalars.reduced(poly) } else { poly }).collect())
}

/// How many more sheets to take after `taken`, of which those with `fields` were lucky.
fn missing(plan: &Plan, fields: &[Field], spares: usize, taken: usize) -> Result<usize, Declined> {
    if plan.modulus.is_some() {
        let is_given_up = fields.is_empty() && taken == cost::ATTEMPTS;
        return if is_given_up { Err(Declined::Unlucky) } else { Ok(1 - fields.len()) };
    }
    // Modulo a reducible polynomial, a zero divisor may come at every prime.
    if matches!(plan.problem, Problem::InQuotient { .. })
        && fields.is_empty()
        && taken > plan.primes + cost::ATTEMPTS * LANES
    {
        return Err(Declined::Unlucky);
    }
    let count = if taken < plan.primes + spares {
        plan.primes + spares - taken
    } else {
        let lacking = plan.bits - primes::bits_of(&fields[..fields.len().saturating_sub(spares)]);
        if lacking < 0.0 && fields.len() > spares { 0 } else { (lacking / PRIME_BITS) as usize + 1 }
    };
    // The last prime of the table is kept for the check.
    if taken + count < primes::COUNT { Ok(count) } else { Err(Declined::Primes) }
}

/// The coefficients modulo the prime of each sheet, unless it is unlucky.
fn interpolate(engine: Engine, plan: &Plan, sheets: &Sheets, values: &[u64]) -> Result<Vec<Option<Image>>> {
    let tasks = sheets.fields.iter().zip(values.chunks(plan.volume() * plan.outputs)).enumerate();
    map_tasks(tasks, sheets.fields.len() as f64 * plan.interpolation_nanos(), |(i, (field, values))| {
        if values.iter().step_by(values.len() / plan.slabs()).any(|&value| value == UNLUCKY) {
            return Ok(None);
        }
        let values = residues_of(field, values);
        let points = sheets.points.get(i).map_or(&[][..], Vec::as_slice);
        Interpolation { engine, plan, field }.run(points, values).map(Some)
    })
}
