//! Number fields and GF(p^k): what cannot be done with the generator θ as one more variable.
//!
//! A GCD over GF(p^k) is taken in that field. One over a number field is lifted from images modulo primes: in as many
//! copies of GF(p) as the degree where the minimal polynomial splits, and else in GF(p)\[θ\].

pub mod coefficients;
mod embeddings;
mod euclid;
mod finite;
mod gcd;
mod lifted;
pub(crate) mod matrices;
pub mod systems;

pub(crate) use euclid::{pow_mod, xgcd};
pub use gcd::{Divisor, gcd, quotient};
pub use matrices::{Rank, rank};

pub use crate::cost::algebraic::MIN_QUOTIENT_WEIGHT;
