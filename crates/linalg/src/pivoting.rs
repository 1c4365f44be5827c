//! Fraction-free elimination that keeps a matrix sparse and its entries short.
//!
//! Any entry may be the pivot. A row without an entry in the pivot's column would only be scaled, so it is left at
//! its *level*: the number of pivots when it last changed. Its true entries are the stored ones times the last
//! pivot, over the pivot of that level (Lee and Saunders, 1995).

use std::borrow::Cow;

use collins_modular::cost::matrices::ELIMINATION_FACTOR;
use collins_modular::cost::race::{VISIT_NANOS, product_nanos};
use collins_ring::internal::dense::Divisor;
use collins_ring::internal::held_bytes;
use collins_ring::{Domain, Options, Result};

use crate::pattern::is_odd;
use crate::race::{Growth, Outlook, Route, Step};
use crate::sparse::{Entry, Row, Sparse};

/// The row of a pivot, as it was then.
pub(crate) struct PivotRow<'a, R: Domain> {
    pub column: usize,
    pub pivot: R::Elem,
    pub rest: Row<'a, R>,
}

pub(crate) struct Pivoting<'a, R: Domain> {
    /// The rows of the pivots are empty.
    matrix: Sparse<'a, R>,
    levels: Vec<usize>,
    /// The pivot of each level with its weight, starting with 1.
    pivots: Vec<(Divisor<R::Elem>, f64)>,
    /// The row and column of each pivot.
    places: Vec<[usize; 2]>,
    /// The rest of the last pivot's row.
    pivot_row: Row<'a, R>,
    /// For a system, those of the earlier pivots, after an empty row.
    earlier: Option<Vec<Row<'a, R>>>,
    /// Pivots lie in this many first columns.
    unknowns: usize,
    /// The rows that still have an entry in the last pivot's column.
    pending: Vec<usize>,
    /// The most pivots that there can be.
    horizon: usize,
    growth: Growth,
    /// The forecast at the start of this level.
    later_nanos: f64,
    /// The forecasts of this level's steps so far.
    level_nanos: f64,
    bytes: f64,
}

impl<'a, R: Domain> Pivoting<'a, R> {
    /// For a matrix whose rank is most likely at most `horizon`.
    pub fn new(matrix: Sparse<'a, R>, horizon: usize) -> Self {
        let (levels, pivots) = (vec![0; matrix.rows.len()], vec![(Divisor::new(matrix.ring.one()), 1.0)]);
        let (places, pivot_row, pending) = Default::default();
        let (growth, later_nanos, level_nanos, bytes) = (Growth::ONE, 0.0, 0.0, 0.0);
        let mut start = Pivoting {
            earlier: None,
            unknowns: matrix.columns,
            matrix,
            levels,
            pivots,
            places,
            pivot_row,
            pending,
            horizon,
            growth,
            later_nanos,
            level_nanos,
            bytes,
        };
        start.survey();
        start
    }

    /// For a regular matrix followed by right sides.
    pub fn of_system(matrix: Sparse<'a, R>) -> Self {
        let unknowns = matrix.rows.len();
        Pivoting { earlier: Some(Vec::new()), unknowns, ..Self::new(matrix, unknowns) }
    }

