//! The numerical rank of a matrix.

use collins_ring::{Error, Options, Result};

use crate::numeric::{Column, Qr, check_matrix, max_abs};

/// The number of singular values above the absolute `threshold`, for the matrix with these rows.
///
/// This is Algorithm 1.10 of Eckstein's thesis: after one QR decomposition, a Gauss-Newton iteration
/// finds the small singular values one at a time. It is cheapest for a rank that is nearly full. A value
/// within a few percent of the threshold may be counted on either side.
///
/// # Errors
///
/// Rows of different lengths, an entry that is NaN or infinite, or a threshold that is not positive and finite.
///
/// ```
/// use collins::approx::numerical_rank;
///
/// let rows: [&[f64]; 2] = [&[1.0, 2.0], &[2.0, 4.000001]];
/// assert_eq!(numerical_rank(&rows, 1e-10)?, 2);
/// assert_eq!(numerical_rank(&rows, 1e-5)?, 1);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn numerical_rank(rows: &[&[f64]], threshold: f64) -> Result<usize> {
    numerical_rank_with(rows, threshold, &Options::new())
}

/// [`numerical_rank`] with limits or a way to stop it.
pub fn numerical_rank_with(rows: &[&[f64]], threshold: f64, options: &Options) -> Result<usize> {
    options.choose("a numerical rank", &[])?;
    if !(threshold > 0.0 && threshold.is_finite()) {
        return Err(Error::invalid(format!(
            "the threshold must be positive and finite, but it is {threshold:?}"
        )));
    }
    let width = rows.first().map_or(0, |row| row.len());
    for (row, number) in rows.iter().zip(1..) {
        if row.len() != width {
            return Err(Error::invalid(format!(
                "row {number} has length {}, but row 1 has {width}",
                row.len()
            )));
        }
        if let Some(entry) = row.iter().find(|entry| !entry.is_finite()) {
            return Err(Error::invalid(format!("row {number} has the entry {entry}, which is not finite")));
        }
    }
    check_matrix(rows.len(), width, options)?;
    // Transposing a wide matrix keeps its rank and spares the search for its trivial null vectors.
    let (short, long) = (width.min(rows.len()), width.max(rows.len()));
    let scale = rows.iter().map(|row| max_abs(row)).fold(f64::MIN_POSITIVE, f64::max);
    let entry = |i: usize, j: usize| if width > rows.len() { rows[j][i] } else { rows[i][j] } / scale;
    let columns = (0..short).map(|j| Column::dense((0..long).map(|i| entry(i, j)).collect()));
    Ok(short - Qr::new(columns, options)?.r.nullity(threshold / scale, options)?)
}
