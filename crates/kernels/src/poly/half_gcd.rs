//! GCDs and resultants, with the half-GCD recursion for long polynomials.
//!
//! Quotients whose degrees sum to at most k depend only on the top 2k + 1 coefficients
//! (von zur Gathen and Gerhard, Modern Computer Algebra, chapter 11).

use super::euclid::{Log, Padded, Step};
use super::{Polys, trimmed};
use crate::{Residue, Stopped, slices};

/// Degrees at which the recursion starts, and drops of degree at which it ends: for floats, for words in vector
/// lanes, and without vectors. Set by GCDs of degree 500 to 20,000 over Z and modulo 2^61 − 1.
const FLOAT_CUTOFFS: (usize, usize) = (700, 100);
const WORD_CUTOFFS: (usize, usize) = (2500, 250);
const SCALAR_CUTOFFS: (usize, usize) = (800, 100);
/// Steps before each recursion. They cost little beside it, and end a GCD that is nearly all of the input.
const PLAIN_STEPS: usize = 4;

/// Row by row. It takes the column (a, b) to two consecutive remainders.
type Matrix = [Vec<Residue>; 4];

impl Polys<'_> {
    fn cutoffs(&self) -> (usize, usize) {
        match self.field {
            field if field.is_vectorized() => FLOAT_CUTOFFS,
            // An extension has no fast product for the recursion to use.
            field if field.size() != field.characteristic() => (usize::MAX, usize::MAX),
            field if field.level().0.is_some() => WORD_CUTOFFS,
            _ => SCALAR_CUTOFFS,
        }
    }

    /// The monic GCD, or nothing for two zeros.
    pub fn gcd(&mut self, a: &[Residue], b: &[Residue]) -> Result<Vec<Residue>, Stopped> {
        let mut gcd = self.last_remainder(a, b, None)?;
        match gcd[..] {
            [] => {}
            [_] => gcd[0] = self.field.one(),
            [.., lead] => slices::scale(self.field, &mut gcd, self.field.inv(lead)),
        }
        Ok(gcd)
    }

    /// The Sylvester determinant for the degrees that the slices' lengths give, even if leading terms vanish.
    pub fn resultant(&mut self, a: &[Residue], b: &[Residue]) -> Result<Residue, Stopped> {
        let field = self.field;
        let (m, n) = (a.len() - 1, b.len() - 1);
        let power = |c: Residue, exponent: usize| field.pow(c, exponent as u64);
        let signed = |c: Residue, exponent: usize| if exponent % 2 == 1 { field.neg(c) } else { c };
        if m == 0 || n == 0 {
            return Ok(field.mul(power(a[0], n), power(b[0], m)));
        }
        if a[m].is_zero() || (m < n && !b[n].is_zero()) {
            return Ok(if b[n].is_zero() { b[n] } else { signed(self.resultant(b, a)?, m * n) });
        }
        if b[n].is_zero() {
            let b = &b[..trimmed(b).len().max(1)];
            return Ok(field.mul(power(a[m], n + 1 - b.len()), self.resultant(a, b)?));
        }
        let mut steps = Vec::with_capacity(n);
        let last = self.last_remainder(a, b, Some(&mut steps))?;
        if last.len() > 1 {
            return Ok(Residue::ZERO);
        }
        // Res(A, B) = (−1)^(mn)·lc(B)^(m − r)·Res(B, R)/s^n when R = s·(A mod B) has degree r.
        let (mut numerator, mut denominator, mut scales) = (field.one(), field.one(), field.one());
        let mut m = m;
        for (i, step) in steps.iter().enumerate() {
            let (n, r) = (step.divisor_degree, steps.get(i + 1).map_or(0, |next| next.divisor_degree));
            numerator = signed(field.mul(numerator, power(step.divisor_lead, m - r)), m * n);
            scales = field.mul(scales, step.scale);
            denominator = field.mul(denominator, power(scales, n - r));
            m = n;
        }
        numerator = field.mul(numerator, power(last[0], m));
        Ok(field.mul(numerator, field.inv(denominator)))
    }

    /// The last nonzero member of the sequence. Division by a constant is left out of `steps`.
    fn last_remainder(
        &mut self,
        a: &[Residue],
        b: &[Residue],
        steps: Option<&mut Vec<Step>>,
    ) -> Result<Vec<Residue>, Stopped> {
        let (a, b) = (trimmed(a), trimmed(b));
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let mut log = Log { steps, offset: 0 };
        let (mut a, mut b) = ([Padded::new(a)], [Padded::new(b)]);
        while b[0].coefficients().len() > self.cutoffs().0 {
            let floor = b[0].coefficients().len() - PLAIN_STEPS;
            self.euclid(&mut a, &mut b, floor, log.shifted(0))?;
            let (top, next) = (a[0].coefficients(), b[0].coefficients());
            let drop = top.len() / 2;
            if next.len() >= top.len() - drop {
                let matrix = self.half_gcd(top, next, drop, log.shifted(0))?;
                let [c, d] = self.apply(&matrix, top, next)?;
                (a, b) = ([Padded::new(&c)], [Padded::new(&d)]);
            }
        }
        self.euclid(&mut a, &mut b, 1, log)?;
        let last = if b[0].coefficients().is_empty() { &a } else { &b };
        Ok(last[0].coefficients().to_vec())
    }

    /// The matrix of all steps whose divisor has degree at least deg a − `drop`, for deg a > deg b.
    pub(super) fn half_gcd(
        &mut self,
        a: &[Residue],
        b: &[Residue],
        drop: usize,
        mut log: Log,
    ) -> Result<Matrix, Stopped> {
        let cut = a.len().saturating_sub(2 * drop + 1);
        let (a, b, mut log) = (&a[cut..], b.get(cut..).unwrap_or_default(), log.shifted(cut));
        let floor = a.len() - 1 - drop;
        if drop <= self.cutoffs().1 || b.len() <= floor {
            let one = [self.field.one()];
            let (mut first, mut second) = ([a, &one, &[]].map(Padded::new), [b, &[], &one].map(Padded::new));
            self.euclid(&mut first, &mut second, floor, log)?;
            return Ok(
                [&first[1], &first[2], &second[1], &second[2]].map(|entry| entry.coefficients().to_vec())
            );
        }
        let matrix = self.half_gcd(a, b, drop / 2, log.shifted(0))?;
        let [mut c, d] = self.apply(&matrix, a, b)?;
        if d.len() <= floor {
            return Ok(matrix);
        }
        let quotient = self.reduce_by(&mut c, &d)?;
        log.record(&d, self.field.one());
        let [mut u, mut v, s, t] = matrix;
        self.subtract_product(&mut u, &quotient, &s)?;
        self.subtract_product(&mut v, &quotient, &t)?;
        let [w, x, y, z] = self.half_gcd(&d, &c, d.len() - 1 - floor, log)?;
        // The last entry of such a matrix has the highest degree.
        let len = z.len() + v.len() - 1;
        let sums: [&[_]; 4] = [&[(0, 4), (1, 6)], &[(0, 5), (1, 7)], &[(2, 4), (3, 6)], &[(2, 5), (3, 7)]];
        let product = self.sums_of_products(&[&w, &x, &y, &z, &s, &t, &u, &v], &sums, len)?;
        Ok(product.try_into().expect("four sums"))
    }

    fn apply(
        &mut self,
        [u, v, s, t]: &Matrix,
        a: &[Residue],
        b: &[Residue],
    ) -> Result<[Vec<Residue>; 2], Stopped> {
        let len = a.len() + 1 - t.len();
        let pair =
            self.sums_of_products(&[u, v, s, t, a, b], &[&[(0, 4), (1, 5)], &[(2, 4), (3, 5)]], len)?;
        Ok(pair.try_into().expect("two sums"))
    }
}
