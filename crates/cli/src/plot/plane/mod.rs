//! Pictures of the plane: complex roots, or two curves and their common points.
//! The points are certified; the curves are only sampled.

mod contour;
mod window;

use collins::prelude::*;
use collins::{ComplexAlgebraic, Point, Result};
use contour::Line;
use plotters::prelude::*;
use window::Window;

use super::style::{COLOURS, undrawable};

/// The size in pixels, which leaves a square for the chart.
const SIZE: (u32, u32) = (560, 564);
const LEGEND_HEIGHT: u32 = 56;

/// Plotters rounds to whole units, so it draws this many times too large and the viewer scales that down.
const ZOOM: u32 = 8;

/// More points than this are drawn smaller.
const CROWD: usize = 100;

/// The legend cuts an equation after this many characters.
const LEGEND_LENGTH: usize = 44;

/// The SVG text, for two curves in which no variables but `names` occur.
pub fn curves(
    curves: &[MPoly<Rationals>],
    names: [&str; 2],
    points: &[Point],
    options: &Options,
) -> Result<String> {
    let coordinate = |x: &RealAlgebraic| {
        let mut x = x.clone();
        x.refine_with(f64::DIGITS.into(), options).map(|()| x.lower())
    };
    let points = points.iter().map(|point| Ok([coordinate(&point.x)?, coordinate(&point.y)?]));
    let (window, marks) = Window::around(&points.collect::<Result<Vec<_>>>()?);
    let plane = MPolyRing::try_new(Rationals, names)?;
    let mut traced = Vec::new();
    for curve in curves {
        // A curve does not change sign across a factor of even multiplicity, so each factor is traced alone.
        let integral = curve.to_ring(&plane)?.clear_denominators().0;
        let mut lines = Vec::new();
        for (factor, _) in collins::square_free_with(&integral, &options.inner())?.factors {
            lines.extend(contour::trace(&factor, &window, options)?);
        }
        traced.push((legend(curve), lines));
    }
    svg(&window, names, traced, &marks)
}

/// The SVG text, for the values of the variable `name`.
pub fn roots(name: &str, roots: impl Iterator<Item = ComplexAlgebraic>, options: &Options) -> Result<String> {
    let point = |mut z: ComplexAlgebraic| {
        z.refine_with(f64::DIGITS.into(), options).map(|()| [z.real_bounds().0, z.imaginary_bounds().0])
    };
    let (window, marks) = Window::around(&roots.map(point).collect::<Result<Vec<_>>>()?);
    svg(&window, [&format!("Re {name}"), &format!("Im {name}")], Vec::new(), &marks)
}

fn svg(
    window: &Window,
    names: [&str; 2],
    curves: Vec<(String, Vec<Line>)>,
    marks: &[(f64, f64)],
) -> Result<String> {
    let mut text = String::new();
    draw(&mut text, window, names, curves, marks).map_err(undrawable)?;
    let size = |zoom: u32| format!(r#"width="{}" height="{}""#, SIZE.0 * zoom, SIZE.1 * zoom);
    Ok(text.replacen(&size(ZOOM), &size(1), 1))
}

fn legend(curve: &MPoly<Rationals>) -> String {
    let text = curve.to_string();
    match text.char_indices().nth(LEGEND_LENGTH) {
        Some((cut, _)) => format!("{} … = 0", &text[..cut]),
        None => format!("{text} = 0"),
    }
}

fn draw(
    text: &mut String,
    window: &Window,
    names: [&str; 2],
    curves: Vec<(String, Vec<Line>)>,
    marks: &[(f64, f64)],
) -> Result<(), DrawingAreaErrorKind<std::io::Error>> {
    let area = SVGBackend::with_string(text, (SIZE.0 * ZOOM, SIZE.1 * ZOOM)).into_drawing_area();
    area.fill(&WHITE)?;
    let (legend, frame) = area.split_vertically(LEGEND_HEIGHT * ZOOM);
    let font = ("sans-serif", 16 * ZOOM).into_text_style(&area);
    let mut chart = ChartBuilder::on(&frame)
        .margin_right(24 * ZOOM)
        .margin_left(8 * ZOOM)
        .margin_bottom(8 * ZOOM)
        .x_label_area_size(44 * ZOOM)
        .y_label_area_size(72 * ZOOM)
        .build_cartesian_2d(window.range(0), window.range(1))?;
    chart
        .configure_mesh()
        .x_desc(window.label(names[0]))
        .y_desc(window.label(names[1]))
        .x_labels(8)
        .y_labels(8)
        .label_style(font.clone())
        .set_all_tick_mark_size(4 * ZOOM)
        .max_light_lines(0)
        .bold_line_style(RGBColor(225, 225, 225).stroke_width(ZOOM))
        .axis_style(BLACK.stroke_width(ZOOM))
        .draw()?;
    for (row, (equation, lines)) in curves.into_iter().enumerate() {
        let stroke = COLOURS[row].stroke_width(2 * ZOOM);
        chart.draw_series(lines.into_iter().map(|line| PathElement::new(line, stroke)))?;
        let at = |x: i32, y: i32| (x * ZOOM as i32, (20 * row as i32 + y) * ZOOM as i32);
        legend.draw(&PathElement::new([at(80, 17), at(104, 17)], stroke))?;
        legend.draw_text(&equation, &font, at(112, 12))?;
    }
    let radius = if marks.len() > CROWD { 2 } else { 4 };
    chart.draw_series(marks.iter().map(|&mark| Circle::new(mark, radius * ZOOM, BLACK.filled())))?;
    area.present()
}
