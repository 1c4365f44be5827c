//! Gaussian elimination.

use collins_ring::{Integer, Options, Result};

use super::{Elem, Field, is_zero};

/// The rank of the matrix with rows of `width` entries, and its determinant if it is square.
pub(crate) fn rank_and_determinant(
    field: &Field,
    mut entries: Vec<Elem>,
    width: usize,
    options: &Options,
) -> Result<(usize, Integer)> {
    let mut rows: Vec<&mut [Elem]> = entries.chunks_exact_mut(width).collect();
    let (mut rank, mut determinant) = (0, field.one());
    for column in 0..width {
        options.advance(column, width)?;
        let Some(found) = (rank..rows.len()).find(|&i| !is_zero(&rows[i][column])) else {
            determinant = field.zero();
            continue;
        };
        if found > rank {
            rows.swap(rank, found);
            determinant = field.neg(&determinant);
        }
        let (above, below) = rows.split_at_mut(rank + 1);
        let (pivot, tail) = above[rank][column..].split_first().expect("the pivot");
        determinant = field.mul(&determinant, pivot);
        let mut factor = None;
        for row in below.iter_mut().filter(|row| !is_zero(&row[column])) {
            options.check()?;
            let c = field.mul(&row[column], factor.get_or_insert_with(|| field.neg(&field.inv(pivot))));
            field.add_scaled(&mut row[column + 1..], &c, tail);
        }
        rank += 1;
    }
    Ok((rank, field.decode(&determinant)))
}
