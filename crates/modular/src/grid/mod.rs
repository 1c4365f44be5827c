//! Dense evaluation and interpolation on a grid of points.
//!
//! The last variable is evaluated first and the first one last, in lanes.

mod image;
mod plan;

use collins_base::map_tasks;
use collins_kernels::{Field, Residue, slices};
use collins_ring::Result;
pub(crate) use image::{Image, Shape};
pub(crate) use plan::Plan;

use crate::engine::Engine;

/// Estimated nanoseconds of one product in a long sum, in vector lanes.
pub(crate) const PRODUCT_NANOS: f64 = 0.12;

/// How many times slower `field` is than vector lanes.
pub(crate) fn slowdown(field: &Field) -> f64 {
    match field.size() {
        _ if field.is_vectorized() => 1.0,
        size if size == field.characteristic() => 5.0,
        ..=0xf_ffff => 20.0,
        _ => 200.0,
    }
}

/// The square `matrix` times the rows in `values`.
pub(crate) fn transform(
    engine: Engine,
    field: &Field,
    matrix: &[Residue],
    values: &[Residue],
) -> Result<Vec<Residue>> {
    /// Products in one task, a few milliseconds' worth at most.
    const TASK: usize = 1 << 21;
    let size = matrix.len().isqrt();
    let width = values.len() / size;
    let rows = (TASK / values.len()).max(16);
    let mut out = vec![Residue::ZERO; values.len()];
    let nanos = (size * values.len()) as f64 * PRODUCT_NANOS;
    map_tasks(matrix.chunks(rows * size).zip(out.chunks_mut(rows * width)), nanos, |(left, out)| {
        slices::matrix_product(field, left, values, size, out);
        engine.options.check()
    })?;
    Ok(out)
}
