//! Determinants.

use std::sync::Arc;

use collins_ring::internal::{AlgebraicView, Flat, Presentation};
use collins_ring::{Domain, Integer, Options};

use super::job::{self, Advice, Job};
use super::matrix::Matrix;
use super::plan::Plan;
use super::problem::Problem;
use super::{divisor, pencil};
use crate::algebraic::coefficients::constant;
use crate::algebraic::matrices::{eliminate, has_other_variable};
use crate::cost::matrices as cost;
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly, numbered};

/// Plans the determinant of the matrix with these entries, row by row, whose order is positive.
pub fn determinant<'a, R: Domain>(
    ring: &'a R,
    entries: &[R::Elem],
    order: usize,
    options: &'a Options,
) -> Attempt<Job<'a, R::Elem>> {
    if let Some(view) = AlgebraicView::of(ring, options)? {
        u32::try_from(entries.len()).map_err(|_| Declined::Entries)?;
        let (engine, flat) =
            (Engine { scalars: view.scalars(), options }, view.export_matrix(entries, order, options)?);
        let denominator = flat.denominator.clone();
        let job = over_extension(engine, view.presentation.clone(), flat, order)?;
        return Ok(
            job.reduced(move |value| Ok(view.import(value, &denominator, options)?.ok_or(Declined::Ring)?))
        );
    }
    let (matrix, engine, view) = Matrix::of(ring, entries, order, options)?;
    let (variables, denominator) = (matrix.variables.clone(), matrix.denominator.clone());
    Ok(plan(engine, matrix)?.map(move |value| view.import(variables.restore(value, 1), &denominator)))
}

/// The determinant of a square matrix of integers, of which this is a positive divisor.
pub(crate) fn of_integers(engine: Engine, entries: Vec<Integer>, divisor: Integer) -> Attempt<Integer> {
    let order = entries.len().isqrt();
    let matrix = Matrix::square(numbered(entries)?, order);
    let mut bounds = matrix.bounds(order);
    bounds.bits -= (divisor.bits() - 1) as f64;
    let problem = Problem::Determinant { order, divisor: divisor.clone() };
    let plan = Plan::new(engine, problem, &[(&matrix.entries, matrix.cells())], &bounds)?;
    Ok(job::run(engine, &plan)?[0].as_constant().map_or(Integer::ZERO, |rest| rest * divisor))
}

/// In GF(p^k) itself if there is no variable, and else with θ as one more.
fn over_extension<'a>(
    engine: Engine<'a>,
    presentation: Arc<Presentation>,
    flat: Flat<'a>,
    order: usize,
) -> Attempt<Job<'a, Poly>> {
    if has_other_variable(&flat.terms, 0) || presentation.finite_field(engine.options)?.is_none() {
        let matrix = Matrix::new(flat, order, order);
        let variables = matrix.variables.clone();
        return Ok(plan(engine, matrix)?.map(move |value| variables.restore(value, 1)));
    }
    Ok(Job::new(cost::determinant_nanos(order), Advice::Take, move || {
        let field = presentation.finite_field(engine.options)?.expect("just seen");
        Ok(constant(flat.terms.width() - 1, eliminate(field, &flat.terms, [order; 2], engine.options)?.1))
    }))
}

fn plan(engine: Engine, matrix: Matrix) -> Attempt<Job<Poly>> {
    let order = matrix.rows;
    if let Some(prime) = engine.scalars.modulus().filter(|_| !matrix.has_variables()) {
        return Ok(Job::new(cost::determinant_nanos(order), Advice::Take, move || {
            Ok(Poly::constant(1, matrix.eliminate_modulo(engine, prime)?.1).without(Integer::is_zero))
        }));
    }
    let (bounds, problem) = (matrix.bounds(order), Problem::Determinant { order, divisor: Integer::ONE });
    if let Some(choice) = pencil::choose(engine, &matrix, &bounds) {
        return pencil::plan(engine, &matrix, &bounds, choice);
    }
    let mut plan = Plan::new(engine, problem, &[(&matrix.entries, matrix.cells())], &bounds)?;
    let has_divisor = divisor::applies(&matrix);
    let nanos =
        if has_divisor { cost::divisor_nanos(order, bounds.bits) } else { plan.nanos(engine.options) };
    let advice = match cost::bareiss_nanos(order, bounds.bits) {
        _ if matrix.has_variables() => Advice::Try(1.0),
        generic if generic < nanos => Advice::Leave,
        _ => Advice::Take,
    };
    Ok(Job::new(nanos, advice, move || {
        let mut factor = Integer::ONE;
        if has_divisor {
            factor = divisor::of_determinant(engine, &matrix, bounds.bits)?;
            plan.shorten(Problem::Determinant { order, divisor: factor.clone() }, (factor.bits() - 1) as f64);
        }
        let mut value = job::run(engine, &plan)?.swap_remove(0);
        engine.scale(&mut value, &factor);
        Ok(value)
    }))
}
