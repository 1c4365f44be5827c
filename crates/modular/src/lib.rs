//! The engine for Z, Q, GF(p) and their finite extensions: images modulo word-size primes and at points, and the answer rebuilt from them.
//!
//! **Internal to [Collins](https://docs.rs/collins).** Nothing here is covered by its compatibility
//! promise; depend on `collins` instead.
//!
//! Each function takes elements of any ring, and may decline: when the ring is not a tower of polynomial rings
//! over one of those, or when its images would not fit in memory. Every answer is proved by a bound or checked
//! exactly.

pub mod algebraic;
pub mod bezout;
mod bounds;
pub mod cost;
mod declined;
mod elimination;
mod engine;
mod euclid;
mod gcd;
mod grid;
pub mod lifting;
pub mod linear;
mod padic;
mod poly;
pub mod weighting;

pub use declined::{Attempt, Declined, Failure, unless_declined};
pub use elimination::{
    Job, KernelSearch, Probe, Side, Verdict, cramer, determinant, resultant, short_determinant,
    short_resultant, steps, subresultants,
};
pub use euclid::{pow_mod, xgcd};
pub use gcd::{Gcd, gcd};
