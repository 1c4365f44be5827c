//! The one loop that depends on the field.

use collins_galois::{Element, FiniteField, Wide, Word};
use collins_kernels::Residue;
use collins_kernels::sparse::{self, Entry};

/// A field that F4 runs over.
pub trait RowField: FiniteField {
    /// See [`sparse::sweep`].
    fn sweep(
        &self,
        first: usize,
        bounds: &[[u32; 2]],
        entries: &[Entry],
        values: &[Self::Elem],
        (cells, width): (&mut [Self::Elem], usize),
    ) {
        let one = self.one();
        for (column, &[start, end]) in (first..).zip(bounds) {
            for lane in 0..width {
                let terms = entries[start as usize..end as usize].iter();
                let terms =
                    terms.map(|&[row, value]| (&cells[row as usize * width + lane], &values[value as usize]));
                let terms = terms.filter(|(cell, _)| !cell.is_zero());
                let sum = self.dot(terms.chain([(&cells[column * width + lane], &one)]));
                cells[column * width + lane] = self.neg(&sum);
            }
        }
    }
}

impl RowField for Wide {}

impl RowField for Word {
    fn sweep(
        &self,
        first: usize,
        bounds: &[[u32; 2]],
        entries: &[Entry],
        values: &[Residue],
        cells: (&mut [Residue], usize),
    ) {
        sparse::sweep(self, first, bounds, entries, values, cells)
    }
}
