//! Approximate GCDs of polynomials whose coefficients are measured or rounded.
//!
//! Rounding destroys common factors, so the exact GCD of floating-point polynomials is nearly always 1.
//! [`agcd`] instead finds the divisor of highest degree that the inputs share after a small change.
//! A polynomial is a slice of `f64` with the **highest power first**, as in NumPy's `polyval` and MATLAB.
//!
//! ```
//! use collins::approx::agcd;
//!
//! // (x − 1/3)(x − 2) and (x − 1/3)(x + 1), to six decimals.
//! let found = agcd(&[&[1.0, -2.333333, 0.666667], &[1.0, 0.666667, -0.333333]], 1e-5)?;
//! assert_eq!(found.degree(), 1);
//! assert!((found.gcd()[1] + 1.0 / 3.0).abs() < 1e-6);
//! # Ok::<(), collins::Error>(())
//! ```
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it as `collins::approx`.

mod answer;
mod entry;
mod floats;
mod lists;
mod numeric;
mod polygon;
mod problem;
mod rank;
mod refine;
mod search;
mod subresultant;
mod thesis;

pub use answer::Agcd;
pub use entry::{agcd, agcd_of_degree, agcd_of_degree_with, agcd_with};
pub use floats::to_floats;
pub use lists::parse_coefficients;
pub use rank::{numerical_rank, numerical_rank_with};
