//! An extension of any size of any finite field.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use collins_base::{Integer, Options, Random};
use collins_kernels::euclid::{MAX_GAP, Step};

use super::kronecker::Kronecker;
use super::planes::Planes;
use crate::cost::{self, Cutoffs};
use crate::field::{Element, FiniteField, trim};
use crate::poly::{Bezout, Polys};
use crate::transform::Tables;

/// F\[t\]/(m). An element lists its coefficients, constant term first, with no zero at the end.
#[derive(Clone, Debug)]
pub struct Extension<F: FiniteField> {
    base: F,
    modulus: Vec<F::Elem>,
    /// The powers and the nonzero coefficients of t^deg m.
    tail: Vec<(usize, F::Elem)>,
    /// Only where m may be reducible: whether an inversion has failed.
    has_failed: Option<Arc<AtomicBool>>,
}

impl<E: Element> Element for Vec<E> {
    fn is_zero(&self) -> bool {
        self.is_empty()
    }
}

impl<F: FiniteField> Extension<F> {
    /// The caller vouches that `modulus` is monic and irreducible.
    pub fn new(base: F, modulus: Vec<F::Elem>) -> Self {
        let lower = modulus[..modulus.len() - 1].iter().map(|c| base.neg(c));
        let tail = lower.enumerate().filter(|(_, c)| !c.is_zero()).collect();
        Extension { base, modulus, tail, has_failed: None }
    }

    /// For a monic `modulus` that may be reducible. Divisions and GCDs then give what they would in each residue
    /// field, or else noise and [`Extension::met_zero_divisor`].
    pub fn tentative(base: F, modulus: Vec<F::Elem>) -> Self {
        Extension { has_failed: Some(Arc::default()), ..Extension::new(base, modulus) }
    }

    /// Whether a [tentative](Extension::tentative) field has failed to invert an element.
    pub fn met_zero_divisor(&self) -> bool {
        self.has_failed.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// F.
    pub fn base(&self) -> &F {
        &self.base
    }

    /// m.
    pub(super) fn modulus(&self) -> &[F::Elem] {
        &self.modulus
    }

    /// 1/a, unless a shares a factor with the modulus.
    pub fn try_inv(&self, a: &[F::Elem]) -> Option<Vec<F::Elem>> {
        let base = &self.base;
        let (norm, mut cofactor) = match (a, &self.modulus[..]) {
            ([], _) => return None,
            ([c], _) => (c.clone(), vec![base.one()]),
            // The conjugate of t is −m₁ − t.
            ([low, high], [_, middle, _]) => {
                let conjugate = vec![base.sub(low, &base.mul(high, middle)), base.neg(high)];
                (self.product(a, &conjugate).pop()?, conjugate)
            }
            _ => {
                let Bezout { r, s, .. } =
                    Options::plainly(|options| Polys::new(base, options).xgcd(a, &self.modulus));
                return (r.len() == 1).then_some(s);
            }
        };
        let inverse = base.inv(&norm);
        cofactor.iter_mut().for_each(|c| *c = base.mul(c, &inverse));
        Some(cofactor)
    }

    fn digits(&self) -> usize {
        self.modulus.len() - 1
    }

    fn kronecker(&self) -> Kronecker<'_, F> {
        Kronecker::new(&self.base, self.digits())
    }

    fn reduce(&self, mut digits: Vec<F::Elem>) -> Vec<F::Elem> {
        let (base, degree) = (&self.base, self.digits());
        while let Some(shift) = digits.len().checked_sub(degree + 1) {
            let top = digits.pop().expect("longer than the degree");
            if top.is_zero() {
            } else if self.tail.len() > cost::MAX_SCALAR_PRODUCTS.max(degree / 8) {
                base.add_scaled(&mut digits[shift..], &base.neg(&top), &self.modulus[..degree]);
            } else {
                for (power, c) in &self.tail {
                    digits[shift + power] = base.add(&digits[shift + power], &base.mul(&top, c));
                }
            }
        }
        trim(&mut digits);
        digits
    }

    /// The coefficient of t^power in a·b, before the reduction.
    #[inline]
    fn column(&self, a: &[F::Elem], b: &[F::Elem], power: usize) -> F::Elem {
        let terms = (power + 1).saturating_sub(b.len())..a.len().min(power + 1);
        self.base.dot(terms.map(|i| (&a[i], &b[power - i])))
    }

    fn product(&self, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        let powers = 0..(a.len() + b.len()).saturating_sub(1);
        self.reduce(match a.len() * b.len() {
            0 => Vec::new(),
            1..=cost::MAX_SCALAR_PRODUCTS => powers.map(|power| self.column(a, b, power)).collect(),
            _ if a.len() <= b.len() => self.base.convolve(a, b, powers),
            _ => self.base.convolve(b, a, powers),
        })
    }

