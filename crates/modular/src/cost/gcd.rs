//! GCDs: which route, and the sizes of its rounds.

use collins_kernels::LANES;

use super::grid::PRODUCT_NANOS;

/// Sparse interpolation is not tried on input that has at least this share of the monomials within its degrees,
/// and at most this many cells of the dense array for each term; three variables of bounded total degree have six.
/// Set by a sweep of density in two to five variables.
pub const DENSE_SHARE: f64 = 0.3;
/// See [`DENSE_SHARE`].
pub const DENSE_CELLS_PER_TERM: f64 = 12.0;

/// Whether a GCD in one variable starts with one image, as setting up Brown's algorithm costs a good part of that:
/// at a low degree, or with coefficients so short that no other prime is likely to be needed. Set by coprime pairs of
/// degree 35 and planted ones of degree 200.
pub fn tries_one_prime(degree: u32, bits: impl FnOnce() -> u64) -> bool {
    degree <= 48 || (degree <= 1024 && bits() <= 32)
}

/// On dense bivariate input of this many terms, the first block of Brown's algorithm costs no more than a separate
/// test for coprimality. Set by dense bivariate GCDs of degree 100.
pub const MIN_UNPROBED_TERMS: usize = 500;

/// Bits of coincidence that make one input a likely divisor of the other. They balance a division in vain.
pub const DIVISOR_EVIDENCE: u64 = 8;
/// The coefficients of a division that fails grow with each step, so only one this short is tried.
pub const MAX_QUOTIENT_CELLS: f64 = 128.0;
/// One term of a dividend.
pub const DIVISION_TERM_NANOS: f64 = 50.0;
/// If the first coefficient is longer than this, a content starts from the shortest.
pub const LONG_COEFFICIENT_BITS: u64 = 1 << 12;

/// The span of a grading that is tried first. Variables of higher degree get weight 0 until nothing else works.
pub const FIRST_SPAN: u64 = 512;
/// Rounds in which that span grows fourfold, up to the highest exponent.
pub const GRADING_ROUNDS: u32 = 12;
/// Gradings by one variable, and by random weights, that are tried in each round.
pub const GRADING_TRIES: usize = 3;
/// Tries for a grading of a given span.
pub const WIDENING_TRIES: usize = 4;
/// Bytes for each power of T in graded images and their transforms.
pub const BYTES_PER_POWER: f64 = 400.0;
/// In a field of this size an image is seldom unlucky.
pub const PROBE_FIELD_SIZE: u64 = 200;
/// A table of powers pays while it has at most this many entries for each term, in vector lanes.
pub const POWERS_PER_TERM: usize = 64;
/// The same on limbs.
pub const WIDE_POWERS_PER_TERM: usize = 4;

/// Brown's algorithm takes another main variable than the first if its degree is this many times as high. The first
/// needs no reordering, but a high degree is better served by half-GCD than by a grid.
pub const MAIN_DEGREE_RATIO: u64 = 2;
/// Tries of Brown's algorithm in ever larger fields before GF(p) is given up.
pub const BROWN_ATTEMPTS: u64 = 12;
/// With fewer points than this, a guess cannot save a block.
pub const MIN_POINTS_TO_GUESS: usize = 3 * LANES;
/// With fewer primes to expect than this, checking products saves less than it costs. Set by bivariate GCDs with
/// 1000-bit factors.
pub const MIN_PRIMES_TO_HALVE: usize = 6;
/// One product in the check of a guess at more points.
pub const CONFIRMATION_NANOS: f64 = 0.5;

/// The nanoseconds and bytes of Brown's algorithm for one prime, with `rows` coefficients in the main variable and
/// these numbers of points in the others.
pub fn brown(rows: f64, lens: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    const LINE_NANOS: f64 = 3000.0;
    let (points, axes) = (lens.clone().product::<f64>(), lens.clone().sum::<f64>());
    let euclid = rows * (rows / 8.0).min(300.0) * 0.4 + 10.0 * rows;
    let lines = points / lens.clone().next().unwrap_or(1.0);
    let bytes = 24.0 * points * rows + 8.0 * lens.map(|len| len * len).sum::<f64>() + 200.0 * rows;
    (points * (euclid + rows * axes * 1.5 * PRODUCT_NANOS + 60.0) + lines * LINE_NANOS, bytes)
}

/// How many primes Brown's algorithm should have after the next round, if the inputs call for `expected`.
pub fn brown_primes(have: usize, expected: usize) -> usize {
    match have {
        0 => 1,
        // A few early rounds give a short GCD the chance to show.
        _ if 16 * have <= expected => 4 * have,
        _ if 2 * have <= expected && expected >= MIN_PRIMES_TO_HALVE => expected / 2 + 1,
        _ => expected.max(have + have.div_ceil(4)),
    }
}

/// Whether so few primes are in use that a GCD which shows is best proved by division.
pub fn is_early(have: usize, expected: usize) -> bool {
    4 * have <= expected
}

/// Terms of a sequence that must confirm its recurrence.
pub const SPARE_TERMS: usize = 2;
/// The most monomials told apart by one shift. A discrete logarithm costs up to the square root of this.
pub const MAX_SHIFT_RANGE: u64 = 1 << 20;
/// The size of the first field tried over a small prime.
pub const FIRST_FIELD_SIZE: u64 = 1 << 12;
/// Tries of sparse interpolation in ever larger fields before GF(p) is given up.
pub const SPARSE_ATTEMPTS: u64 = 16;
/// Estimated nanoseconds for each term of the inputs, for the tables and the final divisions.
pub const TERM_NANOS: f64 = 100.0;
/// Bytes for each of those terms.
pub const TERM_BYTES: f64 = 150.0;
/// The set-up of sparse interpolation.
pub const SPARSE_NANOS: f64 = 20_000.0;
/// Finding one root of a recurrence.
pub const ROOT_NANOS: f64 = 20_000.0;
/// One term at eight points, in vector lanes.
pub const TERM_BLOCK_NANOS: f64 = 2.0;
/// Blocks of points evaluated before their GCDs are taken, on any threads.
pub const SPARSE_BATCH: usize = 16;
/// Blocks of points that one more prime takes, once the terms are known.
pub const BLOCKS_PER_PRIME: f64 = 4.0;
/// Bases tried for a table of discrete logarithms.
pub const LOGARITHM_TRIES: usize = 20;
/// The most baby steps in such a table.
pub const MAX_BABY_STEPS: u64 = 1 << 20;
/// From this size on, a prime field has enough points for Zippel's algorithm over its extensions.
pub const PRIME_FIELD_POINTS: u64 = 1 << 30;
/// Tries of Zippel's algorithm. In so large a field the first all but always works.
pub const ZIPPEL_ATTEMPTS: u64 = 8;

/// Eight images of `terms` terms, and their GCDs of degree `span`, in vector lanes.
pub fn block_nanos(terms: usize, span: f64) -> f64 {
    TERM_BLOCK_NANOS * terms as f64 + 2.0 * span * span.min(2000.0) + 100.0 * span + 1000.0
}

/// The nanoseconds and bytes of sparse interpolation from `len` points, with `rows` coefficients at each. As many
/// points again go into the shifts, and the roots cost more than linear time.
pub fn sparse(len: usize, block_nanos: f64, rows: usize) -> (f64, f64) {
    let len = len as f64;
    (2.0 * len * (block_nanos / LANES as f64 + 30.0 * len), 32.0 * len * rows as f64)
}
