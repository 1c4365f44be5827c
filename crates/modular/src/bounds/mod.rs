//! Proved bounds on results, which fix the points and primes in advance.

mod elimination;
#[cfg(test)]
mod elimination_tests;
pub(crate) mod identity;

pub(crate) use elimination::Bounds;
