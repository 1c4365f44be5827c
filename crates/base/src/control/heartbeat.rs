//! A call at short intervals on the thread that asked for the work. An interpreter handles its signals there.

use std::cell::Cell;

thread_local! {
    static HEARTBEAT: Cell<Option<fn()>> = const { Cell::new(None) };
}

/// Runs `work`. Meanwhile this thread calls `beat` before each look at a cancel flag, and while it waits for
/// other [`Threads`](crate::Threads). No lock is held then, so `beat` may start work of its own.
pub fn with_heartbeat<T>(beat: fn(), work: impl FnOnce() -> T) -> T {
    struct Restore(Option<fn()>);
    impl Drop for Restore {
        fn drop(&mut self) {
            HEARTBEAT.set(self.0);
        }
    }
    let _restore = Restore(HEARTBEAT.replace(Some(beat)));
    work()
}

pub fn current() -> Option<fn()> {
    HEARTBEAT.get()
}

/// Not inlined, as the many callers mostly have no flag.
#[inline(never)]
pub fn beat() {
    if let Some(beat) = current() {
        beat();
    }
}
