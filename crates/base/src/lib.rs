//! What every part needs and no ring defines: options, errors, threads, and integers with their residues.
//!
//! **Internal to [Collins](https://docs.rs/collins).** Only what `collins` re-exports is covered by its
//! compatibility promise; depend on that instead.

mod control;
mod integer;
mod memo;
pub mod norm;
mod primality;
mod random;
pub mod reconstruction;
pub mod residues;
mod sorting;
mod yun;

pub use collins_kernels::{power, try_power};
pub use control::algorithm::Algorithm;
pub use control::error::{Error, Limit, Result};
pub use control::heartbeat::with_heartbeat;
pub use control::options::Options;
pub use control::parse_error::ParseError;
pub use control::quote::{excerpt, name_list};
pub use control::threads::{MIN_PARALLEL_NANOS, Threads, among_threads, map_tasks, thread_count};
pub use integer::{Integer, IntoRational, partial_euclid};
pub use memo::Memo;
pub use primality::is_prime;
pub use random::Random;
pub use sorting::{sort_by, sort_by_key};
pub use yun::yun;
