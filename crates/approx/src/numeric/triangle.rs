//! Upper triangular matrices and their least singular values.

use collins_base::Random;
use collins_ring::{Options, Result};

use super::vectors::{Column, divide, dot, norm, subtract_multiple};

/// A solution is shrunk by this factor whenever an entry passes it, so that it cannot overflow.
const LARGE: f64 = 1e100;
const MAX_STEPS: usize = 30;
/// The relative change below which an estimate of a singular value has settled.
const SETTLED: f64 = 1e-5;

/// A singular value and its right singular vector, of norm 1.
pub struct SingularPair {
    pub value: f64,
    pub vector: Vec<f64>,
}

/// A square upper triangular matrix. Each column ends at the diagonal.
#[derive(Default)]
pub struct Triangle {
    columns: Vec<Column>,
    added_rows: u64,
}

impl Triangle {
    pub fn size(&self) -> usize {
        self.columns.len()
    }

    pub fn push(&mut self, column: Column) {
        self.columns.push(column);
    }

    /// Row `i`, from the diagonal on.
    pub fn row(&self, i: usize) -> Vec<f64> {
        self.columns[i..].iter().map(|column| column.at(i)).collect()
    }

    /// The diagonal, kept from zero by a change far below the rounding errors.
    fn pivots(&self) -> Vec<f64> {
        let diagonal = self.columns.iter().enumerate().map(|(j, column)| column.at(j));
        let largest = diagonal.clone().map(f64::abs).fold(1.0 / LARGE, f64::max);
        diagonal.map(|pivot| pivot.abs().max(largest * f64::EPSILON.powi(2)).copysign(pivot)).collect()
    }

    /// Replaces `x` by `shrinkage · R⁻¹·x` and returns the shrinkage, which is 1 but for huge solutions.
    pub fn solve(&self, x: &mut [f64]) -> f64 {
        let mut shrinkage = 1.0;
        for (j, (column, pivot)) in self.columns.iter().zip(self.pivots()).enumerate().rev() {
            x[j] /= pivot;
            if x[j].abs() > LARGE {
                divide(x, LARGE);
                shrinkage /= LARGE;
            }
            let solved = x[j];
            subtract_multiple(&mut x[column.first..j], solved, &column.values);
        }
        shrinkage
    }

    /// Replaces `x` by a positive multiple of `R⁻ᵀ·x`.
    fn solve_transposed(&self, x: &mut [f64]) {
        for (j, (column, pivot)) in self.columns.iter().zip(self.pivots()).enumerate() {
            x[j] = (x[j] - dot(&column.values[..j - column.first], &x[column.first..j])) / pivot;
            if x[j].abs() > LARGE {
                divide(x, LARGE);
            }
        }
    }

    /// The least singular value, estimated from above, by Eckstein's Gauss-Newton iteration (1.3).
    ///
    /// From a unit vector `x`, its step leads to a multiple of `(4τ²·x·xᵀ + RᵀR)⁻¹·x`, which by the
    /// Sherman-Morrison formula is a multiple of `(RᵀR)⁻¹·x`. We renormalize after every step, so τ drops
    /// out and two triangular solves remain.
    pub fn least_singular_pair(&self, options: &Options) -> Result<SingularPair> {
        let mut pair = SingularPair { value: f64::INFINITY, vector: self.starting_vector() };
        for _ in 0..MAX_STEPS {
            options.check()?;
            self.solve_transposed(&mut pair.vector);
            normalize(&mut pair.vector);
            let value = self.solve(&mut pair.vector) / normalize(&mut pair.vector);
            let previous = std::mem::replace(&mut pair.value, value);
            if previous - value <= SETTLED * value {
                break;
            }
        }
        Ok(pair)
    }

    /// Pseudo-random and repeatable. It changes with each added row, because a deflation removes all
    /// that the last start had of a multiple singular value.
    fn starting_vector(&self) -> Vec<f64> {
        let mut random = Random::new(self.added_rows);
        (0..self.size()).map(|_| random.word() as i64 as f64 / i64::MAX as f64).collect()
    }

    /// The singular values from the least up (Eckstein's Algorithm 1.10). Each one is lifted above all
    /// others, by a new row along its vector, before the next is sought.
    pub fn rising_singular_values(mut self, options: &Options) -> impl Iterator<Item = Result<f64>> {
        let lift = norm(&self.columns.iter().map(|column| norm(&column.values)).collect::<Vec<_>>());
        (0..self.size()).map(move |_| {
            let SingularPair { value, vector } = self.least_singular_pair(options)?;
            self.add_row(vector.iter().map(|x| lift * x));
            Ok(value.min(lift))
        })
    }

    /// How many singular values are at most `threshold`.
    pub fn nullity(self, threshold: f64, options: &Options) -> Result<usize> {
        let (size, mut nullity) = (self.size(), 0);
        for value in self.rising_singular_values(options) {
            if value? > threshold {
                break;
            }
            nullity += 1;
            options.advance(nullity, size)?;
        }
        Ok(nullity)
    }

    /// Becomes the triangular factor of itself with one more row, by Givens rotations.
    fn add_row(&mut self, row: impl Iterator<Item = f64>) {
        let mut rotations: Vec<(f64, f64)> = Vec::with_capacity(self.size());
        for (column, mut entry) in self.columns.iter_mut().zip(row) {
            column.values.splice(..0, std::iter::repeat_n(0.0, std::mem::take(&mut column.first)));
            for (value, (cos, sin)) in column.values.iter_mut().zip(&rotations) {
                (*value, entry) = (cos * *value + sin * entry, cos * entry - sin * *value);
            }
            let diagonal = &mut column.values[rotations.len()];
            let length = diagonal.hypot(entry);
            rotations.push(if length == 0.0 { (1.0, 0.0) } else { (*diagonal / length, entry / length) });
            *diagonal = length;
        }
        self.added_rows += 1;
    }
}

/// Scales to norm 1 and returns the old norm.
fn normalize(vector: &mut [f64]) -> f64 {
    let length = norm(vector);
    divide(vector, length);
    length
}
