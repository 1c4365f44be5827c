//! Linear combinations with fixed factors, in vector lanes, for moduli up to 2^64.
//!
//! Cut x into halves x₁·2^32 + x₀, and let w·2^32 = k·p + w′. Then w·x − k·x₁·p = w′·x₁ + w·x₀, whose quotient by p
//! is below 2^33. For a sum of up to 13 such terms, `f64` gives the quotient to within 2^−12, and wrapping arithmetic
//! gives the remainder modulo 2^64.

use std::array::from_fn;

use fearless_simd::{Simd, SimdBase};

use super::Operand;
use crate::field::float::{ROUNDER, nearest};
use crate::level::Vector;
use crate::{Block, Field, LANES, Residue};

/// With a factor for each lane, fewer blocks than this do not repay preparing the factors. Set by bivariate GCDs
/// modulo 2^61 − 1.
pub(crate) const MIN_BLOCKS: usize = 6;

const HALF: u64 = u32::MAX as u64;

/// Whether one instruction multiplies words in each lane. Otherwise the halves of w and w′ do, and k is not needed.
#[inline(always)]
fn multiplies_words<S: Simd>(_: S) -> bool {
    S::f64s::LEN == LANES
}

/// In each lane: w and k, or else the halves of w and w′, as plain integers; and w and w′ divided by p.
#[derive(Clone, Copy)]
struct Factor {
    words: [[u64; LANES]; 2],
    highs: [[u64; LANES]; 2],
    shares: [[f64; LANES]; 2],
}

/// An x, with its halves as integers and as floats.
#[derive(Clone, Copy)]
struct Halves {
    word: u64,
    integers: [u64; 2],
    floats: [f64; 2],
}

impl Halves {
    #[inline(always)]
    fn of(Residue(word): Residue) -> Self {
        const UNIT_EXPONENT: f64 = (1u64 << 52) as f64;
        let integers = [word & HALF, word >> 32];
        let float = |half: u64| f64::from_bits(half | UNIT_EXPONENT.to_bits()) - UNIT_EXPONENT;
        Halves { word, integers, floats: [float(integers[0]), float(integers[1])] }
    }
}

/// Modulo 2^64: Σ w·x and Σ k·x₁, or else Σ w·x₀ + w′·x₁ for the low and the high halves of w and w′. Then the estimate
/// of the rest of the quotient.
#[derive(Default)]
struct Sums {
    products: [u64; LANES],
    carries: [u64; LANES],
    quotient: [f64; LANES],
}

#[expect(
    clippy::needless_range_loop,
    reason = "with iterators, a GCD modulo 2^61 − 1 takes three times as long"
)]
impl Factor {
    #[inline(always)]
    fn new<F: Operand>(simd: impl Simd, field: &Field, factor: F) -> Self {
        let mut words = [[0; LANES]; 2];
        for (half, words) in words.iter_mut().enumerate() {
            for (lane, word) in words.iter_mut().enumerate() {
                *word = field.word.reduce(u128::from(factor.lane(lane).0) << (32 * half));
            }
        }
        let mut prepared = Factor { words, highs: [[0; LANES]; 2], shares: [[0.0; LANES]; 2] };
        for (shares, words) in prepared.shares.iter_mut().zip(&words) {
            for lane in 0..LANES {
                shares[lane] = words[lane] as f64 * field.float.reciprocal;
            }
        }
        for lane in 0..LANES {
            if multiplies_words(simd) {
                let [low, high] = [prepared.shares[0][lane], prepared.shares[1][lane]];
                prepared.words[1][lane] = nearest(low * (1u64 << 32) as f64 - high) as u64;
            } else {
                (prepared.highs[0][lane], prepared.highs[1][lane]) =
                    (words[0][lane] >> 32, words[1][lane] >> 32);
            }
        }
        prepared
    }

    #[inline(always)]
    fn add_multiple(&self, simd: impl Simd, x: impl Fn(usize) -> Halves, sums: &mut Sums) {
        for lane in 0..LANES {
            let Halves { word, integers: [low, high], .. } = x(lane);
            let by_halves = |factors: &[[u64; LANES]; 2]| {
                ((low & HALF) * (factors[0][lane] & HALF))
                    .wrapping_add((high & HALF) * (factors[1][lane] & HALF))
            };
            let (product, carry) = match multiplies_words(simd) {
                true => {
                    (word.wrapping_mul(self.words[0][lane]), (high & HALF) * (self.words[1][lane] & HALF))
                }
                false => (by_halves(&self.words), by_halves(&self.highs)),
            };
            sums.products[lane] = sums.products[lane].wrapping_add(product);
            sums.carries[lane] = sums.carries[lane].wrapping_add(carry);
        }
        for (half, shares) in self.shares.iter().enumerate() {
            for lane in 0..LANES {
                sums.quotient[lane] = x(lane).floats[half].mul_add(shares[lane], sums.quotient[lane]);
            }
        }
    }
}

