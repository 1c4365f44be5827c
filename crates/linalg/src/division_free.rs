//! Determinants and resultants over rings that need not be domains.

use collins_modular::cost::linear::MAX_BERKOWITZ_ORDER;
use collins_modular::unless_declined;
use collins_ring::internal::{Scalars, View};
use collins_ring::{Algorithm, Element, Integer, Options, Poly, Result, Ring, Terms};

use crate::berkowitz;
use crate::determinant::det_with;
use crate::flat::{Bridge, Values, with_polynomials};
use crate::matrix::{Matrix, check_size};
use crate::structured::sylvester_matrix;

/// The determinant over any commutative ring. It fails if the matrix is not square.
///
/// It never divides in the ring. Over Z/n and polynomials over it, the determinant is taken over Z and reduced. Other
/// rings take Berkowitz's method. Over a domain, [`det`](crate::det) has more routes.
///
/// ```
/// use collins::{division_free_det, division_free_resultant, prelude::*};
///
/// let ring = IntegersMod::new(12)?;
/// assert_eq!(division_free_det(&Matrix::parse(&ring, "[2, 3; 4, 9]")?)?, 6);
/// let polys = PolyRing::new(ring, "x");
/// assert_eq!(division_free_resultant(&polys.parse("2x^2 + 1")?, &polys.parse("3x + 2")?)?, 5);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn division_free_det<R: Ring>(matrix: &Matrix<R>) -> Result<Element<R>> {
    division_free_det_with(matrix, &Options::new())
}

/// [`division_free_det`] with options. The algorithm `Berkowitz` keeps all the work in the ring.
pub fn division_free_det_with<R: Ring>(matrix: &Matrix<R>, options: &Options) -> Result<Element<R>> {
    let forced = options.choose("a determinant without division", &[Algorithm::Berkowitz])?;
    let (ring, order) = (&matrix.ring, matrix.order()?);
    if forced.is_none()
        && order > MAX_BERKOWITZ_ORDER
        && let Some(bridge) = Bridge::of(ring, options)?
    {
        let (values, denominator) = bridge.export(&matrix.entries, order, options)?;
        let value = flat_determinant(bridge.scalars(), values, order, options)?;
        if let Some(mut values) = bridge.import(value, &denominator, options)? {
            return Ok(ring.wrap(values.remove(0)));
        }
    }
    berkowitz::determinant(matrix, options).map(|value| ring.wrap(value))
}

fn flat_determinant(scalars: Scalars, values: Values, order: usize, options: &Options) -> Result<Values> {
    let entries = values.into_polynomials();
    let value = with_polynomials!(scalars, entries[0].width(), |ring| {
        det_with(&Matrix { ring: ring.clone(), rows: order, columns: order, entries }, options)?.into_value()
    });
    Ok(match value.width() {
        0 => Values::Numbers(vec![value.as_constant().cloned().unwrap_or_default()]),
        _ => Values::Polynomials(vec![value]),
    })
}

/// The resultant over any commutative ring: the [`division_free_det`] of the Sylvester matrix, and 0 if f or g is zero.
pub fn division_free_resultant<R: Ring>(f: &Poly<R>, g: &Poly<R>) -> Result<Element<R>> {
    division_free_resultant_with(f, g, &Options::new())
}

/// [`division_free_resultant`] with the options of [`division_free_det_with`].
pub fn division_free_resultant_with<R: Ring>(
    f: &Poly<R>,
    g: &Poly<R>,
    options: &Options,
) -> Result<Element<R>> {
    let forced = options.choose("a resultant without division", &[Algorithm::Berkowitz])?;
    let ring = f.shared_ring(g);
    let order = match (f.degree(), g.degree()) {
        (None, _) | (_, None) => return Ok(ring.base().element(0)),
        (Some(0), Some(n)) => return f.coefficient(0).pow_with(n as u64, options),
        (Some(m), Some(0)) => return g.coefficient(0).pow_with(m as u64, options),
        (Some(m), Some(n)) => m + n,
    };
    if forced.is_none()
        && let Some(view) = View::of(ring).filter(|view| view.scalars().modulus().is_some())
        && let Some(value) = flat_resultant(
            view.scalars(),
            [&view.export(f.value()).terms, &view.export(g.value()).terms],
            options,
        )?
    {
        return Ok(ring.wrap(view.import(value, &Integer::ONE)).coefficient(0));
    }
    check_size::<R>(order, order, options)?;
    division_free_det_with(&sylvester_matrix(f, g)?, options)
}

/// The engine's resultant in the first variable, where residues modulo n are taken as integers.
fn flat_resultant(
    scalars: Scalars,
    inputs: [&Terms<Integer>; 2],
    options: &Options,
) -> Result<Option<Terms<Integer>>> {
    let value = with_polynomials!(scalars, inputs[0].width(), |ring| {
        collins_modular::resultant(ring, inputs, 0, options).and_then(|job| job.run())
    });
    Ok(unless_declined(value, options)?.map(|value| scalars.reduced(value)))
}
