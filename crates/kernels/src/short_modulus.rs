//! Products modulo a short polynomial f of degree n: one convolution, then a table of xⁿ, xⁿ⁺¹, … modulo f.

use crate::lanes::Lanes;
use crate::slices::{self, PAIR};
use crate::{Block, Field, LANES, Residue, ZERO_BLOCK};

/// The highest degree. All work space is on the stack.
pub const MAX_DEGREE: usize = 4 * PAIR;

/// The table for one polynomial.
pub struct ShortModulus {
    degree: usize,
    /// For each [`PAIR`] of places, those coefficients of each power.
    table: Vec<[Block; 2]>,
}

impl ShortModulus {
    /// From the n coefficients of each of the n powers.
    pub fn new(powers: &[Residue], degree: usize) -> Self {
        let mut table = vec![[ZERO_BLOCK; 2]; degree.div_ceil(PAIR) * degree];
        for (i, power) in powers.chunks_exact(degree).enumerate() {
            for (pair, part) in power.chunks(PAIR).enumerate() {
                table[pair * degree + i].as_flattened_mut()[..part.len()].copy_from_slice(part);
            }
        }
        ShortModulus { degree, table }
    }

    /// The product of two residues that are not empty.
    pub fn product(&self, field: &Field, short: &[Residue], long: &[Residue]) -> Vec<Residue> {
        if self.degree <= PAIR {
            self.product_in(field, short, long, &mut [ZERO_BLOCK; 5 * PAIR / LANES])
        } else {
            self.product_in(field, short, long, &mut [ZERO_BLOCK; (3 * MAX_DEGREE + 2 * PAIR) / LANES])
        }
    }

    fn product_in(
        &self,
        field: &Field,
        short: &[Residue],
        long: &[Residue],
        room: &mut [Block],
    ) -> Vec<Residue> {
        let (n, len) = (self.degree, short.len() + long.len() - 1);
        let (product, padded) = room.as_chunks_mut::<2>().0.split_at_mut(len.div_ceil(PAIR));
        let padded = &mut padded.as_flattened_mut().as_flattened_mut()[..long.len() + 2 * PAIR];
        padded[PAIR..][..long.len()].copy_from_slice(long);
        let mut result = Vec::with_capacity(n.div_ceil(PAIR));
        with_lanes!(field, |lanes| {
            slices::convolve_padded(lanes, short, padded, 0, product);
            let high = &product.as_flattened().as_flattened()[n.min(len)..len];
            for (low, powers) in product.iter().zip(self.table.chunks_exact(n)) {
                let powers = &powers[..high.len()];
                let terms = |i: usize| [(high[i], &powers[i][0]), (high[i], &powers[i][1])];
                result.push(lanes.dot_pair(Some(low.each_ref()), high.len(), terms));
            }
        });
        let mut result = result.into_flattened().into_flattened();
        result.truncate(slices::trimmed(&result[..n.min(len)]).len());
        result
    }
}
