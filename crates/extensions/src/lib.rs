//! Rings built from other rings: fraction fields, K\[t\]/(m), and the Gaussian integers.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod fraction;
mod gaussian;
mod quotient;

pub use fraction::{Fraction, FractionField, cancel, cancel_with};
pub use gaussian::{Gaussian, GaussianIntegers};
pub use quotient::{ExtensionField, QuotientRing};
