//! Gaussian elimination by panels. A matrix lists its entries row by row.
//!
//! A panel of rows is reduced in itself first. What it takes out of any other row can then be read off that row's
//! entries in the pivot columns, and is one matrix product.

use collins_base::{Options, Result, sort_by_key};
use collins_kernels::LANES;
use collins_kernels::matrices::{PANEL, Pivot};
use collins_kernels::slices::PAIR;

use crate::cost;
use crate::field::{Element, FiniteField};

struct Elimination<'a, F: FiniteField> {
    field: &'a F,
    cells: Vec<F::Elem>,
    /// The length of a row with its padding.
    stride: usize,
    pivots: Vec<Pivot>,
    /// Of all pivots, before their rows were divided by them.
    product: F::Elem,
}

impl<'a, F: FiniteField> Elimination<'a, F> {
    /// For rows of `width` entries, with room for `extra` more.
    fn new(field: &'a F, matrix: &[F::Elem], width: usize, extra: usize) -> Self {
        let stride = (width + extra).next_multiple_of(PAIR);
        let mut cells = vec![F::Elem::default(); matrix.len() / width * stride];
        for (padded, row) in cells.chunks_exact_mut(stride).zip(matrix.chunks_exact(width)) {
            padded[..width].clone_from_slice(row);
        }
        Elimination { field, cells, stride, pivots: Vec::new(), product: field.one() }
    }

    /// Finds the pivots among the first `width` columns, and clears below them; with `reduced` also above.
    #[inline(never)]
    fn run(&mut self, width: usize, reduced: bool, options: &Options) -> Result<()> {
        let (height, mut others) = (self.cells.len() / self.stride, Vec::new());
        let batch = (cost::ELIMINATION_CHECK_INTERVAL / self.field.slowdown()) as usize / self.stride + 1;
        for start in (0..height).step_by(PANEL) {
            let (end, known) = (height.min(start + PANEL), self.pivots.len());
            for row in start..end {
                if self.find_pivot(row, width) {
                    others.clear();
                    others.extend((start..end).filter(|&other| other != row));
                    self.clear(self.pivots.len() - 1, &others);
                }
            }
            if self.pivots.len() == known {
                continue;
            }
            // With a pivot in each column, the later rows have nothing more to give.
            let is_done = self.pivots.len() == width;
            others.clear();
            others
                .extend((0..if reduced { start } else { 0 }).chain(end..if is_done { end } else { height }));
            for rows in others.chunks(batch) {
                options.advance(start, height)?;
                self.clear(known, rows);
            }
            if is_done {
                break;
            }
        }
        Ok(())
    }

    fn find_pivot(&mut self, row: usize, width: usize) -> bool {
        let entries = &mut self.cells[row * self.stride..][..self.stride];
        let Some(column) = entries[..width].iter().position(|entry| !entry.is_zero()) else { return false };
        self.product = self.field.mul(&self.product, &entries[column]);
        let inverse = self.field.inv(&entries[column]);
        self.field.scale(&mut entries[column / LANES * LANES..], &inverse);
        self.pivots.push((row, column));
        true
    }

    /// Clears the columns of the pivots from `first` on in these rows.
    fn clear(&mut self, first: usize, rows: &[usize]) {
        self.field.eliminate(&mut self.cells, self.stride, &self.pivots[first..], rows);
    }

    /// The determinant of the first columns, if each row has a pivot there.
    fn determinant(&self) -> F::Elem {
        let mut columns: Vec<usize> = self.pivots.iter().map(|pivot| pivot.1).collect();
        let mut product = self.product.clone();
        for i in 0..columns.len() {
            while columns[i] != i {
                let place = columns[i];
                columns.swap(i, place);
                product = self.field.neg(&product);
            }
        }
        product
    }

    /// These columns of the pivots' rows, in the order of the pivots' columns.
    fn pivot_rows(&mut self, columns: std::ops::Range<usize>) -> Vec<F::Elem> {
        sort_by_key(&mut self.pivots, |pivot| pivot.1);
        let rows = self.pivots.iter().map(|&(row, _)| &self.cells[row * self.stride..][columns.clone()]);
        rows.collect::<Vec<_>>().concat()
    }
}

/// The rank of the matrix with rows of `width` entries, and its determinant if it is square.
#[inline(never)]
pub fn rank_and_determinant<F: FiniteField>(
    field: &F,
    matrix: &[F::Elem],
    width: usize,
    options: &Options,
) -> Result<(usize, F::Elem)> {
    let mut elimination = Elimination::new(field, matrix, width, 0);
    elimination.run(width, false, options)?;
    let rank = elimination.pivots.len();
    let is_regular = rank == width && matrix.len() == width * width;
    Ok((rank, if is_regular { elimination.determinant() } else { F::Elem::default() }))
}

