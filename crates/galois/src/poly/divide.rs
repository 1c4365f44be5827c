//! Division through the reciprocal power series, by Newton's iteration.

use std::borrow::Cow;

use collins_base::Result;

use super::arithmetic::Polys;
use crate::cost;
use crate::field::{FiniteField, trim, trimmed};

/// A divisor with the top terms of its reciprocal.
pub struct Divisor<'a, E: Clone> {
    pub(super) poly: Cow<'a, [E]>,
    /// The quotient of x^(deg + k − 1) by the divisor, where k is its length.
    pub(super) reciprocal: Vec<E>,
}

/// `a` modulo a short `monic`, in scalar arithmetic.
pub(super) fn plain_remainder<F: FiniteField>(
    field: &F,
    mut a: Vec<F::Elem>,
    monic: &[F::Elem],
) -> Vec<F::Elem> {
    while let Some(shift) = a.len().checked_sub(monic.len()) {
        let digit = field.neg(&a.pop().expect("as long as the modulus"));
        a[shift..].iter_mut().zip(monic).for_each(|(sum, c)| *sum = field.add(sum, &field.mul(&digit, c)));
    }
    trim(&mut a);
    a
}

impl<F: FiniteField> Polys<'_, F> {
    /// Prepares to divide by nonzero `b`, for quotients of about `quotient_len` terms.
    #[inline(never)]
    pub fn divisor<'b>(&self, b: &'b [F::Elem], quotient_len: usize) -> Result<Divisor<'b, F::Elem>> {
        let poly = trimmed(b);
        let rounds = quotient_len.div_ceil(poly.len().max(cost::MIN_DIVISION_ROUND)).max(1);
        let precision = quotient_len.div_ceil(rounds).max(1);
        let reversed: Vec<F::Elem> = poly.iter().rev().take(precision).cloned().collect();
        let mut reciprocal = self.inverse_series(&reversed, precision)?;
        reciprocal.reverse();
        Ok(Divisor { poly: poly.into(), reciprocal })
    }

    /// 1/a modulo x^precision, where neither the precision nor the constant term is zero.
    #[inline(never)]
    pub fn inverse_series(&self, a: &[F::Elem], precision: usize) -> Result<Vec<F::Elem>> {
        let field = self.field;
        if precision <= cost::SERIES_BASE {
            let mut series = vec![field.inv(&a[0])];
            while series.len() < precision {
                let sum = field.dot(a[1..].iter().zip(series.iter().rev()));
                series.push(field.neg(&field.mul(&sum, &series[0])));
            }
            return Ok(series);
        }
        let known = precision.div_ceil(2);
        let mut series = self.inverse_series(a, known)?;
        let error = self.mul_range(a, &series, known..precision)?;
        let correction = self.mul_range(&error, &series, 0..precision - known)?;
        series.extend(correction.iter().map(|c| field.neg(c)));
        Ok(series)
    }

    /// The quotient of `a` by `divisor`. With `want_remainder`, `a` is left holding the remainder.
    #[inline(never)]
    fn divide(
        &self,
        a: &mut Vec<F::Elem>,
        divisor: &Divisor<F::Elem>,
        want_remainder: bool,
    ) -> Result<Vec<F::Elem>> {
        trim(a);
        let degree = divisor.poly.len() - 1;
        let mut quotient = vec![F::Elem::default(); a.len().saturating_sub(degree)];
        for (round, part) in quotient.rchunks_mut(divisor.reciprocal.len()).enumerate() {
            if round > 0 {
                self.options.check()?;
            }
            let (count, top) = (part.len(), a.len() - part.len());
            let reciprocal = &divisor.reciprocal[divisor.reciprocal.len() - count..];
            part.clone_from_slice(&self.mul_range(&a[top..], reciprocal, count - 1..2 * count - 1)?);
            a.truncate(top);
            if want_remainder || top > degree {
                let product = self.mul_range(part, &divisor.poly, 0..degree)?;
                self.field.add_scaled(&mut a[top - degree..], &self.minus_one(), &product);
            }
        }
        trim(a);
        Ok(quotient)
    }

    /// The quotient of `a` by `divisor`, without the remainder.
    #[inline(never)]
    pub fn quotient(&self, a: &[F::Elem], divisor: &Divisor<F::Elem>) -> Result<Vec<F::Elem>> {
        self.divide(&mut a.to_vec(), divisor, false)
    }

    /// The quotient of `a` by nonzero `b`, without the remainder.
    #[inline(never)]
    pub fn quotient_by(&self, a: &[F::Elem], b: &[F::Elem]) -> Result<Vec<F::Elem>> {
        self.quotient(a, &self.divisor(b, (a.len() + 1).saturating_sub(b.len()))?)
    }

    /// Replaces `a` by its remainder and returns the quotient.
    pub fn reduce(&self, a: &mut Vec<F::Elem>, divisor: &Divisor<F::Elem>) -> Result<Vec<F::Elem>> {
        self.divide(a, divisor, true)
    }

    /// Replaces `a` by its remainder modulo nonzero `b` and returns the quotient.
    #[inline(never)]
    pub fn reduce_by(&self, a: &mut Vec<F::Elem>, b: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let divisor = self.divisor(b, (a.len() + 1).saturating_sub(b.len()))?;
        self.reduce(a, &divisor)
    }
}
