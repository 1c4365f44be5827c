//! What an [`ExtensionField`](crate::ExtensionField) has beyond the arithmetic of a quotient.

mod checked;
mod division;
mod elements;
mod finite;
mod primitive;

pub use primitive::PrimitiveElement;
