//! GF(p) for primes beyond a word, in Montgomery form on limbs.
//!
//! The radix R has one limb more than p. So one reduction takes a sum of up to 2^64 products to below 2p.

use std::hint::select_unpredictable;
use std::ops::Range;

use collins_base::{Integer, Memo, Random};
use collins_kernels::limbs::{self, Digits};
use collins_kernels::{Bundle, Field, LANES, Level, Residue, primes, radix_inverse};
use smallvec::{SmallVec, smallvec};

use super::table;
use crate::cost::{self, Cutoffs};
use crate::field::{DirectProduct, Element, FiniteField};
use crate::transform::{Spectrum, Tables, helper_count};

type Words = SmallVec<[u64; 4]>;

/// x·R mod p, in as many limbs as p has; none for zero.
#[derive(Debug, Default)]
pub struct Limbs(Words);

/// The derived one copies word by word, in a loop that would be inlined all over generic code.
impl Clone for Limbs {
    fn clone(&self) -> Self {
        Limbs(Words::from_slice(&self.0))
    }
}

impl Element for Limbs {
    #[inline]
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

impl Limbs {
    #[inline(always)]
    fn new(limbs: &[u64]) -> Self {
        match limbs.len() {
            _ if limbs.iter().all(|&limb| limb == 0) => Limbs::default(),
            len @ ..=4 => Limbs(Words::from_buf_and_len(
                std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0)),
                len,
            )),
            _ => Limbs(Words::from_slice(limbs)),
        }
    }
}

/// GF(p) for an odd prime of any size.
#[derive(Clone, Debug)]
pub struct Wide {
    modulus: Integer,
    p: Words,
    /// −1/p mod 2^64.
    minus_inverse: u64,
    one: Limbs,
    radix_squared: Limbs,
    level: Level,
    helpers: Memo<Helpers>,
}

/// The table primes qᵢ for transforms, whose product is M.
#[derive(Clone, Debug)]
struct Helpers {
    fields: Vec<Field>,
    /// qᵢ/M mod qᵢ.
    factors: Vec<Residue>,
    /// M/qᵢ mod p for each prime, and last −M mod p.
    weights: Vec<Words>,
}

/// Runs `$body` with zeros for a long sum. With a constant length the loops unroll and it stays in registers.
macro_rules! with_total {
    ($field:expr, |$total:ident| $body:expr) => {
        match $field.p.len() {
            2 => with_total!(@in [0; 6], $total, $body),
            3 => with_total!(@in [0; 8], $total, $body),
            4 => with_total!(@in [0; 10], $total, $body),
            len => with_total!(@in SmallVec::<[u64; 20]>::from_elem(0, 2 * len + 2), $total, $body),
        }
    };
    (@in $zeros:expr, $total:ident, $body:expr) => {{
        let $total: &mut [u64] = &mut $zeros;
        $body
    }};
}

/// Adds factor·b to `total` from limb `start` on. The carry goes all the way, which costs less than a branch.
#[inline(always)]
fn add_row(total: &mut [u64], start: usize, factor: u64, b: &[u64]) {
    let mut carry = limbs::add_multiple(&mut total[start..], factor, b);
    for limb in &mut total[start + b.len()..] {
        let overflow;
        (*limb, overflow) = limb.overflowing_add(carry);
        carry = overflow.into();
    }
}

impl Wide {
    /// GF(p), where the caller vouches that `modulus` is prime.
    pub fn new(modulus: &Integer, level: Level) -> Self {
        let p = modulus.limbs();
        let power = |exponent: usize| padded(&((&Integer::ONE << (64 * exponent as u64)) % modulus), p.len());
        let [one, radix_squared] = [1, 2].map(|k| Limbs(power(k * (p.len() + 1))));
        let minus_inverse = radix_inverse(p[0]).wrapping_neg();
        Wide {
            modulus: modulus.clone(),
            p,
            minus_inverse,
            one,
            radix_squared,
            level,
            helpers: Memo::default(),
        }
    }

