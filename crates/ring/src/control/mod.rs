//! How a call is steered and how it fails.

mod algorithm;
mod error;
mod options;

use std::sync::Mutex;

pub use algorithm::Algorithm;
pub use error::{Error, Limit, Result};
pub use options::Options;
use rayon::prelude::*;

/// Estimated work below which waking other threads costs more than it saves. Set by bivariate resultants of degree
/// 15.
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
    let slots: Vec<_> = tasks.into_iter().map(|task| Mutex::new((Some(task), None))).collect();
    in_parallel(slots.len(), &|index| {
        let mut slot = slots[index].lock().expect("each slot has one user");
        slot.1 = Some(run(slot.0.take().expect("each task runs once"))?);
        Ok(())
    })?;
    Ok(slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect())
}

/// Not generic, so that rayon's machinery is compiled once.
fn in_parallel(count: usize, run: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    (0..count).into_par_iter().with_max_len(1).try_for_each(run)
}
