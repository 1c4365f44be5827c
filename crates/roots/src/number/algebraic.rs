//! A number as a polynomial and an interval.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use collins_ring::{Integer, Integers, Poly, Rational};

use crate::arithmetic::{Ball, Dyadic, Evaluator};
use crate::scalars::line_ring;

/// The bits of the first interval around a fraction.
const FRACTION_BITS: i64 = 56;

/// An exact real number: the only root of an integer polynomial in an interval.
///
/// Comparisons and the operators `+ - * /` are exact; division by 0 panics. For a deadline, compute in
/// [`RealAlgebraicNumbers`](crate::RealAlgebraicNumbers). It prints rounded to 15 significant digits, or to as many as the format's precision.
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
    /// Square-free. Once a number is handed out, this has no other root in the closed interval, and is linear if
    /// the number is rational.
    pub(super) f: Arc<Evaluator>,
    /// Either the two ends are the number, or it lies strictly between them and they are on one side of 0.
    pub(super) lo: Dyadic,
    pub(super) hi: Dyadic,
    /// The sign of `f` between `lo` and the number.
    pub(super) below: Ordering,
    /// The limbs that evaluations near the number have needed so far.
    pub(crate) precision: usize,
}

impl RealAlgebraic {
    pub(crate) fn between(f: Arc<Evaluator>, lo: Dyadic, hi: Dyadic, below: Ordering) -> Self {
        RealAlgebraic { f, lo, hi, below, precision: 0 }
    }

    pub(crate) fn negated(&self) -> Self {
        // The mirrored polynomial is f(−x) for an even degree, and −f(−x) for an odd one.
        let below = if self.f.degree().is_multiple_of(2) { self.below.reverse() } else { self.below };
        RealAlgebraic { f: Arc::new(self.f.mirrored()), lo: -&self.hi, hi: -&self.lo, below, ..*self }
    }

    pub(crate) fn point(x: Dyadic) -> Self {
        x.to_rational().into()
    }

    pub(crate) fn evaluator(&self) -> &Arc<Evaluator> {
        &self.f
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

    /// The number, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        let [constant, leading] = self.f.poly.coefficients() else { return None };
        Some(Rational::new(-constant, leading))
    }

    /// The lower end of the closed interval that holds the number. For a rational number, both ends are that number.
    pub fn lower(&self) -> Rational {
        self.to_rational().unwrap_or_else(|| self.lo.to_rational())
    }

    /// The upper end of the closed interval that holds the number.
    pub fn upper(&self) -> Rational {
        self.to_rational().unwrap_or_else(|| self.hi.to_rational())
    }

    /// The greatest n for which the width is evidently at most 2^−n of either end; `None` for a point.
    pub(crate) fn known_bits(&self) -> Option<i64> {
        let width = &self.hi - &self.lo;
        (!width.is_zero()).then(|| self.lo.log2().min(self.hi.log2()) - width.log2() - 1)
    }

    /// The order, if the closed intervals are disjoint.
    pub(crate) fn evident_order(&self, other: &Self) -> Option<Ordering> {
        (self.hi < other.lo).then_some(Ordering::Less).or((other.hi < self.lo).then_some(Ordering::Greater))
    }
}

impl<T: Into<Rational>> From<T> for RealAlgebraic {
    /// An integer or a fraction.
    fn from(number: T) -> Self {
        let number: Rational = number.into();
        let (numerator, denominator) = (number.numerator(), number.denominator());
        let f = Arc::new(Evaluator::irreducible(
            line_ring().from_coefficients([-numerator, denominator.clone()]),
        ));
        let [lo, hi] = around_fraction(numerator, denominator, FRACTION_BITS);
        RealAlgebraic::between(f, lo, hi, Ordering::Less)
    }
}

/// An interval with at least `bits` bits, or the point if the denominator is a power of two.
pub(super) fn around_fraction(numerator: &Integer, denominator: &Integer, bits: i64) -> [Dyadic; 2] {
    let [numerator, denominator] = [numerator, denominator].map(|n| Dyadic::new(n.to_bigint(), 0));
    if denominator.mantissa().bits() == 1 {
        let point = numerator.scaled(-denominator.exponent());
        return [point.clone(), point];
    }
    // The grid is finer than the number is large, which keeps 0 out of the interval.
    let grid = numerator.log2() - denominator.log2() - bits - 2;
    let lo = numerator.div_floor(&denominator, grid);
    let hi = &lo + &Dyadic::power_of_two(grid);
    [lo, hi]
}

impl fmt::Debug for RealAlgebraic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "the root of {} in [{}, {}]", self.f.poly, self.lower(), self.upper())
    }
}