/// The pivots of an echelon form in the order of their columns, each with the first row of `matrix` that can give it.
/// Each leading minor of the matrix of their rows and columns, in this order, is nonzero.
pub fn profile<F: FiniteField>(
    field: &F,
    matrix: &[F::Elem],
    width: usize,
    options: &Options,
) -> Result<Vec<Pivot>> {
    let mut elimination = Elimination::new(field, matrix, width, 0);
    elimination.run(width, false, options)?;
    sort_by_key(&mut elimination.pivots, |pivot| pivot.1);
    Ok(elimination.pivots)
}

/// The [`profile`], and the nonzero rows of the reduced echelon form.
#[inline(never)]
pub fn reduced<F: FiniteField>(
    field: &F,
    matrix: &[F::Elem],
    width: usize,
    options: &Options,
) -> Result<(Vec<Pivot>, Vec<F::Elem>)> {
    let mut elimination = Elimination::new(field, matrix, width, 0);
    elimination.run(width, true, options)?;
    let rows = elimination.pivot_rows(0..width);
    Ok((elimination.pivots, rows))
}

/// A determinant, and the entries of a matrix.
type Solved<E> = (E, Vec<E>);

/// For (A | B) with A of this order: det A and A⁻¹·B, unless A is singular.
#[inline(never)]
pub fn solve<F: FiniteField>(
    field: &F,
    matrix: &[F::Elem],
    order: usize,
    options: &Options,
) -> Result<Option<Solved<F::Elem>>> {
    let width = matrix.len() / order;
    let mut elimination = Elimination::new(field, matrix, width, 0);
    elimination.run(order, true, options)?;
    let is_regular = elimination.pivots.len() == order;
    Ok(is_regular.then(|| (elimination.determinant(), elimination.pivot_rows(order..width))))
}

/// For (A | B) with any A of this order: the entries of adj A·B, and then det A.
#[inline(never)]
pub fn cramer<F: FiniteField>(
    field: &F,
    matrix: &[F::Elem],
    order: usize,
    options: &Options,
) -> Result<Vec<F::Elem>> {
    let (width, zero) = (matrix.len() / order, F::Elem::default());
    let regular = |matrix: &[F::Elem]| -> Result<_> {
        Ok(solve(field, matrix, order, options)?.map(|(determinant, mut minors)| {
            minors.push(field.one());
            field.scale(&mut minors, &determinant);
            minors
        }))
    };
    if let Some(minors) = regular(matrix)? {
        return Ok(minors);
    }
    let mut pivots = profile(field, matrix, width, options)?;
    pivots.retain(|pivot| pivot.1 < order);
    if pivots.len() + 1 < order {
        return Ok(vec![zero; order * (width - order) + 1]);
    }
    // Minors are linear in the row without a pivot. That is a difference of two rows which make A regular.
    let row = (0..order).find(|&i| pivots.iter().all(|pivot| pivot.0 != i)).expect("A is singular");
    let column = (0..order).find(|&j| pivots.iter().all(|pivot| pivot.1 != j)).expect("A is singular");
    let (mut changed, place) = (matrix.to_vec(), row * width + column);
    changed[place] = field.add(&changed[place], &field.one());
    let mut minors = regular(&changed)?.expect("the cofactor of this place is not zero");
    changed[row * width..][..width].fill(zero);
    changed[place] = field.neg(&field.one());
    field.add_scaled(&mut minors, &field.one(), &regular(&changed)?.expect("the same cofactor"));
    Ok(minors)
}

/// The columns without a pivot in the reduced echelon form, each with the kernel vector that has 1 there and 0 in
/// the others.
#[inline(never)]
pub fn kernel<F: FiniteField>(
    field: &F,
    matrix: &[F::Elem],
    width: usize,
    options: &Options,
) -> Result<Vec<(usize, Vec<F::Elem>)>> {
    let (pivots, rows) = reduced(field, matrix, width, options)?;
    let vector = |free: usize| {
        let mut vector = vec![F::Elem::default(); width];
        pivots
            .iter()
            .zip(rows.chunks_exact(width))
            .for_each(|(pivot, row)| vector[pivot.1] = field.neg(&row[free]));
        vector[free] = field.one();
        (free, vector)
    };
    Ok((0..width).filter(|&column| pivots.iter().all(|pivot| pivot.1 != column)).map(vector).collect())
}

/// The inverse of a square matrix, if it has one.
pub fn inverse<F: FiniteField>(
    field: &F,
    matrix: &[F::Elem],
    options: &Options,
) -> Result<Option<Vec<F::Elem>>> {
    let order = matrix.len().isqrt();
    let mut elimination = Elimination::new(field, matrix, order, order);
    let stride = elimination.stride;
    (0..order).for_each(|i| elimination.cells[i * stride + order + i] = field.one());
    elimination.run(order, true, options)?;
    Ok((elimination.pivots.len() == order).then(|| elimination.pivot_rows(order..2 * order)))
}
