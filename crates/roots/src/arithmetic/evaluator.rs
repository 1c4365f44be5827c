//! Values, signs and Taylor coefficients of an integer polynomial, at whatever precision they turn out to need.

use std::cmp::Ordering;
use std::mem::{replace, swap};
use std::sync::Arc;

use collins_base::Memo;
use collins_ring::{Integers, Options, Poly, Result};

use super::ball::Ball;
use super::bound::Bound;
use super::dyadic::Dyadic;
use crate::substitute::mirrored;

/// A check of the options follows at most about this many products of limbs.
const PRODUCTS_PER_CHECK: usize = 1 << 18;

/// An expansion ends where the rest is this many bits below its largest term, which no f64 could show.
const NEGLIGIBLE_BITS: i64 = 64;

/// Bounding the rest of an expansion costs a fraction of finding a term, so it is done once in this many.
const TERMS_PER_TAIL: usize = 4;

/// Up to this precision a failed evaluation costs more than spare limbs do. Without the guess, a fifth of the
/// evaluations for the Chebyshev polynomial of degree 200 had to be repeated.
const CHEAP_BITS: u64 = 512;

/// A precision that keeps at least `bits`; the top limb may hold only one.
pub fn limbs_for(bits: i64) -> usize {
    (bits.max(0) / 64) as usize + 2
}

/// How many steps of Horner's rule may pass between two checks, less one. The number is a power of two.
fn check_mask(precision: usize) -> usize {
    (PRODUCTS_PER_CHECK / precision / precision).next_power_of_two() - 1
}

/// Encloses the value of a polynomial, constant term first. A run of zeros is crossed with one power of `x`.
pub fn horner(coefficients: &[Ball], x: &Ball, precision: usize, options: &Options) -> Result<Ball> {
    let (mut value, mut next, mask) = (Ball::ZERO, Ball::ZERO, check_mask(precision));
    let (mut previous, mut stride) = (coefficients.len(), (0, Ball::ZERO));
    let terms = coefficients.iter().enumerate().rev().filter(|&(i, c)| i == 0 || !c.is_zero());
    for (step, (i, c)) in terms.enumerate() {
        if step & mask == 0 {
            options.check()?;
        }
        let gap = replace(&mut previous, i) - i;
        if gap > 1 && gap != stride.0 {
            stride = (gap, power(x, gap, precision, options)?);
        }
        next.set_mul_add(&value, if gap > 1 { &stride.1 } else { x }, c, precision);
        swap(&mut value, &mut next);
    }
    Ok(value)
}

/// Encloses a positive power.
fn power(x: &Ball, exponent: usize, precision: usize, options: &Options) -> Result<Ball> {
    let product = |a: &Ball, b: &Ball, _| {
        let mut product = Ball::ZERO;
        product.set_mul_add(a, b, &Ball::ZERO, precision);
        options.check().map(|()| product)
    };
    Ok(collins_base::try_power(x, &[exponent as u64], product)?.expect("the exponent is positive"))
}

/// f(at + 2^scale·t) = Σ terms\[k\]·2^(k·scale)·t^k + higher terms, whose absolute values sum to at most `tail`.
pub struct Expansion {
    pub terms: Vec<Ball>,
    pub scale: i64,
    pub tail: Bound,
}

impl Expansion {
    /// A bound on the coefficient of each power of t.
    pub fn sizes(&self) -> Vec<Bound> {
        self.terms.iter().zip(0..).map(|(term, k)| term.reach().scaled(k * self.scale)).collect()
    }
}

/// A polynomial with its coefficients ready for ball arithmetic.
#[derive(Debug)]
pub struct Evaluator {
    pub(crate) poly: Poly<Integers>,
    pub(super) balls: Vec<Ball>,
    /// How many coefficients are not 0.
    pub(super) terms: usize,
    derivative: Memo<Evaluator>,
    /// The irreducible factors, once they are known. None are listed if the polynomial is the only one.
    pub(crate) factors: Memo<Vec<Arc<Evaluator>>>,
    /// A first guess at the bits that an evaluation loses: those of the largest coefficient.
    cancellation: i64,
}

impl Evaluator {
    /// Prepares a polynomial.
    pub fn new(poly: Poly<Integers>) -> Self {
        let balls = poly.coefficients().iter().map(|c| Ball::exact(&Dyadic::new(c.to_bigint(), 0))).collect();
        let height = poly.coefficients().iter().map(|c| c.bits()).max().unwrap_or(0);
        let terms = poly.coefficients().iter().filter(|c| !c.is_zero()).count();
        Evaluator {
            poly,
            balls,
            terms,
            derivative: Memo::default(),
            factors: Memo::default(),
            cancellation: height.min(CHEAP_BITS) as i64,
        }
    }

    /// For a polynomial that is also primitive, with a positive leading coefficient.
    pub(crate) fn irreducible(poly: Poly<Integers>) -> Self {
        Evaluator { factors: Vec::new().into(), ..Evaluator::new(poly) }
    }

