//! Number fields and GF(p^k).

/// A field with tables is extended to this many bits for sparse interpolation, whose points are then seldom unlucky.
pub const SAMPLING_BITS: u32 = 30;
/// A division is dense if its array has at most this many cells for each term of the dividend; three variables of
/// bounded total degree have six.
pub const CELLS_PER_TERM: f64 = 8.0;
/// Useless primes beyond those that the sizes of the input explain, before the minimal polynomial is doubted.
pub const SPARE_PRIMES: usize = 16;
/// At least one prime in every `degree` has a root of the minimal polynomial, in the long run.
pub const ROOT_TRIES_PER_DEGREE: usize = 20;
/// Bytes for each entry and each term of a matrix of blocks, with the copies that its rank takes.
pub const BYTES_PER_ENTRY: f64 = 200.0;
/// The generic routes count a product of coefficients as one of short numbers, and over an extension it costs about
/// this many.
pub const GENERIC_SLOWDOWN: f64 = 10.0;
/// A division with fewer products of terms than this costs less than a prime and its check.
pub const MIN_QUOTIENT_WEIGHT: f64 = 2000.0;
/// Up to this degree in one variable, Euclid's algorithm on planes costs less than finding roots.
const MAX_PLANAR_DEGREE: f64 = 1000.0;

/// The nanoseconds of one image of a GCD over GF(p)\[θ\], for inputs of these degrees and flat terms, and how many primes
/// can be tested for splitting in half that time.
pub fn image(degrees: &[f64], terms: usize, field_degree: usize) -> (f64, usize) {
    let (d, sum) = (field_degree as f64, degrees.iter().sum::<f64>());
    let is_univariate = degrees.iter().filter(|&&degree| degree > 0.0).count() <= 1;
    let nanos = match is_univariate {
        true => sum * (600.0 + d * d * (30.0 + 0.3 * sum)),
        false => terms as f64 / d * sum.min(1000.0) * (150.0 + 2.0 * d * d),
    };
    let tries =
        if is_univariate && sum <= MAX_PLANAR_DEGREE { 0.0 } else { nanos / (6000.0 + 300.0 * d * d) };
    (nanos, tries.min(10_000.0) as usize)
}

/// One resultant of degrees m and n modulo a polynomial of this degree, in vector lanes.
pub fn resultant_nanos(m: usize, n: usize, degree: usize) -> f64 {
    (degree as f64).powi(2) * (0.3 * m as f64 * n as f64 + 2.0 * (m as f64 + n as f64))
}

/// Whether that beats a point for each power of θ in the unreduced resultant, with its interpolation and remaindering.
/// The rows must be few enough for exponents to number them.
pub fn reduces_early(m: usize, n: usize, degree: usize, unreduced: f64) -> bool {
    (degree as f64).powi(2) <= unreduced && (m.max(n) as f64 + 1.0) * (degree as f64) < f64::from(u32::MAX)
}
