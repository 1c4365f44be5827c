//! Rings, and the polynomials and rational functions in them.

mod classes;
mod function;
mod polynomial;
mod ring;

pub use classes::{Polynomial, RationalFunction, Ring, from_python, to_object, to_python};
pub use ring::{field, finite_field, integers};
