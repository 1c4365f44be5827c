//! Every cutoff and estimate by which a route is chosen. None of them decides an answer.
//!
//! Times are estimated nanoseconds on one thread. A constant names the benchmark that set it, or else says what
//! it balances.

pub(crate) mod algebraic;
pub(crate) mod driver;
pub(crate) mod gcd;
pub(crate) mod grid;
pub mod lifting;
pub mod linear;
pub mod matrices;
pub mod race;
pub mod resultants;
