//! Berkowitz's characteristic polynomial (1984), which takes about n⁴/4 products and no division.

use collins_ring::internal::dense;
use collins_ring::{Options, Result, Ring};

use crate::matrix::Matrix;

/// det(t·I − A) for a square matrix, highest power first.
///
/// Bordering a block M by a row r, a column c and a corner a multiplies its polynomial by the series
/// t − a − r·c/t − r·M·c/t² − …, whose negative powers drop out.
pub(crate) fn characteristic<R: Ring>(matrix: &Matrix<R>, options: &Options) -> Result<Vec<R::Elem>> {
    let (ring, quiet) = (&matrix.ring, &options.inner());
    let mut poly = vec![ring.one()];
    for order in 0..matrix.rows {
        options.advance(order.saturating_pow(4), matrix.rows.saturating_pow(4))?;
        let mut series = vec![ring.one(), ring.neg(&matrix[(order, order)])];
        let mut row: Vec<R::Elem> = matrix.row(order)[..order].iter().map(|c| ring.neg(c)).collect();
        for power in 0..order {
            options.check()?;
            // The last place gets the product with c, which is all that the last power needs.
            let start = if power + 1 == order { order } else { 0 };
            let mut next = vec![ring.zero(); order + 1 - start];
            for (i, c) in row.iter().enumerate() {
                dense::add_scaled(ring, &mut next, c, &matrix.row(i)[start..=order], quiet)?;
            }
            series.extend(next.pop());
            row = next;
        }
        let mut product = vec![ring.zero(); order + 2];
        for (shift, c) in poly.iter().enumerate() {
            dense::add_scaled(ring, &mut product[shift..], c, &series, quiet)?;
        }
        poly = product;
    }
    Ok(poly)
}

/// The determinant of a square matrix.
pub(crate) fn determinant<R: Ring>(matrix: &Matrix<R>, options: &Options) -> Result<R::Elem> {
    let constant = characteristic(matrix, options)?.pop().expect("a polynomial has a constant term");
    Ok(if matrix.rows % 2 == 1 { matrix.ring.neg(&constant) } else { constant })
}
