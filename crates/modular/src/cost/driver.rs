//! The driver of resultants, subresultants, determinants and ranks.

use collins_kernels::LANES;

use super::grid::PRODUCT_NANOS;
use crate::bounds::Bounds;

/// One task: long enough to hide its set-up, short enough to balance the threads.
pub const TASK_NANOS: f64 = 50_000.0;
/// Along an axis with more points than this, interpolation by products beats a matrix. Set by dense resultants in
/// two and three variables.
pub const MAX_MATRIX_POINTS: usize = 400;
/// Interpolating on part of a grid takes two passes, so it must leave out enough. Set by dense resultants in three
/// variables.
pub const MAX_SIMPLEX_SHARE: f64 = 0.7;
/// Tries at new points before a field is given up.
pub const ATTEMPTS: usize = 4;
/// Storing the outputs of one point.
pub const POINT_NANOS: f64 = 15.0;
/// Setting up one prime without variables.
pub const PRIME_NANOS: f64 = 300.0;
/// Setting up one prime with its points and tables.
pub const GRID_NANOS: f64 = 3000.0;
/// One value along one axis, interpolated by products.
pub const INTERPOLATION_NANOS: f64 = 50.0;

/// The primes whose images are taken together. Long coefficients are reduced for all of them at once, in about
/// their own space, while the values that wait for interpolation stay within a few megabytes.
pub fn batch(coefficient_bits: u64, values_per_prime: usize) -> usize {
    let count = (coefficient_bits as usize / 48).max(8 * LANES).min((1 << 20) / values_per_prime);
    if count < LANES { count.max(1) } else { count.next_multiple_of(LANES) }
}

/// Interpolating one value along an axis of this many points.
pub fn axis_nanos(points: usize) -> f64 {
    3.0 + points.min(MAX_MATRIX_POINTS) as f64 * PRODUCT_NANOS
}

/// Chinese remaindering of one term, for each of its primes.
pub fn lifting_nanos(primes: usize) -> f64 {
    10.0 + 0.4 * primes.min(1000) as f64
}

/// The bytes of one result with coefficients of this length.
pub fn result_bytes(bounds: &Bounds, bits: f64) -> f64 {
    bounds.terms * (16.0 + 4.0 * bounds.degrees.len() as f64 + bits / 4.0)
}

/// The bytes beside the results: for the input's rows, in lanes or not, for the points, and for the images.
pub fn working_bytes(bounds: &Bounds, rows: usize, in_lanes: bool, outputs: usize, primes: usize) -> f64 {
    rows as f64 * if in_lanes { 256.0 } else { 100.0 }
        + 64.0 * bounds.most_points()
        + outputs as f64 * (40.0 * bounds.volume() + 16.0 * bounds.terms * primes as f64)
}
