//! Real algebraic numbers: their intervals, order and signs.

mod algebraic;
mod decimal;
mod order;
mod refine;

pub use algebraic::RealAlgebraic;
pub use refine::split_point;
