//! Resultants and subresultant chains.

use collins_ring::internal::log2_binomial;

use crate::bounds::Bounds;

/// Up to this degree, the minors of the Bézout matrix take fewer products than a chain, and no division.
pub const MAX_MINORS_DEGREE: usize = 3;
/// Ducos's step jumps over at least this many zero coefficients by a power, which takes a few products.
pub const MIN_JUMP: usize = 8;
/// It jumps only if the linear divisor's weights have at most this product, as longer ones have far longer powers.
pub const MAX_JUMP_WEIGHT: f64 = 4.0;
/// The products and quotients of one step of the chain, for each coefficient.
pub const PRODUCTS_PER_COEFFICIENT: f64 = 7.0;
/// Those of its powers, for each bit of the gap between the degrees.
pub const PRODUCTS_PER_GAP_BIT: f64 = 5.0;
/// What each level of an expansion by minors takes beside its products.
pub const LEVEL_NANOS: f64 = 1500.0;
/// On sparse input in many variables, the bound on a result's size is loose, so the generic routes get all the time
/// they need up to this many times the memory limit. Set by the generic discriminant of degree 10.
pub(crate) const SPARSE_SLACK: f64 = 8.0;
/// With one parameter, a sparse sequence seldom stays sparse, so it gets only this share of the engine's time, or of
/// the patience before a refusal.
pub const ONE_PARAMETER_SHARE: f64 = 0.2;
/// The share of the engine's time with two.
pub(crate) const TWO_PARAMETER_SHARE: f64 = 0.5;
/// With this many terms in all, as for the discriminant of a trinomial, it does stay sparse.
pub(crate) const FEW_TERMS: usize = 5;
/// Up to this product of the degrees, few steps on long integers are faster than their many residues.
pub(crate) const MAX_DIRECT_DEGREE_PRODUCT: f64 = 4.0;
/// A chain needs points at which no leading coefficient vanishes, which a smaller field makes unlikely.
pub(crate) const MIN_CHAIN_PRIME: u64 = 1 << 24;

/// Beyond this order, the estimate leaves out expansion by minors. Set by generic and sparse matrices in 3 to 20
/// variables.
const MAX_MINORS_ORDER: usize = 14;
/// Updating one coefficient in a Euclidean step.
const UPDATE_NANOS: f64 = 0.4;
/// From this degree, half-GCD caps the cost of each term.
const HALF_GCD_DEGREE: f64 = 2000.0;

/// Whether polynomials with this many terms in all, and with degrees of this sum, count as sparse: they have at most
/// three terms for each power of the main variable. Set by random pairs of 3 to 7 terms in 3 to 5 variables.
pub fn is_sparse(terms: f64, degrees: f64) -> bool {
    terms <= 3.0 * (degrees + 2.0)
}

/// Whether polynomials with these numbers of terms and this larger degree are first tried in machine words. Set by
/// random pairs of 3 to 7 terms in 3 to 5 variables.
pub(crate) fn has_few_terms([f, g]: [usize; 2], degree: u32) -> bool {
    f as f64 * g as f64 * f64::from(degree).exp2() <= 4096.0
}

/// That is given up beyond this many pairs of terms, where the generic routes' better order of rows pays, or the
/// engine on a grid of this many points.
pub(crate) fn max_packed_visits(points: f64) -> usize {
    (8.0 * points).clamp(4096.0, 32768.0) as usize
}

/// One resultant in vector lanes.
pub(crate) fn euclid_nanos(m: usize, n: usize) -> f64 {
    let (long, short) = (m.max(n) as f64, m.min(n) as f64);
    (long - short / 2.0) * short.min(HALF_GCD_DEGREE) * UPDATE_NANOS + 6.0 * short
}

/// One chain in vector lanes, which scales and stores each member.
pub(crate) fn chain_nanos(m: usize, n: usize) -> f64 {
    2.0 * euclid_nanos(m, n) + 60.0 * m.min(n) as f64
}

/// A generic route for polynomials of these degrees and numbers of terms, and a result with coefficients of this
/// length: by a chain, or if `minors_apply` by minors. The constants are fitted to resultants in 2 to 20 variables.
pub(crate) fn generic_nanos(
    bounds: &Bounds,
    degrees: [usize; 2],
    lens: [usize; 2],
    bits: f64,
    minors_apply: bool,
) -> f64 {
    let order = degrees[0].max(degrees[1]);
    let (words, variables, n) = ((bits / 64.0).max(1.0), bounds.degrees.len() as f64, order as f64);
    let each = if bits < 120.0 { 4.0 } else { 45.0 + words * words / 6.0 };
    let product = |a: f64, b: f64| 400.0 + (bounds.volume() * words * 30.0).min(a * b * each);
    // A minor has about its share of the total degree, and a smaller one far fewer terms.
    let terms = |k: f64| {
        let by_degree = log2_binomial(bounds.total_degree * k / n, variables).exp2();
        by_degree.min(bounds.terms / (2.0 * variables.min(n) * (1.0 - k / n)).exp2())
    };
    let by_chain = 3.0 * degrees[0] as f64 * degrees[1] as f64 * product(terms(n / 2.0), bounds.terms);
    if !minors_apply || order > MAX_MINORS_ORDER {
        return by_chain;
    }
    let entry_terms = (lens[0] as f64 * lens[1] as f64 / n)
        .min(bounds.terms)
        .min(log2_binomial(1.5 * bounds.total_degree / n, variables).exp2());
    let by_minors = (2..=order)
        .map(|k| k as f64)
        .map(|k| log2_binomial(n - k, k).exp2() * k * product(terms(k - 1.0), entry_terms));
    by_chain.min(by_minors.sum())
}
