//! Linear algebra along slices of one field.

use std::ops::Range;

use crate::field::{Kind, float};
use crate::lanes::{Lanes, window};
use crate::{Block, Field, LANES, Level, Residue};

/// Sums of products are taken two blocks at a time.
pub const PAIR: usize = 2 * LANES;

/// The first lanes of a block, with zeros after them.
#[inline(always)]
pub fn padded(values: &[Residue]) -> Block {
    std::array::from_fn(|lane| values.get(lane).copied().unwrap_or_default())
}

/// Sets each block of `$target` to `$value`, which sees it as `$a` and the same block of `$source` as `$b`.
macro_rules! update {
    ($field:expr, $target:expr, $source:expr, |$lanes:ident, $a:ident, $b:ident| $value:expr) => {{
        let (others, other_tail) = $source.as_chunks::<LANES>();
        let (blocks, tail) = $target.as_chunks_mut::<LANES>();
        with_lanes!($field, |$lanes| {
            for (block, $b) in blocks.iter_mut().zip(others) {
                let $a = &*block;
                *block = $value;
            }
            if !tail.is_empty() {
                let ($a, $b) = (&padded(tail), &padded(other_tail));
                let last = $value;
                tail.iter_mut().zip(last).for_each(|(slot, value)| *slot = value);
            }
        })
    }};
}

/// target\[i\] *= factors\[i\], for slices of one length.
pub fn multiply(field: &Field, target: &mut [Residue], factors: &[Residue]) {
    update!(field, target, factors[..target.len()], |lanes, a, b| lanes.mul(a, b))
}

/// target\[i\] += c·source\[i\], for each i in `source`.
pub fn add_scaled(field: &Field, target: &mut [Residue], c: Residue, source: &[Residue]) {
    update!(field, target[..source.len()], source, |lanes, a, b| lanes.dot(Some(a), 1, |_| (c, b)))
}

/// target\[i\] += Σ a\[i\]·b\[i\] over the pairs, for slices of one length, a multiple of [`PAIR`].
pub fn add_products(field: &Field, target: &mut [Residue], pairs: &[[&[Residue]; 2]]) {
    /// One reduction's worth, and few enough streams for the cache.
    const RUN: usize = 12;
    with_lanes!(field, |lanes| {
        for pairs in pairs.chunks(RUN) {
            for (i, sums) in target.as_chunks_mut::<LANES>().0.as_chunks_mut::<2>().0.iter_mut().enumerate() {
                *sums = lanes.dot_pair(Some(sums.each_ref()), pairs.len(), |k| {
                    let (a, b) = (&pairs[k][0][i * PAIR..][..PAIR], &pairs[k][1][i * PAIR..][..PAIR]);
                    [(window(a, 0), window(b, 0)), (window(a, LANES), window(b, LANES))]
                });
            }
        }
    })
}

/// target\[i\] *= c.
pub fn scale(field: &Field, target: &mut [Residue], c: Residue) {
    let (blocks, tail) = target.as_chunks_mut::<LANES>();
    with_lanes!(field, |lanes| {
        for block in blocks {
            *block = lanes.mul(&*block, c);
        }
    });
    tail.iter_mut().for_each(|value| *value = field.mul(*value, c));
}

/// Inverts each nonzero value, at the price of one inversion (Montgomery's trick).
pub fn invert_all(field: &Field, values: &mut [Residue]) {
    if values.len() < 4 * LANES {
        return invert_few(field, values);
    }
    // Eight running products at once, with 1 in place of each 0.
    let (one, (blocks, tail)) = (field.one(), values.as_chunks_mut::<LANES>());
    let nonzero = |block: &Block| block.map(|value| if value.is_zero() { one } else { value });
    let (mut before, mut running) = (Vec::with_capacity(blocks.len()), [one; LANES]);
    with_lanes!(field, |lanes| {
        for block in blocks.iter() {
            before.push(running);
            running = lanes.mul(&running, &nonzero(block));
        }
        let mut rest = [running, padded(tail)];
        invert_few(field, rest.as_flattened_mut());
        running = rest[0];
        tail.copy_from_slice(&rest[1][..tail.len()]);
        for (block, before) in blocks.iter_mut().zip(&before).rev() {
            let inverses = lanes.mul(&running, before);
            running = lanes.mul(&running, &nonzero(block));
            block
                .iter_mut()
                .zip(inverses)
                .filter(|(value, _)| !value.is_zero())
                .for_each(|(value, inverse)| *value = inverse);
        }
    });
}

