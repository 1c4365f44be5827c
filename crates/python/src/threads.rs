//! Our own pools of threads. Rayon's global one would hang in the child of a fork.

use std::sync::{Mutex, MutexGuard, PoisonError};

use collins_base::Threads;
use collins_dynamic::affordable_threads;
use pyo3::prelude::*;

/// More idle pools than this are ended.
const KEPT_POOLS: usize = 16;

type Pools = Vec<(Option<usize>, Threads)>;

/// The lock is taken only with the GIL, which a thread that forks holds too. So no child finds it locked.
fn idle(_: Python) -> MutexGuard<'static, Pools> {
    static POOLS: Mutex<Pools> = Mutex::new(Vec::new());
    POOLS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lends this many threads, or else one for each core. Calls at the same time get different pools: a short one would
/// otherwise wait behind a long one, deaf to its timeout.
pub fn with_pool<T>(py: Python, count: Option<usize>, work: impl FnOnce(&Threads) -> T) -> T {
    let known = {
        let mut pools = idle(py);
        pools.iter().rposition(|(size, _)| *size == count).map(|place| pools.remove(place).1)
    };
    let threads = known.unwrap_or_else(|| Threads::new(affordable_threads(count)));
    let result = work(&threads);
    let mut pools = idle(py);
    if pools.len() == KEPT_POOLS {
        pools.remove(0);
    }
    pools.push((count, threads));
    result
}

/// For the child of a fork, which has the pools but not their threads.
pub fn forget_pools(py: Python) {
    // Dropping a pool would wait for locks that those threads may have held.
    std::mem::forget(std::mem::take(&mut *idle(py)));
}
