//! Real and complex algebraic numbers: their intervals and boxes, order, signs and decimals.

mod algebraic;
mod complex;
mod decimal;
mod equality;
mod minimal;
mod nonreal;
mod order;
mod parts;
mod refine;

pub use algebraic::RealAlgebraic;
pub(crate) use complex::Kind;
pub use complex::{ComplexAlgebraic, complex_text};
pub use nonreal::{MARGIN_BITS, Nonreal, degree_bits};
pub use refine::{bits_for, split_point};
