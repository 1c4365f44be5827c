//! Every cutoff and weight that picks a method here. None changes a result.

/// Where the recursive methods start and end, for one kind of field.
#[derive(Clone, Copy, Debug)]
pub struct Cutoffs {
    /// The degree above which a GCD takes the half-GCD recursion.
    pub half_gcd: usize,
    /// The drop of degree at which that recursion ends.
    pub half_gcd_leaf: usize,
    /// The longest transform. Longer products are split, which also bounds the time between two checks.
    pub transform: usize,
    /// Modulo a polynomial of at most this degree, scalar arithmetic beats calls on slices.
    pub scalar_modulus: usize,
}

/// Set by GCDs of degree 500 to 20,000 over Z, and the last by GCDs in five variables.
pub const FLOATS: Cutoffs =
    Cutoffs { half_gcd: 700, half_gcd_leaf: 100, transform: 1 << 22, scalar_modulus: 8 };
/// Words in vector lanes. Set by the same GCDs modulo 2^61 − 1.
pub const VECTOR_WORDS: Cutoffs = Cutoffs { half_gcd: 2500, half_gcd_leaf: 250, ..FLOATS };
/// Set by the same GCDs without vectors.
pub const SCALAR_WORDS: Cutoffs = Cutoffs { half_gcd: 800, ..FLOATS };
/// Extensions with tables, whose steps cost little beside the long transforms of Kronecker substitution.
pub const TABLES: Cutoffs = Cutoffs { half_gcd: 2000, half_gcd_leaf: 200, ..FLOATS };
/// Primes of several limbs, and extensions without tables. Estimates, checked on GCDs of degree 8,000 modulo 2^127 − 1.
pub const SLOW_SCALARS: Cutoffs =
    Cutoffs { half_gcd: 200, half_gcd_leaf: 24, transform: 1 << 18, scalar_modulus: 0 };
/// GF(2). Estimates, checked on GCDs of degree 20,000.
pub const BITS: Cutoffs =
    Cutoffs { half_gcd: 60_000, half_gcd_leaf: 4000, transform: 1 << 21, scalar_modulus: 0 };

/// Extensions of this degree over a word-size field. A step on their planes of digits grows with the square of the
/// degree, and a transform only in proportion.
pub fn planes(degree: usize) -> Cutoffs {
    let half_gcd = (8000 / degree).max(SLOW_SCALARS.half_gcd);
    Cutoffs { half_gcd, half_gcd_leaf: half_gcd / 8, ..SLOW_SCALARS }
}

/// Steps before each half-GCD. They cost little beside it, and end a GCD that is nearly all of the input.
pub const PLAIN_STEPS: usize = 4;
/// Above this degree, eight half-GCDs beat lock step. Set by a sweep of bivariate GCDs and long resultants.
pub const MAX_LOCKSTEP_DEGREE: usize = 1200;
/// Above this order, eight matrices in lock step outgrow the cache, and are solved or reduced one by one.
pub const MAX_LOCKSTEP_ORDER: usize = 110;

/// The time of a product in vector lanes, which is the unit of the weights below.
pub const VECTOR_PRODUCT_NANOS: f64 = 0.12;
/// Vector products that cost as much as one element of one layer of a transform, with its share of the passes
/// around it. Set by GCDs of degree 10,000.
pub const LAYER_WEIGHT: f64 = 2.0;
/// Vector products that cost as much as finding a root of unity and its powers. Set by bivariate resultants of
/// degree 15.
pub const TABLE_WEIGHT: f64 = 30_000.0;
/// Fewer products than this are not worth an estimate for transforms.
pub const MIN_TRANSFORM_PRODUCTS: f64 = 2048.0;
/// Layers of a transform that cost as much as passing to a helper prime and back, from floats.
pub const FLOAT_CONVERSION: f64 = 2.0;
/// The same from words.
pub const WORD_CONVERSION: f64 = 6.0;
/// How many products a modulus is taken to serve, over which the cost of tables is spread.
pub const MODULUS_USES: usize = 64;
/// A product with one factor this many times as long as the other is split.
pub const MAX_IMBALANCE: usize = 8;
/// From this many bits on, a cyclic product saves packing an operand twice.
pub const MIN_CYCLIC_BITS: usize = 256;

