//! Every cutoff and weight that picks a method in one variable. None changes a result.

pub use collins_galois::modular_product_nanos as product_nanos;

/// Modular products that a composition modulo a polynomial of degree n costs, if `uses` of them share one table.
pub fn composition_products(n: usize, uses: usize) -> f64 {
    1.3 * (n as f64 / uses as f64).sqrt() + n as f64 / 250.0
}

/// Whether k squarings modulo a polynomial over GF(2) with this many terms cost less than such a composition. The
/// square itself is nearly free, and so is the reduction by few terms.
pub fn squares_in_bits(k: usize, n: usize, terms: usize, uses: usize) -> bool {
    let each = if 256 * terms < n { 0.15 } else { 0.67 };
    each * (k as f64) < 2.0 * (n as f64 / uses as f64).sqrt() + 17.0
}

/// The memory of the tables that factoring at degree n takes, for coefficients of a word.
pub fn table_bytes(n: f64) -> f64 {
    7.0 * n.powf(1.75)
}

/// The memory that dense work takes for each coefficient, apart from those tables.
pub const DENSE_BYTES: f64 = 256.0;

/// Whether a product of `count` factors of one degree over a field of 2^bits elements is better split through the
/// roots of a trace's minimal polynomial, which is shorter, than by a power of the trace.
pub fn splits_by_values(count: usize, bits: u64) -> bool {
    4 * count as u64 <= bits
}

/// The products of one giant step are cut this finely, so that a thread which ends early can take over some.
pub const SHARES_PER_THREAD: usize = 4;

/// Baby steps move to a smaller modulus when this share of the degree is left.
pub const SHRINK_SHARE: f64 = 0.7;

/// Up to this degree no transform is used, so the first prime is [`SPARSE_PRIME`].
pub const MAX_SPARSE_PRIME_DEGREE: usize = collins_kernels::short_modulus::MAX_DEGREE;
/// Powers to this exponent are little more than squarings, and it has the 64th roots of unity to sort factors by.
pub const SPARSE_PRIME: u64 = (1 << 47) + 65;
/// Bits of precision that are given up for a coefficient at the leading end, which needs no inverse.
pub const LEADING_END_BITS: f64 = 8.0;
/// Where the search for further primes starts. Products modulo these need few helper primes, and x^p few products.
pub const SMALL_PRIMES: u64 = 1 << 12;
/// Up to this degree, rational roots are first sought by trying each residue of a tiny prime.
pub const MAX_TINY_DEGREE: usize = 8;
/// Each quadratic is tried modulo the primes up to this.
pub const MAX_QUADRATIC_TRIAL_PRIME: i64 = 7;
/// The most primes whose factors are compared.
pub const MAX_PRIMES: usize = 6;
/// Primes that are tried for a proof that a root is no perfect power.
pub const RESIDUE_PRIMES: usize = 12;

/// The nanoseconds of finding the degrees of the factors modulo a word prime.
pub fn pattern_nanos(n: usize) -> f64 {
    (50.0 + n as f64) * product_nanos(n, 1.0)
}

/// The nanoseconds of one of `digits` steps at a Hensel node in double words, whose parts have these lengths.
pub fn exact_step_nanos([a, b]: [usize; 2], digits: f64) -> f64 {
    a as f64 * b as f64 * (3.0 + 0.2 * digits) + 10.0 * (a + b) as f64
}

/// The same at a node of degree n with transforms.
pub fn transformed_step_nanos(n: usize, digits: f64) -> f64 {
    n.max(64) as f64 * (40.0 + 0.25 * digits)
}

/// The nanoseconds of one node of degree n in a Hensel tree, for this many p-adic digits.
pub fn node_nanos(n: usize, digits: f64) -> f64 {
    let step = exact_step_nanos([n / 2 + 1; 2], digits).min(transformed_step_nanos(n, digits));
    (digits - 1.0).max(0.0) * (step + 300.0 + 20.0 * n as f64)
}

/// The nanoseconds of lifting `count` factors modulo p and recombining them, with coefficients of this length.
pub fn recombination_nanos(n: usize, bits: u64, count: usize, p: u64) -> f64 {
    let digits = ((bits as f64 + spare_bits(count)) / (p as f64).log2()).ceil();
    let r = count as f64;
    let levels = (0..count.next_power_of_two().ilog2())
        .map(|level| f64::from(1 << level) * node_nanos(n >> level, digits));
    levels.sum::<f64>() + r * (3000.0 + (8.0 + 4.0 * r) * bits as f64) + 0.1 * r.powi(4)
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
