//! GF(p)\[t\]/(m) for given integers p and m, in the form that suits them.

use collins_base::{Integer, Options, Result, norm};
use collins_kernels::{Field as Word, Level};

use super::bits::{BinaryExtension, Bits};
use super::extension::Extension;
use super::wide::Wide;
use crate::cost;
use crate::field::{Element, FiniteField, trim};
use crate::poly::Polys;

/// A field whose elements are written in the basis 1, t, t², …, with integers in `0..p`.
pub trait Coordinates: FiniteField {
    /// The element with these coordinates, of which there are at most as many as the degree.
    fn of_coordinates(&self, coordinates: &[Integer]) -> Self::Elem;

    /// The coordinates of `a`, with no zero at the end.
    fn coordinates(&self, a: &Self::Elem) -> Vec<Integer>;
}

fn word(n: &Integer) -> u64 {
    n.to_u64().expect("a residue of a word-size prime")
}

impl Coordinates for Word {
    fn of_coordinates(&self, coordinates: &[Integer]) -> Self::Elem {
        self.of_digits(|i| coordinates.get(i).map_or(0, word))
    }

    fn coordinates(&self, a: &Self::Elem) -> Vec<Integer> {
        let mut coordinates: Vec<Integer> = self.digits(*a).map(Integer::from).collect();
        while coordinates.pop_if(|c| c.is_zero()).is_some() {}
        coordinates
    }
}

impl Coordinates for BinaryExtension {
    fn of_coordinates(&self, coordinates: &[Integer]) -> Bits {
        Bits::of_digits(coordinates.iter().map(Integer::is_one))
    }

    fn coordinates(&self, a: &Bits) -> Vec<Integer> {
        a.digits().map(|digit| u8::from(digit).into()).collect()
    }
}

/// The base must be a prime field.
impl<F: FiniteField> Coordinates for Extension<F> {
    fn of_coordinates(&self, coordinates: &[Integer]) -> Self::Elem {
        let mut digits = coordinates.iter().map(|n| self.base().encode(n)).collect();
        trim(&mut digits);
        digits
    }

    fn coordinates(&self, a: &Self::Elem) -> Vec<Integer> {
        a.iter().map(|c| self.base().decode(c).expect("a prime field")).collect()
    }
}

/// GF(p)\[t\]/(m). [`with_prime_power!`](crate::with_prime_power) reaches the field inside.
#[derive(Debug)]
pub enum PrimePower {
    /// A small field, with tables of logarithms.
    Tables(Word),
    /// For p = 2.
    Binary(BinaryExtension),
    /// For p below 2^64.
    Words(Extension<Word>),
    /// For any larger p.
    Wide(Box<Extension<Wide>>),
}

impl PrimePower {
    /// For [`PrimePower::mul`] and [`PrimePower::inverse`] modulo any `monic`, given by its coefficients in `0..p`.
    pub fn ring(p: &Integer, monic: &[Integer], level: Level) -> Self {
        fn extension<F: FiniteField>(base: F, monic: &[Integer]) -> Extension<F> {
            let modulus = base.encode_all(monic);
            Extension::new(base, modulus)
        }
        match p.to_u64() {
            Some(2) => {
                let modulus: Vec<bool> = monic.iter().map(Integer::is_one).collect();
                PrimePower::Binary(BinaryExtension::new(&modulus, level))
            }
            Some(p) => PrimePower::Words(extension(Word::prime(p, level), monic)),
            None => PrimePower::Wide(Box::new(extension(Wide::new(p, level), monic))),
        }
    }

    /// Whether `monic`, of positive degree, is irreducible modulo p.
    pub fn is_irreducible(p: &Integer, monic: &[Integer], options: &Options) -> Result<bool> {
        crate::with_prime_field!(p, options.level(), |base| Polys::new(base, options)
            .is_irreducible(&base.encode_all(monic)))
    }

    /// The field, if `monic` is irreducible.
    pub fn field(p: &Integer, monic: &[Integer], options: &Options) -> Result<Option<Self>> {
        let (level, degree) = (options.level(), monic.len() - 1);
        if !PrimePower::is_irreducible(p, monic, options)? {
            return Ok(None);
        }
        if degree == 1 || degree as f64 * norm::log2(p) > cost::MAX_TABLE_BITS {
            return Ok(Some(PrimePower::ring(p, monic, level)));
        }
        let tail: Vec<u64> = monic[..degree].iter().map(|c| word(&(-c).modulo(p))).collect();
        Ok(Some(PrimePower::Tables(Word::extension(word(p), &tail, level))))
    }

    /// The product of two elements, on their coordinates.
    #[inline]
    pub fn mul(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        match self {
            PrimePower::Binary(field) if field.short_modulus().is_some() => short_product(field, a, b),
            PrimePower::Wide(field) => wide_product(field, a, b),
            any => crate::with_prime_power!(any, |field| {
                field.coordinates(&FiniteField::mul(
                    field,
                    &field.of_coordinates(a),
                    &field.of_coordinates(b),
                ))
            }),
        }
    }

    /// The coordinates of 1/a, unless a shares a factor with the modulus.
    pub fn inverse(&self, a: &[Integer]) -> Option<Vec<Integer>> {
        crate::with_prime_power!(self, |field| {
            Some(field.coordinates(&FiniteField::inv(field, &field.of_coordinates(a))))
                .filter(|inverse| !inverse.is_empty())
        })
    }
}

/// Horner's rule in one word, which keeps pace with reading the coordinates.
#[inline]
fn short_product(field: &BinaryExtension, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let (modulus, top) = (field.short_modulus().expect("it fits a word"), field.degree() - 1);
    let bit = |n: &Integer| n.to_i64().unwrap_or(0) as u64;
    let b = b.iter().rfold(0, |bits, n| (bits << 1) | bit(n));
    let product = a.iter().rfold(0u64, |sum, n| {
        (sum << 1) ^ ((sum >> top).wrapping_neg() & modulus) ^ (bit(n).wrapping_neg() & b)
    });
    (0..u64::BITS - product.leading_zeros()).map(|i| Integer::from(((product >> i) & 1) as i64)).collect()
}

/// The product is linear in a, which therefore needs no conversion.
fn wide_product(field: &Extension<Wide>, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let base = field.base();
    let ([a0, a1], [b0, b1], [m0, m1, _]) = (a, b, field.modulus()) else {
        let unscaled = a.iter().map(|n| base.unscaled(n)).collect();
        return field.mul(&unscaled, &field.of_coordinates(b)).iter().map(|c| base.rescaled(c)).collect();
    };
    // In degree 2 it is a₀·b + a₁·(t·b), with one reduction for each coordinate.
    let (a0, a1, b0, b1) = (base.unscaled(a0), base.unscaled(a1), base.encode(b0), base.encode(b1));
    let low = base.neg(&base.mul(&b1, m0));
    let high = if m1.is_zero() { b0.clone() } else { base.sub(&b0, &base.mul(&b1, m1)) };
    let coordinate = |first, second| base.rescaled(&base.dot([(&a0, first), (&a1, second)].into_iter()));
    let mut product = vec![coordinate(&b0, &low), coordinate(&b1, &high)];
    while product.pop_if(|c| c.is_zero()).is_some() {}
    product
}
