//! A blocked Householder QR decomposition that grows by columns.
//!
//! faer's own decomposition cannot be updated or interrupted, and ignores the band structure of our
//! matrices. Here faer does the block products, which are nearly all of the work.

use collins_ring::{Options, Result};
use faer::linalg::matmul::matmul;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, Mat, MatMut, MatRef, Par};

use super::triangle::Triangle;
use super::vectors::{Column, divide, dot, max_abs, norm, subtract_multiple};

/// Wider panels make the block products faster and the elimination inside a panel slower.
const PANEL_WIDTH: usize = 32;

/// The product `I − V·T·Vᵀ` of one panel's reflections, which acts on the rows from `start` on.
struct Reflections {
    start: usize,
    v: Mat<f64>,
    t: Mat<f64>,
}

#[derive(Default)]
pub struct Qr {
    q: Vec<Reflections>,
    pub r: Triangle,
}

impl Qr {
    pub fn new(columns: impl Iterator<Item = Column>, options: &Options) -> Result<Self> {
        let mut qr = Qr::default();
        qr.append(columns, options)?;
        Ok(qr)
    }

    /// Adds columns on the right. They may reach new rows, in which the old columns are zero.
    pub fn append(&mut self, mut columns: impl Iterator<Item = Column>, options: &Options) -> Result<()> {
        loop {
            let panel: Vec<Column> = columns.by_ref().take(PANEL_WIDTH).collect();
            if panel.is_empty() {
                return Ok(());
            }
            self.append_panel(&panel, options)?;
        }
    }

    fn append_panel(&mut self, columns: &[Column], options: &Options) -> Result<()> {
        let (start, width) = (self.r.size(), columns.len());
        let (top, height, mut panel) = self.reflect(columns, start + width, options)?;
        let pivot_row = start - top;
        let mut v = Mat::zeros(height - pivot_row, width);
        let mut factors = Vec::with_capacity(width);
        for j in 0..width {
            let (column, later) = panel[j * height..].split_at_mut(height);
            let reflector = &mut v.col_as_slice_mut(j)[j..];
            reflector.copy_from_slice(&column[pivot_row + j..]);
            let (diagonal, factor) = make_reflector(reflector);
            for other in later.chunks_exact_mut(height) {
                let other = &mut other[pivot_row + j..];
                subtract_multiple(other, factor * dot(reflector, other), reflector);
            }
            column[pivot_row + j] = diagonal;
            self.r.push(Column { first: top, values: column[..=pivot_row + j].to_vec() });
            factors.push(factor);
        }
        self.q.push(Reflections::new(start, v, &factors));
        options.check()
    }

    /// `Qᵀ · columns` as a column-major panel, after its first row and its height.
    fn reflect(
        &self,
        columns: &[Column],
        least_end: usize,
        options: &Options,
    ) -> Result<(usize, usize, Vec<f64>)> {
        // The ends of the reflections never decrease, so those that miss the columns come first.
        let first = columns.iter().map(|column| column.first).fold(self.r.size(), usize::min);
        let active = &self.q[self.q.partition_point(|reflections| reflections.end() <= first)..];
        let top = active.first().map_or(first, |reflections| reflections.start.min(first));
        let ends = columns.iter().map(Column::end).chain(self.q.last().map(Reflections::end));
        let height = ends.fold(least_end, usize::max) - top;
        let mut panel = vec![0.0; height * columns.len()];
        for (target, column) in panel.chunks_exact_mut(height).zip(columns) {
            target[column.first - top..column.end() - top].copy_from_slice(&column.values);
        }
        let mut view = MatMut::from_column_major_slice_mut(&mut panel, height, columns.len());
        for reflections in active {
            let rows = view.rb_mut().subrows_mut(reflections.start - top, reflections.v.nrows());
            reflections.apply_transposed(rows);
            options.check()?;
        }
        Ok((top, height, panel))
    }
}

/// Turns `x` into `v` with `(I − factor·v·vᵀ)·x = diagonal·e₁`, and returns `(diagonal, factor)`.
fn make_reflector(x: &mut [f64]) -> (f64, f64) {
    let head = x[0];
    let diagonal = -norm(x).copysign(head);
    if diagonal.abs() < f64::MIN_POSITIVE {
        return (0.0, 0.0);
    }
    divide(x, head - diagonal);
    x[0] = 1.0;
    (diagonal, (diagonal - head) / diagonal)
}

impl Reflections {
    fn new(start: usize, v: Mat<f64>, factors: &[f64]) -> Self {
        let gram = product(v.transpose(), v.rb());
        let mut t = Mat::zeros(factors.len(), factors.len());
        for (j, &factor) in factors.iter().enumerate() {
            for i in 0..j {
                t[(i, j)] = -factor * (i..j).map(|k| t[(i, k)] * gram[(k, j)]).sum::<f64>();
            }
            t[(j, j)] = factor;
        }
        Reflections { start, v, t }
    }

    fn end(&self) -> usize {
        self.start + self.v.nrows()
    }

    fn apply_transposed(&self, rows: MatMut<f64>) {
        let weights = product(self.t.transpose(), product(self.v.transpose(), rows.rb()).rb());
        matmul(rows, Accum::Add, self.v.rb(), weights.rb(), -1.0, Par::Seq);
    }
}

fn product(a: MatRef<f64>, b: MatRef<f64>) -> Mat<f64> {
    let mut result = Mat::zeros(a.nrows(), b.ncols());
    matmul(result.rb_mut(), Accum::Replace, a, b, 1.0, Par::Seq);
    result
}

/// The `x` that minimizes `‖A·x − target‖₂`, for the matrix `A` with these columns.
pub fn least_squares(
    columns: impl Iterator<Item = Column>,
    target: Vec<f64>,
    options: &Options,
) -> Result<Vec<f64>> {
    // Columns of one size keep the floor on the pivots from erasing the small ones.
    let mut sizes = Vec::new();
    let levelled = columns.map(|mut column| {
        let size = max_abs(&column.values).max(f64::MIN_POSITIVE);
        divide(&mut column.values, size);
        sizes.push(size);
        column
    });
    let qr = Qr::new(levelled, options)?;
    let (_, _, mut x) = qr.reflect(&[Column::dense(target)], sizes.len(), options)?;
    x.truncate(sizes.len());
    let shrinkage = qr.r.solve(&mut x);
    Ok(x.iter().zip(sizes).map(|(x, size)| x / size / shrinkage).collect())
}
