//! Every cutoff and weight that picks a method in one variable. None changes a result.

/// Modular products that a composition modulo a polynomial of degree n costs, if `uses` of them share one table.
/// Set by random polynomials of degree 100 to 5,000 modulo 2, 17 and 2^31 − 1.
pub fn composition_products(n: usize, uses: usize) -> f64 {
    1.3 * (n as f64 / uses as f64).sqrt() + n as f64 / 250.0
}

/// The nanoseconds of one product modulo a polynomial of degree n, where scalars are `slowdown` times as dear as
/// in vector lanes.
pub fn product_nanos(n: usize, slowdown: f64) -> f64 {
    (100.0 + n as f64 * (0.2 * n as f64).min(20.0)) * slowdown.sqrt()
}

/// The memory of the tables that factoring at degree n takes, for coefficients of a word.
pub fn table_bytes(n: f64) -> f64 {
    7.0 * n.powf(1.75)
}

/// The memory that dense work takes for each coefficient, apart from those tables.
pub const DENSE_BYTES: f64 = 256.0;

/// Baby steps move to a smaller modulus when this share of the degree is left.
pub const SHRINK_SHARE: f64 = 0.7;

/// The most primes whose factors are compared.
pub const MAX_PRIMES: usize = 6;
/// Primes that are tried for a proof that a root is no perfect power.
pub const RESIDUE_PRIMES: usize = 12;

/// The nanoseconds of finding the degrees of the factors modulo a word prime.
pub fn pattern_nanos(n: usize) -> f64 {
    (50.0 + n as f64) * product_nanos(n, 1.0)
}

/// The nanoseconds of one node of degree n in a Hensel tree, for this many p-adic digits.
pub fn node_nanos(n: usize, digits: f64) -> f64 {
    n.max(64) as f64 * digits * (60.0 + 0.2 * digits)
}

/// The nanoseconds of lifting and recombining `count` factors, with coefficients of this length.
pub fn recombination_nanos(n: usize, bits: u64, count: usize) -> f64 {
    let (r, digits) = (count as f64, bits as f64 / 48.0);
    node_nanos(n * count.ilog2() as usize + 64 * count, digits) + 0.1 * r.powi(4)
}

/// How many subsets of one size are tried before the lattice, for `count` local factors.
pub fn subset_budget(count: usize) -> f64 {
    20_000.0 + (count as f64).powi(3)
}

/// Bits by which the modulus exceeds what is tested against it, so that few false candidates pass.
pub fn spare_bits(count: usize) -> f64 {
    8.0 + subset_budget(count).log2().min(count as f64)
}

/// False candidates after which more precision is taken.
pub const MAX_MISSES: usize = 4;

/// The coefficients of logarithmic derivatives that the lattice starts with, and the bits of each.
pub fn lattice_data(count: usize) -> (usize, f64) {
    (4 + count / 4, 40.0 + count as f64)
}

/// Bits that enter the lattice between two reductions.
pub const FEED_BITS: u64 = 20;
/// The constant in Lovász's condition for that lattice.
pub const LOVASZ: f64 = 0.9;
