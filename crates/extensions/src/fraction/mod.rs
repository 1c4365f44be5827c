//! Fractions, and rational functions above all.

mod apart;
mod field;
mod functions;

pub use apart::{Apart, apart, apart_in, apart_in_with, apart_with};
pub use field::{Fraction, FractionField, cancel, cancel_with};
