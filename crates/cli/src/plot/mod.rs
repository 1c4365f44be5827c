//! SVG pictures, on an opaque background so that they read on light and dark pages.

pub mod curves;
pub mod singular_values;

use collins::Error;
use plotters::style::RGBColor;

/// Blue and vermilion, which readers with any common colour blindness can tell apart.
const COLOURS: [RGBColor; 2] = [RGBColor(0, 114, 178), RGBColor(213, 94, 0)];

fn undrawable(error: impl std::fmt::Display) -> Error {
    Error::invalid(format!("cannot draw the plot: {error}"))
}
