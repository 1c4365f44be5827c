//! SVG plots. Their background is opaque, so that they read on light and dark pages.

mod axis;
mod bars;
mod lines;

use anyhow::Result;
pub use axis::Scale;
pub use bars::{Bar, bar_chart};
pub use lines::{Panel, Series, line_charts};
use plotters::coord::Shift;
use plotters::prelude::*;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

const FONT: &str = "sans-serif";
const GRID: RGBColor = RGBColor(228, 228, 228);

// Okabe and Ito's colours, which stay apart under the common forms of colour blindness.
pub const VERMILION: RGBColor = RGBColor(213, 94, 0);
pub const ORANGE: RGBColor = RGBColor(230, 159, 0);
pub const GREEN: RGBColor = RGBColor(0, 158, 115);
pub const BLUE: RGBColor = RGBColor(0, 114, 178);
pub const PINK: RGBColor = RGBColor(204, 121, 167);
pub const INK: RGBColor = RGBColor(30, 30, 30);

fn render(size: (u32, u32), draw: impl FnOnce(&Area) -> Result<()>) -> Result<String> {
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        area.fill(&WHITE)?;
        draw(&area)?;
        area.present()?;
    }
    Ok(svg)
}
