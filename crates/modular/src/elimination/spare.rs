//! The check of combined results against one more image: at a new point, and modulo a spare prime unless the
//! plan has a modulus.
//!
//! The bounds prove the results if the images are right. This catches images that are not.

use collins_base::Random;
use collins_base::residues::{Residues, word_residues};
use collins_galois::FiniteField;
use collins_kernels::{Bundle, Field, LANES, Residue, lockstep, primes, slices};
use collins_ring::{Error, Integer, Result};

use super::plan::Plan;
use super::problem::Problem;
use crate::engine::Engine;
use crate::grid::Image;

/// The keys of the results' terms, and their coefficients.
type Results<'a> = (&'a [usize], &'a [Integer]);

/// Compares with the image in `lane` if there is one, else with one from the first sheet that is `unused`.
pub(super) fn check(
    engine: Engine,
    plan: &Plan,
    results: Results,
    lane: Option<(Field, Image)>,
    unused: usize,
) -> Result<()> {
    let agrees = match lane {
        _ if matches!(plan.problem, Problem::RankAbove { .. }) => true,
        Some((field, image)) => {
            let expected = values_at(plan, &field, &[], &image.keys, &image.values);
            equal(&field, &evaluate(engine, plan, &field, &[], results)?, &expected)
        }
        // One image in one field is the result itself.
        None if plan.lens.is_empty() => true,
        None => agrees_at_a_point(engine, plan, results, unused)?,
    };
    agrees.then_some(()).ok_or_else(disagreement)
}

/// The error for results that fail the check.
pub fn disagreement() -> Error {
    Error::invalid("the images do not agree with a spare one, so one of them was computed or stored wrongly")
}

fn agrees_at_a_point(engine: Engine, plan: &Plan, results: Results, sheet: usize) -> Result<bool> {
    let field = Field::prime(plan.modulus.unwrap_or_else(|| primes::prime(sheet)), engine.options.level());
    let mut random = Random::new(sheet as u64);
    let point: Vec<Residue> = plan.lens.iter().map(|_| field.random_unit(&mut random)).collect();
    // An unlucky point says nothing.
    let Some((expected, divisor)) = image_at(engine, plan, &field, &point)? else {
        return Ok(true);
    };
    let mut values = evaluate(engine, plan, &field, &point, results)?;
    slices::scale(&field, &mut values, divisor);
    Ok(equal(&field, &values, &expected))
}

/// The outputs at a point of one or more variables, and a divisor that they share, unless the point is unlucky.
pub(super) fn image_at(
    engine: Engine,
    plan: &Plan,
    field: &Field,
    point: &[Residue],
) -> Result<Option<(Vec<Residue>, Residue)>> {
    let (bundle, mut coefficients) =
        (Bundle::uniform(field), residues(engine, plan, &plan.coefficients, field)?);
    let (mut rows, mut powers) = (Vec::new(), Vec::new());
    for (level, &x) in point.iter().enumerate().rev() {
        rows = plan.terms.evaluate(level, &bundle, &coefficients, &[x; LANES], &mut powers);
        coefficients = lockstep::lane(&rows, 0);
    }
    let image = plan.problem.in_lanes(engine, &bundle, &mut rows)?;
    Ok(image.map(|(values, divisor)| (lockstep::lane(&values, 0), divisor[0])))
}

/// The value of each output.
fn evaluate(
    engine: Engine,
    plan: &Plan,
    field: &Field,
    point: &[Residue],
    (keys, coefficients): Results,
) -> Result<Vec<Residue>> {
    Ok(values_at(plan, field, point, keys, &residues(engine, plan, coefficients, field)?))
}

/// The same from the residues of the coefficients. The keys descend.
pub(super) fn values_at(
    plan: &Plan,
    field: &Field,
    point: &[Residue],
    mut keys: &[usize],
    mut residues: &[Residue],
) -> Vec<Residue> {
    let powers = |(&x, &len)| slices::geometric(field, field.one(), x, len);
    let mut powers: Vec<_> = point.iter().zip(&plan.lens).map(powers).collect();
    let mut values = vec![Residue::ZERO; plan.outputs];
    let Some(last) = powers.pop() else {
        keys.iter().zip(residues).for_each(|(&key, &c)| values[key] = c);
        return values;
    };
    // The terms of a run differ only in the last variable.
    while let Some(key) = keys.first() {
        let (mut rest, start) = (key / last.len(), key - key % last.len());
        let len = keys.iter().take_while(|&&key| key >= start).count();
        let pairs = residues.iter().zip(&keys[..len]).map(|(&c, key)| (c, last[key - start]));
        let mut sum = field.sum_of_products(pairs);
        for powers in powers.iter().rev() {
            (sum, rest) = (field.mul(sum, powers[rest % powers.len()]), rest / powers.len());
        }
        values[rest] = field.add(values[rest], sum);
        (keys, residues) = (&keys[len..], &residues[len..]);
    }
    values
}

fn residues(engine: Engine, plan: &Plan, values: &[Integer], field: &Field) -> Result<Vec<Residue>> {
    match plan.modulus {
        Some(_) => Ok(word_residues(values, field)),
        None => Ok(Residues::new(values, std::slice::from_ref(field), engine.options)?.image(0)),
    }
}

fn equal(field: &Field, a: &[Residue], b: &[Residue]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| field.equal(a, b))
}
