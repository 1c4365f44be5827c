//! Matrices over any ring, their normal forms, and the matrices that polynomials give.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod bareiss;
mod berkowitz;
mod bridge;
mod characteristic;
mod cramer;
mod deficiency;
mod determinant;
mod engine;
mod flat_matrix;
mod layout;
mod lll;
mod matrix;
mod minimal;
mod minors;
mod normal;
mod pattern;
mod pivoting;
mod powers;
mod product;
mod race;
mod rank;
mod reduction;
mod solve;
mod sparse;
mod structured;

pub use determinant::{Determinants, DivisionFree, det, det_with, detpol, detpol_with};
pub use lll::{lll, lll_with};
pub use matrix::Matrix;
pub use normal::Euclidean;
pub use rank::{rank, rank_with};
pub use structured::{
    bezout_matrix, bezout_matrix_with, cauchy_matrix, companion_matrix, hankel_matrix, hankel_matrix_with,
    hurwitz_matrix, mat, subresultant_matrix, sylvester_1853_matrix, sylvester_matrix, trudi_matrix,
    wiesinger_widi_matrix,
};

/// What the sibling crates need. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::bareiss::Bareiss;
    pub use crate::bridge::{Bridge, Values, has_fractions};
    pub use crate::determinant::{ByDivision, WithoutDivision};
    pub use crate::engine::{planned_later, run_or_race};
    pub use crate::layout::{latex, lists, widths};
    pub use crate::matrix::check_size;
    pub use crate::minors::by_minors;
    pub use crate::race::{Growth, Outlook, Route, Step, race};
    pub use crate::solve::general_solution;
}
