//! Our own pools of threads. Rayon's global one would hang in the child of a fork.

use std::sync::{Mutex, MutexGuard, PoisonError};

use collins_base::Threads;
use pyo3::prelude::*;

/// A program seldom asks for more different numbers of threads.
const KEPT_POOLS: usize = 4;

type Pools = Vec<(Option<usize>, Threads)>;

/// The lock is taken only with the GIL, which a thread that forks holds too. So no child finds it locked.
fn pools(_: Python) -> MutexGuard<'static, Pools> {
    static POOLS: Mutex<Pools> = Mutex::new(Vec::new());
    POOLS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// This many threads, or else one for each core.
pub fn pool(py: Python, count: Option<usize>) -> Threads {
    let mut pools = pools(py);
    if let Some((_, threads)) = pools.iter().find(|(size, _)| *size == count) {
        return threads.clone();
    }
    pools.truncate(KEPT_POOLS - 1);
    pools.insert(0, (count, Threads::new(count)));
    pools[0].1.clone()
}

/// For the child of a fork, which has the pools but not their threads.
#[pyfunction]
pub fn forget_threads(py: Python) {
    // Dropping a pool would wait for locks that those threads may have held.
    std::mem::forget(std::mem::take(&mut *pools(py)));
}
