//! Lanes taken one at a time: for moduli of 2^48 and above, extension fields, and CPUs without FMA.

use std::array::from_fn;

use super::traits::update_by_dots;
use super::{Lanes, Moduli, Operand, split};
use crate::field::extension::Extension;
use crate::{Block, LANES, Residue, ZERO_BLOCK};

/// Keeps each scalar copy of a kernel out of the dispatching function, whose frame then stays small.
#[inline(never)]
pub(crate) fn run<L: Lanes, T>(lanes: L, body: impl FnOnce(L) -> T) -> T {
    body(lanes)
}

/// Montgomery arithmetic, with one reduction for a whole sum.
pub(crate) struct Words<'a, M>(pub &'a M);

impl<M> Clone for Words<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Words<'_, M> {}

impl<M: Moduli> Lanes for Words<'_, M> {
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
            let mut sums = [(0, 0u128); GROUP];
            for (a, b) in (0..count).map(&term) {
                for (lane, (top, sum)) in (first..).zip(&mut sums) {
                    let carry;
                    (*sum, carry) =
                        sum.overflowing_add(u128::from(a.lane(lane).0) * u128::from(b.lane(lane).0));
                    *top += u64::from(carry);
                }
            }
            for (lane, (top, sum)) in (first..).zip(sums) {
                let word = &self.0.lane(lane).word;
                let sum = word.reduce_long(top, sum);
                result[lane].0 = addend.map_or(sum, |addend| word.add(sum, addend[lane].0));
            }
        }
        result
    }

    #[inline(always)]
    fn update<'a, F: Operand, const N: usize>(
        self,
        targets: &mut [Block],
        scale: F,
        factors: [F; N],
        blocks: impl Fn(usize) -> [&'a Block; N],
    ) {
        let field = self.0.lane(0);
        match field.level().0 {
            // With a vector level, only moduli that users give are held in words, and so all lanes share one.
            Some(vector) if F::UNIFORM || targets.len() >= split::MIN_BLOCKS => {
                split::update(vector, field, targets, scale, factors, blocks)
            }
            _ => update_by_dots(self, targets, scale, factors, blocks),
        }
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
