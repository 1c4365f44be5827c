//! The determinant by expansion in minors, each computed once.
//!
//! It takes up to n·2ⁿ⁻¹ products, but each has one small factor and none is divided. That beats elimination on
//! entries in many variables (Gentleman and Johnson, 1976). A minor that lacks a column in which no later row has an
//! entry is of no use. So the rows are ordered to keep few columns *open*, with entries both in earlier and in later
//! rows, and a sparse matrix takes far fewer products.

use std::borrow::Cow;

use collins_modular::cost::race::{VISIT_NANOS, product_nanos};
use collins_ring::internal::{held_bytes, log2_binomial};
use collins_ring::{Domain, Options, Result};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::matrix::Matrix;
use crate::pattern::is_odd;
use crate::pivoting::Pivoting;
use crate::race::{Growth, Outlook, Route, Step};
use crate::sparse::Sparse;

/// The route to the determinant of a square matrix over `ring`.
pub fn by_minors<R: Domain>(ring: &R, matrix: Matrix<R>) -> Route<'_, R::Elem> {
    route(Sparse::new(ring, [matrix.rows; 2], matrix.entries.into_iter().map(Cow::Owned)))
}

/// The outlook before the rows are ordered.
pub(crate) fn first_outlook<R: Domain>(matrix: &Sparse<R>) -> Outlook {
    let (order, (count, weight)) = (matrix.columns as f64, matrix.totals());
    // What a dense matrix would take whose order is the length of the shortest row.
    let shortest = matrix.rows.iter().map(Vec::len).min().unwrap_or(0) as f64;
    let (products, mean) = (order * (shortest - 1.0).exp2(), weight / count.max(1) as f64);
    // Each ±1 may take part in condensing the matrix.
    let signs = matrix.rows.iter().flatten().filter(|entry| entry.is_sign()).count() as f64;
    let next = order * count as f64 * VISIT_NANOS + signs * product_nanos(1.0, 1.0);
    Outlook { next, rest: next + products * product_nanos(mean, mean) }
}

pub(crate) fn route<R: Domain>(matrix: Sparse<'_, R>) -> Route<'_, R::Elem> {
    Route::new(first_outlook(&matrix), move |options| {
        let mut minors = Minors::new(matrix.clone(), options)?;
        Ok(Step::Instead(vec![Route::new(minors.outlook(), move |options| minors.step(options))]))
    })
}

/// A set of columns, one in each bit.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Columns(SmallVec<[u64; 2]>);

impl Columns {
    fn has(&self, column: usize) -> bool {
        (self.0[column / 64] >> (column % 64)) & 1 == 1
    }

    fn with(&self, column: usize) -> Self {
        let mut larger = self.clone();
        larger.0[column / 64] |= 1 << (column % 64);
        larger
    }

    /// Whether an odd number of them come after one that is not in the set.
    fn is_odd_after(&self, column: usize) -> bool {
        let words = self.0[column / 64 + 1..].iter();
        words.fold(self.0[column / 64] >> (column % 64), |all, word| all ^ word).count_ones() % 2 == 1
    }
}

/// One row in the order of the expansion.
struct Level {
    row: usize,
    /// The columns in which no later row has an entry.
    closing: Vec<usize>,
    /// About how many of the row's entries extend one minor.
    choices: f64,
    /// A bound on the minors after this row.
    most: f64,
    /// The mean weight of the row's entries.
    weight: f64,
}

/// Next comes the row that leaves the fewest columns open, and of those the last.
fn levels<R: Domain>(matrix: &Sparse<R>) -> Vec<Level> {
    let (mut left, mut is_open) = (vec![0; matrix.columns], vec![false; matrix.columns]);
    matrix.rows.iter().flatten().for_each(|entry| left[entry.column] += 1);
    let (mut rows, mut seen, mut closed) = ((0..matrix.columns).rev().collect::<Vec<_>>(), 0, 0);
    let level = |done: usize| {
        let change = |j: usize| isize::from(!is_open[j]) - isize::from(left[j] == 1);
        let growth =
            |&place: &usize| matrix.rows[rows[place]].iter().map(|entry| change(entry.column)).sum::<isize>();
        let row = rows.remove((0..rows.len()).min_by_key(growth).expect("a row for each level"));
        let (entries, mut closing) = (&matrix.rows[row], Vec::new());
        for entry in entries {
            seen += usize::from(!std::mem::replace(&mut is_open[entry.column], true));
            left[entry.column] -= 1;
            closing.extend((left[entry.column] == 0).then_some(entry.column));
        }
        let [done, len] = [done, entries.len()].map(|count| count as f64);
        let choices = (len * (seen as f64 - done) / (seen - closed).max(1) as f64).max(1.0);
        closed += closing.len();
        let most = log2_binomial(seen as f64 - done - 1.0, done + 1.0 - closed as f64).exp2();
        Level {
            row,
            closing,
            choices,
            most,
            weight: entries.iter().map(|entry| entry.weight).sum::<f64>() / len.max(1.0),
        }
    };
    (0..matrix.columns).map(level).collect()
}

/// The forecast for these levels, from this many minors, if this share of the expected ones is not zero.
fn forecast(levels: &[Level], mut minors: f64, share: f64, growth: Growth) -> f64 {
    let nanos = |(k, level): (usize, &Level)| {
        let products = minors * level.choices;
        minors = (share * products).min(level.most).max(1.0);
        products * product_nanos(level.weight, growth.after(k))
    };
    levels.iter().enumerate().map(nanos).sum()
}

pub(crate) struct Minors<'a, R: Domain> {
    matrix: Sparse<'a, R>,
    levels: Vec<Level>,
    level: usize,
    /// The nonzero minors on the rows before this level that are not yet extended.
    pending: Vec<(Columns, R::Elem)>,
    larger: FxHashMap<Columns, R::Elem>,
    growth: Growth,
    /// About how many minors this level will leave if none vanishes.
    expected: f64,
    /// The forecast for the levels after this one.
    later_nanos: f64,
    bytes: f64,
}

