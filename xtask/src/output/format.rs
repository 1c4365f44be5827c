//! Numbers as people read them.

use std::fmt;

use clap::ValueEnum;

use crate::measure::statistics::Summary;
use crate::measure::{Ratio, Stop, Timing};

/// What stands in a cell that has no value.
pub const BLANK: &str = "–";

/// Three significant digits, without trailing zeros; whole numbers keep all theirs.
pub fn number(value: f64) -> String {
    let decimals = if value == 0.0 { 0.0 } else { (2.0 - value.abs().log10().floor()).max(0.0) };
    let text = format!("{value:.*}", decimals as usize);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

pub fn seconds(value: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|(size, _)| value >= 0.9995 * size).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", number(value / size))
}

/// The median, or why there is none.
pub fn median(timing: &Timing) -> String {
    match timing {
        Ok(summary) => seconds(summary.median),
        Err(Stop::TimedOut(limit)) => format!("> {}", seconds(*limit)),
        Err(Stop::TooLarge(_)) => "too large".into(),
        Err(Stop::NotRun) => BLANK.into(),
        Err(Stop::Failed(_)) => "failed".into(),
    }
}

pub fn median_and_spread(timing: &Timing) -> String {
    // A single sample has no spread.
    let spread = timing.as_ref().ok().map(Summary::spread).filter(|&spread| spread > 0.0);
    let spread = spread.map(|spread| format!(" ±{:.0}%", 100.0 * spread));
    median(timing) + &spread.unwrap_or_default()
}

/// The CSV columns that [`timing_fields`] fills.
pub const TIMING_COLUMNS: [&str; 4] = ["status", "median_s", "lower_quartile_s", "upper_quartile_s"];

pub fn timing_fields(timing: &Timing) -> [String; 4] {
    let status = match timing {
        Ok(_) => "ok",
        Err(Stop::TimedOut(_)) => "timed out",
        Err(Stop::TooLarge(_)) => "too large",
        Err(Stop::NotRun) => "not run",
        Err(Stop::Failed(_)) => "failed",
    };
    let quartiles = timing.as_ref().map(|s| [s.median, s.lower_quartile, s.upper_quartile]);
    let [median, lower, upper] = quartiles.map(|all| all.map(|q| format!("{q:.4e}"))).unwrap_or_default();
    [status.into(), median, lower, upper]
}

pub fn or_blank(value: Option<impl ToString>) -> String {
    value.map_or(BLANK.into(), |value| value.to_string())
}

/// The name that a flag takes for this value.
pub fn flag_name(value: &impl ValueEnum) -> String {
    value.to_possible_value().expect("no value is hidden").get_name().into()
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}×", if self.is_lower_bound { "> " } else { "" }, number(self.value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_take_the_nearest_unit() {
        let shown = [56.4, 0.99999, 0.01234, 1e-4, 2.5e-7].map(seconds);
        assert_eq!(shown, ["56.4 s", "1 s", "12.3 ms", "100 µs", "250 ns"]);
    }
}
