//! The choosers for products, exact quotients and powers of flat polynomials.

use std::cell::Cell;
use std::marker::PhantomData;

use collins_base::norm;

use super::{View, kronecker};
use crate::cost::term_cost;
use crate::termwise::accumulate::{InRing, Limbs, OneWord, ThreeWords};
use crate::termwise::quotient::{self, Digit};
use crate::termwise::{product, short, strips};
use crate::values::description::Scalars;
use crate::values::packing::Grid;
use crate::{Domain, Integer, Integers, Options, Result, Ring, Terms, cost, traits};

impl<E: Clone> View<'_, E> {
    pub(crate) fn mul(&self, a: &E, b: &E, options: &Options) -> Result<E> {
        let (a, b) = (self.export(a), self.export(b));
        let product = self.scalars().product(&a.terms, &b.terms, options)?;
        let bits = product.coefficients().get(product.len() / 2).map_or(0, Integer::bits);
        let limbs = product.len() as f64 * (bits / 64) as f64;
        options
            .spend(cost::PRODUCT_SETUP_NANOS + cost::writing_nanos(&product) + cost::LIMB_NANOS * limbs)?;
        Ok(self.import(product, &(a.denominator * b.denominator)))
    }

    /// a/b for nonzero a and b.
    pub(crate) fn div_exact(&self, a: &E, b: &E, options: &Options) -> Result<Option<E>> {
        let (a, mut b, scalars) = (self.export(a), self.export(b), self.scalars());
        let mut denominator = a.denominator;
        if let Scalars::Rationals = scalars {
            // By Gauss's lemma, a primitive divisor leaves an integral quotient.
            let content = b.terms.coefficients().iter().fold(Integer::ZERO, |all, c| all.gcd(c));
            b.terms.to_mut().coefficients_mut().iter_mut().for_each(|c| *c /= &content);
            denominator *= content;
        }
        let Some(mut quotient) = scalars.quotient(&a.terms, &b.terms, options)? else { return Ok(None) };
        if !b.denominator.is_one() {
            quotient.coefficients_mut().iter_mut().for_each(|c| *c *= &b.denominator);
        }
        Ok(Some(self.import(quotient, &denominator)))
    }
}

fn words(terms: &Terms<Integer>) -> Option<Terms<i64>> {
    let are_words = terms.coefficients().iter().all(|c| c.to_i64().is_some());
    are_words.then(|| terms.map(|c| c.to_i64().unwrap_or_default()))
}

fn in_limbs(inputs: [&Terms<Integer>; 2], options: &Options) -> Result<Terms<Integer>> {
    let limbs = inputs.map(|terms| terms.coefficients().iter().map(Integer::limbs).collect::<Vec<_>>());
    let [a, b] = [0, 1].map(|i| {
        let signs = inputs[i].coefficients().iter().map(Integer::is_negative);
        inputs[i].with_coefficients(signs.zip(limbs[i].iter().map(|limbs| &limbs[..])).collect())
    });
    let [a_len, b_len] = limbs.each_ref().map(|all| all.iter().map(|limbs| limbs.len()).max().unwrap_or(0));
    product::product(&Limbs(a_len + b_len + 1, PhantomData), &a, &b, options)
}

