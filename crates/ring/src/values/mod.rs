//! The data that the traits speak of. Nothing here knows what a ring is.

pub(crate) mod description;
mod moduli;
mod order;
pub(crate) mod packing;
pub(crate) mod presentation;
mod rational;
pub(crate) mod storey;
mod terms;
mod variables;

pub use description::Description;
pub use moduli::{IntegersMod, PrimeField};
pub use rational::Rational;
pub use terms::{Terms, stride};
pub use variables::MPolyRing;
