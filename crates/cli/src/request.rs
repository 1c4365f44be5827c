//! One thing to compute, from the command line or from a line of JSON.

use std::time::Duration;

use collins::Algorithm;
use collins_dynamic::Parameters;
use collins_operations::Operation;

/// How an answer is written.
#[derive(Clone, Copy)]
pub struct Style {
    pub json: bool,
    pub latex: bool,
}

pub struct Request {
    pub operation: &'static Operation,
    pub args: Vec<String>,
    /// All but the two that follow, which are read under the request's limits.
    pub parameters: Parameters,
    pub modulus: Option<String>,
    pub range: Option<String>,
    pub algorithm: Option<Algorithm>,
    pub timeout: Option<Duration>,
    pub style: Style,
    pub plot: bool,
}

pub fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text
        .trim()
        .parse::<f64>()
        .ok()
        .filter(|&seconds| seconds >= 0.0)
        .ok_or("expected a number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
