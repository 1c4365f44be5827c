//! Certified real and complex roots, algebraic numbers, and the common points of two plane curves.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod arithmetic;
mod complex;
mod cost;
mod curves;
mod field;
mod isolate;
mod number;
mod scalars;
mod substitute;

pub use complex::{ComplexRoot, complex_roots, complex_roots_with};
pub use curves::{Point, intersect, intersect_with};
pub use field::{AlgebraicNumbers, RealAlgebraicNumbers};
pub use isolate::bounds::{cauchy_bound, cauchy_radical_bound, knuth_bound};
pub use isolate::sturm::{SturmSequence, sign_variations};
pub use isolate::{RealRoot, real_roots, real_roots_with};
pub use number::{ComplexAlgebraic, RealAlgebraic};

/// What the sibling crates need. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::arithmetic::{Disc, Evaluator};
    pub use crate::field::read_number;
    pub use crate::number::{bits_for, complex_text};
}
