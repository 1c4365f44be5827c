//! Certified real roots, real algebraic numbers, and the common points of two plane curves.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it. Depend on `collins`.

mod arithmetic;
mod curves;
mod isolate;
mod number;
mod scalars;

pub use curves::{Point, intersect, intersect_with};
pub use isolate::bounds::{cauchy_bound, cauchy_radical_bound, knuth_bound};
pub use isolate::sturm::{SturmSequence, sign_variations};
pub use isolate::{RealRoot, real_roots, real_roots_with};
pub use number::RealAlgebraic;
pub use scalars::RealScalars;
