//! GF(p^k), for evaluation points that GF(p) lacks.

use std::sync::{Arc, Mutex, PoisonError};

use crate::Random;
use crate::primes::is_prime;

/// Fields up to this size get logarithm tables, which then stay in the second-level cache or near it.
const MAX_TABLE: u64 = 1 << 20;
/// Fields kept between calls, since tables take milliseconds to build.
const KEPT_FIELDS: usize = 6;
const MAX_DEGREE: usize = 64;

/// An element is 0 or 1 + its logarithm if there are tables, and its packed digits if not.
#[derive(Debug)]
pub(crate) struct Extension {
    basis: Basis,
    tables: Option<Tables>,
}

/// GF(p)[t]/(t^k − tail), with the k digits of an element in bit fields.
#[derive(Clone, Copy, Debug)]
struct Basis {
    p: u64,
    degree: usize,
    bits: usize,
    size: u64,
    tail: u64,
}

#[derive(Debug)]
struct Tables {
    /// 1 + t^i for each i (Zech's logarithms).
    successor: Vec<u32>,
    /// The elements 0, 1, …, p − 1.
    constants: Vec<u32>,
    /// The integers that are t^(i·(size − 1)/(p − 1)).
    integers: Vec<u32>,
}

impl Basis {
    fn digit(&self, a: u64, i: usize) -> u64 {
        (a >> (i * self.bits)) & ((1 << self.bits) - 1)
    }

    fn pack(&self, digit: impl Fn(usize) -> u64) -> u64 {
        (0..self.degree).fold(0, |a, i| a | (digit(i) << (i * self.bits)))
    }

    fn element(&self, index: u64) -> u64 {
        self.pack(|i| index / self.p.pow(i as u32) % self.p)
    }

    fn index(&self, a: u64) -> usize {
        (0..self.degree).rev().fold(0, |index, i| index * self.p + self.digit(a, i)) as usize
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        if self.p == 2 {
            return a ^ b;
        }
        self.pack(|i| {
            let sum = self.digit(a, i) + self.digit(b, i);
            sum.min(sum.wrapping_sub(self.p))
        })
    }

    fn scale(&self, a: u64, c: u64) -> u64 {
        if c <= 1 { a * c } else { self.pack(|i| self.digit(a, i) * c % self.p) }
    }

    fn times_t(&self, a: u64) -> u64 {
        let top = self.digit(a, self.degree - 1);
        let rest = a ^ (top << ((self.degree - 1) * self.bits));
        self.add(rest << self.bits, self.scale(self.tail, top))
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        let k = self.degree;
        if self.p == 2 {
            let step = |sum: u64, i: usize| {
                ((sum << 1) ^ ((sum >> (k - 1)) * (self.tail | self.size))) ^ (((b >> i) & 1) * a)
            };
            return (0..k).rev().fold(0, step);
        }
        // A column sums fewer than 2k products below p², which `Extension::at_least` keeps within a word.
        let mut columns = [0; MAX_DEGREE];
        let mut add_row = |shift: usize, row: u64, column: Option<usize>, c: u64| {
            let c = column.map_or(c, |j| columns[j] % self.p);
            (0..k).for_each(|j| columns[shift + j] += self.digit(row, j) * c);
        };
        (0..k).for_each(|i| add_row(i, a, None, self.digit(b, i)));
        (k..2 * k - 1).rev().for_each(|i| add_row(i - k, self.tail, Some(i), 0));
        self.pack(|i| columns[i] % self.p)
    }

    fn pow(&self, a: u64, exponent: u64) -> u64 {
        crate::field::power(1, a, exponent, |x, y| self.mul(x, y))
    }

    /// As k is prime, t^size = t leaves only one factor of degree k or k linear ones, and t^p = t tells which.
    fn is_field(&self) -> bool {
        let t = self.times_t(1);
        self.degree == 1 || (self.pow(t, self.size) == t && self.pow(t, self.p) != t)
    }

