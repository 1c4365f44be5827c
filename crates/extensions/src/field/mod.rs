//! What an [`ExtensionField`](crate::ExtensionField) has beyond the arithmetic of a quotient.

mod elements;
mod factoring;
mod finite;
mod primitive;

pub use primitive::PrimitiveElement;