    /// The polynomial whose roots are the negatives.
    pub(crate) fn mirrored(&self) -> Self {
        let poly = self.poly.ring().from_coefficients(mirrored(self.poly.coefficients()));
        if self.factors.get().is_some_and(Vec::is_empty) {
            Evaluator::irreducible(poly)
        } else {
            Evaluator::new(poly)
        }
    }

    /// A bound on the absolute value at all complex numbers within `reach` of 0.
    pub(crate) fn bound_within(&self, reach: Bound) -> Bound {
        self.balls.iter().rev().fold(Bound::ZERO, |sum, c| sum * reach + c.magnitude())
    }

    pub(crate) fn derivative(&self) -> &Evaluator {
        self.derivative.get_or_init(|| Evaluator::new(self.poly.derivative()))
    }

    pub(crate) fn degree(&self) -> usize {
        self.balls.len().saturating_sub(1)
    }

    pub(crate) fn enclose(&self, x: &Ball, precision: usize, options: &Options) -> Result<Ball> {
        horner(&self.balls, x, precision, options)
    }

    /// The value at `x` to `bits` significant bits, or exactly 0. It raises `precision` until that is reached,
    /// at the latest when nothing is rounded any more.
    pub(crate) fn value(
        &self,
        x: &Dyadic,
        bits: i64,
        precision: &mut usize,
        options: &Options,
    ) -> Result<Ball> {
        *precision = limbs_for(self.cancellation + x.mantissa().bits() as i64 + bits).max(*precision);
        let x = Ball::exact(x);
        loop {
            let value = self.enclose(&x, *precision, options)?;
            if value.is_accurate(bits) {
                return Ok(value);
            }
            if value.is_accurate(0) {
                *precision += limbs_for(bits + value.radius().log2() - value.magnitude().log2()) - 1;
            } else {
                raise(precision, 1, options)?;
            }
        }
    }

    /// The exact sign at `x`.
    pub(crate) fn sign(&self, x: &Dyadic, options: &Options) -> Result<Ordering> {
        let value = self.value(x, 0, &mut 0, options)?;
        Ok(value.sign().expect("an accurate ball has a sign"))
    }

    /// The signs just below and just above `x`, which differ at a root. Roots must be simple.
    pub(crate) fn signs_beside(&self, x: &Dyadic, options: &Options) -> Result<[Ordering; 2]> {
        Ok(match self.sign(x, options)? {
            Ordering::Equal => {
                let slope = self.derivative().sign(x, options)?;
                [slope.reverse(), slope]
            }
            sign => [sign; 2],
        })
    }

    /// The Taylor expansion. Each term's error is `bits` below the largest term up to it.
    pub(crate) fn expand(
        &self,
        at: &Dyadic,
        scale: i64,
        bits: i64,
        precision: &mut usize,
        options: &Options,
    ) -> Result<Expansion> {
        if at.is_zero() {
            return Ok(Expansion { terms: self.balls.clone(), scale, tail: Bound::ZERO });
        }
        loop {
            if let Some(expansion) = self.try_expand(&Ball::exact(at), scale, bits, *precision, options)? {
                return Ok(expansion);
            }
            raise(precision, self.balls.len(), options)?;
        }
    }

    /// Repeated division by x − at: each remainder is a term, and the quotient bounds the rest.
    fn try_expand(
        &self,
        at: &Ball,
        scale: i64,
        bits: i64,
        precision: usize,
        options: &Options,
    ) -> Result<Option<Expansion>> {
        let (mut terms, mut next, mask) = (self.balls.clone(), Ball::ZERO, check_mask(precision));
        let (reach, mut largest) = (at.magnitude() + Bound::power_of_two(scale), Bound::ZERO.log2());
        for k in 0..terms.len() {
            for i in (k..terms.len() - 1).rev() {
                if (i - k) & mask == 0 {
                    options.check()?;
                }
                next.set_mul_add(&terms[i + 1], at, &terms[i], precision);
                swap(&mut terms[i], &mut next);
            }
            let (shift, radius) = (k as i64 * scale, terms[k].radius());
            largest = largest.max(terms[k].magnitude().scaled(shift).log2());
            if !radius.is_zero() && radius.scaled(shift).log2() + bits > largest {
                return Ok(None);
            }
            if (k + 1) % TERMS_PER_TAIL == 0 {
                let quotient =
                    terms[k + 1..].iter().rev().fold(Bound::ZERO, |sum, c| sum * reach + c.reach());
                let tail = quotient.scaled(shift + scale);
                if tail.log2() + NEGLIGIBLE_BITS < largest {
                    terms.truncate(k + 1);
                    return Ok(Some(Expansion { terms, scale, tail }));
                }
            }
        }
        Ok(Some(Expansion { terms, scale, tail: Bound::ZERO }))
    }
}

/// Raises the precision of `count` balls by half.
pub fn raise(precision: &mut usize, count: usize, options: &Options) -> Result<()> {
    *precision += precision.div_ceil(2);
    options.check_memory(16.0 * *precision as f64 * (count + 4) as f64)
}
