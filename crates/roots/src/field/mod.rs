//! Exact arithmetic on algebraic numbers, and the two fields of them.

mod arithmetic;
mod identify;
mod methods;
mod radical;
mod rings;
mod split;
mod text;

pub use rings::{AlgebraicNumbers, RealAlgebraicNumbers};
pub use text::read_number;
