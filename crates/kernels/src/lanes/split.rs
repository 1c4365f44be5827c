//! Linear combinations with fixed factors, in vector lanes, for moduli up to 2^64.
//!
//! Cut x into halves x₁·2^32 + x₀, and let w′ = w·2^32 mod p. Then w·x ≡ w′·x₁ + w·x₀, whose quotient by p is below
//! 2^33. For a sum of a few such terms, `f64` gives the quotient to within 2^−12, and wrapping arithmetic gives the
//! remainder modulo 2^64.

use std::array::from_fn;

use super::Operand;
use crate::field::float::ROUNDER;
use crate::level::Vector;
use crate::{Block, Field, LANES};

/// With a factor for each lane, fewer blocks than this do not repay preparing the factors. Set by bivariate GCDs
/// modulo 2^61 − 1.
pub(super) const MIN_BLOCKS: usize = 6;

/// w and w′ in each lane, as plain integers and divided by p.
#[derive(Clone, Copy)]
struct Factor {
    words: [[u64; LANES]; 2],
    shares: [[f64; LANES]; 2],
}

impl Factor {
    #[inline(always)]
    fn new<F: Operand>(field: &Field, factor: F) -> Self {
        let mut prepared = Factor { words: [[0; LANES]; 2], shares: [[0.0; LANES]; 2] };
        for half in 0..2 {
            for lane in 0..LANES {
                let word = field.word.reduce(u128::from(factor.lane(lane).0) << (32 * half));
                prepared.words[half][lane] = word;
            }
            for lane in 0..LANES {
                prepared.shares[half][lane] = prepared.words[half][lane] as f64 * field.float.reciprocal;
            }
        }
        prepared
    }

    #[inline(always)]
    fn add_multiple(&self, block: &Block, sum: &mut [u64; LANES], quotient: &mut [f64; LANES]) {
        const UNIT_EXPONENT: f64 = (1u64 << 52) as f64;
        for half in 0..2 {
            for lane in 0..LANES {
                let x = (block[lane].0 >> (32 * half)) & u64::from(u32::MAX);
                sum[lane] = sum[lane].wrapping_add(x.wrapping_mul(self.words[half][lane]));
                let x = f64::from_bits(x | UNIT_EXPONENT.to_bits()) - UNIT_EXPONENT;
                quotient[lane] = x.mul_add(self.shares[half][lane], quotient[lane]);
            }
        }
    }
}

/// [`Lanes::update`](super::Lanes::update) for residues in Montgomery form, which a plain factor keeps.
#[inline(always)]
pub(super) fn update<'a, F: Operand, const N: usize>(
    vector: Vector,
    field: &Field,
    targets: &mut [Block],
    scale: F,
    factors: [F; N],
    blocks: impl Fn(usize) -> [&'a Block; N],
) {
    with_vector!(vector, |_simd| {
        let (p, scale) = (field.word.p, Factor::new(field, scale));
        let mut prepared = [scale; N];
        for k in 0..N {
            prepared[k] = Factor::new(field, factors[k]);
        }
        for (i, target) in targets.iter_mut().enumerate().rev() {
            let (mut sum, mut quotient) = ([0; LANES], [0.0; LANES]);
            scale.add_multiple(target, &mut sum, &mut quotient);
            for (factor, block) in prepared.iter().zip(blocks(i)) {
                factor.add_multiple(block, &mut sum, &mut quotient);
            }
            let rounded: [f64; LANES] = from_fn(|lane| quotient[lane] + ROUNDER);
            for lane in 0..LANES {
                let multiple = rounded[lane].to_bits().wrapping_sub(ROUNDER.to_bits());
                let remainder = sum[lane].wrapping_sub(multiple.wrapping_mul(p));
                // Near ±p/2 the remainder may not fit an i64, but there the estimate shows its sign.
                let share = quotient[lane] - (rounded[lane] - ROUNDER);
                let is_negative = (share < -0.25) | ((share < 0.25) & ((remainder as i64) < 0));
                target[lane].0 = remainder.wrapping_add(if is_negative { p } else { 0 });
            }
        }
    })
}
