//! Real algebraic numbers: their intervals, order and signs.

mod decimal;
mod refine;

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use collins_prs::gcd_with;
use collins_ring::{Element, Error, Integer, Integers, Options, Poly, Polynomials, Rational, Result};
pub use refine::split_point;

use crate::RealScalars;
use crate::arithmetic::{Ball, Dyadic, Evaluator, limbs_for};
use crate::scalars::{line_ring, univariate};

/// Refinement holds about this many numbers of the final precision at once.
const WORKING_COPIES: f64 = 64.0;

/// An exact real number: the only root of an integer polynomial in an interval.
///
/// Comparisons are exact. It prints rounded to 15 significant digits, or to as many as the format's precision.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = PolyRing::new(Integers, "x");
/// let mut root = real_roots(&ring.parse("x^2 - 2")?)?.remove(1).value;
/// assert_eq!(root, real_roots(&ring.parse("x^4 - 4")?)?[1].value);
/// assert!(root < RealAlgebraic::from(Rational::new(3, 2)));
/// assert!(root.sign_of(&ring.parse("x^3 - 2x")?)?.is_eq());
/// assert_eq!(root.polynomial().to_string(), "x^2 - 2");
/// assert_eq!(root.to_f64(), std::f64::consts::SQRT_2);
/// assert_eq!(format!("{root:.5}"), "1.4142");
///
/// root.refine(30)?;
/// assert!(root.upper() - root.lower() < Rational::new(2, Integer::from(10).pow(30)));
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone)]
pub struct RealAlgebraic {
    /// Square-free. Once a number is handed out, this has no other root in the closed interval.
    f: Arc<Evaluator>,
    /// Either the two ends are the number, or it lies strictly between them and they are on one side of 0.
    lo: Dyadic,
    hi: Dyadic,
    /// The sign of `f` between `lo` and the number.
    below: Ordering,
}

impl RealAlgebraic {
    pub(crate) fn between(f: Arc<Evaluator>, lo: Dyadic, hi: Dyadic, below: Ordering) -> Self {
        RealAlgebraic { f, lo, hi, below }
    }

    pub(crate) fn point(x: Dyadic) -> Self {
        x.to_rational().into()
    }

    pub(crate) fn ends(&self) -> (&Dyadic, &Dyadic) {
        (&self.lo, &self.hi)
    }

    pub(crate) fn ball(&self) -> Ball {
        Ball::around(&self.lo, &self.hi)
    }

    /// A square-free polynomial in `x` that has this root and no other in the interval. It may be reducible.
    pub fn polynomial(&self) -> &Poly<Integers> {
        &self.f.poly
    }

    /// The lower end of the closed interval that holds the number. The two ends may be equal.
    pub fn lower(&self) -> Rational {
        self.lo.to_rational()
    }

    /// The upper end of the closed interval that holds the number.
    pub fn upper(&self) -> Rational {
        self.hi.to_rational()
    }

    /// Narrows the interval until upper − lower ≤ 10^−digits · |number|. It fails if that passes the memory limit.
    pub fn refine(&mut self, digits: u64) -> Result<()> {
        self.refine_with(digits, &Options::new())
    }

    /// [`refine`](Self::refine) with options. After an error the interval still holds the number.
    pub fn refine_with(&mut self, digits: u64, options: &Options) -> Result<()> {
        // The factor is above log₂ 10 by more than the rounding error.
        self.refine_bits((digits as f64 * 3.321_929).ceil() as i64, options)
    }

    /// Narrows the interval until upper − lower ≤ `width`. It fails unless `width` is positive.
    pub fn refine_to_width(&mut self, width: &Rational) -> Result<()> {
        self.refine_to_width_with(width, &Options::new())
    }

    /// [`refine_to_width`](Self::refine_to_width) with options.
    pub fn refine_to_width_with(&mut self, width: &Rational, options: &Options) -> Result<()> {
        if *width.numerator() <= Integer::ZERO {
            return Err(Error::invalid("the width of an interval must be positive"));
        }
        self.refine_bits(0, options)?;
        let log_width = width.numerator().bits() as i64 - width.denominator().bits() as i64 - 1;
        self.refine_bits(self.lo.log2().max(self.hi.log2()) + 1 - log_width, options)
    }

    /// Narrows the interval to 2^−bits of the absolute value of either end.
    pub(crate) fn refine_bits(&mut self, bits: i64, options: &Options) -> Result<()> {
        options.check_memory(bits as f64 / 8.0 * WORKING_COPIES)?;
        refine::narrow(self, bits, options)
    }

    /// The greatest n for which the width is evidently at most 2^−n of either end; `None` for a point.
    fn known_bits(&self) -> Option<i64> {
        let width = &self.hi - &self.lo;
        (!width.is_zero()).then(|| self.lo.log2().min(self.hi.log2()) - width.log2() - 1)
    }

    /// The order, if the closed intervals are disjoint.
    pub(crate) fn evident_order(&self, other: &Self) -> Option<Ordering> {
        (self.hi < other.lo).then_some(Ordering::Less).or((other.hi < self.lo).then_some(Ordering::Greater))
    }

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
    pub fn sign_of<P: Polynomials<Base: RealScalars>>(&self, g: &Element<P>) -> Result<Ordering> {
        self.sign_of_with(g, &Options::new())
    }

    /// [`sign_of`](Self::sign_of) with options.
    pub fn sign_of_with<P: Polynomials<Base: RealScalars>>(
        &self,
        g: &Element<P>,
        options: &Options,
    ) -> Result<Ordering> {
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

    /// The nearest f64, which is infinite or 0 beyond that type's range.
    pub fn to_f64(&self) -> f64 {
        let (mut number, mut bits) = (self.clone(), 64);
        // A tie is a binary fraction, which refinement ends on exactly.
        loop {
            Options::plainly(|options| number.refine_bits(bits, options));
            let rounded = number.lower().to_f64();
            if rounded == number.upper().to_f64() {
                return rounded;
            }
            bits *= 2;
        }
    }
}

impl<T: Into<Rational>> From<T> for RealAlgebraic {
    /// An integer or a fraction.
    fn from(number: T) -> Self {
        let number: Rational = number.into();
        let (numerator, denominator) = (number.numerator(), number.denominator());
        let f = Arc::new(Evaluator::new(line_ring().from_coefficients([-numerator, denominator.clone()])));
        let [numerator, denominator] = [numerator, denominator].map(|n| Dyadic::new(n.to_bigint(), 0));
        if denominator.mantissa().bits() == 1 {
            let point = numerator.scaled(-denominator.exponent());
            return RealAlgebraic::between(f, point.clone(), point, Ordering::Less);
        }
        // The grid is finer than the number is large, which keeps 0 out of the interval.
        let grid = numerator.log2() - denominator.log2() - 8;
        let lo = numerator.div_floor(&denominator, grid);
        let hi = &lo + &Dyadic::power_of_two(grid);
        RealAlgebraic::between(f, lo, hi, Ordering::Less)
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

impl fmt::Debug for RealAlgebraic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "the root of {} in [{}, {}]", self.f.poly, self.lower(), self.upper())
    }
}
