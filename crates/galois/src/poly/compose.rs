//! Modular composition by Brent and Kung's baby and giant steps: one matrix product and a few modular ones.

use collins_base::{Result, map_tasks, thread_count};

use super::arithmetic::Polys;
use super::modulus::{Modulus, Multiplier};
use crate::cost;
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
        let nanos = count as f64 * cost::modular_product_nanos(n, self.field.slowdown());
        let chains = thread_count(nanos).min(count.isqrt());
        // Each thread starts from one of the first powers, and steps over those of the others.
        let h = self.multiplier(self.remainder(h.to_vec(), modulus)?, modulus)?;
        let mut firsts = vec![vec![self.field.one()]];
        for last in 1..chains {
            firsts.push(self.mul_by(&firsts[last - 1], &h, modulus)?);
        }
        let step = match &firsts[1..] {
            [] => h,
            [.., last] => self.multiplier(self.mul_by(last, &h, modulus)?, modulus)?,
        };
        let mut rows = vec![F::Elem::default(); count * n];
        let mut tasks: Vec<_> = firsts.into_iter().map(|first| (first, Vec::new())).collect();
        rows.chunks_exact_mut(n).enumerate().for_each(|(i, row)| tasks[i % chains].1.push(row));
        let mut lasts = map_tasks(tasks, nanos, |(mut power, rows)| {
            for row in rows {
                self.options.check()?;
                row[..power.len()].clone_from_slice(&power);
                power = self.mul_by(&power, &step, modulus)?;
            }
            Ok(power)
        })?;
        Ok(Powers { rows, count, giant: self.multiplier(lasts.swap_remove(count % chains), modulus)? })
    }

    /// g(h) modulo the modulus of the powers of h.
    #[inline(never)]
    pub fn compose(&self, g: &[F::Elem], h: &Powers<F>, modulus: &Modulus<F>) -> Result<Vec<F::Elem>> {
        let (mut pieces, mut value) = (trimmed(g).to_vec(), Vec::new());
        pieces.resize(pieces.len().next_multiple_of(h.count), F::Elem::default());
        // No more values are held at once than there are powers.
        for pieces in pieces.rchunks(h.count * h.count) {
            let nanos = cost::matrix_nanos(pieces.len(), modulus.degree(), self.field.slowdown());
            // The kernel takes its rows in pairs.
            let share = (pieces.len() / h.count).div_ceil(thread_count(nanos)).next_multiple_of(2);
            let parts = map_tasks(pieces.chunks(share * h.count), nanos, |pieces| {
                Ok(self.field.matrix_product(pieces, &h.rows, h.count))
            })?;
            for piece in parts.iter().flat_map(|part| part.chunks_exact(modulus.degree())).rev() {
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
