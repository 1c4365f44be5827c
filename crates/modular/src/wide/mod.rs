//! GF(p) for primes beyond a word, in Montgomery form on limbs.

mod euclid;
mod interpolate;
mod matrix;

use std::hint::select_unpredictable;

use collins_base::partial_euclid;
use collins_kernels::{limbs, radix_inverse};
use collins_ring::Integer;
pub(crate) use euclid::{gcd, resultant};
pub(crate) use interpolate::{Newton, Vandermonde};
pub(crate) use matrix::rank_and_determinant;
use smallvec::{SmallVec, smallvec};

use crate::engine::Poly;

/// x·R mod p, where R is 2^64 to the number of limbs in p.
pub(crate) type Elem = SmallVec<[u64; 4]>;

pub(crate) struct Field<'a> {
    modulus: &'a Integer,
    p: Elem,
    /// −1/p mod 2^64.
    minus_inverse: u64,
    radix_squared: Elem,
}

#[inline]
pub(crate) fn is_zero(a: &Elem) -> bool {
    a.iter().all(|&limb| limb == 0)
}

impl<'a> Field<'a> {
    pub fn new(modulus: &'a Integer) -> Self {
        let p = modulus.limbs();
        let mut radix_squared = ((&Integer::ONE << (128 * p.len() as u64)) % modulus).limbs();
        radix_squared.resize(p.len(), 0);
        Field { modulus, minus_inverse: radix_inverse(p[0]).wrapping_neg(), p, radix_squared }
    }

    pub fn element_bytes(modulus: &Integer) -> f64 {
        size_of::<Elem>() as f64 + modulus.bits() as f64 / 8.0
    }

    pub fn zero(&self) -> Elem {
        smallvec![0; self.p.len()]
    }

    pub fn one(&self) -> Elem {
        self.encode(&Integer::ONE)
    }

    /// For n in `0..p`.
    pub fn encode(&self, n: &Integer) -> Elem {
        let mut limbs = n.limbs();
        limbs.resize(self.p.len(), 0);
        self.mul(&limbs, &self.radix_squared)
    }

    /// The coefficient of each power of the only variable of `poly`, below `len`.
    pub fn dense(&self, poly: &Poly, len: usize) -> Vec<Elem> {
        let mut dense = vec![self.zero(); len];
        poly.iter().for_each(|(exponents, c)| dense[exponents[0] as usize] = self.encode(c));
        dense
    }

    pub fn decode(&self, a: &Elem) -> Integer {
        let mut unit = self.zero();
        unit[0] = 1;
        Integer::from_limbs(false, &self.mul(a, &unit))
    }

    /// sum += a·b.
    pub fn add_product(&self, sum: &mut Elem, a: &Elem, b: &Elem) {
        // With a constant length the loops unroll and the scratch space stays in registers.
        match self.p.len() {
            2 => self.add_product_in(&mut [0; 5], sum, a, b),
            4 => self.add_product_in(&mut [0; 9], sum, a, b),
            len => self.add_product_in(&mut SmallVec::<[u64; 20]>::from_elem(0, 2 * len + 1), sum, a, b),
        }
    }

    #[inline(always)]
    fn add_product_in(&self, total: &mut [u64], sum: &mut [u64], a: &[u64], b: &[u64]) {
        let len = total.len() / 2;
        let (p, sum) = (&self.p[..len], &mut sum[..len]);
        total[len..2 * len].copy_from_slice(sum);
        limbs::add_product(total, &a[..len], &b[..len]);
        let mut overflow = 0;
        for i in 0..len {
            let factor = total[i].wrapping_mul(self.minus_inverse);
            let carry = limbs::add_multiple(&mut total[i..], factor, p);
            let top = u128::from(total[i + len]) + u128::from(carry) + overflow;
            (total[i + len], overflow) = (top as u64, top >> 64);
        }
        // The high half is now below 3p.
        let mut top = total[2 * len] + overflow as u64;
        sum.copy_from_slice(&total[len..2 * len]);
        for _ in 0..2 {
            let reduced = &mut total[..len];
            reduced.copy_from_slice(sum);
            let (reduced_top, keep) = top.overflowing_sub(limbs::subtract(reduced, p).into());
            top = select_unpredictable(keep, top, reduced_top);
            sum.iter_mut().zip(reduced).for_each(|(old, new)| *old = select_unpredictable(keep, *old, *new));
        }
    }

    pub fn mul(&self, a: &Elem, b: &Elem) -> Elem {
        let mut product = self.zero();
        self.add_product(&mut product, a, b);
        product
    }

    pub fn neg(&self, a: &Elem) -> Elem {
        let mut negative = if is_zero(a) { self.zero() } else { Elem::from_slice(&self.p) };
        limbs::subtract(&mut negative, a);
        negative
    }

    pub fn pow(&self, a: &Elem, exponent: u32) -> Elem {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if (exponent >> bit) & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// 1/a, and 0 for 0.
    pub fn inv(&self, a: &Elem) -> Elem {
        let [_, [inverse, _]] = partial_euclid(self.modulus, &self.decode(a), 0);
        self.encode(&if inverse.is_negative() { inverse + self.modulus } else { inverse })
    }

    /// target\[i\] += c·source\[i\].
    pub fn add_scaled(&self, target: &mut [Elem], c: &Elem, source: &[Elem]) {
        target.iter_mut().zip(source).for_each(|(sum, a)| self.add_product(sum, c, a));
    }

    pub fn scale(&self, values: &mut [Elem], c: &Elem) {
        values.iter_mut().for_each(|value| *value = self.mul(value, c));
    }
}
