//! Vector lanes on `f64` with a fused multiply-add.
//!
//! Residues are integers with |x| ≤ 3p/4 and p < 2^48. Each operation forms an integer T = high + low
//! exactly, takes q = round(fl(T)·fl(1/p)), and returns (high − q·p) + low.
//!
//! **The bound.** Let |T| ≤ 3.95·p², which covers seven products and an addend (for p < 64 the errors below
//! are negligible anyway). The two roundings change T/p by at most 2.01·2^−53 · 3.95·p < 1/4, so
//! |T − q·p| < (1/2 + 1/4)·p. Both last steps have integer results below 2^53, so they are exact.

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdFrom, f64x8};

use super::{Lanes, Moduli, Operand};
use crate::field::float::ROUNDER;
use crate::{Block, LANES, Residue};

/// Products summed before a reduction: 7·(3/4)² < 3.95.
const DEPTH: usize = 7;

/// Partial sums stay below 3.95·2^96 < 2^98, so with 1.5·2^99 added they all round to multiples of 2^47.
/// The difference of two is then exact, and so is what a product loses in the rounding, at most 2^46.
const ANCHOR: f64 = (3u128 << 98) as f64;

#[derive(Clone, Copy)]
pub(crate) struct Floats<S: Simd> {
    simd: S,
    minus_p: f64x8<S>,
    reciprocal: f64x8<S>,
}

#[inline(always)]
fn block<S: Simd>(vector: f64x8<S>) -> Block {
    let [a, b, c, d, e, f, g, h] = vector.to_array();
    let of = Residue::of_float;
    [of(a), of(b), of(c), of(d), of(e), of(f), of(g), of(h)]
}

impl<S: Simd> Floats<S> {
    #[inline(always)]
    pub fn new<M: Moduli>(simd: S, moduli: &M) -> Self {
        let (mut minus_p, mut reciprocal) = ([0.0; LANES], [0.0; LANES]);
        for lane in 0..LANES {
            let float = moduli.lane(if M::UNIFORM { 0 } else { lane }).float;
            (minus_p[lane], reciprocal[lane]) = (-float.p, float.reciprocal);
        }
        Floats {
            simd,
            minus_p: f64x8::simd_from(simd, minus_p),
            reciprocal: f64x8::simd_from(simd, reciprocal),
        }
    }

    /// `high` less the multiple of p that is nearest to `estimate`.
    #[inline(always)]
    fn reduce(self, high: f64x8<S>, estimate: f64x8<S>) -> f64x8<S> {
        (estimate.mul_add_precise(self.reciprocal, ROUNDER) - ROUNDER).mul_add_precise(self.minus_p, high)
    }

    #[inline(always)]
    fn product(self, a: f64x8<S>, b: f64x8<S>) -> f64x8<S> {
        let high = a * b;
        self.reduce(high, high) + a.mul_sub_precise(b, high)
    }

    #[inline(always)]
    fn short_dot<A: Operand, B: Operand>(
        self,
        mut low: f64x8<S>,
        start: usize,
        count: usize,
        term: &impl Fn(usize) -> (A, B),
    ) -> f64x8<S> {
        let mut sum = f64x8::splat(self.simd, ANCHOR);
        for i in 0..count {
            let (a, b) = term(start + i);
            let (a, b) = (a.vector(self.simd), b.vector(self.simd));
            let next = a.mul_add_precise(b, sum);
            low += a.mul_add_precise(b, sum - next);
            sum = next;
        }
        let high = sum - ANCHOR;
        self.reduce(high, high + low) + low
    }
}

impl<S: Simd> Lanes for Floats<S> {
    #[inline(always)]
    fn dot<A: Operand, B: Operand>(
        self,
        addend: Option<&Block>,
        count: usize,
        term: impl Fn(usize) -> (A, B),
    ) -> Block {
        let mut total = match addend {
            Some(addend) => addend.vector(self.simd),
            // The compiler drops an addition of −0.0, and the first product turns it into +0.0.
            None => f64x8::splat(self.simd, if count == 0 { 0.0 } else { -0.0 }),
        };
        let mut done = 0;
        while done + DEPTH <= count {
            total = self.short_dot(total, done, DEPTH, &term);
            done += DEPTH;
        }
        if done < count {
            total = self.short_dot(total, done, count - done, &term);
        }
        block(total)
    }

    #[inline(always)]
    fn add(self, a: &Block, b: &Block) -> Block {
        let sum = a.vector(self.simd) + b.vector(self.simd);
        block(self.reduce(sum, sum))
    }

    #[inline(always)]
    fn sub(self, a: &Block, b: &Block) -> Block {
        let difference = a.vector(self.simd) - b.vector(self.simd);
        block(self.reduce(difference, difference))
    }

    #[inline(always)]
    fn neg(self, a: &Block) -> Block {
        block(f64x8::splat(self.simd, 0.0) - a.vector(self.simd))
    }

    #[inline(always)]
    fn mul(self, a: impl Operand, b: impl Operand) -> Block {
        block(self.product(a.vector(self.simd), b.vector(self.simd)))
    }

    /// The results are within 1.3·p, and 2·1.3² < 3.95.
    #[inline(always)]
    fn forward_butterfly(self, a: &Block, b: &Block, w: impl Operand) -> (Block, Block) {
        let a = a.vector(self.simd);
        let (a, product) = (self.reduce(a, a), self.product(b.vector(self.simd), w.vector(self.simd)));
        (block(a + product), block(a - product))
    }

    #[inline(always)]
    fn inverse_butterfly(self, a: &Block, b: &Block, w: impl Operand) -> (Block, Block) {
        let difference = a.vector(self.simd) - b.vector(self.simd);
        (self.add(a, b), block(self.product(difference, w.vector(self.simd))))
    }

    #[inline(always)]
    fn interleave(self, a: &Block, b: &Block) -> (Block, Block) {
        let (low, high) = self.simd.interleave_f64x8(a.vector(self.simd), b.vector(self.simd));
        (block(low), block(high))
    }
}
