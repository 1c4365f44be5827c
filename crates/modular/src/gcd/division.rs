//! GCDs that exact division finds or confirms.

use collins_base::map_tasks;
use collins_ring::{Domain, Integer, Integers, Result};

use super::answer::Gcd;
use crate::cost::gcd::{DIVISION_TERM_NANOS, DIVISOR_EVIDENCE, MAX_QUOTIENT_CELLS};
use crate::engine::{Engine, Poly};

impl Engine<'_> {
    /// Whether each input shows signs of dividing the other that are unlikely to be chance.
    pub(super) fn likely_divisors(&self, inputs: [&Poly; 2], degrees: &[Vec<u32>; 2]) -> [bool; 2] {
        [0, 1].map(|i| {
            let (divisor, other) = (inputs[i], inputs[1 - i]);
            let ends = [(0, 0), (divisor.len() - 1, other.len() - 1)];
            let is_below = |low: &[u32], high: &[u32]| low.iter().zip(high).all(|(low, high)| low <= high);
            let gaps =
                degrees[1 - i].iter().zip(&degrees[i]).map(|(&high, &low)| f64::from(high) - f64::from(low));
            if !is_below(&degrees[i], &degrees[1 - i])
                || gaps.map(|gap| gap + 1.0).product::<f64>() > MAX_QUOTIENT_CELLS
                || !ends.iter().all(|&(own, term)| is_below(divisor.exponents(own), other.exponents(term)))
            {
                return false;
            }
            if self.scalars.modulus().is_some() {
                return divisor == other;
            }
            let bits =
                |own: &Integer, multiple: &Integer| Integers.div_exact(multiple, own).map(|_| own.bits() - 1);
            let [high, low] =
                ends.map(|(own, term)| bits(&divisor.coefficients()[own], &other.coefficients()[term]));
            let at_one = |poly: &Poly| poly.coefficients().iter().fold(Integer::ZERO, |sum, c| sum + c);
            high.zip(low).is_some_and(|(high, low)| {
                bits(&at_one(divisor), &at_one(other))
                    .is_some_and(|middle| high + low + middle >= DIVISOR_EVIDENCE)
            })
        })
    }

    /// `gcd` with its cofactors, of which some may be known, if it divides both inputs.
    pub(super) fn if_common_divisor(
        &self,
        gcd: Poly,
        inputs: [&Poly; 2],
        known: [Option<Poly>; 2],
    ) -> Result<Option<Gcd<Poly>>> {
        let nanos = (inputs[0].len() + inputs[1].len()) as f64 * DIVISION_TERM_NANOS;
        let cofactors = map_tasks(known.into_iter().zip(inputs), nanos, |(known, input)| {
            known.map_or_else(|| self.div_exact(input, &gcd), |known| Ok(Some(known)))
        })?;
        let cofactors = cofactors.into_iter().collect::<Option<Vec<_>>>();
        Ok(cofactors.map(|cofactors| Gcd { gcd, cofactors: cofactors.try_into().ok() }))
    }

    /// The answer if one of the `candidates` among the inputs divides the other.
    pub(super) fn by_division(&self, inputs: [&Poly; 2], candidates: [bool; 2]) -> Result<Option<Gcd<Poly>>> {
        for i in (0..2).filter(|&i| candidates[i]) {
            if let Some(quotient) = self.div_exact(inputs[1 - i], inputs[i])? {
                let mut cofactors = [Poly::constant(quotient.width(), Integer::ONE), quotient];
                cofactors.swap(0, i);
                return Ok(Some(Gcd { gcd: inputs[i].clone(), cofactors: Some(cofactors) }));
            }
        }
        Ok(None)
    }
}