    /// total/R mod p.
    #[inline(always)]
    fn reduce(&self, total: &mut [u64]) -> Limbs {
        let len = total.len() / 2 - 1;
        for i in 0..=len {
            add_row(total, i, total[i].wrapping_mul(self.minus_inverse), &self.p[..len]);
        }
        self.settle(total)
    }

    /// The upper half of `total`, which is below 2p. The lower half is scratch space.
    #[inline(always)]
    fn settle(&self, total: &mut [u64]) -> Limbs {
        let len = total.len() / 2 - 1;
        let (reduced, value) = total.split_at_mut(len + 1);
        reduced.copy_from_slice(value);
        let keep = limbs::subtract(&mut reduced[..len], &self.p[..len]) & (value[len] == 0);
        value.iter_mut().zip(reduced).for_each(|(old, new)| *old = select_unpredictable(keep, *old, *new));
        Limbs::new(&value[..len])
    }

    /// The element n/R for `n` in `0..p`, which costs no product. It serves where the result is linear in n.
    pub(super) fn unscaled(&self, n: &Integer) -> Limbs {
        Limbs::new(&padded(n, self.p.len()))
    }

    /// Undoes [`Wide::unscaled`].
    pub(super) fn rescaled(&self, a: &Limbs) -> Integer {
        Integer::from_limbs(false, &a.0)
    }

    fn helper_count(&self) -> usize {
        helper_count(self.modulus.bits() as f64, cost::SLOW_SCALARS.transform)
    }

    fn helpers(&self) -> &Helpers {
        self.helpers.get_or_init(|| {
            let fields: Vec<Field> = (0..self.helper_count()).map(|i| primes::field(i, self.level)).collect();
            let primes: Vec<Integer> = fields.iter().map(FiniteField::characteristic).collect();
            let product = primes.iter().fold(Integer::ONE, |product, q| product * q);
            let cofactors = || primes.iter().map(|q| &product / q);
            let factors = fields.iter().zip(&primes).zip(cofactors());
            let factors =
                factors.map(|((field, q), cofactor)| field.inv(field.encode(&(cofactor % q)))).collect();
            let weights =
                cofactors().chain([-&product]).map(|n| padded(&n.modulo(&self.modulus), self.p.len()));
            Helpers { factors, weights: weights.collect(), fields }
        })
    }
}

fn padded(n: &Integer, len: usize) -> Words {
    let mut limbs = n.limbs();
    limbs.resize(len, 0);
    limbs
}

impl FiniteField for Wide {
    type Elem = Limbs;
    type Spectrum = Spectrum;

    fn characteristic(&self) -> Integer {
        self.modulus.clone()
    }

    fn element_bytes(&self) -> f64 {
        (size_of::<Limbs>() + 8 * self.p.len()) as f64
    }

    fn encode(&self, n: &Integer) -> Limbs {
        self.mul(&self.unscaled(n), &self.radix_squared)
    }

    fn decode(&self, a: &Limbs) -> Option<Integer> {
        let mut unit: Words = smallvec![0; self.p.len()];
        unit[0] = 1;
        Some(Integer::from_limbs(false, &self.mul(a, &Limbs(unit)).0))
    }

    fn random(&self, random: &mut Random) -> Limbs {
        with_total!(self, |total| {
            total[..=self.p.len()].fill_with(|| random.word());
            self.reduce(total)
        })
    }

    fn one(&self) -> Limbs {
        self.one.clone()
    }

    fn add(&self, a: &Limbs, b: &Limbs) -> Limbs {
        with_total!(self, |total| {
            let len = total.len() / 2 - 1;
            for term in [a, b].into_iter().filter(|term| !term.is_zero()) {
                add_row(total, len + 1, 1, &term.0[..len]);
            }
            self.settle(total)
        })
    }

    fn neg(&self, a: &Limbs) -> Limbs {
        if a.is_zero() {
            return Limbs::default();
        }
        let mut negative = Limbs::new(&self.p);
        limbs::subtract(&mut negative.0, &a.0);
        negative
    }