    /// The rows of a system whose elimination is finished, in the order of their pivots.
    pub fn into_triangle(self) -> Vec<PivotRow<'a, R>> {
        let rows = self.earlier.into_iter().flatten().chain([self.pivot_row]).zip(self.pivots).skip(1);
        rows.zip(self.places)
            .map(|((rest, (pivot, _)), [_, column])| PivotRow { column, pivot: pivot.value, rest })
            .collect()
    }

    /// The route that ends with `answer` of the finished elimination.
    pub fn route<T: 'a>(mut self, answer: impl Fn(&Self) -> T + 'a) -> Route<'a, T> {
        Route::new(self.outlook(), move |options| {
            Ok(if self.step(options)? { Step::Next(self.outlook()) } else { Step::Done(Ok(answer(&self))) })
        })
    }

    /// The number of pivots so far.
    pub fn rank(&self) -> usize {
        self.places.len()
    }

    /// The determinant of a square matrix whose elimination is finished.
    pub fn determinant(&self) -> R::Elem {
        let (ring, last) = (self.matrix.ring, &self.pivots[self.rank()].0.value);
        match self.rank() {
            rank if rank < self.unknowns => ring.zero(),
            _ if self.remaining().1 => ring.neg(last),
            _ => last.clone(),
        }
    }

    /// Takes a pivot or clears one row. Returns `false` if there is nothing left to do.
    pub fn step(&mut self, options: &Options) -> Result<bool> {
        if self.pending.is_empty() {
            let Some(place) = self.best(|_, j| j < self.unknowns) else { return Ok(false) };
            self.take(place, options)?;
        } else {
            let nanos = self.outlook().next;
            self.clear(options)?;
            self.level_nanos += nanos;
        }
        if self.pending.is_empty() {
            self.survey();
        }
        Ok(true)
    }

    /// Eliminates with the rows and columns of a square matrix that hold nothing but ±1, as those of a graph do.
    /// That only adds and subtracts entries. Returns what is left, and whether its determinant is the opposite.
    pub fn condensed(matrix: Sparse<'a, R>, options: &Options) -> Result<(Sparse<'a, R>, bool)> {
        let mut this = Self::new(matrix, 0);
        loop {
            let rows = &this.matrix.rows;
            let plain_rows: Vec<bool> = rows.iter().map(|row| row.iter().all(Entry::is_sign)).collect();
            let mut plain_columns = vec![true; this.matrix.columns];
            rows.iter().flatten().for_each(|entry| plain_columns[entry.column] &= entry.is_sign());
            let Some(place) = this.best(|i, j| plain_rows[i] || plain_columns[j]) else { break };
            this.take(place, options)?;
            while !this.pending.is_empty() {
                this.clear(options)?;
            }
        }
        // A stored row is that of the Schur complement times the pivot of its level. The determinant is that of
        // the complement times the last pivot, and all pivots are ±1.
        let ([rows, columns], is_odd) = this.remaining();
        let levels = rows.iter().map(|&i| this.levels[i]).chain([this.rank()]);
        let negatives = levels.filter(|&level| !this.matrix.ring.is_one(&this.pivots[level].0.value)).count();
        this.matrix.rows = rows.iter().map(|&i| std::mem::take(&mut this.matrix.rows[i])).collect();
        Ok((this.matrix.with_columns(&columns), is_odd != (negatives % 2 == 1)))
    }

    /// The rows and the columns of a square matrix that have no pivot, and whether moving them behind the others
    /// changes the sign.
    fn remaining(&self) -> ([Vec<usize>; 2], bool) {
        let mut is_negated = false;
        let lines = [0, 1].map(|side| {
            let mut order: Vec<usize> = self.places.iter().map(|place| place[side]).collect();
            let mut is_left = vec![true; self.unknowns];
            order.iter().for_each(|&line| is_left[line] = false);
            order.extend((0..is_left.len()).filter(|&line| is_left[line]));
            let rest = order[self.rank()..].to_vec();
            is_negated ^= is_odd(order);
            rest
        });
        (lines, is_negated)
    }

    /// The row, and the index in it, of the allowed entry with the least product of its true weight and the number
    /// of entries that it changes (after Markowitz).
    fn best(&self, is_allowed: impl Fn(usize, usize) -> bool) -> Option<[usize; 2]> {
        let mut counts = vec![0; self.matrix.columns];
        self.matrix.rows.iter().flatten().for_each(|entry| counts[entry.column] += 1);
        let (mut best, mut least) = (None, f64::INFINITY);
        for (i, row) in self.matrix.rows.iter().enumerate() {
            let lag = self.lag(i);
            for (index, entry) in row.iter().enumerate().filter(|(_, entry)| is_allowed(i, entry.column)) {
                let score =
                    entry.weight * lag * ((row.len() - 1) as f64 * f64::from(counts[entry.column] - 1) + 1.0);
                if score < least || best.is_none() {
                    (best, least) = (Some([i, index]), score);
                }
            }
        }
        best
    }

    fn take(&mut self, [i, index]: [usize; 2], options: &Options) -> Result<()> {
        let (ring, level) = (self.matrix.ring, self.levels[i]);
        let mut row = if level == self.rank() {
            std::mem::take(&mut self.matrix.rows[i])
        } else {
            let raise = |entry: &Entry<R::Elem>| {
                let product = ring.mul_with(&entry.value, &self.pivots[self.rank()].0.value, options)?;
                self.divided(entry.column, product, level, options)
            };
            self.matrix.rows[i].iter().map(raise).filter_map(Result::transpose).collect::<Result<_>>()?
        };
        self.matrix.rows[i] = Vec::new();
        let Entry { column, value, weight } = row.remove(index);
        self.places.push([i, column]);
        self.pivots.push((Divisor::new(value.into_owned()), weight.max(1.0)));
        let previous = std::mem::replace(&mut self.pivot_row, row);
        if let Some(earlier) = &mut self.earlier {
            earlier.push(previous);
        }
        self.pending = (0..self.levels.len()).filter(|&i| self.find(i, column).is_some()).collect();
        Ok(())
    }

    fn find(&self, i: usize, column: usize) -> Option<&Entry<'a, R::Elem>> {
        let row = &self.matrix.rows[i];
        row.binary_search_by_key(&column, |entry| entry.column).ok().map(|index| &row[index])
    }

    fn divided(
        &self,
        column: usize,
        mut value: R::Elem,
        level: usize,
        options: &Options,
    ) -> Result<Option<Entry<'a, R::Elem>>> {
        self.pivots[level].0.divide(self.matrix.ring, std::slice::from_mut(&mut value), options)?;
        Ok(self.matrix.entry(column, Cow::Owned(value)))
    }

    /// Clears the pivot's column in the last pending row.
    fn clear(&mut self, options: &Options) -> Result<()> {
        let (ring, i) = (self.matrix.ring, self.pending[self.pending.len() - 1]);
        let ([_, cleared], pivot) = (self.places[self.rank() - 1], &self.pivots[self.rank()].0.value);
        let factor = ring.neg(&self.find(i, cleared).expect("a pending row").value);
        let mut own = self.matrix.rows[i].iter().filter(|entry| entry.column != cleared).peekable();
        let (mut others, mut row) = (self.pivot_row.iter().peekable(), Vec::new());
        while let Some(column) =
            [own.peek(), others.peek()].into_iter().flatten().map(|entry| entry.column).min()
        {
            options.check()?;
            let is_here = |entry: &&Entry<R::Elem>| entry.column == column;
            let mut sum = match own.next_if(is_here) {
                Some(entry) => ring.mul_with(pivot, &entry.value, options)?,
                None => ring.zero(),
            };
            if let Some(entry) = others.next_if(is_here) {
                ring.add_assign_with(&mut sum, &ring.mul_with(&factor, &entry.value, options)?, options)?;
            }
            row.extend(self.divided(column, sum, self.levels[i], options)?);
        }
        self.bytes += bytes(self.matrix.ring, &row) - bytes(self.matrix.ring, &self.matrix.rows[i]);
        (self.matrix.rows[i], self.levels[i]) = (row, self.rank());
        self.pending.pop();
        options.check_memory(self.bytes)
    }

    /// Forecasts the levels from here on. Each clears a column's worth of rows, which keep their mean length while
    /// there is room, and it is no cheaper than its share of the last one.
    fn survey(&mut self) {
        let (mut count, mut weight) = (0.0, 0.0);
        for (i, row) in self.matrix.rows.iter().enumerate() {
            count += row.len() as f64;
            weight += self.lag(i) * row.iter().map(|entry| entry.weight.max(1.0)).sum::<f64>();
        }
        self.bytes = self
            .matrix
            .rows
            .iter()
            .chain(self.earlier.iter().flatten())
            .map(|row| bytes(self.matrix.ring, row))
            .sum();
        self.growth = self.growth.to(weight / f64::max(count, 1.0));
        let [rows, columns] = [self.levels.len(), self.matrix.columns].map(|len| (len - self.rank()) as f64);
        let level = |k: usize| {
            let (height, width) =
                ((count / columns).min(rows - k as f64), (count / rows).min(columns - k as f64));
            let weight = self.growth.after(k);
            3.0 * (height - 1.0).max(0.0) * (width - 1.0).max(1.0) * product_nanos(weight, weight)
                + count * VISIT_NANOS
        };
        let levels = self.horizon.saturating_sub(self.rank());
        let by_last = std::mem::take(&mut self.level_nanos) * levels as f64 / 3.0;
        self.later_nanos = ELIMINATION_FACTOR * by_last.max((0..levels).map(level).sum());
    }

    /// How much heavier the true entries of a row are than the stored ones.
    fn lag(&self, i: usize) -> f64 {
        self.pivots[self.rank()].1 / self.pivots[self.levels[i]].1
    }

    pub fn outlook(&self) -> Outlook {
        let Some(&i) = self.pending.last() else {
            let weight = self.growth.after(0);
            let next = self.levels.len() as f64 * VISIT_NANOS + product_nanos(weight, weight);
            return Outlook { next, rest: next + self.later_nanos };
        };
        let factor = self.find(i, self.places[self.rank() - 1][1]).map_or(0.0, |entry| entry.weight);
        let times =
            |row: &Row<R>, by: f64| row.iter().map(|entry| product_nanos(entry.weight, by)).sum::<f64>();
        // The quotients cost about half as much as the products.
        let next =
            1.5 * (times(&self.matrix.rows[i], self.pivots[self.rank()].1) + times(&self.pivot_row, factor));
        // This level's part of a sum of descending squares.
        let levels = self.horizon.saturating_sub(self.rank()) as f64;
        Outlook { next, rest: next * self.pending.len() as f64 + self.later_nanos * levels / (levels + 3.0) }
    }
}

/// The memory that the elimination has made for a row.
fn bytes<R: Domain>(ring: &R, row: &Row<R>) -> f64 {
    let own = row.iter().filter(|entry| matches!(entry.value, Cow::Owned(_)));
    own.map(|entry| held_bytes(ring, &entry.value)).sum()
}