impl<'a, R: Domain> Minors<'a, R> {
    pub fn new(matrix: Sparse<'a, R>, options: &Options) -> Result<Self> {
        let (mut matrix, is_negated) = Pivoting::condensed(matrix, options)?;
        let mut levels = levels(&matrix);
        if matrix.rows.iter().any(|row| row.len() < matrix.columns) {
            let transposed = matrix.transposed();
            let others = self::levels(&transposed);
            if forecast(&others, 1.0, 1.0, Growth::ONE) < forecast(&levels, 1.0, 1.0, Growth::ONE) {
                (matrix, levels) = (transposed, others);
            }
        }
        let (ring, is_negated) =
            (matrix.ring, is_negated != is_odd(levels.iter().map(|level| level.row).collect()));
        let empty = Columns(smallvec![0; matrix.columns.div_ceil(64)]);
        let pending = vec![(empty, if is_negated { ring.neg(&ring.one()) } else { ring.one() })];
        let (larger, growth) = (FxHashMap::default(), Growth::ONE);
        let mut start = Minors {
            matrix,
            levels,
            level: 0,
            pending,
            larger,
            growth,
            expected: 1.0,
            later_nanos: 0.0,
            bytes: 0.0,
        };
        start.survey();
        Ok(start)
    }

    fn survey(&mut self) {
        let (ring, count) = (self.matrix.ring, self.pending.len() as f64);
        let weight: f64 = self.pending.iter().map(|(_, minor)| ring.term_weight(minor)).sum();
        self.growth = self.growth.to(weight / count.max(1.0));
        self.bytes = self.pending.iter().map(|(_, minor)| held_bytes(ring, minor)).sum();
        let levels = &self.levels[self.level..];
        let nanos = |levels| forecast(levels, count, (count / self.expected).min(1.0), self.growth);
        self.later_nanos = nanos(levels) - nanos(&levels[..levels.len().min(1)]);
        self.expected = levels.first().map_or(1.0, |level| level.most.min(count * level.choices));
    }

    pub fn outlook(&self) -> Outlook {
        let (Some(level), Some((_, minor))) = (self.levels.get(self.level), self.pending.last()) else {
            return Outlook { next: 0.0, rest: 0.0 };
        };
        let nanos = |weight: f64| level.choices * product_nanos(level.weight, weight);
        let others = (self.pending.len() - 1) as f64 * nanos(self.growth.after(0));
        let next = nanos(self.matrix.ring.term_weight(minor));
        Outlook { next, rest: next + others + self.later_nanos }
    }

    /// Extends one minor by each entry of the next row.
    pub fn step(&mut self, options: &Options) -> Result<Step<'a, R::Elem>> {
        let ring = self.matrix.ring;
        let (Some(level), Some((columns, minor))) = (self.levels.get(self.level), self.pending.last()) else {
            return Ok(Step::Done(Ok(self.pending.pop().map_or_else(|| ring.zero(), |(_, minor)| minor))));
        };
        let is_complete = |j: usize| level.closing.iter().all(|&other| other == j || columns.has(other));
        let mut sums = Vec::new();
        for entry in self.matrix.rows[level.row]
            .iter()
            .filter(|entry| !columns.has(entry.column) && is_complete(entry.column))
        {
            let is_odd = columns.is_odd_after(entry.column);
            let factor = if is_odd { &ring.neg(&entry.value) } else { &*entry.value };
            let (columns, mut sum) = (columns.with(entry.column), ring.mul_with(factor, minor, options)?);
            if let Some(earlier) = self.larger.get(&columns) {
                ring.add_assign_with(&mut sum, earlier, options)?;
            }
            sums.push((columns, sum));
        }
        self.bytes -= held_bytes(ring, minor);
        self.pending.pop();
        for (columns, sum) in sums {
            self.bytes += held_bytes(ring, &sum);
            self.bytes -= self.larger.insert(columns, sum).map_or(0.0, |earlier| held_bytes(ring, &earlier));
        }
        // A table has spare room, and holds both its arrays while it grows.
        let place_bytes = 4.0 * (64 + self.matrix.columns / 8 + size_of::<R::Elem>()) as f64;
        options.check_memory(self.bytes + self.larger.len() as f64 * place_bytes)?;
        if self.pending.is_empty() {
            self.pending.extend(self.larger.drain().filter(|(_, minor)| !ring.is_zero(minor)));
            self.level += 1;
            self.survey();
        }
        Ok(Step::Next(self.outlook()))
    }
}
