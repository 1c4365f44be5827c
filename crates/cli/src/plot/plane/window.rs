//! The square of the plane that a plot shows.

use std::f64::consts::LOG10_2;
use std::ops::Range;

use collins::{Integer, Rational};

/// The window is this much wider than the points' bounding box.
const MARGIN: f64 = 1.8;

/// Half the side when the points suggest no size.
const DEFAULT_REACH: f64 = 3.0;

/// Points closer than this, relative to their size, are shown as one: f64 could not draw the curves between them.
const LEAST_SPREAD: f64 = 1e-4;

/// Coordinates whose decimal exponent is outside this range are shown in units of a power of ten.
const PLAIN_EXPONENTS: Range<i64> = -3..5;

/// In units of 10^exponent.
pub struct Window {
    centre: [f64; 2],
    /// Half the side.
    reach: f64,
    pub exponent: i64,
}

/// log₁₀|n|, for an integer of any size but 0.
pub fn log10(n: &Integer) -> f64 {
    let shift = n.bits().saturating_sub(62);
    ((&n.abs() >> shift).to_i64().expect("it has 62 bits") as f64).log10() + shift as f64 * LOG10_2
}

impl Window {
    /// A window that shows all the points, and the points in its units.
    pub fn around(points: &[[Rational; 2]]) -> (Self, Vec<(f64, f64)>) {
        // Each coordinate as a sign and a logarithm, since it may be beyond the range of f64.
        let mut polar = Vec::new();
        for value in points.as_flattened() {
            let sign = if value.numerator().is_negative() { -1.0 } else { 1.0 };
            polar.push(
                (!value.is_zero()).then(|| (sign, log10(value.numerator()) - log10(value.denominator()))),
            );
        }
        let largest = polar.iter().flatten().map(|(_, log)| log.floor() as i64).max();
        let exponent = largest.filter(|largest| !PLAIN_EXPONENTS.contains(largest)).unwrap_or(0);
        let in_units = |polar: Option<(f64, f64)>| {
            polar.map_or(0.0, |(sign, log)| sign * 10f64.powf(log - exponent as f64))
        };
        let marks: Vec<[f64; 2]> = polar.chunks(2).map(|pair| [pair[0], pair[1]].map(in_units)).collect();

        let [xs, ys] = [0, 1].map(|axis| {
            let values = || marks.iter().map(|mark| mark[axis]);
            [values().reduce(f64::min), values().reduce(f64::max)].map(Option::unwrap_or_default)
        });
        let centre = [xs, ys].map(|[lo, hi]| (lo + hi) / 2.0);
        let (spread, size) = ((xs[1] - xs[0]).max(ys[1] - ys[0]) / 2.0, centre[0].abs().max(centre[1].abs()));
        let reach = match size {
            _ if spread > LEAST_SPREAD * size => MARGIN * spread,
            0.0 => DEFAULT_REACH,
            _ => (DEFAULT_REACH * size).min(DEFAULT_REACH.max(LEAST_SPREAD * size)),
        };
        (Window { centre, reach, exponent }, marks.into_iter().map(Into::into).collect())
    }

    pub fn range(&self, axis: usize) -> Range<f64> {
        self.centre[axis] - self.reach..self.centre[axis] + self.reach
    }

    /// The largest absolute value along an axis.
    pub fn extent(&self, axis: usize) -> f64 {
        self.centre[axis].abs() + self.reach
    }

    pub fn label(&self, name: &str) -> String {
        if self.exponent == 0 { name.into() } else { format!("{name} / 1e{}", self.exponent) }
    }
}
