//! Weights on the variables. With xᵢ = αᵢ·T^wᵢ, the terms of one weight make up one row, the coefficient of a power
//! of T. Where the top row is a single term, so is that of each divisor: there is no content then, and no leading
//! coefficient to share out.

use collins_ring::Terms;

/// Weights, and the rows that they cut one nonzero polynomial into.
#[derive(Clone)]
pub struct Weighting {
    /// One for each variable.
    pub weights: Vec<i64>,
    /// The weight of the top row.
    pub top: i64,
    /// The degree in T.
    pub span: usize,
    /// The length of the top row, which is not above that of the bottom row.
    pub leading_terms: usize,
}

#[inline]
fn weight(exponents: &[u32], weights: &[i64]) -> i64 {
    exponents.iter().zip(weights).map(|(&e, w)| i64::from(e) * w).sum()
}

/// The weight of each term.
pub fn weigh<C>(poly: &Terms<C>, weights: &[i64]) -> Vec<i64> {
    let mut used = weights.iter().enumerate().filter(|(_, w)| **w != 0);
    match (used.next(), used.next()) {
        (Some((i, &w)), None) => poly.column(i).map(|e| i64::from(e) * w).collect(),
        _ => poly.iter().map(|(exponents, _)| weight(exponents, weights)).collect(),
    }
}

impl Weighting {
    /// For `weights`, or their negatives if that shortens the top row, given the weight of each term.
    pub fn new(mut weights: Vec<i64>, heights: impl Iterator<Item = i64>) -> Self {
        let (mut high, mut low) = ((i64::MIN, 0), (i64::MAX, 0));
        for height in heights {
            // Few terms lie in an end row, so one test passes over most.
            if height >= high.0 || height <= low.0 {
                let enter = |end: (i64, usize), new: i64| {
                    (new, usize::from(new == height) + if new == end.0 { end.1 } else { 0 })
                };
                (high, low) = (enter(high, high.0.max(height)), enter(low, low.0.min(height)));
            }
        }
        let mut ends = [high, (-low.0, low.1)];
        if ends[1].1 < ends[0].1 {
            ends.swap(0, 1);
            weights.iter_mut().for_each(|w| *w = -*w);
        }
        let span = ends[0].0.saturating_add(ends[1].0).try_into().unwrap_or(usize::MAX);
        Weighting { weights, top: ends[0].0, span, leading_terms: ends[0].1 }
    }

    /// For `weights` or their negatives, and this polynomial.
    pub fn of<C>(poly: &Terms<C>, weights: Vec<i64>) -> Self {
        let heights = weigh(poly, &weights);
        Weighting::new(weights, heights.into_iter())
    }

    /// How far a monomial lies below the top row.
    #[inline]
    pub fn depth(&self, exponents: &[u32]) -> i64 {
        self.top - weight(exponents, &self.weights)
    }

    /// Whether the variable has weight ±1. Scaling T then makes its coordinate redundant, so it can be 1.
    #[inline]
    pub fn is_redundant(&self, variable: usize) -> bool {
        self.weights[variable].abs() == 1
    }

    /// The power of a redundant variable that takes a monomial to this depth.
    #[inline]
    pub fn missing_power(&self, variable: usize, exponents: &[u32], depth: i64) -> i64 {
        (self.depth(exponents) - depth) * self.weights[variable]
    }
}

/// The indices of `keys`, which are below `count`, in a stable order, and where each key's run ends.
pub fn runs(keys: impl ExactSizeIterator<Item = usize> + Clone, count: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut order, mut ends) = (vec![0; keys.len()], vec![0; count + 1]);
    keys.clone().for_each(|key| ends[key + 1] += 1);
    (1..count).for_each(|key| ends[key] += ends[key - 1]);
    for (index, key) in keys.enumerate() {
        order[ends[key]] = index;
        ends[key] += 1;
    }
    ends.pop();
    (order, ends)
}
