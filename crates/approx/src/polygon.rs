//! The Newton polygon, which says how large each coefficient of a polynomial should be taken to be.
//!
//! It is the upper concave hull of the points `(i, log₂|aᵢ|)`. It follows any substitution x → θx, and
//! gives a zero or accidentally small coefficient the size of its neighbours.

/// The height of the polygon at each coefficient. A zero at either end counts as the least normal number.
pub fn heights(coefficients: &[f64]) -> Vec<f64> {
    let last = coefficients.len() - 1;
    let mut corners: Vec<(usize, f64)> = Vec::new();
    for (i, &coefficient) in coefficients.iter().enumerate() {
        let height = match coefficient {
            0.0 if i != 0 && i != last => continue,
            0.0 => f64::MIN_POSITIVE.log2(),
            _ => coefficient.abs().log2(),
        };
        while let [.., (a, at_a), (b, at_b)] = corners[..]
            && (at_b - at_a) * (i - a) as f64 <= (height - at_a) * (b - a) as f64
        {
            corners.pop();
        }
        corners.push((i, height));
    }
    let mut heights = vec![corners[0].1];
    for (&(a, at_a), &(b, at_b)) in corners.iter().zip(&corners[1..]) {
        heights.extend((1..=b - a).map(|step| at_a + (at_b - at_a) * step as f64 / (b - a) as f64));
    }
    heights
}

/// The size of each coefficient: two to the height of the polygon.
pub fn sizes(coefficients: &[f64]) -> Vec<f64> {
    heights(coefficients).into_iter().map(f64::exp2).collect()
}

/// The sizes to expect in a factor of this degree if it takes an even share of the roots of each
/// magnitude: the same polygon, shrunk about the midpoint of its ends.
pub fn shrunk_sizes(coefficients: &[f64], degree: usize) -> Vec<f64> {
    let heights = heights(coefficients);
    let last = heights.len() - 1;
    let middle = (heights[0] + heights[last]) / 2.0;
    let size = |i: usize| {
        let position = (i * last) as f64 / degree.max(1) as f64;
        let left = (position as usize).min(last - 1);
        let height = heights[left] + (heights[left + 1] - heights[left]) * (position - left as f64);
        (middle + (height - middle) * degree as f64 / last as f64).exp2()
    };
    (0..=degree).map(size).collect()
}

/// The least and the greatest value.
pub fn extremes(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}
