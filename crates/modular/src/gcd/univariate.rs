//! One variable in one field, where Euclid's algorithm needs no further proof.

use collins_galois::{FiniteField, Polys};
use collins_kernels::Field;
use collins_ring::Result;

use super::answer::Gcd;
use crate::declined::Attempt;
use crate::engine::{Engine, Poly, sparse, spread};

impl Engine<'_> {
    /// The monic GCD of polynomials over `field`.
    pub(super) fn gcd_in<F: FiniteField>(
        &self,
        field: &F,
        inputs: [&Poly; 2],
        want_cofactors: bool,
    ) -> Attempt<Gcd<Poly>> {
        let (polys, [a, b]) = (Polys::new(field, self.options), self.dense_pair(field, inputs)?);
        let gcd = polys.gcd(&a, &b)?;
        if gcd.len() == 1 {
            return Ok(Gcd::trivial(inputs, want_cofactors));
        }
        let cofactors = || {
            let divisor = polys.divisor(&gcd, a.len().max(b.len()) + 1 - gcd.len())?;
            Attempt::Ok(
                [polys.quotient(&a, &divisor)?, polys.quotient(&b, &divisor)?]
                    .map(|part| sparse(field, &part)),
            )
        };
        Ok(Gcd { gcd: sparse(field, &gcd), cofactors: want_cofactors.then(cofactors).transpose()? })
    }

    /// Whether the images of integer polynomials are coprime.
    pub(super) fn are_coprime_modulo(&self, field: &Field, inputs: [&Poly; 2]) -> Result<bool> {
        let image = |poly: &Poly| self.residues(poly, field).map(|values| spread(poly, values));
        Ok(Polys::new(field, self.options).gcd(&image(inputs[0])?, &image(inputs[1])?)?.len() == 1)
    }
}
