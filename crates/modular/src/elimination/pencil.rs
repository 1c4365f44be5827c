//! Determinants in which one variable takes no points, because an image gives all its powers at once.
//!
//! That is so for det(D·t + M) with a diagonal D, which is a characteristic polynomial, and for a large matrix of low
//! degree in t, whose determinant is that of such a pencil.

use collins_ring::Integer;

use super::job::{self, Advice, Job};
use super::matrix::Matrix;
use super::plan::Plan;
use super::problem::Problem;
use crate::bounds::Bounds;
use crate::cost::driver::POINT_NANOS;
use crate::cost::linear::PENCIL_MARGIN;
use crate::cost::matrices::determinant_nanos;
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly};

/// The variable, counted from 1, that saves most in this way, if any does; and the problem that is left.
pub(super) fn choose(engine: Engine, matrix: &Matrix, bounds: &Bounds) -> Option<(usize, Problem)> {
    let (order, degrees) = (matrix.rows, matrix.entries.degrees());
    let candidate = |variable: usize| {
        let degree = degrees[variable] as usize;
        let terms = || matrix.entries.iter().filter(|term| term.0[variable] > 0).map(|term| term.0);
        let mut places: Vec<u32> = terms().map(|exponents| exponents[0]).collect();
        places.dedup();
        let diagonal = (0..order).rev().map(|i| (i * (order + 1)) as u32);
        let problem = if degree == 1 && places.into_iter().eq(diagonal) {
            let others = |exponents: &[u32]| exponents[1..].iter().map(|&e| u64::from(e)).sum::<u64>() - 1;
            Problem::Pencil { order, is_steady: terms().all(|exponents| others(exponents) == 0) }
        } else {
            u32::try_from(matrix.cells().checked_mul(degree + 1)?).ok()?;
            Problem::Companion { order, degree }
        };
        let points = (bounds.degrees[variable - 1] + 1.0) * (determinant_nanos(order) + POINT_NANOS);
        // Taking residues as integers would cost many primes.
        let is_at_home =
            engine.word_prime().is_none_or(|p| problem.suits(p) || p as f64 <= bounds.most_points() + 1.0);
        is_at_home.then(|| (points / problem.nanos(), variable, problem))
    };
    let best = (1..degrees.len()).filter_map(candidate).max_by(|a, b| a.0.total_cmp(&b.0))?;
    (best.0 > PENCIL_MARGIN).then_some((best.1, best.2))
}

/// Plans the determinant as [`choose`] advised.
pub(super) fn plan<'a>(
    engine: Engine<'a>,
    matrix: &Matrix,
    bounds: &Bounds,
    (variable, problem): (usize, Problem),
) -> Attempt<Job<'a, Poly>> {
    let (width, order, cells) = (matrix.entries.width(), matrix.rows as u32, matrix.cells() as u32);
    let (degree, count) = match problem {
        Problem::Companion { degree, .. } => (degree as u32, cells * (degree as u32 + 1)),
        _ => (1, cells.checked_add(order).ok_or(Declined::Entries)?),
    };
    // The first exponent numbers the entries of one power's matrix after another.
    let mut rows = Poly::with_capacity(width - 1, matrix.entries.len());
    for power in (0..=degree).rev() {
        let is_diagonal = power == 1 && matches!(problem, Problem::Pencil { .. });
        for (exponents, c) in matrix.entries.iter().filter(|term| term.0[variable] == power) {
            let place = power * cells + if is_diagonal { exponents[0] / order } else { exponents[0] };
            let others = exponents[1..variable].iter().chain(&exponents[variable + 1..]).copied();
            rows.push_from([place].into_iter().chain(others), c.clone());
        }
    }
    let plan = Plan::new(engine, problem, &[(&rows, count as usize)], &bounds.without(variable - 1))?;
    let source = |i: usize| (i > 0).then(|| if i == variable { 0 } else { i - usize::from(i > variable) });
    let sources: Vec<_> = (0..width).map(source).collect();
    Ok(Job::new(plan.nanos(engine.options), Advice::Try(1.0), move || {
        Ok(job::run(engine, &plan)?.swap_remove(0).rearranged(&sources))
    }))
}

/// det(D·t + M), constant term first, for the integers of M followed by the diagonal of D, which has no zero.
pub(crate) fn of_integers(engine: Engine, mut entries: Vec<Integer>, order: usize) -> Attempt<Vec<Integer>> {
    u32::try_from(entries.len()).map_err(|_| Declined::Entries)?;
    let (mut diagonal, mut terms) = (entries.split_off(order * order), Poly::with_capacity(2, entries.len()));
    for (place, entry) in entries.into_iter().enumerate().rev() {
        if let Some(c) = diagonal.pop_if(|_| place % (order + 1) == 0) {
            terms.push(&[place as u32, 1], c);
        }
        if !entry.is_zero() {
            terms.push(&[place as u32, 0], entry);
        }
    }
    let matrix = Matrix::square(terms, order);
    let problem = Problem::Pencil { order, is_steady: true };
    let poly = plan(engine, &matrix, &matrix.bounds(order), (1, problem))?.run()?;
    let mut coefficients = vec![Integer::ZERO; order + 1];
    poly.iter().for_each(|(exponents, c)| coefficients[exponents[1] as usize] = c.clone());
    Ok(coefficients)
}
