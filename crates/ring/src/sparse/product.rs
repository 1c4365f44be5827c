//! Term-by-term products.
//!
//! The product's monomials are cut into ranges, and each range is summed in a table that fits the cache:
//! an array if the product is dense, else a hash table.

use rustc_hash::FxHashMap;

use super::accumulate::Accumulator;
use super::packing::{Grid, Key, Packing, with_fields};
use crate::{Options, Result, Ring, Terms};

/// An array is used if it has at most this many cells for each product. Set by multi-mul-fateman15 and a
/// sweep of density.
pub(crate) const CELLS_PER_PRODUCT: f64 = 8.0;
/// The length of one range in an array.
const WINDOW: u64 = 1 << 15;
/// The least number of products in one range of a hash table. Set by multi-mul-sparse8.
const MIN_BATCH: usize = 1 << 11;
/// Products between two looks at the clock.
pub(super) const CHECK_INTERVAL: usize = 1 << 12;

/// The degrees of a·b, if they are allowed.
pub(crate) fn degrees<C>(a: &Terms<C>, b: &Terms<C>, options: &Options) -> Result<Vec<u32>> {
    let sum = |(a, b): (u32, u32)| options.check_exponent(f64::from(a) + f64::from(b)).map(|()| a + b);
    a.degrees().into_iter().zip(b.degrees()).map(sum).collect()
}

/// a·b where one of them has at most one term.
pub(crate) fn by_term<R: Ring>(
    ring: &R,
    a: &Terms<R::Elem>,
    b: &Terms<R::Elem>,
    options: &Options,
) -> Result<Terms<R::Elem>> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let Some((monomial, c)) = short.iter().next() else { return Ok(short.clone()) };
    if short.as_constant().is_none() {
        degrees(a, b, options)?;
    }
    let coefficients = long.coefficients().iter().map(|other| ring.mul_with(c, other, options));
    let mut product = long.with_coefficients(coefficients.collect::<Result<_>>()?);
    product.shift_up(monomial);
    Ok(product.without(|c| ring.is_zero(c)))
}

/// a·b, where neither is zero.
pub(crate) fn product<A: Accumulator>(
    accumulator: &A,
    a: &Terms<A::Factor>,
    b: &Terms<A::Factor>,
    options: &Options,
) -> Result<Terms<A::Output>> {
    let degrees = degrees(a, b, options)?;
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let grid = Grid(&degrees);
    if grid.volume() <= CELLS_PER_PRODUCT * a.len() as f64 * b.len() as f64 {
        Product::new(accumulator, &grid, a, b, options).in_array()
    } else {
        with_fields!(&degrees, |packing| Product::new(accumulator, packing, a, b, options).in_hash_table())
    }
}

struct Product<'a, A: Accumulator, P: Packing> {
    accumulator: &'a A,
    packing: &'a P,
    options: &'a Options,
    keys: [Vec<P::Key>; 2],
    factors: [&'a [A::Factor]; 2],
    /// For each term of a, the first term of b that it has not met.
    next: Vec<usize>,
    /// The terms of a before this one have met all of b.
    first_active: usize,
    done: usize,
    result: Terms<A::Output>,
}

impl<'a, A: Accumulator, P: Packing> Product<'a, A, P> {
    fn new(
        accumulator: &'a A,
        packing: &'a P,
        a: &'a Terms<A::Factor>,
        b: &'a Terms<A::Factor>,
        options: &'a Options,
    ) -> Self {
        let (keys, factors) = ([packing.keys(a), packing.keys(b)], [a.coefficients(), b.coefficients()]);
        let (next, result) = (vec![0; a.len()], Terms::with_capacity(a.width(), a.len() + b.len()));
        Product { accumulator, packing, options, keys, factors, next, first_active: 0, done: 0, result }
    }

