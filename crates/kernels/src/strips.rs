//! Products of short integers, added to an array of words a strip of neighbours at a time.

use std::array::from_fn;

use crate::{LANES, Level};

/// The coefficients of neighbouring monomials, lowest first.
pub type Strip = [i32; LANES];

/// Adds `factor` times each strip to the cells from its key plus `offset` on. Sums and indices wrap.
pub fn add_multiples(
    level: Level,
    cells: &mut [i64],
    offset: u64,
    factor: i32,
    keys: &[u64],
    strips: &[Strip],
) {
    match level.0 {
        Some(vector) => with_vector!(vector, |_simd| add_each(cells, offset, factor, keys, strips)),
        None => add_each(cells, offset, factor, keys, strips),
    }
}

#[inline(always)]
fn add_each(cells: &mut [i64], offset: u64, factor: i32, keys: &[u64], strips: &[Strip]) {
    for (key, &strip) in keys.iter().zip(strips) {
        let sums: &mut [i64; LANES] =
            cells[key.wrapping_add(offset) as usize..].first_chunk_mut().expect("a cell for each lane");
        *sums = from_fn(|i| sums[i].wrapping_add(i64::from(factor) * i64::from(strip[i])));
    }
}
