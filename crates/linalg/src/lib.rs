//! Matrices over any ring, their normal forms, and the matrices that polynomials give.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod bareiss;
mod berkowitz;
mod characteristic;
mod cramer;
mod deficiency;
mod determinant;
mod division_free;
mod flat;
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
mod rival;
mod solve;
mod sparse;
mod structured;

pub use determinant::{det, det_with, detpol, detpol_with};
pub use division_free::{
    division_free_det, division_free_det_with, division_free_resultant, division_free_resultant_with,
};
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
    pub use crate::layout::{latex, lists, widths};
    pub use crate::matrix::check_size;
    pub use crate::minors::by_minors;
    pub use crate::race::{Growth, Outlook, Route, Step, race};
    pub use crate::rival::{Rival, Weighed, weigh};
}
