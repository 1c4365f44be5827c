//! The choosers for determinants and ranks, and the determinant polynomial.

use collins_modular::MAX_MINORS_ORDER;
use collins_ring::internal::View;
use collins_ring::{Algorithm, Domain, Element, Error, Options, Poly, PolyRing, Result};

use crate::bareiss::Bareiss;
use crate::{Matrix, minors};

/// Up to this order the determinant is a product or two, which have their own fast routes.
const MAX_DIRECT_ORDER: usize = 2;

/// The error for a forced route of the engine that does not apply.
pub fn engine_declined(algorithm: Algorithm) -> Error {
    let scope =
        "it needs coefficients in Z, Q or a suitable prime field, and dense images that fit in memory";
    Error::Unsupported(format!("`{algorithm}` does not apply to this input: {scope}"))
}

/// The determinant; 1 for order 0.
///
/// Over Z, Q, GF(p) and polynomials over them it takes the engine where that pays, else expansion by minors
/// or Bareiss's elimination.
///
/// # Panics
/// If the matrix is not square, which [`det_with`] reports as an error.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = MPolyRing::new(Integers, ["x", "y"]);
/// assert_eq!(det(&Matrix::parse(&ring, "[x, y; y, x]")?), ring.parse("x^2 - y^2")?);
/// # Ok::<(), collins::Error>(())
/// ```
#[track_caller]
pub fn det<R: Domain>(matrix: &Matrix<R>) -> Element<R> {
    Options::plainly(|options| det_with(matrix, options))
}

/// [`det`] with options. The algorithms are `Bareiss`, `Minors` and `Modular`.
pub fn det_with<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<Element<R>> {
    let forced =
        options.choose("a determinant", &[Algorithm::Bareiss, Algorithm::Minors, Algorithm::Modular])?;
    let (ring, order) = (&matrix.ring, matrix.order()?);
    if order == 0 {
        return Ok(ring.element(1));
    }
    if forced.map_or(order > MAX_DIRECT_ORDER, |forced| forced == Algorithm::Modular)
        && let Some(value) = collins_modular::determinant(ring, &matrix.entries, order, options)?
    {
        return Ok(ring.wrap(value));
    }
    let minors_pay =
        order <= 3 || (order <= MAX_MINORS_ORDER && View::of(ring).is_some_and(|view| view.width() > 1));
    Ok(ring.wrap(match forced.unwrap_or(if minors_pay { Algorithm::Minors } else { Algorithm::Bareiss }) {
        Algorithm::Modular => return Err(engine_declined(Algorithm::Modular)),
        Algorithm::Minors => minors::determinant(matrix, options)?,
        _ => bordered_minors(matrix, options)?.remove(0),
    }))
}

/// The rank over the field of fractions.
///
/// ```
/// use collins::prelude::*;
///
/// assert_eq!(rank(&Matrix::parse(&PolyRing::new(Integers, "x"), "[1, x; x, x^2]")?), 1);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn rank<R: Domain>(matrix: &Matrix<R>) -> usize {
    Options::plainly(|options| rank_with(matrix, options))
}

/// [`rank`] with options. The algorithms are `Bareiss` and `Modular`.
pub fn rank_with<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<usize> {
    let forced = options.choose("a rank", &[Algorithm::Bareiss, Algorithm::Modular])?;
    if matrix.entries.is_empty() {
        return Ok(0);
    }
    if forced != Some(Algorithm::Bareiss)
        && let Some(rank) = collins_modular::rank(&matrix.ring, &matrix.entries, matrix.columns, options)?
    {
        return Ok(rank);
    }
    if forced == Some(Algorithm::Modular) {
        return Err(engine_declined(Algorithm::Modular));
    }
    Ok(Bareiss::new(matrix.clone(), false).run(matrix.columns, options)?.pivots.len())
}

/// For r rows, the determinants of the first r − 1 columns with each later one.
fn bordered_minors<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<Vec<R::Elem>> {
    let last = matrix.rows - 1;
    let done = Bareiss::new(matrix.clone(), false).run(last, options)?;
    let minor = |entry| if done.pivots.len() == last { done.signed(entry) } else { matrix.ring.zero() };
    Ok(done.matrix.row(last)[last..].iter().map(minor).collect())
}

/// The determinant polynomial (Wright 1992; Collins's associated polynomial) in the named variable.
///
/// For r rows and c columns, the coefficient of x^(c − j) is the determinant of the first r − 1 columns and
/// column j, counted from 1. It is 0 if r > c, and 1 if r = 0.
///
/// ```
/// use collins::{detpol, mat, prelude::*};
///
/// let ring = PolyRing::new(Integers, "x");
/// let (f, g) = (ring.parse("x^2 + 1")?, ring.parse("2x + 3")?);
/// let rows = [&g * ring.generator(), g.clone(), f.clone()];
/// assert_eq!(detpol(&mat(&rows), "x"), f.pseudo_rem(&g));
/// # Ok::<(), collins::Error>(())
/// ```
pub fn detpol<R: Domain>(matrix: &Matrix<R>, variable: &str) -> Poly<R> {
    Options::plainly(|options| detpol_with(matrix, variable, options))
}

/// [`detpol`] with options.
pub fn detpol_with<R: Domain>(matrix: &Matrix<R>, variable: &str, options: &Options) -> Result<Poly<R>> {
    options.choose("a determinant polynomial", &[Algorithm::Bareiss])?;
    let minors = match matrix.rows {
        0 => vec![matrix.ring.one()],
        rows if rows > matrix.columns => Vec::new(),
        _ => bordered_minors(matrix, options)?,
    };
    Ok(PolyRing::new(matrix.ring.clone(), variable).from_coefficients(minors.into_iter().rev()))
}
