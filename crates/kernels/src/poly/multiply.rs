//! Products: by the definition when short, else by transforms modulo the field's prime or up to three others.

use std::borrow::Cow;
use std::ops::Range;

use super::ntt::{self, Transform};
use super::{Polys, trim};
use crate::field::float;
use crate::lanes::{Lanes, window};
use crate::{Block, Field, LANES, Residue, Stopped, ZERO_BLOCK, primes, slices};

/// The longest transform. Longer products are split, which also bounds the time between two polls.
const MAX_SIZE: usize = 1 << 22;
/// Schoolbook products that cost as much as one element of one layer of a transform, with its share of the passes
/// around it. Set by GCDs of degree 10,000.
const TRANSFORM_WEIGHT: f64 = 2.0;
/// Schoolbook products that cost as much as finding a root of unity and its powers. Set by bivariate resultants of
/// degree 15.
const TABLE_WEIGHT: f64 = 30_000.0;
/// How many times slower the scalar lanes multiply.
const SCALAR_SLOWDOWN: f64 = 5.0;

/// Pairs of operands whose products are added: at most two.
pub(super) type Sum<'a> = &'a [(usize, usize)];

impl Polys<'_> {
    /// a·b.
    pub fn mul(&mut self, a: &[Residue], b: &[Residue]) -> Result<Vec<Residue>, Stopped> {
        self.mul_range(a, b, 0..(a.len() + b.len()).saturating_sub(1))
    }

    /// The coefficients of a·b at the powers in `range`, zeros included.
    pub fn mul_range(
        &mut self,
        a: &[Residue],
        b: &[Residue],
        range: Range<usize>,
    ) -> Result<Vec<Residue>, Stopped> {
        let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return Ok(vec![Residue::ZERO; range.len()]);
        }
        // What wraps around in a cyclic product may land below the range.
        let size = range.end.max((a.len() + b.len() - 1).saturating_sub(range.start)).next_power_of_two();
        if !self.transform_pays(short.len() * range.len().min(long.len()), 3, size.min(8 * short.len())) {
            return self.schoolbook(short, long, range);
        }
        if size > MAX_SIZE || long.len() > 8 * short.len() {
            return self.in_halves(short, long, range);
        }
        let mut product = self.cyclic_sums(size, &[a, b], &[&[(0, 1)]], range.end)?.remove(0);
        product.drain(..range.start);
        Ok(product)
    }

    fn in_halves(
        &mut self,
        short: &[Residue],
        long: &[Residue],
        range: Range<usize>,
    ) -> Result<Vec<Residue>, Stopped> {
        let mut product = vec![Residue::ZERO; range.len()];
        let middle = long.len() / 2;
        for (shift, half) in [(0, &long[..middle]), (middle, &long[middle..])] {
            let (start, end) = (range.start.max(shift), range.end.min(shift + half.len() + short.len() - 1));
            if start < end {
                let part = self.mul_range(short, half, start - shift..end - shift)?;
                slices::add_scaled(self.field, &mut product[start - range.start..], self.field.one(), &part);
            }
        }
        Ok(product)
    }

    /// Sums of products of `operands`, each known to have at most `len` coefficients.
    pub(super) fn sums_of_products(
        &mut self,
        operands: &[&[Residue]],
        sums: &[Sum],
        len: usize,
    ) -> Result<Vec<Vec<Residue>>, Stopped> {
        let cost = |&(i, j): &(usize, usize)| operands[i].len().min(len) * operands[j].len().min(len);
        let products = sums.iter().flat_map(|sum| sum.iter().map(cost)).sum();
        let size = len.next_power_of_two();
        if size <= MAX_SIZE && self.transform_pays(products, operands.len() + sums.len(), size) {
            let mut results = self.cyclic_sums(size, operands, sums, len)?;
            results.iter_mut().for_each(trim);
            return Ok(results);
        }
        let mut results = vec![Vec::new(); sums.len()];
        for (result, sum) in results.iter_mut().zip(sums) {
            for &(i, j) in *sum {
                let product = self.mul_range(operands[i], operands[j], 0..len)?;
                self.add_scaled(result, self.field.one(), &product);
            }
        }
        Ok(results)
    }

    /// How many table primes a cyclic product needs; 0 if the field's own will do.
    fn helper_primes(&self, size: usize) -> usize {
        if ntt::supports(self.field, size) {
            return 0;
        }
        // Two sums of `size` products of numbers below p, with room for their sign and for loose digits.
        let bits = 2.0 * (self.field.characteristic() as f64).log2() + f64::from(size.ilog2() + 4);
        primes::count_for(bits).expect("a few primes")
    }

    fn transform_pays(&self, products: usize, transforms: usize, size: usize) -> bool {
        if size < ntt::MIN_SIZE || products < 2048 || self.field.size() != self.field.characteristic() {
            return false;
        }
        let size = size.next_power_of_two();
        let (copies, conversions) = match self.helper_primes(size) {
            0 => (1, 0),
            count => (count, if self.field.is_vectorized() { 2 } else { 6 }),
        };
        let cost =
            TRANSFORM_WEIGHT * (transforms * copies * size * (size.ilog2() as usize + conversions)) as f64;
        let has_tables = self.transforms.iter().any(|transform| transform.size >= size);
        let cost = cost + if has_tables { 0.0 } else { TABLE_WEIGHT * copies as f64 };
        let only_transform_is_vectorized = !self.field.is_vectorized() && self.field.level().0.is_some();
        cost < products as f64 * if only_transform_is_vectorized { SCALAR_SLOWDOWN } else { 1.0 }
    }

    fn schoolbook(
        &self,
        short: &[Residue],
        long: &[Residue],
        range: Range<usize>,
    ) -> Result<Vec<Residue>, Stopped> {
        const POLL_PRODUCTS: usize = 1 << 18;
        const PAIR: usize = 2 * LANES;
        let padded = [&[Residue::ZERO; PAIR], long, &[Residue::ZERO; PAIR]].concat();
        let mut product = vec![Residue::ZERO; range.len().next_multiple_of(PAIR)];
        let interval = (POLL_PRODUCTS / short.len()).max(1).next_multiple_of(PAIR);
        for (first, part) in (range.start..).step_by(interval).zip(product.chunks_mut(interval)) {
            if first > range.start {
                self.poll()?;
            }
            with_lanes!(self.field, |lanes| {
                for (power, out) in
                    (first..).step_by(PAIR).zip(part.as_chunks_mut::<LANES>().0.as_chunks_mut::<2>().0)
                {
                    // Only these terms of `short` reach the powers of these blocks.
                    let (from, to) = ((power + 1).saturating_sub(long.len()), short.len().min(power + PAIR));
                    if from < to {
                        let (terms, count) = (&short[from..to], to - from);
                        let others = &padded[power + PAIR + 1 - to..][..count + PAIR - 1];
                        *out = lanes.dot_pair(None, count, |i| {
                            let (c, both) = (terms[count - 1 - i], &others[i..i + PAIR]);
                            [(c, window(both, 0)), (c, window(both, LANES))]
                        });
                    }
                }
            });
        }
        product.truncate(range.len());
        Ok(product)
    }

    /// The first `len` coefficients of the sums modulo x^size − 1.
    fn cyclic_sums(
        &mut self,
        size: usize,
        operands: &[&[Residue]],
        sums: &[Sum],
        len: usize,
    ) -> Result<Vec<Vec<Residue>>, Stopped> {
        let field = self.field;
        let size = size.max(ntt::MIN_SIZE);
        let helpers = self.helper_primes(size);
        let folded: Vec<_> = operands.iter().map(|operand| fold(field, operand, size)).collect();
        let mut images_in = |target: &Field| {
            let images = folded.iter().map(|operand| transfer(field, target, operand, size)).collect();
            let mut images = self.transformed_sums(target.clone(), images, sums)?;
            images.iter_mut().for_each(|image| image.truncate(len));
            Ok(images)
        };
        if helpers == 0 {
            return images_in(field);
        }
        let helpers: Vec<Field> = (0..helpers).map(|i| primes::field(i, field.level())).collect();
        // Garner's mixed-radix digits, each found from those before it, and their sum in the field.
        let mut digits: Vec<Vec<Vec<Residue>>> = Vec::new();
        let (mut results, mut radix) = (vec![vec![Residue::ZERO; len]; sums.len()], field.one());
        for helper in &helpers {
            let mut images = images_in(helper)?;
            for (earlier, digits) in helpers.iter().zip(&digits) {
                let inverse = helper.inv(helper.unsigned(earlier.characteristic()));
                for (image, digits) in images.iter_mut().zip(digits) {
                    slices::add_scaled(
                        helper,
                        image,
                        helper.signed(-1),
                        &transfer(earlier, helper, digits, len),
                    );
                    slices::scale(helper, image, inverse);
                }
            }
            for (result, digits) in results.iter_mut().zip(&images) {
                slices::add_scaled(field, result, radix, &transfer(helper, field, digits, len));
            }
            digits.push(images);
            radix = field.mul(radix, field.unsigned(helper.characteristic()));
        }
        Ok(results)
    }

    fn transformed_sums(
        &mut self,
        field: Field,
        mut operands: Vec<Vec<Residue>>,
        sums: &[Sum],
    ) -> Result<Vec<Vec<Residue>>, Stopped> {
        let size = operands[0].len();
        let known = self.transforms.iter().position(|t| t.field.characteristic() == field.characteristic());
        let index = known.unwrap_or_else(|| {
            self.transforms.push(Transform::new(field));
            self.transforms.len() - 1
        });
        self.transforms[index].reserve(size);
        let transform = &self.transforms[index];
        let field = &transform.field;
        for operand in &mut operands {
            self.poll()?;
            transform.forward(operand.as_chunks_mut().0);
        }
        // size·(p − 1)/size ≡ −1.
        let inverse_size = field.neg(field.unsigned((field.characteristic() - 1) / size as u64));
        let spectrum = |i: usize| -> &[Block] { operands[i].as_chunks().0 };
        let mut results = Vec::with_capacity(sums.len());
        for sum in sums {
            self.poll()?;
            let pairs: Vec<_> = sum.iter().map(|&(i, j)| (spectrum(i), spectrum(j))).collect();
            let mut result = vec![ZERO_BLOCK; size / LANES];
            with_lanes!(field, |lanes| {
                for (k, out) in result.iter_mut().enumerate() {
                    let sum = lanes.dot(None, pairs.len(), |i| (&pairs[i].0[k], &pairs[i].1[k]));
                    *out = lanes.mul(&sum, inverse_size);
                }
            });
            transform.inverse(&mut result);
            results.push(result.into_flattened());
        }
        Ok(results)
    }
}

