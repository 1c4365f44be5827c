//! Vector lanes on `f64` with a fused multiply-add.
//!
//! Residues are integers with |x| ≤ 3p/4, and p < 2^48. Every value below is an integer that is held exactly,
//! except the estimate of the quotient, which only has to be close.
//!
//! **Sums.** A sum T of up to 12 products starts from the anchor C = 1.5·2^52·p. Since |T| < 7.4·p² < 2^51·p,
//! each partial sum lies within a factor 2 of the last, so their difference is exact, and so is what a product
//! loses in the rounding, at most p. Thus C + T = high + low, with |low| ≤ 14·p including an addend.
//! Let r = fl(1/p), and e = 1.5·2^52 − C·r, which is below 1. Then high·r + (low·r + e) = 1.5·2^52 + T·r lies
//! where `f64` has only integers, so one fused operation rounds it to a quotient q. As r is within a relative
//! 2^−53 of 1/p, |C + T − q·p| ≤ (1/2 + 7.4/32 + 2^−48)·p < 3p/4.
//!
//! All of this holds with one factor of each product below 3·2^46 whatever p is, which lets a residue of one
//! field be read as an integer in another.
//!
//! **Single products** below 2·p² take q = round(fl(a·b)·r). Its two roundings give |a·b − q·p| < (1/2 + 1/8)·p.

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdFrom, f64x8};

use super::{Lanes, Moduli, Operand};
use crate::field::float::ROUNDER;
use crate::{Block, LANES, Residue, ZERO_BLOCK};

/// Products summed before a reduction: 12·(3/4)² < 7.4.
const DEPTH: usize = 12;

#[derive(Clone, Copy)]
pub(crate) struct Floats<S: Simd> {
    simd: S,
    minus_p: f64x8<S>,
    reciprocal: f64x8<S>,
    anchor: f64x8<S>,
    /// The e of the proof.
    excess: f64x8<S>,
}

