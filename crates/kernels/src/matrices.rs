//! Products and elimination in one field, with the lanes along the rows.

use crate::field::Kind;
use crate::lanes::{Lanes, split, window};
use crate::slices::{PAIR, nonzero, padded};
use crate::{Field, LANES, Residue, ZERO_BLOCK};

/// One reduction's worth of products, and so the most pivots that [`eliminate`] takes.
pub const PANEL: usize = 12;

/// A row and a column.
pub type Pivot = (usize, usize);

/// The product of `left`, whose rows have `inner` entries, and `right`, which has `inner` rows.
/// `out` must hold zeros.
pub fn product(field: &Field, left: &[Residue], right: &[Residue], inner: usize, out: &mut [Residue]) {
    let width = right.len() / inner;
    let (height, mut column) = (left.len() / inner, vec![ZERO_BLOCK; inner]);
    // Rows go in pairs. Zeros at their ends, and at the ends of the columns, are skipped.
    let reach = |pair: &[Residue]| {
        let [a, b] = [&pair[..inner], &pair[pair.len() - inner..]].map(nonzero);
        a.start.min(b.start)..a.end.max(b.end)
    };
    let reaches: Vec<_> = left.chunks(2 * inner).map(reach).collect();
    with_lanes!(field, |lanes| {
        for start in (0..width).step_by(LANES) {
            // The last block overlaps the one before it, so that it too is whole.
            let start = start.min(width.saturating_sub(LANES));
            for (block, row) in column.iter_mut().zip(right.chunks_exact(width)) {
                *block = if width < LANES { padded(row) } else { *window(row, start) };
            }
            let used = nonzero(column.as_flattened());
            if used.is_empty() {
                continue;
            }
            for (pair, reach) in reaches.iter().enumerate() {
                let terms = reach.start.max(used.start / LANES)..reach.end.min(used.end.div_ceil(LANES));
                let rows = [2 * pair, (2 * pair + 1).min(height - 1)];
                let column = column.get(terms.clone()).unwrap_or_default();
                let [a, b] =
                    rows.map(|i| &left[i * inner + terms.start.min(inner - column.len())..][..column.len()]);
                let sums = lanes.dot_pair(None, column.len(), |k| [(a[k], &column[k]), (b[k], &column[k])]);
                for (i, sum) in rows.into_iter().zip(sums) {
                    let out = &mut out[i * width..][start..width];
                    match out.first_chunk_mut() {
                        Some(block) => *block = sum,
                        None => out.iter_mut().zip(sum).for_each(|(slot, value)| *slot = value),
                    }
                }
            }
        }
    })
}

/// Clears the pivots' columns in `rows`. Each pivot is 1, and the other pivots' rows have 0 in its column.
/// The length of a row, `stride`, is a multiple of [`PAIR`].
pub fn eliminate(field: &Field, cells: &mut [Residue], stride: usize, pivots: &[Pivot], rows: &[usize]) {
    let reaches = pivots.iter().map(|&(row, _)| nonzero(&cells[row * stride..][..stride]));
    let Some(reach) = reaches.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)) else { return };
    let reach = reach.start / PAIR * PAIR..reach.end.next_multiple_of(PAIR);
    if let (Kind::Word, Some(vector), split::MIN_BLOCKS..) = (&field.kind, field.level().0, rows.len()) {
        let (mut starts, mut factors) = (Vec::new(), Vec::new());
        for entries in rows.iter().map(|row| row * stride) {
            let own = pivots.iter().map(|pivot| field.neg(cells[entries + pivot.1]));
            if !own.clone().all(Residue::is_zero) {
                starts.push(entries + reach.start);
                factors.extend(own);
            }
        }
        let blocks = |start| pivots.iter().map(move |pivot| pivot.0 * stride + start);
        let panel: Vec<_> =
            reach.step_by(LANES).flat_map(blocks).map(|start| *window(cells, start)).collect();
        if !starts.is_empty() {
            split::add_combinations(vector, field, cells, &starts, &factors, &panel);
        }
        return;
    }
    // The pivots' rows, negated, two blocks of each after another.
    let mut panel = vec![[ZERO_BLOCK; 2]; reach.len() / PAIR * pivots.len()];
    with_lanes!(field, |lanes| {
        for (k, &(row, _)) in pivots.iter().enumerate() {
            for (i, block) in cells[row * stride..][reach.clone()].as_chunks().0.iter().enumerate() {
                panel[i / 2 * pivots.len() + k][i % 2] = lanes.neg(block);
            }
        }
        let mut factors = [Residue::ZERO; PANEL];
        let factors = &mut factors[..pivots.len()];
        for &row in rows {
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

/// target += Σ factors\[i\]·(row i), for rows that start `stride` apart. The length of `target` is a multiple of
/// [`PAIR`].
pub fn add_rows(field: &Field, target: &mut [Residue], factors: &[Residue], rows: &[Residue], stride: usize) {
    let pairs = target.as_chunks_mut::<LANES>().0.as_chunks_mut::<2>().0;
    with_lanes!(field, |lanes| {
        for (factors, rows) in factors.chunks(PANEL).zip(rows.chunks(PANEL * stride)) {
            if factors.iter().all(|factor| factor.is_zero()) {
                continue;
            }
            for (start, pair) in (0..).step_by(PAIR).zip(pairs.iter_mut()) {
                *pair = lanes.dot_pair(Some(pair.each_ref()), factors.len(), |i| {
                    let both = &rows[i * stride + start..][..PAIR];
                    [(factors[i], window(both, 0)), (factors[i], window(both, LANES))]
                });
            }
        }
    })
}
