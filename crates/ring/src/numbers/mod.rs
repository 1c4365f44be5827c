//! Z, Q and Z/n.

mod integers;
mod modular;
mod rational;

pub use integers::Integers;
pub use modular::{IntegersMod, PrimeField};
pub use rational::{Rational, Rationals};