impl Sums {
    #[inline(always)]
    fn new<const N: usize>(
        simd: impl Simd,
        scale: &Factor,
        target: &Block,
        factors: &[Factor; N],
        blocks: [&Block; N],
    ) -> Self {
        let mut sums = Sums::default();
        scale.add_multiple(
            simd,
            #[inline(always)]
            |lane| Halves::of(target[lane]),
            &mut sums,
        );
        for (factor, block) in factors.iter().zip(blocks) {
            factor.add_multiple(
                simd,
                #[inline(always)]
                |lane| Halves::of(block[lane]),
                &mut sums,
            );
        }
        sums
    }

    #[inline(always)]
    fn settle<const FILLS_WORD: bool>(self, simd: impl Simd, p: u64, target: &mut Block) {
        let Sums { products, carries, quotient } = self;
        // If the compiler sees that half of each carry is dropped, it multiplies whole words for it, which is slower.
        let shift = if multiplies_words(simd) { 0 } else { std::hint::black_box(32u32) % 64 };
        let rounded: [f64; LANES] = from_fn(|lane| quotient[lane] + ROUNDER);
        for lane in 0..LANES {
            let multiple = rounded[lane].to_bits().wrapping_sub(ROUNDER.to_bits());
            let remainder = match multiplies_words(simd) {
                true => products[lane].wrapping_sub(multiple.wrapping_add(carries[lane]).wrapping_mul(p)),
                false => {
                    products[lane].wrapping_add(carries[lane] << shift).wrapping_sub(multiple.wrapping_mul(p))
                }
            };
            // For p > 2^63, a remainder near ±p/2 may not fit an i64, but there the estimate shows its sign.
            let share = quotient[lane] - (rounded[lane] - ROUNDER);
            let top_bit = (remainder as i64) < 0;
            let is_negative = if FILLS_WORD { (share < -0.25) | ((share < 0.25) & top_bit) } else { top_bit };
            target[lane].0 = remainder.wrapping_add(if is_negative { p } else { 0 });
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
    if field.word.p >> 63 == 0 {
        combine::<F, N, false>(vector, field, targets, scale, factors, blocks)
    } else {
        combine::<F, N, true>(vector, field, targets, scale, factors, blocks)
    }
}

#[inline(always)]
fn combine<'a, F: Operand, const N: usize, const FILLS_WORD: bool>(
    vector: Vector,
    field: &Field,
    targets: &mut [Block],
    scale: F,
    factors: [F; N],
    blocks: impl Fn(usize) -> [&'a Block; N],
) {
    with_vector!(vector, |simd| {
        let (p, scale) = (field.word.p, Factor::new(simd, field, scale));
        let mut prepared = [scale; N];
        for k in 0..N {
            prepared[k] = Factor::new(simd, field, factors[k]);
        }
        let Some(top) = targets.len().checked_sub(1) else { return };
        // Each block's products start before the last one's reduction, which keeps the pipes full.
        let mut pending = Sums::new(simd, &scale, &targets[top], &prepared, blocks(top));
        for i in (0..top).rev() {
            let next = Sums::new(simd, &scale, &targets[i], &prepared, blocks(i));
            pending.settle::<FILLS_WORD>(simd, p, &mut targets[i + 1]);
            pending = next;
        }
        pending.settle::<FILLS_WORD>(simd, p, &mut targets[0]);
    })
}

/// Adds to the row at each of `starts` a combination of the rows of `panel`, with its own factors. `panel` lists the first
/// block of each row, then the second, and so on. Those blocks are what is prepared, as they serve every row.
pub(crate) fn add_combinations(
    vector: Vector,
    field: &Field,
    cells: &mut [Residue],
    starts: &[usize],
    factors: &[Residue],
    panel: &[Block],
) {
    let (p, count) = (field.word.p, factors.len() / starts.len());
    let factors: Vec<Halves> = factors.iter().map(|&factor| Halves::of(factor)).collect();
    with_vector!(vector, |simd| {
        let one = Factor::new(simd, field, field.one());
        let mut prepared = vec![one; count];
        for (offset, blocks) in (0..).step_by(LANES).zip(panel.chunks_exact(count)) {
            for (prepared, block) in prepared.iter_mut().zip(blocks) {
                *prepared = Factor::new(simd, field, block);
            }
            for (start, factors) in starts.iter().zip(factors.chunks_exact(count)) {
                let target = cells[start + offset..].first_chunk_mut().expect("a whole block");
                let mut sums = Sums::new(simd, &one, target, &[], []);
                for (prepared, factor) in prepared.iter().zip(factors) {
                    prepared.add_multiple(
                        simd,
                        #[inline(always)]
                        |_| *factor,
                        &mut sums,
                    );
                }
                sums.settle::<true>(simd, p, target);
            }
        }
    })
}
