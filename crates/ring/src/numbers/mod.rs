//! Z, Q and Z/n as rings.

mod big;
mod integers;
mod modular;
mod rationals;
mod storey;

pub use big::{BigIntegers, BigRationals};
pub use integers::Integers;
pub use rationals::Rationals;
