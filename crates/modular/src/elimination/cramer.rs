//! Cramer's rule for a system with polynomial entries: all its minors from one elimination at each point.

use collins_ring::{Domain, Options};

use super::job::{self, Advice, Job};
use super::matrix::Matrix;
use super::plan::Plan;
use super::problem::Problem;
use crate::declined::Attempt;
use crate::poly::{Poly, rows};

/// Plans, for (A | B) with A of this positive order, the entries of adj A·B row by row and then det A. It is fastest
/// if no leading minor of A vanishes.
pub fn cramer<'a, R: Domain>(
    ring: &'a R,
    entries: &[R::Elem],
    order: usize,
    options: &'a Options,
) -> Attempt<Job<'a, Vec<R::Elem>>> {
    let width = entries.len() / order;
    let (matrix, engine, view) = Matrix::of(ring, entries, width, options)?;
    let problem = Problem::Cramer { order, columns: width - order };
    let plan = Plan::new(engine, problem, &[(&matrix.entries, matrix.cells())], &matrix.bounds(order))?;
    let Matrix { variables, denominator, .. } = matrix;
    Ok(Job::new(plan.nanos(options), Advice::Try(1.0), move || {
        let (all, mut minors) = (job::run(engine, &plan)?.swap_remove(0), vec![ring.zero(); plan.outputs]);
        let (ranges, width) = (rows(&all).collect::<Vec<_>>(), all.width());
        let (mut exponents, mut coefficients) = all.into_parts();
        for (place, terms) in ranges.into_iter().rev() {
            let minor = Poly::from_parts(
                width,
                exponents.split_off(terms.start * width),
                coefficients.split_off(terms.start),
            );
            minors[place as usize] = view.import(variables.restore(minor, 1), &denominator);
        }
        Ok(minors)
    }))
}