impl Scalars<'_> {
    /// Reduces integer coefficients if there is a modulus.
    pub fn reduced(self, mut terms: Terms<Integer>) -> Terms<Integer> {
        let Some(n) = self.modulus() else { return terms };
        terms.coefficients_mut().iter_mut().for_each(|c| *c = std::mem::take(c).modulo(n));
        terms.without(Integer::is_zero)
    }

    /// a·b, over Z for both Z and Q.
    pub fn product(
        self,
        a: &Terms<Integer>,
        b: &Terms<Integer>,
        options: &Options,
    ) -> Result<Terms<Integer>> {
        if a.len().min(b.len()) <= 1 {
            return Ok(self.reduced(product::by_term(&Integers, a, b, options)?));
        }
        let by_sorting = || short::product(a, b, options).map(|product| self.reduced(product));
        let count = a.len().saturating_mul(b.len());
        if let Some(product) = (count <= cost::MAX_TINY_PRODUCTS).then(by_sorting).flatten() {
            return Ok(product);
        }
        // By Cauchy-Schwarz, no coefficient of the product exceeds the product of the norms.
        let [a_bits, b_bits] = [a, b].map(|terms| norm::two(terms.coefficients()));
        let (bits, products) = (a_bits + b_bits, a.len() as f64 * b.len() as f64);
        if products >= cost::MIN_DENSE_PRODUCTS {
            let degrees = product::degrees(a, b, options)?;
            let grid = Grid(&degrees);
            let hashed = !product::is_dense([a, b], &degrees);
            // Whether coefficients fit words depends on the longest, not on the norm.
            let [a_bits, b_bits] = [(a, a_bits), (b, b_bits)].map(|(terms, bits)| {
                if bits < 63.0 { bits } else { norm::bits(terms.coefficients()) as f64 - 0.5 }
            });
            let (by_transform, by_terms) = (
                kronecker::product_cost(self, &grid, bits, options),
                products * term_cost(a_bits, b_bits, hashed),
            );
            options.spend(by_transform.min(by_terms))?;
            if by_transform < by_terms {
                return kronecker::product(self, [a, b], &grid, bits, options);
            }
        }
        if (cost::MAX_TINY_PRODUCTS + 1..=cost::MAX_SHORT_PRODUCTS).contains(&count)
            && !product::is_dense([a, b], &product::degrees(a, b, options)?)
            && let Some(product) = by_sorting()
        {
            return Ok(product);
        }
        let product = match words(a).zip(words(b)) {
            Some((a, b)) if bits < 63.0 => strips::product(&a, &b, options)?
                .map_or_else(|| product::product(&OneWord, &a, &b, options), Ok),
            Some((a, b)) => {
                product::product(&ThreeWords(self.modulus().and_then(Integer::to_u64)), &a, &b, options)
            }
            None if a_bits.min(b_bits) <= cost::MAX_SCHOOLBOOK_BITS => in_limbs([a, b], options),
            None => {
                let mut integers = InRing::new(&Integers);
                integers.heap_bytes = 64.0 + bits / 8.0;
                product::product(&integers, a, b, options)
            }
        };
        Ok(self.reduced(product?))
    }

    /// a/b if it is exact, over Z for both Z and Q. Neither may be zero.
    pub fn quotient(
        self,
        a: &Terms<Integer>,
        b: &Terms<Integer>,
        options: &Options,
    ) -> Result<Option<Terms<Integer>>> {
        if a.len() as f64 * b.len() as f64 >= cost::MIN_DENSE_PRODUCTS {
            let degrees = a.degrees();
            let Some(bounds) = quotient::quotient_degrees(&degrees, b) else { return Ok(None) };
            let grid = Grid(&degrees);
            // The quotient is taken to be as dense as the dividend.
            let products = b.len() as f64 * a.len() as f64 * Grid(&bounds).volume() / grid.volume();
            let [a_bits, b_bits] = [a, b].map(|terms| norm::bits(terms.coefficients()) as f64);
            let (bits, each) = match self.modulus() {
                Some(_) => (2.0 * a_bits + 16.0, term_cost(a_bits.max(40.0), a_bits.max(40.0), false)),
                None => (
                    a_bits + 16.0,
                    term_cost(b_bits.max(40.0), (a_bits - b_bits).max(40.0), false)
                        .max(term_cost(a_bits, 0.0, false)),
                ),
            };
            let by_transform = cost::DIVISION_WEIGHT * kronecker::cost(&grid, bits, options);
            if by_transform < products * each {
                options.spend(by_transform)?;
                if let Some(answer) = kronecker::quotient(self, [a, b], &grid, &bounds, options)? {
                    return Ok(answer);
                }
            }
        }
        // The division below counts terms, and these are the long divisions of their coefficients.
        let [above, below] = [a, b].map(|terms| terms.coefficients()[0].bits() / 64);
        options
            .spend(cost::LIMB_NANOS * a.len() as f64 * (above.saturating_sub(below) * (below + 1)) as f64)?;
        match self {
            Scalars::Prime(field) => self.quotient_in(field, a, b, options),
            _ => self.quotient_in(&Integers, a, b, options),
        }
    }

    /// In words or else in a fixed number of limbs, if the coefficients of b and of the quotient fit them.
    fn quotient_in<R: Domain<Elem = Integer>>(
        self,
        ring: &R,
        a: &Terms<Integer>,
        b: &Terms<Integer>,
        options: &Options,
    ) -> Result<Option<Terms<Integer>>> {
        let (lead, overflowed) = (&b.coefficients()[0], Cell::new(false));
        let inverse = ring.div_exact(&Integer::ONE, lead);
        let divided = |c: Integer, max_bits: u64| {
            let c = ring.canonical(c);
            let digit = inverse
                .as_ref()
                .map_or_else(|| ring.div_exact(&c, lead), |inverse| Some(ring.mul(&c, inverse)));
            overflowed.set(digit.as_ref().is_some_and(|digit| digit.bits() > max_bits));
            match digit {
                Some(digit) if digit.is_zero() => Digit::Zero,
                Some(digit) if !overflowed.get() => Digit::Found(digit.clone(), -digit),
                _ => Digit::Inexact,
            }
        };
        let [a_bits, b_bits] = [a, b].map(|terms| norm::bits(terms.coefficients()));
        let modulus = self.modulus().map(Integer::to_u64);
        if let (..128, Some(b), None | Some(Some(_))) = (a_bits, words(b), modulus) {
            let digit = |c| Ok(divided(c, 63).map(|digit| digit.to_i64().expect("at most 63 bits")));
            let found =
                quotient::quotient(&ThreeWords(modulus.flatten()), a, &b, ThreeWords::start, digit, options)?;
            if !overflowed.take() {
                return Ok(found.map(|terms| terms.into_map(Integer::from)));
            }
        }
        let max_bits = self.modulus().map_or(a_bits, Integer::bits).next_multiple_of(64);
        // Each term gets room for the longest, which must not dwarf the others.
        let is_even =
            || a.len() as u64 * a_bits <= 4 * a.coefficients().iter().map(|c| c.bits() + 64).sum::<u64>();
        if b_bits as f64 <= cost::MAX_SCHOOLBOOK_BITS && b.len() >= cost::MIN_LIMB_DIVISOR_TERMS && is_even()
        {
            let limbs = Limbs((max_bits + b_bits).div_ceil(64) as usize + 1, PhantomData);
            let signed = |c: &Integer| (c.is_negative(), c.limbs());
            let digit = |c| Ok(divided(c, max_bits).map(|digit| signed(&digit)));
            let found = quotient::quotient(&limbs, a, &b.map(signed), |c| limbs.start(c), digit, options)?;
            if !overflowed.get() {
                return Ok(found
                    .map(|terms| terms.into_map(|(negative, limbs)| Integer::from_limbs(negative, &limbs))));
            }
        }
        quotient::in_domain(ring, a, b, options)
    }
}

