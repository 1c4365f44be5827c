//! Exact comparisons and signs.

use std::cmp::Ordering;

use collins_prs::gcd_with;
use collins_ring::{Element, Options, Polynomials, Result};

use super::algebraic::RealAlgebraic;
use crate::arithmetic::{Dyadic, Evaluator, limbs_for};
use crate::scalars::univariate;

impl RealAlgebraic {
    /// Refines two different numbers until their intervals are disjoint, and returns their order.
    pub(crate) fn separate_from(&mut self, other: &mut Self, options: &Options) -> Result<Ordering> {
        let mut gain = 2;
        loop {
            if let Some(order) = self.evident_order(other) {
                return Ok(order);
            }
            let known = self.known_bits().into_iter().chain(other.known_bits()).min();
            let bits = known.expect("different points are disjoint").max(0) + gain;
            self.refine_bits(bits, options)?;
            other.refine_bits(bits, options)?;
            gain *= 2;
        }
    }

    /// Whether the number lies from `lo` to `hi`, which are in its interval, and is a root of `g`.
    fn is_root_of(&self, g: &Evaluator, lo: &Dyadic, hi: &Dyadic, options: &Options) -> Result<bool> {
        // A divisor of f has at most one root here, and that is simple.
        let common = Evaluator::new(gcd_with(&self.f.poly, &g.poly, &options.inner())?);
        let (first, second) = (common.sign(lo, options)?, common.sign(hi, options)?);
        Ok(first != second || first.is_eq())
    }

    /// The exact order, as [`Ord::cmp`] gives it, with options.
    pub fn cmp_with(&self, other: &Self, options: &Options) -> Result<Ordering> {
        if let Some(order) = self.evident_order(other) {
            return Ok(order);
        }
        if self.is_root_of(&other.f, (&self.lo).max(&other.lo), (&self.hi).min(&other.hi), options)? {
            return Ok(Ordering::Equal);
        }
        self.clone().separate_from(&mut other.clone(), options)
    }

    /// The exact sign of a polynomial over Z or Q at this number, as a comparison with 0.
    /// It fails if two variables occur.
    pub fn sign_of<P: Polynomials>(&self, g: &Element<P>) -> Result<Ordering> {
        self.sign_of_with(g, &Options::new())
    }

    /// [`sign_of`](Self::sign_of) with options.
    pub fn sign_of_with<P: Polynomials>(&self, g: &Element<P>, options: &Options) -> Result<Ordering> {
        self.clone().refine_to_sign(&Evaluator::new(univariate(g, options)?), options)
    }

    /// The sign of `g` at the number, whose interval stays as narrow as that needed.
    pub(crate) fn refine_to_sign(&mut self, g: &Evaluator, options: &Options) -> Result<Ordering> {
        let (mut bits, mut may_vanish) = (64, true);
        loop {
            self.refine_bits(bits, options)?;
            if let Some(sign) = g.enclose(&self.ball(), limbs_for(bits), options)?.sign() {
                return Ok(sign);
            }
            if may_vanish && self.is_root_of(g, &self.lo, &self.hi, options)? {
                return Ok(Ordering::Equal);
            }
            (bits, may_vanish) = (2 * bits, false);
        }
    }
}

impl Ord for RealAlgebraic {
    fn cmp(&self, other: &Self) -> Ordering {
        Options::plainly(|options| self.cmp_with(other, options))
    }
}

impl PartialOrd for RealAlgebraic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RealAlgebraic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for RealAlgebraic {}
