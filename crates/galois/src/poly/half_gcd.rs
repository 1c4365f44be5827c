//! Euclid's algorithm down to a given degree: step by step, and by the half-GCD recursion.
//!
//! Quotients whose degrees sum to at most k depend only on the top 2k + 1 coefficients
//! (von zur Gathen and Gerhard, Modern Computer Algebra, chapter 11).

use collins_base::{Result, among_threads};
use collins_kernels::euclid::{MAX_GAP, Step};

use super::arithmetic::Polys;
use crate::field::FiniteField;

/// Two consecutive members of the remainder sequence, each followed by its cofactors if they are tracked.
pub(super) type Rows<E, const N: usize> = [[Vec<E>; N]; 2];

/// Row by row. It takes the column (a, b) to two consecutive remainders.
pub(super) type Matrix<E> = [Vec<E>; 4];

/// Two consecutive remainders, and the matrix that leads to them.
pub(super) type Descent<E> = ([Vec<E>; 2], Matrix<E>);

/// Where steps are recorded, and how many low terms were cut off the polynomials at hand.
pub(super) struct Log<'a, E> {
    steps: Option<&'a mut Vec<Step<E>>>,
    offset: usize,
}

impl<'a, E: Clone> Log<'a, E> {
    pub fn new(steps: Option<&'a mut Vec<Step<E>>>) -> Self {
        Log { steps, offset: 0 }
    }

    pub fn shifted(&mut self, by: usize) -> Log<'_, E> {
        Log { steps: self.steps.as_deref_mut(), offset: self.offset + by }
    }

    fn record(&mut self, divisor: &[E], scale: E) {
        if let Some(steps) = &mut self.steps {
            let degree = divisor.len() - 1;
            steps.push(Step { degree: self.offset + degree, lead: divisor[degree].clone(), scale });
        }
    }
}

impl<F: FiniteField> Polys<'_, F> {
    /// Takes (a, b) to (b, a mod b), up to a constant, while b has more than `floor` coefficients.
    /// Needs deg a ≥ deg b, and no zero at the end of any polynomial.
    #[inline(never)]
    pub(super) fn euclid<const N: usize>(
        &self,
        rows: [[&[F::Elem]; N]; 2],
        floor: usize,
        mut log: Log<F::Elem>,
    ) -> Result<Rows<F::Elem, N>> {
        let mut rows = self.some_steps(rows, floor, &mut log)?;
        while rows[1][0].len() > floor {
            self.options.check()?;
            rows = self.some_steps(
                rows.each_ref().map(|row| row.each_ref().map(Vec::as_slice)),
                floor,
                &mut log,
            )?;
        }
        Ok(rows)
    }

    fn some_steps<const N: usize>(
        &self,
        [a, b]: [[&[F::Elem]; N]; 2],
        floor: usize,
        log: &mut Log<F::Elem>,
    ) -> Result<Rows<F::Elem, N>> {
        if b[0].len() <= floor || a[0].len() < b[0].len() + MAX_GAP {
            let known = log.steps.as_ref().map_or(0, |steps| steps.len());
            let rows = self.field.short_steps([a, b], floor, log.steps.as_deref_mut());
            log.steps
                .iter_mut()
                .flat_map(|steps| &mut steps[known..])
                .for_each(|step| step.degree += log.offset);
            return Ok(rows);
        }
        let mut next = a.map(<[_]>::to_vec);
        let quotient = self.reduce_by(&mut next[0], b[0])?;
        for (cofactor, other) in next.iter_mut().zip(b).skip(1) {
            self.subtract(cofactor, &self.mul(&quotient, other)?);
        }
        log.record(b[0], self.field.one());
        Ok([b.map(<[_]>::to_vec), next])
    }

    /// [`Polys::euclid`] on a and b with both cofactors.
    #[inline(never)]
    pub(super) fn extended_euclid(
        &self,
        [a, b]: [&[F::Elem]; 2],
        floor: usize,
        log: Log<F::Elem>,
    ) -> Result<Rows<F::Elem, 3>> {
        let one = [self.field.one()];
        self.euclid([[a, &one, &[]], [b, &[], &one]], floor, log)
    }

    /// [`Polys::half_gcd`], applied. Threads share its transforms.
    #[inline(never)]
    pub(super) fn descend(
        &self,
        a: &[F::Elem],
        b: &[F::Elem],
        drop: usize,
        log: Log<F::Elem>,
    ) -> Result<Descent<F::Elem>> {
        among_threads(self.transform_nanos(1, a.len().next_power_of_two()), || {
            let matrix = self.half_gcd(a, b, drop, log)?;
            Ok((self.apply(&matrix, a, b)?, matrix))
        })
    }

    /// The matrix of all steps whose divisor has degree at least deg a − `drop`, for deg a ≥ deg b.
    #[inline(never)]
    pub(super) fn half_gcd(
        &self,
        a: &[F::Elem],
        b: &[F::Elem],
        drop: usize,
        mut log: Log<F::Elem>,
    ) -> Result<Matrix<F::Elem>> {
        let cut = a.len().saturating_sub(2 * drop + 1);
        let (a, b, mut log) = (&a[cut..], b.get(cut..).unwrap_or_default(), log.shifted(cut));
        let floor = a.len() - 1 - drop;
        if drop <= self.field.cutoffs().half_gcd_leaf || b.len() <= floor {
            let [[_, u, v], [_, s, t]] = self.extended_euclid([a, b], floor, log)?;
            return Ok([u, v, s, t]);
        }
        let matrix = self.half_gcd(a, b, drop / 2, log.shifted(0))?;
        let [mut c, d] = self.apply(&matrix, a, b)?;
        if d.len() <= floor {
            return Ok(matrix);
        }
        let quotient = self.reduce_by(&mut c, &d)?;
        log.record(&d, self.field.one());
        let [mut u, mut v, s, t] = matrix;
        self.subtract(&mut u, &self.mul(&quotient, &s)?);
        self.subtract(&mut v, &self.mul(&quotient, &t)?);
        let [w, x, y, z] = self.half_gcd(&d, &c, d.len() - 1 - floor, log)?;
        // The last entry of such a matrix has the highest degree.
        let len = z.len() + v.len() - 1;
        let sums: [&[_]; 4] = [&[[0, 4], [1, 6]], &[[0, 5], [1, 7]], &[[2, 4], [3, 6]], &[[2, 5], [3, 7]]];
        self.sums_of_products(&[&w, &x, &y, &z, &s, &t, &u, &v], sums, len)
    }

    /// The two remainders that a matrix of [`Polys::half_gcd`] leads to.
    fn apply(
        &self,
        [u, v, s, t]: &Matrix<F::Elem>,
        a: &[F::Elem],
        b: &[F::Elem],
    ) -> Result<[Vec<F::Elem>; 2]> {
        self.sums_of_products(
            &[u, v, s, t, a, b],
            [&[[0, 4], [1, 5]], &[[2, 4], [3, 5]]],
            a.len() + 1 - t.len(),
        )
    }
}
