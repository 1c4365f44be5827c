//! Rings as values; Z, Q and Z/n; dense and sparse polynomials; reading and printing them.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod convert;
mod cost;
mod dense;
mod element;
mod flat;
mod macros;
mod numbers;
mod operators;
mod print;
mod scalar_operators;
mod sparse;
mod termwise;
mod text;
mod traits;
mod values;

pub use collins_base::{Algorithm, Error, Integer, Limit, Options, ParseError, Result};
pub use dense::{Poly, PolyRing};
pub use element::{IntoValue, ZeroDivisor};
pub use numbers::{Integers, NumberRing, Rationals};
pub use sparse::{MPoly, MPolyRing, Polynomials};
pub use text::{Parsed, Parser};
pub use traits::{Characteristic, Domain, Element, Field, Ring, TryInverse};
pub use values::{IntegersMod, PrimeField, Rational, Terms};

/// What the sibling crates and the macros need. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use {num_bigint, num_rational, num_traits};

    /// Arithmetic on lists of coefficients.
    pub mod dense {
        pub use crate::dense::division::long_division;
        pub use crate::dense::product::product;
        pub use crate::dense::slices::*;
    }
    pub use crate::element::Composite;
    pub use crate::flat::{AlgebraicView, Flat, View, is_product_modulo, log2_binomial, sparse_bytes};
    pub use crate::print::{needs_brackets, render};
    pub use crate::text::{Constants, Formulas, exact_root, parse_entries};
    pub use crate::traits::{Quotients, WithQuotients};
    pub use crate::values::flatten::{Export, Flatten, Import, Scalars};
    pub use crate::values::presentation::{Presentation, Primitive, common_denominator};
    pub use crate::values::stride;
}
