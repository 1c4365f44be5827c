//! The memory that the process really holds.
//!
//! The library refuses a step by an estimate of that step alone. Front ends also watch the true total, which bounds
//! what several steps hold together and what an estimate misses.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use collins::Options;

/// The share of the limit that any call may take, whatever the allocator has kept from earlier ones.
const OWN_SHARE: f64 = 0.15;

/// Running the code of an operation brings in pages too, however small its data.
const MIN_GROWTH: f64 = (16 << 20) as f64;

/// No process gets fresh pages faster than this, so there is no need to look before it could have used its room.
const MAX_BYTES_PER_NANO: f64 = 30.0;

/// One look takes a few microseconds.
const MIN_NANOS_BETWEEN_LOOKS: u64 = 500_000;

/// The resident size of the process; 0 where the system does not tell.
pub fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64)
}

/// Options for one call, which ends it once the process has grown by more than their memory limit.
///
/// Growth counts from the resident size `before`, or without that from the first look, soon after the call starts.
/// The work ends at its next check, so the true peak is somewhat higher.
pub fn with_true_memory_limit(options: Options, before: Option<u64>) -> Options {
    let (limit, start) = (options.memory_limit(), Instant::now());
    let (next_look, ceiling) = (AtomicU64::new(MIN_NANOS_BETWEEN_LOOKS), AtomicU64::new(0));
    options.monitor(move || {
        let now = start.elapsed().as_nanos() as u64;
        if now < next_look.load(Relaxed) {
            return Ok(());
        }
        let resident = resident_bytes();
        if ceiling.load(Relaxed) == 0 {
            let above = |bytes: u64, growth: f64| bytes.saturating_add(growth as u64);
            let whole = above(before.unwrap_or(resident), (limit as f64).max(MIN_GROWTH));
            ceiling.store(whole.max(above(resident, OWN_SHARE * limit as f64)), Relaxed);
        }
        let Some(room) = ceiling.load(Relaxed).checked_sub(resident) else {
            return Options::new().max_memory(limit).check_memory((limit as f64).next_up());
        };
        next_look.store(now + MIN_NANOS_BETWEEN_LOOKS + (room as f64 / MAX_BYTES_PER_NANO) as u64, Relaxed);
        Ok(())
    })
}
