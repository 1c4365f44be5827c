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

    /// A Newton coefficient depends only on points of lower indices, and vanishes beyond the total degree.
    fn on_simplex(
        &self,
        points: &[GeometricPoints<Residue>],
        mut values: Vec<Residue>,
        reach: usize,
    ) -> Result<Vec<Residue>> {
        let matrices: Vec<_> = points.iter().rev().map(|points| points.newton_matrices(self.field)).collect();
        for [to_newton, _] in &matrices {
            values = self.transposed_product(to_newton, &values)?;
        }
        for (line, values) in values.chunks_mut(self.plan.lens[0]).enumerate() {
            let (_, degree) =
                self.plan.lens[1..].iter().fold((line, 0), |(rest, sum), len| (rest / len, sum + rest % len));
            values
                .iter_mut()
                .skip((reach + 1).saturating_sub(degree))
                .for_each(|value| *value = Residue::ZERO);
        }
        // The outputs have become the slowest axis.
        if self.plan.outputs > 1 {
            values = transposed(&values, self.plan.volume());
        }
        matrices.iter().try_fold(values, |values, [_, to_powers]| self.transposed_product(to_powers, &values))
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
