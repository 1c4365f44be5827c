//! Products: by the definition when short, else by the field's transforms.

use std::borrow::Cow;
use std::ops::Range;

use collins_base::{Result, map_tasks};
use collins_kernels::slices::PAIR;

use super::arithmetic::Polys;
use crate::cost;
use crate::field::{FiniteField, trim};

/// Pairs of operands whose products are added: at most two.
pub(super) type Sum<'a> = &'a [[usize; 2]];

impl<F: FiniteField> Polys<'_, F> {
    /// a·b.
    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem]) -> Result<Vec<F::Elem>> {
        self.mul_range(a, b, 0..if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 })
    }

    /// The product of all `factors`, by a tree.
    #[inline(never)]
    pub fn product(&self, factors: &[impl AsRef<[F::Elem]>]) -> Result<Vec<F::Elem>> {
        match factors {
            [] => Ok(vec![self.field.one()]),
            [factor] => Ok(factor.as_ref().to_vec()),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(left)?, &self.product(right)?)
            }
        }
    }

    /// The coefficients of a·b at the powers in `range`, zeros included.
    #[inline(never)]
    pub fn mul_range(&self, a: &[F::Elem], b: &[F::Elem], range: Range<usize>) -> Result<Vec<F::Elem>> {
        let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return Ok(vec![F::Elem::default(); range.len()]);
        }
        // What wraps around in a cyclic product may land below the range.
        let size = range.end.max((a.len() + b.len() - 1).saturating_sub(range.start)).next_power_of_two();
        let products = short.len() as f64 * range.len().min(long.len()) as f64;
        if !self.transforms_pay(products, 3, size.min(cost::MAX_IMBALANCE * short.len())) {
            return self.schoolbook(short, long, range);
        }
        if size > self.field.cutoffs().transform || long.len() > cost::MAX_IMBALANCE * short.len() {
            return self.in_halves(short, long, range);
        }
        if self.field.transform_cost(&self.tables, 3, size).is_infinite() {
            return self.schoolbook(short, long, range);
        }
        let first = self.spectrum(a, size)?;
        let second = if std::ptr::eq(a, b) { None } else { Some(self.spectrum(b, size)?) };
        self.cyclic(&[[&first, second.as_ref().unwrap_or(&first)]], size, range)
    }

    fn in_halves(&self, short: &[F::Elem], long: &[F::Elem], range: Range<usize>) -> Result<Vec<F::Elem>> {
        let mut product = vec![F::Elem::default(); range.len()];
        let middle = long.len() / 2;
        for (shift, half) in [(0, &long[..middle]), (middle, &long[middle..])] {
            let (start, end) = (range.start.max(shift), range.end.min(shift + half.len() + short.len() - 1));
            if start < end {
                let part = self.mul_range(short, half, start - shift..end - shift)?;
                self.field.add_scaled(&mut product[start - range.start..], &self.field.one(), &part);
            }
        }
        Ok(product)
    }

    #[inline]
    fn schoolbook(&self, short: &[F::Elem], long: &[F::Elem], range: Range<usize>) -> Result<Vec<F::Elem>> {
        if short.len().saturating_mul(range.len()) <= cost::CHECK_INTERVAL {
            return Ok(self.field.convolve(short, long, range));
        }
        let interval = (cost::CHECK_INTERVAL / short.len()).max(short.len() / 8).next_multiple_of(PAIR);
        let mut product = Vec::with_capacity(range.len());
        for first in range.clone().step_by(interval) {
            self.options.check()?;
            // Only this part of `long` reaches these powers.
            let end = range.end.min(first + interval);
            let part = (first + 1).saturating_sub(short.len()).min(long.len())..end.min(long.len());
            product.extend(self.field.convolve(
                short,
                &long[part.clone()],
                first - part.start..end - part.start,
            ));
        }
        Ok(product)
    }

    /// Sums of products of `operands`, each known to have at most `len` coefficients.
    pub(super) fn sums_of_products<const N: usize>(
        &self,
        operands: &[&[F::Elem]],
        sums: [Sum; N],
        len: usize,
    ) -> Result<[Vec<F::Elem>; N]> {
        let mut results = [const { Vec::new() }; N];
        self.write_sums(&mut results, operands, &sums, len).map(|()| results)
    }

    #[inline(never)]
    fn write_sums(
        &self,
        results: &mut [Vec<F::Elem>],
        operands: &[&[F::Elem]],
        sums: &[Sum],
        len: usize,
    ) -> Result<()> {
        let cost =
            |pair: &[usize; 2]| pair.iter().map(|&i| operands[i].len().min(len) as f64).product::<f64>();
        let (products, size) =
            (sums.iter().flat_map(|sum| sum.iter().map(cost)).sum(), len.next_power_of_two());
        let count = operands.len() + sums.len();
        if size <= self.field.cutoffs().transform && self.transforms_pay(products, count, size) {
            let nanos = self.transform_nanos(count, size);
            let spectra = map_tasks(operands, nanos, |a| self.spectrum(a, size))?;
            map_tasks(results.iter_mut().zip(sums), nanos, |(result, sum)| {
                let pairs: Vec<_> = sum.iter().map(|pair| pair.map(|i| &spectra[i])).collect();
                *result = self.cyclic(&pairs, size, 0..len)?;
                trim(result);
                Ok(())
            })?;
            return Ok(());
        }
        for (result, sum) in results.iter_mut().zip(sums) {
            for &[i, j] in *sum {
                self.add(result, &self.mul_range(operands[i], operands[j], 0..len)?);
            }
        }
        Ok(())
    }

    /// Whether `count` transforms that hold `len` coefficients cost less than this many products.
    #[inline]
    pub(super) fn transforms_pay(&self, products: f64, count: usize, len: usize) -> bool {
        let products = products * self.field.slowdown();
        products >= cost::MIN_TRANSFORM_PRODUCTS
            && self.field.transform_cost(&self.tables, count, len.next_power_of_two()) < products
    }

    /// The time of `count` transforms of this size.
    pub(super) fn transform_nanos(&self, count: usize, size: usize) -> f64 {
        cost::VECTOR_PRODUCT_NANOS * self.field.transform_cost(&self.tables, count, size)
    }

    /// The spectrum of `a` modulo x^size − 1.
    #[inline(never)]
    pub(super) fn spectrum(&self, a: &[F::Elem], size: usize) -> Result<F::Spectrum> {
        self.options.check()?;
        Ok(self.field.forward(&self.tables, &self.fold(a, size), size))
    }

    /// The coefficients in `range` of the sum of one or two products modulo x^size − 1.
    #[inline(never)]
    pub(super) fn cyclic(
        &self,
        pairs: &[[&F::Spectrum; 2]],
        size: usize,
        range: Range<usize>,
    ) -> Result<Vec<F::Elem>> {
        self.options.check()?;
        Ok(self.field.backward(&self.tables, pairs, size, range))
    }

    /// `a` modulo x^size − 1.
    #[inline(never)]
    pub(super) fn fold<'b>(&self, a: &'b [F::Elem], size: usize) -> Cow<'b, [F::Elem]> {
        let mut parts = a.chunks(size);
        let mut folded = Cow::Borrowed(parts.next().unwrap_or_default());
        parts.for_each(|part| self.field.add_scaled(folded.to_mut(), &self.field.one(), part));
        folded
    }
}
