//! A matrix in one of the three rings of flat forms.

use collins_ring::internal::FlatRing;
use collins_ring::{Integers, Options, PrimeField, Result, Ring};

use crate::bridge::{Bridge, Multipliers, Values};
use crate::matrix::Matrix;

/// A matrix in flat form.
pub(crate) enum FlatMatrix {
    Integers(Matrix<Integers>),
    Residues(Matrix<PrimeField>),
    Polynomials(Matrix<FlatRing>),
}

/// Runs `$body` with the matrix in a [`FlatMatrix`], and the function that makes [`Values`] of elements of its ring.
macro_rules! with_matrix {
    ($flat:expr, |$matrix:ident, $values:pat_param| $body:expr) => {{
        use $crate::bridge::Values;
        use $crate::flat_matrix::FlatMatrix;
        match $flat {
            FlatMatrix::Integers($matrix) => {
                let $values = Values::Numbers;
                $body
            }
            FlatMatrix::Residues($matrix) => {
                let $values = Values::Numbers;
                $body
            }
            FlatMatrix::Polynomials($matrix) => {
                let $values = Values::Polynomials;
                $body
            }
        }
    }};
}

pub(crate) use with_matrix;

impl<R: Ring> Bridge<'_, R> {
    /// `values` as a matrix with the shape of `like`.
    pub(crate) fn matrix(&self, values: Values, &Matrix { rows, columns, .. }: &Matrix<R>) -> FlatMatrix {
        match (values, self.scalars().prime().cloned()) {
            (Values::Numbers(entries), None) => {
                FlatMatrix::Integers(Matrix { ring: Integers, rows, columns, entries })
            }
            (Values::Numbers(entries), Some(ring)) => {
                FlatMatrix::Residues(Matrix { ring, rows, columns, entries })
            }
            (Values::Polynomials(entries), _) => {
                FlatMatrix::Polynomials(Matrix { ring: self.flat_ring(), rows, columns, entries })
            }
        }
    }

    /// The flat form of a matrix, and the multiplier of each row.
    pub(crate) fn export_matrix(
        &self,
        matrix: &Matrix<R>,
        options: &Options,
    ) -> Result<(FlatMatrix, Multipliers<R>)> {
        let (values, multipliers) = self.export(&matrix.entries, matrix.columns, options)?;
        Ok((self.matrix(values, matrix), multipliers))
    }
}
