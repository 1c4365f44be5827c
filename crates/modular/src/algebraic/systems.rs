//! Pivots over an extension, and systems and pencils in GF(p^k) itself.

pub use collins_galois::PrimePower;
use collins_galois::{Coordinates, characteristic, echelon, with_prime_power};
use collins_ring::internal::AlgebraicView;
use collins_ring::{Options, Result, Ring};

use super::coefficients::{constant, in_field};
use super::matrices::flat_profile;
use crate::declined::{Attempt, Declined};
use crate::poly::Poly;

/// What [`Probe::pivots`](crate::Probe::pivots) are over other rings, for these entries, of which there are some.
pub fn pivots<R: Ring>(
    ring: &R,
    entries: &[R::Elem],
    columns: usize,
    options: &Options,
) -> Attempt<Vec<(usize, usize)>> {
    let view = AlgebraicView::of(ring, options)?.ok_or(Declined::Ring)?;
    u32::try_from(entries.len()).map_err(|_| Declined::Entries)?;
    let flat = view.export_matrix(entries, columns, options)?;
    flat_profile(&view.presentation, &flat.terms, [entries.len() / columns, columns], options)
}

fn elements<F: Coordinates>(field: &F, entries: &[Poly], options: &Options) -> Result<Vec<F::Elem>> {
    options.check_memory(4.0 * entries.len() as f64 * field.element_bytes())?;
    Ok(entries.iter().map(|entry| in_field(field, entry).into_parts().1.pop().unwrap_or_default()).collect())
}

fn polynomials<F: Coordinates>(field: &F, elements: &[F::Elem]) -> Vec<Poly> {
    elements.iter().map(|element| constant(1, field.coordinates(element))).collect()
}

/// For (A | B) with A of this order and polynomials in θ alone as entries: those of adj A·B, and then det A.
pub fn cramer(field: &PrimePower, entries: &[Poly], order: usize, options: &Options) -> Result<Vec<Poly>> {
    with_prime_power!(field, |field| {
        Ok(polynomials(field, &echelon::cramer(field, &elements(field, entries, options)?, order, options)?))
    })
}

/// det(D·t + M), constant term first, for such entries of M followed by the diagonal of D, which has no zero.
pub fn pencil(field: &PrimePower, entries: &[Poly], order: usize, options: &Options) -> Result<Vec<Poly>> {
    with_prime_power!(field, |field| {
        let poly = characteristic::of_pencil(field, elements(field, entries, options)?, order, options)?;
        Ok(polynomials(field, &poly.expect("the diagonal has no zero")))
    })
}