fn invert_few(field: &Field, values: &mut [Residue]) {
    let (mut before, mut product) = ([Residue::ZERO; 4 * LANES], field.one());
    for (&value, before) in values.iter().zip(&mut before).filter(|(value, _)| !value.is_zero()) {
        (*before, product) = (product, field.mul(product, value));
    }
    let mut inverse = field.inv(product);
    for (value, &before) in values.iter_mut().zip(&before).rev().filter(|(value, _)| !value.is_zero()) {
        (*value, inverse) = (field.mul(inverse, before), field.mul(inverse, *value));
    }
}

/// The coefficients of short·long at the powers in `range`, by the definition.
pub fn convolve(field: &Field, short: &[Residue], long: &[Residue], range: Range<usize>) -> Vec<Residue> {
    let (mut on_stack, on_heap);
    let padded = if long.len() <= 4 * PAIR {
        on_stack = [Residue::ZERO; 6 * PAIR];
        on_stack[PAIR..][..long.len()].copy_from_slice(long);
        &on_stack[..long.len() + 2 * PAIR]
    } else {
        on_heap = [&[Residue::ZERO; PAIR], long, &[Residue::ZERO; PAIR]].concat();
        &on_heap
    };
    let mut product = vec![Residue::ZERO; range.len().next_multiple_of(PAIR)];
    let pairs = product.as_chunks_mut::<LANES>().0.as_chunks_mut::<2>().0;
    with_lanes!(field, |lanes| convolve_padded(lanes, short, padded, range.start, pairs));
    product.truncate(range.len());
    product
}

/// Fills zeroed `pairs` with the product from the power `start` on. `padded` has a [`PAIR`] of zeros at each end.
#[inline(always)]
pub(crate) fn convolve_padded(
    lanes: impl Lanes,
    short: &[Residue],
    padded: &[Residue],
    start: usize,
    pairs: &mut [[Block; 2]],
) {
    for (power, out) in (start..).step_by(PAIR).zip(pairs) {
        // Only these terms of `short` reach the powers of these blocks.
        let (from, to) = ((power + 1 + 2 * PAIR).saturating_sub(padded.len()), short.len().min(power + PAIR));
        if from < to {
            let (terms, count) = (&short[from..to], to - from);
            let others = &padded[power + PAIR + 1 - to..][..count + PAIR - 1];
            *out = lanes.dot_pair(None, count, |i| {
                let (c, both) = (terms[count - 1 - i], &others[i..i + PAIR]);
                [(c, window(both, 0)), (c, window(both, LANES))]
            });
        }
    }
}

/// The residues of `values`.
#[inline(always)]
pub fn signed(field: &Field, values: impl Iterator<Item = i64>) -> Vec<Residue> {
    let mut residues: Vec<_> = values.map(|n| Residue(n as u64)).collect();
    encode(field, &mut residues);
    residues
}

/// Takes the bits of each `i64` to its residue, in passes that the compiler can vectorize.
fn encode(field: &Field, values: &mut [Residue]) {
    // Below 2^51, this shows that the top 14 bits of each value agree.
    let sizes = values.iter().fold(0, |all, n| all | (n.0 ^ (n.0 << 1)));
    match field.kind {
        Kind::Float(vector) if sizes < 1 << 51 => with_vector!(vector, |_simd| {
            for value in values {
                *value = Residue::of_float(field.float.reduce(float::of_integer(value.0 as i64)));
            }
        }),
        _ => values.iter_mut().for_each(|value| *value = field.signed(value.0 as i64)),
    }
}