/// The anchor plus a sum of products, as high + low.
#[derive(Clone, Copy)]
struct Unreduced<S: Simd>(f64x8<S>, f64x8<S>);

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
        let (minus_p, reciprocal) = (f64x8::simd_from(simd, minus_p), f64x8::simd_from(simd, reciprocal));
        let anchor = minus_p * -ROUNDER;
        Floats { simd, minus_p, reciprocal, anchor, excess: (-anchor).mul_add_precise(reciprocal, ROUNDER) }
    }

    #[inline(always)]
    fn reduce(self, x: f64x8<S>) -> f64x8<S> {
        (x.mul_add_precise(self.reciprocal, ROUNDER) - ROUNDER).mul_add_precise(self.minus_p, x)
    }

    #[inline(always)]
    fn product(self, a: f64x8<S>, b: f64x8<S>) -> f64x8<S> {
        let high = a * b;
        self.reduce(high) + a.mul_sub_precise(b, high)
    }

    #[inline(always)]
    fn start(self, a: impl Operand, b: impl Operand) -> Unreduced<S> {
        // The compiler drops an addition of −0.0.
        self.add_product(Unreduced(self.anchor, f64x8::splat(self.simd, -0.0)), a, b)
    }

    #[inline(always)]
    fn add_product(
        self,
        Unreduced(high, low): Unreduced<S>,
        a: impl Operand,
        b: impl Operand,
    ) -> Unreduced<S> {
        let (a, b) = (a.vector(self.simd), b.vector(self.simd));
        let next = a.mul_add_precise(b, high);
        Unreduced(next, low + a.mul_add_precise(b, high - next))
    }

    #[inline(always)]
    fn settle(self, Unreduced(high, low): Unreduced<S>) -> f64x8<S> {
        let quotient =
            high.mul_add_precise(self.reciprocal, low.mul_add_precise(self.reciprocal, self.excess));
        quotient.mul_add_precise(self.minus_p, high) + low
    }

    #[inline(always)]
    fn sums<A: Operand, B: Operand, const K: usize>(
        self,
        addends: Option<[&Block; K]>,
        count: usize,
        terms: impl Fn(usize) -> [(A, B); K],
    ) -> [Block; K] {
        let zero = f64x8::splat(self.simd, 0.0);
        let mut totals = [zero; K];
        if let Some(addends) = addends {
            for k in 0..K {
                totals[k] = addends[k].vector(self.simd);
            }
        }
        let mut done = 0;
        while done < count {
            let (run, first) = (DEPTH.min(count - done), terms(done));
            let mut sums = [Unreduced(zero, zero); K];
            for k in 0..K {
                sums[k] = self.start(first[k].0, first[k].1);
            }
            for i in 1..run {
                let terms = terms(done + i);
                for k in 0..K {
                    sums[k] = self.add_product(sums[k], terms[k].0, terms[k].1);
                }
            }
            // The earlier total joins a run at its end, so that the runs overlap in time.
            for k in 0..K {
                let Unreduced(high, low) = sums[k];
                totals[k] = self.settle(Unreduced(
                    high,
                    if done == 0 && addends.is_none() { low } else { low + totals[k] },
                ));
            }
            done += run;
        }
        let mut blocks = [ZERO_BLOCK; K];
        for k in 0..K {
            blocks[k] = block(totals[k]);
        }
        blocks
    }

    /// Adds to each total its run of at most `DEPTH` products with the first of `blocks`.
    #[inline(always)]
    fn add_prefixes(self, totals: &mut [f64x8<S>; 2], [long, short]: [&[Residue]; 2], blocks: &[Block]) {
        let [mut first, mut second] = [Unreduced(self.anchor, f64x8::splat(self.simd, -0.0)); 2];
        let (shared, rest) = long.split_at(short.len());
        for ((&a, &b), block) in shared.iter().zip(short).zip(blocks) {
            (first, second) = (self.add_product(first, a, block), self.add_product(second, b, block));
        }
        for (&a, block) in rest.iter().zip(&blocks[short.len()..]) {
            first = self.add_product(first, a, block);
        }
        totals[0] = self.settle(Unreduced(first.0, first.1 + totals[0]));
        totals[1] = self.settle(Unreduced(second.0, second.1 + totals[1]));
    }

    #[inline(always)]
    fn combination<F: Operand, const N: usize>(
        self,
        scale: F,
        target: &Block,
        factors: [F; N],
        blocks: [&Block; N],
    ) -> Unreduced<S> {
        let mut sum = self.start(scale, target);
        for k in 0..N {
            sum = self.add_product(sum, factors[k], blocks[k]);
        }
        sum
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
        self.sums(addend.map(|addend| [addend]), count, |i| [term(i)])[0]
    }

    #[inline(always)]
    fn dot_pair<A: Operand, B: Operand>(
        self,
        addends: Option<[&Block; 2]>,
        count: usize,
        terms: impl Fn(usize) -> [(A, B); 2],
    ) -> [Block; 2] {
        self.sums(addends, count, terms)
    }

    /// Two runs share each load of a block, and no index needs a check.
    #[inline(always)]
    fn prefix_sums(self, ends: &[usize], coefficients: &[Residue], blocks: &[Block], sums: &mut [Block]) {
        let mut start = 0;
        for (ends, sums) in ends.chunks(2).zip(sums.chunks_mut(2)) {
            let (middle, end) = (ends[0], ends[ends.len() - 1]);
            let (first, second) = (&coefficients[start..middle], &coefficients[middle..end]);
            let is_swapped = first.len() < second.len();
            let (mut long, mut short) = if is_swapped { (second, first) } else { (first, second) };
            let (mut totals, mut blocks) = ([f64x8::splat(self.simd, 0.0); 2], &blocks[..long.len()]);
            while short.len() >= DEPTH {
                // Unrolled, the loop needs more registers than a level with narrow vectors has.
                let run = if S::f64s::LEN == LANES { DEPTH } else { std::hint::black_box(DEPTH) };
                self.add_prefixes(&mut totals, [&long[..run], &short[..run]], &blocks[..run]);
                (long, short, blocks) = (&long[DEPTH..], &short[DEPTH..], &blocks[DEPTH..]);
            }
            for (long, blocks) in long.chunks(DEPTH).zip(blocks.chunks(DEPTH)) {
                self.add_prefixes(&mut totals, [long, std::mem::take(&mut short)], blocks);
            }
            if let [_, second] = sums {
                *second = block(if is_swapped { totals[0] } else { totals[1] });
            }
            (sums[0], start) = (block(if is_swapped { totals[1] } else { totals[0] }), end);
        }
    }

    /// Each block's products start before the last one's reduction, which keeps the pipes full.
    #[inline(always)]
    fn update<'a, F: Operand, const N: usize>(
        self,
        targets: &mut [Block],
        scale: F,
        factors: [F; N],
        blocks: impl Fn(usize) -> [&'a Block; N],
    ) {
        let Some(top) = targets.len().checked_sub(1) else { return };
        let mut pending = self.combination(scale, &targets[top], factors, blocks(top));
        for i in (0..top).rev() {
            let next = self.combination(scale, &targets[i], factors, blocks(i));
            targets[i + 1] = block(self.settle(pending));
            pending = next;
        }
        targets[0] = block(self.settle(pending));
    }

    #[inline(always)]
    fn add(self, a: &Block, b: &Block) -> Block {
        let sum = a.vector(self.simd) + b.vector(self.simd);
        block(self.reduce(sum))
    }

    #[inline(always)]
    fn sub(self, a: &Block, b: &Block) -> Block {
        let difference = a.vector(self.simd) - b.vector(self.simd);
        block(self.reduce(difference))
    }

    #[inline(always)]
    fn neg(self, a: &Block) -> Block {
        block(f64x8::splat(self.simd, 0.0) - a.vector(self.simd))
    }

    #[inline(always)]
    fn mul(self, a: impl Operand, b: impl Operand) -> Block {
        block(self.product(a.vector(self.simd), b.vector(self.simd)))
    }

    /// The results are within 1.3·p, so two of their products are within the bound on a sum.
    #[inline(always)]
    fn forward_butterfly(self, a: &Block, b: &Block, w: impl Operand) -> (Block, Block) {
        let a = a.vector(self.simd);
        let (a, product) = (self.reduce(a), self.product(b.vector(self.simd), w.vector(self.simd)));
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
