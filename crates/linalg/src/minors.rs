//! The determinant by expansion in minors, each computed once.
//!
//! It takes up to n·2ⁿ⁻¹ products, but each has one small factor and none is divided. That beats elimination on
//! entries in many variables (Gentleman and Johnson, 1976).

use std::collections::hash_map::Entry;

use collins_ring::internal::sparse_bytes;
use collins_ring::{Error, Options, Result, Ring};
use rustc_hash::FxHashMap;

use crate::Matrix;

pub(crate) fn determinant<R: Ring>(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
    let (ring, order, quiet) = (&matrix.ring, matrix.rows, options.inner());
    if order > u64::BITS as usize {
        return Err(Error::Unsupported("expansion by minors takes matrices of order 64 at most".into()));
    }
    // The nonzero minors on the last rows, by their sets of columns.
    let mut minors = FxHashMap::from_iter([(0u64, ring.one())]);
    let mut bytes = sparse_bytes(&ring.one());
    for row in (0..order).rev() {
        let mut larger: FxHashMap<u64, R::Elem> = FxHashMap::default();
        for (columns, minor) in minors {
            options.advance(order - 1 - row, order)?;
            bytes -= sparse_bytes(&minor);
            let entries = matrix.row(row).iter().enumerate();
            for (j, entry) in entries.filter(|(j, entry)| (columns >> j) & 1 == 0 && !ring.is_zero(entry)) {
                let is_odd = (columns & ((1 << j) - 1)).count_ones() % 2 == 1;
                let product =
                    ring.mul_with(&if is_odd { ring.neg(entry) } else { entry.clone() }, &minor, &quiet)?;
                match larger.entry(columns | (1 << j)) {
                    Entry::Vacant(place) => bytes += sparse_bytes(place.insert(product)),
                    Entry::Occupied(mut sum) => {
                        bytes -= sparse_bytes(sum.get());
                        ring.add_assign(sum.get_mut(), &product);
                        bytes += sparse_bytes(sum.get());
                    }
                }
                options
                    .check_memory(bytes + larger.len() as f64 * 4.0 * (64 + size_of::<R::Elem>()) as f64)?;
            }
        }
        larger.retain(|_, minor| !ring.is_zero(minor));
        minors = larger;
    }
    Ok(minors.into_values().next().unwrap_or_else(|| ring.zero()))
}
