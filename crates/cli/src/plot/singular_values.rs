//! The singular values behind an approximate GCD, with the chosen gap marked.

use collins::{Error, Result};
use plotters::prelude::*;

use super::style::{COLOURS, undrawable};

const SIZE: (u32, u32) = (640, 420);
/// Smaller values, zero among them, are drawn at this height.
const FLOOR: f64 = 1e-20;

/// The SVG text, for the least singular value at each candidate degree.
pub fn svg(values: &[(usize, f64)], degree: usize) -> Result<String> {
    if values.is_empty() {
        return Err(Error::invalid(
            "there are no singular values to plot, as no positive degree is possible",
        ));
    }
    let points: Vec<(f64, f64)> =
        values.iter().map(|&(k, value)| (k as f64, value.max(FLOOR).log10())).collect();
    let mut text = String::new();
    draw(&mut text, &points, degree).map_err(undrawable)?;
    Ok(text)
}

fn draw(
    text: &mut String,
    points: &[(f64, f64)],
    degree: usize,
) -> Result<(), DrawingAreaErrorKind<std::io::Error>> {
    let (low, high) =
        points.iter().fold((f64::MAX, f64::MIN), |(low, high), point| (low.min(point.1), high.max(point.1)));
    let (heights, gap) = (low.floor() - 1.0..high.ceil() + 1.0, degree as f64 + 0.5);
    let area = SVGBackend::with_string(text, SIZE).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(format!("The gap after degree {degree}"), ("sans-serif", 20))
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(72)
        .build_cartesian_2d(points[0].0 - 1.0..points[points.len() - 1].0 + 1.0, heights.clone())?;
    let whole = |value: &f64, prefix: &str| {
        if value.fract() == 0.0 { format!("{prefix}{}", *value as i64) } else { String::new() }
    };
    chart
        .configure_mesh()
        .x_desc("degree of the divisor")
        .y_desc("least singular value")
        .x_label_formatter(&|k| whole(k, ""))
        .y_label_formatter(&|power| whole(power, "1e"))
        .label_style(("sans-serif", 16))
        .max_light_lines(0)
        .draw()?;
    chart.draw_series([PathElement::new(
        vec![(gap, heights.start), (gap, heights.end)],
        COLOURS[1].stroke_width(2),
    )])?;
    chart.draw_series(points.iter().map(|&point| Circle::new(point, 4, COLOURS[0].filled())))?;
    area.present()
}
