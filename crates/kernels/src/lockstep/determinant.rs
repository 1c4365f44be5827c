//! Gaussian elimination in lock step. Each lane exchanges its own rows, so none strays.

use super::{Fraction, lanes_of, zeros};
use crate::lanes::Lanes;
use crate::{Block, Bundle, Residue, Stop, Stopped, poll};

/// Up to this size, cross-multiplying costs less than inverting the pivot. Set by matrices of order 20 over Z and
/// Z[x].
const MAX_CROSS_MULTIPLIED: usize = 20;
/// Columns eliminated in one pass over the rest of the matrix: one reduction's worth of products.
const PANEL: usize = 12;
/// Columns updated together, so that their part of the pivot rows stays in the first-level cache.
const TILE: usize = 24;

struct Elimination<'a> {
    bundle: &'a Bundle,
    matrix: &'a mut [Block],
    size: usize,
    /// The product of the pivots so far, with the sign of the exchanges.
    numerator: Block,
    /// Scratch space for pivot rows, column by column.
    upper: Vec<Block>,
}

/// In each lane, the determinant of the `size` × `size` matrix, which is overwritten.
pub fn determinant(
    bundle: &Bundle,
    matrix: &mut [Block],
    size: usize,
    stop: Stop,
) -> Result<Fraction, Stopped> {
    let one = bundle.signed(1);
    let mut elimination = Elimination { bundle, matrix, size, numerator: one, upper: Vec::new() };
    let mut done = 0;
    while size - done > MAX_CROSS_MULTIPLIED {
        elimination.eliminate_panel(done, stop)?;
        done += PANEL;
    }
    // Each step multiplies the rows below by its pivot, so the divisor is the product of the running products.
    let (mut pivots, mut denominator) = (one, one);
    with_lanes!(bundle, |lanes| {
        for k in done..size {
            let pivot = elimination.pivot(k);
            elimination.numerator = lanes.mul(&elimination.numerator, &pivot);
            denominator = lanes.mul(&denominator, &pivots);
            pivots = lanes.mul(&pivots, &pivot);
            let (above, below) = elimination.matrix.split_at_mut((k + 1) * size);
            for row in below.chunks_exact_mut(size) {
                let factor = lanes.neg(&row[k]);
                let upper = &above[k * size + k + 1..];
                lanes.update(&mut row[k + 1..], &pivot, [&factor], |j| [&upper[j]]);
            }
        }
    });
    Ok(Fraction { numerator: elimination.numerator, denominator })
}

impl Elimination<'_> {
    /// Brings a nonzero entry to (k, k) in each lane. A singular lane gets determinant 0 and goes on with 1.
    #[inline(always)]
    fn pivot(&mut self, k: usize) -> Block {
        if zeros(&self.matrix[k * self.size + k]) != 0 {
            self.exchange_rows(k);
        }
        self.matrix[k * self.size + k]
    }

    #[cold]
    fn exchange_rows(&mut self, k: usize) {
        let (matrix, size) = (&mut *self.matrix, self.size);
        for lane in lanes_of(zeros(&matrix[k * size + k])) {
            let field = self.bundle.field(lane);
            if let Some(i) = (k + 1..size).find(|i| !matrix[i * size + k][lane].is_zero()) {
                let (above, below) = matrix.split_at_mut(i * size);
                for (upper, lower) in above[k * size..][..size].iter_mut().zip(below) {
                    std::mem::swap(&mut upper[lane], &mut lower[lane]);
                }
                self.numerator[lane] = field.neg(self.numerator[lane]);
            } else {
                self.numerator[lane] = Residue::ZERO;
                matrix[k * size + k][lane] = field.one();
            }
        }
    }

    /// Crout's method on `PANEL` columns, with the pivot rows divided by minus their pivots.
    fn eliminate_panel(&mut self, first: usize, stop: Stop) -> Result<(), Stopped> {
        let (bundle, size, end) = (self.bundle, self.size, first + PANEL);
        for k in first..end {
            self.update(k..size, k..k + 1, first..k);
            let pivot = self.pivot(k);
            self.numerator = bundle.mul(&self.numerator, &pivot);
            self.update(k..k + 1, k + 1..size, first..k);
            super::scale(
                bundle,
                &mut self.matrix[k * size + k + 1..(k + 1) * size],
                &bundle.neg(&bundle.inv(&pivot)),
            );
        }
        for column in (end..size).step_by(TILE) {
            poll(stop)?;
            self.update(end..size, column..size.min(column + TILE), first..end);
        }
        Ok(())
    }

    /// Adds Σ (i, k)·(k, j) over the `pivots` k to each entry (i, j).
    fn update(&mut self, rows: Range, columns: Range, pivots: Range) {
        let (size, count) = (self.size, pivots.len());
        if count == 0 {
            return;
        }
        let upper = &mut self.upper;
        upper.clear();
        for j in columns.clone() {
            upper.extend(pivots.clone().map(|k| self.matrix[k * size + j]));
        }
        with_lanes!(self.bundle, |lanes| {
            for row in self.matrix[rows.start * size..rows.end * size].chunks_exact_mut(size) {
                let (left, right) = row[..columns.end].split_at_mut(columns.start);
                let left = &left[pivots.start..][..count];
                for (entries, upper) in right.chunks_mut(2).zip(upper.chunks(2 * count)) {
                    let (last, [a, b]) =
                        (entries.len() - 1, [&upper[..count], &upper[upper.len() - count..]]);
                    let addends = Some([&entries[0], &entries[last]]);
                    [entries[0], entries[last]] =
                        lanes.dot_pair(addends, count, |k| [(&left[k], &a[k]), (&left[k], &b[k])]);
                }
            }
        })
    }
}

type Range = std::ops::Range<usize>;
