//! From the values on one sheet to the coefficients modulo its prime.

use collins_base::map_tasks;
use collins_galois::{GeometricPoints, Polys};
use collins_kernels::{Field, LANES, Residue};
use collins_ring::Result;

use super::plan::Plan;
use crate::cost::driver::{INTERPOLATION_NANOS, MAX_MATRIX_POINTS};
use crate::engine::{Engine, transposed};
use crate::grid::{self, Image, Shape};

pub(super) struct Interpolation<'a> {
    pub engine: Engine<'a>,
    pub plan: &'a Plan,
    pub field: &'a Field,
}

impl Interpolation<'_> {
    /// Each round interpolates along the slowest axis and makes it the fastest.
    pub fn run(&self, points: &[GeometricPoints<Residue>], values: Vec<Residue>) -> Result<Image> {
        let Plan { lens, outputs, reach, .. } = self.plan;
        let coefficients = match *reach {
            Some(reach) => self.on_simplex(points, values, reach)?,
            None => {
                points.iter().rev().try_fold(values, |values, points| self.along_axis(points, &values))?
            }
        };
        Ok(Shape { rows: *outputs, lens }.compact(&coefficients, self.plan.volume(), 1))
    }

    pub fn transposed_product(&self, matrix: &[Residue], values: &[Residue]) -> Result<Vec<Residue>> {
        let (mut columns, len) = (vec![Residue::ZERO; values.len()], matrix.len().isqrt());
        for (i, row) in
            grid::transform(self.engine, self.field, matrix, values)?.chunks(values.len() / len).enumerate()
        {
            columns.chunks_exact_mut(len).zip(row).for_each(|(column, &value)| column[i] = value);
        }
        Ok(columns)
    }

    /// A Newton coefficient depends only on points of lower indices, and vanishes beyond the total degree. So no
    /// step leaves the simplex.
    fn on_simplex(
        &self,
        points: &[GeometricPoints<Residue>],
        mut values: Vec<Residue>,
        reach: usize,
    ) -> Result<Vec<Residue>> {
        let Plan { lens, outputs, .. } = self.plan;
        let axis =
            |axis: usize| (points[axis].newton_matrices(self.field), Lines::new(self.plan, axis, reach));
        let axes: Vec<_> = (0..lens.len()).map(axis).collect();
        for pass in 0..2 {
            for ((matrices, lines), &len) in axes.iter().zip(lens) {
                let mut rows = vec![Residue::ZERO; len * lines.starts.len()];
                lines.for_each(|place, cell| rows[cell] = values[place]);
                let rows = grid::transform(self.engine, self.field, &matrices[pass], &rows)?;
                lines.for_each(|place, cell| values[place] = rows[cell]);
            }
        }
        Ok(if *outputs > 1 { transposed(&values, *outputs) } else { values })
    }

    pub fn along_axis(&self, points: &GeometricPoints<Residue>, values: &[Residue]) -> Result<Vec<Residue>> {
        let (engine, field, len) = (self.engine, self.field, points.points().len());
        let width = values.len() / len;
        let column =
            |values: &[Residue], j: usize| values[j..].iter().step_by(width).copied().collect::<Vec<_>>();
        if len <= MAX_MATRIX_POINTS && width >= LANES {
            let matrix = Polys::new(field, engine.options).interpolation_matrix(points.points())?;
            return self.transposed_product(&matrix, values);
        }
        let parts =
            map_tasks((0..width).step_by(LANES), values.len() as f64 * INTERPOLATION_NANOS, |first| {
                engine.options.check()?;
                let polys = Polys::new(field, engine.options);
                (first..width.min(first + LANES))
                    .map(|j| points.interpolate(&polys, column(values, j)))
                    .collect::<Result<Vec<_>>>()
            })?;
        Ok(parts.concat().concat())
    }
}

/// The lines along one axis that meet a simplex. The longest come first, so that a product skips the zeros of the others.
struct Lines {
    /// The place of each one's first value.
    starts: Vec<usize>,
    /// How many have a value at each index.
    counts: Vec<usize>,
    stride: usize,
}

impl Lines {
    fn new(Plan { lens, outputs, .. }: &Plan, axis: usize, reach: usize) -> Self {
        let stride = |axis: usize| outputs * lens[..axis].iter().product::<usize>();
        let reach = reach.min(lens.iter().sum());
        // The starts of the lines whose other indices have each sum.
        let mut by_sum: Vec<Vec<usize>> = vec![Vec::new(); reach + 1];
        by_sum[0].extend(0..*outputs);
        for other in (0..lens.len()).filter(|&other| other != axis) {
            let stride = stride(other);
            for sum in (1..=reach).rev() {
                let (lower, own) = by_sum.split_at_mut(sum);
                for index in 1..lens[other].min(sum + 1) {
                    own[0].extend(lower[sum - index].iter().map(|start| start + index * stride));
                }
            }
        }
        let count = |index: usize| by_sum[..(reach + 1).saturating_sub(index)].iter().map(Vec::len).sum();
        Lines { counts: (0..lens[axis]).map(count).collect(), starts: by_sum.concat(), stride: stride(axis) }
    }

    /// Visits the place of each value, with its cell in a matrix that has a column for each line.
    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(usize, usize)) {
        for (index, &count) in self.counts.iter().enumerate() {
            for (line, start) in self.starts[..count].iter().enumerate() {
                visit(start + index * self.stride, index * self.starts.len() + line);
            }
        }
    }
}
