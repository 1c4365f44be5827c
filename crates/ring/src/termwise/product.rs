//! Term-by-term products.
//!
//! The product's monomials are cut into ranges that fit the cache. A range is summed in an array if the product
//! is dense, in a hash table if many products share a monomial, and else by sorting.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::accumulate::Accumulator;
use crate::values::packing::{Fields, Grid, Key, Long, Packing, sort_descending, with_fields};
use crate::{Options, Result, Ring, Terms, cost};

/// Products between two looks at the clock.
pub(super) const CHECK_INTERVAL: usize = 1 << 12;

/// Cells of an array that are tested for zero together.
const SCANNED_CELLS: usize = 16;

/// The degrees of a·b, if they are allowed.
pub(crate) fn degrees<C>(a: &Terms<C>, b: &Terms<C>, options: &Options) -> Result<Vec<u32>> {
    let sum = |(a, b): (u32, u32)| options.check_exponent(f64::from(a) + f64::from(b)).map(|()| a + b);
    a.degrees().into_iter().zip(b.degrees()).map(sum).collect()
}

/// No sum of an exponent from each is higher. Unlike [`degrees`], it allocates nothing.
pub(super) fn exponent_bound(a: &[u32], b: &[u32]) -> u64 {
    [a, b].iter().map(|exponents| u64::from(exponents.iter().fold(0, |all, e| all | e))).sum()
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
    let weight = ring.term_weight(c) * ring.term_weight(&long.coefficients()[long.len() / 2]);
    options.spend(cost::writing_nanos(long) * weight.sqrt())?;
    let is_in_doubt =
        || options.check_exponent(exponent_bound(monomial, long.all_exponents()) as f64).is_err();
    if short.as_constant().is_none() && is_in_doubt() {
        degrees(a, b, options)?;
    }
    let mut coefficients = Vec::with_capacity(long.len());
    for other in long.coefficients() {
        coefficients.push(ring.mul_with(c, other, options)?);
    }
    let mut product = long.with_coefficients(coefficients);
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
    if is_dense([a, b], &degrees) {
        dense_product(accumulator, [a, b], &degrees, options)
    } else if A::IS_FAST {
        with_fields!(&degrees, |packing| Product::new(accumulator, packing, a, b, options).in_batches())
    } else {
        Product::new(accumulator, &Fields::new(&degrees).with_key::<Long>(), a, b, options).in_batches()
    }
}

/// a·b in an array, where neither is zero and the product is dense.
pub(super) fn dense_product<A: Accumulator>(
    accumulator: &A,
    [a, b]: [&Terms<A::Factor>; 2],
    degrees: &[u32],
    options: &Options,
) -> Result<Terms<A::Output>> {
    Product::new(accumulator, &Grid(degrees), a, b, options).in_array()
}

