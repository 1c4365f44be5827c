//! Every cutoff and weight that picks a method in several variables. None changes a result.
//!
//! An attempt that fails is followed by one with more `effort`, which raises every limit here.

use std::ops::Range;

/// Factoring an image of this degree.
fn image_nanos(terms: usize, span: usize) -> f64 {
    5.0 * terms as f64 + span as f64 * (1500.0 + 40.0 * span as f64)
}

/// Factoring under weights with this span and this many terms in the top row, which swells each lifted factor.
pub fn grading_nanos(terms: usize, variables: usize, span: usize, leading_terms: usize) -> f64 {
    let (n, s, lead) = (terms as f64, span as f64, leading_terms as f64);
    let plain = (2.0 * n.sqrt() / s).max(1.0);
    let row = (plain * lead.powf(if variables > 2 { 0.7 } else { 0.3 })).max(lead.min(2.0 * n / s));
    let contents = if leading_terms > 1 { 30_000.0 + 200.0 * row * s } else { 0.0 };
    image_nanos(terms, span) + row * (0.2 * n + s * (300.0 + 0.05 * row * s)) + contents
}

/// Weighing one term in the search for weights.
pub const WEIGHING_NANOS: f64 = 1.0;
/// That search ends when it has cost this share of the best estimate so far.
pub const SEARCH_SHARE: f64 = 0.25;

/// How many Newton polygons are tried for a proof of irreducibility, and how many sums of edges each may take: for a
/// tenth of the cost of an image, with coefficients of this many `bits` in a field.
pub fn polygons(terms: usize, span: usize, bits: u64) -> (usize, f64) {
    let nanos = 0.1 * (30_000.0 + image_nanos(terms, span)) * (bits as f64 / 40.0).max(1.0).powi(3);
    (((nanos / (500.0 + 20.0 * terms as f64)) as usize).min(2), nanos.min(1e6))
}

/// Weights up to this size project the exponents onto a plane, almost always with no two edges in line.
pub const MAX_PROJECTION_WEIGHT: u64 = 1 << 10;

/// A quotient is found from the terms near the leading ones if those are at most this share of the divisor.
pub const NEAR_SHARE: f64 = 0.06;
/// A shorter divisor is not searched for them.
pub const MIN_NEAR_TERMS: usize = 100;

/// The size of the first field for this many variables to lift. One needs a single good point. More need many, at
/// which no coefficient of a factor vanishes and the monomials of a row differ. Set by a sweep of primes up to 1031.
pub fn field_size(p: u64, variables: usize, terms: usize, effort: u32) -> u64 {
    // The extensions of a longer prime have tables that take milliseconds to build, or none.
    if variables == 1 || (p > 400 && effort < 3) {
        return 1;
    }
    let size = (terms / 2).max(3 * variables.saturating_mul(terms.isqrt())) as u64;
    size.clamp(48, 2048) << effort.min(48)
}

/// In a field of this size, most images of a square-free polynomial are square-free.
pub const AMPLE_FIELD: u64 = 64;

/// Points that are tried for a square-free image in a field of this size.
pub fn image_tries(size: u64) -> u64 {
    if size >= 16 * AMPLE_FIELD { 2 } else { (size - 1).min(5) }
}

/// Points that are tried at one effort, for an image over Z or to tell monomials apart.
pub const POINT_TRIES: u32 = 8;

/// Images that are compared before a recombination of this cost.
pub fn more_images(terms: usize, span: usize, nanos: f64) -> usize {
    (0.2 * nanos / image_nanos(terms, span)) as usize
}

/// Linear conditions that recombination asks for among `count` factors.
pub fn conditions(count: usize, round: u32) -> usize {
    (2 * count + 8).saturating_mul(1 << (2 * round).min(24))
}

/// Precisions that are compared for one round, each an eighth above the last.
pub const PLANS: usize = 6;

/// The most that one round of recombination may cost. A dearer variable is left out, as others often do.
pub fn budget(terms: usize, span: usize, effort: u32) -> f64 {
    (5e6 + 5e3 * terms as f64 + 10.0 * image_nanos(terms, span)) * 3f64.powi(effort as i32)
}

/// One lifting of `count` factors with `rows` powers of T in all.
pub fn lifting_nanos(rows: usize, precision: usize, count: usize) -> f64 {
    precision as f64
        * (600.0 * count as f64 + rows as f64 * (20.0 + 0.05 * (rows * precision).min(8192) as f64))
}

/// One round of recombination in an image with this many coefficients, with conditions down to `depth`.
pub fn recombination_nanos(cells: f64, rows: usize, precision: usize, depth: usize, count: usize) -> f64 {
    let derivatives = 100.0 * count as f64 * precision as f64 * depth as f64;
    cells * (3.0 + 0.1 * precision.min(256) as f64) + lifting_nanos(rows, precision, count) + derivatives
}

/// Steps of Hensel lifting at this degree that are taken one by one, before products of blocks pay.
pub fn lifting_block(degree: usize) -> usize {
    (4096 / degree).clamp(1, 128)
}

/// Fewer products than this are not worth setting up matrices.
pub const MIN_MATRIX_PAIRS: usize = 3;
/// The longest polynomial that is shifted by Pascal's triangle alone.
pub const SHIFT_BLOCK: usize = 192;
/// An image in two variables counts as dense up to this many cells for each term.
pub const CELLS_PER_TERM: f64 = 12.0;

/// Power sums beyond those that determine a row, which confirm it.
pub const SPARE_SUMS: usize = 2;
/// One term's share of one power sum.
pub const SUM_NANOS: f64 = 0.3;

/// The power sums after which a row is given up, where the product has this many terms.
pub fn max_sums(terms: usize, effort: u32) -> usize {
    (2 * terms + 16).saturating_mul(1 << effort.min(24))
}

/// The next number of power sums, where `ample` would do if no term has cancelled in the product.
pub fn next_precision(precision: usize, ample: usize) -> usize {
    if (precision + 1..=3 * precision).contains(&ample) { ample } else { precision + precision / 2 }
}

/// A table of powers may be this many times as long as the list of terms.
pub const POWERS_PER_TERM: usize = 16;
/// The highest power of an integer coordinate that goes into a table.
pub const MAX_TABLED_POWER: usize = 1024;

/// A variable of a higher degree is set to ±1 over Z.
pub fn max_evaluated_degree(effort: u32) -> usize {
    1000 << effort.min(20)
}

/// The sizes of an integer coordinate. The shortest image comes first where the coefficients have enough `bits` to
/// make it as good as any.
pub fn coordinates(degree: usize, variables: usize, bits: u64, effort: u32, round: u32) -> Range<u64> {
    if degree > max_evaluated_degree(effort) || (effort + round == 0 && bits >= 10) {
        return 1..2;
    }
    2..2 + ((2 + variables as u64) << (effort + round).min(30))
}

/// The length of the modulus at which lifting over Z is given up, for an input with coefficients of `bits`.
pub fn max_bits(bits: u64, effort: u32) -> f64 {
    2.0 * bits as f64 + 96.0 * 2f64.powi(effort as i32)
}

/// One term's share of the work modulo one prime.
pub const PRIME_NANOS: f64 = 60.0;
/// The memory for each term of the input: its place, value, ratio and powers.
pub const TERM_BYTES: f64 = 192.0;
/// Dense copies of an image that lifting holds at once, with transforms.
pub const COPIES: usize = 12;
