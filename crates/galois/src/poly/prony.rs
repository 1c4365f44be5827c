//! Prony's method: the cᵢ and rᵢ of a sequence sⱼ = Σ cᵢ·rᵢʲ.

use collins_base::Result;

use super::arithmetic::Polys;
use super::half_gcd::Log;
use crate::field::{FiniteField, trimmed};

/// The equations Σ cᵢ·rᵢʲ = sⱼ for j from 0, with distinct rᵢ.
pub struct Vandermonde<E> {
    /// The rᵢ.
    pub roots: Vec<E>,
    /// ∏ (x − rᵢ).
    pub master: Vec<E>,
    /// 1/master′(rᵢ).
    weights: Vec<E>,
}

impl<F: FiniteField> Polys<'_, F> {
    /// The monic polynomial of the shortest recurrence that `sequence` obeys, if `spare` terms confirm it.
    #[inline(never)]
    pub fn recurrence(&self, sequence: &[F::Elem], spare: usize) -> Result<Option<Vec<F::Elem>>> {
        let count = sequence.len();
        let mut power = vec![F::Elem::default(); count + 1];
        power[count] = self.field.one();
        let reversed: Vec<F::Elem> = sequence.iter().rev().cloned().collect();
        let [.., found] = self.half_gcd(&power, trimmed(&reversed), (count - spare) / 2, Log::new(None))?;
        let is_confirmed = trimmed(&self.mul_range(&found, &reversed, found.len() - 1..count)?).is_empty();
        Ok(is_confirmed.then(|| self.monic(found)))
    }

    /// The equations for `roots`, whose product form is `master`. Nothing if two are equal.
    #[inline(never)]
    pub fn vandermonde(
        &self,
        roots: Vec<F::Elem>,
        master: Vec<F::Elem>,
    ) -> Result<Option<Vandermonde<F::Elem>>> {
        Ok(self.weights(&master, &roots)?.map(|weights| Vandermonde { roots, master, weights }))
    }

    /// The cᵢ, from as many terms of the sequence as there are roots.
    #[inline(never)]
    pub fn amplitudes(&self, system: &Vandermonde<F::Elem>, sequence: &[F::Elem]) -> Result<Vec<F::Elem>> {
        // Σ sⱼ/x^(j+1) = Σ cᵢ/(x − rᵢ) = numerator/master.
        let count = system.roots.len();
        let reversed: Vec<F::Elem> = sequence[..count].iter().rev().cloned().collect();
        let numerator = self.mul_range(&system.master, &reversed, count..2 * count)?;
        let mut amplitudes = self.evaluate(&numerator, &system.roots)?;
        self.field.multiply(&mut amplitudes, &system.weights);
        Ok(amplitudes)
    }
}
