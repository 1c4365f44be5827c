//! Z, Q and Z/n as rings.

mod described;
mod flatten;
mod integers;
mod modular;
mod rationals;

pub use described::NumberRing;
pub use integers::Integers;
pub use rationals::Rationals;
