//! GF(p^k) with elements in one word.

/// Fields up to this size get logarithm tables, which then stay in the second-level cache or near it.
/// Their packed digits take at most 27 bits.
const MAX_TABLE: u64 = 1 << 20;
const MAX_DEGREE: usize = 64;

/// An element is 0 or 1 + its logarithm if there are tables, and its packed digits if not.
#[derive(Debug)]
pub(crate) struct Extension {
    pub basis: Basis,
    tables: Option<Tables>,
}

/// GF(p)[t]/(t^k − tail), with the k digits of an element in bit fields.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Basis {
    p: u64,
    pub degree: usize,
    bits: usize,
    size: u64,
    tail: u64,
}

#[derive(Debug)]
struct Tables {
    /// 1 + gⁱ for each i, where g generates the units (Zech's logarithms).
    successor: Vec<u32>,
    /// The element for each index of a list of digits.
    elements: Vec<u32>,
    /// The packed digits of each element.
    digits: Vec<u32>,
}

pub(super) fn digit_bits(p: u64) -> usize {
    (u64::BITS - (p - 1).leading_zeros()) as usize
}

impl Basis {
    pub fn digit(&self, a: u64, i: usize) -> u64 {
        (a >> (i * self.bits)) & ((1 << self.bits) - 1)
    }

    pub fn pack(&self, digit: impl Fn(usize) -> u64) -> u64 {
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
        // A column sums fewer than 2k products below p², which `Field::max_degree` keeps within a word.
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
        crate::power(&a, &[exponent], |&x, &y| self.mul(x, y)).unwrap_or(1)
    }

    /// The first unit, counting from t, whose powers are all the units.
    fn generator(&self) -> u64 {
        let order = self.size - 1;
        let divisors = (1..=order.isqrt()).filter(|&d| order.is_multiple_of(d)).flat_map(|d| [d, order / d]);
        let primes: Vec<u64> = divisors.filter(|&d| super::word::is_prime(d)).collect();
        let mut candidates = (self.p..self.size).chain(1..self.p).map(|index| self.element(index));
        candidates
            .find(|&g| primes.iter().all(|d| self.pow(g, order / d) != 1))
            .expect("the units are cyclic")
    }

    fn tables(&self) -> Tables {
        // The generator has few digits, so Horner's rule beats `mul`.
        let generator = self.generator();
        let top = generator.ilog2() as usize / self.bits;
        let next = |&a: &u64| {
            let term = |i: usize| self.scale(a, self.digit(generator, i));
            Some((0..top).rev().fold(term(top), |sum, i| self.add(self.times_t(sum), term(i))))
        };
        let powers = std::iter::successors(Some(1), next).take(self.size as usize - 1);
        let digits: Vec<u32> = [0].into_iter().chain(powers).map(|a| a as u32).collect();
        let mut elements = vec![0; digits.len()];
        (0..).zip(&digits).for_each(|(element, &a)| elements[self.index(a.into())] = element);
        let successor = digits[1..].iter().map(|&a| elements[self.index(self.add(a.into(), 1))]).collect();
        Tables { successor, elements, digits }
    }
}

impl Extension {
    pub fn new(p: u64, tail: &[u64]) -> Self {
        let (degree, bits) = (tail.len(), digit_bits(p));
        let mut basis = Basis { p, degree, bits, size: p.pow(degree as u32), tail: 0 };
        basis.tail = basis.pack(|i| tail[i]);
        Extension { basis, tables: (basis.size <= MAX_TABLE).then(|| basis.tables()) }
    }

    pub fn has_tables(&self) -> bool {
        self.tables.is_some()
    }

    /// The packed digits of an element.
    pub fn packed(&self, a: u64) -> u64 {
        self.tables.as_ref().map_or(a, |tables| tables.digits[a as usize].into())
    }

    /// The element with these packed digits.
    pub fn unpacked(&self, a: u64) -> u64 {
        self.tables.as_ref().map_or(a, |tables| tables.elements[self.basis.index(a)].into())
    }

    pub fn size(&self) -> u64 {
        self.basis.size
    }

    pub fn element(&self, index: u64) -> u64 {
        if self.tables.is_some() { index } else { self.basis.element(index) }
    }

    /// The element for `n` in `0..p`.
    pub fn encode(&self, n: u64) -> u64 {
        self.tables.as_ref().map_or(n, |tables| tables.elements[n as usize].into())
    }

    /// The integer in `0..p`, if `a` lies in the prime field.
    pub fn decode(&self, a: u64) -> Option<u64> {
        Some(self.packed(a)).filter(|&n| n < self.basis.p)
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
