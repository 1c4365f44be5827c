//! Long integers given as limbs: their sums of products, and their residues modulo table primes.

use std::array::from_fn;

use crate::lanes::Lanes;
use crate::{Block, Bundle, Field, LANES, Residue, ZERO_BLOCK, lockstep, slices};

/// Digits of this length are within the bound on residues of any table prime.
const DIGIT_BITS: u32 = 46;

/// sum += a·b, where `sum` is long enough for the result and as long as a and b together.
#[inline(always)]
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let mut overflow = false;
    for (row, &factor) in a.iter().enumerate() {
        let carry = add_multiple(&mut sum[row..], factor, b);
        let top = u128::from(sum[row + b.len()]) + u128::from(carry) + u128::from(overflow);
        (sum[row + b.len()], overflow) = (top as u64, top >> 64 != 0);
    }
    for limb in &mut sum[a.len() + b.len()..] {
        if !overflow {
            break;
        }
        (*limb, overflow) = limb.overflowing_add(1);
    }
}

/// Writes a·b over zeros, as many as a and b have limbs together.
pub fn product(out: &mut [u64], a: &[u64], b: &[u64]) {
    for (row, &factor) in a.iter().enumerate() {
        out[row + b.len()] = add_multiple(&mut out[row..][..b.len()], factor, b);
    }
}

/// Adds factor·b to as many limbs of `sum`, and returns the carry.
#[inline(always)]
pub fn add_multiple(sum: &mut [u64], factor: u64, b: &[u64]) -> u64 {
    sum.iter_mut().zip(b).fold(0, |carry, (limb, &b)| {
        let total = u128::from(factor) * u128::from(b) + u128::from(*limb) + u128::from(carry);
        *limb = total as u64;
        (total >> 64) as u64
    })
}

/// a −= b, for slices of one length. Returns the borrow.
#[inline(always)]
pub fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    a.iter_mut().zip(b).fold(false, |borrow, (a, &b)| {
        let difference = u128::from(*a).wrapping_sub(u128::from(b) + u128::from(borrow));
        *a = difference as u64;
        difference >> 64 != 0
    })
}

/// Long integers, cut into digits to be reduced as dot products with the powers of the base.
pub struct Digits {
    as_floats: bool,
    digits: Vec<Residue>,
    /// Where the digits of each integer end.
    ends: Vec<usize>,
    negatives: Vec<usize>,
    longest: usize,
    /// Scratch space.
    limbs: Vec<u64>,
}

fn digit_count(bits: usize) -> usize {
    bits.div_ceil(DIGIT_BITS as usize)
}

impl Digits {
    /// For table primes at the level of `field`, with room for integers of these numbers of limbs.
    pub fn new(field: &Field, lens: impl ExactSizeIterator<Item = usize>) -> Self {
        Digits {
            as_floats: field.is_vectorized(),
            ends: Vec::with_capacity(lens.len()),
            digits: Vec::with_capacity(lens.map(|len| digit_count(64 * len)).sum()),
            negatives: Vec::new(),
            longest: 0,
            limbs: Vec::new(),
        }
    }

    /// Adds the integer with these limbs, least significant first.
    pub fn push(&mut self, negative: bool, limbs: impl ExactSizeIterator<Item = u64>) {
        let (len, as_floats) = (limbs.len(), self.as_floats);
        self.limbs.resize(len + 1, 0);
        self.limbs.iter_mut().zip(limbs.chain([0])).for_each(|(slot, limb)| *slot = limb);
        let limbs = &self.limbs[..];
        let count = digit_count(64 * len - limbs[..len].last().map_or(0, |top| top.leading_zeros() as usize));
        self.digits.extend((0..count).map(|i| {
            let start = i * DIGIT_BITS as usize;
            let pair = u128::from(limbs[start / 64]) | (u128::from(limbs[start / 64 + 1]) << 64);
            let digit = (pair >> (start % 64)) as u64 & ((1 << DIGIT_BITS) - 1);
            if as_floats { Residue::of_float(digit as i64 as f64) } else { Residue(digit) }
        }));
        self.longest = self.longest.max(count);
        self.negatives.extend(negative.then_some(self.ends.len()));
        self.ends.push(self.digits.len());
    }

    /// The residues of each integer modulo the primes of `bundle`.
    pub fn reduce(&self, bundle: &Bundle) -> Vec<Block> {
        let mut weights = Vec::new();
        lockstep::powers(bundle, &bundle.signed(1 << DIGIT_BITS), self.longest, &mut weights);
        if !self.as_floats {
            // Digits are not put in Montgomery form, so the weights make up for it.
            lockstep::scale(
                bundle,
                &mut weights,
                &from_fn(|lane| Residue(bundle.field(lane).word.radix_squared)),
            );
        }
        let mut residues = vec![ZERO_BLOCK; self.ends.len()];
        with_lanes!(bundle, |lanes| {
            lanes.prefix_sums(&self.ends, &self.digits, &weights, &mut residues);
            for &i in &self.negatives {
                residues[i] = lanes.neg(&residues[i]);
            }
        });
        residues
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
            // Differences of table primes are short, and so quick to reduce. A prime's own lane gets 1.
            let own: Block = from_fn(|lane| bundle.field(lane).signed(self.primes[0] as i64));
            let mut products = [bundle.signed(1); 2];
            with_lanes!(&bundle, |lanes| {
                for (i, &p) in self.primes.iter().enumerate() {
                    let mut factor = lanes.sub(&own, &bundle.signed(self.primes[0] as i64 - p as i64));
                    if let Some(lane) = i.checked_sub(residues.len()).filter(|&lane| lane < group.len()) {
                        factor[lane] = group[lane].one();
                    }
                    products[i % 2] = lanes.mul(&products[i % 2], &factor);
                }
            });
            let product = bundle.mul(&products[0], &products[1]);
            residues.extend(&product[..group.len()]);
        }
        residues
    }

    /// Writes the limbs of |x| and returns whether x < 0, given each yᵢ in `0..pᵢ`.
    /// Of the integers with those residues, x is the one with |x| < 0.49·M if there is one.
    pub fn combine(&self, ys: &[u64], limbs: &mut Vec<u64>) -> bool {
        let estimate: f64 = ys.iter().zip(&self.reciprocals).map(|(&y, r)| y as i64 as f64 * r).sum();
        let multiple = (estimate + 0.5) as u64;
        limbs.clear();
        let mut carry = 0i128;
        for (column, &limb) in self.cofactors.chunks_exact(ys.len()).zip(&self.modulus) {
            let sum: u128 = column.iter().zip(ys).map(|(&c, &y)| u128::from(c) * u128::from(y)).sum();
            carry += sum as i128 - (u128::from(limb) * u128::from(multiple)) as i128;
            limbs.push(carry as u64);
            carry >>= 64;
        }
        if carry < 0 {
            let mut increment = true;
            for limb in limbs {
                (*limb, increment) = (!*limb).overflowing_add(increment.into());
            }
        }
        carry < 0
    }
}

/// The integers in `0..p` for `residues` times `factor`.
pub fn scaled(field: &Field, mut residues: Vec<Residue>, factor: Residue) -> Vec<u64> {
    slices::scale(field, &mut residues, factor);
    residues.into_iter().map(|residue| field.integer(residue)).collect()
}
