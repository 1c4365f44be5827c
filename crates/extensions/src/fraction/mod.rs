//! Fractions, and rational functions above all.

mod field;
mod functions;

pub use field::{Fraction, FractionField, cancel, cancel_with};
