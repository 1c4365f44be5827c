//! What every kind of lanes supplies, and the loops that are written once over that.

use std::array::from_fn;

use fearless_simd::{Simd, SimdBase, SimdFrom, f64x8};

use crate::{Block, Field, LANES, Residue, ZERO_BLOCK};

/// The field of each lane.
pub(crate) trait Moduli {
    const UNIFORM: bool;
    fn lane(&self, lane: usize) -> &Field;
}

impl Moduli for Field {
    const UNIFORM: bool = true;

    #[inline(always)]
    fn lane(&self, _: usize) -> &Field {
        self
    }
}

/// A block, or one residue that stands in every lane.
pub(crate) trait Operand: Copy {
    const UNIFORM: bool;
    fn lane(self, lane: usize) -> Residue;
    fn vector<S: Simd>(self, simd: S) -> f64x8<S>;
}

impl Operand for Residue {
    const UNIFORM: bool = true;

    #[inline(always)]
    fn lane(self, _: usize) -> Residue {
        self
    }

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> f64x8<S> {
        f64x8::splat(simd, self.float())
    }
}

impl Operand for &Block {
    const UNIFORM: bool = false;

    #[inline(always)]
    fn lane(self, lane: usize) -> Residue {
        self[lane]
    }

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> f64x8<S> {
        let [a, b, c, d, e, f, g, h] = *self;
        let floats = [a.float(), b.float(), c.float(), d.float(), e.float(), f.float(), g.float(), h.float()];
        f64x8::simd_from(simd, floats)
    }
}

pub(crate) trait Lanes: Copy {
    /// `addend` plus the sum of the `count` products that `term` names.
    fn dot<A: Operand, B: Operand>(
        self,
        addend: Option<&Block>,
        count: usize,
        term: impl Fn(usize) -> (A, B),
    ) -> Block;

    /// Two `dot`s of one length. One alone waits on its own chain of additions, so this is much the faster.
    #[inline(always)]
    fn dot_pair<A: Operand, B: Operand>(
        self,
        addends: Option<[&Block; 2]>,
        count: usize,
        terms: impl Fn(usize) -> [(A, B); 2],
    ) -> [Block; 2] {
        let mut sums = [ZERO_BLOCK; 2];
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum = self.dot(addends.map(|addends| addends[k]), count, |i| terms(i)[k]);
        }
        sums
    }

    /// For each run of `coefficients`, its `dot` with the blocks that `block(index, place in the run)` names.
    #[inline(always)]
    fn run_sums<'a>(
        self,
        ends: &[usize],
        coefficients: &[Residue],
        block: impl Fn(usize, usize) -> &'a Block,
        sums: &mut [Block],
    ) {
        let (mut run, mut start) = (0, 0);
        while run < ends.len() {
            let (middle, mut end) = (ends[run], *ends.get(run + 1).unwrap_or(&ends[run]));
            // Two runs of similar lengths go together, the shorter padded with zeros. A lone run is cut in half.
            let (first, second) = (middle - start, end - middle);
            let is_lone = 2 * first.min(second) <= first.max(second);
            let (split, place) = if is_lone { (start + first / 2, first / 2) } else { (middle, 0) };
            if is_lone {
                end = middle;
            }
            let (first, second) = (&coefficients[start..split], &coefficients[split..end]);
            let [a, b] = if first.len() == second.len() {
                self.dot_pair(None, first.len(), |i| {
                    [(first[i], block(start + i, i)), (second[i], block(split + i, place + i))]
                })
            } else {
                let term = |c: Option<&Residue>, index, place| {
                    c.map_or((Residue::ZERO, &ZERO_BLOCK), |&c| (c, block(index, place)))
                };
                let count = first.len().max(second.len());
                self.dot_pair(None, count, |i| {
                    [term(first.get(i), start + i, i), term(second.get(i), split + i, place + i)]
                })
            };
            if is_lone {
                sums[run] = self.add(&a, &b);
            } else {
                (sums[run], sums[run + 1]) = (a, b);
            }
            (run, start) = (run + 2 - usize::from(is_lone), end);
        }
    }

    /// [`Lanes::run_sums`] where each run goes with the first of `blocks`.
    #[inline(always)]
    fn prefix_sums(self, ends: &[usize], coefficients: &[Residue], blocks: &[Block], sums: &mut [Block]) {
        self.run_sums(ends, coefficients, |_, place| &blocks[place], sums)
    }

    /// The first lane of a `dot` of two products.
    #[inline(always)]
    fn scalar_dot(self, terms: [(Residue, Residue); 2]) -> Residue {
        self.dot(None, 2, |k| terms[k])[0]
    }

    /// The first lane of a product.
    #[inline(always)]
    fn scalar_mul(self, a: Residue, b: Residue) -> Residue {
        self.mul(a, b)[0]
    }

    /// targets\[i\] ← scale·targets\[i\] + Σ factors\[k\]·blocks(i)\[k\], from the last block down.
    #[inline(always)]
    fn update<'a, F: Operand, const N: usize>(
        self,
        targets: &mut [Block],
        scale: F,
        factors: [F; N],
        blocks: impl Fn(usize) -> [&'a Block; N],
    ) {
        update_by_dots(self, targets, scale, factors, blocks)
    }

    fn add(self, a: &Block, b: &Block) -> Block;

    fn sub(self, a: &Block, b: &Block) -> Block;

    #[inline(always)]
    fn neg(self, a: &Block) -> Block {
        self.sub(&ZERO_BLOCK, a)
    }

    #[inline(always)]
    fn mul(self, a: impl Operand, b: impl Operand) -> Block {
        self.dot(None, 1, |_| (a, b))
    }

    /// (a + w·b, a − w·b). The results may be only partly reduced: they are fit for this method,
    /// and for a `dot` of at most two products.
    #[inline(always)]
    fn forward_butterfly(self, a: &Block, b: &Block, w: impl Operand) -> (Block, Block) {
        let product = self.mul(b, w);
        (self.add(a, &product), self.sub(a, &product))
    }

    /// (a + b, w·(a − b)).
    #[inline(always)]
    fn inverse_butterfly(self, a: &Block, b: &Block, w: impl Operand) -> (Block, Block) {
        (self.add(a, b), self.mul(&self.sub(a, b), w))
    }

    /// Lanes of `a` and `b` in turn.
    #[inline(always)]
    fn interleave(self, a: &Block, b: &Block) -> (Block, Block) {
        let pick = |i: usize| [a, b][i % 2][i / 2];
        (from_fn(pick), from_fn(|i| pick(LANES + i)))
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [Block; LANES]) {
        for _ in 0..LANES.ilog2() {
            let old = *rows;
            for i in 0..LANES / 2 {
                (rows[2 * i], rows[2 * i + 1]) = self.interleave(&old[i], &old[i + LANES / 2]);
            }
        }
    }
}

#[inline(always)]
pub(super) fn update_by_dots<'a, F: Operand, const N: usize>(
    lanes: impl Lanes,
    targets: &mut [Block],
    scale: F,
    factors: [F; N],
    blocks: impl Fn(usize) -> [&'a Block; N],
) {
    for (i, target) in targets.iter_mut().enumerate().rev() {
        let blocks = blocks(i);
        *target = lanes.dot(None, N + 1, |k| if k < N { (factors[k], blocks[k]) } else { (scale, &*target) });
    }
}

/// The block that starts at `values[start]`.
#[inline(always)]
pub(crate) fn window(values: &[Residue], start: usize) -> &Block {
    values[start..].first_chunk().expect("a whole block")
}
