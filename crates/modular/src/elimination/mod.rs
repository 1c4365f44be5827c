//! Resultants, subresultants, minors and ranks: polynomial functions of their input's coefficients,
//! so that bounds fix the points and primes in advance.
//!
//! One driver serves them in three steps. A [`plan`] is plain data. Its [`images`] are canonical residues, the same
//! on every CPU, and any range of them can be found alone. They [`combine`] to the answer, which a [`spare`] image
//! checks. A [`delegate`] may take the last two steps elsewhere.

mod combine;
mod coordinates;
mod cramer;
mod delegate;
mod determinant;
mod divisor;
mod few_terms;
mod images;
mod interpolate;
mod job;
mod kernel;
mod matrix;
mod pencil;
mod plan;
mod probe;
mod problem;
mod resultant;
mod short;
mod spare;
pub mod steps;
#[cfg(test)]
mod tests;
mod variables;

pub use cramer::cramer;
pub use determinant::determinant;
pub(crate) use determinant::of_integers as integer_determinant;
pub use few_terms::short_resultant;
pub use job::Job;
pub use kernel::{KernelSearch, Verdict};
pub(crate) use pencil::of_integers as integer_pencil;
pub use probe::{Probe, Side};
pub use resultant::{resultant, subresultants};
pub use short::short_determinant;
