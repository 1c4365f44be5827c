//! Faugère's F4 (1999) over a prime field, and the trace that repeats its useful work modulo other primes.

mod expansion;
mod matrix;
mod run;
mod store;
mod sweep;
mod trace;

pub use matrix::Matrix;
pub use run::{Plan, Run, interreduce, run};
pub use store::{Row, Store, pair_rows};
pub use sweep::RowField;
pub use trace::{Step, Trace, replay};