/// first, first·ratio, first·ratio², …
pub fn geometric(field: &Field, first: Residue, ratio: Residue, count: usize) -> Vec<Residue> {
    let mut values = Vec::with_capacity(count);
    values.extend((count > 0).then_some(first));
    let mut step = ratio;
    while values.len() < count {
        let known = values.len();
        if known < LANES {
            (0..known.min(count - known)).for_each(|i| values.push(field.mul(values[i], step)));
        } else {
            values.extend_from_within(..known.min(count - known));
            scale(field, &mut values[known..], step);
        }
        step = field.mul(step, step);
    }
    values
}

/// Σ factors\[i\]·(row i), for rows as long as `out`.
pub fn combine_rows(field: &Field, factors: &[Residue], rows: &[Residue], out: &mut [Residue]) {
    let width = out.len();
    assert!(width >= PAIR);
    with_lanes!(field, |lanes| {
        // The last pair overlaps the one before it, so that it too is whole.
        for start in (0..width).step_by(PAIR).map(|start| start.min(width - PAIR)) {
            let sums = lanes.dot_pair(None, factors.len(), |i| {
                let both = &rows[i * width + start..][..PAIR];
                [(factors[i], window(both, 0)), (factors[i], window(both, LANES))]
            });
            out[start..][..PAIR].copy_from_slice(sums.as_flattened());
        }
    })
}

/// target −= Σ factors\[i\]·(row i) modulo 2^64.
pub fn subtract_rows(level: Level, target: &mut [i64], factors: &[i64], rows: &[i64]) {
    #[inline(always)]
    fn run(target: &mut [i64], factors: &[i64], rows: &[i64]) {
        for (&factor, row) in factors.iter().zip(rows.chunks_exact(target.len())) {
            for (value, entry) in target.iter_mut().zip(row) {
                *value = value.wrapping_sub(entry.wrapping_mul(factor));
            }
        }
    }
    match level.0 {
        Some(vector) => with_vector!(vector, |_simd| run(target, factors, rows)),
        None => run(target, factors, rows),
    }
}

/// `a` without the zeros at its end.
#[inline]
pub(crate) fn trimmed(a: &[Residue]) -> &[Residue] {
    &a[..a.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)]
}

/// From the first nonzero value to the last.
#[inline(always)]
pub(crate) fn nonzero(values: &[Residue]) -> Range<usize> {
    values.iter().position(|value| !value.is_zero()).unwrap_or(0)..trimmed(values).len()
}

/// The sum of the values in each of `count` buckets.
pub fn bucket_sums(field: &Field, buckets: &[u32], values: &[Residue], count: usize) -> Vec<Residue> {
    /// This many residues below 2^48 fit a word, with room for one more.
    const UNREDUCED: usize = 1 << 14;
    if !field.is_vectorized() {
        let mut sums = vec![Residue::ZERO; count];
        buckets
            .iter()
            .zip(values)
            .for_each(|(&i, &value)| sums[i as usize] = field.add(sums[i as usize], value));
        return sums;
    }
    let mut sums = vec![0i64; count];
    let mut room = vec![UNREDUCED; if values.len() > UNREDUCED { count } else { 0 }];
    for (&i, value) in buckets.iter().zip(values) {
        sums[i as usize] += float::nearest(value.float());
        if let Some(room) = room.get_mut(i as usize) {
            *room -= 1;
            if *room == 0 {
                (sums[i as usize], *room) = (sums[i as usize] % field.size() as i64, UNREDUCED);
            }
        }
    }
    sums.into_iter().map(|sum| field.signed(sum)).collect()
}
