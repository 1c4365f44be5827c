//! Products of short integers, added to an array of words for two strips of neighbouring monomials at a time.

use std::array::from_fn;

use crate::{LANES, Level};

/// The length of a strip of the first factor, whose coefficients stay in registers.
pub const SHORT: usize = 4;
/// That of a strip of the second. A product of both fills the lanes.
pub const LONG: usize = LANES + 1 - SHORT;
/// The place of a strip's highest coefficient.
pub const TOP: usize = LANES - 1;

/// The coefficients of neighbouring monomials, lowest first, between zeros that let it be read shifted.
pub type Strip = [i32; LANES + SHORT - 1];

/// Adds the short `factor` times each strip to the cells from its key plus `offset` on. Sums and indices wrap.
pub fn add_products(
    level: Level,
    cells: &mut [i64],
    offset: u64,
    factor: &Strip,
    keys: &[u64],
    strips: &[Strip],
) {
    match level.0 {
        Some(vector) => with_vector!(vector, |_simd| add_each(cells, offset, factor, keys, strips)),
        None => add_each(cells, offset, factor, keys, strips),
    }
}

#[inline(always)]
fn add_each(cells: &mut [i64], offset: u64, factor: &Strip, keys: &[u64], strips: &[Strip]) {
    let factors: [i64; SHORT] = from_fn(|k| factor[TOP - k].into());
    // If the compiler sees that the windows overlap, it builds them by shuffles, which is slower.
    let shifts: [usize; SHORT] = std::hint::black_box(from_fn(|k| k)).map(|k: usize| k % SHORT);
    // The cells of neighbours overlap, and a load would wait for the store before it.
    for mut index in 0..2 {
        while let (Some(key), Some(strip)) = (keys.get(index), strips.get(index)) {
            let place: &mut [i64; LANES] =
                cells[key.wrapping_add(offset) as usize..].first_chunk_mut().expect("a cell for each lane");
            let mut sums = *place;
            for (k, c) in factors.iter().enumerate() {
                let window: [i32; LANES] = *strip[shifts[k]..].first_chunk().expect("it is padded");
                sums = from_fn(|i| sums[i].wrapping_add(c * i64::from(window[i])));
            }
            *place = sums;
            index += 2;
        }
    }
}
