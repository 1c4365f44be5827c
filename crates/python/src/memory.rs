//! The default limit on memory, which follows the limits of the process.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use collins_dynamic::default_max_memory;

/// 0 until it is read.
static LATEST: AtomicU64 = AtomicU64::new(0);

/// Reads the limit anew. That takes two system calls, which is little beside a call of an operation.
pub fn refresh() -> u64 {
    let limit = default_max_memory();
    LATEST.store(limit, Relaxed);
    limit
}

/// The limit that was read last, for operators and methods, many of which take less time than reading it.
pub fn latest() -> u64 {
    match LATEST.load(Relaxed) {
        0 => refresh(),
        limit => limit,
    }
}

/// Has the next call read the limit anew.
pub fn forget() {
    LATEST.store(0, Relaxed);
}
