//! Determinants and ranks.

use super::grid::PRODUCT_NANOS;
use super::race::product_nanos;

/// Up to this order the determinant is a product or two, which have their own fast routes.
pub const MAX_DIRECT_ORDER: usize = 2;
/// Up to this order, expansion by minors takes no more products than elimination, and no division.
pub const MAX_MINORS_ORDER: usize = 3;
/// Up to this order, elimination in two words is tried first. Beyond it the lanes win, or the minors seldom fit.
pub(crate) const MAX_SHORT_ORDER: usize = 16;
/// The weight of an entry ±1, which makes it a better pivot than any other single term.
pub const SIGN_WEIGHT: f64 = 0.5;
/// The later levels of an elimination count this many times. Their cost is quadratic in weights that tend to outgrow
/// the forecast, where that of minors is linear.
pub const ELIMINATION_FACTOR: f64 = 2.0;
/// A search for kernel vectors may be in vain, and there is one for each side, so each step counts this many times.
pub const KERNEL_FACTOR: f64 = 4.0;
/// Where one side is over this many times the other, a sample of the lines is tried first for the rank.
pub const LOPSIDED_RATIO: usize = 2;
/// Lines in that sample beyond the shorter side, which make up for dependent ones.
pub const SPARE_LINES: usize = 8;
/// A field of this size makes it unlikely that the rank drops at a random point.
pub(crate) const PROBE_FIELD_SIZE: u64 = 1 << 12;
/// Equations beyond the number of unknowns in the search for kernel vectors, which make up for unlucky points.
pub(crate) const SPARE_EQUATIONS: usize = 8;
/// Below this order, the primes that a divisor of the determinant saves cost less than the inverse that finds it.
/// Set by random matrices of order 20 to 200.
pub(crate) const MIN_DIVISOR_ORDER: usize = 56;
/// From this order, a lone prime's determinant has its lanes along the rows. Below, one inversion for each pivot
/// costs more than seven idle lanes.
pub(crate) const MIN_SINGLE_ORDER: usize = 32;

/// Whether Bareiss's elimination ends before an image at a point would, for this many entries of this total weight.
pub fn is_tiny(cells: usize, has_variables: bool, weight: impl FnOnce() -> f64) -> bool {
    cells <= if has_variables { 9 } else { 25 } && weight() <= 2.0 * cells as f64
}

/// Whether sparse elimination is of no use to a square matrix of numbers. With under four places for each nonzero
/// entry, it soon fills the matrix. And at a low order, its set-up for each entry outweighs a few dense images.
pub fn is_dense(order: usize, nonzeros: usize) -> bool {
    4 * nonzeros > order * order || 8.0 * determinant_nanos(order) < 600.0 * nonzeros as f64
}

/// Whether Bareiss's elimination to this rank ends before other proofs are set up, for this many entries of this total
/// weight. Beyond two steps, its entries grow too unevenly to tell.
pub fn ends_at_once(rank: usize, nonzeros: usize, weight: f64) -> bool {
    let mean = weight / nonzeros.max(1) as f64;
    rank <= 2 && rank as f64 * nonzeros as f64 * product_nanos(mean, mean) <= 100_000.0
}

/// Setting up the proofs of a low rank and trying each, for this many entries.
pub fn proofs_nanos(cells: usize) -> f64 {
    20_000.0 + 150.0 * cells as f64
}

/// One determinant in vector lanes. Small ones are cross-multiplied.
pub(crate) fn determinant_nanos(order: usize) -> f64 {
    let order = order as f64;
    order * order * order / 3.0 * PRODUCT_NANOS * if order < 30.0 { 2.5 } else { 1.2 }
}

/// A determinant of numbers through a divisor: the inverse, a few primes, and two products with a vector for each
/// digit of the lifting.
pub(crate) fn divisor_nanos(order: usize, bits: f64) -> f64 {
    16.0 * determinant_nanos(order) + bits / 24.0 * order as f64 * order as f64 * 4.0 * PRODUCT_NANOS
}

/// One echelon form with this many pivots. Fitted to orders 7 to 100.
pub(crate) fn echelon_nanos(rows: f64, columns: f64, rank: f64) -> f64 {
    rank * ((rows - rank / 2.0) * ((columns - rank / 2.0) * PRODUCT_NANOS + 6.0) + 120.0)
}

/// The value of a matrix at a point, in scalar code, whose terms take this many products in all.
pub(crate) fn evaluation_nanos(cells: usize, terms: usize, variables: usize, products: usize) -> f64 {
    3.0 * cells as f64 + terms as f64 * (8.0 + variables as f64) + 4.0 * products as f64
}

/// Bareiss's determinant of numbers: about half of order³ products, of numbers a third as long as the result.
pub(crate) fn bareiss_nanos(order: usize, bits: f64) -> f64 {
    let (order, words) = (order as f64, bits / 192.0);
    order * order * order / 2.0 * if words < 0.3 { 25.0 } else { 100.0 + 2.0 * words.powf(1.7) }
}
