//! How a call is steered and how it fails.

mod algorithm;
mod error;
mod options;

pub use algorithm::Algorithm;
pub use error::{Error, Limit, Result};
pub use options::Options;
use rayon::prelude::*;

/// Estimated work below which waking other threads costs more than it saves. Set by res2-deg15.
pub const MIN_PARALLEL_NANOS: f64 = 200_000.0;

/// Runs independent tasks in order, or on rayon's threads if together they take long enough.
pub fn map_tasks<I: Send, T: Send>(
    tasks: impl IntoIterator<Item = I>,
    total_nanos: f64,
    run: impl Fn(I) -> Result<T> + Sync + Send,
) -> Result<Vec<T>> {
    if total_nanos < MIN_PARALLEL_NANOS || rayon::current_num_threads() == 1 {
        return tasks.into_iter().map(run).collect();
    }
    tasks.into_iter().collect::<Vec<I>>().into_par_iter().map(run).collect()
}
