//! GCDs and their degrees from the rows of a matrix.
//!
//! The rows of the Sylvester matrix (Laidacker), of Wiesinger-Widi's matrix (2011, Theorem 4) and of the Bézout
//! matrix span all multiples of the GCD that fit their length. So the last nonzero row of an echelon form is a
//! GCD over the fractions, and its degree is the number of columns less the rank.

use collins_linalg::internal::check_size;
use collins_linalg::{Matrix, bezout_matrix_with, rank_with, sylvester_matrix, wiesinger_widi_matrix};
use collins_ring::{Algorithm, Domain, Error, Options, Poly, Result};

use crate::sequences::driver::Coefficients;

/// The matrix for two or more polynomials of positive degree, with the highest power in the first column.
fn matrix<R: Domain>(polys: &[Poly<R>], algorithm: Algorithm, options: &Options) -> Result<Matrix<R>> {
    let (ring, longest) =
        (polys[0].ring().base(), polys.iter().map(|p| p.coefficients().len()).max().unwrap_or(0));
    check_size::<R>(polys.len().saturating_mul(longest), 2 * longest, options)?;
    match (algorithm, polys) {
        (Algorithm::WiesingerWidi, _) => wiesinger_widi_matrix(polys),
        (Algorithm::Bezout, [f, g]) => {
            let ascending = bezout_matrix_with(f, g, options)?;
            Matrix::from_rows(ring, (0..longest - 1).rev().map(|i| ascending.row(i).iter().rev().cloned()))
        }
        (_, [f, g]) => sylvester_matrix(f, g),
        _ => Err(Error::invalid(format!("`{algorithm}` takes two polynomials; `wiesinger-widi` takes more"))),
    }
}

pub(super) fn multiple_of_gcd<R: Domain>(
    polys: &[Poly<R>],
    algorithm: Algorithm,
    options: &Options,
) -> Result<Coefficients<R>> {
    let echelon = matrix(polys, algorithm, options)?.echelon_form_with(options)?;
    let rows = (0..echelon.shape().0)
        .map(|i| polys[0].ring().from_coefficients(echelon.row(i).iter().rev().cloned()));
    // Only the Bézout matrix of two proportional polynomials is zero.
    Ok(rows.rev().find(|row| !row.is_zero()).unwrap_or_else(|| polys[0].clone()).into_value())
}

/// The degree of the GCD, from the rank of Wiesinger-Widi's matrix (2011, Corollary 2); `None` if all are zero.
/// The coefficients need no GCDs of their own.
///
/// ```
/// use collins::{are_coprime, gcd_degree, prelude::*};
///
/// let x = PolyRing::new(Integers, "x").generator();
/// assert_eq!(gcd_degree(&[x.pow(4) - 1, x.pow(6) - 1, x.pow(10) - 1]), Some(2));
/// assert!(are_coprime(&[&x * (&x - 1), &x * (&x + 1), x.pow(2) - 1]));
/// ```
pub fn gcd_degree<R: Domain>(polys: &[Poly<R>]) -> Option<usize> {
    Options::by_default(|options| gcd_degree_with(polys, options))
}

/// [`gcd_degree`] with options. The algorithms are `WiesingerWidi`, and for two polynomials `Sylvester` and `Bezout`.
pub fn gcd_degree_with<R: Domain>(polys: &[Poly<R>], options: &Options) -> Result<Option<usize>> {
    let offered = [Algorithm::WiesingerWidi, Algorithm::Sylvester, Algorithm::Bezout];
    let algorithm = options.choose("the degree of a GCD", &offered)?.unwrap_or(Algorithm::WiesingerWidi);
    let polys: Vec<Poly<R>> = polys.iter().filter(|poly| !poly.is_zero()).cloned().collect();
    let least = polys.iter().filter_map(Poly::degree).min();
    if polys.len() < 2 || least == Some(0) {
        return Ok(least);
    }
    let matrix = matrix(&polys, algorithm, options)?;
    Ok(Some(matrix.shape().1 - rank_with(&matrix, &options.inner())?))
}

/// Whether no polynomial of positive degree divides them all (Wiesinger-Widi 2011, Corollary 1).
pub fn are_coprime<R: Domain>(polys: &[Poly<R>]) -> bool {
    gcd_degree(polys) == Some(0)
}
