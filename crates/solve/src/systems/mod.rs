//! Systems over Q with finitely many solutions.

mod arrange;
mod image;
mod multiple;
mod parameter;
mod representation;
mod solution;
mod substitute;
mod system;

pub use solution::Solution;
pub use system::{Parametrization, Solutions, System, solve, solve_with};