    fn equal(&self, a: &Limbs, b: &Limbs) -> bool {
        a.0 == b.0
    }

    fn mul(&self, a: &Limbs, b: &Limbs) -> Limbs {
        self.dot([(a, b)].into_iter())
    }

    fn inv(&self, a: &Limbs) -> Limbs {
        if a.is_zero() || self.equal(a, &self.one) {
            return a.clone();
        }
        let inverse = self.decode(a).and_then(|n| n.inverse_modulo(&self.modulus).ok());
        inverse.map_or_else(Limbs::default, |inverse| self.encode(&inverse))
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Limbs, &'a Limbs)>) -> Limbs {
        with_total!(self, |total| {
            let len = total.len() / 2 - 1;
            for (a, b) in pairs {
                if let (Some(a), Some(b)) = (a.0.get(..len), b.0.get(..len)) {
                    if len <= cost::MAX_ROW_LIMBS {
                        (0..len).for_each(|i| add_row(&mut total[..=2 * len], i, a[i], b));
                    } else {
                        limbs::add_product(&mut total[..=2 * len], a, b);
                    }
                }
            }
            self.reduce(total)
        })
    }

    fn direct_product(&self, monic: &[Limbs]) -> Option<DirectProduct<Self>> {
        let is_short = monic.len() - 1 <= cost::max_table_degree(self.p.len());
        is_short.then(|| table::by_dots(self, monic))
    }

    fn cutoffs(&self) -> Cutoffs {
        cost::SLOW_SCALARS
    }

    fn slowdown(&self) -> f64 {
        cost::PAIR_SLOWDOWN * (self.p.len() as f64).powi(2)
    }

    fn transform_cost(&self, tables: &Tables, count: usize, size: usize) -> f64 {
        tables.cost(count, size, self.helper_count(), cost::limb_conversion(self.p.len()))
    }

    fn forward(&self, tables: &Tables, a: &[Limbs], size: usize) -> Spectrum {
        let fields = &self.helpers().fields;
        let mut digits = Digits::new(&fields[0], a.iter().map(|c| c.0.len()));
        a.iter().for_each(|c| digits.push(false, c.0.iter().copied()));
        let mut spectrum = Vec::with_capacity(fields.len());
        for group in fields.chunks(LANES) {
            let blocks = digits.reduce(&Bundle::new(group));
            spectrum.extend(group.iter().enumerate().map(|(lane, field)| {
                let mut values = Vec::with_capacity(size);
                values.extend(blocks.iter().map(|block| block[lane]));
                values.resize(size, Residue::ZERO);
                tables.forward(field, values)
            }));
        }
        spectrum
    }

    /// A sum of products is Σ yᵢ·M/qᵢ − t·M with t = Σ yᵢ/qᵢ rounded, as it is below M/4.
    fn backward(
        &self,
        tables: &Tables,
        pairs: &[[&Spectrum; 2]],
        _: usize,
        range: Range<usize>,
    ) -> Vec<Limbs> {
        let Helpers { fields, factors, weights } = self.helpers();
        let (mut ys, mut estimates) = (Vec::with_capacity(weights.len()), vec![0.5; range.len()]);
        for (i, field) in fields.iter().enumerate() {
            let image = tables.backward((i, field), pairs, factors[i], range.clone());
            let image: Vec<u64> = image.into_iter().map(|y| field.integer(y)).collect();
            let reciprocal = 1.0 / field.characteristic() as f64;
            estimates.iter_mut().zip(&image).for_each(|(sum, &y)| *sum += y as i64 as f64 * reciprocal);
            ys.push(image);
        }
        ys.push(estimates.into_iter().map(|estimate| estimate as u64).collect());
        let coefficient = |index: usize| {
            with_total!(self, |total| {
                let len = total.len() / 2 - 1;
                for (ys, weight) in ys.iter().zip(weights) {
                    add_row(&mut total[..len + 2], 0, ys[index], &weight[..len]);
                }
                self.reduce(total)
            })
        };
        (0..range.len()).map(coefficient).collect()
    }
}
