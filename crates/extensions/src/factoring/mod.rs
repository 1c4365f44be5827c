//! Factoring over any ring that is described, or has a way of its own.

mod choose;
mod functions;
pub(crate) mod trager;

pub(crate) use choose::{described_factors, irreducible_factors};
pub(crate) use functions::primitive_parts;
pub use functions::{
    factor, factor_with, field_roots, field_roots_with, is_irreducible, is_irreducible_with,
};
