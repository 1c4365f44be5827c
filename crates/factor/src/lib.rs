//! Factoring over Z, Q and finite fields, in any number of variables.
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

pub use factorization::{Factorization, irreducible_polynomial, irreducible_polynomial_with};
pub use roots::{rational_roots, rational_roots_with};

/// What the sibling crates need. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::factoring::{flat_factors, over_scalars};
    pub use crate::factorization::factorization;
    pub use crate::finite::{factor as finite_factors, linear_factors as finite_linear_factors};
    pub use crate::integer::{factor as integer_factors, linear_factors as integer_linear_factors};
    pub use crate::roots::roots_of_factors;
    pub use crate::univariate::Wanted;
}
