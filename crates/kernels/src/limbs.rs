//! Between long integers, given as limbs, and their residues modulo table primes.

use std::array::from_fn;

use crate::lanes::Lanes;
use crate::{Block, Bundle, Field, LANES, Residue, lockstep, slices};

/// Reduces long integers modulo the primes of a bundle, as dot products with the powers of 2^32.
pub struct Reducer<'a> {
    bundle: &'a Bundle,
    weights: Vec<Block>,
    digits: Vec<Residue>,
}

impl<'a> Reducer<'a> {
    /// For integers of up to `digits` 32-bit digits. The primes must exceed 2^33.
    pub fn new(bundle: &'a Bundle, digits: usize) -> Self {
        let mut weights = Vec::new();
        lockstep::powers(bundle, &bundle.signed(1 << 32), digits, &mut weights);
        if !bundle.field(0).is_vectorized() {
            // Digits are not put in Montgomery form, so the weights make up for it.
            let radix = from_fn(|lane| Residue(bundle.field(lane).word.radix_squared));
            lockstep::scale(bundle, &mut weights, &radix);
        }
        Reducer { bundle, weights, digits: Vec::with_capacity(digits) }
    }

    /// The residues of the integer with these digits, least significant first.
    pub fn reduce(&mut self, negative: bool, digits: impl Iterator<Item = u32>) -> Block {
        self.digits.clear();
        if self.bundle.field(0).is_vectorized() {
            self.digits.extend(digits.map(|digit| Residue::of_float(digit.into())));
        } else {
            self.digits.extend(digits.map(|digit| Residue(digit.into())));
        }
        let (digits, weights) = (&self.digits[..], &self.weights[..self.digits.len()]);
        with_lanes!(self.bundle, |lanes| {
            let sum = lanes.dot(None, digits.len(), |i| (digits[i], &weights[i]));
            if negative { lanes.neg(&sum) } else { sum }
        })
    }
}

/// Chinese remaindering by x = Σ yᵢ·M/pᵢ − t·M, where M is the product of the primes.
pub struct Remainderer {
    primes: Vec<u64>,
    modulus: Vec<u64>,
    /// Limb j of each M/pᵢ, for one j after another.
    cofactors: Vec<u64>,
    reciprocals: Vec<f64>,
}

impl Remainderer {
    /// Sums of this many products of a residue and a limb fit 127 bits.
    pub const MAX_PRIMES: usize = 1 << 14;

    /// For these distinct table primes.
    pub fn new(fields: &[Field]) -> Self {
        assert!(fields.len() <= Self::MAX_PRIMES);
        let primes: Vec<u64> = fields.iter().map(Field::characteristic).collect();
        let mut modulus = vec![1];
        for &p in &primes {
            let mut carry = 0;
            for limb in &mut modulus {
                let product = u128::from(*limb) * u128::from(p) + u128::from(carry);
                (*limb, carry) = (product as u64, (product >> 64) as u64);
            }
            modulus.extend((carry != 0).then_some(carry));
        }
        // Exact division from the low end needs no division instruction, and the primes interleave.
        let inverses: Vec<u64> = primes.iter().map(|&p| crate::field::word::radix_inverse(p)).collect();
        let mut borrows = vec![0; primes.len()];
        let mut cofactors = Vec::with_capacity(modulus.len() * primes.len());
        for &limb in &modulus {
            cofactors.extend(primes.iter().zip(&inverses).zip(&mut borrows).map(
                |((&p, &inverse), borrow)| {
                    let (rest, under) = limb.overflowing_sub(*borrow);
                    let quotient = rest.wrapping_mul(inverse);
                    *borrow = ((u128::from(quotient) * u128::from(p)) >> 64) as u64 + u64::from(under);
                    quotient
                },
            ));
        }
        let reciprocals = primes.iter().map(|&p| 1.0 / p as f64).collect();
        Remainderer { primes, modulus, cofactors, reciprocals }
    }

    /// M/pᵢ mod pᵢ for each prime. A residue divided by it is the yᵢ of [`Remainderer::combine`].
    pub fn cofactor_residues(&self, fields: &[Field]) -> Vec<Residue> {
        let mut residues = Vec::with_capacity(fields.len());
        for group in fields.chunks(LANES) {
            let bundle = Bundle::new(group);
            let factor = |&p: &u64| -> Block {
                from_fn(|lane| match bundle.field(lane) {
                    field if field.characteristic() == p => field.one(),
                    field => field.unsigned(p),
                })
            };
            let product = self.primes.iter().fold(bundle.signed(1), |all, p| bundle.mul(&all, &factor(p)));
            residues.extend(&product[..group.len()]);
        }
        residues
    }

    /// Writes the 32-bit digits of |x| and returns whether x < 0, given each yᵢ in `0..pᵢ`.
    /// Of the integers with those residues, x is the one with |x| < 0.49·M if there is one.
    pub fn combine(&self, ys: &[u64], digits: &mut Vec<u32>) -> bool {
        let estimate: f64 = ys.iter().zip(&self.reciprocals).map(|(&y, r)| y as i64 as f64 * r).sum();
        let multiple = (estimate + 0.5) as u64;
        digits.clear();
        let mut carry = 0i128;
        for (column, &limb) in self.cofactors.chunks_exact(ys.len()).zip(&self.modulus) {
            let sum: u128 = column.iter().zip(ys).map(|(&c, &y)| u128::from(c) * u128::from(y)).sum();
            carry += sum as i128 - (u128::from(limb) * u128::from(multiple)) as i128;
            digits.extend([carry as u32, (carry >> 32) as u32]);
            carry >>= 64;
        }
        if carry < 0 {
            let mut increment = true;
            for digit in digits {
                (*digit, increment) = (!*digit).overflowing_add(increment.into());
            }
        }
        carry < 0
    }
}

/// The integers in `0..p` for `residues` divided by `divisor`.
pub fn divided(field: &Field, mut residues: Vec<Residue>, divisor: Residue) -> Vec<u64> {
    slices::scale(field, &mut residues, field.inv(divisor));
    residues.into_iter().map(|residue| field.integer(residue)).collect()
}
