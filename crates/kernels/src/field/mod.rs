//! Finite fields whose elements fit a word.

pub(crate) mod extension;
pub(crate) mod float;
pub(crate) mod word;

use std::sync::Arc;

use extension::Extension;
use float::Float;
use word::Word;

use crate::level::{Level, Vector};

/// An element in the encoding of some [`Field`]. Zero is the same in all; compare others by [`Field::equal`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Residue(pub(crate) u64);

/// Images worked on at once. It is the same on every CPU: narrower vectors take a block in parts.
pub const LANES: usize = 8;

/// One residue for each lane.
pub type Block = [Residue; LANES];

/// Zero in each lane.
pub const ZERO_BLOCK: Block = [Residue::ZERO; LANES];

impl Residue {
    /// Zero, in any field.
    pub const ZERO: Residue = Residue(0);

    /// Whether this is zero.
    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub(crate) fn float(self) -> f64 {
        f64::from_bits(self.0)
    }

    #[inline(always)]
    pub(crate) fn of_float(x: f64) -> Self {
        Residue(x.to_bits())
    }
}

/// GF(p) for a prime below 2^64, or a small extension of it.
#[derive(Clone, Debug)]
pub struct Field {
    pub(crate) kind: Kind,
    pub(crate) float: Float,
    pub(crate) word: Word,
    p: u64,
    level: Level,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Float(Vector),
    Word,
    Extension(Arc<Extension>),
}

impl Field {
    /// GF(p). The caller vouches that `p` is prime.
    pub fn prime(p: u64, level: Level) -> Field {
        let (kind, word) = match level.0 {
            Some(vector) if p < float::LIMIT => (Kind::Float(vector), Word::default()),
            // Montgomery form needs an odd modulus.
            _ if p == 2 => return Field::extension(2, &[1], level),
            _ => (Kind::Word, Word::new(p)),
        };
        Field { kind, float: Float::new(p), word, p, level }
    }

    /// GF(p)\[t\]/(m), where t^k has the digits `tail`. The caller vouches that m is irreducible.
    ///
    /// # Panics
    /// If k is over [`Field::max_degree`].
    pub fn extension(p: u64, tail: &[u64], level: Level) -> Field {
        assert!(tail.len() <= Field::max_degree(p));
        let kind = Kind::Extension(Arc::new(Extension::new(p, tail)));
        Field { kind, float: Float::new(p), word: Word::default(), p, level }
    }

    /// The same extension for another instruction set.
    pub fn at_level(self, level: Level) -> Field {
        assert!(self.as_extension().is_some(), "only an extension has one encoding at every level");
        Field { level, ..self }
    }

    /// The highest degree of an extension of GF(p) whose elements fit a word.
    pub fn max_degree(p: u64) -> usize {
        62 / extension::digit_bits(p)
    }

    /// Its degree over GF(p).
    #[inline]
    pub fn degree(&self) -> usize {
        self.as_extension().map_or(1, |extension| extension.basis.degree)
    }

    /// Whether it is an extension that multiplies by tables of logarithms.
    pub fn has_tables(&self) -> bool {
        self.as_extension().is_some_and(Extension::has_tables)
    }

    /// The prime p.
    pub fn characteristic(&self) -> u64 {
        self.p
    }

    /// The number of elements.
    pub fn size(&self) -> u64 {
        match &self.kind {
            Kind::Extension(extension) => extension.size(),
            _ => self.p,
        }
    }

    /// The instruction set that it was made for.
    pub fn level(&self) -> Level {
        self.level
    }

    /// Whether its slices are worked on by vector instructions.
    #[inline(always)]
    pub fn is_vectorized(&self) -> bool {
        matches!(self.kind, Kind::Float(_))
    }

    /// Numbers the elements by `0..size`, with zero first.
    pub fn element(&self, index: u64) -> Residue {
        match &self.kind {
            Kind::Extension(extension) => Residue(extension.element(index)),
            _ => self.unsigned(index),
        }
    }

    /// The residue of `n`.
    #[inline(always)]
    pub fn unsigned(&self, n: u64) -> Residue {
        match &self.kind {
            Kind::Float(_) => {
                Residue::of_float(self.float.reduce((if n < 1 << 51 { n } else { n % self.p }) as i64 as f64))
            }
            Kind::Word => Residue(self.word.encode(n)),
            Kind::Extension(extension) => Residue(extension.encode(n % self.p)),
        }
    }

    /// The residue of `n`.
    #[inline(always)]
    pub fn signed(&self, n: i64) -> Residue {
        match self.kind {
            Kind::Float(_) if n.unsigned_abs() < 1 << 51 => Residue::of_float(self.float.reduce(n as f64)),
            Kind::Word if n >= 0 => Residue(self.word.encode(n as u64)),
            _ => self.signed_slowly(n),
        }
    }

