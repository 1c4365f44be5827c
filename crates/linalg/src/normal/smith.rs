//! The Smith form.

use collins_ring::{Options, Result};

use super::division::Division;
use super::lattice::{clear_last_column, minors_gcd, mix, reduce, rows_of};
use crate::cramer::Scale;
use crate::matrix::{Matrix, check_size};
use crate::reduction::{self, Request};

impl<R: Division> Matrix<R> {
    /// The diagonal of the Smith form, as one row.
    pub(super) fn smith_diagonal(&self, options: &Options) -> Result<Self> {
        let (ring, quiet) = (&self.ring, &options.inner());
        let request = Request { unknowns: self.columns, scale: Scale::Any, has_kernel: false };
        let (rows, columns): (Vec<usize>, Vec<usize>) =
            reduction::reduce(self, request, quiet)?.pivots.into_iter().unzip();
        let (rank, square) = (rows.len(), self.part(&rows, &columns));
        let mut factors = if rank == 0 {
            Vec::new()
        } else if self.shape() == square.shape() {
            // All factors but the last divide the modulus, and the determinant gives that one.
            let [determinant, modulus] = minors_gcd(&square, None, quiet)?;
            let mut factors = modulo(self, &modulus, options)?;
            factors[rank - 1] =
                factors[..rank - 1].iter().try_fold(determinant, |rest, c| ring.quotient(&rest, c, quiet))?;
            factors
        } else {
            let outside =
                |len: usize, lines: &[usize]| Vec::from_iter((0..len).filter(|i| !lines.contains(i)));
            let right = self.part(&rows, &outside(self.columns, &columns));
            let below = self.part(&outside(self.rows, &rows), &columns).transpose();
            let mut modulus = ring.zero();
            for (square, border) in [(square.transpose(), below), (square, right)] {
                if border.columns > 0 {
                    modulus = ring.common(&modulus, &minors_gcd(&square, Some(&border), quiet)?[1], quiet)?;
                }
            }
            modulo(self, &modulus, options)?
        };
        factors.truncate(rank);
        factors.resize(self.rows.min(self.columns), ring.zero());
        Ok(Matrix { ring: ring.clone(), rows: 1, columns: factors.len(), entries: factors })
    }

    pub(super) fn smith_with_transforms(&self, options: &Options) -> Result<(Self, Self, Self)> {
        let (ring, quiet, longest) = (&self.ring, &options.inner(), self.rows.max(self.columns));
        check_size::<R>(longest, longest, options)?;
        // Hermite forms of the rows and of the columns in turn end in a diagonal (Kannan and Bachem, 1979).
        let (mut form, mut sides, mut side) =
            (self.clone(), [self.rows, self.columns].map(|len| Self::identity(ring, len)), 0);
        loop {
            (form, sides[side]) = form.hermite_beside(&sides[side], quiet)?;
            if (0..form.rows).all(|i| (0..form.columns).all(|j| i == j || ring.is_zero(&form[(i, j)]))) {
                break;
            }
            (form, side) = (form.transpose(), 1 - side);
        }
        let mut diagonal: Vec<R::Elem> =
            (0..form.rows.min(form.columns)).map(|i| form[(i, i)].clone()).collect();
        chain(ring, &mut diagonal, quiet, |[i, j], [a, b]| {
            let [g, s, t] = ring.bezout(a, b, quiet)?;
            let (minus_b, a, one) =
                (ring.neg(&ring.quotient(b, &g, quiet)?), ring.quotient(a, &g, quiet)?, ring.one());
            let (u, v) = (ring.mul_with(&t, &minus_b, quiet)?, ring.mul_with(&s, &a, quiet)?);
            for (matrix, factors) in sides.iter_mut().zip([[&s, &t, &minus_b, &a], [&one, &one, &u, &v]]) {
                let (len, (above, below)) = (matrix.rows, matrix.entries.split_at_mut(j * matrix.rows));
                mix(ring, [&mut above[i * len..][..len], &mut below[..len]], factors, quiet)?;
            }
            Ok(())
        })?;
        let form = Self::build(ring, self.rows, self.columns, |i, j| {
            if i == j { diagonal[i].clone() } else { ring.zero() }
        });
        let [left, right] = sides;
        Ok((form, left, right.transpose()))
    }
}

/// The GCDs of the invariant factors with a normal `modulus`.
fn modulo<R: Division>(matrix: &Matrix<R>, modulus: &R::Elem, options: &Options) -> Result<Vec<R::Elem>> {
    let (ring, count, quiet) = (&matrix.ring, matrix.rows.min(matrix.columns), &options.inner());
    if ring.is_one(modulus) {
        return Ok(vec![ring.one(); count]);
    }
    let (mut rows, mut diagonal) = (rows_of(matrix), Vec::new());
    rows.iter_mut().try_for_each(|row| reduce(ring, row, modulus, quiet))?;
    while diagonal.len() < count {
        options.advance(diagonal.len(), count)?;
        clear_last_column(ring, &mut rows, modulus, quiet)?;
        let top = &rows[rows.len() - 1];
        let (pivot, mut divides) = (ring.common(&top[top.len() - 1], modulus, quiet)?, true);
        for entry in top.iter().filter(|_| !ring.is_one(&pivot)) {
            divides &= ring.is_zero(&ring.divide(entry, &pivot, quiet)?[1]);
        }
        if divides {
            diagonal.push(pivot);
            rows.pop();
            rows.iter_mut().for_each(|row| drop(row.pop()));
        } else {
            // Clearing the row instead makes the pivot a proper divisor of what it is.
            rows = (0..top.len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect();
        }
    }
    chain(ring, &mut diagonal, quiet, |_, _| Ok(()))?;
    Ok(diagonal)
}

/// Takes pairs of normal entries to their GCD and LCM until each divides the next. Any zeros are last already.
/// `observe` sees the places and values of each pair before.
fn chain<R: Division>(
    ring: &R,
    diagonal: &mut [R::Elem],
    options: &Options,
    mut observe: impl FnMut([usize; 2], [&R::Elem; 2]) -> Result<()>,
) -> Result<()> {
    for i in 0..diagonal.len() {
        options.check()?;
        for j in i + 1..diagonal.len() {
            let (a, b) = (&diagonal[i], &diagonal[j]);
            if !ring.is_one(a) && !ring.is_zero(b) && !ring.is_zero(&ring.divide(b, a, options)?[1]) {
                observe([i, j], [a, b])?;
                let common = ring.common(a, b, options)?;
                diagonal[j] = ring.mul_with(&ring.quotient(a, &common, options)?, b, options)?;
                diagonal[i] = common;
            }
        }
    }
    Ok(())
}
