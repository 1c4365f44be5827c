//! Integers of any size.

#[macro_use]
mod operators;

mod arithmetic;
mod into_rational;
mod lehmer;
mod remainder;
mod representation;

pub use into_rational::IntoRational;
pub use lehmer::partial_euclid;
pub use representation::Integer;
pub(crate) use representation::Repr;
