//! Lanes taken one at a time: for moduli of 2^48 and above, extension fields, and CPUs without FMA.

use std::array::from_fn;
use std::hint::select_unpredictable;

use super::{Lanes, Moduli, Operand};
use crate::field::extension::Extension;
use crate::{Block, LANES, Residue, ZERO_BLOCK};

/// Below this, `NARROW_DEPTH` products add less than p to the high word of a sum.
pub(crate) const NARROW_LIMIT: u64 = 1 << 61;
pub(crate) const NARROW_DEPTH: usize = 7;

/// Keeps each scalar copy of a kernel out of the dispatching function, whose frame then stays small.
#[inline(never)]
pub(crate) fn run<L: Lanes, T>(lanes: L, body: impl FnOnce(L) -> T) -> T {
    body(lanes)
}

/// Montgomery arithmetic that sums `DEPTH` products between corrections.
pub(crate) struct Words<'a, M, const DEPTH: usize>(pub &'a M);

impl<M, const DEPTH: usize> Clone for Words<'_, M, DEPTH> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, const DEPTH: usize> Copy for Words<'_, M, DEPTH> {}

/// `sum + products` modulo p·2^64, when it is below twice that.
#[inline(always)]
fn add_wide(sum: u128, products: u128, p: u64) -> u128 {
    let (sum, carry) = sum.overflowing_add(products);
    let high = (sum >> 64) as u64;
    let high = select_unpredictable(carry | (high >= p), high.wrapping_sub(p), high);
    (u128::from(high) << 64) | u128::from(sum as u64)
}

impl<M: Moduli, const DEPTH: usize> Lanes for Words<'_, M, DEPTH> {
    #[inline(always)]
    fn dot<A: Operand, B: Operand>(
        self,
        addend: Option<&Block>,
        count: usize,
        term: impl Fn(usize) -> (A, B),
    ) -> Block {
        // Two sums fit the registers, and share the work of naming each term.
        const GROUP: usize = 2;
        let mut result = ZERO_BLOCK;
        for first in (0..LANES).step_by(GROUP) {
            let word = |lane: usize| self.0.lane(first + lane).word;
            let (mut sums, mut done) = ([0; GROUP], 0);
            while done < count {
                let run = DEPTH.min(count - done);
                let mut products = if DEPTH > 1 { sums } else { [0; GROUP] };
                for i in 0..run {
                    let (a, b) = term(done + i);
                    for (lane, sum) in products.iter_mut().enumerate() {
                        *sum += u128::from(a.lane(first + lane).0) * u128::from(b.lane(first + lane).0);
                    }
                }
                for (lane, sum) in sums.iter_mut().enumerate() {
                    // A narrow prime leaves room to add the products to the sum directly.
                    let earlier = if DEPTH > 1 { 0 } else { *sum };
                    *sum = if done == 0 {
                        products[lane]
                    } else {
                        add_wide(earlier, products[lane], word(lane).p)
                    };
                }
                done += run;
            }
            for (lane, sum) in sums.into_iter().enumerate() {
                let sum = word(lane).reduce(sum);
                result[first + lane].0 =
                    addend.map_or(sum, |addend| word(lane).add(sum, addend[first + lane].0));
            }
        }
        result
    }

    #[inline(always)]
    fn scalar_dot(self, [(a, b), (c, d)]: [(Residue, Residue); 2]) -> Residue {
        Residue(self.0.lane(0).word.add(self.scalar_mul(a, b).0, self.scalar_mul(c, d).0))
    }

    #[inline(always)]
    fn scalar_mul(self, a: Residue, b: Residue) -> Residue {
        Residue(self.0.lane(0).word.mul(a.0, b.0))
    }

    #[inline(always)]
    fn add(self, a: &Block, b: &Block) -> Block {
        from_fn(|lane| Residue(self.0.lane(lane).word.add(a[lane].0, b[lane].0)))
    }

    #[inline(always)]
    fn sub(self, a: &Block, b: &Block) -> Block {
        from_fn(|lane| Residue(self.0.lane(lane).word.sub(a[lane].0, b[lane].0)))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Extended<'a>(pub &'a Extension);

impl Lanes for Extended<'_> {
    fn dot<A: Operand, B: Operand>(
        self,
        addend: Option<&Block>,
        count: usize,
        term: impl Fn(usize) -> (A, B),
    ) -> Block {
        let mut sum = *addend.unwrap_or(&ZERO_BLOCK);
        for (a, b) in (0..count).map(term) {
            for (lane, sum) in sum.iter_mut().enumerate() {
                sum.0 = self.0.add(sum.0, self.0.mul(a.lane(lane).0, b.lane(lane).0));
            }
        }
        sum
    }

    fn add(self, a: &Block, b: &Block) -> Block {
        from_fn(|lane| Residue(self.0.add(a[lane].0, b[lane].0)))
    }

    fn sub(self, a: &Block, b: &Block) -> Block {
        from_fn(|lane| Residue(self.0.add(a[lane].0, self.0.neg(b[lane].0))))
    }
}
