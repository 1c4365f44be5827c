//! Proved bounds on the degrees and coefficients of results, and estimates of their cost.

use collins_ring::internal::log2_binomial;
use collins_ring::internal::norm::Sum;

use crate::engine::Poly;

/// What a result can hold.
pub(super) struct Bounds {
    /// The degree in each variable of the grid.
    pub degrees: Vec<f64>,
    pub total_degree: f64,
    /// log₂ of a bound on the coefficients, as integers.
    pub bits: f64,
    /// An estimate of the number of terms.
    pub terms: f64,
}

impl Bounds {
    /// Takes the least of three counts of terms: by `degrees`, by `total_degree`, and 2^`choices`.
    fn new(degrees: Vec<f64>, total_degree: f64, choices: f64, bits: f64) -> Self {
        let mut bounds = Bounds {
            terms: log2_binomial(total_degree, degrees.len() as f64).min(choices).exp2(),
            degrees,
            total_degree,
            bits,
        };
        bounds.terms = bounds.terms.min(bounds.volume());
        bounds
    }

    pub fn volume(&self) -> f64 {
        self.degrees.iter().map(|degree| degree + 1.0).product()
    }

    /// For the subresultants S_j with j < `count` of a and b, in their first variable.
    ///
    /// Goldstein and Graham's bound is Hadamard's, with the 1-norms of the entries. Rows have norms of at
    /// least 1, so the one for S_0 serves every j.
    pub fn of_subresultants(a: &Poly, b: &Poly, count: usize) -> Self {
        let (m, n) = (f64::from(a.exponents(0)[0]), f64::from(b.exponents(0)[0]));
        let degree = |measure: &dyn Fn(&[u32]) -> f64| {
            degree_bound([a, b].map(|poly| row_degrees(poly, measure)), count)
        };
        let degrees: Vec<f64> =
            (1..a.width()).map(|variable| degree(&|exponents| exponents[variable].into())).collect();
        let total = match degrees[..] {
            [] | [_] => degrees.iter().sum(),
            _ => degree(&|exponents| exponents[1..].iter().map(|&e| f64::from(e)).sum()),
        };
        // A term of the resultant picks n terms of a and m of b.
        let choices = if degrees.is_empty() {
            0.0
        } else {
            log2_binomial(n, a.len() as f64 - 1.0) + log2_binomial(m, b.len() as f64 - 1.0)
        };
        Bounds::new(degrees, total, choices, n * row_norm(a) + m * row_norm(b))
    }

    /// For the minors of up to `order` rows of a matrix with this many `columns`.
    pub fn of_minors(entries: &[Poly], columns: usize, order: usize) -> Self {
        let rows = entries.len() / columns;
        // The least of the bounds by rows and by columns; each sums the largest `order` lines.
        let by_lines = |line: &dyn Fn(&mut dyn Iterator<Item = usize>) -> f64| {
            let top = |mut values: Vec<f64>| {
                values.sort_by(|a, b| b.total_cmp(a));
                values.iter().take(order).map(|value| value.max(0.0)).sum::<f64>()
            };
            let by_rows = (0..rows).map(|i| line(&mut (i * columns..(i + 1) * columns)));
            let by_columns = (0..columns).map(|j| line(&mut (j..entries.len()).step_by(columns)));
            top(by_rows.collect()).min(top(by_columns.collect()))
        };
        let norms: Vec<Sum> = entries.iter().map(|entry| entry.coefficients().iter().collect()).collect();
        let bits = by_lines(&|line| two_norm(line.map(|i| norms[i])));
        if entries[0].width() == 0 {
            return Bounds::new(Vec::new(), 0.0, 0.0, bits);
        }
        let highest = |value: &dyn Fn(&Poly) -> f64| {
            by_lines(&|line| line.map(|i| value(&entries[i])).fold(0.0, f64::max))
        };
        let degrees = (0..entries[0].width())
            .map(|variable| highest(&|entry| entry.column(variable).max().unwrap_or(0).into()));
        let total = highest(&|entry| entry.total_degree().unwrap_or(0) as f64);
        let choices = by_lines(&|line| line.map(|i| entries[i].len() as f64).sum::<f64>().log2());
        Bounds::new(degrees.collect(), total, choices, bits)
    }

