//! Medians, spreads and fitted growth rates.

/// The quartiles of a sample.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    pub lower_quartile: f64,
    pub median: f64,
    pub upper_quartile: f64,
}

impl Summary {
    /// Needs at least one value.
    pub fn of(values: &[f64]) -> Self {
        let mut sorted = values.to_vec();
        sorted.sort_by(f64::total_cmp);
        let quantile = |fraction: f64| {
            let place = fraction * (sorted.len() - 1) as f64;
            let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
            below + (above - below) * place.fract()
        };
        Summary { lower_quartile: quantile(0.25), median: quantile(0.5), upper_quartile: quantile(0.75) }
    }

    /// Half the interquartile range, over the median.
    pub fn spread(&self) -> f64 {
        (self.upper_quartile - self.lower_quartile) / 2.0 / self.median
    }
}

/// The least and the greatest value.
pub fn extremes(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    values.into_iter().map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// The slope of the least-squares line, if the points determine one.
fn slope(points: &[(f64, f64)]) -> Option<f64> {
    let mean_x = points.iter().map(|(x, _)| x).sum::<f64>() / points.len() as f64;
    let covariance: f64 = points.iter().map(|(x, y)| (x - mean_x) * y).sum();
    let variance: f64 = points.iter().map(|(x, _)| (x - mean_x).powi(2)).sum();
    Some(covariance / variance).filter(|slope| slope.is_finite())
}

/// The k of the best fit y = c·x^k.
pub fn power_exponent(points: &[(f64, f64)]) -> Option<f64> {
    slope(&points.iter().map(|(x, y)| (x.ln(), y.ln())).collect::<Vec<_>>())
}

/// The b of the best fit y = c·b^x.
pub fn exponential_base(points: &[(f64, f64)]) -> Option<f64> {
    slope(&points.iter().map(|&(x, y)| (x, y.ln())).collect::<Vec<_>>()).map(f64::exp)
}

/// The last three points, where terms of lower order matter least.
pub fn tail(points: &[(f64, f64)]) -> &[(f64, f64)] {
    &points[points.len().saturating_sub(3)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quartiles_ignore_an_outlier() {
        let summary = Summary::of(&[5.0, 1000.0, 3.0, 4.0, 1.0]);
        assert_eq!((summary.median, summary.spread()), (4.0, 0.25));
        assert_eq!(Summary::of(&[1.0, 2.0]).median, 1.5);
    }

    #[test]
    fn fits_recover_the_law() {
        let points = |law: fn(f64) -> f64| [2.0, 3.0, 7.0].map(|x| (x, law(x)));
        assert!((power_exponent(&points(|x| 5.0 * x.powi(4))).unwrap() - 4.0).abs() < 1e-12);
        assert!((exponential_base(&points(|x| 5.0 * 2.5f64.powf(x))).unwrap() - 2.5).abs() < 1e-12);
        assert_eq!((power_exponent(&[]), power_exponent(&[(2.0, 3.0)])), (None, None));
    }
}
