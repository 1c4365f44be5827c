//! The degrees, coefficients and terms of subresultants and minors.

use std::ops::Range;

use collins_base::norm::Sum;
use collins_ring::internal::{Scalars, log2_binomial};

use crate::poly::{Poly, rows};

/// What a result can hold.
pub(crate) struct Bounds {
    /// The degree in each variable of the grid.
    pub degrees: Vec<f64>,
    pub total_degree: f64,
    /// log₂ of a bound on the coefficients, as integers.
    pub bits: f64,
    /// The number of terms of a resultant or a minor. It sizes memory and proves nothing.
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

    /// For the coefficients of the powers of one variable of the grid.
    pub fn without(&self, variable: usize) -> Self {
        let mut degrees = self.degrees.clone();
        degrees.remove(variable);
        let total = self.total_degree.min(degrees.iter().sum());
        Bounds::new(degrees, total, self.terms.log2(), self.bits)
    }

    pub fn volume(&self) -> f64 {
        self.degrees.iter().map(|degree| degree + 1.0).product()
    }

    /// The points that the longest axis needs.
    pub fn most_points(&self) -> f64 {
        self.degrees.iter().fold(0.0, |most, degree| f64::max(most, degree + 1.0))
    }

    /// The length of the result's coefficients in this ring.
    pub fn result_bits(&self, scalars: Scalars) -> f64 {
        scalars.modulus().map_or(self.bits, |p| p.bits() as f64)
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
            _ => degree(&inner_degree),
        };
        // A term of the resultant picks n terms of a and m of b.
        let choices = if degrees.is_empty() {
            0.0
        } else {
            log2_binomial(n, a.len() as f64 - 1.0) + log2_binomial(m, b.len() as f64 - 1.0)
        };
        Bounds::new(degrees, total, choices, n * row_norm(a) + m * row_norm(b))
    }

    /// For the minors of up to `order` rows of a matrix of this shape. The first exponent of `poly` numbers the
    /// entries row by row.
    pub fn of_minors(poly: &Poly, shape: [usize; 2], order: usize) -> Self {
        // The least of the bounds by rows and by columns; each sums the largest `order` lines.
        let least = |lines: [Vec<f64>; 2]| {
            let [by_rows, by_columns] = lines.map(|mut values| {
                values.sort_unstable_by(f64::total_cmp);
                values.iter().rev().take(order).map(|value| value.max(0.0)).sum::<f64>()
            });
            by_rows.min(by_columns)
        };
        let squares =
            fold_lines(poly, shape, |terms| poly.coefficients()[terms].iter().collect(), Sum::add_square);
        let bits = least(squares.map(|sums| sums.into_iter().map(|sum| sum.log2() / 2.0).collect()));
        if poly.width() == 1 {
            return Bounds::new(Vec::new(), 0.0, 0.0, bits);
        }
        let highest = |measure: &dyn Fn(&[u32]) -> f64| {
            let degree =
                |terms: Range<usize>| terms.map(|term| measure(poly.exponents(term))).fold(0.0, f64::max);
            least(fold_lines(poly, shape, degree, |most: &mut f64, degree| *most = degree.max(*most)))
        };
        let degrees = (1..poly.width()).map(|variable| highest(&|exponents| exponents[variable].into()));
        let (counts, weights) =
            (fold_lines(poly, shape, |terms| terms.len(), Vec::push), soules_weights(order));
        let share = |mut counts: Vec<usize>| {
            counts.sort_unstable();
            counts
                .iter()
                .rev()
                .zip(&weights)
                .map(|(&count, weight)| count as f64 * weight)
                .sum::<f64>()
                .log2()
        };
        let choices = least(counts.map(|lines| lines.into_iter().map(share).collect()));
        Bounds::new(degrees.collect(), highest(&inner_degree), choices, bits)
    }
}

/// For each row and for each column, the fold of a measure of its nonzero entries, which are ranges of terms.
fn fold_lines<V: Copy, T: Clone + Default>(
    poly: &Poly,
    shape: [usize; 2],
    measure: impl Fn(Range<usize>) -> V,
    fold: impl Fn(&mut T, V),
) -> [Vec<T>; 2] {
    let (mut lines, columns) = (shape.map(|count| vec![T::default(); count]), shape[1] as u32);
    for (entry, terms) in rows(poly) {
        let value = measure(terms);
        fold(&mut lines[0][(entry / columns) as usize], value);
        fold(&mut lines[1][(entry % columns) as usize], value);
    }
    lines
}

/// A minor has no more terms than the permanent of its entries' numbers of terms. By Soules's form of Bregman's
/// bound, that is at most the product over the rows of their descending entries times the steps of (k!)^(1/k).
fn soules_weights(count: usize) -> Vec<f64> {
    let step = |(log_factorial, root): &mut (f64, f64), k: usize| {
        *log_factorial += (k as f64).log2();
        let next = (*log_factorial / k as f64).exp2();
        Some(next - std::mem::replace(root, next))
    };
    (1..=count).scan((0.0, 0.0), step).collect()
}

/// The total degree in all variables but the first.
fn inner_degree(exponents: &[u32]) -> f64 {
    exponents[1..].iter().map(|&e| f64::from(e)).sum()
}

fn row_norm(poly: &Poly) -> f64 {
    let mut squares = Sum::default();
    rows(poly).for_each(|(_, terms)| squares.add_square(poly.coefficients()[terms].iter().collect()));
    squares.log2() / 2.0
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