    /// Estimated nanoseconds for a generic route to a determinant of this order with entries of this many
    /// terms: expansion by minors, or `eliminations` products and quotients of large polynomials.
    /// The constants are fitted to resultants in two to ten variables.
    pub fn generic_cost(&self, order: f64, entry_terms: f64, eliminations: f64) -> f64 {
        let words = (self.bits / 64.0).max(1.0);
        let each = if self.bits < 120.0 { 2.0 } else { 30.0 + words * words / 4.0 };
        let by_transform = self.volume() * words * 30.0;
        // Most minors are of about half the order, and so have far fewer terms.
        let half = self.terms / (self.degrees.len() as f64).min(order).exp2();
        // An entry has about its share of the total degree.
        let entry_terms =
            entry_terms.min(log2_binomial(2.0 * self.total_degree / order, self.degrees.len() as f64).exp2());
        let by_minors = order * (order - 1.0).exp2() * (400.0 + by_transform.min(half * entry_terms * each));
        by_minors.min(eliminations * (400.0 + by_transform.min(half * self.terms * each)))
    }
}

fn two_norm(norms: impl Iterator<Item = Sum>) -> f64 {
    let mut squares = Sum::default();
    norms.for_each(|norm| squares.add_square(norm));
    squares.log2() / 2.0
}

/// The ranges of terms that share a power of the first variable, with that power.
fn rows(poly: &Poly) -> impl Iterator<Item = (u32, std::ops::Range<usize>)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let power = (start < poly.len()).then(|| poly.exponents(start)[0])?;
        let end =
            (start + 1..poly.len()).find(|&term| poly.exponents(term)[0] != power).unwrap_or(poly.len());
        Some((power, std::mem::replace(&mut start, end)..end))
    })
}

fn row_norm(poly: &Poly) -> f64 {
    two_norm(rows(poly).map(|(_, terms)| poly.coefficients()[terms].iter().collect()))
}

/// For each power of the first variable, highest first: that power, and the degree of its coefficient.
fn row_degrees(poly: &Poly, measure: &dyn Fn(&[u32]) -> f64) -> Vec<(f64, f64)> {
    rows(poly)
        .map(|(power, terms)| {
            (power.into(), terms.map(|term| measure(poly.exponents(term))).fold(0.0, f64::max))
        })
        .collect()
}

/// If x has weight w and a and b have weighted degrees A and B, the coefficient of xⁱ in S_j has degree at
/// most (n − j)·A + (m − j)·B − w·(mn − j² − j + i). Any w gives a bound; the best is found by bisection.
fn degree_bound([a, b]: [Vec<(f64, f64)>; 2], count: usize) -> f64 {
    let (m, n) = (a[0].0, b[0].0);
    // The weighted degree, and the power of x that attains it.
    let top = |rows: &[(f64, f64)], w: f64| {
        rows.iter()
            .map(|&(i, degree)| (degree + w * i, i))
            .fold((f64::MIN, 0.0), |best, row| if row.0 > best.0 { row } else { best })
    };
    let bound = |w: f64| {
        let (high_a, high_b) = (top(&a, w).0, top(&b, w).0);
        let at = |j: f64, i: f64| (n - j) * high_a + (m - j) * high_b - w * (m * n - j * j - j + i);
        let highest = (0..count).map(|j| j as f64).map(|j| at(j, 0.0).max(at(j, j))).fold(0.0, f64::max);
        // The margin is far above the rounding errors.
        (highest + 1e-6 + 1e-12 * (n * high_a.abs() + m * high_b.abs() + w.abs() * m * n)).floor()
    };
    let reach = top(&a, 0.0).0.max(top(&b, 0.0).0) + 1.0;
    let (mut low, mut high) = (-reach, reach);
    while (high - low) * m * n > 0.5 && high - low > reach * 1e-14 {
        let w = (low + high) / 2.0;
        *(if n * top(&a, w).1 + m * top(&b, w).1 > m * n { &mut high } else { &mut low }) = w;
    }
    bound(low).min(bound(0.0))
}
