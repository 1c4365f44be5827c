//! The chooser for products of matrices, whose entries are listed row by row.

use collins_modular::cost::linear::MIN_ENGINE_PRODUCTS;
use collins_modular::{linear, unless_declined};
use collins_ring::internal::{Crossover, Scalars, dense};
use collins_ring::{Integer, Options, Result, Ring};

use crate::bridge::{Bridge, Values};

/// The product of matrices with these numbers of rows, of columns on the left, and of columns on the right.
#[inline(never)]
pub(crate) fn product<R: Ring>(
    ring: &R,
    [left, right]: [&[R::Elem]; 2],
    [rows, inner, columns]: [usize; 3],
    options: &Options,
) -> Result<Vec<R::Elem>> {
    let quiet = &options.inner();
    options.check_memory(2.0 * rows as f64 * columns as f64 * size_of::<R::Elem>() as f64)?;
    if rows.saturating_mul(right.len()) >= MIN_ENGINE_PRODUCTS
        && rows.min(inner).min(columns) > Crossover::of(ring).matrix_product
        && let Some(bridge) = Bridge::of(ring, quiet)?.filter(|bridge| bridge.as_numbers().is_some())
        && let Some(product) = of_numbers(&bridge, [left, right], inner, quiet)?
    {
        return Ok(product);
    }
    let mut product = vec![ring.zero(); rows * columns];
    for (i, row) in product.chunks_mut(columns.max(1)).enumerate() {
        options.advance(i, rows)?;
        for (c, other) in left[i * inner..][..inner].iter().zip(right.chunks(columns)) {
            dense::add_scaled(ring, row, c, other, quiet)?;
        }
    }
    Ok(product)
}

/// Over Q, each row on the left and each column on the right has its own denominator.
fn of_numbers<R: Ring>(
    bridge: &Bridge<R>,
    [left, right]: [&[R::Elem]; 2],
    inner: usize,
    options: &Options,
) -> Result<Option<Vec<R::Elem>>> {
    let (scalars, columns) = (bridge.scalars(), right.len() / inner);
    let lines = |entries: &[R::Elem], len: usize| -> Result<(Vec<Integer>, Vec<Integer>)> {
        let (Values::Numbers(numbers), multipliers) = bridge.export(entries, len, options)? else {
            unreachable!("the ring has no variable")
        };
        Ok((numbers, multipliers.into_iter().map(|multiplier| multiplier.integer).collect()))
    };
    let (left, by_row) = lines(left, inner)?;
    let (right, by_column) = match scalars {
        Scalars::Rationals => {
            let (numbers, denominators) = lines(&transposed(right, columns), inner)?;
            (transposed(&numbers, inner), denominators)
        }
        _ => lines(right, columns)?,
    };
    let Some(numbers) = unless_declined(linear::product(scalars, [&left, &right], inner, options), options)?
    else {
        return Ok(None);
    };
    if by_row.iter().chain(&by_column).all(Integer::is_one) {
        return bridge.import(Values::Numbers(numbers), &Integer::ONE.into(), options);
    }
    let mut product = Vec::with_capacity(numbers.len());
    for (place, n) in numbers.into_iter().enumerate() {
        options.check()?;
        let denominator = &by_row[place / columns] * &by_column[place % columns];
        let Some(entry) = bridge.import(Values::Numbers(vec![n]), &denominator.into(), options)? else {
            return Ok(None);
        };
        product.extend(entry);
    }
    Ok(Some(product))
}

/// The transpose of the matrix with rows of `width` entries.
pub(crate) fn transposed<E: Clone>(entries: &[E], width: usize) -> Vec<E> {
    (0..width).flat_map(|j| entries.iter().skip(j).step_by(width).cloned()).collect()
}