pub(crate) fn is_dense<C>([a, b]: [&Terms<C>; 2], degrees: &[u32]) -> bool {
    Grid(degrees).volume() <= cost::CELLS_PER_PRODUCT * a.len() as f64 * b.len() as f64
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
    done: u64,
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

    /// Visits the products not yet visited whose keys are at least `floor`: each term of a with a run of b.
    #[inline(always)]
    fn down_to(
        &mut self,
        floor: &P::Key,
        mut visit: impl FnMut(&Self, usize, Range<usize>) -> Result<()>,
    ) -> Result<()> {
        const NEAR: usize = 8;
        let [a_len, b_len] = self.factors.map(<[_]>::len);
        let (mut unchecked, mut reach) = (0, b_len);
        for i in self.first_active..a_len {
            let (key, start) = (&self.keys[0][i], self.next[i]);
            // Counting first keeps the test out of the inner loop. No term of a gets further than the one before.
            let (rest, is_above) = (&self.keys[1][start..reach], |other: &P::Key| key.plus(other) >= *floor);
            let near = rest.len().saturating_sub(NEAR);
            let count = match rest.get(near) {
                Some(other) if is_above(other) => {
                    near + rest[near..].iter().filter(|other| is_above(other)).count()
                }
                _ => rest[..near].partition_point(is_above),
            };
            reach = start + count;
            visit(self, i, start..reach)?;
            self.next[i] = reach;
            self.done += count as u64;
            unchecked += count;
            if unchecked > CHECK_INTERVAL {
                self.options.advance((self.done / a_len as u64) as usize, b_len)?;
                unchecked = 0;
            }
            if reach == 0 {
                break;
            }
            self.first_active += usize::from(i == self.first_active && reach == b_len);
        }
        // A vector that grows holds up to twice its length.
        self.options.check_memory(2.0 * self.result.len() as f64 * self.term_bytes())?;
        self.options.check()
    }

    #[inline(always)]
    fn emit(&mut self, key: &P::Key, sum: A::Sum) {
        if !self.accumulator.is_zero(&sum) {
            self.packing.push(key, self.accumulator.finish(sum), &mut self.result);
        }
    }

    fn in_batches(mut self) -> Result<Terms<A::Output>> {
        let (mut keyed, mut places, mut sums) = (Vec::new(), FxHashMap::default(), Vec::new());
        let mut is_crowded = false;
        for floor in self.floors() {
            let before = (self.done, self.result.len());
            keyed.clear();
            if is_crowded {
                self.by_hashing(&floor, &mut keyed, &mut places, &mut sums)?;
            } else {
                self.by_sorting(&floor, &mut keyed)?;
            }
            is_crowded = self.done - before.0
                > (cost::MAX_SORTED_PRODUCTS_PER_TERM * (self.result.len() - before.1)) as u64;
            self.make_room(self.result.len() - before.1);
        }
        Ok(self.result)
    }

    /// If two more batches like the last would not fit, reserves what the terms so far forecast. A long result that
    /// grew by doubling would spend more time being moved than being computed.
    fn make_room(&mut self, last_batch: usize) {
        let (len, products) = (self.result.len() as f64, self.factors.map(|terms| terms.len() as f64));
        if self.result.coefficients.capacity() >= self.result.len() + 2 * last_batch {
            return;
        }
        let forecast = (len * products[0] * products[1] / self.done as f64).min(cost::MAX_GROWTH * len);
        if self.options.check_memory(forecast * self.term_bytes()).is_ok() {
            let more = (forecast - len) as usize;
            self.result.exponents.reserve(more * self.result.width());
            self.result.coefficients.reserve(more);
        }
    }

    fn term_bytes(&self) -> f64 {
        4.0 * self.result.width() as f64 + self.accumulator.output_bytes()
    }

    fn by_sorting(&mut self, floor: &P::Key, keyed: &mut Vec<(P::Key, u64)>) -> Result<()> {
        let [a, b] = self.factors;
        let shift = b.len().next_power_of_two().ilog2();
        self.down_to(floor, |Product { keys, .. }, i, run| {
            let products = keys[1][run.clone()].iter().zip(run);
            keyed.extend(
                products.map(|(other, j)| (keys[0][i].plus(other), ((i as u64) << shift) | j as u64)),
            );
            Ok(())
        })?;
        sort_descending(keyed);
        let factors = |pair: &u64| (&a[(pair >> shift) as usize], &b[(pair & ((1 << shift) - 1)) as usize]);
        for run in keyed.chunk_by(|x, y| x.0 == y.0) {
            if let [(key, pair)] = run
                && let Some(c) = self.accumulator.lone_product(factors(pair).0, factors(pair).1)
            {
                self.packing.push(key, c, &mut self.result);
                continue;
            }
            let mut sum = self.accumulator.zero();
            for (_, pair) in run {
                let (a, b) = factors(pair);
                self.accumulator.add_product(&mut sum, a, b, self.options)?;
            }
            self.emit(&run[0].0, sum);
        }
        Ok(())
    }

    fn by_hashing(
        &mut self,
        floor: &P::Key,
        keyed: &mut Vec<(P::Key, u64)>,
        places: &mut FxHashMap<P::Key, usize>,
        sums: &mut Vec<A::Sum>,
    ) -> Result<()> {
        self.down_to(floor, |Product { accumulator, keys, factors, options, .. }, i, run| {
            for (other_key, other) in keys[1][run.clone()].iter().zip(&factors[1][run]) {
                let place = *places.entry(keys[0][i].plus(other_key)).or_insert_with(|| {
                    sums.push(accumulator.zero());
                    sums.len() - 1
                });
                accumulator.add_product(&mut sums[place], &factors[0][i], other, options)?;
            }
            Ok(())
        })?;
        keyed.extend(places.drain().map(|(key, place)| (key, place as u64)));
        sort_descending(keyed);
        for (key, place) in keyed {
            self.emit(key, std::mem::replace(&mut sums[*place as usize], self.accumulator.zero()));
        }
        sums.clear();
        Ok(())
    }

    /// Descending keys that cut the products into batches of about equal size, from a sample.
    fn floors(&self) -> Vec<P::Key> {
        const SAMPLES_PER_BATCH: usize = 4;
        let [a, b] = &self.keys;
        // Each batch looks at every term of a, which must be little beside its products.
        let batches =
            (a.len() as u64 * b.len() as u64 / cost::MIN_BATCH.max(8 * a.len()) as u64).min(1 << 16) as usize;
        let mut random = collins_base::Random::new(0);
        let mut pick = |len: usize| random.below(len as u64) as usize;
        let mut sample: Vec<_> =
            (0..batches * SAMPLES_PER_BATCH).map(|_| (a[pick(a.len())].plus(&b[pick(b.len())]), 0)).collect();
        sort_descending(&mut sample);
        let cuts = sample.into_iter().skip(SAMPLES_PER_BATCH).step_by(SAMPLES_PER_BATCH);
        cuts.map(|(key, _)| key).chain([a[a.len() - 1].plus(&b[b.len() - 1])]).collect()
    }
}

