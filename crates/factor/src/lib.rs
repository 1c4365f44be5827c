//! Factoring of polynomials in any number of variables, and their roots in the coefficient field.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod cost;
mod factoring;
mod factorization;
mod finite;
mod integer;
mod multivariate;
mod roots;
mod univariate;

pub use factoring::Factoring;
pub use factorization::{
    Factorization, factor, factor_with, irreducible_polynomial, irreducible_polynomial_with, is_irreducible,
    is_irreducible_with,
};
pub use roots::{field_roots, field_roots_with, rational_roots, rational_roots_with};

/// What the sibling crates need. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::finite::{factor as finite_factors, linear_factors as finite_linear_factors};
    pub use crate::integer::{factor as integer_factors, linear_factors as integer_linear_factors};
}
