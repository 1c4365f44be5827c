//! Sums of products of coefficients: in any ring, in one or three words, or in a fixed number of limbs.

use std::marker::PhantomData;

use collins_kernels::limbs;
use num_traits::ToPrimitive;

use crate::{Integer, Options, Result, Ring};

pub(crate) trait Accumulator {
    type Factor: Clone;
    type Sum: Clone;
    type Output;
    /// Whether the arithmetic is so fast that a copy of the code for each length of monomials pays.
    const IS_FAST: bool = true;
    /// How many monomials below its own a product of two terms also stands for.
    const SPILL: usize = 0;

    fn zero(&self) -> Self::Sum;
    fn is_zero(&self, sum: &Self::Sum) -> bool;
    fn add_product(
        &self,
        sum: &mut Self::Sum,
        a: &Self::Factor,
        b: &Self::Factor,
        options: &Options,
    ) -> Result<()>;
    fn finish(&self, sum: Self::Sum) -> Self::Output;

    /// The output for a sum of this one product, if that is nonzero and has a quicker way.
    #[inline(always)]
    fn lone_product(&self, _: &Self::Factor, _: &Self::Factor) -> Option<Self::Output> {
        None
    }

    /// Adds `factor` times each term to the cells from its key plus `offset` on.
    #[inline(always)]
    fn add_run(
        &self,
        cells: &mut [Self::Sum],
        offset: u64,
        factor: &Self::Factor,
        (keys, others): (&[u64], &[Self::Factor]),
        options: &Options,
    ) -> Result<()> {
        const UNROLLED: usize = 4;
        let factor = &factor.clone();
        let mut add = |(key, other): (&u64, _)| {
            self.add_product(&mut cells[key.wrapping_add(offset) as usize], factor, other, options)
        };
        let ((key_groups, last_keys), (groups, last)) =
            (keys.as_chunks::<UNROLLED>(), others.as_chunks::<UNROLLED>());
        for (keys, others) in key_groups.iter().zip(groups) {
            keys.iter().zip(others).try_for_each(&mut add)?;
        }
        last_keys.iter().zip(last).try_for_each(add)
    }

    /// The memory of one output coefficient, as far as it is known.
    fn output_bytes(&self) -> f64 {
        size_of::<Self::Output>() as f64
    }
}

pub(crate) struct InRing<'a, R> {
    ring: &'a R,
    pub heap_bytes: f64,
}

impl<'a, R> InRing<'a, R> {
    pub fn new(ring: &'a R) -> Self {
        InRing { ring, heap_bytes: 0.0 }
    }
}

impl<R: Ring> Accumulator for InRing<'_, R> {
    type Factor = R::Elem;
    type Sum = R::Elem;
    type Output = R::Elem;
    const IS_FAST: bool = false;

    fn zero(&self) -> R::Elem {
        self.ring.zero()
    }

    fn is_zero(&self, sum: &R::Elem) -> bool {
        self.ring.is_zero(sum)
    }

    #[inline]
    fn add_product(&self, sum: &mut R::Elem, a: &R::Elem, b: &R::Elem, options: &Options) -> Result<()> {
        let product = self.ring.mul_with(a, b, options)?;
        if self.ring.is_zero(sum) {
            *sum = product
        } else {
            self.ring.add_assign_with(sum, &product, options)?
        }
        Ok(())
    }

    fn finish(&self, sum: R::Elem) -> R::Elem {
        sum
    }

    fn output_bytes(&self) -> f64 {
        size_of::<R::Elem>() as f64 + self.heap_bytes
    }
}

/// For sums that are known to end within an `i64`.
pub(crate) struct OneWord;

impl Accumulator for OneWord {
    type Factor = i64;
    type Sum = i64;
    type Output = Integer;

    fn zero(&self) -> i64 {
        0
    }

    #[inline(always)]
    fn is_zero(&self, sum: &i64) -> bool {
        *sum == 0
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut i64, a: &i64, b: &i64, _: &Options) -> Result<()> {
        *sum = sum.wrapping_add(a.wrapping_mul(*b));
        Ok(())
    }

    #[inline(always)]
    fn finish(&self, sum: i64) -> Integer {
        sum.into()
    }
}

