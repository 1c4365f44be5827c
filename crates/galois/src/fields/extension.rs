//! An extension of any size of any finite field.

use std::ops::Range;

use collins_base::{Integer, Options, Random};

use super::kronecker::Kronecker;
use crate::cost::{self, Cutoffs};
use crate::field::{Element, FiniteField, trim};
use crate::poly::{Polys, plain_remainder};
use crate::transform::Tables;

/// F\[t\]/(m). An element lists its coefficients, constant term first, with no zero at the end.
#[derive(Clone, Debug)]
pub struct Extension<F: FiniteField> {
    base: F,
    modulus: Vec<F::Elem>,
}

impl<E: Element> Element for Vec<E> {
    fn is_zero(&self) -> bool {
        self.is_empty()
    }
}

impl<F: FiniteField> Extension<F> {
    /// The caller vouches that `modulus` is monic and irreducible.
    pub fn new(base: F, modulus: Vec<F::Elem>) -> Self {
        Extension { base, modulus }
    }

    fn digits(&self) -> usize {
        self.modulus.len() - 1
    }

    fn kronecker(&self) -> Kronecker<'_, F> {
        Kronecker::new(&self.base, self.digits())
    }

    fn reduce(&self, digits: Vec<F::Elem>) -> Vec<F::Elem> {
        plain_remainder(&self.base, digits, &self.modulus)
    }
}

impl<F: FiniteField> FiniteField for Extension<F> {
    type Elem = Vec<F::Elem>;
    type Spectrum = F::Spectrum;

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn degree(&self) -> usize {
        self.base.degree() * self.digits()
    }

    fn element_bytes(&self) -> f64 {
        size_of::<Self::Elem>() as f64 + 2.0 * self.digits() as f64 * self.base.element_bytes()
    }

    fn encode(&self, n: &Integer) -> Self::Elem {
        self.reduce(vec![self.base.encode(n)])
    }

    fn decode(&self, a: &Self::Elem) -> Option<Integer> {
        match &a[..] {
            [] => Some(Integer::ZERO),
            [c] => self.base.decode(c),
            _ => None,
        }
    }

    fn random(&self, random: &mut Random) -> Self::Elem {
        self.reduce((0..self.digits()).map(|_| self.base.random(random)).collect())
    }

    fn one(&self) -> Self::Elem {
        vec![self.base.one()]
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (mut sum, other) = if a.len() >= b.len() { (a.clone(), b) } else { (b.clone(), a) };
        sum.iter_mut().zip(other).for_each(|(sum, c)| *sum = self.base.add(sum, c));
        trim(&mut sum);
        sum
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.iter().map(|c| self.base.neg(c)).collect()
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.dot([(a, b)].into_iter())
    }

    fn inv(&self, a: &Self::Elem) -> Self::Elem {
        Options::plainly(|options| Polys::new(&self.base, options).xgcd(a, &self.modulus)).s
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem {
        let (base, len) = (&self.base, 2 * self.digits() - 1);
        let mut sum = vec![F::Elem::default(); len];
        for (a, b) in pairs.filter(|(a, b)| !a.is_empty() && !b.is_empty()) {
            base.add_scaled(&mut sum, &base.one(), &base.convolve(a, b, 0..len));
        }
        self.reduce(sum)
    }

    fn cutoffs(&self) -> Cutoffs {
        self.kronecker().cutoffs(cost::SLOW_SCALARS)
    }

    fn slowdown(&self) -> f64 {
        cost::EXTENSION_OVERHEAD + self.base.slowdown() * (self.digits() as f64).powi(2)
    }

    fn transform_cost(&self, tables: &Tables, count: usize, size: usize) -> f64 {
        self.kronecker().cost(tables, count, size, self.slowdown())
    }

    fn forward(&self, tables: &Tables, a: &[Self::Elem], size: usize) -> F::Spectrum {
        self.kronecker().forward(tables, a.iter().map(|c| c.iter().cloned()), size)
    }

    fn backward(
        &self,
        tables: &Tables,
        pairs: &[[&F::Spectrum; 2]],
        size: usize,
        range: Range<usize>,
    ) -> Vec<Self::Elem> {
        self.kronecker().backward(tables, pairs, size, range, |digits| self.reduce(digits.to_vec()))
    }
}