/// Up to this degree, products modulo a polynomial on words take a table of its high powers.
pub const MAX_TABLE_WORDS: usize = 64;
/// Over GF(2), a packed product modulo more coefficients than this would leave too long between two checks.
pub const MAX_DIRECT_BITS: usize = 1 << 18;
/// Up to this many limbs, a carry goes to the end of a sum without a branch.
pub const MAX_ROW_LIMBS: usize = 4;

/// How many vector products cost as much as one of words.
pub const WORD_SLOWDOWN: f64 = 5.0;
/// The same for one by tables of logarithms.
pub const TABLE_SLOWDOWN: f64 = 12.0;
/// The same for each pair of limbs in a long product, or of digits in an extension.
pub const PAIR_SLOWDOWN: f64 = 6.0;
/// The same for the call that makes one carry-less product.
pub const CARRYLESS_OVERHEAD: f64 = 50.0;
/// The same for the allocations of one element of an extension on vectors of digits.
pub const EXTENSION_OVERHEAD: f64 = 400.0;

/// Up to this many products of digits cost less one by one than a call on slices.
pub const MAX_SCALAR_PRODUCTS: usize = 9;
/// Fields of up to this many elements get tables of logarithms, which take longer to build the larger they are.
pub const MAX_TABLE_BITS: f64 = 20.0;

/// Terms of a reciprocal found by the plain recurrence.
pub const SERIES_BASE: usize = 8;
/// A short divisor still yields this many quotient terms a round, to fill the lanes.
pub const MIN_DIVISION_ROUND: usize = 32;
/// Up to this many linear factors are multiplied one by one.
pub const MAX_PLAIN_ROOTS: usize = 64;

/// Operations on coefficients between two checks for a deadline.
pub const CHECK_INTERVAL: usize = 1 << 18;
/// The same where a coefficient takes several words.
pub const SLOW_CHECK_INTERVAL: usize = 1 << 10;
/// The same in vector products, for steps on planes. It dwarfs the conversions at each check.
pub const PLANES_CHECK_INTERVAL: f64 = 5e7;
/// Entries that a panel is taken out of between two checks, in vector lanes.
pub const ELIMINATION_CHECK_INTERVAL: f64 = 4e6;

/// [`WORD_CONVERSION`] for a prime of this many limbs.
pub fn limb_conversion(limbs: usize) -> f64 {
    8.0 + 2.0 * limbs as f64
}

/// [`MAX_TABLE_WORDS`] for a prime of this many limbs.
pub fn max_table_degree(limbs: usize) -> usize {
    (400 / limbs).min(40)
}

/// How many roots of unity, as a power of two, sort the `count` factors after one exponentiation. With count² of
/// them, few factors meet at the same.
pub fn separating_bits(count: usize) -> u32 {
    2 * count.ilog2() + 2
}

/// Above this degree, the powers that sort factors are reduced modulo each part.
pub const MAX_UNREDUCED_PART: usize = 64;

/// The bits that one product takes in, of an exponent with this many ones.
pub fn window_bits(ones: usize) -> usize {
    match ones {
        ..16 => 1,
        16..50 => 3,
        _ => 4,
    }
}

/// The nanoseconds of one product modulo a polynomial of degree n, where scalars are `slowdown` times as dear as
/// in vector lanes.
pub fn modular_product_nanos(n: usize, slowdown: f64) -> f64 {
    (100.0 + n as f64 * (0.2 * n as f64).min(20.0)) * slowdown.sqrt()
}

/// The same for a matrix of this many entries times one of this many columns.
pub fn matrix_nanos(entries: usize, columns: usize, slowdown: f64) -> f64 {
    VECTOR_PRODUCT_NANOS * entries as f64 * columns as f64 * slowdown
}
