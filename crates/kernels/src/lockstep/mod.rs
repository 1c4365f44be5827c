//! Eight independent images at once, one in each lane: at eight points, or modulo eight primes.

mod determinant;
mod euclid;
mod evaluate;
mod gcd;
mod linear;
mod quotient;
mod resultant;

pub use determinant::determinant;
pub use evaluate::{GeometricSums, column_sums, combination, dense_sums, powers, sparse_sums};
pub use gcd::{GcdImages, gcd, is_product};
pub use linear::{characteristic, solve};
pub use quotient::Quotient;
pub use resultant::{resultant, subresultants};

use crate::lanes::Lanes;
use crate::{Block, Bundle, LANES, Residue};

/// A value whose division is put off, so that many can share one inversion.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    /// What is divided.
    pub numerator: Block,
    /// Nonzero in every lane.
    pub denominator: Block,
}

/// One bit for each lane.
pub type Mask = u8;
const _: () = assert!(Mask::BITS as usize == LANES);

/// The lanes that hold zero.
#[inline(always)]
pub fn zeros(block: &Block) -> Mask {
    (0..LANES).fold(0, |mask, lane| mask | (Mask::from(block[lane].is_zero()) << lane))
}

/// The lanes in `mask`.
pub fn lanes_of(mask: Mask) -> impl Iterator<Item = usize> {
    (0..LANES).filter(move |lane| (mask >> lane) & 1 == 1)
}

/// The image in one lane.
pub fn lane(blocks: &[Block], lane: usize) -> Vec<Residue> {
    blocks.iter().map(|block| block[lane]).collect()
}

/// Multiplies each block by `factor`.
pub fn scale(bundle: &Bundle, blocks: &mut [Block], factor: &Block) {
    with_lanes!(bundle, |lanes| {
        for block in blocks {
            *block = lanes.mul(&*block, factor);
        }
    })
}

/// Up to eight points. Spare lanes repeat the last, so that they keep in step.
#[inline]
pub fn filled(points: &[Residue]) -> Block {
    std::array::from_fn(|lane| points[lane.min(points.len() - 1)])
}