    /// Takes the row `a` to its remainder by the row `b`, whose leading coefficient has this inverse.
    fn divide_planes(&self, a: &mut [Planes<F::Elem>], b: &[Planes<F::Elem>], inverse: &Vec<F::Elem>) {
        let minus_inverse = self.neg(inverse);
        while let Some(shift) = a[0].len().checked_sub(b[0].len()) {
            let mut factor = self.product(&a[0].lead(), &minus_inverse);
            for digit in 0..self.digits() {
                if digit > 0 {
                    factor.insert(0, F::Elem::default());
                    factor = self.reduce(factor);
                }
                a.iter_mut()
                    .zip(b)
                    .for_each(|(a, b)| a.add_scaled(&self.base, &factor, shift, b.plane(digit)));
            }
            a.iter_mut().for_each(Planes::trim);
        }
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
        self.product(a, b)
    }

    fn inv(&self, a: &Self::Elem) -> Self::Elem {
        self.try_inv(a).unwrap_or_else(|| match &self.has_failed {
            Some(flag) if !a.is_empty() => {
                flag.store(true, Ordering::Relaxed);
                self.one()
            }
            _ => Vec::new(),
        })
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem {
        let base = &self.base;
        let mut sum = vec![F::Elem::default(); 2 * self.digits() - 1];
        for (a, b) in pairs.filter(|(a, b)| !a.is_empty() && !b.is_empty()) {
            let len = a.len() + b.len() - 1;
            if a.len() * b.len() <= cost::MAX_SCALAR_PRODUCTS {
                (0..len).for_each(|power| sum[power] = base.add(&sum[power], &self.column(a, b, power)));
            } else {
                base.add_scaled(&mut sum, &base.one(), &base.convolve(a, b, 0..len));
            }
        }
        self.reduce(sum)
    }

    /// By Kronecker substitution, so that the base works on long slices.
    fn convolve(&self, short: &[Self::Elem], long: &[Self::Elem], range: Range<usize>) -> Vec<Self::Elem> {
        let stride = 2 * self.digits() - 1;
        let [short, long] = [short, long].map(|poly| {
            let mut spread = vec![F::Elem::default(); poly.len() * stride];
            spread
                .chunks_exact_mut(stride)
                .zip(poly)
                .for_each(|(slots, c)| slots[..c.len()].clone_from_slice(c));
            spread
        });
        let product = self.base.convolve(&short, &long, range.start * stride..range.end * stride);
        product.chunks_exact(stride).map(|digits| self.reduce(digits.to_vec())).collect()
    }

    /// On planes, where a product by one element is some products of slices in the base.
    fn short_steps<const N: usize>(
        &self,
        rows: [[&[Self::Elem]; N]; 2],
        floor: usize,
        mut log: Option<&mut Vec<Step<Self::Elem>>>,
    ) -> [[Vec<Self::Elem>; N]; 2] {
        let [mut a, mut b] = rows.map(|row| row.map(|poly| Planes::of(poly, self.digits())));
        let mut work = 0.0;
        while b[0].len() > floor && a[0].len() < b[0].len() + MAX_GAP && work < cost::PLANES_CHECK_INTERVAL {
            let lead = b[0].lead();
            let inverse = self.inv(&lead);
            if self.met_zero_divisor() {
                b[0] = Planes::of(&[], self.digits());
                break;
            }
            self.divide_planes(&mut a, &b, &inverse);
            work += (N * b[0].len()) as f64 * self.slowdown();
            if let Some(log) = &mut log {
                log.push(Step { degree: b[0].len() - 1, lead, scale: self.one() });
            }
            std::mem::swap(&mut a, &mut b);
        }
        // The constant that ends a sequence must be a unit too.
        if self.has_failed.is_some() && b[0].len() == 1 {
            self.inv(&b[0].lead());
        }
        [a, b].map(|row| row.map(|planes| planes.coefficients()))
    }

    fn cutoffs(&self) -> Cutoffs {
        let cutoffs = if self.base.slowdown() <= cost::WORD_SLOWDOWN {
            cost::planes(self.digits())
        } else {
            cost::SLOW_SCALARS
        };
        // The recursion relies on degrees that zero divisors would spoil.
        let half_gcd = if self.has_failed.is_some() { usize::MAX } else { cutoffs.half_gcd };
        self.kronecker().cutoffs(Cutoffs { half_gcd, ..cutoffs })
    }

    fn slowdown(&self) -> f64 {
        self.base.slowdown() * (2.0 * self.digits() as f64 - 1.0).powi(2)
    }

    fn transform_cost(&self, tables: &Tables, count: usize, size: usize) -> f64 {
        self.kronecker().cost(tables, count, size, cost::EXTENSION_OVERHEAD + self.slowdown())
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
