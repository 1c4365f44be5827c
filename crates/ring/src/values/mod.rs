//! The data that the traits speak of. Nothing here knows what a ring is.

pub(crate) mod flatten;
mod moduli;
mod order;
pub(crate) mod packing;
pub(crate) mod presentation;
mod rational;
mod terms;

pub use moduli::{IntegersMod, PrimeField};
pub use rational::Rational;
pub use terms::{Terms, stride};
