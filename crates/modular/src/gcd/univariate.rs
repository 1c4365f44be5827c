//! One variable in one field: the coefficients' own, or over Z a single prime's, where that is enough.

use std::borrow::Cow;

use collins_base::norm;
use collins_base::residues::word_residues;
use collins_galois::{FiniteField, Polys};
use collins_kernels::{Field, Residue, slices};
use collins_ring::{Integer, Result};

use super::answer::Gcd;
use crate::bounds::identity;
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

    /// The GCD of primitive polynomials over Z whose leading coefficients the prime does not divide, if their images
    /// are coprime, or if it and the cofactors are so short that their images prove them.
    pub(super) fn by_one_prime(
        &self,
        field: &Field,
        inputs: [&Poly; 2],
        want_cofactors: bool,
    ) -> Result<Option<Gcd<Poly>>> {
        let (polys, p) = (Polys::new(field, self.options), field.characteristic());
        let image = |poly: &Poly| self.residues(poly, field).map(|values| spread(poly, values));
        let images = [image(inputs[0])?, image(inputs[1])?];
        let mut monic = polys.gcd(&images[0], &images[1])?;
        if monic.len() == 1 {
            return Ok(Some(Gcd::trivial(inputs, want_cofactors)));
        }
        let input_bits =
            inputs.map(|input| norm::bits(input.coefficients())).into_iter().max().unwrap_or(0) as f64;
        let is_proved = |bits: f64| identity::modulus_bits(&[bits, input_bits]) < (p as f64).log2();
        if !is_proved(0.0) {
            return Ok(None);
        }
        let lifted = |image: &[Residue]| {
            let balanced = |n: u64| Integer::from(if n > p / 2 { n as i64 - p as i64 } else { n as i64 });
            let coefficients = image.iter().rev().map(|&c| balanced(field.integer(c))).collect();
            Poly::from_parts(1, (0..image.len() as u32).rev().collect(), coefficients)
                .without(Integer::is_zero)
        };
        let lead = inputs[0].coefficients()[0].gcd(&inputs[1].coefficients()[0]);
        slices::scale(field, &mut monic, word_residues(&[lead], field)[0]);
        let gcd = self.primitive(Cow::Owned(lifted(&monic)))?.0.into_owned();
        let divisor = image(&gcd)?;
        let divisor = polys.divisor(&divisor, images[0].len().max(images[1].len()) + 1 - divisor.len())?;
        let cofactors =
            [lifted(&polys.quotient(&images[0], &divisor)?), lifted(&polys.quotient(&images[1], &divisor)?)];
        let [own, a, b] =
            [&gcd, &cofactors[0], &cofactors[1]].map(|part| identity::factor_bits(part.coefficients()));
        Ok(is_proved(own + a.max(b)).then_some(Gcd { gcd, cofactors: Some(cofactors) }))
    }
}
