//! Gaussian elimination in one field, with the lanes along the rows.
//!
//! A panel of rows is reduced in itself first. What it takes out of any other row can then be read off that row's
//! entries in the pivot columns, and is one sum of products.

use crate::lanes::Lanes;
use crate::slices::nonzero;
use crate::{Block, Field, LANES, Residue, Stop, Stopped, ZERO_BLOCK, poll};

/// One reduction's worth of products.
const PANEL: usize = 12;
/// Rows are worked on two blocks at a time.
const PAIR: usize = 2 * LANES;

/// A row, divided by its pivot, and the column of that pivot.
type Pivot = (usize, usize);

struct Elimination<'a> {
    field: &'a Field,
    cells: Vec<Residue>,
    /// The length of a row with its padding.
    stride: usize,
    pivots: Vec<Pivot>,
    /// Of all pivots.
    product: Residue,
    /// The rows of the panel, negated, two blocks of each after another.
    panel: Vec<[Block; 2]>,
}

impl<'a> Elimination<'a> {
    /// For rows of `width` entries, with room for `extra` more.
    fn new(field: &'a Field, matrix: &[Residue], width: usize, extra: usize) -> Self {
        let stride = (width + extra).next_multiple_of(PAIR);
        let mut cells = vec![Residue::ZERO; matrix.len() / width * stride];
        for (padded, row) in cells.chunks_exact_mut(stride).zip(matrix.chunks_exact(width)) {
            padded[..width].copy_from_slice(row);
        }
        Elimination { field, cells, stride, pivots: Vec::new(), product: field.one(), panel: Vec::new() }
    }

    /// Finds the pivots among the first `width` columns, and clears below them; with `reduced` also above.
    fn run(&mut self, width: usize, reduced: bool, stop: Stop) -> Result<(), Stopped> {
        let height = self.cells.len() / self.stride;
        for start in (0..height).step_by(PANEL) {
            poll(stop)?;
            let (end, known) = (height.min(start + PANEL), self.pivots.len());
            for row in start..end {
                if self.find_pivot(row, width) {
                    self.clear(self.pivots.len() - 1, &mut (start..end).filter(|&other| other != row));
                }
            }
            self.clear(known, &mut (0..if reduced { start } else { 0 }).chain(end..height));
        }
        Ok(())
    }

    fn find_pivot(&mut self, row: usize, width: usize) -> bool {
        let entries = &mut self.cells[row * self.stride..][..self.stride];
        let Some(column) = entries[..width].iter().position(|entry| !entry.is_zero()) else { return false };
        self.product = self.field.mul(self.product, entries[column]);
        let inverse = self.field.inv(entries[column]);
        crate::slices::scale(self.field, &mut entries[column / LANES * LANES..], inverse);
        self.pivots.push((row, column));
        true
    }

    /// Clears the columns of the pivots from `first` on in these rows.
    fn clear(&mut self, first: usize, rows: &mut dyn Iterator<Item = usize>) {
        let Elimination { field, cells, stride, pivots, panel, .. } = self;
        let (pivots, stride) = (&pivots[first..], *stride);
        let reaches = pivots.iter().map(|&(row, _)| nonzero(&cells[row * stride..][..stride]));
        let Some(reach) = reaches.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)) else { return };
        let reach = reach.start / PAIR * PAIR..reach.end.next_multiple_of(PAIR);
        panel.clear();
        panel.resize(reach.len() / PAIR * pivots.len(), [ZERO_BLOCK; 2]);
        with_lanes!(*field, |lanes| {
            for (k, &(row, _)) in pivots.iter().enumerate() {
                for (i, block) in cells[row * stride..][reach.clone()].as_chunks().0.iter().enumerate() {
                    panel[i / 2 * pivots.len() + k][i % 2] = lanes.neg(block);
                }
            }
            let mut factors = [Residue::ZERO; PANEL];
            let factors = &mut factors[..pivots.len()];
            for row in rows {
                let entries = &mut cells[row * stride..][..stride];
                factors.iter_mut().zip(pivots).for_each(|(factor, pivot)| *factor = entries[pivot.1]);
                if factors.iter().all(|factor| factor.is_zero()) {
                    continue;
                }
                let pairs = entries[reach.clone()].as_chunks_mut::<LANES>().0.as_chunks_mut::<2>().0;
                for (pair, terms) in pairs.iter_mut().zip(panel.chunks_exact(factors.len())) {
                    *pair = lanes.dot_pair(Some(pair.each_ref()), factors.len(), |k| {
                        [(factors[k], &terms[k][0]), (factors[k], &terms[k][1])]
                    });
                }
            }
        })
    }

    /// The determinant of the first columns, if each row has a pivot there.
    fn determinant(&self) -> Residue {
        let mut columns: Vec<usize> = self.pivots.iter().map(|pivot| pivot.1).collect();
        let mut product = self.product;
        for i in 0..columns.len() {
            while columns[i] != i {
                let place = columns[i];
                columns.swap(i, place);
                product = self.field.neg(product);
            }
        }
        product
    }
}

/// The rank of the matrix with rows of `width` entries, and its determinant if it is square.
pub fn rank_and_determinant(
    field: &Field,
    matrix: &[Residue],
    width: usize,
    stop: Stop,
) -> Result<(usize, Residue), Stopped> {
    let mut elimination = Elimination::new(field, matrix, width, 0);
    elimination.run(width, false, stop)?;
    let rank = elimination.pivots.len();
    let is_regular = rank == width && matrix.len() == width * width;
    Ok((rank, if is_regular { elimination.determinant() } else { Residue::ZERO }))
}

/// The inverse of a square matrix, if it has one.
pub fn inverse(field: &Field, matrix: &[Residue], stop: Stop) -> Result<Option<Vec<Residue>>, Stopped> {
    let order = matrix.len().isqrt();
    let mut elimination = Elimination::new(field, matrix, order, order);
    let stride = elimination.stride;
    (0..order).for_each(|i| elimination.cells[i * stride + order + i] = field.one());
    elimination.run(order, true, stop)?;
    elimination.pivots.sort_by_key(|pivot| pivot.1);
    let rows = elimination.pivots.iter().map(|&(row, _)| &elimination.cells[row * stride + order..][..order]);
    Ok((rows.len() == order).then(|| rows.collect::<Vec<_>>().concat()))
}
