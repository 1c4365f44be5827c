//! Evaluation and interpolation on a grid of points.

use collins_kernels::Field;

/// One product in a long sum, in vector lanes.
pub const PRODUCT_NANOS: f64 = 0.12;
/// Products in one task of a matrix product: a few milliseconds' worth at most, so that a stop comes soon.
pub const TASK_PRODUCTS: usize = 1 << 21;
/// The least number of rows in such a task, which share one pass over the other factor.
pub const MIN_TASK_ROWS: usize = 16;

/// How many times slower `field` is than vector lanes: a word prime, a field of tables, any other extension.
pub fn slowdown(field: &Field) -> f64 {
    match field.size() {
        _ if field.is_vectorized() => 1.0,
        size if size == field.characteristic() => 5.0,
        ..=0xf_ffff => 20.0,
        _ => 200.0,
    }
}
