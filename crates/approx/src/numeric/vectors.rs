//! Vectors, and the columns of banded matrices.

use collins_ring::{Options, Result};

/// A matrix column that is zero outside one run of rows.
#[derive(Clone)]
pub struct Column {
    pub first: usize,
    pub values: Vec<f64>,
}

impl Column {
    pub fn dense(values: Vec<f64>) -> Self {
        Column { first: 0, values }
    }

    pub fn end(&self) -> usize {
        self.first + self.values.len()
    }

    pub fn at(&self, row: usize) -> f64 {
        row.checked_sub(self.first).and_then(|i| self.values.get(i)).copied().unwrap_or(0.0)
    }
}

/// Refuses a matrix that would not fit if it were dense.
pub fn check_matrix(rows: usize, columns: usize, options: &Options) -> Result<()> {
    options.check_memory(size_of::<f64>() as f64 * rows as f64 * columns as f64)
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Independent sums let the compiler use vector instructions.
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

pub fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t -= factor * s);
}

pub fn divide(values: &mut [f64], divisor: f64) {
    values.iter_mut().for_each(|value| *value /= divisor);
}

pub fn max_abs(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |max, value| value.abs().max(max))
}

/// The 2-norm, also where the squares overflow or underflow.
pub fn norm(values: &[f64]) -> f64 {
    let squares = dot(values, values);
    if (1e-280..1e280).contains(&squares) || squares.is_nan() {
        return squares.sqrt();
    }
    let scale = max_abs(values).max(f64::MIN_POSITIVE);
    scale * values.iter().map(|value| (value / scale).powi(2)).sum::<f64>().sqrt()
}

/// `value · 2^exponent`, exact unless the result is out of range.
pub fn times_power_of_two(value: f64, exponent: i64) -> f64 {
    // Three factors, each in range, span the distance between any two finite numbers.
    let exponent = exponent.clamp(-3000, 3000);
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    let third = exponent / 3;
    value * power(third) * power(third) * power(exponent - 2 * third)
}
