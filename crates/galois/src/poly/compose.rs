//! Modular composition by Brent and Kung's baby and giant steps: one matrix product and a few modular ones.

use collins_base::Result;

use super::arithmetic::Polys;
use super::modulus::{Modulus, Multiplier};
use crate::field::{FiniteField, trimmed};

/// The first powers of a residue h, to put it into many polynomials.
pub struct Powers<F: FiniteField> {
    /// A row for each of 1, h, …, h^(count − 1).
    rows: Vec<F::Elem>,
    count: usize,
    /// h^count.
    giant: Multiplier<F>,
}

impl<F: FiniteField> Polys<'_, F> {
    /// `count` ≥ 1 powers of `h`. For k compositions of degree n, √(k·n) is best.
    #[inline(never)]
    pub fn powers(&self, h: &[F::Elem], count: usize, modulus: &Modulus<F>) -> Result<Powers<F>> {
        let n = modulus.degree();
        self.options.check_memory(count as f64 * n as f64 * self.field.element_bytes())?;
        let h = self.multiplier(self.remainder(h.to_vec(), modulus)?, modulus)?;
        let (mut rows, mut power) = (vec![F::Elem::default(); count * n], vec![self.field.one()]);
        for row in rows.chunks_exact_mut(n) {
            self.options.check()?;
            row[..power.len()].clone_from_slice(&power);
            power = self.mul_by(&power, &h, modulus)?;
        }
        Ok(Powers { rows, count, giant: self.multiplier(power, modulus)? })
    }

    /// g(h) modulo the modulus of the powers of h.
    #[inline(never)]
    pub fn compose(&self, g: &[F::Elem], h: &Powers<F>, modulus: &Modulus<F>) -> Result<Vec<F::Elem>> {
        let (mut pieces, mut value) = (trimmed(g).to_vec(), Vec::new());
        pieces.resize(pieces.len().next_multiple_of(h.count), F::Elem::default());
        // No more values are held at once than there are powers.
        for pieces in pieces.rchunks(h.count * h.count) {
            for piece in self.field.matrix_product(pieces, &h.rows, h.count).rchunks_exact(modulus.degree()) {
                self.options.check()?;
                if !value.is_empty() {
                    value = self.mul_by(&value, &h.giant, modulus)?;
                }
                self.add(&mut value, piece);
            }
        }
        Ok(value)
    }
}
