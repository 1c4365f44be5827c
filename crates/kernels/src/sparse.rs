//! Reduction by the rows of a sparse triangular matrix, with one row to be reduced in each lane.

use crate::lanes::Lanes;
use crate::slices::PAIR;
use crate::{Block, Field, LANES, Residue};

/// The row of an entry, and the index of its value. Rows that are multiples of one polynomial share their values.
pub type Entry = [u32; 2];

/// For each column c from `first` on, cells\[c\] ← −cells\[c\] − Σ value·cells\[row\] over its entries, which lie in
/// rows before c. A cell is [`PAIR`] residues. `bounds` holds the range of `entries` for each column.
pub fn sweep(
    field: &Field,
    first: usize,
    bounds: &[[u32; 2]],
    entries: &[Entry],
    values: &[Residue],
    cells: &mut [Residue],
) {
    let cells: &mut [[Block; PAIR / LANES]] = cells.as_chunks_mut().0.as_chunks_mut().0;
    with_lanes!(field, |lanes| {
        for (column, &[start, end]) in (first..).zip(bounds) {
            let (entries, known) = (&entries[start as usize..end as usize], &*cells);
            let [a, b] = lanes.dot_pair(Some(known[column].each_ref()), entries.len(), |i| {
                let (cell, value) = (&known[entries[i][0] as usize], values[entries[i][1] as usize]);
                [(value, &cell[0]), (value, &cell[1])]
            });
            cells[column] = [lanes.neg(&a), lanes.neg(&b)];
        }
    })
}
