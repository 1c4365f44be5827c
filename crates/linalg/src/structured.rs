//! The matrices that the papers build from polynomials. Throughout, f has degree m and g has degree n.

use collins_modular::bezout;
use collins_ring::internal::dense;
use collins_ring::{Domain, Error, Options, Poly, Result, Ring};

use crate::matrix::{Matrix, check_size};

fn degree<R: Ring>(f: &Poly<R>) -> Result<usize> {
    f.degree().ok_or_else(|| Error::invalid("the zero polynomial has no degree, and so no such matrix"))
}

fn degrees<R: Ring>(f: &Poly<R>, g: &Poly<R>) -> Result<(usize, usize)> {
    f.shared_ring(g);
    Ok((degree(f)?, degree(g)?))
}

/// The rows of x^shift·poly, highest power first.
fn shifted<'a, R: Ring>(
    ring: &R,
    columns: usize,
    rows: impl Iterator<Item = (&'a Poly<R>, usize)>,
) -> Matrix<R> {
    let rows: Vec<_> = rows.collect();
    Matrix::build(ring, rows.len(), columns, |i, j| {
        let (poly, shift) = rows[i];
        (columns - 1 - j)
            .checked_sub(shift)
            .and_then(|power| poly.coefficients().get(power))
            .map_or(ring.zero(), Clone::clone)
    })
}

/// x^(count − 1)·poly, …, x·poly, poly.
fn shifts<R: Ring>(poly: &Poly<R>, count: usize) -> impl DoubleEndedIterator<Item = (&Poly<R>, usize)> {
    (0..count).rev().map(move |shift| (poly, shift))
}

/// Wright's mat: a row of coefficients for each polynomial, highest power first, padded to the highest degree.
/// See [`detpol`](crate::detpol) for an example.
///
/// # Panics
/// If there is no polynomial.
pub fn mat<R: Ring>(polys: &[Poly<R>]) -> Matrix<R> {
    let columns = polys.iter().map(|poly| poly.value_in(polys[0].ring()).len());
    shifted(polys[0].ring().base(), columns.max().unwrap_or(0), polys.iter().map(|poly| (poly, 0)))
}

/// The Sylvester matrix in Bruno's form: n shifts of f above m shifts of g. Its determinant is the resultant.
/// It fails on a zero polynomial.
///
/// ```
/// use collins::{prelude::*, sylvester_matrix};
///
/// let ring = PolyRing::new(Integers, "x");
/// let matrix = sylvester_matrix(&ring.parse("x^2 + 1")?, &ring.parse("2x + 3")?)?;
/// assert_eq!(matrix.to_string(), "[[1, 0, 1], [2, 3, 0], [0, 2, 3]]");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn sylvester_matrix<R: Ring>(f: &Poly<R>, g: &Poly<R>) -> Result<Matrix<R>> {
    subresultant_matrix(f, g, 0)
}

/// The matrix whose [`detpol`](crate::detpol) is the subresultant S_j: n − j shifts of f above m − j shifts of g.
/// It fails on a zero polynomial, and unless j = 0 or j < min(m, n).
pub fn subresultant_matrix<R: Ring>(f: &Poly<R>, g: &Poly<R>, j: usize) -> Result<Matrix<R>> {
    let (m, n) = degrees(f, g)?;
    if j > 0 && j >= m.min(n) {
        return Err(Error::invalid(format!("degrees {m} and {n} have no subresultant of index {j}")));
    }
    Ok(shifted(f.ring().base(), m + n - j, shifts(f, n - j).chain(shifts(g, m - j))))
}

/// The Sylvester matrix in Trudi's form, with the rows of g in the opposite order. Its determinant is
/// (−1)^(m(m−1)/2) times the resultant. It fails on a zero polynomial.
pub fn trudi_matrix<R: Ring>(f: &Poly<R>, g: &Poly<R>) -> Result<Matrix<R>> {
    let (m, n) = degrees(f, g)?;
    Ok(shifted(f.ring().base(), m + n, shifts(f, n).chain(shifts(g, m).rev())))
}

/// Sylvester's matrix of 1853 (Akritas): with d = max(m, n), d pairs of a shift of f and the same shift of g.
/// For m ≥ n its determinant is (−1)^(m(m−1)/2)·lc(f)^(m−n) times the resultant. It fails on a zero polynomial.
pub fn sylvester_1853_matrix<R: Ring>(f: &Poly<R>, g: &Poly<R>) -> Result<Matrix<R>> {
    let (m, n) = degrees(f, g)?;
    Ok(shifted(f.ring().base(), 2 * m.max(n), shifts(f, m.max(n)).flat_map(|row| [row, (g, row.1)])))
}

/// Wiesinger-Widi's matrix (2011, Theorem 4) of polynomials of positive degrees, the highest d and the lowest m:
/// m shifts of each but the last one of degree m, then d shifts of that. Their GCD has degree d + m − rank.
pub fn wiesinger_widi_matrix<R: Ring>(polys: &[Poly<R>]) -> Result<Matrix<R>> {
    let degrees = polys.iter().map(|poly| Ok(degrees(poly, &polys[0])?.0)).collect::<Result<Vec<_>>>()?;
    let Some(least) =
        (0..polys.len()).rev().min_by_key(|&i| degrees[i]).filter(|&i| degrees[i] > 0 && polys.len() > 1)
    else {
        return Err(Error::invalid(
            "Wiesinger-Widi's matrix needs two or more polynomials of positive degree",
        ));
    };
    let (m, d) = (degrees[least], degrees.iter().copied().max().unwrap_or(0));
    let others = polys.iter().enumerate().filter(|&(i, _)| i != least).flat_map(|(_, poly)| shifts(poly, m));
    Ok(shifted(polys[0].ring().base(), d + m, others.chain(shifts(&polys[least], d))))
}