    fn signed_slowly(&self, n: i64) -> Residue {
        let magnitude = self.unsigned(n.unsigned_abs());
        if n < 0 { self.neg(magnitude) } else { magnitude }
    }

    /// The integer in `0..p` that `a` stands for, unless it lies outside the prime field.
    #[inline(always)]
    pub fn try_integer(&self, a: Residue) -> Option<u64> {
        match &self.kind {
            Kind::Float(_) => Some(self.float.least_nonnegative(a.float())),
            Kind::Word => Some(self.word.reduce(a.0.into())),
            Kind::Extension(extension) => extension.decode(a.0),
        }
    }

    /// The integer in `0..p` that `a` stands for.
    ///
    /// # Panics
    /// If `a` lies outside the prime field.
    #[inline(always)]
    pub fn integer(&self, a: Residue) -> u64 {
        self.try_integer(a).expect("an element of the prime field")
    }

    /// A word that is equal for equal elements.
    #[inline]
    pub fn key(&self, a: Residue) -> u64 {
        if self.is_vectorized() { self.float.least_nonnegative(a.float()) } else { a.0 }
    }

    /// Whether a = b.
    pub fn equal(&self, a: Residue, b: Residue) -> bool {
        self.key(a) == self.key(b)
    }

    /// 1.
    #[inline]
    pub fn one(&self) -> Residue {
        self.unsigned(1)
    }

    /// a + b.
    #[inline(always)]
    pub fn add(&self, a: Residue, b: Residue) -> Residue {
        match &self.kind {
            Kind::Float(_) => Residue::of_float(self.float.reduce(a.float() + b.float())),
            Kind::Word => Residue(self.word.add(a.0, b.0)),
            Kind::Extension(extension) => Residue(extension.add(a.0, b.0)),
        }
    }

    /// −a.
    #[inline(always)]
    pub fn neg(&self, a: Residue) -> Residue {
        match &self.kind {
            Kind::Float(_) => Residue::of_float(0.0 - a.float()),
            Kind::Word => Residue(self.word.sub(0, a.0)),
            Kind::Extension(extension) => Residue(extension.neg(a.0)),
        }
    }

    /// a − b.
    #[inline(always)]
    pub fn sub(&self, a: Residue, b: Residue) -> Residue {
        self.add(a, self.neg(b))
    }

    /// a·b.
    #[inline(always)]
    pub fn mul(&self, a: Residue, b: Residue) -> Residue {
        match &self.kind {
            Kind::Float(_) => Residue::of_float(self.float.mul(a.float(), b.float())),
            Kind::Word => Residue(self.word.mul(a.0, b.0)),
            Kind::Extension(extension) => Residue(extension.mul(a.0, b.0)),
        }
    }

    /// Σ a·b, with one reduction if the field is held in words.
    #[inline]
    pub fn sum_of_products(&self, pairs: impl Iterator<Item = (Residue, Residue)>) -> Residue {
        if !matches!(self.kind, Kind::Word) {
            return pairs.fold(Residue::ZERO, |sum, (a, b)| self.add(sum, self.mul(a, b)));
        }
        let (top, sum) = pairs.fold((0, 0u128), |(top, sum), (a, b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a.0) * u128::from(b.0));
            (top + u64::from(carry), sum)
        });
        Residue(self.word.reduce_long(top, sum))
    }

    /// 1/a, and 0 for 0.
    pub fn inv(&self, a: Residue) -> Residue {
        match &self.kind {
            _ if a.is_zero() => a,
            Kind::Extension(extension) => Residue(extension.inv(a.0)),
            _ => self.unsigned(word::invert(self.integer(a), self.p)),
        }
    }

    /// a^exponent.
    pub fn pow(&self, a: Residue, exponent: u64) -> Residue {
        crate::power(&a, &[exponent], |&x, &y| self.mul(x, y)).unwrap_or(self.one())
    }

    /// The coordinates of `a` in the basis 1, t, t², … of an extension.
    pub fn digits(&self, a: Residue) -> impl Iterator<Item = u64> {
        let extension = self.as_extension();
        let packed = extension.map_or_else(|| self.integer(a), |extension| extension.packed(a.0));
        (0..self.degree())
            .map(move |i| extension.map_or(packed, |extension| extension.basis.digit(packed, i)))
    }

    /// Σ digit(i)·tⁱ over the degree of the field, for digits in `0..p`.
    pub fn of_digits(&self, digit: impl Fn(usize) -> u64) -> Residue {
        match self.as_extension() {
            Some(extension) => Residue(extension.unpacked(extension.basis.pack(digit))),
            None => self.unsigned(digit(0)),
        }
    }

    fn as_extension(&self) -> Option<&Extension> {
        if let Kind::Extension(extension) = &self.kind { Some(extension) } else { None }
    }
}