impl<A: Accumulator> Product<'_, A, Grid<'_>> {
    fn in_array(mut self) -> Result<Terms<A::Output>> {
        let (accumulator, [a, b]) = (self.accumulator, &self.keys);
        let (last, mut ceiling) = (a[a.len() - 1] + b[b.len() - 1], a[0] + b[0] + 1);
        let lowest = last.saturating_sub(A::SPILL as u64);
        let window =
            ((cost::WINDOW_BYTES / size_of::<A::Sum>().max(1)) as u64).min(ceiling - lowest) as usize;
        // The cell of a key is `SPILL` above its distance from the floor.
        let mut cells = vec![accumulator.zero(); A::SPILL + window];
        while ceiling > lowest {
            let floor = ceiling.saturating_sub(window as u64).max(lowest);
            let end = (ceiling - floor) as usize;
            (0..A::SPILL).rev().for_each(|spilled| cells.swap(spilled, spilled + end));
            self.down_to(&floor, |Product { keys, factors, options, .. }, i, run| {
                let (offset, terms) =
                    (keys[0][i].wrapping_sub(floor), (&keys[1][run.clone()], &factors[1][run]));
                accumulator.add_run(&mut cells, offset, &factors[0][i], terms, options)
            })?;
            // Most cells are empty in several variables, and a group of them is tested without a branch.
            for (group, sums) in cells[A::SPILL..][..end].chunks_mut(SCANNED_CELLS).enumerate().rev() {
                if sums.iter().fold(true, |all, sum| all & accumulator.is_zero(sum)) {
                    continue;
                }
                for (place, sum) in sums.iter_mut().enumerate().rev() {
                    let key = floor + (group * SCANNED_CELLS + place) as u64;
                    self.emit(&key, std::mem::replace(sum, accumulator.zero()));
                }
            }
            ceiling = floor;
        }
        Ok(self.result)
    }
}
