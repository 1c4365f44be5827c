//! A matrix as the lists of its nonzero entries, with their weights.

use std::borrow::Cow;

use collins_modular::cost::matrices::SIGN_WEIGHT;
use collins_ring::Ring;

use crate::matrix::Matrix;

#[derive(Clone)]
pub(crate) struct Entry<'a, E: Clone> {
    pub column: usize,
    pub value: Cow<'a, E>,
    pub weight: f64,
}

impl<E: Clone> Entry<'_, E> {
    /// Whether it is ±1.
    pub fn is_sign(&self) -> bool {
        self.weight == SIGN_WEIGHT
    }
}

/// Entries by ascending column.
pub(crate) type Row<'a, R> = Vec<Entry<'a, <R as Ring>::Elem>>;

#[derive(Clone)]
pub(crate) struct Sparse<'a, R: Ring> {
    pub ring: &'a R,
    pub rows: Vec<Row<'a, R>>,
    pub columns: usize,
    minus_one: R::Elem,
}

impl<'a, R: Ring> Sparse<'a, R> {
    /// From all entries of a matrix, row by row.
    pub fn new(
        ring: &'a R,
        [rows, columns]: [usize; 2],
        mut entries: impl Iterator<Item = Cow<'a, R::Elem>>,
    ) -> Self {
        let mut sparse = Sparse { ring, rows: Vec::new(), columns, minus_one: ring.neg(&ring.one()) };
        let row =
            |_| (0..columns).zip(&mut entries).filter_map(|(j, value)| sparse.entry(j, value)).collect();
        sparse.rows = (0..rows).map(row).collect();
        sparse
    }

    pub fn of(matrix: &'a Matrix<R>) -> Self {
        Self::new(&matrix.ring, [matrix.rows, matrix.columns], matrix.entries.iter().map(Cow::Borrowed))
    }

    /// An entry for this matrix, unless `value` is zero.
    pub fn entry(&self, column: usize, value: Cow<'a, R::Elem>) -> Option<Entry<'a, R::Elem>> {
        if self.ring.is_zero(&value) {
            return None;
        }
        let is_sign = self.ring.is_one(&value) || *value == self.minus_one;
        Some(Entry {
            column,
            weight: if is_sign { SIGN_WEIGHT } else { self.ring.term_weight(&value) },
            value,
        })
    }

    /// The number of entries, and the sum of their weights.
    pub fn totals(&self) -> (usize, f64) {
        self.rows
            .iter()
            .flatten()
            .fold((0, 0.0), |(count, sum), entry| (count + 1, sum + entry.weight.max(1.0)))
    }

    pub fn transposed(&self) -> Self {
        let mut rows = vec![Vec::new(); self.columns];
        for (i, row) in self.rows.iter().enumerate() {
            row.iter().for_each(|entry| rows[entry.column].push(Entry { column: i, ..entry.clone() }));
        }
        Sparse { rows, columns: self.rows.len(), minus_one: self.minus_one.clone(), ..*self }
    }

    /// The matrix of these columns, which ascend.
    pub fn with_columns(mut self, columns: &[usize]) -> Self {
        for row in &mut self.rows {
            row.retain_mut(|entry| columns.binary_search(&entry.column).map(|j| entry.column = j).is_ok());
        }
        Sparse { columns: columns.len(), ..self }
    }

    /// The matrix of these rows.
    pub fn part(&self, rows: &[usize]) -> Self {
        Sparse {
            rows: rows.iter().map(|&i| self.rows[i].clone()).collect(),
            minus_one: self.minus_one.clone(),
            ..*self
        }
    }
}
