//! Division through the reciprocal power series, by Newton's iteration.

use super::{Polys, trim, trimmed};
use crate::{Residue, Stopped, slices};

/// Terms of the reciprocal found by the plain recurrence.
const SERIES_BASE: usize = 8;
/// A short divisor still yields this many quotient terms a round, to fill the lanes.
const MIN_ROUND: usize = 32;

/// A divisor with the top terms of its reciprocal.
pub struct Divisor<'a> {
    pub(super) poly: &'a [Residue],
    /// The quotient of x^(deg + k − 1) by the divisor, where k is its length.
    reciprocal: Vec<Residue>,
}

impl Polys<'_> {
    /// Prepares to divide by nonzero `b`, for quotients of about `quotient_len` terms.
    pub fn divisor<'b>(&mut self, b: &'b [Residue], quotient_len: usize) -> Result<Divisor<'b>, Stopped> {
        let poly = trimmed(b);
        let rounds = quotient_len.div_ceil(poly.len().max(MIN_ROUND)).max(1);
        let precision = quotient_len.div_ceil(rounds).max(1);
        let reversed: Vec<Residue> = poly.iter().rev().take(precision).copied().collect();
        let mut reciprocal = self.inverse_series(&reversed, precision)?;
        reciprocal.reverse();
        Ok(Divisor { poly, reciprocal })
    }

    fn inverse_series(&mut self, a: &[Residue], precision: usize) -> Result<Vec<Residue>, Stopped> {
        let field = self.field;
        if precision <= SERIES_BASE {
            let mut series = vec![field.inv(a[0])];
            while series.len() < precision {
                let products = a[1..].iter().zip(series.iter().rev()).map(|(&a, &s)| field.mul(a, s));
                series.push(field.mul(products.fold(Residue::ZERO, |sum, c| field.sub(sum, c)), series[0]));
            }
            return Ok(series);
        }
        let known = precision.div_ceil(2);
        let mut series = self.inverse_series(a, known)?;
        let error = self.mul_range(a, &series, known..precision)?;
        let correction = self.mul_range(&error, &series, 0..precision - known)?;
        series.extend(correction.into_iter().map(|c| field.neg(c)));
        Ok(series)
    }

    /// The quotient of `a` by `divisor`. With `want_remainder`, `a` is left holding the remainder.
    fn divide(
        &mut self,
        a: &mut Vec<Residue>,
        divisor: &Divisor,
        want_remainder: bool,
    ) -> Result<Vec<Residue>, Stopped> {
        trim(a);
        let degree = divisor.poly.len() - 1;
        let mut quotient = vec![Residue::ZERO; a.len().saturating_sub(degree)];
        for (round, part) in quotient.rchunks_mut(divisor.reciprocal.len()).enumerate() {
            if round > 0 {
                self.poll()?;
            }
            let (count, top) = (part.len(), a.len() - part.len());
            let reciprocal = &divisor.reciprocal[divisor.reciprocal.len() - count..];
            part.copy_from_slice(&self.mul_range(&a[top..], reciprocal, count - 1..2 * count - 1)?);
            a.truncate(top);
            if want_remainder || top > degree {
                let product = self.mul_range(part, divisor.poly, 0..degree)?;
                slices::add_scaled(self.field, &mut a[top - degree..], self.field.signed(-1), &product);
            }
        }
        trim(a);
        Ok(quotient)
    }

    /// The quotient of `a` by `divisor`, without the remainder.
    pub fn quotient(&mut self, a: &[Residue], divisor: &Divisor) -> Result<Vec<Residue>, Stopped> {
        self.divide(&mut a.to_vec(), divisor, false)
    }

    /// Replaces `a` by its remainder and returns the quotient.
    pub fn reduce(&mut self, a: &mut Vec<Residue>, divisor: &Divisor) -> Result<Vec<Residue>, Stopped> {
        self.divide(a, divisor, true)
    }

    /// Replaces `a` by its remainder modulo nonzero `b` and returns the quotient.
    pub fn reduce_by(&mut self, a: &mut Vec<Residue>, b: &[Residue]) -> Result<Vec<Residue>, Stopped> {
        let divisor = self.divisor(b, (a.len() + 1).saturating_sub(b.len()))?;
        self.reduce(a, &divisor)
    }
}