    /// Visits the products not yet visited whose keys are at least `floor`.
    #[inline(always)]
    fn down_to(
        &mut self,
        floor: &P::Key,
        mut visit: impl FnMut(P::Key, &A::Factor, &A::Factor) -> Result<()>,
    ) -> Result<()> {
        let ([a_keys, b_keys], [a, b]) = (&self.keys, self.factors);
        const NEAR: usize = 8;
        let (mut unchecked, mut reach) = (0, b.len());
        for i in self.first_active..a.len() {
            let (key, factor, start) = (a_keys[i].clone(), &a[i].clone(), self.next[i]);
            // Counting first keeps the test out of the inner loop. No term of a gets further than the one before.
            let (rest, is_above) = (&b_keys[start..reach], |other: &P::Key| key.plus(other) >= *floor);
            let near = rest.len().saturating_sub(NEAR);
            let count = match rest.get(near) {
                Some(other) if is_above(other) => {
                    near + rest[near..].iter().filter(|other| is_above(other)).count()
                }
                _ => rest[..near].partition_point(is_above),
            };
            reach = start + count;
            let ((key_groups, last_keys), (groups, last)) =
                (rest[..count].as_chunks::<4>(), b[start..][..count].as_chunks::<4>());
            for (keys, others) in key_groups.iter().zip(groups) {
                for (other_key, other) in keys.iter().zip(others) {
                    visit(key.plus(other_key), factor, other)?;
                }
            }
            last_keys
                .iter()
                .zip(last)
                .try_for_each(|(other_key, other)| visit(key.plus(other_key), factor, other))?;
            self.next[i] += count;
            self.done += count;
            unchecked += count;
            if unchecked > CHECK_INTERVAL {
                self.options.advance(self.done, a.len() * b.len())?;
                unchecked = 0;
            }
            if self.next[i] == 0 {
                break;
            }
            self.first_active += usize::from(i == self.first_active && self.next[i] == b.len());
        }
        // A vector that grows holds up to twice its length.
        let term_bytes = 4.0 * self.result.width() as f64 + self.accumulator.output_bytes();
        self.options.check_memory(2.0 * self.result.len() as f64 * term_bytes)?;
        self.options.check()
    }

    #[inline(always)]
    fn emit(&mut self, key: &P::Key, sum: A::Sum) {
        self.packing.unpack(key, self.result.push_blank(self.accumulator.finish(sum)));
    }

    fn in_hash_table(mut self) -> Result<Terms<A::Output>> {
        let (accumulator, options) = (self.accumulator, self.options);
        let mut sums = FxHashMap::default();
        let mut sorted = Vec::new();
        for floor in self.floors() {
            self.down_to(&floor, |key, a, b| {
                accumulator.add_product(sums.entry(key).or_insert_with(|| accumulator.zero()), a, b, options)
            })?;
            sorted.extend(sums.drain().filter(|(_, sum)| !accumulator.is_zero(sum)));
            sorted.sort_unstable_by(|a, b| b.0.cmp(&a.0));
            sorted.drain(..).for_each(|(key, sum)| self.emit(&key, sum));
        }
        Ok(self.result)
    }

    /// Descending keys that cut the products into batches of about equal size, from a sample.
    fn floors(&self) -> Vec<P::Key> {
        const SAMPLES_PER_BATCH: usize = 4;
        let [a, b] = &self.keys;
        // Each batch looks at every term of a, which must be little beside its products.
        let batches = (a.len() * b.len() / MIN_BATCH.max(8 * a.len())).min(1 << 16);
        let mut random = collins_kernels::Random::new(0);
        let mut pick = |len: usize| random.below(len as u64) as usize;
        let mut sample: Vec<_> =
            (0..batches * SAMPLES_PER_BATCH).map(|_| a[pick(a.len())].plus(&b[pick(b.len())])).collect();
        sample.sort_unstable_by(|a, b| b.cmp(a));
        let lowest = a[a.len() - 1].plus(&b[b.len() - 1]);
        sample.into_iter().skip(SAMPLES_PER_BATCH).step_by(SAMPLES_PER_BATCH).chain([lowest]).collect()
    }
}

impl<A: Accumulator> Product<'_, A, Grid<'_>> {
    fn in_array(mut self) -> Result<Terms<A::Output>> {
        let (accumulator, options, [a, b]) = (self.accumulator, self.options, &self.keys);
        let (lowest, mut ceiling) = (a[a.len() - 1] + b[b.len() - 1], a[0] + b[0] + 1);
        // A power of two as the length spares the check of each index.
        let mut cells = vec![accumulator.zero(); WINDOW.min(ceiling - lowest).next_power_of_two() as usize];
        let mask = cells.len() - 1;
        while ceiling > lowest {
            let (floor, sums) = (ceiling.saturating_sub(WINDOW).max(lowest), &mut cells[..=mask]);
            self.down_to(&floor, move |key, a, b| {
                accumulator.add_product(&mut sums[key as usize & mask], a, b, options)
            })?;
            let mut end = ceiling;
            while let Some(key) = (floor..end).rfind(|&key| !accumulator.is_zero(&cells[key as usize & mask]))
            {
                self.emit(&key, std::mem::replace(&mut cells[key as usize & mask], accumulator.zero()));
                end = key;
            }
            ceiling = floor;
        }
        Ok(self.result)
    }
}
