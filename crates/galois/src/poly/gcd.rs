//! What the remainder sequence gives: GCDs, cofactors and resultants.

use collins_base::Result;
use collins_kernels::euclid::Step;

use super::arithmetic::Polys;
use super::half_gcd::{Log, Rows};
use crate::cost;
use crate::field::{Element, FiniteField, trimmed};

/// A member of the remainder sequence of a and b, with r = s·a + t·b.
#[derive(Clone, Debug, Default)]
pub struct Bezout<E> {
    /// The remainder.
    pub r: Vec<E>,
    /// The cofactor of a.
    pub s: Vec<E>,
    /// The cofactor of b.
    pub t: Vec<E>,
}

impl<F: FiniteField> Polys<'_, F> {
    /// The monic GCD, or nothing for two zeros.
    #[inline(never)]
    pub fn gcd(&self, a: &[F::Elem], b: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let (a, b) = (trimmed(a), trimmed(b));
        Ok(self.monic(self.last_remainder(if a.len() >= b.len() { [a, b] } else { [b, a] }, None)?))
    }

    /// The monic GCD with its cofactors of least degrees; zeros for two zeros.
    #[inline(never)]
    pub fn xgcd(&self, a: &[F::Elem], b: &[F::Elem]) -> Result<Bezout<F::Elem>> {
        let [before, last] = self.rows_below(1, a, b, None)?;
        let row = if last[0].is_empty() { before } else { last };
        Ok(row[0]
            .last()
            .map(|lead| self.field.inv(lead))
            .map_or_else(Bezout::default, |c| self.scaled(row, &c)))
    }

    /// The first of b, a mod b, … whose degree is below `degree`, scaled so that t is monic, or s if t is zero.
    #[inline(never)]
    pub fn partial_xgcd(&self, a: &[F::Elem], b: &[F::Elem], degree: usize) -> Result<Bezout<F::Elem>> {
        if trimmed(b).len() <= degree {
            return Ok(Bezout { r: trimmed(b).to_vec(), s: Vec::new(), t: vec![self.field.one()] });
        }
        let [_, row] = self.rows_below(degree, a, b, None)?;
        let inverse = self.field.inv(row[2].last().or(row[1].last()).expect("the cofactors are coprime"));
        Ok(self.scaled(row, &inverse))
    }

    /// The resultant as r, with its cofactors, for deg a ≥ deg b ≥ 1. Nothing if it is zero.
    #[inline(never)]
    pub fn resultant_cofactors(&self, a: &[F::Elem], b: &[F::Elem]) -> Result<Option<Bezout<F::Elem>>> {
        let mut steps = Vec::with_capacity(b.len());
        let [_, row] = self.rows_below(1, a, b, Some(&mut steps))?;
        let [last] = &row[0][..] else { return Ok(None) };
        let factor = self.resultant_over_last(a.len() - 1, &steps, last);
        Ok(Some(self.scaled(row, &factor)))
    }

    /// The Sylvester determinant for the degrees that the slices' lengths give, even if leading terms vanish.
    #[inline(never)]
    pub fn resultant(&self, a: &[F::Elem], b: &[F::Elem]) -> Result<F::Elem> {
        let field = self.field;
        let (m, n) = (a.len() - 1, b.len() - 1);
        let power = |c: &F::Elem, exponent: usize| field.pow(c, exponent as u64);
        if m == 0 || n == 0 {
            return Ok(field.mul(&power(&a[0], n), &power(&b[0], m)));
        }
        if a[m].is_zero() || (m < n && !b[n].is_zero()) {
            return Ok(if b[n].is_zero() { b[n].clone() } else { self.signed(self.resultant(b, a)?, m & n) });
        }
        if b[n].is_zero() {
            let b = &b[..trimmed(b).len().max(1)];
            return Ok(field.mul(&power(&a[m], n + 1 - b.len()), &self.resultant(a, b)?));
        }
        let mut steps = Vec::with_capacity(n);
        Ok(match &self.last_remainder([a, b], Some(&mut steps))?[..] {
            [last] => field.mul(last, &self.resultant_over_last(m, &steps, last)),
            _ => F::Elem::default(),
        })
    }

    fn signed(&self, c: F::Elem, exponent: usize) -> F::Elem {
        if exponent % 2 == 1 { self.field.neg(&c) } else { c }
    }

    /// The resultant divided by the constant that ends the sequence, whose first member has degree m.
    fn resultant_over_last(&self, mut m: usize, steps: &[Step<F::Elem>], last: &F::Elem) -> F::Elem {
        let field = self.field;
        let times = |a: &F::Elem, c: &F::Elem, exponent: usize| field.mul(a, &field.pow(c, exponent as u64));
        // Res(A, B) = (−1)^(mn)·lc(B)^(m − r)·Res(B, R)/s^n when R = s·(A mod B) has degree r.
        let (mut numerator, mut denominator, mut scales) = (field.one(), field.one(), field.one());
        for (i, step) in steps.iter().enumerate() {
            let (n, r) = (step.degree, steps.get(i + 1).map_or(0, |next| next.degree));
            numerator = self.signed(times(&numerator, &step.lead, m - r), m & n);
            scales = field.mul(&scales, &step.scale);
            denominator = times(&denominator, &scales, n - r);
            m = n;
        }
        field.mul(&times(&numerator, last, m - 1), &field.inv(&denominator))
    }

    fn scaled(&self, mut row: [Vec<F::Elem>; 3], c: &F::Elem) -> Bezout<F::Elem> {
        row.iter_mut().for_each(|poly| self.field.scale(poly, c));
        let [r, s, t] = row;
        Bezout { r, s, t }
    }

    /// The first remainder after the longer input whose degree is below `degree`, and the one before it, each with
    /// the cofactors of a and b.
    #[inline(never)]
    fn rows_below(
        &self,
        degree: usize,
        a: &[F::Elem],
        b: &[F::Elem],
        steps: Option<&mut Vec<Step<F::Elem>>>,
    ) -> Result<Rows<F::Elem, 3>> {
        let (a, b) = (trimmed(a), trimmed(b));
        if a.len() < b.len() {
            return Ok(self.rows_below(degree, b, a, steps)?.map(|[r, s, t]| [r, t, s]));
        }
        // With cofactors, plain steps cost three times as much.
        if b.len().saturating_sub(degree) <= self.field.cutoffs().half_gcd / 3 {
            return self.extended_euclid([a, b], degree, Log::new(steps));
        }
        let ([c, d], [u, v, s, t]) = self.descend(a, b, a.len() - 1 - degree, Log::new(steps))?;
        Ok([[c, u, v], [d, s, t]])
    }

    /// The last nonzero member of the sequence, for deg a ≥ deg b. Division by a constant is left out of `steps`.
    #[inline(never)]
    fn last_remainder(
        &self,
        [a, b]: [&[F::Elem]; 2],
        steps: Option<&mut Vec<Step<F::Elem>>>,
    ) -> Result<Vec<F::Elem>> {
        let (mut log, mut pair) = (Log::new(steps), None::<[Vec<F::Elem>; 2]>);
        loop {
            let [a, b] = pair.as_ref().map_or([a, b], |[a, b]| [a, b]);
            if b.len() <= self.field.cutoffs().half_gcd {
                let [[a], [b]] = self.euclid([[a], [b]], 1, log)?;
                return Ok(if b.is_empty() { a } else { b });
            }
            let [[a], [b]] = self.euclid([[a], [b]], b.len() - cost::PLAIN_STEPS, log.shifted(0))?;
            let drop = a.len() / 2;
            pair = Some(if b.len() >= a.len() - drop {
                self.descend(&a, &b, drop, log.shifted(0))?.0
            } else {
                [a, b]
            });
        }
    }
}
