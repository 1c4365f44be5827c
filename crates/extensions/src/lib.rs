//! Rings built from other rings: fraction fields, K\[t\]/(m), number fields, GF(p^k) and the Gaussian integers;
//! rings that are chosen at run time; and factoring over them all.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod any;
mod arithmetic;
mod cost;
mod factoring;
mod field;
mod fraction;
mod gaussian;
mod ground;
mod modulus;
mod quotient;
mod tower;

pub use any::{AnyField, AnyNumber, AnyRing, RunTime};
pub use factoring::{
    factor, factor_with, field_roots, field_roots_with, is_irreducible, is_irreducible_with,
};
pub use field::PrimitiveElement;
pub use fraction::{
    Apart, Fraction, FractionField, apart, apart_in, apart_in_with, apart_with, cancel, cancel_with,
};
pub use gaussian::{Gaussian, GaussianIntegers};
pub use quotient::{ExtensionField, QuotientRing};

/// What the sibling crates need. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::ground::Ground;
}
