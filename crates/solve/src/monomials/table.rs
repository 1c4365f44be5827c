//! Monomials by number, with a hash that is linear in the exponents: a product's is the sum of its factors'.

use std::cmp::Ordering;

use collins_base::{Options, Random, Result};

use super::exponents::degree;
use super::order::Order;

/// The number of a monomial in its [`Table`].
pub type Id = u32;

const EMPTY: Id = Id::MAX;

/// With fewer bits than this for each variable, too many keys would be equal.
const MIN_FIELD_BITS: usize = 3;

pub struct Table {
    width: usize,
    exponents: Vec<u32>,
    keys: Vec<u64>,
    degrees: Vec<u64>,
    weights: Vec<u64>,
    /// Below this degree a key is the exponents side by side, so it tells monomials apart.
    exact_below: u64,
    max_degree: u64,
    slots: Vec<(u64, Id)>,
}

impl Table {
    pub fn new(width: usize) -> Self {
        let (bits, mut random) = ((64 / width.max(1)).min(32), Random::new(0));
        let packs = bits >= MIN_FIELD_BITS;
        Table {
            width,
            exponents: Vec::new(),
            keys: Vec::new(),
            degrees: Vec::new(),
            weights: (0..width).map(|i| if packs { 1 << (bits * i) } else { random.word() }).collect(),
            exact_below: if packs { 1 << bits } else { 0 },
            max_degree: 0,
            slots: vec![(0, EMPTY); 64],
        }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn bytes(&self) -> f64 {
        self.len() as f64 * (8.0 * self.width as f64 + 112.0)
    }

    #[inline]
    pub fn get(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn cmp(&self, order: Order, a: Id, b: Id) -> Ordering {
        if order != Order::GREVLEX || self.max_degree >= self.exact_below {
            return order.cmp(self.get(a), self.get(b));
        }
        // The last variable has the highest bits of a key.
        let [a, b] = [a as usize, b as usize];
        (self.degrees[a], self.keys[b]).cmp(&(self.degrees[b], self.keys[a]))
    }

    fn key(&self, a: &[u32]) -> u64 {
        a.iter()
            .zip(&self.weights)
            .fold(0, |sum, (&e, weight)| sum.wrapping_add(weight.wrapping_mul(e.into())))
    }

    /// The monomial with this key that `matches`, or else the slot for it.
    #[inline(always)]
    fn find(&self, key: u64, matches: impl Fn(Id) -> bool) -> Result<Id, usize> {
        let last = self.slots.len() - 1;
        let mut slot = ((key ^ (key >> 29)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33) as usize & last;
        loop {
            match self.slots[slot] {
                (_, EMPTY) => return Err(slot),
                (found, id) if found == key && matches(id) => return Ok(id),
                _ => slot = (slot + 1) & last,
            }
        }
    }

    pub fn insert(&mut self, a: &[u32]) -> Id {
        let key = self.key(a);
        self.find(key, |id| self.get(id) == a).unwrap_or_else(|slot| {
            self.exponents.extend_from_slice(a);
            self.register(key, slot)
        })
    }

    /// Files the exponents that were pushed last.
    fn register(&mut self, key: u64, slot: usize) -> Id {
        let id = self.len() as Id;
        self.keys.push(key);
        self.degrees.push(degree(self.get(id)));
        self.max_degree = self.max_degree.max(self.degrees[id as usize]);
        self.slots[slot] = (key, id);
        if 3 * self.len() > self.slots.len() {
            self.slots = vec![(0, EMPTY); 2 * self.slots.len()];
            for id in 0..self.len() {
                let slot = self.find(self.keys[id], |_| false).expect_err("nothing matches");
                self.slots[slot] = (self.keys[id], id as Id);
            }
        }
        id
    }

    /// The products of `factor` with `terms`, whose degrees are at most `top`, as far as they are here.
    #[inline(always)]
    pub fn known_products(
        &self,
        factor: &[u32],
        terms: &[Id],
        top: u64,
    ) -> impl ExactSizeIterator<Item = Option<Id>> {
        let (shift, is_exact) =
            (self.key(factor), self.max_degree.max(top + degree(factor)) < self.exact_below);
        terms.iter().map(move |&term| {
            let key = self.keys[term as usize].wrapping_add(shift);
            self.find(key, |id| is_exact || self.is_product(id, factor, term)).ok()
        })
    }

    /// Inserts the products of `factor` with `terms`, and puts them in their places.
    pub fn multiply(&mut self, factor: &[u32], terms: &mut [Id], options: &Options) -> Result<()> {
        let shift = self.key(factor);
        for term in terms {
            let key = self.keys[*term as usize].wrapping_add(shift);
            *term = match self.find(key, |id| self.is_product(id, factor, *term)) {
                Ok(id) => id,
                Err(slot) => self.push_product(factor, *term, key, slot, options)?,
            };
        }
        Ok(())
    }

    fn is_product(&self, id: Id, factor: &[u32], term: Id) -> bool {
        let columns = self.get(id).iter().zip(factor).zip(self.get(term));
        columns.fold(true, |equal, ((&c, &a), &b)| equal & (c >= a) & (c.wrapping_sub(a) == b))
    }

    #[cold]
    fn push_product(
        &mut self,
        factor: &[u32],
        term: Id,
        key: u64,
        slot: usize,
        options: &Options,
    ) -> Result<Id> {
        let sums = factor.iter().zip(self.get(term)).map(|(&a, &b)| u64::from(a) + u64::from(b));
        options.check_exponent(sums.max().unwrap_or(0) as f64)?;
        for (i, e) in factor.iter().enumerate() {
            self.exponents.push(e + self.exponents[term as usize * self.width + i]);
        }
        Ok(self.register(key, slot))
    }
}
