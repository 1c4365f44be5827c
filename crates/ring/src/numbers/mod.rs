//! Z, Q and Z/n as rings.

mod flatten;
mod integers;
mod modular;
mod rationals;

pub use integers::Integers;
pub use rationals::Rationals;
