//! Matrices over any integral domain, and the matrices that polynomials give.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod bareiss;
mod deficiency;
mod determinant;
mod lll;
mod matrix;
mod minors;
mod pattern;
mod pivoting;
mod race;
mod rank;
mod rival;
mod solve;
mod sparse;
mod structured;

pub use determinant::{det, det_with, detpol, detpol_with};
pub use lll::{lll, lll_with};
pub use matrix::Matrix;
pub use rank::{rank, rank_with};
pub use structured::{
    bezout_matrix, bezout_matrix_with, cauchy_matrix, companion_matrix, hankel_matrix, hankel_matrix_with,
    mat, subresultant_matrix, sylvester_1853_matrix, sylvester_matrix, trudi_matrix, wiesinger_widi_matrix,
};

/// What the sibling crates need. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::bareiss::Bareiss;
    pub use crate::matrix::check_size;
    pub use crate::minors::by_minors;
    pub use crate::race::{Growth, Outlook, Route, Step, race};
    pub use crate::rival::{Rival, Weighed, weigh};
}
