//! Values of polynomials at eight points.

use crate::lanes::Lanes;
use crate::{Block, Bundle, Field, LANES, Residue, ZERO_BLOCK, slices};

/// Fills `table` with the first `count` powers of `points`.
pub fn powers(bundle: &Bundle, points: &Block, count: usize, table: &mut Vec<Block>) {
    table.clear();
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
    with_lanes!(field, |lanes| {
        let mut start = 0;
        for (sum, &end) in sums.iter_mut().zip(ends) {
            let (coefficients, exponents) = (&coefficients[start..end], &exponents[start..end]);
            *sum = lanes.dot(None, end - start, |i| (coefficients[i], &powers[exponents[i] as usize]));
            start = end;
        }
    })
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
        let starts = [0].iter().chain(ends);
        let sum = |(&start, &end): (&usize, &usize)| {
            combination(field, &coefficients[start..end], &self.powers[start..])
        };
        let sums = starts.zip(ends).map(sum).collect();
        slices::multiply(field, coefficients, &self.strides);
        sums
    }
}

/// The values of polynomials whose coefficients of each power fill one row of `width` entries.
pub fn column_sums(field: &Field, coefficients: &[Residue], width: usize, powers: &[Block]) -> Vec<Block> {
    let mut column = Vec::with_capacity(powers.len());
    let sum = |j: usize| {
        column.clear();
        column.extend(coefficients[j..].iter().step_by(width));
        combination(field, crate::poly::trimmed(&column), powers)
    };
    (0..width).map(sum).collect()
}
