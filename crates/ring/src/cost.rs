//! What arithmetic on polynomials counts against the budget of a trial, in nominal nanoseconds.

use crate::Terms;

/// Choosing and preparing a product of two sums.
pub const PRODUCT_SETUP_NANOS: f64 = 600.0;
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
