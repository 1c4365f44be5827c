//! One coordinate type for linear and logarithmic axes, with round ticks.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};

use crate::measure::statistics::extremes;
use crate::output::format;

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    /// Linear, with ticks on whole numbers.
    Count,
    Log,
    /// Logarithmic, with ticks in units of time.
    Seconds,
}

impl Scale {
    pub(super) fn position(self, value: f64) -> f64 {
        if self == Scale::Count { value } else { value.log10() }
    }

    pub(super) fn tick_label(self, value: f64) -> String {
        match self {
            Scale::Seconds => format::seconds(value),
            Scale::Log if !(0.005..50_000.0).contains(&value) => format!("{value:.0e}"),
            _ => format::number(value),
        }
    }
}

pub(super) struct Axis {
    scale: Scale,
    /// The positions of the two ends.
    ends: (f64, f64),
}

impl Axis {
    /// The axis that holds these values, with some room at each end.
    pub fn around(scale: Scale, values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = extremes(values.map(|value| scale.position(value))).unwrap_or_default();
        let room = (0.04 * (high - low)).max((0.8 - (high - low)) / 2.0);
        Axis { scale, ends: (low - room, high + room) }
    }

    fn value(&self, position: f64) -> f64 {
        if self.scale == Scale::Count { position } else { 10f64.powf(position) }
    }
}

/// 1, 2, 5, 10, 20, … times `start`.
fn round_numbers(start: f64) -> impl Iterator<Item = f64> {
    (0..).flat_map(move |power| [1.0, 2.0, 5.0].map(|digit| digit * start * 10f64.powi(power)))
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (first, last): (i32, i32)) -> i32 {
        let fraction = (self.scale.position(*value) - self.ends.0) / (self.ends.1 - self.ends.0);
        first + (fraction * f64::from(last - first)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        const MOST_TICKS: f64 = 10.0;
        let ((low, high), range) = (self.ends, self.range());
        if hint.max_num_points() == 0 {
            Vec::new()
        } else if self.scale != Scale::Count && high - low < 2.5 {
            let ticks = round_numbers(self.value(low.floor())).skip_while(|tick| *tick < range.start);
            ticks.take_while(|tick| *tick <= range.end).collect()
        } else {
            let step = round_numbers(1.0).find(|step| (high - low) / step <= MOST_TICKS).unwrap_or(1.0);
            let multiples = (low / step).ceil() as i32..=(high / step).floor() as i32;
            multiples.map(|multiple| self.value(f64::from(multiple) * step)).collect()
        }
    }

    fn range(&self) -> Range<f64> {
        self.value(self.ends.0)..self.value(self.ends.1)
    }
}
