//! Exact binary fractions, and approximate numbers that carry a proven error bound.

mod ball;
mod bound;
mod dyadic;
mod evaluator;

pub use ball::Ball;
pub use bound::Bound;
pub use dyadic::Dyadic;
pub use evaluator::{Evaluator, Expansion, horner, limbs_for};
