//! What both forms do with the rows of a matrix, and the minors that they take their modulus from.

use collins_base::Random;
use collins_ring::internal::dense;
use collins_ring::{Options, Result};

use super::division::Division;
use crate::cramer::Scale;
use crate::matrix::Matrix;

pub(super) type Rows<R> = Vec<Vec<<R as collins_ring::Ring>::Elem>>;

/// Random combinations that stand for all. Each halves the chance that a factor 2 is left in a modulus in vain.
const COMBINATIONS: usize = 3;

pub(super) fn rows_of<R: Division>(matrix: &Matrix<R>) -> Rows<R> {
    (0..matrix.rows).map(|i| matrix.row(i).to_vec()).collect()
}

/// A matrix of small random integers.
pub(super) fn random<R: Division>(ring: &R, rows: usize, columns: usize) -> Matrix<R> {
    let mut random = Random::new(0);
    Matrix::build(ring, rows, columns, |_, _| ring.integer(&random.below(64).into()))
}

/// adj A·B and ±det A, for a regular A.
pub(super) fn solved<R: Division>(
    square: &Matrix<R>,
    right: &Matrix<R>,
    options: &Options,
) -> Result<(Vec<R::Elem>, R::Elem)> {
    let reduction = square.beside(right)?.reduced(Scale::Minor, options)?;
    Ok((reduction.entries, reduction.factor))
}

/// For a regular A, its normal determinant and a multiple of the GCD of the largest minors of (A | B). Without B, it
/// is a multiple of the GCD of the minors of A that lack one row.
pub(super) fn minors_gcd<R: Division>(
    square: &Matrix<R>,
    right: Option<&Matrix<R>>,
    options: &Options,
) -> Result<[R::Elem; 2]> {
    let ring = &square.ring;
    let right = match right {
        Some(right) if right.columns <= COMBINATIONS => right.clone(),
        Some(right) => right.mul_with(&random(ring, right.columns, COMBINATIONS), options)?,
        None => random(ring, square.rows, COMBINATIONS),
    };
    let (minors, determinant) = solved(square, &right, options)?;
    let determinant = ring.common(&determinant, &ring.zero(), options)?;
    Ok([determinant.clone(), common_factor(ring, determinant, &minors, options)?])
}

/// The GCD of a normal element and others.
pub(super) fn common_factor<R: Division>(
    ring: &R,
    first: R::Elem,
    others: &[R::Elem],
    options: &Options,
) -> Result<R::Elem> {
    others.iter().try_fold(first, |common, other| {
        if ring.is_one(&common) { Ok(common) } else { ring.common(&common, other, options) }
    })
}

/// Takes each entry to its remainder.
pub(super) fn reduce<R: Division>(
    ring: &R,
    row: &mut [R::Elem],
    modulus: &R::Elem,
    options: &Options,
) -> Result<()> {
    options.check()?;
    row.iter_mut().try_for_each(|entry| ring.divide(entry, modulus, options).map(|[_, rest]| *entry = rest))
}

/// Takes (a, b) to (s·a + t·b, u·a + v·b).
pub(super) fn mix<R: Division>(
    ring: &R,
    [a, b]: [&mut [R::Elem]; 2],
    [s, t, u, v]: [&R::Elem; 4],
    options: &Options,
) -> Result<()> {
    let old = a.to_vec();
    dense::scale(ring, a, s, options)?;
    dense::add_scaled(ring, a, t, b, options)?;
    dense::scale(ring, b, v, options)?;
    dense::add_scaled(ring, b, u, &old, options)
}

/// By unimodular steps modulo `modulus`, leaves only the last row with an entry in the last column. All entries are
/// remainders, before and after.
pub(super) fn clear_last_column<R: Division>(
    ring: &R,
    rows: &mut Rows<R>,
    modulus: &R::Elem,
    options: &Options,
) -> Result<()> {
    let (top, others) = rows.split_last_mut().expect("there is a row");
    let last = top.len() - 1;
    for row in others.iter_mut().filter(|row| !ring.is_zero(&row[last])) {
        if let Some(quotient) = ring.div_exact_with(&row[last], &top[last], options)? {
            dense::add_scaled(ring, row, &ring.neg(&quotient), top, options)?;
        } else {
            let [g, s, t] = ring.bezout(&top[last], &row[last], options)?;
            let (u, v) =
                (ring.neg(&ring.quotient(&row[last], &g, options)?), ring.quotient(&top[last], &g, options)?);
            mix(ring, [top, row], [&s, &t, &u, &v], options)?;
            reduce(ring, top, modulus, options)?;
        }
        reduce(ring, row, modulus, options)?;
    }
    Ok(())
}
