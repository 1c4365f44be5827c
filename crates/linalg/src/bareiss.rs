//! Bareiss's fraction-free elimination.
//!
//! After k steps, entry (i, j) below the pivots is the minor on the k pivot rows and columns bordered by row i
//! and column j (Sylvester's identity). So the division by the previous pivot is exact in any domain.

use collins_ring::internal::dense::{self, Divisor};
use collins_ring::{Domain, Options, Result};

use crate::matrix::Matrix;

/// An elimination in progress, one column at a time.
pub struct Bareiss<R: Domain> {
    /// The matrix so far.
    pub matrix: Matrix<R>,
    /// The column of each pivot.
    pub pivots: Vec<usize>,
    /// Where each row was at the start.
    pub(crate) origins: Vec<usize>,
    /// How many times two adjacent rows changed places.
    pub exchanges: usize,
    /// The last pivot, or 1.
    pub pivot: R::Elem,
    /// Whether the entries above the pivots are cleared too.
    reduced: bool,
}

impl<R: Domain> Bareiss<R> {
    /// Starts towards an echelon form, which with `reduced` has the last pivot in every pivot's place.
    pub fn new(matrix: Matrix<R>, reduced: bool) -> Self {
        let (pivot, origins) = (matrix.ring.one(), (0..matrix.rows).collect());
        Bareiss { pivot, origins, matrix, pivots: Vec::new(), exchanges: 0, reduced }
    }

    /// Eliminates in the first `columns` columns.
    pub fn run(mut self, columns: usize, options: &Options) -> Result<Self> {
        let quiet = options.inner();
        for column in 0..columns {
            options.advance(column, columns)?;
            self.step(column, &quiet)?;
        }
        Ok(self)
    }

    /// Eliminates in the next column. The pivot row bubbles up, so the other rows keep their order (Akritas).
    pub fn step(&mut self, column: usize, options: &Options) -> Result<()> {
        let (rank, Matrix { ring, rows, columns: width, entries }) = (self.pivots.len(), &mut self.matrix);
        let (ring, width) = (&*ring, *width);
        let Some(found) = (rank..*rows).find(|i| !ring.is_zero(&entries[i * width + column])) else {
            return Ok(());
        };
        entries[rank * width..(found + 1) * width].rotate_right(width);
        self.origins[rank..=found].rotate_right(1);
        self.exchanges += found - rank;
        let (above, rest) = entries.split_at_mut(rank * width);
        let (pivot_row, below) = rest.split_at_mut(width);
        let start = if self.reduced { 0 } else { column };
        let divisor = Divisor::new(self.pivot.clone());
        for row in above.chunks_mut(width).filter(|_| self.reduced).chain(below.chunks_mut(width)) {
            options.check()?;
            let factor = ring.neg(&std::mem::replace(&mut row[column], ring.zero()));
            dense::scale(ring, &mut row[start..], &pivot_row[column], options)?;
            dense::add_scaled(ring, &mut row[column + 1..], &factor, &pivot_row[column + 1..], options)?;
            divisor.divide(ring, &mut row[start..], options)?;
        }
        self.pivot = pivot_row[column].clone();
        self.pivots.push(column);
        Ok(())
    }

    /// `value` with the sign of the exchanges.
    pub fn signed(&self, value: &R::Elem) -> R::Elem {
        if self.exchanges % 2 == 1 { self.matrix.ring.neg(value) } else { value.clone() }
    }
}
