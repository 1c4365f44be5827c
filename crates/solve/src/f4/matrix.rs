//! Rows to be reduced, and all the multiples of a basis that they need: F4's symbolic preprocessing.
//!
//! The reducers are monic and filed by columns. The multiplier of one then is a dot product with those before it,
//! which is reduced modulo p only now and then, and each lane can hold another row.

use std::ops::Range;

use collins_base::{Error, Options, Result, map_tasks};
use collins_kernels::slices::PAIR;
use collins_kernels::sparse::Entry;

use super::store::{Row, Store};
use super::sweep::RowField;
use crate::cost;
use crate::monomials::{Id, divides, mask};

const UNSEEN: u32 = u32::MAX;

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

/// Rows as lists of monomials, and the monomials that have turned up.
#[derive(Default)]
struct Expansion {
    terms: Vec<Id>,
    seen: Vec<Id>,
    /// How many rows have each monomial.
    counts: Vec<u32>,
}

impl Expansion {
    fn push(&mut self, store: &mut Store, row: Row, options: &Options) -> Result<Range<usize>> {
        let start = self.terms.len();
        store.expand(row, &mut self.terms, options)?;
        let end = self.terms.len();
        self.counts.resize(store.table.len(), 0);
        for &id in &self.terms[start..] {
            if self.counts[id as usize] == 0 {
                self.seen.push(id);
            }
            self.counts[id as usize] += 1;
        }
        if start / cost::ENTRIES_PER_CHECK != end / cost::ENTRIES_PER_CHECK {
            options.check()?;
            options.check_memory(store.bytes() + end as f64 * cost::BYTES_PER_ENTRY)?;
            if store.places(store.len() - 1).end.max(end) > i32::MAX as usize {
                return Err(Error::invalid("a matrix of the Gröbner basis has 2^31 entries or more"));
            }
        }
        options.spend(100.0 + (end - start) as f64 * cost::NANOS_PER_ENTRY)?;
        Ok(start..end)
    }
}

impl Matrix {
    /// A monomial is reduced by the row of `pivots`, which are sorted, that leads with it, or else by a multiple
    /// of a member of `basis`.
    pub fn new(
        store: &mut Store,
        basis: &[usize],
        pivots: &[Row],
        rows: &[Row],
        options: &Options,
    ) -> Result<Self> {
        let mut expansion = Expansion::default();
        let spans =
            rows.iter().map(|&row| expansion.push(store, row, options)).collect::<Result<Vec<_>>>()?;
        let masks: Vec<u64> = basis.iter().map(|&g| mask(store.lead(g))).collect();
        let (mut reducers, mut free, mut next) = (Vec::new(), Vec::new(), 0);
        while let Some(&lead) = expansion.seen.get(next) {
            next += 1;
            let given = pivots.binary_search_by_key(&lead, |row| row.lead).ok().map(|i| pivots[i].polynomial);
            match given.or_else(|| divisor(store, basis, &masks, lead)) {
                Some(polynomial) => {
                    let row = Row { lead, polynomial };
                    reducers.push((row, expansion.push(store, row, options)?));
                }
                None => free.push(lead),
            }
        }
        options.check_memory(store.bytes() + expansion.terms.len() as f64 * cost::BYTES_PER_ENTRY)?;
        let descending = |a: Id, b: Id| store.order.cmp(store.table.get(b), store.table.get(a));
        reducers.sort_unstable_by(|a, b| descending(a.0.lead, b.0.lead));
        free.sort_unstable_by(|&a, &b| descending(a, b));

        let Expansion { terms, mut counts, .. } = expansion;
        let diagonal = reducers.iter().map(|(row, _)| &row.lead);
        let unfiled = spans.iter().flat_map(|span| &terms[span.clone()]).chain(diagonal.clone());
        unfiled.for_each(|&id| counts[id as usize] -= 1);
        let (mut columns, mut starts) = (vec![UNSEEN; counts.len()], vec![0]);
        // From here on a count is the place for the monomial's next entry.
        for (column, &id) in diagonal.chain(&free).enumerate() {
            columns[id as usize] = column as u32;
            starts.push(starts[column] + std::mem::replace(&mut counts[id as usize], starts[column]));
        }
        let mut entries = vec![[0; 2]; starts[starts.len() - 1] as usize];
        for (index, (row, span)) in reducers.iter().enumerate() {
            if index % 256 == 0 {
                options.check()?;
            }
            for (place, &id) in store.places(row.polynomial).zip(&terms[span.clone()]).skip(1) {
                entries[counts[id as usize] as usize] = [index as u32, place as u32];
                counts[id as usize] += 1;
            }
        }
        let filed = |(row, span): (&Row, Range<usize>)| {
            (store.places(row.polynomial).start, terms[span].iter().map(|&id| columns[id as usize]).collect())
        };
        let rows = rows.iter().zip(spans).map(filed).collect();
        Ok(Matrix {
            reducers: reducers.iter().map(|(row, _)| row.polynomial).collect(),
            free,
            starts,
            entries,
            rows,
        })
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
        let mut parts =
            map_tasks(rows.chunks(PAIR), nanos, |rows| self.reduce_lanes(field, values, rows, options))?;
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
        // No vector may straddle two cache lines.
        let mut room = vec![F::Elem::default(); (self.width() + 1) * PAIR];
        let offset = room.as_ptr().align_offset(64) % PAIR;
        let cells = &mut room[offset..][..self.width() * PAIR];
        for (lane, (place, columns)) in rows.iter().map(|&row| &self.rows[row]).enumerate() {
            for (&column, value) in columns.iter().zip(&values[*place..]) {
                cells[column as usize * PAIR + lane] = value.clone();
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
                field.sweep(start, &bounds, &self.entries, values, cells);
                bounds.clear();
                (start, work) = (column + 1, 0);
            }
        }
        let (free, mut out) = (&cells[self.reducers.len() * PAIR..], Vec::new());
        out.reserve_exact(rows.len() * self.free.len());
        for lane in 0..rows.len() {
            out.extend(free.chunks_exact(PAIR).map(|cell| cell[lane].clone()));
        }
        Ok(out)
    }
}

/// A member of `basis` whose leading monomial divides `monomial`.
fn divisor(store: &Store, basis: &[usize], masks: &[u64], monomial: Id) -> Option<usize> {
    let monomial = store.table.get(monomial);
    let missing = !mask(monomial);
    let mut candidates = masks.iter().zip(basis).filter(|(mask, _)| *mask & missing == 0).map(|(_, &g)| g);
    candidates.find(|&g| divides(store.lead(g), monomial))
}
