//! What the pictures share.

use collins::Error;
use plotters::style::RGBColor;

/// Blue and vermilion, which readers with any common colour blindness can tell apart.
pub const COLOURS: [RGBColor; 2] = [RGBColor(0, 114, 178), RGBColor(213, 94, 0)];

pub fn undrawable(error: impl std::fmt::Display) -> Error {
    Error::invalid(format!("cannot draw the plot: {error}"))
}
