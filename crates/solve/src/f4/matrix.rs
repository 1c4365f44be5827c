//! Rows to be reduced, with all the multiples of a basis that they need.
//!
//! The reducers are monic and filed by columns. The multiplier of one then is a dot product with those before it,
//! which is reduced modulo p only now and then, and each lane can hold another row.

use std::slice::IterMut;

use collins_base::{Options, Result, map_tasks, thread_count};
use collins_kernels::LANES;
use collins_kernels::slices::PAIR;
use collins_kernels::sparse::Entry;

use super::expansion::Expansion;
use super::store::{Row, Store};
use super::sweep::RowField;
use crate::cost;
use crate::monomials::Id;

/// It holds the places of coefficients, so it serves for every prime.
pub struct Matrix {
    /// The polynomial whose multiple clears each of the first columns.
    pub reducers: Vec<usize>,
    /// The monomials of the other columns, descending.
    pub free: Vec<Id>,
    /// The entries of each column, by ascending row, start where those of the one before end.
    starts: Vec<u32>,
    entries: Vec<Entry>,
    /// The place of each row's first coefficient, and the columns of its terms.
    pub rows: Vec<(usize, Vec<u32>)>,
}

impl Matrix {
    /// The reducers are those of [`Expansion::new`].
    pub fn new(
        store: &mut Store,
        basis: &[usize],
        pivots: &[Row],
        rows: &[Row],
        options: &Options,
    ) -> Result<Self> {
        let Expansion { rows: mut given, mut free, entries, .. } =
            Expansion::new(store, basis, pivots, rows, options)?;
        let (store, mut reducers) = (&*store, given.split_off(rows.len()));
        let descending = |a: Id, b: Id| store.table.cmp(store.order, b, a);
        reducers.sort_unstable_by(|a, b| descending(a.0.lead, b.0.lead));
        free.sort_unstable_by(|&a, &b| descending(a, b));
        let monomials: Vec<Id> =
            reducers.iter().map(|(row, _)| row.lead).chain(free.iter().copied()).collect();
        let mut columns = vec![0; store.table.len()];
        (0..).zip(&monomials).for_each(|(column, &id)| columns[id as usize] = column);
        let nanos = entries as f64 * cost::NANOS_PER_FILED_ENTRY;
        let polynomials = reducers.iter().map(|(row, _)| row.polynomial).collect();
        let (starts, entries) = file(store, reducers, &monomials, nanos, options)?;
        let in_columns = |(row, mut terms): (Row, Vec<Id>)| {
            terms.iter_mut().for_each(|id| *id = columns[*id as usize]);
            (store.places(row.polynomial).start, terms)
        };
        let rows = given.into_iter().map(in_columns).collect();
        Ok(Matrix { reducers: polynomials, free, starts, entries, rows })
    }

