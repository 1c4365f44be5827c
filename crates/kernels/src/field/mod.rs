//! Finite fields whose elements fit a word.

mod bundle;
pub(crate) mod extension;
pub(crate) mod float;
pub(crate) mod word;

use std::sync::Arc;

pub use bundle::Bundle;
use extension::Extension;
use float::Float;
use word::Word;

use crate::lanes::Lanes;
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
            _ if p == 2 => return Field::extension(2, 2, level).expect("GF(2) fits a word"),
            _ => (Kind::Word, Word::new(p)),
        };
        Field { kind, float: Float::new(p), word, p, level }
    }

    /// An extension of GF(p) with at least `size` elements, if one fits a word.
    pub fn extension(p: u64, size: u64, level: Level) -> Option<Field> {
        let kind = Kind::Extension(Extension::at_least(p, size)?);
        Some(Field { kind, float: Float::new(p), word: Word::default(), p, level })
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
        power(self.one(), a, exponent, |x, y| self.mul(x, y))
    }

    /// Inverts each nonzero value, at the price of one inversion (Montgomery's trick).
    pub fn invert_all(&self, values: &mut [Residue]) {
        if values.len() < 4 * LANES {
            return self.invert_few(values);
        }
        // Eight running products at once, with 1 in place of each 0.
        let (one, (blocks, tail)) = (self.one(), values.as_chunks_mut::<LANES>());
        let nonzero = |block: &Block| block.map(|value| if value.is_zero() { one } else { value });
        let (mut before, mut running) = (Vec::with_capacity(blocks.len()), [one; LANES]);
        with_lanes!(self, |lanes| {
            for block in blocks.iter() {
                before.push(running);
                running = lanes.mul(&running, &nonzero(block));
            }
            let mut rest = [running, crate::slices::padded(tail)];
            self.invert_few(rest.as_flattened_mut());
            running = rest[0];
            tail.copy_from_slice(&rest[1][..tail.len()]);
            for (block, before) in blocks.iter_mut().zip(&before).rev() {
                let inverses = lanes.mul(&running, before);
                running = lanes.mul(&running, &nonzero(block));
                block
                    .iter_mut()
                    .zip(inverses)
                    .filter(|(value, _)| !value.is_zero())
                    .for_each(|(value, inverse)| *value = inverse);
            }
        });
    }

    fn invert_few(&self, values: &mut [Residue]) {
        let (mut before, mut product) = ([Residue::ZERO; 4 * LANES], self.one());
        for (&value, before) in values.iter().zip(&mut before).filter(|(value, _)| !value.is_zero()) {
            (*before, product) = (product, self.mul(product, value));
        }
        let mut inverse = self.inv(product);
        for (value, &before) in values.iter_mut().zip(&before).rev().filter(|(value, _)| !value.is_zero()) {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }
}

/// Binary powering.
#[inline(always)]
pub(crate) fn power<T: Copy>(one: T, base: T, exponent: u64, mul: impl Fn(T, T) -> T) -> T {
    let Some(top) = exponent.checked_ilog2() else { return one };
    let mut result = base;
    for bit in (0..top).rev() {
        result = mul(result, result);
        if (exponent >> bit) & 1 == 1 {
            result = mul(result, base);
        }
    }
    result
}
