//! Linear systems, products and characteristic polynomials.

use super::driver::lifting_nanos;
use super::grid::PRODUCT_NANOS;

/// Below this order, p-adic lifting has too few lanes to fill.
pub(crate) const MIN_DIXON_ORDER: usize = 16;
/// Random combinations of the unknowns whose denominators stand for all. Each halves the chance to miss a factor 2,
/// which costs one more lifting.
pub(crate) const COMBINATIONS: usize = 6;
/// Lifting one bit of a solution, for each entry of a matrix of words.
pub(crate) const BIT_NANOS: f64 = 0.3 / 47.0;
/// Bytes for each bit of a numerator, with its digits and its own copy of the denominator.
pub(crate) const BYTES_PER_BIT: f64 = 0.4;
/// Bytes for each residue of a solution or a product: itself, its copies in Chinese remaindering, and the result.
pub(crate) const BYTES_PER_RESIDUE: f64 = 32.0;
/// A product of matrices that takes fewer products of entries is not worth a look at the engine.
pub const MIN_ENGINE_PRODUCTS: usize = 512;
/// A matrix whose size grows by this factor with each squaring is taken to grow as its exponent does.
pub const STEADY_GROWTH: f64 = 1.8;
/// The least memory for each unit of an entry's weight, with a working copy.
pub const BYTES_PER_WEIGHT: f64 = 64.0;
/// Up to this order, Berkowitz's method ends before a determinant has been planned.
pub const MAX_BERKOWITZ_ORDER: usize = 3;
/// A pencil must promise to be this many times faster than points along its variable, as those may fill only a
/// simplex.
pub(crate) const PENCIL_MARGIN: f64 = 2.0;
/// A determinant's pencil needs points at which its diagonal does not vanish, which a smaller field makes unlikely.
pub(crate) const MIN_PENCIL_PRIME: u64 = 1 << 24;
/// An inversion that eight lanes share, for each of them.
const LANE_INVERSION_NANOS: f64 = 30.0;
/// A pivot of one elimination, with its inversion.
const PIVOT_NANOS: f64 = 300.0;

/// After how many digits the next rational reconstruction is tried. It balances digits in excess against tries in vain.
pub(crate) fn next_try(digits: usize) -> usize {
    digits + digits / 6 + 2
}

/// Whether p-adic lifting beats many primes, for entries of this many bits. Both take time for each digit of the
/// determinant, and lifting spends three more columns' worth on the denominator.
pub(crate) fn prefers_dixon(order: usize, columns: usize, bits: u64, fits_words: bool) -> bool {
    let (n, k, digits) = (order as f64, columns as f64, bits as f64 / 47.0 + 1.0);
    let entry = if fits_words { 47.0 * BIT_NANOS } else { PRODUCT_NANOS + 0.35 * digits.floor() };
    let lifting = (k + 3.5) * n * (n * entry + 30.0);
    let prime = n * n * (n / 2.0 + k) * PRODUCT_NANOS + n * (n + k) * (1.5 + 0.2 * digits) + n * PIVOT_NANOS;
    order >= MIN_DIXON_ORDER && lifting < prime
}

/// One solution of a system with this many right sides, in vector lanes.
pub(crate) fn cramer_nanos(order: usize, columns: usize) -> f64 {
    let (n, k) = (order as f64, columns as f64);
    n * n * (n / 2.0 + k) * 1.5 * PRODUCT_NANOS + n * LANE_INVERSION_NANOS + 4.0 * n * k
}

/// One characteristic polynomial.
pub(crate) fn characteristic_nanos(order: usize) -> f64 {
    let n = order as f64;
    n * n * (n + 10.0) * PRODUCT_NANOS + n * LANE_INVERSION_NANOS
}

/// One determinant of a matrix of polynomials of this degree, through its companion matrix.
pub(crate) fn companion_nanos(order: usize, degree: usize) -> f64 {
    let size = order.saturating_mul(degree);
    let steps = size as f64 * (2.0 * PIVOT_NANOS + 15.0 * size as f64);
    cramer_nanos(order, size) + characteristic_nanos(size) + steps + order as f64 * PIVOT_NANOS
}

/// A product of matrices of this shape modulo this many primes.
pub(crate) fn product_nanos([rows, inner, columns]: [usize; 3], primes: usize) -> f64 {
    let [m, n, k] = [rows, inner, columns.next_multiple_of(8)].map(|len| len as f64);
    let each = m * n * k * PRODUCT_NANOS + n * (m + columns as f64) * (2.0 + 0.1 * primes as f64);
    primes as f64 * (2.0 * PIVOT_NANOS + each + m * columns as f64 * lifting_nanos(primes))
}

/// One product of integers of these lengths, and a sum.
pub(crate) fn term_nanos([a, b]: [u64; 2]) -> f64 {
    let [short, long] = [a.min(b), a.max(b)].map(|bits| bits.div_ceil(64) as f64);
    if a + b < 60 { 10.0 } else { 70.0 + long * short.min(3.0 * short.powf(0.7)) }
}
