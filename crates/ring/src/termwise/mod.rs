//! Arithmetic on lists of terms, one term at a time, over any ring.

pub(crate) mod accumulate;
pub(crate) mod product;
pub(crate) mod quotient;
pub(crate) mod short;
pub(crate) mod strips;
pub(crate) mod sums;
