//! Values of polynomials at eight points.

use crate::lanes::Lanes;
use crate::{Block, Bundle, Field, LANES, Residue, ZERO_BLOCK, slices};

/// Fills `table` with the first `count` powers of `points`.
pub fn powers(bundle: &Bundle, points: &Block, count: usize, table: &mut Vec<Block>) {
    table.clear();
    table.reserve(count);
    table.extend([bundle.signed(1), *points]);
    table.resize(count, ZERO_BLOCK);
    with_lanes!(bundle, |lanes| {
        // Halving the exponent keeps the chains of dependent products short.
        for i in 2..count {
            table[i] = lanes.mul(&table[i / 2], &table[i - i / 2]);
        }
    })
}

/// Σ coefficients\[i\]·blocks\[i\].
pub fn combination(field: &Field, coefficients: &[Residue], blocks: &[Block]) -> Block {
    let blocks = &blocks[..coefficients.len()];
    with_lanes!(field, |lanes| lanes.dot(None, coefficients.len(), |i| (coefficients[i], &blocks[i])))
}

/// For each run of terms, the sum of coefficient·powers\[exponent\]. Run r ends before term `ends[r]`.
pub fn sparse_sums(
    field: &Field,
    ends: &[usize],
    exponents: &[u32],
    coefficients: &[Residue],
    powers: &[Block],
    sums: &mut [Block],
) {
    with_lanes!(field, |lanes| lanes.run_sums(
        ends,
        coefficients,
        |i, _| &powers[exponents[i] as usize],
        sums
    ))
}

/// [`sparse_sums`] where the exponents of each run are 0, 1, 2, …
pub fn dense_sums(
    field: &Field,
    ends: &[usize],
    coefficients: &[Residue],
    powers: &[Block],
    sums: &mut [Block],
) {
    with_lanes!(field, |lanes| lanes.prefix_sums(ends, coefficients, powers, sums))
}

/// Sums Σ cᵢ·rᵢʲ over runs of terms, for eight consecutive j at a time.
pub struct GeometricSums {
    /// 1, rᵢ, …, rᵢ⁷.
    powers: Vec<Block>,
    /// rᵢ⁸.
    strides: Vec<Residue>,
}

impl GeometricSums {
    /// For terms with these ratios rᵢ.
    pub fn new(field: &Field, ratios: &[Residue]) -> Self {
        let mut powers = vec![[field.one(); LANES]; ratios.len().next_multiple_of(LANES)];
        let mut strides = vec![ZERO_BLOCK; ratios.len().div_ceil(LANES)];
        with_lanes!(field, |lanes| {
            let groups = powers.as_chunks_mut::<LANES>().0.iter_mut().zip(&mut strides);
            for ((group, stride), ratios) in groups.zip(ratios.chunks(LANES)) {
                group[1] = slices::padded(ratios);
                for j in 2..LANES {
                    group[j] = lanes.mul(&group[j / 2], &group[j - j / 2]);
                }
                *stride = lanes.mul(&group[LANES / 2], &group[LANES / 2]);
                lanes.transpose(group);
            }
        });
        GeometricSums { powers, strides: strides.into_flattened() }
    }

    /// The sums for j in 0..8, with runs as in [`sparse_sums`]. Moves `coefficients` on to the next eight.
    pub fn next(&self, field: &Field, ends: &[usize], coefficients: &mut [Residue]) -> Vec<Block> {
        let mut sums = vec![ZERO_BLOCK; ends.len()];
        with_lanes!(field, |lanes| lanes.run_sums(ends, coefficients, |i, _| &self.powers[i], &mut sums));
        slices::multiply(field, coefficients, &self.strides);
        sums
    }
}

/// The values of polynomials whose coefficients of each power fill one row of `width` entries.
pub fn column_sums(field: &Field, coefficients: &[Residue], width: usize, powers: &[Block]) -> Vec<Block> {
    let mut sums = Vec::with_capacity(width + 1);
    with_lanes!(field, |lanes| {
        for first in (0..width).step_by(2) {
            let columns = [first, (first + 1).min(width - 1)];
            let is_used = |row: &[Residue]| columns.iter().any(|&j| !row[j].is_zero());
            let count = coefficients.chunks_exact(width).rposition(is_used).map_or(0, |top| top + 1);
            let term = |i: usize, j: usize| (coefficients[i * width + j], &powers[i]);
            sums.extend(lanes.dot_pair(None, count, |i| [term(i, columns[0]), term(i, columns[1])]));
        }
    });
    sums.truncate(width);
    sums
}
