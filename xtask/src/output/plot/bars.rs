//! Ratios as horizontal bars that start from 1 on a logarithmic axis.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::{Axis, Scale};
use super::{BLUE, FONT, GRID, INK, VERMILION, render};

const ROW_HEIGHT: u32 = 23;
const LABEL_WIDTH: u32 = 400;

pub struct Bar {
    pub label: String,
    pub ratio: f64,
    /// Written at the end of the bar.
    pub note: String,
}

pub fn bar_chart(title: &str, axis_label: &str, bars: &[Bar]) -> Result<String> {
    render((920, 110 + ROW_HEIGHT * bars.len() as u32), |figure| {
        // The notes need room to the right of the longest bar.
        let reach = bars.iter().flat_map(|bar| [bar.ratio, bar.ratio.max(1.0).powf(1.2) * 4.0]);
        let mut chart = ChartBuilder::on(&figure.margin(8, 0, 0, 0).titled(title, (FONT, 22))?)
            .margin(14)
            .margin_left(LABEL_WIDTH)
            .x_label_area_size(44)
            .build_cartesian_2d(
                Axis::around(Scale::Log, reach.chain([0.5])),
                Axis::around(Scale::Count, [0.0, bars.len() as f64].into_iter()),
            )?;
        chart
            .configure_mesh()
            .disable_y_mesh()
            .max_light_lines(0)
            .bold_line_style(GRID)
            .label_style((FONT, 15))
            .x_desc(axis_label)
            .x_label_formatter(&|x| format!("{}×", Scale::Log.tick_label(*x)))
            .draw()?;
        let anchored = |side| TextStyle::from((FONT, 16)).pos(Pos::new(side, VPos::Center));
        let pixel = |ratio: f64, row: f64| chart.backend_coord(&(ratio, bars.len() as f64 - row));
        for (row, bar) in (0..).map(|row| f64::from(row) + 0.5).zip(bars) {
            let ((start, y), (end, _)) = (pixel(1.0, row), pixel(bar.ratio, row));
            let color = if bar.ratio >= 1.0 { BLUE } else { VERMILION };
            figure
                .draw(&Rectangle::new([(start.min(end), y - 8), (start.max(end), y + 8)], color.filled()))?;
            figure.draw_text(&bar.label, &anchored(HPos::Right), (LABEL_WIDTH as i32 - 6, y))?;
            figure.draw_text(&bar.note, &anchored(HPos::Left), (start.max(end) + 6, y))?;
        }
        Ok(figure.draw(&PathElement::new([pixel(1.0, 0.0), pixel(1.0, bars.len() as f64)], INK))?)
    })
}