/// The Cauchy (convolution) matrix C_k(f) (Eckstein 2014, Definition 2.1), with k + 1 columns. It takes the
/// coefficients of a polynomial of degree k, highest first, to those of its product with f. It fails for f = 0.
pub fn cauchy_matrix<R: Ring>(f: &Poly<R>, k: usize) -> Result<Matrix<R>> {
    check_size::<R>(degree(f)?.saturating_add(k), k, &Options::new())?;
    Ok(shifted(f.ring().base(), degree(f)? + k + 1, shifts(f, k + 1)).transpose())
}

/// The Bézout matrix, of order max(m, n): entry (i, k) is the coefficient of xⁱyᵏ in (f(x)g(y) − f(y)g(x))/(x − y).
/// For m ≥ n its determinant is (−1)^(m(m−1)/2)·lc(f)^(m−n) times the resultant. It fails on a zero polynomial.
///
/// ```
/// use collins::{bezout_matrix, prelude::*};
///
/// let ring = PolyRing::new(Integers, "x");
/// let matrix = bezout_matrix(&ring.parse("x^2 - 1")?, &ring.parse("x - 1")?)?;
/// assert_eq!((matrix.to_string(), rank(&matrix)), ("[[1, -1], [-1, 1]]".into(), 1));
/// # Ok::<(), collins::Error>(())
/// ```
pub fn bezout_matrix<R: Ring>(f: &Poly<R>, g: &Poly<R>) -> Result<Matrix<R>> {
    bezout_matrix_with(f, g, &Options::new())
}

/// [`bezout_matrix`] with options, as its entries are sums of products.
pub fn bezout_matrix_with<R: Ring>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Matrix<R>> {
    let (m, n) = degrees(f, g)?;
    check_size::<R>(m.max(n), m.max(n), options)?;
    let (ring, order) = (f.ring().base(), m.max(n));
    let mut cells =
        bezout::matrix(ring, [f.coefficients(), g.coefficients()], 0, &options.inner())?.into_iter();
    Ok(Matrix::build(ring, order, order, |_, _| cells.next().expect("one for each cell")))
}

/// f divided by its leading coefficient, and the inverse of that.
fn monic<R: Domain>(f: &Poly<R>, options: &Options) -> Result<(Poly<R>, collins_ring::Element<R>)> {
    degree(f)?;
    let lead = f.leading_coefficient();
    let inverse = lead.ring().element(1).div_exact_with(&lead, options)?;
    let inverse = inverse
        .ok_or_else(|| Error::invalid("this matrix needs a leading coefficient that has an inverse"))?;
    Ok((f.mul_with(&f.ring().constant(&inverse), options)?, inverse))
}

/// The Hankel matrix of order m whose entry (i, k) is the coefficient of 1/x^(i+k+1) in g/f
/// (Eckstein 2014, equation 3.6). It fails unless lc(f) has an inverse.
pub fn hankel_matrix<R: Domain>(f: &Poly<R>, g: &Poly<R>) -> Result<Matrix<R>> {
    hankel_matrix_with(f, g, &Options::new())
}

/// [`hankel_matrix`] with options, as its entries take a long division.
pub fn hankel_matrix_with<R: Domain>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Matrix<R>> {
    let ((f, inverse), m) = (monic(f, &options.inner())?, degree(f)?);
    check_size::<R>(m, m, options)?;
    let scaled = g.mul_with(&f.ring().constant(&inverse), &options.inner())?;
    let shifted = f.ring().wrap([&vec![inverse.ring().zero(); 2 * m], scaled.coefficients()].concat());
    let [series, _] =
        dense::pseudo_division(inverse.ring(), shifted.value(), f.value(), true, &options.inner())?;
    let series = f.ring().wrap(series);
    Ok(Matrix::from_fn(inverse.ring(), m, m, |i, k| series.coefficient(2 * m - 1 - i - k)))
}

/// Hurwitz's matrix of f, of order m. Row i has the coefficients of x^(m − 1 + i), x^(m − 3 + i), ….
///
/// If f is real and lc(f) > 0, all its roots lie in the left half-plane exactly if the leading minors are positive.
///
/// ```
/// use collins::{hurwitz_matrix, prelude::*};
///
/// let f = PolyRing::new(Integers, "s").parse("s^3 + 5s^2 + 6s + 2")?;
/// assert_eq!(hurwitz_matrix(&f)?.to_string(), "[[5, 2, 0], [1, 6, 0], [0, 5, 2]]");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn hurwitz_matrix<R: Ring>(f: &Poly<R>) -> Result<Matrix<R>> {
    let (m, ring) = (degree(f)?, f.ring().base());
    check_size::<R>(m, m, &Options::new())?;
    Ok(Matrix::from_fn(ring, m, m, |i, k| {
        (m + i).checked_sub(2 * k + 1).map_or_else(|| ring.element(0), |power| f.coefficient(power))
    }))
}

/// The companion matrix of f/lc(f), with ones above the diagonal and the negated coefficients in the last row,
/// constant term first. It fails unless lc(f) has an inverse.
pub fn companion_matrix<R: Domain>(f: &Poly<R>) -> Result<Matrix<R>> {
    let ((f, _), m, ring) = (monic(f, &Options::new())?, degree(f)?, f.ring().base());
    Ok(Matrix::from_fn(ring, m, m, |i, k| {
        if i + 1 == m { -f.coefficient(k) } else { ring.element(u8::from(k == i + 1)) }
    }))
}
