//! Rings as values; Z, Q and Z/n; dense and sparse polynomials; reading and printing them.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod cost;
mod dense;
mod element;
mod flat;
mod numbers;
mod operators;
mod sparse;
mod text;
mod traits;

pub use collins_base::{Algorithm, Error, Integer, Limit, Options, ParseError, Result};
pub use dense::{Poly, PolyRing};
pub use element::{Element, IntoValue, ZeroDivisor};
pub use numbers::{Integers, IntegersMod, PrimeField, Rational, Rationals};
pub use sparse::{MPoly, MPolyRing, Terms};
pub use text::{Parsed, Parser};
pub use traits::{Characteristic, Domain, Field, Polynomials, Ring, TryInverse};

/// What the sibling crates and the macros need. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use {num_bigint, num_rational, num_traits};

    pub use crate::dense::slices as dense;
    pub use crate::flat::{Flat, Flatten, Scalars, View, is_product_modulo, log2_binomial, sparse_bytes};
    pub use crate::text::{needs_brackets, parse_entries, render};
}
