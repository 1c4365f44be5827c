//! Term-by-term exact division. The remainder lives in an array if it is dense, else in a hash table.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::accumulate::{Accumulator, InRing};
use super::product::CHECK_INTERVAL;
use crate::values::packing::{Fields, Grid, Key, Long, Packing, with_fields};
use crate::{Domain, Options, Result, Ring, Terms, cost};

/// The quotient of a leading coefficient by the divisor's.
pub(crate) enum Digit<F> {
    /// The quotient and its negative.
    Found(F, F),
    /// The coefficient reduced to zero.
    Zero,
    Inexact,
}

impl<F> Digit<F> {
    pub fn map<G>(self, map: impl Fn(F) -> G) -> Digit<G> {
        match self {
            Digit::Found(digit, negative) => Digit::Found(map(digit), map(negative)),
            Digit::Zero => Digit::Zero,
            Digit::Inexact => Digit::Inexact,
        }
    }
}

pub(crate) fn in_domain<R: Domain>(
    ring: &R,
    a: &Terms<R::Elem>,
    b: &Terms<R::Elem>,
    options: &Options,
) -> Result<Option<Terms<R::Elem>>> {
    let lead = &b.coefficients()[0];
    let inverse = ring.div_exact_with(&ring.one(), lead, options)?;
    let digit = |c: &R::Elem| match &inverse {
        Some(inverse) => ring.mul_with(c, inverse, options).map(Some),
        None => ring.div_exact_with(c, lead, options),
    };
    in_ring(ring, [a, b], &digit, options)
}

type Divide<'a, E> = &'a dyn Fn(&E) -> Result<Option<E>>;

/// a/b if it is exact, where `digit` divides by the leading coefficient of b.
#[inline(never)]
pub(crate) fn in_ring<R: Ring>(
    ring: &R,
    [a, b]: [&Terms<R::Elem>; 2],
    digit: Divide<R::Elem>,
    options: &Options,
) -> Result<Option<Terms<R::Elem>>> {
    let digit = |c: R::Elem| {
        Ok(digit(&c)?.map_or(Digit::Inexact, |digit| Digit::Found(digit.clone(), ring.neg(&digit))))
    };
    quotient(&InRing::new(ring), a, b, Clone::clone, digit, options)
}

/// The degrees that a/b must have, if any.
pub(crate) fn quotient_degrees<C>(a_degrees: &[u32], b: &Terms<C>) -> Option<Vec<u32>> {
    a_degrees.iter().zip(b.degrees()).map(|(a, b)| a.checked_sub(b)).collect()
}

/// a/b if it is exact, where neither is zero. `start` makes a sum of a coefficient.
pub(crate) fn quotient<A: Accumulator, C>(
    accumulator: &A,
    a: &Terms<C>,
    b: &Terms<A::Factor>,
    start: impl Fn(&C) -> A::Sum,
    digit: impl FnMut(A::Output) -> Result<Digit<A::Factor>>,
    options: &Options,
) -> Result<Option<Terms<A::Factor>>> {
    let degrees = a.degrees();
    let Some(bounds) = quotient_degrees(&degrees, b) else { return Ok(None) };
    options.spend(2.0 * cost::writing_nanos(a))?;
    let division = Division { accumulator, b, bounds, options };
    let sums = a.coefficients().iter().map(start);
    let grid = Grid(&degrees);
    if grid.volume() <= cost::CELLS_PER_TERM * a.len() as f64 {
        let mut cells = vec![accumulator.zero(); grid.pack(a.exponents(0)) as usize + 1];
        a.iter().zip(sums).for_each(|((exponents, _), sum)| cells[grid.pack(exponents) as usize] = sum);
        return division.run(&grid, cells, digit);
    }
    let sums: Vec<_> = sums.collect();
    if A::IS_FAST {
        with_fields!(&degrees, |packing| division.run(packing, Hashed::new(packing.keys(a), sums), digit))
    } else {
        let packing = &Fields::new(&degrees).with_key::<Long>();
        division.run(packing, Hashed::new(packing.keys(a), sums), digit)
    }
}

trait Remainder<K, S> {
    fn cell(&mut self, key: K, zero: impl Fn() -> S) -> &mut S;
    /// Takes out the highest cell.
    fn pop(&mut self, zero: impl Fn() -> S) -> Option<(K, S)>;
    fn cells(&self) -> usize;
    /// The counted work of adding one product.
    fn nanos(&self) -> f64;
}

