//! Proved bounds on results, which fix the points and primes in advance.

pub(crate) mod identity;
