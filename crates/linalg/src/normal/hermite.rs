//! The Hermite form.

use collins_ring::internal::dense;
use collins_ring::{Options, Result};

use super::division::Division;
use super::lattice::{self, clear_last_column, minors_gcd, reduce, rows_of};
use crate::cramer::Scale;
use crate::matrix::{Matrix, check_size};

impl<R: Division> Matrix<R> {
    pub(super) fn hermite(&self, options: &Options) -> Result<Self> {
        let (ring, quiet) = (&self.ring, &options.inner());
        let reduction = self.reduced(Scale::Any, quiet)?;
        let (rows, columns): (Vec<usize>, Vec<usize>) = reduction.pivots.iter().copied().unzip();
        let rank = rows.len();
        let rest: Vec<usize> = (0..self.rows).filter(|i| !rows.contains(i)).collect();
        let [square, below] = [&rows, &rest].map(|rows| self.part(rows, &columns));
        let triangle = if rank == 0 { square } else { of_lattice(square, below, options)? };
        // The other columns are the same combinations of those of the pivots as they were.
        let width = reduction.others.len();
        let weights = Matrix { ring: ring.clone(), rows: rank, columns: width, entries: reduction.entries };
        let mut rest = triangle.mul_with(&weights, quiet)?;
        dense::divide(ring, &mut rest.entries, &reduction.factor, quiet)?;
        let mut form = Self::zeros(ring, self.rows, self.columns);
        for (part, places) in [(triangle, &columns), (rest, &reduction.others)] {
            for (place, entry) in part.entries.into_iter().enumerate() {
                form.entries[place / places.len() * self.columns + places[place % places.len()]] = entry;
            }
        }
        Ok(form)
    }

    pub(super) fn hermite_with_transform(&self, options: &Options) -> Result<(Self, Self)> {
        check_size::<R>(self.rows, self.rows, options)?;
        self.hermite_beside(&Self::identity(&self.ring, self.rows), options)
    }

    /// The Hermite form, and what the same row operations make of `other`.
    pub(super) fn hermite_beside(&self, other: &Self, options: &Options) -> Result<(Self, Self)> {
        let (both, rows) = (self.beside(other)?.hermite(options)?, Vec::from_iter(0..self.rows));
        let part = |columns: std::ops::Range<usize>| both.part(&rows, &Vec::from_iter(columns));
        Ok((part(0..self.columns), part(self.columns..both.columns)))
    }
}

