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
            let mut expected = vec![Residue::ZERO; plan.outputs];
            image.keys.iter().zip(image.values).for_each(|(&key, value)| expected[key] = value);
            equal(&field, &evaluate(engine, plan, &field, &[], results)?, &expected)
        }
        // One image in one field is the result itself.
        None if plan.lens.is_empty() => true,
        None => agrees_at_a_point(engine, plan, results, unused)?,
    };
    agrees.then_some(()).ok_or_else(|| {
        Error::invalid(
            "the images do not agree with a spare one, so one of them was computed or stored wrongly",
        )
    })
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
    // The monomials in the order of the keys, where the last variable varies fastest.
    let mut monomials = vec![field.one()];
    for (&x, &len) in point.iter().zip(&plan.lens).rev() {
        let run = monomials.len();
        let powers = slices::geometric(field, field.one(), x, len);
        if run == 1 {
            monomials = powers;
            continue;
        }
        monomials = monomials.repeat(len);
        monomials.chunks_mut(run).zip(powers).for_each(|(part, power)| slices::scale(field, part, power));
    }
    let (mut values, mut row) = (vec![Residue::ZERO; plan.outputs], plan.outputs);
    for (&key, c) in keys.iter().zip(residues(engine, plan, coefficients, field)?) {
        while key < row * monomials.len() {
            row -= 1;
        }
        values[row] = field.add(values[row], field.mul(c, monomials[key - row * monomials.len()]));
    }
    Ok(values)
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
