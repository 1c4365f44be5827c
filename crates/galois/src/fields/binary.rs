//! GF(2). A coefficient rests in a byte; products and division steps pack 64 to a word.

use std::ops::Range;

use collins_base::{Integer, Random};
use collins_kernels::bit_modulus::BitModulus;
use collins_kernels::euclid::Step;
use collins_kernels::{Level, bits};

use crate::cost::{self, Cutoffs};
use crate::field::{DirectProduct, Element, FiniteField};
use crate::transform::Tables;

/// GF(2).
#[derive(Clone, Copy, Debug)]
pub struct Binary(Level);

impl Binary {
    /// With the instructions of `level`.
    pub fn new(level: Level) -> Self {
        Binary(level)
    }
}

impl Element for bool {
    #[inline]
    fn is_zero(&self) -> bool {
        !self
    }
}

impl FiniteField for Binary {
    type Elem = bool;
    type Spectrum = Vec<u64>;

    fn characteristic(&self) -> Integer {
        2.into()
    }

    #[inline]
    fn encode(&self, n: &Integer) -> bool {
        !n.is_zero()
    }

    #[inline]
    fn decode(&self, a: &bool) -> Option<Integer> {
        Some(u8::from(*a).into())
    }

    fn random(&self, random: &mut Random) -> bool {
        random.word() & 1 == 1
    }

    #[inline]
    fn one(&self) -> bool {
        true
    }

    #[inline]
    fn add(&self, a: &bool, b: &bool) -> bool {
        a ^ b
    }

    #[inline]
    fn neg(&self, a: &bool) -> bool {
        *a
    }

    #[inline]
    fn mul(&self, a: &bool, b: &bool) -> bool {
        a & b
    }

    #[inline]
    fn inv(&self, a: &bool) -> bool {
        *a
    }

    fn add_scaled(&self, target: &mut [bool], c: &bool, source: &[bool]) {
        if *c {
            target[..source.len()].iter_mut().zip(source).for_each(|(sum, a)| *sum ^= a);
        }
    }

    fn convolve(&self, short: &[bool], long: &[bool], range: Range<usize>) -> Vec<bool> {
        let [a, b] = [short, long].map(bits::pack);
        let mut product = vec![0; a.len() + b.len()];
        bits::add_product(self.0, &mut product, &a, &b);
        bits::unpack(&product, range)
    }

    fn direct_product(&self, monic: &[bool]) -> Option<DirectProduct<Self>> {
        let modulus = (monic.len() <= cost::MAX_DIRECT_BITS).then(|| BitModulus::new(self.0, monic))?;
        Some(Box::new(move |field, a, b| modulus.product(field.0, a, b)))
    }

    fn matrix_product(&self, left: &[bool], right: &[bool], inner: usize) -> Vec<bool> {
        let width = right.len() / inner;
        let rows: Vec<_> = right.chunks_exact(width).map(bits::pack).collect();
        let mut product = Vec::with_capacity(left.len() / inner * width);
        for factors in left.chunks_exact(inner) {
            let mut sum = vec![0; width.div_ceil(64)];
            rows.iter()
                .zip(factors)
                .filter(|(_, factor)| **factor)
                .for_each(|(row, _)| bits::add(&mut sum, row));
            product.extend(bits::unpack(&sum, 0..width));
        }
        product
    }

    fn short_steps<const N: usize>(
        &self,
        rows: [[&[bool]; N]; 2],
        floor: usize,
        _: Option<&mut Vec<Step<bool>>>,
    ) -> [[Vec<bool>; N]; 2] {
        let [mut a, mut b] = rows.map(|row| row.map(bits::pack));
        bits::short_steps(self.0, [&mut a, &mut b], floor, cost::CHECK_INTERVAL);
        [a, b].map(|row| row.map(|words| bits::unpack(&words, 0..bits::len(&words))))
    }

    fn cutoffs(&self) -> Cutoffs {
        cost::BITS
    }

    fn slowdown(&self) -> f64 {
        1.0
    }

    /// A spectrum is only the packed form, so it never costs more than the plain product.
    fn transform_cost(&self, _: &Tables, _: usize, size: usize) -> f64 {
        if size >= cost::MIN_CYCLIC_BITS { 0.0 } else { f64::INFINITY }
    }

    fn forward(&self, _: &Tables, a: &[bool], _: usize) -> Vec<u64> {
        bits::pack(a)
    }

    fn backward(&self, _: &Tables, pairs: &[[&Vec<u64>; 2]], size: usize, range: Range<usize>) -> Vec<bool> {
        let mut sum = vec![0; 2 * size / 64];
        pairs.iter().for_each(|[a, b]| bits::add_product(self.0, &mut sum, a, b));
        let (low, high) = sum.split_at_mut(size / 64);
        bits::add(low, high);
        bits::unpack(low, range)
    }
}
