//! The cutoffs that pick a method here, and what arithmetic counts against the budget of a trial, in nominal
//! nanoseconds. None changes a result.

use crate::Terms;

/// Shorter dense polynomials are multiplied and divided where they are. Set by `cargo xtask bench`.
pub const MIN_DENSE_LENGTH: usize = 8;

/// Shorter factors are multiplied term by term in a ring's own arithmetic.
pub const MIN_KARATSUBA_LENGTH: usize = 32;

/// With a shorter divisor or quotient, a division finds one digit after another.
pub const MIN_RECURSIVE_DIVISION_LENGTH: usize = 64;

/// Over an extension, a shorter factor is multiplied where it is. It balances the conversions against products of
/// coefficients, each with its own reduction.
pub const MIN_ALGEBRAIC_TERMS: usize = 4;

/// Up to this many products of terms are sorted as words, with no look at their density. Set by resultants of few
/// terms.
pub const MAX_TINY_PRODUCTS: usize = 64;
/// The same for sparse ones.
pub const MAX_SHORT_PRODUCTS: usize = 1 << 10;
/// With fewer products of terms than this, the dense route is not worth an estimate.
pub const MIN_DENSE_PRODUCTS: f64 = 256.0;
/// Beyond this length of both factors, num-bigint's subquadratic product pays for its allocations.
pub const MAX_SCHOOLBOOK_BITS: f64 = 4096.0;
/// A divisor with fewer terms does not repay copying the dividend into limbs.
pub const MIN_LIMB_DIVISOR_TERMS: usize = 4;
/// A division by transforms costs about this many products.
pub const DIVISION_WEIGHT: f64 = 3.0;

/// An array is used if it has at most this many cells for each product. Set by Fateman's product and a sweep of
/// density.
pub const CELLS_PER_PRODUCT: f64 = 8.0;
/// The size of one range in an array, which stays in the second-level cache. Set by Fateman's product.
pub const WINDOW_BYTES: usize = 1 << 18;
/// The least number of products in one range of a sparse product. Set by 600 × 600 terms in 8 variables.
pub const MIN_BATCH: usize = 1 << 10;
/// With more products than this for each term of a range, the next one is hashed. Set by the generic discriminant
/// of degree 8.
pub const MAX_SORTED_PRODUCTS_PER_TERM: usize = 2;

/// The room for a sparse product grows at most this many times at once, as an early forecast may be far too high.
pub const MAX_GROWTH: f64 = 16.0;

/// An array is used if it has at most this many cells for each term of the dividend.
pub const CELLS_PER_TERM: f64 = 12.0;

/// Strips pay if a pair holds this many products on average, and each is used often enough to repay cutting it. Set
/// by Fateman's product.
pub const MIN_PRODUCTS_PER_STRIP: f64 = 3.0;
pub const MIN_STRIP_USES: usize = 16;

/// Choosing and preparing a product of two sums.
pub const PRODUCT_SETUP_NANOS: f64 = 600.0;
/// Clearing, summing and copying one limb of a product's coefficients.
pub const LIMB_NANOS: f64 = 3.0;
/// Adding one product of terms to an array.
pub const ARRAY_NANOS: f64 = 2.0;
/// Adding one product of terms to a hash table.
pub const HASH_NANOS: f64 = 12.0;

/// Writing these terms, and later adding them to others.
pub fn writing_nanos<C>(terms: &Terms<C>) -> f64 {
    150.0 + terms.len() as f64 * (25.0 + 1.5 * terms.width() as f64)
}

/// A product of this many terms by that many, through the methods of their ring.
pub fn generic_product_nanos(a: usize, b: usize) -> f64 {
    100.0 + 20.0 * a as f64 * b as f64
}

/// The estimated nanoseconds of one product of terms with coefficients of these lengths.
pub fn term_cost(a_bits: f64, b_bits: f64, hashed: bool) -> f64 {
    let arithmetic = match a_bits.max(b_bits) {
        _ if a_bits + b_bits < 63.0 => 0.7,
        ..63.0 => 1.5,
        longer => 10.0 + 0.7 * (longer / 64.0 + 1.0) * (a_bits.min(b_bits) / 64.0 + 1.0).powf(0.95),
    };
    arithmetic + if hashed { 6.0 } else { 0.0 }
}
