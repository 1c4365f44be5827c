//! Products of matrices, modulo as many primes as their size calls for.

use collins_base::residues::{Residues, lift, word_residues};
use collins_base::{map_tasks, norm};
use collins_kernels::{Field, Residue, matrices};
use collins_ring::internal::Scalars;
use collins_ring::{Integer, Options, Result};

use crate::cost::grid::{MIN_TASK_ROWS, PRODUCT_NANOS, TASK_PRODUCTS};
use crate::cost::linear as cost;
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, integers};
use crate::lifting::Primes;

/// The product of `left`, whose rows have `inner` entries, and `right`, which has `inner` rows; neither is empty. It
/// declines where products of the entries are faster.
pub fn product(
    scalars: Scalars,
    [left, right]: [&[Integer]; 2],
    inner: usize,
    options: &Options,
) -> Attempt<Vec<Integer>> {
    let (shape, lengths) = ([left.len() / inner, inner, right.len() / inner], [left, right].map(norm::bits));
    let bits = (lengths[0] + lengths[1]) as f64 + (inner as f64).log2() + 1.1;
    let prime = Engine { scalars, options }.word_prime().filter(|_| matches!(scalars, Scalars::Prime(_)));
    let count = if prime.is_some() { 1 } else { bits as usize / 47 + 1 };
    let [a, b] = [left, right].map(|entries| entries.iter().filter(|n| !n.is_zero()).count() as f64);
    if a * b / inner as f64 * cost::term_nanos(lengths) < cost::product_nanos(shape, count) {
        return Err(Declined::Time.into());
    }
    let cells = shape[0] as f64 * shape[2] as f64 + (left.len() + right.len()) as f64 / 2.0;
    options.check_memory(cells * count as f64 * cost::BYTES_PER_RESIDUE).map_err(|_| Declined::Memory)?;
    if let Some(p) = prime {
        let field = Field::prime(p, options.level());
        let product =
            image(&field, [left, right].map(|entries| word_residues(entries, &field)), inner, options)?;
        return Ok(integers(&field, &product).expect("a prime field"));
    }
    let fields = Primes::new(options).take(count)?;
    let factors = [Residues::new(left, &fields, options)?, Residues::new(right, &fields, options)?];
    let images = map_tasks(fields.iter().enumerate(), cost::product_nanos(shape, count), |(i, field)| {
        image(field, factors.each_ref().map(|residues| residues.image(i)), inner, options)
    })?;
    let product = lift(&fields, images, options)?;
    Ok(match scalars.modulus() {
        Some(modulus) => product.into_iter().map(|n| n.modulo(modulus)).collect(),
        None => product,
    })
}

fn image(
    field: &Field,
    [left, right]: [Vec<Residue>; 2],
    inner: usize,
    options: &Options,
) -> Result<Vec<Residue>> {
    let (width, rows) = (right.len() / inner, (TASK_PRODUCTS / right.len()).max(MIN_TASK_ROWS));
    let mut product = vec![Residue::ZERO; left.len() / inner * width];
    let nanos = left.len() as f64 * width as f64 * PRODUCT_NANOS;
    map_tasks(left.chunks(rows * inner).zip(product.chunks_mut(rows * width)), nanos, |(left, out)| {
        matrices::product(field, left, &right, inner, out);
        options.check()
    })?;
    Ok(product)
}
