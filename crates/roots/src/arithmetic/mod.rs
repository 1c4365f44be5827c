//! Exact binary fractions, and approximate numbers that carry a proven error bound.

mod ball;
mod bound;
mod disc;
mod dyadic;
mod evaluator;
mod float;
mod long;
mod plane;
mod recurrence;

pub use ball::Ball;
pub use bound::Bound;
pub use disc::Disc;
pub use dyadic::Dyadic;
pub use evaluator::{Evaluator, Expansion, horner, limbs_for};
pub use float::{Complex, Float, Scaled};
