//! A blocked Householder QR decomposition that grows by columns.
//!
//! A library's decomposition cannot be updated or interrupted, and ignores the band structure of our matrices.
//! Here ndarray does the block products, which are nearly all of the work.

use collins_ring::{Options, Result};
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayViewMut2, Axis, ShapeBuilder};

use super::triangle::Triangle;
use super::vectors::{Column, divide, dot, max_abs, norm, subtract_multiple};

/// Wider panels make the block products faster and the elimination inside a panel slower.
const PANEL_WIDTH: usize = 32;

/// The product `I − V·T·Vᵀ` of one panel's reflections, which acts on the rows from `start` on.
struct Reflections {
    start: usize,
    v: Array2<f64>,
    t: Array2<f64>,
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
        let length = height - pivot_row;
        let mut v = vec![0.0; length * width];
        let mut factors = Vec::with_capacity(width);
        for j in 0..width {
            let (column, later) = panel[j * height..].split_at_mut(height);
            let reflector = &mut v[j * length..][j..length];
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
        let v = Array2::from_shape_vec((length, width).f(), v).expect("it has that shape");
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
        let mut view = ArrayViewMut2::from_shape((height, columns.len()).f(), &mut panel[..])
            .expect("it has that shape");
        for reflections in active {
            let rows = reflections.start - top..reflections.end() - top;
            reflections.apply_transposed(view.slice_axis_mut(Axis(0), rows.into()));
            options.check()?;
        }
        Ok((top, height, panel))
    }
}

/// Turns `x` into `v` with `(I − factor·v·vᵀ)·x = diagonal·e₁`, and returns `(diagonal, factor)`.
pub fn make_reflector(x: &mut [f64]) -> (f64, f64) {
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
    fn new(start: usize, v: Array2<f64>, factors: &[f64]) -> Self {
        let gram = v.t().dot(&v);
        let mut t = Array2::zeros((factors.len(), factors.len()));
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

    fn apply_transposed(&self, mut rows: ArrayViewMut2<f64>) {
        let weights = self.t.t().dot(&self.v.t().dot(&rows));
        general_mat_mul(-1.0, &self.v, &weights, 1.0, &mut rows);
    }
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
