//! The flags that bound what a request may use.

use std::time::Duration;

use clap::Args;
use collins::Options;

use crate::request::parse_seconds;

/// What any one request may use.
#[derive(Args)]
#[command(next_help_heading = "Resources")]
pub struct Resources {
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Give up after this many seconds
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,
    /// Refuse a step that is estimated to need more memory, such as 500M or 8G
    #[arg(long, global = true, value_name = "SIZE", default_value = "1G", value_parser = parse_size)]
    max_memory: u64,
    /// Refuse a higher power of a variable [default: 2147483647]
    #[arg(long, global = true, value_name = "N")]
    max_exponent: Option<u32>,
    /// Refuse deeper brackets [default: 10000]
    #[arg(long, global = true, value_name = "N")]
    max_nesting: Option<usize>,
}

impl Resources {
    pub fn limits(&self) -> Options {
        let options = Options::new().max_memory(self.max_memory);
        let options = self.max_exponent.into_iter().fold(options, Options::max_exponent);
        self.max_nesting.into_iter().fold(options, Options::max_nesting)
    }

    /// Reading takes several times the memory of the text.
    pub fn max_text(&self) -> usize {
        (self.max_memory / 4).try_into().unwrap_or(usize::MAX)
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
