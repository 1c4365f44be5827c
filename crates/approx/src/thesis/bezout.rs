//! Algorithms 3.9 and 3.15: the nullity of the Bézout matrix is the degree of the GCD.

use collins_ring::{Options, Result};

use crate::numeric::{Column, Qr, check_matrix, dot, least_squares};
use crate::problem::{Goal, highest_degree};
use crate::refine::quotient;

/// Algorithm 3.9, for two inputs: a null vector gives the cofactor of the longer one.
pub fn by_cofactor(inputs: &[Vec<f64>], goal: Goal, options: &Options) -> Result<Vec<f64>> {
    let columns = reversed_columns(inputs, options)?;
    let degree = degree(inputs, &columns, goal, options)?;
    if degree == 0 {
        return Ok(vec![1.0]);
    }
    let rank = columns.len() - degree;
    let leading_rows = |column: &Column| column.values[..rank].to_vec();
    let system = columns[..rank].iter().map(|column| Column::dense(leading_rows(column)));
    let target = leading_rows(&columns[rank]).iter().map(|entry| -entry).collect();
    let mut y = if rank == 0 { Vec::new() } else { least_squares(system, target, options)? };
    y.push(1.0);
    // The product with B(f, 1)·J, a triangular Toeplitz matrix, has the constant term first.
    let f = &inputs[longest(inputs)];
    quotient(f, (0..=rank).rev().map(|i| dot(&f[..=rank - i], &y[i..])).collect(), options)
}

/// Algorithm 3.15: the GCD is the last nonzero row of the triangular factor.
pub fn by_qr(inputs: &[Vec<f64>], goal: Goal, options: &Options) -> Result<Vec<f64>> {
    let columns = reversed_columns(inputs, options)?;
    Ok(match columns.len() - degree(inputs, &columns, goal, options)? {
        0 => inputs[0].clone(),
        rank => Qr::new(columns.into_iter(), options)?.r.row(rank - 1),
    })
}

fn degree(inputs: &[Vec<f64>], columns: &[Column], goal: Goal, options: &Options) -> Result<usize> {
    match goal {
        Goal::Degree(degree) => Ok(degree),
        Goal::Tolerance(threshold) => {
            let nullity = Qr::new(columns.iter().cloned(), options)?.r.nullity(threshold, options)?;
            Ok(nullity.min(highest_degree(inputs)))
        }
    }
}

fn longest(inputs: &[Vec<f64>]) -> usize {
    (0..inputs.len()).rev().max_by_key(|&i| inputs[i].len()).unwrap_or(0)
}

/// The stack of the matrices `J·B(f, g)·J`, for the longest input `f` and each other input `g`.
/// The flips `J` put the highest power first in rows and columns.
pub fn reversed_columns(inputs: &[Vec<f64>], options: &Options) -> Result<Vec<Column>> {
    let chosen = longest(inputs);
    let f = &inputs[chosen];
    let size = f.len() - 1;
    // The matrix and its decomposition are held together.
    check_matrix(2 * size * (inputs.len() - 1), size, options)?;
    let mut columns = vec![Column::dense(Vec::new()); size];
    for (_, g) in inputs.iter().enumerate().filter(|&(i, _)| i != chosen) {
        let g = [&vec![0.0; f.len() - g.len()][..], g].concat();
        // Comparing coefficients in (x − y)·B(x, y) = f(x)·g(y) − f(y)·g(x) gives each column from the last.
        let mut entries = vec![0.0; size + 1];
        for (j, column) in columns.iter_mut().enumerate() {
            for i in 0..size {
                entries[i] = entries[i + 1] + (f[j] * g[i + 1] - f[i + 1] * g[j]);
            }
            column.values.extend(&entries[..size]);
            options.check()?;
        }
    }
    Ok(columns)
}
