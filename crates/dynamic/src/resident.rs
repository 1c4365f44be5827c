//! The memory that the process really holds.
//!
//! The library refuses a step by an estimate of that step alone. Front ends also watch the true total, which bounds
//! what several steps hold together and what an estimate misses.

use collins::{Error, Options};

/// How far the process may grow, as a multiple of the limit. The rest, up to 1.5, is for the program's own pages
/// and for the time until the work notices.
const SHARE: f64 = 1.2;

/// Running the code of an operation brings in pages too, however small its data.
const MIN_GROWTH: f64 = (16 << 20) as f64;

/// The resident size that work under a memory limit must stay below.
#[derive(Clone, Copy, Debug)]
pub struct Ceiling {
    limit: u64,
    start: f64,
}

/// 0 where the system does not tell.
fn resident_bytes() -> f64 {
    memory_stats::memory_stats().map_or(0.0, |stats| stats.physical_mem as f64)
}

impl Ceiling {
    /// For work that starts now.
    pub fn new(options: &Options) -> Self {
        Ceiling { limit: options.memory_limit(), start: resident_bytes() }
    }

    /// How many more bytes the process may take, or else the error of the limit.
    pub fn room(&self) -> Result<f64, Error> {
        let growth = resident_bytes() - self.start;
        let room = (SHARE * self.limit as f64).max(MIN_GROWTH) - growth;
        if room < 0.0 {
            Options::new().max_memory(self.limit).check_memory(growth)?;
        }
        Ok(room)
    }
}
