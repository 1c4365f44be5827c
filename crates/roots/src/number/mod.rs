//! Real and complex algebraic numbers: their intervals and boxes, order, signs and decimals.

mod algebraic;
mod complex;
mod decimal;
mod equality;
mod minimal;
mod newton;
mod order;
mod parts;
mod precision;
mod refine;

pub use algebraic::RealAlgebraic;
pub(crate) use complex::Kind;
pub use complex::{ComplexAlgebraic, complex_text};
pub use equality::{FIRST_BITS, vanishing};
pub use minimal::irreducible_factors;
pub use newton::{Isolated, MARGIN_BITS, degree_bits};
pub use precision::bits_for;
pub use refine::split_point;