    pub fn width(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn column(&self, column: usize) -> &[Entry] {
        &self.entries[self.starts[column] as usize..self.starts[column + 1] as usize]
    }

    pub fn bytes(&self) -> f64 {
        let loose: usize = self.rows.iter().map(|(_, columns)| columns.len() + 8).sum();
        8.0 * self.entries.len() as f64 + 4.0 * loose as f64 + 16.0 * self.width() as f64
    }

    /// The time to reduce this many rows modulo a word prime.
    pub fn nanos(&self, rows: usize) -> f64 {
        let each = (self.entries.len() + 8 * self.width()) as f64 * cost::NANOS_PER_SWEPT_ENTRY;
        cost::NANOS_PER_MATRIX + rows.div_ceil(PAIR) as f64 * each
    }

    /// The first column in which a row has a term.
    pub fn first_column(&self, row: usize) -> usize {
        self.rows[row].1.iter().min().map_or(0, |&column| column as usize)
    }

    /// Minus the remainders of these rows, one after another, in the free columns.
    pub fn reduce<F: RowField>(
        &self,
        field: &F,
        values: &[F::Elem],
        rows: &[usize],
        options: &Options,
    ) -> Result<Vec<F::Elem>> {
        let cells = 3.0 * rows.len() as f64 * self.free.len() as f64 + (PAIR * self.width()) as f64;
        options.check_memory(self.bytes() + (cells + values.len() as f64) * field.element_bytes())?;
        let nanos = self.nanos(rows.len()) * field.slowdown();
        options.spend(nanos)?;
        // What does not fill all lanes of all threads is shared evenly.
        let threads = thread_count(nanos);
        let (full, rest) = rows.split_at(rows.len() - rows.len() % (threads * PAIR));
        let tasks =
            full.chunks(PAIR).chain(rest.chunks(rest.len().div_ceil(threads).max(1).next_multiple_of(LANES)));
        let mut parts = map_tasks(tasks, nanos, |rows| self.reduce_lanes(field, values, rows, options))?;
        Ok(if parts.len() == 1 { parts.remove(0) } else { parts.concat() })
    }

    /// [`Matrix::reduce`] for every row.
    pub fn reduce_all<F: RowField>(
        &self,
        field: &F,
        values: &[F::Elem],
        options: &Options,
    ) -> Result<Vec<F::Elem>> {
        self.reduce(field, values, &(0..self.rows.len()).collect::<Vec<_>>(), options)
    }

    fn reduce_lanes<F: RowField>(
        &self,
        field: &F,
        values: &[F::Elem],
        rows: &[usize],
        options: &Options,
    ) -> Result<Vec<F::Elem>> {
        let lanes = rows.len().next_multiple_of(LANES);
        // No vector may straddle two cache lines.
        let mut room = vec![F::Elem::default(); (self.width() + 1) * lanes];
        let offset = room.as_ptr().align_offset(64) % lanes;
        let cells = &mut room[offset..][..self.width() * lanes];
        for (lane, (place, columns)) in rows.iter().map(|&row| &self.rows[row]).enumerate() {
            for (&column, value) in columns.iter().zip(&values[*place..]) {
                cells[column as usize * lanes + lane] = value.clone();
            }
        }
        let first = rows.iter().map(|&row| self.first_column(row)).min().unwrap_or(0);
        let (mut start, mut bounds, mut work) = (first, Vec::new(), 0);
        for column in first..self.width() {
            let entries = self.column(column);
            let is_idle = |entry: &Entry| (entry[0] as usize) < first;
            let skipped =
                if entries.first().is_some_and(is_idle) { entries.partition_point(is_idle) } else { 0 };
            bounds.push([self.starts[column] + skipped as u32, self.starts[column + 1]]);
            work += entries.len() + 1;
            if work >= cost::ENTRIES_PER_CHECK || column + 1 == self.width() {
                options.check()?;
                field.sweep(start, &bounds, &self.entries, values, (cells, lanes));
                bounds.clear();
                (start, work) = (column + 1, 0);
            }
        }
        let (free, mut out) = (&cells[self.reducers.len() * lanes..], Vec::new());
        out.reserve_exact(rows.len() * self.free.len());
        for lane in 0..rows.len() {
            out.extend(free.chunks_exact(lanes).map(|cell| cell[lane].clone()));
        }
        Ok(out)
    }
}

/// The `starts` and `entries` of a [`Matrix`] whose columns are `monomials`. Each thread counts the terms of a share
/// of the reducers, and then fills its part of each column.
fn file(
    store: &Store,
    reducers: Vec<(Row, Vec<Id>)>,
    monomials: &[Id],
    nanos: f64,
    options: &Options,
) -> Result<(Vec<u32>, Vec<Entry>)> {
    let total: usize = reducers.iter().map(|(_, terms)| terms.len() - 1).sum();
    // Each share has tables as long as that of the monomials.
    let count = thread_count(nanos).min(total / (8 * store.table.len()) + 1);
    let (mut shares, mut before) = (vec![Vec::new(); count], 0);
    for (index, (row, terms)) in (0..).zip(reducers) {
        let share = before / (total / count + 1);
        before += terms.len() - 1;
        shares[share].push((index, store.places(row.polynomial).start as u32, terms));
    }
    let counts = map_tasks(&shares, nanos, |share| {
        let mut counts = vec![0u32; store.table.len()];
        share.iter().flat_map(|(_, _, terms)| &terms[1..]).for_each(|&id| counts[id as usize] += 1);
        options.check().map(|()| counts)
    })?;
    let (mut starts, mut entries) = (vec![0], vec![[0; 2]; total]);
    let mut parts: Vec<Vec<IterMut<Entry>>> =
        counts.iter().map(|counts| counts.iter().map(|_| IterMut::default()).collect()).collect();
    let mut rest = &mut entries[..];
    for id in monomials.iter().map(|&id| id as usize) {
        for (parts, counts) in parts.iter_mut().zip(&counts) {
            parts[id] = rest.split_off_mut(..counts[id] as usize).expect("counted").iter_mut();
        }
        starts.push((total - rest.len()) as u32);
    }
    map_tasks(shares.into_iter().zip(parts), nanos, |(share, mut parts)| {
        for (index, first, terms) in share {
            if index % 256 == 0 {
                options.check()?;
            }
            for (place, &id) in (first + 1..).zip(&terms[1..]) {
                *parts[id as usize].next().expect("counted") = [index, place];
            }
        }
        Ok(())
    })?;
    Ok((starts, entries))
}
