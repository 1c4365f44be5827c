//! The maps from Z\[θ\] to GF(p): one for each root of the minimal polynomial modulo p.

use collins_base::Random;
use collins_base::residues::Residues;
use collins_galois::{FiniteField, Polys, Word};
use collins_kernels::Residue;
use collins_ring::internal::Presentation;
use collins_ring::{Result, Terms};

use super::coefficients::grouped;
use crate::poly::Poly;

/// The minimal polynomial modulo a table prime.
pub fn minimal_modulo(polys: &Polys<Word>, presentation: &Presentation) -> Result<Vec<Residue>> {
    Ok(Residues::new(&presentation.minimal, std::slice::from_ref(polys.field()), polys.options())?.image(0))
}

/// Its roots, if it is a product of distinct linear factors there.
pub fn all_roots(polys: &Polys<Word>, presentation: &Presentation) -> Result<Option<Vec<Residue>>> {
    polys.split(&minimal_modulo(polys, presentation)?, &mut Random::new(0))
}

/// One of its roots, if it has any.
pub fn some_root(polys: &Polys<Word>, presentation: &Presentation) -> Result<Option<Residue>> {
    let (minimal, x) = (minimal_modulo(polys, presentation)?, [Residue::ZERO, polys.field().one()]);
    let mut power = polys.pow_mod(&x, &polys.field().order(), &polys.modulus(&minimal)?)?;
    polys.subtract(&mut power, &x);
    Ok(polys.split(&polys.gcd(&minimal, &power)?, &mut Random::new(0))?.and_then(|mut roots| roots.pop()))
}

/// `flat` at θ = root, given the residues of its coefficients.
pub fn at_root(field: &Word, flat: &Poly, residues: &[Residue], root: Residue) -> Terms<Residue> {
    grouped(flat, residues.iter().copied(), |coordinates| {
        coordinates.iter().rfold(Residue::ZERO, |value, &c| field.add(field.mul(value, root), c))
    })
}
