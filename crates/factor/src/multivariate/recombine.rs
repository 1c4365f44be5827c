//! Which factors of an image over a finite field belong together (Belabas, van Hoeij, Klüners and Steel; Lecerf).
//!
//! For a true factor g, f·g′/g lies in the Newton polygon of f, and it is the sum of that series for the lifted
//! factors of its image. So each coefficient outside the polygon gives a linear condition, and factors that no
//! solution tells apart belong together. The narrow rows give such conditions at a low precision.

use std::ops::Range;

use collins_base::{Result, sort_by_key};
use collins_galois::{FiniteField, echelon};

use super::cost;
use super::hensel::Lifting;
use super::point::Point;
use super::series::{self, Table};
use super::slice::Slice;

/// How far to lift, and how many rows to use.
struct Plan {
    precision: usize,
    depth: usize,
}

impl Plan {
    /// The cheapest that gives enough conditions for `count` factors in this round.
    fn new(slice: &Slice, count: usize, round: u32) -> Self {
        let (conditions, widths) = (cost::conditions(count, round), &slice.bounds[1..]);
        // In a sparse image, the conditions of one row tend to repeat each other.
        let rows = if slice.is_sparse() { count.min(widths.len()) } else { 0 };
        let at = |precision: usize| {
            let (mut total, mut used) = (0, 0);
            let is_enough = |bounds: &Range<usize>| {
                total += precision.saturating_sub(bounds.len());
                used += usize::from(precision > bounds.len());
                total >= conditions && used >= rows
            };
            Some(Plan { precision, depth: 1 + widths.iter().position(is_enough)? })
        };
        let least = widths.iter().map(Range::len).filter(|&width| width > 0).min().unwrap_or(0) + 2;
        let precisions =
            std::iter::successors(Some(least), |precision| Some(precision + precision.div_ceil(8)));
        let work = |plan: &Plan| plan.precision.saturating_mul(widths.len() + count * plan.depth);
        precisions.filter_map(at).take(cost::PLANS).min_by_key(work).expect("the precision has no bound")
    }

    fn nanos(&self, slice: &Slice, count: usize) -> f64 {
        cost::recombination_nanos(slice.cells(), slice.bounds.len(), self.precision, self.depth, count)
    }
}

/// The estimated cost in one variable for `count` factors. A sparse image tends to take a second round.
pub fn nanos(slice: &Slice, count: usize) -> f64 {
    Plan::new(slice, count, slice.is_sparse().into()).nanos(slice, count)
}

/// Multiplies those of the coprime `classes` that one slice shows to belong together. A higher `effort` misses fewer.
pub fn merge<F: FiniteField>(
    point: &Point<F>,
    slice: &Slice,
    classes: &mut Table<F::Elem>,
    effort: u32,
) -> Result<()> {
    let (polys, field) = (point.polys, point.polys.field());
    let budget = cost::budget(point.values.len(), point.graded.grading.span, effort);
    for round in effort.. {
        let plan = Plan::new(slice, classes.len(), round);
        if classes.len() == 1 || plan.nanos(slice, classes.len()) > budget {
            break;
        }
        sort_by_key(classes, Vec::len);
        let solutions = solutions(point, slice, classes, &plan)?;
        let mut merged: Vec<(usize, Vec<F::Elem>)> = Vec::new();
        for (i, class) in classes.drain(..).enumerate() {
            let is_alike =
                |j: usize| solutions.iter().all(|solution| field.equal(&solution[i], &solution[j]));
            match merged.iter_mut().find(|(j, _)| is_alike(*j)) {
                Some((_, product)) => *product = polys.mul(product, &class)?,
                None => merged.push((i, class)),
            }
        }
        classes.extend(merged.into_iter().map(|(_, product)| product));
        if classes.len() == solutions.len() {
            break;
        }
    }
    Ok(())
}

/// A basis of the weights on `classes` that meet the conditions.
fn solutions<F: FiniteField>(
    point: &Point<F>,
    slice: &Slice,
    classes: &[Vec<F::Elem>],
    &Plan { precision, depth }: &Plan,
) -> Result<Table<F::Elem>> {
    // All ones are a solution, so it is enough to know those that end in 0.
    let (polys, count) = (point.polys, classes.len() - 1);
    let mut lifting = Lifting::new(polys, classes)?.expect("the image is square-free");
    let image = slice.image(polys, &point.values)?;
    lifting.extend(&slice.expansion(polys, precision)?.apply(polys, &image)?, precision)?;
    let (derivatives, mut matrix) = (lifting.logarithmic_derivatives(depth)?, Vec::new());
    for (row, reciprocal) in slice.reciprocals(polys, depth, precision)?.iter().enumerate().skip(1) {
        let (width, start) = (slice.bounds[row].len(), matrix.len());
        if width >= precision {
            continue;
        }
        matrix.resize(start + (precision - width) * count, F::Elem::default());
        for (column, derivative) in derivatives.iter().enumerate() {
            let own: Vec<_> =
                derivative.iter().map(|poly| poly.get(row).cloned().unwrap_or_default()).collect();
            let outside = series::truncated(polys, &own, reciprocal, precision)?.into_iter().skip(width);
            matrix[start + column..].iter_mut().step_by(count).zip(outside).for_each(|(slot, c)| *slot = c);
        }
    }
    let kernel = echelon::kernel(polys.field(), &matrix, count, polys.options())?;
    let padded = kernel.into_iter().map(|(_, solution)| [solution, vec![F::Elem::default()]].concat());
    Ok(padded.chain([vec![polys.field().one(); count + 1]]).collect())
}
