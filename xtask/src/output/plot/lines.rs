//! Line charts in a grid, above one legend.

use anyhow::Result;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::axis::{Axis, Scale};
use super::{Area, FONT, GRID, render};

const WIDTH: u32 = 920;
const PANEL_HEIGHT: u32 = 370;
const LEGEND_COLUMNS: usize = 4;
const LEGEND_ROW_HEIGHT: i32 = 22;

pub struct Series {
    label: String,
    color: RGBColor,
    is_reference: bool,
    width: u32,
    points: Vec<(f64, f64)>,
}

impl Series {
    /// A solid line with dots.
    pub fn measured(label: impl ToString, color: RGBColor, points: Vec<(f64, f64)>) -> Self {
        Series { label: label.to_string(), color, is_reference: false, width: 2, points }
    }

    /// A dashed line, for a bound or for published data.
    pub fn reference(label: impl ToString, color: RGBColor, points: Vec<(f64, f64)>) -> Self {
        Series { is_reference: true, ..Series::measured(label, color, points) }
    }

    /// Wider, so that it shows behind a line that coincides with it.
    pub fn bold(self) -> Self {
        Series { width: 5, ..self }
    }

    fn draw(&self, area: &Area, pixels: Vec<(i32, i32)>) -> Result<()> {
        let stroke = self.color.stroke_width(self.width);
        if self.is_reference {
            return Ok(area.draw(&DashedPathElement::new(pixels, 6, 4, stroke))?);
        }
        for &pixel in &pixels {
            area.draw(&Circle::new(pixel, 2 + self.width / 2, self.color.filled()))?;
        }
        Ok(area.draw(&PathElement::new(pixels, stroke))?)
    }
}

pub struct Panel {
    pub title: String,
    pub x: (&'static str, Scale),
    pub y: (&'static str, Scale),
    pub series: Vec<Series>,
}

impl Panel {
    /// A logarithmic axis has no place for zero.
    fn visible(&self, series: &Series) -> Vec<(f64, f64)> {
        let fits = |&(x, y): &(f64, f64)| (self.x.1.position(x) + self.y.1.position(y)).is_finite();
        series.points.iter().copied().filter(fits).collect()
    }

    fn draw(&self, figure: &Area, area: &Area) -> Result<()> {
        let points: Vec<_> = self.series.iter().flat_map(|series| self.visible(series)).collect();
        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, (FONT, 18))
            .margin(14)
            .x_label_area_size(42)
            .y_label_area_size(72)
            .build_cartesian_2d(
                Axis::around(self.x.1, points.iter().map(|point| point.0)),
                Axis::around(self.y.1, points.iter().map(|point| point.1)),
            )?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(GRID)
            .label_style((FONT, 15))
            .x_desc(self.x.0)
            .y_desc(self.y.0)
            .x_label_formatter(&|x| self.x.1.tick_label(*x))
            .y_label_formatter(&|y| self.y.1.tick_label(*y))
            .draw()?;
        self.series.iter().try_for_each(|series| {
            series.draw(figure, self.visible(series).iter().map(|point| chart.backend_coord(point)).collect())
        })
    }
}

pub fn line_charts(panels: &[Panel]) -> Result<String> {
    let mut legend: Vec<&Series> = Vec::new();
    for series in panels.iter().flat_map(|panel| &panel.series) {
        if !series.points.is_empty() && legend.iter().all(|listed| listed.label != series.label) {
            legend.push(series);
        }
    }
    let (rows, columns) = (panels.len().div_ceil(2), panels.len().min(2));
    let panels_height = rows as u32 * PANEL_HEIGHT;
    let legend_height = legend.len().div_ceil(LEGEND_COLUMNS) as u32 * LEGEND_ROW_HEIGHT as u32 + 14;
    render((WIDTH, panels_height + legend_height), |figure| {
        let (above, below) = figure.split_vertically(panels_height);
        for (panel, area) in panels.iter().zip(above.split_evenly((rows, columns))) {
            panel.draw(figure, &area)?;
        }
        for (index, series) in legend.iter().enumerate() {
            let x = 50 + 215 * (index % LEGEND_COLUMNS) as i32;
            let y = 12 + LEGEND_ROW_HEIGHT * (index / LEGEND_COLUMNS) as i32;
            series.draw(&below, vec![(x, y), (x + 26, y)])?;
            below.draw(&Text::new(series.label.as_str(), (x + 36, y - 5), (FONT, 16)))?;
        }
        Ok(())
    })
}
