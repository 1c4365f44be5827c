//! Rings as values; Z, Q and Z/n; dense and sparse polynomials; reading and printing them.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod convert;
mod cost;
mod crossover;
mod dense;
mod element;
mod flat;
mod macros;
mod model;
mod numbers;
mod operators;
mod polynomials;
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
pub use numbers::{BigIntegers, BigRationals, Integers, Rationals};
pub use polynomials::Polynomials;
pub use sparse::MPoly;
pub use text::{Parsed, Parser};
pub use traits::{Characteristic, Domain, Element, Factors, Field, Ring, TryInverse};
pub use values::{Description, IntegersMod, MPolyRing, PrimeField, Rational, Terms};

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
    pub use crate::convert::integral;
    pub use crate::crossover::Crossover;
    pub use crate::element::Composite;
    pub use crate::flat::{
        AlgebraicView, FlatRing, Inversion, View, held_bytes, is_product_modulo, log2_binomial,
    };
    pub use crate::macros::{ByDivision, ByModel, Reciprocal};
    pub use crate::print::{needs_brackets, render, write_terms};
    pub use crate::text::{Constants, Formulas, exact_root, parse_entries};
    pub use crate::values::description::{Scalars, Shape};
    pub use crate::values::presentation::{Presentation, Primitive, common_denominator};
    pub use crate::values::storey::{Export, Flat, Fractions, Import, Numbers, Storey};
    pub use crate::values::stride;
}