/// Holds any sum of products of words, in two's complement; it is reduced at the end if there is a modulus.
pub(crate) struct ThreeWords(pub Option<u64>);

impl ThreeWords {
    /// Needs a number of at most 127 bits.
    pub fn start(c: &Integer) -> [u64; 3] {
        let c = c.to_i64().map(i128::from).or_else(|| c.to_i128()).expect("at most 127 bits");
        [c as u64, (c >> 64) as u64, (c >> 127) as u64]
    }
}

impl Accumulator for ThreeWords {
    type Factor = i64;
    type Sum = [u64; 3];
    type Output = Integer;

    fn zero(&self) -> [u64; 3] {
        [0; 3]
    }

    #[inline(always)]
    fn is_zero(&self, sum: &[u64; 3]) -> bool {
        sum[0] | sum[1] | sum[2] == 0
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [u64; 3], a: &i64, b: &i64, _: &Options) -> Result<()> {
        let product = i128::from(*a) * i128::from(*b);
        let (low, carry) = ((u128::from(sum[1]) << 64) | u128::from(sum[0])).overflowing_add(product as u128);
        *sum = [
            low as u64,
            (low >> 64) as u64,
            sum[2].wrapping_add((product >> 127) as u64).wrapping_add(carry.into()),
        ];
        Ok(())
    }

    #[inline]
    fn finish(&self, [low, middle, high]: [u64; 3]) -> Integer {
        let (lower, upper) =
            ((i128::from(middle) << 64) | i128::from(low), (i128::from(high) << 64) | i128::from(middle));
        let fits = high as i64 == middle as i64 >> 63;
        match self.0.map(i128::from) {
            Some(n) if middle | high == 0 => (low % n as u64).into(),
            Some(n) if fits => lower.rem_euclid(n).into(),
            Some(n) => (((upper.rem_euclid(n) as u128) << 64 | u128::from(low)) % n as u128).into(),
            None if fits => lower.into(),
            None => (&Integer::from(upper) << 64) + Integer::from(low),
        }
    }
}

/// Sums the positive and the negative products apart, each in this many limbs, without allocating for a product.
pub(crate) struct Limbs<L>(pub usize, pub PhantomData<L>);

impl<L> Limbs<L> {
    pub fn start(&self, c: &Integer) -> Vec<u64> {
        let (mut sum, limbs) = (vec![0; 2 * self.0], c.limbs());
        sum[usize::from(c.is_negative()) * self.0..][..limbs.len()].copy_from_slice(&limbs);
        sum
    }
}

impl<L: Clone + AsRef<[u64]>> Accumulator for Limbs<L> {
    /// Whether it is negative, and its limbs.
    type Factor = (bool, L);
    /// Empty until the first product.
    type Sum = Vec<u64>;
    type Output = Integer;

    fn zero(&self) -> Vec<u64> {
        Vec::new()
    }

    #[inline]
    fn is_zero(&self, sum: &Vec<u64>) -> bool {
        sum.is_empty() || sum[..self.0] == sum[self.0..]
    }

    fn add_product(&self, sum: &mut Vec<u64>, a: &Self::Factor, b: &Self::Factor, _: &Options) -> Result<()> {
        sum.resize(2 * self.0, 0);
        limbs::add_product(&mut sum[usize::from(a.0 != b.0) * self.0..], a.1.as_ref(), b.1.as_ref());
        Ok(())
    }

    #[inline]
    fn lone_product(&self, a: &Self::Factor, b: &Self::Factor) -> Option<Integer> {
        let (mut product, [x, y]) = ([0; 32], [a.1.as_ref(), b.1.as_ref()]);
        let product = product.get_mut(..x.len() + y.len())?;
        limbs::product(product, x, y);
        Some(Integer::from_limbs(a.0 != b.0, product))
    }

    fn finish(&self, mut sum: Vec<u64>) -> Integer {
        let (mut larger, mut smaller) = sum.split_at_mut(self.0);
        let negative = larger.iter().rev().lt(smaller.iter().rev());
        if negative {
            std::mem::swap(&mut larger, &mut smaller);
        }
        limbs::subtract(larger, smaller);
        Integer::from_limbs(negative, larger)
    }

    fn output_bytes(&self) -> f64 {
        80.0 + 8.0 * self.0 as f64
    }
}
