//! All singular values of a square matrix, by bidiagonalization and bisection (Golub and Kahan 1965).

use collins_ring::{Options, Result};

use super::qr::make_reflector;
use super::vectors::{divide, dot, max_abs, norm, subtract_multiple};

/// The singular values, rising, of the square matrix with these columns.
pub fn singular_values(columns: Vec<Vec<f64>>, options: &Options) -> Result<Vec<f64>> {
    let (count, mut entries) = (columns.len(), bidiagonal(columns, options)?);
    let scale = max_abs(&entries).max(f64::MIN_POSITIVE);
    divide(&mut entries, scale);
    let bound = 2.0 * norm(&entries).max(1.0);
    let value = |index: usize| {
        options.advance(index, count)?;
        // Positive floats are ordered as their bits are, so this finds tiny values to full relative accuracy too.
        let (mut low, mut high) = (0, bound.to_bits());
        while high - low > 1 {
            let middle = low.midpoint(high);
            *(if count_below(&entries, f64::from_bits(middle)) > index { &mut high } else { &mut low }) =
                middle;
        }
        Ok(scale * f64::from_bits(low))
    };
    (0..count).map(value).collect()
}

/// The entries d₁, e₁, d₂, …, dₙ on and above the diagonal of a bidiagonal matrix with the same singular values.
fn bidiagonal(mut columns: Vec<Vec<f64>>, options: &Options) -> Result<Vec<f64>> {
    let mut entries = Vec::new();
    for k in 0..columns.len() {
        options.check()?;
        let (reflector, later) = columns[k..].split_first_mut().expect("k is in range");
        let (diagonal, factor) = make_reflector(&mut reflector[k..]);
        entries.push(diagonal);
        if later.is_empty() {
            break;
        }
        for column in later.iter_mut() {
            let weight = factor * dot(&reflector[k..], &column[k..]);
            subtract_multiple(&mut column[k..], weight, &reflector[k..]);
        }
        // A reflection from the right clears the rest of the row.
        let mut row: Vec<f64> = later.iter().map(|column| column[k]).collect();
        let (above, factor) = make_reflector(&mut row);
        entries.push(above);
        let mut sum = vec![0.0; later.len()];
        later.iter().zip(&row).for_each(|(column, c)| subtract_multiple(&mut sum, -c, &column[k + 1..]));
        for (column, c) in later.iter_mut().zip(&row) {
            subtract_multiple(&mut column[k + 1..], factor * c, &sum);
        }
    }
    Ok(entries)
}

/// How many singular values lie below positive `x`.
///
/// They and their negatives are the eigenvalues of the symmetric matrix that has `entries` beside a zero diagonal.
/// By Sylvester's law of inertia, the pivots of that matrix less x count its eigenvalues below x.
fn count_below(entries: &[f64], x: f64) -> usize {
    let (mut pivot, mut negatives) = (-x, 1);
    for entry in entries {
        pivot = -x - entry * (entry / pivot);
        if pivot.abs() < f64::MIN_POSITIVE {
            pivot = -f64::MIN_POSITIVE;
        }
        negatives += usize::from(pivot < 0.0);
    }
    negatives.saturating_sub(entries.len().div_ceil(2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn planted_values_come_back_from_behind_two_reflections() {
        let planted = [0.0, 1e-9, 0.5, 3.0, 3.0, 40.0];
        let reflection =
            |v: [f64; 6]| move |i: usize, j: usize| f64::from(i == j) - 2.0 * v[i] * v[j] / dot(&v, &v);
        let (left, right) =
            (reflection([1.0, -2.0, 3.0, 1.0, 5.0, 2.0]), reflection([4.0, 1.0, 1.0, -3.0, 2.0, 7.0]));
        let entry = |i, j| (0..6).map(|k| left(i, k) * planted[k] * right(k, j)).sum();
        let columns = (0..6).map(|j| (0..6).map(|i| entry(i, j)).collect()).collect();
        let found = singular_values(columns, &Options::new()).unwrap();
        assert!(
            found.len() == 6 && found.iter().zip(planted).all(|(a, b)| (a - b).abs() < 1e-13),
            "{found:?}"
        );
        assert!((singular_values(vec![vec![-2.0]], &Options::new()).unwrap()[0] - 2.0).abs() < 1e-15);
    }
}
