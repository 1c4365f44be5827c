//! Eisenstein's criterion for a monomial times xⁿ, plus terms that are free of x.
//!
//! Images of such sums of powers can split completely at every point of a small field.

use collins_ring::Result;

use super::algebra::{Algebra, Poly};

/// Whether the rest of `f` has a simple factor, beside the only term in some variable. No variable divides `f`, so
/// that factor does not divide that term.
pub fn proves_irreducible(algebra: Algebra, f: &Poly) -> Result<bool> {
    let is_alone = |variable: &usize| f.column(*variable).filter(|&power| power > 0).count() == 1;
    let degrees = f.degrees();
    let Some(variable) = (0..f.width()).filter(is_alone).max_by_key(|&variable| degrees[variable]) else {
        return Ok(false);
    };
    // Square-free parts of far higher degree would cost more than the images.
    if degrees.iter().any(|&degree| u64::from(degree) > u64::from(degrees[variable]).pow(2)) {
        return Ok(false);
    }
    let (_, rest) = f.split_by(variable).pop().expect("there are terms");
    Ok(algebra.square_free(&rest)?.iter().any(|(_, multiplicity)| *multiplicity == 1))
}
