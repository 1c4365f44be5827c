//! GF(2^k) on words of digits, with carry-less products and Barrett's reduction.

use std::ops::Range;

use collins_base::{Integer, Random};
use collins_kernels::{Level, bits};
use smallvec::{SmallVec, smallvec};

use super::binary::Binary;
use super::kronecker::Kronecker;
use crate::cost::{self, Cutoffs};
use crate::field::{Element, FiniteField};
use crate::transform::Tables;

type Words = SmallVec<[u64; 4]>;

/// A polynomial over GF(2), with no zero word at the end.
#[derive(Debug, Default, PartialEq)]
pub struct Bits(Words);

/// The derived one copies word by word, in a loop that would be inlined all over generic code.
impl Clone for Bits {
    fn clone(&self) -> Self {
        Bits(Words::from_slice(&self.0))
    }
}

impl Element for Bits {
    #[inline]
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

impl Bits {
    #[inline]
    fn new(mut words: Words) -> Self {
        words.truncate(bits::len(&words).div_ceil(64));
        Bits(words)
    }

    pub(super) fn of_digits(digits: impl ExactSizeIterator<Item = bool>) -> Self {
        let mut words: Words = smallvec![0; digits.len().div_ceil(64)];
        digits.enumerate().for_each(|(i, digit)| words[i / 64] |= u64::from(digit) << (i % 64));
        Bits::new(words)
    }

    pub(super) fn digits(&self) -> impl ExactSizeIterator<Item = bool> {
        (0..self.len()).map(|i| (self.0[i / 64] >> (i % 64)) & 1 == 1)
    }

    fn len(&self) -> usize {
        bits::len(&self.0)
    }

    /// Adds other·t^shift.
    fn add_shifted(&mut self, other: &Bits, shift: usize) {
        let mut words = std::mem::take(&mut self.0);
        words.resize(words.len().max(other.0.len() + shift / 64 + 1), 0);
        for (i, &word) in (shift / 64..).zip(&other.0) {
            let wide = u128::from(word) << (shift % 64);
            words[i] ^= wide as u64;
            words[i + 1] ^= (wide >> 64) as u64;
        }
        *self = Bits::new(words);
    }
}

/// The quotient by t^shift.
#[inline]
fn shifted_down(words: &[u64], shift: usize) -> Words {
    let pair = |i: usize| u128::from(words[i]) | (u128::from(words.get(i + 1).copied().unwrap_or(0)) << 64);
    (shift / 64..bits::len(words).div_ceil(64)).map(|i| (pair(i) >> (shift % 64)) as u64).collect()
}

/// GF(2)\[t\]/(m).
#[derive(Clone, Debug)]
pub struct BinaryExtension {
    base: Binary,
    level: Level,
    degree: usize,
    modulus: Bits,
    /// The quotient of t^(2·degree) by m.
    reciprocal: Bits,
}

impl BinaryExtension {
    /// For a `modulus` of positive degree. It is a field if that is irreducible.
    pub fn new(modulus: &[bool], level: Level) -> Self {
        let (degree, modulus, one) =
            (modulus.len() - 1, Bits::of_digits(modulus.iter().copied()), Bits(smallvec![1]));
        let (mut rest, mut reciprocal) = (Bits::default(), Bits::default());
        rest.add_shifted(&one, 2 * degree);
        while let Some(shift) = rest.len().checked_sub(degree + 1) {
            rest.add_shifted(&modulus, shift);
            reciprocal.add_shifted(&one, shift);
        }
        BinaryExtension { base: Binary::new(level), level, degree, modulus, reciprocal }
    }

    /// The modulus, if it fits a word.
    pub(super) fn short_modulus(&self) -> Option<u64> {
        (self.degree < 64).then(|| self.modulus.0[0])
    }

    /// 1/a, unless a shares a factor with the modulus.
    pub fn try_inv(&self, a: &Bits) -> Option<Bits> {
        // Each row holds a remainder, and its cofactor of a.
        let (mut high, mut low) = ([self.modulus.clone(), Bits::default()], [a.clone(), self.one()]);
        while low[0].len() > 1 {
            while let Some(shift) = high[0].len().checked_sub(low[0].len()) {
                high.iter_mut().zip(&low).for_each(|(high, low)| high.add_shifted(low, shift));
            }
            std::mem::swap(&mut high, &mut low);
        }
        let [last, inverse] = low;
        (!last.is_zero()).then_some(inverse)
    }