/// log₂ of the binomial coefficient (n + k choose k).
pub fn log2_binomial(n: f64, k: f64) -> f64 {
    // Past this many factors the result is beyond any memory.
    const MAX_FACTORS: f64 = 256.0;
    (1..=n.min(k).min(MAX_FACTORS) as u32).map(|i| ((n.max(k) + f64::from(i)) / f64::from(i)).log2()).sum()
}

/// a^exponent in a polynomial ring, refused at once if it is estimated to be too large.
pub(crate) fn power<R: Ring>(ring: &R, a: &R::Elem, exponent: u64, options: &Options) -> Result<R::Elem> {
    let Some(view) = View::of(ring).filter(|_| exponent > 1) else {
        return traits::power(ring, a, exponent, options);
    };
    let flat = view.export(a);
    let (terms, e) = (&*flat.terms, exponent as f64);
    let spans =
        terms.degrees().into_iter().zip(terms.valuations()).map(|(high, low)| high.saturating_sub(low));
    let spans: Vec<f64> = spans.filter(|&span| span > 0).map(f64::from).collect();
    let in_box: f64 = spans.iter().map(|span| (span * e + 1.0).log2()).sum();
    let in_simplex = log2_binomial(terms.total_degree().unwrap_or(0) as f64 * e, spans.len() as f64);
    let choices = log2_binomial(e, terms.len() as f64 - 1.0);
    let bits = match view.scalars().modulus() {
        Some(n) => n.bits() as f64,
        None if terms.len() == 1 => {
            e * (norm::log2(&terms.coefficients()[0]) + norm::log2(&flat.denominator))
        }
        None => e * (norm::one(terms.coefficients()).max(0.0) + norm::log2(&flat.denominator)),
    };
    // The operands, the result and its text.
    let term_bytes = 4.0 * (16.0 + 4.0 * terms.width() as f64 + bits / 8.0);
    options.check_memory(in_box.min(in_simplex).min(choices).exp2() * term_bytes)?;
    Integers::allow(bits, options)?;
    // A sparse base grows so fast that the last squaring would cost more than all products by the base.
    let half_power = in_box.min(in_simplex).min(log2_binomial(e / 2.0, terms.len() as f64 - 1.0));
    let is_sparse = spans.len() > 1 && in_box > choices.min(in_simplex) + 2.0;
    if is_sparse
        && 2.0 * half_power > choices.min(in_simplex) + (e * terms.len() as f64 / spans.len() as f64).log2()
    {
        return (1..exponent).try_fold(a.clone(), |power, _| ring.mul_with(&power, a, options));
    }
    traits::power(ring, a, exponent, options)
}