impl<S> Remainder<u64, S> for Vec<S> {
    #[inline(always)]
    fn cell(&mut self, key: u64, _: impl Fn() -> S) -> &mut S {
        &mut self[key as usize]
    }

    #[inline(always)]
    fn pop(&mut self, _: impl Fn() -> S) -> Option<(u64, S)> {
        Vec::pop(self).map(|sum| (self.len() as u64, sum))
    }

    fn cells(&self) -> usize {
        self.len()
    }

    fn nanos(&self) -> f64 {
        cost::ARRAY_NANOS
    }
}

/// The dividend's keys are sorted already, so only the others go through a heap.
struct Hashed<K, S> {
    places: FxHashMap<K, usize>,
    sums: Vec<S>,
    sorted: std::iter::Peekable<std::iter::Enumerate<std::vec::IntoIter<K>>>,
    others: BinaryHeap<(K, usize)>,
}

impl<K: Key, S> Hashed<K, S> {
    fn new(keys: Vec<K>, sums: Vec<S>) -> Self {
        let places = keys.iter().cloned().zip(0..).collect();
        Hashed { places, sums, sorted: keys.into_iter().enumerate().peekable(), others: BinaryHeap::new() }
    }
}

impl<K: Key, S> Remainder<K, S> for Hashed<K, S> {
    #[inline(always)]
    fn cell(&mut self, key: K, zero: impl Fn() -> S) -> &mut S {
        let place = *self.places.entry(key).or_insert_with_key(|key| {
            self.others.push((key.clone(), self.sums.len()));
            self.sums.push(zero());
            self.sums.len() - 1
        });
        &mut self.sums[place]
    }

    #[inline(always)]
    fn pop(&mut self, zero: impl Fn() -> S) -> Option<(K, S)> {
        let next = self.sorted.next_if(|(_, key)| self.others.peek().is_none_or(|(other, _)| key > other));
        let (key, place) = next.map(|(place, key)| (key, place)).or_else(|| self.others.pop())?;
        Some((key, std::mem::replace(&mut self.sums[place], zero())))
    }

    fn cells(&self) -> usize {
        self.sums.len()
    }

    fn nanos(&self) -> f64 {
        cost::HASH_NANOS
    }
}

struct Division<'a, A: Accumulator> {
    accumulator: &'a A,
    b: &'a Terms<A::Factor>,
    /// Within these degrees, a term of the quotient times b stays within the packing.
    bounds: Vec<u32>,
    options: &'a Options,
}

impl<A: Accumulator> Division<'_, A> {
    fn run<P: Packing>(
        &self,
        packing: &P,
        mut remainder: impl Remainder<P::Key, A::Sum>,
        mut digit: impl FnMut(A::Output) -> Result<Digit<A::Factor>>,
    ) -> Result<Option<Terms<A::Factor>>> {
        let Division { accumulator, b, options, .. } = *self;
        let zero = || accumulator.zero();
        let (keys, lead) = (packing.keys(b), b.exponents(0));
        let cell_bytes = (3 * size_of::<P::Key>() + 4 * b.width() + 32) as f64 + accumulator.output_bytes();
        let mut quotient = Terms::new(b.width());
        let mut exponents = vec![0; b.width()];
        let mut unchecked = 0;
        while let Some((key, sum)) = remainder.pop(zero) {
            if accumulator.is_zero(&sum) {
                continue;
            }
            let (digit, negative) = match digit(accumulator.finish(sum))? {
                Digit::Found(digit, negative) => (digit, negative),
                Digit::Zero => continue,
                Digit::Inexact => return Ok(None),
            };
            packing.unpack(&key, &mut exponents);
            for ((e, lead), bound) in exponents.iter_mut().zip(lead).zip(&self.bounds) {
                let Some(rest) = e.checked_sub(*lead).filter(|rest| rest <= bound) else { return Ok(None) };
                *e = rest;
            }
            let key = packing.pack(&exponents);
            for (other_key, other) in keys.iter().zip(b.coefficients()).skip(1) {
                accumulator.add_product(
                    remainder.cell(key.plus(other_key), zero),
                    &negative,
                    other,
                    options,
                )?;
            }
            quotient.push(&exponents, digit);
            unchecked += b.len();
            if unchecked > CHECK_INTERVAL {
                options.spend(unchecked as f64 * remainder.nanos())?;
                options.check_memory(remainder.cells() as f64 * cell_bytes).and(options.check())?;
                unchecked = 0;
            }
        }
        options.spend(unchecked as f64 * remainder.nanos()).map(|()| Some(quotient))
    }
}