    /// Room for the products in [`BinaryExtension::reduce`].
    #[inline]
    fn zeros(&self) -> SmallVec<[u64; 12]> {
        smallvec![0; 2 * self.modulus.0.len() + 1]
    }

    /// The remainder of a polynomial of less than twice the degree, which lies in [`BinaryExtension::zeros`].
    fn reduce(&self, sum: &mut [u64]) -> Bits {
        let mut scaled = self.zeros();
        bits::add_product(self.level, &mut scaled, &shifted_down(sum, self.degree), &self.reciprocal.0);
        bits::add_product(self.level, sum, &shifted_down(&scaled, self.degree), &self.modulus.0);
        Bits::new(Words::from_slice(&sum[..self.degree.div_ceil(64)]))
    }

    fn kronecker(&self) -> Kronecker<'_, Binary> {
        Kronecker::new(&self.base, self.degree)
    }
}

impl FiniteField for BinaryExtension {
    type Elem = Bits;
    type Spectrum = Vec<u64>;

    fn characteristic(&self) -> Integer {
        2.into()
    }

    fn degree(&self) -> usize {
        self.degree
    }

    fn element_bytes(&self) -> f64 {
        (size_of::<Bits>() + self.degree / 2) as f64
    }

    fn encode(&self, n: &Integer) -> Bits {
        Bits::new(smallvec![n.is_one().into()])
    }

    fn decode(&self, a: &Bits) -> Option<Integer> {
        (a.len() <= 1).then(|| a.len().into())
    }

    fn random(&self, random: &mut Random) -> Bits {
        let words: Words = (0..self.degree.div_ceil(64)).map(|_| random.word()).collect();
        Bits::new(shifted_down(&words, 64 * words.len() - self.degree))
    }

    fn one(&self) -> Bits {
        Bits(smallvec![1])
    }

    #[inline]
    fn add(&self, a: &Bits, b: &Bits) -> Bits {
        let (long, short) = if a.0.len() >= b.0.len() { (a, b) } else { (b, a) };
        let mut sum = Words::from_slice(&long.0);
        bits::add(&mut sum, &short.0);
        Bits::new(sum)
    }

    fn neg(&self, a: &Bits) -> Bits {
        a.clone()
    }

    fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        self.dot([(a, b)].into_iter())
    }

    fn inv(&self, a: &Bits) -> Bits {
        self.try_inv(a).unwrap_or_default()
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Bits, &'a Bits)>) -> Bits {
        let mut sum = self.zeros();
        pairs.for_each(|(a, b)| bits::add_product(self.level, &mut sum, &a.0, &b.0));
        self.reduce(&mut sum)
    }

    fn cutoffs(&self) -> Cutoffs {
        self.kronecker().cutoffs(cost::SLOW_SCALARS)
    }

    fn slowdown(&self) -> f64 {
        cost::CARRYLESS_OVERHEAD + cost::PAIR_SLOWDOWN * (self.modulus.0.len() as f64).powi(2)
    }

    fn transform_cost(&self, tables: &Tables, count: usize, size: usize) -> f64 {
        self.kronecker().cost(
            tables,
            count,
            size,
            cost::TABLE_SLOWDOWN * self.degree as f64 + self.slowdown(),
        )
    }

    fn forward(&self, tables: &Tables, a: &[Bits], size: usize) -> Vec<u64> {
        self.kronecker().forward(tables, a.iter().map(Bits::digits), size)
    }

    fn backward(
        &self,
        tables: &Tables,
        pairs: &[[&Vec<u64>; 2]],
        size: usize,
        range: Range<usize>,
    ) -> Vec<Bits> {
        self.kronecker().backward(tables, pairs, size, range, |digits| {
            let mut sum = self.zeros();
            bits::add(&mut sum, &bits::pack(digits));
            self.reduce(&mut sum)
        })
    }
}
