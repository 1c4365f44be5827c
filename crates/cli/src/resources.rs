//! The flags that bound what a request may use.

use std::time::Duration;

use clap::Args;
use collins::Options;
use collins_dynamic::{affordable_threads, default_max_memory, resident_bytes, with_true_memory_limit};

use crate::request::parse_seconds;

/// What any one request may use.
#[derive(Args)]
#[command(next_help_heading = "Resources")]
pub struct Resources {
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Give up after this many seconds
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,
    /// Refuse work that needs more memory, such as 500M or 8G [default: half of what the process may use]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<u64>,
    /// Refuse a higher power of a variable [default: 2147483647]
    #[arg(long, global = true, value_name = "N")]
    max_exponent: Option<u32>,
    /// Refuse deeper brackets [default: 10000]
    #[arg(long, global = true, value_name = "N")]
    max_nesting: Option<usize>,
    #[arg(skip = default_max_memory())]
    machine_memory: u64,
    #[arg(skip = resident_bytes())]
    resident_at_start: u64,
}

impl Resources {
    pub fn threads(&self) -> Option<usize> {
        affordable_threads(self.threads.map(usize::from))
    }

    /// The options of a request that starts now.
    pub fn for_request(&self) -> Options {
        with_true_memory_limit(self.limits(), Some(self.resident_at_start))
    }

    /// glibc gives a long block back to the system when it is freed, and the next step then pays for fresh pages. It
    /// stops doing so for all sizes up to that of the longest block freed so far (mallopt(3), `M_MMAP_THRESHOLD`).
    pub fn keep_freed_pages(&self) {
        /// Just under the longest block that glibc adapts to.
        const MAX_LEN: u64 = 31 << 20;
        // The pages that are kept must be few beside the limit.
        let (len, mut block) = (MAX_LEN.min(self.limits().memory_limit() / 32), Vec::<u8>::new());
        if block.try_reserve_exact(len as usize).is_ok() {
            std::hint::black_box(&block);
        }
    }

    pub fn limits(&self) -> Options {
        let options = Options::new().machine_memory(self.machine_memory);
        let options = self.max_memory.into_iter().fold(options, Options::max_memory);
        let options = self.max_exponent.into_iter().fold(options, Options::max_exponent);
        self.max_nesting.into_iter().fold(options, Options::max_nesting)
    }

    /// Reading takes several times the memory of the text.
    pub fn max_text(&self) -> usize {
        (self.limits().memory_limit() / 4).try_into().unwrap_or(usize::MAX)
    }
}

fn parse_size(text: &str) -> Result<u64, String> {
    let upper = text.trim().to_uppercase();
    let number = upper.trim_end_matches(char::is_alphabetic);
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|unit| *unit == upper[number.len()..].trim_end_matches(['I', 'B']));
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => {
            Ok((number * 1024f64.powi(power as i32)).min(isize::MAX as f64) as u64)
        }
        _ => Err("expected a size such as 500M or 8G".into()),
    }
}
