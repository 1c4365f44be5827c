//! Threads, which start only when some work repays them. Without any, the work runs on the caller's.

use std::cell::RefCell;
use std::error::Error as _;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::heartbeat;
use crate::Result;

/// Estimated work below which waking other threads costs more than it saves. Set by bivariate resultants of degree
/// 15.
pub const MIN_PARALLEL_NANOS: f64 = 200_000.0;

const WAIT_BETWEEN_BEATS: Duration = Duration::from_millis(20);

thread_local! {
    static INSTALLED: RefCell<Option<Threads>> = const { RefCell::new(None) };
}

/// A front end's own pool, which is started at its first long job. Clones share it.
#[derive(Clone, Debug)]
pub struct Threads {
    count: Option<usize>,
    pool: Arc<OnceLock<Option<ThreadPool>>>,
}

impl Threads {
    /// This many threads, or else one for each core.
    pub fn new(count: Option<usize>) -> Self {
        Threads { count, pool: Arc::default() }
    }

    /// Runs `work` on the calling thread, with these threads for whatever it splits.
    pub fn install<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Threads>);
        impl Drop for Restore {
            fn drop(&mut self) {
                INSTALLED.set(self.0.take());
            }
        }
        let _restore = Restore(INSTALLED.replace(Some(self.clone())));
        work()
    }

    fn pool(&self) -> Option<&ThreadPool> {
        let start = || ThreadPoolBuilder::new().num_threads(self.count.unwrap_or(0)).build().ok();
        self.pool.get_or_init(|| if self.count == Some(1) { None } else { start() }).as_ref()
    }
}

/// Rayon would panic at the first use of a global pool that it cannot start.
fn has_global_pool() -> bool {
    static STARTED: OnceLock<bool> = OnceLock::new();
    // An error without a source says that the pool is there already.
    let start = || ThreadPoolBuilder::new().build_global().err().is_none_or(|error| error.source().is_none());
    !cfg!(target_family = "wasm") && *STARTED.get_or_init(start)
}

/// How many threads share a job of this estimated length. Only a long job starts them.
pub fn thread_count(nanos: f64) -> usize {
    if nanos < MIN_PARALLEL_NANOS {
        return 1;
    }
    match INSTALLED.with_borrow(Clone::clone) {
        Some(threads) => threads.pool().map_or(1, ThreadPool::current_num_threads),
        None if rayon::current_thread_index().is_some() || has_global_pool() => rayon::current_num_threads(),
        None => 1,
    }
}

/// Runs independent tasks in order, or on several threads if together they take long enough.
pub fn map_tasks<I: Send, T: Send>(
    tasks: impl IntoIterator<Item = I>,
    total_nanos: f64,
    run: impl Fn(I) -> Result<T> + Sync + Send,
) -> Result<Vec<T>> {
    if total_nanos < MIN_PARALLEL_NANOS || thread_count(total_nanos) == 1 {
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

/// Runs work that splits many times on one of the threads, if it is long. A caller outside them would have to wake
/// them all and sleep at each split, and the system then often puts two on one core.
pub fn among_threads<T: Send>(nanos: f64, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    Ok(map_tasks([work], nanos, |work| work())?.remove(0))
}

/// Not generic, so that rayon's machinery is compiled once.
fn in_parallel(count: usize, run: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    let all = || (0..count).into_par_iter().with_max_len(1).try_for_each(run);
    let threads = INSTALLED.with_borrow(Clone::clone);
    let Some(pool) = threads.as_ref().and_then(Threads::pool) else { return all() };
    let Some(beat) = heartbeat::current() else { return pool.install(all) };
    let (sender, receiver) = mpsc::channel();
    let outcome = pool.in_place_scope(|scope| {
        scope.spawn(move |_| sender.send(all()).expect("the scope outlives its task"));
        loop {
            match receiver.recv_timeout(WAIT_BETWEEN_BEATS) {
                Err(RecvTimeoutError::Timeout) => beat(),
                outcome => break outcome,
            }
        }
    });
    outcome.expect("the scope passes on its task's panic")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_long_job_starts_the_pool() {
        let threads = Threads::new(Some(3));
        let on_workers = |nanos| {
            threads.install(|| map_tasks(0..4, nanos, |_| Ok(rayon::current_thread_index().is_some())))
        };
        assert_eq!(on_workers(1.0).unwrap(), [false; 4]);
        assert!(threads.pool.get().is_none());
        assert_eq!(on_workers(1e9).unwrap(), [true; 4]);
        assert_eq!(threads.install(|| thread_count(1e9)), 3);
    }

    #[test]
    fn the_caller_beats_while_it_waits() {
        use std::sync::atomic::{AtomicBool, Ordering};
        static HAS_BEATEN: AtomicBool = AtomicBool::new(false);
        let wait_for_a_beat = |n| {
            while !HAS_BEATEN.load(Ordering::Relaxed) {
                std::thread::yield_now();
            }
            Ok(n)
        };
        let work = || Threads::new(Some(2)).install(|| map_tasks(0..2, 1e9, wait_for_a_beat));
        assert_eq!(
            crate::with_heartbeat(|| HAS_BEATEN.store(true, Ordering::Relaxed), work).unwrap(),
            [0, 1]
        );
    }

    #[test]
    fn work_goes_on_when_no_thread_starts() {
        let threads = Threads { count: Some(8), pool: Arc::new(OnceLock::from(None)) };
        assert_eq!(threads.install(|| map_tasks(1..4, 1e9, |n| Ok(n * n))).unwrap(), [1, 4, 9]);
    }
}
