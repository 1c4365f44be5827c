//! Dense evaluation and interpolation on a grid of points.
//!
//! The last variable is evaluated first and the first one last, in lanes.

mod image;
mod plan;

use collins_base::map_tasks;
use collins_kernels::{Field, Residue, matrices};
use collins_ring::Result;
pub(crate) use image::{Image, Shape};
pub(crate) use plan::Plan;

use crate::cost::grid::{MIN_TASK_ROWS, PRODUCT_NANOS, TASK_PRODUCTS};
use crate::engine::Engine;

/// The square `matrix` times the rows in `values`.
pub(crate) fn transform(
    engine: Engine,
    field: &Field,
    matrix: &[Residue],
    values: &[Residue],
) -> Result<Vec<Residue>> {
    let size = matrix.len().isqrt();
    let width = values.len() / size;
    let rows = (TASK_PRODUCTS / values.len()).max(MIN_TASK_ROWS);
    let mut out = vec![Residue::ZERO; values.len()];
    let nanos = size as f64 * values.len() as f64 * PRODUCT_NANOS;
    map_tasks(matrix.chunks(rows * size).zip(out.chunks_mut(rows * width)), nanos, |(left, out)| {
        matrices::product(field, left, values, size, out);
        engine.options.check()
    })?;
    Ok(out)
}