/// Reads residues of one prime field as integers in another, with zeros up to `len`. Each value stands for the
/// same integer whatever the target: its own if it is a float, else the least that is not negative.
fn transfer(from: &Field, to: &Field, values: &[Residue], len: usize) -> Vec<Residue> {
    let (mut images, p) = (Vec::with_capacity(len), to.characteristic());
    match (from.is_vectorized(), to.is_vectorized()) {
        (true, true) => images.extend_from_slice(values),
        // A field on words beside one on floats has p ≥ 2^48, so adding p once makes a value positive.
        (true, false) => images.extend(values.iter().map(|value| {
            let n = float::nearest(value.float());
            Residue(to.word.encode((n as u64).wrapping_add(p & (n >> 63) as u64)))
        })),
        // A table prime is so close to 2^48 that this leaves fewer than 51 bits.
        (false, true) => images.extend(values.iter().map(|&value| {
            let n = from.integer(value);
            Residue::of_float(to.float.reduce((n - (n >> 48) * p) as i64 as f64))
        })),
        (false, false) => images.extend(values.iter().map(|&value| to.unsigned(from.integer(value)))),
    }
    images.resize(len, Residue::ZERO);
    images
}

/// `a` modulo x^size − 1.
fn fold<'a>(field: &Field, a: &'a [Residue], size: usize) -> Cow<'a, [Residue]> {
    let mut parts = a.chunks(size);
    let mut folded = Cow::Borrowed(parts.next().unwrap_or_default());
    parts.for_each(|part| slices::add_scaled(field, folded.to_mut(), field.one(), part));
    folded
}