    fn t_generates(&self) -> bool {
        let (t, order) = (self.times_t(1), self.size - 1);
        let divisors = (1..=order.isqrt()).filter(|d| order % d == 0).flat_map(|d| [d, order / d]);
        t != 0 && divisors.filter(|&d| is_prime(d)).all(|d| self.pow(t, order / d) != 1)
    }

    fn tables(&self) -> Tables {
        let powers: Vec<u64> =
            std::iter::successors(Some(1), |&a| Some(self.times_t(a))).take(self.size as usize - 1).collect();
        let mut coded = vec![0; self.size as usize];
        for (code, &a) in (1..).zip(&powers) {
            coded[self.index(a)] = code;
        }
        let stride = ((self.size - 1) / (self.p - 1)) as usize;
        Tables {
            successor: powers.iter().map(|&a| coded[self.index(self.add(a, 1))]).collect(),
            constants: coded[..self.p as usize].to_vec(),
            integers: powers.iter().step_by(stride).map(|&a| a as u32).collect(),
        }
    }
}

impl Extension {
    /// The least extension of prime degree with `size` elements or more, if its elements fit a word.
    pub fn at_least(p: u64, size: u64) -> Option<Arc<Self>> {
        static KEPT: Mutex<Vec<Arc<Extension>>> = Mutex::new(Vec::new());
        let bits = (u64::BITS - (p - 1).leading_zeros()) as usize;
        let degree =
            (1..=62 / bits).filter(|&k| k == 1 || is_prime(k as u64)).find(|&k| p.pow(k as u32) >= size)?;
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = kept.iter().find(|field| (field.basis.p, field.basis.degree) == (p, degree)) {
            return Some(found.clone());
        }
        let mut basis = Basis { p, degree, bits, size: p.pow(degree as u32), tail: 0 };
        let tabulate = basis.size <= MAX_TABLE;
        let mut random = Random::new(p);
        while !(basis.is_field() && (!tabulate || basis.t_generates())) {
            basis.tail = basis.element(random.below(basis.size));
        }
        if kept.len() == KEPT_FIELDS {
            kept.remove(0);
        }
        kept.push(Arc::new(Extension { basis, tables: tabulate.then(|| basis.tables()) }));
        kept.last().cloned()
    }

    pub fn size(&self) -> u64 {
        self.basis.size
    }

    pub fn element(&self, index: u64) -> u64 {
        if self.tables.is_some() { index } else { self.basis.element(index) }
    }

    /// The element for `n` in `0..p`.
    pub fn encode(&self, n: u64) -> u64 {
        self.tables.as_ref().map_or(n, |tables| tables.constants[n as usize].into())
    }

    /// The integer in `0..p`, if `a` lies in the prime field.
    pub fn decode(&self, a: u64) -> Option<u64> {
        match &self.tables {
            Some(tables) if a != 0 => {
                let stride = (self.basis.size - 1) / (self.basis.p - 1);
                (a - 1).is_multiple_of(stride).then(|| tables.integers[((a - 1) / stride) as usize].into())
            }
            _ => (a < self.basis.p).then_some(a),
        }
    }

    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            0
        } else if self.tables.is_some() {
            self.wrap(a + b - 2) + 1
        } else {
            self.basis.mul(a, b)
        }
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        match &self.tables {
            Some(_) if a == 0 || b == 0 => a | b,
            Some(tables) => self.mul(a.min(b), tables.successor[a.abs_diff(b) as usize].into()),
            None => self.basis.add(a, b),
        }
    }

    pub fn neg(&self, a: u64) -> u64 {
        match self.tables {
            Some(_) => self.mul(a, self.encode(self.basis.p - 1)),
            None => self.basis.scale(a, self.basis.p - 1),
        }
    }

    pub fn inv(&self, a: u64) -> u64 {
        match self.tables {
            Some(_) => self.wrap(self.basis.size - a) + 1,
            None => self.basis.pow(a, self.basis.size - 2),
        }
    }

    /// Reduces a logarithm that is less than twice the order of the group.
    #[inline(always)]
    fn wrap(&self, log: u64) -> u64 {
        log.min(log.wrapping_sub(self.basis.size - 1))
    }
}
