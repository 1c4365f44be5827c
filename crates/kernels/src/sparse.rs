//! Reduction by the rows of a sparse triangular matrix, with one row to be reduced in each lane.

use crate::lanes::Lanes;
use crate::{Block, Field, LANES, Residue};

/// The row of an entry, and the index of its value. Rows that are multiples of one polynomial share their values.
pub type Entry = [u32; 2];

/// For each column c from `first` on, cells\[c\] ← −cells\[c\] − Σ value·cells\[row\] over its entries, which lie in
/// rows before c. A cell is one or two blocks, of `width` residues in all. `bounds` holds the range of `entries` for
/// each column.
pub fn sweep(
    field: &Field,
    first: usize,
    bounds: &[[u32; 2]],
    entries: &[Entry],
    values: &[Residue],
    (cells, width): (&mut [Residue], usize),
) {
    let cells: &mut [Block] = cells.as_chunks_mut().0;
    if width == LANES {
        return with_lanes!(field, |lanes| {
            for (column, &[start, end]) in (first..).zip(bounds) {
                let (entries, known) = (&entries[start as usize..end as usize], &*cells);
                let term = |[row, value]: Entry| (values[value as usize], &known[row as usize]);
                let (pairs, odd) = entries.as_chunks::<2>();
                let own = lanes.dot(Some(&known[column]), odd.len(), |i| term(odd[i]));
                let [a, b] = lanes.dot_pair(None, pairs.len(), |i| [term(pairs[i][0]), term(pairs[i][1])]);
                cells[column] = lanes.neg(&lanes.add(&lanes.add(&a, &b), &own));
            }
        });
    }
    let cells: &mut [[Block; 2]] = cells.as_chunks_mut().0;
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
