//! Minimal polynomials, from the first relations among the images of vectors under the powers of a matrix.

use collins_base::Random;
use collins_modular::{Probe, unless_declined};
use collins_ring::internal::dense;
use collins_ring::{Domain, Error, Options, Poly, Result, Ring};

use crate::bridge::{Bridge, Values, has_fractions};
use crate::characteristic;
use crate::cramer::Scale;
use crate::flat_matrix::{FlatMatrix, with_matrix};
use crate::matrix::Matrix;
use crate::product::transposed;
use crate::reduction::likely_pivots;

impl<R: Domain> Matrix<R> {
    /// The monic polynomial of least degree, in the named variable, that vanishes at this matrix.
    ///
    /// It fails as [`Matrix::charpoly`] does, and if a coefficient lies only among the fractions of the ring, which
    /// cannot happen in a field or a ring with GCDs.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let a = Matrix::parse(&Integers, "[2, 0, 0; 0, 2, 0; 0, 0, 3]")?;
    /// assert_eq!(a.minimal_polynomial("t")?.to_string(), "t^2 - 5*t + 6");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn minimal_polynomial(&self, variable: &str) -> Result<Poly<R>> {
        self.minimal_polynomial_with(variable, &Options::new())
    }

    /// [`Matrix::minimal_polynomial`] with options.
    pub fn minimal_polynomial_with(&self, variable: &str, options: &Options) -> Result<Poly<R>> {
        options.choose("a minimal polynomial", &[])?;
        let ring = self.polynomials_in(variable)?;
        if has_fractions(&self.ring)
            && let Some(coefficients) = through_flat(self, options)?
        {
            return Ok(ring.wrap(coefficients));
        }
        Ok(ring.wrap(coefficients(self, options)?))
    }
}

/// For a square matrix, constant term first.
#[inline(never)]
fn coefficients<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<Vec<R::Elem>> {
    let (ring, order, quiet) = (&matrix.ring, matrix.rows, &options.inner());
    if order < 2 || is_cyclic(matrix, quiet)? {
        return characteristic::coefficients(matrix, options);
    }
    // If f divides the minimal polynomial, so does its product with that of a vector in the range of f(A).
    let (mut poly, mut random) = (vec![ring.one()], Random::new(0));
    let mut vector: Vec<R::Elem> = (0..order).map(|_| ring.integer(&random.below(256).into())).collect();
    loop {
        options.advance(poly.len() - 1, order)?;
        poly = dense::product(ring, &poly, &of_vector(matrix, vector, quiet)?, quiet)?;
        if poly.len() > order {
            return Ok(poly);
        }
        let value = evaluate(&poly, matrix, quiet)?;
        let Some(place) = value.entries.iter().position(|entry| !ring.is_zero(entry)) else {
            return Ok(poly);
        };
        vector = value.row(place / order).to_vec();
    }
}

/// Whether an image shows that the minimal polynomial is the characteristic one.
fn is_cyclic<R: Domain>(matrix: &Matrix<R>, options: &Options) -> Result<bool> {
    let pencil = matrix.beside(&Matrix::build(&matrix.ring, matrix.rows, 1, |_, _| matrix.ring.one()))?;
    let probe = Probe::new(&pencil.ring, &pencil.entries, pencil.columns, options);
    unless_declined(probe, options)?.map_or(Ok(false), |probe| probe.is_cyclic())
}

/// The monic f of least degree with v·f(A) = 0.
fn of_vector<R: Domain>(
    matrix: &Matrix<R>,
    mut images: Vec<R::Elem>,
    options: &Options,
) -> Result<Vec<R::Elem>> {
    let (ring, order, mut count) = (&matrix.ring, matrix.rows, 1);
    let of_rows =
        |rows: usize, columns: usize, entries| Matrix { ring: ring.clone(), rows, columns, entries };
    loop {
        count = (2 * count).min(order + 1);
        while images.len() < count * order {
            let last = of_rows(1, order, images[images.len() - order..].to_vec());
            images.extend(last.mul_with(matrix, options)?.entries);
        }
        // Only the first relation is wanted.
        let columns = |count: usize| of_rows(order, count, transposed(&images[..count * order], order));
        let rank = likely_pivots(&columns(count), options)?.map(|pivots| pivots.len());
        if rank == Some(order) {
            return characteristic::coefficients(matrix, options);
        }
        let likely = rank.map_or(count, |rank| rank + 1);
        if likely > count {
            continue;
        }
        let mut reduction = columns(likely).reduced(Scale::Any, options)?;
        if reduction.others.is_empty() {
            reduction = columns(count).reduced(Scale::Any, options)?;
        }
        if !reduction.others.is_empty() {
            let coefficient = |power: usize| {
                let quotient =
                    ring.div_exact_with(&ring.neg(reduction.entry(power, 0)), &reduction.factor, options)?;
                quotient.ok_or_else(|| {
                    Error::invalid(format!("the minimal polynomial has coefficients outside {ring:?}"))
                })
            };
            return (0..reduction.pivots.len()).map(coefficient).chain([Ok(ring.one())]).collect();
        }
    }
}

/// f(A) in about twice the square root of the degree in products (Paterson and Stockmeyer, 1973).
fn evaluate<R: Ring>(poly: &[R::Elem], matrix: &Matrix<R>, options: &Options) -> Result<Matrix<R>> {
    let (ring, order, stride) = (&matrix.ring, matrix.rows, poly.len().isqrt());
    let (mut powers, mut giant) = (Matrix::identity(ring, order).entries, matrix.clone());
    for _ in 1..stride {
        powers.extend_from_slice(&giant.entries);
        giant = giant.mul_with(matrix, options)?;
    }
    let powers = Matrix { ring: ring.clone(), rows: stride, columns: order * order, entries: powers };
    let mut value = Matrix::zeros(ring, order, order);
    for part in poly.chunks(stride).rev() {
        let factors =
            Matrix::build(ring, 1, stride, |_, j| part.get(j).cloned().unwrap_or_else(|| ring.zero()));
        value = value.mul_with(&giant, options)?;
        dense::add_scaled(
            ring,
            &mut value.entries,
            &ring.one(),
            &factors.mul_with(&powers, options)?.entries,
            options,
        )?;
    }
    Ok(value)
}

/// The minimal polynomial of M/d, from that of the flat M. There is nothing if its coefficients are not flat.
fn through_flat<R: Ring>(matrix: &Matrix<R>, options: &Options) -> Result<Option<Vec<R::Elem>>> {
    let Some(bridge) = Bridge::faithful(&matrix.ring, options)? else { return Ok(None) };
    let (values, multipliers) = bridge.export(&matrix.entries, matrix.entries.len(), options)?;
    let (mut values, len) = match of_flat(&bridge.matrix(values, matrix), options) {
        Err(Error::Invalid(_) | Error::ZeroDivisor(_)) => return Ok(None),
        outcome => outcome?,
    };
    let mut poly = Vec::with_capacity(len);
    for power in 0..len {
        let divisor = bridge.product(&mut multipliers.iter().map(|d| (d, power as u64)), options)?;
        let Some(c) = bridge.import(values.split_off(len - 1 - power), &divisor, options)? else {
            return Ok(None);
        };
        poly.extend(c);
    }
    poly.reverse();
    Ok(Some(poly))
}

/// The coefficients, and their number.
fn of_flat(flat: &FlatMatrix, options: &Options) -> Result<(Values, usize)> {
    with_matrix!(flat, |matrix, values| {
        let poly = coefficients(matrix, options)?;
        let len = poly.len();
        Ok((values(poly), len))
    })
}