/// The nonzero rows of the form of a regular matrix with more rows below it.
///
/// If d divides A·x, the rows of A lie in the lattice of the v with d | v·x, whose Hermite form T is read off x. For
/// the solution of a random system that is most of the determinant, and A·T⁻¹ has the rest (Pauderis and Storjohann,
/// 2013).
fn of_lattice<R: Division>(square: Matrix<R>, below: Matrix<R>, options: &Options) -> Result<Matrix<R>> {
    let (ring, order, quiet) = (&square.ring.clone(), square.rows, &options.inner());
    let border = (below.rows > 0)
        .then(|| minors_gcd(&square.transpose(), Some(&below.transpose()), quiet))
        .transpose()?;
    if border.as_ref().is_some_and(|[_, modulus]| ring.is_one(modulus)) {
        return Ok(Matrix::identity(ring, order));
    }
    let (x, determinant) = lattice::solved(&square, &lattice::random(ring, order, 1), quiet)?;
    let (x, determinant) =
        (Matrix::build(ring, order, 1, |i, _| x[i].clone()), ring.common(&determinant, &ring.zero(), quiet)?);
    let divisor =
        lattice::common_factor(ring, determinant.clone(), &below.mul_with(&x, quiet)?.entries, quiet)?;
    let (x, modulus) = (x.entries, border.map_or(determinant, |[_, modulus]| modulus));
    // From the last row up, with the GCD of d and the x_j so far. Each column with a pivot other than 1 has that GCD
    // after it, and the cofactor of its x_j there.
    let (mut triangle, mut common, mut steps) = (Matrix::identity(ring, order), divisor.clone(), Vec::new());
    for i in (0..order).rev() {
        let [g, _, cofactor] = ring.bezout(&common, &ring.divide(&x[i], &common, quiet)?[1], quiet)?;
        let pivot = ring.quotient(&common, &g, quiet)?;
        let mut sum = ring.mul_with(&pivot, &x[i], quiet)?;
        for (j, g, cofactor) in steps.iter().rev() {
            let multiple = ring.mul_with(&ring.neg(&ring.quotient(&sum, g, quiet)?), cofactor, quiet)?;
            let [_, entry] = ring.divide(&multiple, &triangle[(*j, *j)], quiet)?;
            ring.add_assign_with(&mut sum, &ring.mul_with(&entry, &x[*j], quiet)?, quiet)?;
            triangle.entries[i * order + j] = entry;
        }
        steps.extend((!ring.is_one(&pivot)).then(|| (i, g.clone(), cofactor)));
        (triangle.entries[i * order + i], common) = (pivot, g);
    }
    let (rows, entries) = (order + below.rows, [square.entries, below.entries].concat());
    let mut quotient = Matrix { ring: ring.clone(), rows, columns: order, entries };
    for &(j, ..) in steps.iter().rev() {
        let before = Vec::from_iter(0..j);
        let sums = quotient
            .part(&Vec::from_iter(0..rows), &before)
            .mul_with(&triangle.part(&before, &[j]), quiet)?;
        for (row, sum) in quotient.entries.chunks_mut(order).zip(&sums.entries) {
            ring.add_assign_with(&mut row[j], &ring.neg(sum), quiet)?;
            row[j] = ring.quotient(&row[j], &triangle[(j, j)], quiet)?;
        }
    }
    let modulus = ring.quotient(&modulus, &ring.quotient(&divisor, &common, quiet)?, quiet)?;
    reduced_above(modulo(&quotient, modulus, options)?.mul_with(&triangle, quiet)?, quiet)
}

/// The nonzero rows of the form of a matrix with independent columns, given a normal multiple of their determinant
/// (Domich, Kannan and Trotter, 1987).
fn modulo<R: Division>(matrix: &Matrix<R>, mut modulus: R::Elem, options: &Options) -> Result<Matrix<R>> {
    let (ring, order, quiet) = (&matrix.ring, matrix.columns, &options.inner());
    // Rows are reversed, so that a finished column is dropped from their ends.
    let (mut rows, mut form, mut is_reduced) = (rows_of(matrix), Matrix::identity(ring, order), false);
    rows.iter_mut().for_each(|row| row.reverse());
    for j in 0..order {
        if ring.is_one(&modulus) {
            break;
        }
        options.advance(j, order)?;
        if !is_reduced {
            rows.iter_mut().try_for_each(|row| reduce(ring, row, &modulus, quiet))?;
        }
        clear_last_column(ring, &mut rows, &modulus, quiet)?;
        let mut top = rows.pop().expect("there are no fewer rows than columns");
        let [pivot, factor, _] = ring.bezout(&top.pop().expect("column j"), &modulus, quiet)?;
        dense::scale(ring, &mut top, &factor, quiet)?;
        reduce(ring, &mut top, &modulus, quiet)?;
        (modulus, is_reduced) = (ring.quotient(&modulus, &pivot, quiet)?, ring.is_one(&pivot));
        let places = form.entries[j * order + j..].iter_mut();
        places
            .zip([pivot].into_iter().chain(top.into_iter().rev()))
            .for_each(|(place, entry)| *place = entry);
        rows.iter_mut().for_each(|row| drop(row.pop()));
    }
    reduced_above(form, quiet)
}

/// Takes the entries above the normal pivots of a triangular matrix to remainders.
fn reduced_above<R: Division>(mut matrix: Matrix<R>, options: &Options) -> Result<Matrix<R>> {
    let (ring, order) = (&matrix.ring, matrix.rows);
    for i in (0..order).rev() {
        options.check()?;
        let (row, below) = matrix.entries[i * order..].split_at_mut(order);
        for (j, other) in (i + 1..).zip(below.chunks(order)) {
            let [quotient, _] = ring.divide(&row[j], &other[j], options)?;
            dense::add_scaled(ring, &mut row[j..], &ring.neg(&quotient), &other[j..], options)?;
        }
    }
    Ok(matrix)
}
