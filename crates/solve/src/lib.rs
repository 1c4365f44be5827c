//! Gröbner bases, and the certified solutions of polynomial systems.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod basis;
mod buchberger;
mod cost;
mod f4;
mod finite;
mod monomials;
mod quotient;
mod rational;
mod systems;

pub use basis::{Certainty, GroebnerBasis, groebner, groebner_with};
pub use monomials::MonomialOrder;
pub use systems::{Parametrization, Solution, Solutions, System, solve, solve_with};
