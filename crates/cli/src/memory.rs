//! The process's true use of memory: watching it, and keeping freed pages for the next step.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

use collins::{Error, Options};
use collins_dynamic::Ceiling;

/// No process gets fresh pages faster than this for each of its threads, so the watch can sleep meanwhile.
const MAX_BYTES_PER_SECOND: f64 = 4e9;
const MIN_SLEEP: Duration = Duration::from_micros(500);

/// Just under the largest block that glibc adapts to.
const KEPT_BLOCK: usize = 31 << 20;

/// glibc gives a long block back to the system when it is freed, and the next step then pays for fresh pages. It stops
/// doing so for all sizes up to that of the longest block freed so far (mallopt(3), `M_MMAP_THRESHOLD`).
pub fn keep_freed_pages(limits: &Options) {
    // The pages that are kept must be few beside the limit.
    let len = KEPT_BLOCK.min((limits.memory_limit() / 32).try_into().unwrap_or(usize::MAX));
    let mut block = Vec::<u8>::new();
    if block.try_reserve_exact(len).is_ok() {
        std::hint::black_box(&block);
    }
}

/// Cancels the request in hand when the process grows past its memory limit.
pub struct Watch {
    state: Arc<Mutex<State>>,
    is_over: Arc<AtomicBool>,
}

struct State {
    ceiling: Ceiling,
    error: Option<Error>,
}

const UNPOISONED: &str = "its users do not panic";

impl Watch {
    /// Watches from a thread of its own until it is dropped. If none starts, only the estimates bound the work.
    pub fn start(limits: &Options, threads: Option<usize>) -> Self {
        let state = Arc::new(Mutex::new(State { ceiling: Ceiling::new(limits), error: None }));
        let is_over = Arc::new(AtomicBool::new(false));
        let (watched, flag) = (Arc::downgrade(&state), is_over.clone());
        std::thread::Builder::new().stack_size(1 << 16).spawn(move || watch(&watched, &flag, threads)).ok();
        Watch { state, is_over }
    }

    /// Runs one request.
    pub fn run<T>(
        &self,
        options: Options,
        work: impl FnOnce(Options) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.is_over.load(Relaxed) {
            // What the allocator has kept from earlier requests does not count against this one.
            let mut state = self.state.lock().expect(UNPOISONED);
            if state.ceiling.room().is_err() {
                state.ceiling = Ceiling::new(&options);
            }
            self.is_over.store(false, Relaxed);
        }
        work(options.cancel_flag(self.is_over.clone())).map_err(|error| match error {
            Error::Cancelled => self.state.lock().expect(UNPOISONED).error.take().unwrap_or(error),
            other => other,
        })
    }
}

fn watch(state: &Weak<Mutex<State>>, is_over: &AtomicBool, threads: Option<usize>) {
    // A short run ends before this thread has done anything.
    let (mut sleep, mut count) = (MIN_SLEEP, threads);
    loop {
        std::thread::sleep(sleep);
        let Some(state) = state.upgrade() else { return };
        let count = *count.get_or_insert_with(|| std::thread::available_parallelism().map_or(1, usize::from));
        let mut state = state.lock().expect(UNPOISONED);
        sleep = MIN_SLEEP;
        match state.ceiling.room() {
            Ok(room) => sleep += Duration::from_secs_f64(room.max(0.0) / MAX_BYTES_PER_SECOND / count as f64),
            Err(error) => {
                state.error = Some(error);
                is_over.store(true, Relaxed);
            }
        }
    }
}
