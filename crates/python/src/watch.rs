//! Work without the GIL, which still heeds signals and reports progress.
//!
//! Python runs signal handlers only on the main thread, and only when asked. Handing a call to another thread would
//! cost more than most calls do, so the calling thread works, and takes the GIL back for a moment now and then.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use collins::{Options, Result};
use collins_base::with_heartbeat;
use collins_dynamic::with_true_memory_limit;
use pyo3::prelude::*;

use crate::{errors, memory, threads};

const BETWEEN_LOOKS: Duration = Duration::from_millis(40);

/// How a call is to run.
pub struct Control {
    pub options: Options,
    pub threads: Option<usize>,
    pub progress: Option<Py<PyAny>>,
}

impl Default for Control {
    fn default() -> Self {
        Control { options: Options::new().machine_memory(memory::latest()), threads: None, progress: None }
    }
}

struct Watch {
    /// Set at the first beat, so that a call with none reads no clock.
    next_look: Option<Instant>,
    cancel: Arc<AtomicBool>,
    /// The callback, and the bits of the part that is done.
    progress: Option<(Py<PyAny>, Arc<AtomicU64>)>,
    error: Option<PyErr>,
}

thread_local! {
    static WATCH: RefCell<Option<Watch>> = const { RefCell::new(None) };
}

impl Watch {
    fn is_due(&mut self) -> bool {
        let now = Instant::now();
        self.error.is_none() && now >= *self.next_look.get_or_insert_with(|| now + BETWEEN_LOOKS)
    }

    fn look(&self, py: Python) -> PyResult<()> {
        py.check_signals()?;
        self.progress.iter().try_for_each(|(callback, done)| {
            callback.call1(py, (f64::from_bits(done.load(Relaxed)),)).map(drop)
        })
    }
}

fn beat() {
    // The watch leaves its place while Python runs, as a handler or the callback may call us again.
    let Some(mut watch) = WATCH.with_borrow_mut(|watch| watch.take_if(Watch::is_due)) else { return };
    if let Some(Err(error)) = Python::try_attach(|py| watch.look(py)) {
        watch.error = Some(error);
        watch.cancel.store(true, Relaxed);
    }
    watch.next_look = None;
    WATCH.set(Some(watch));
}

impl Control {
    /// Runs `work`. What a signal handler or the callback raises ends it, and is raised here.
    pub fn run<T: Send>(self, py: Python, work: impl FnOnce(&Options) -> Result<T> + Send) -> PyResult<T> {
        let cancel = Arc::new(AtomicBool::new(false));
        let mut options = with_true_memory_limit(self.options, None).cancel_flag(cancel.clone());
        let progress = self.progress.map(|callback| (callback, Arc::new(AtomicU64::new(0))));
        if let Some((_, done)) = &progress {
            let done = done.clone();
            options = options.progress(move |part| done.store(part.to_bits(), Relaxed));
        }
        let outer = WATCH.replace(Some(Watch { next_look: None, cancel, progress, error: None }));
        let watched = || with_heartbeat(beat, || work(&options));
        let outcome = threads::with_pool(py, self.threads, |pool| {
            py.detach(|| catch_unwind(AssertUnwindSafe(|| pool.install(watched))))
        });
        let watch = WATCH.replace(outer);
        let outcome = outcome.map_err(|payload| errors::of_panic(&*payload))?;
        let Watch { error, progress, .. } = watch.expect("every beat puts it back");
        let value = error.map_or_else(|| outcome.map_err(errors::raise), Err)?;
        progress.iter().try_for_each(|(callback, _)| callback.call1(py, (1.0,)).map(drop))?;
        Ok(value)
    }
}

/// Runs `work` under the default options.
pub fn detached<T: Send>(py: Python, work: impl FnOnce(&Options) -> Result<T> + Send) -> PyResult<T> {
    Control::default().run(py, work)
}
