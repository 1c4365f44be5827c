//! The subresultant matrix of several polynomials, whose null vectors are their cofactors.

use collins_ring::{Options, Result};

use crate::numeric::{Column, Interleaving, Qr, Shifted, SingularPair, check_matrix};

/// The matrix of the equations `fᵢ·w₀ − f₀·wᵢ = 0` for i ≥ 1, where `deg wᵢ = deg fᵢ − degree`.
///
/// It has a null vector exactly if the GCD has at least that degree. For two inputs it is Eckstein's
/// `S_degree`, with the columns in an order that makes it the left part of the matrix for `degree − 1`.
pub struct Subresultant<'a> {
    inputs: &'a [Vec<f64>],
    rows: Interleaving,
    unknowns: Interleaving,
    row_sizes: Vec<f64>,
    column_sizes: Vec<f64>,
}

impl<'a> Subresultant<'a> {
    /// Needs two or more inputs, none of lower degree than `degree`.
    pub fn new(inputs: &'a [Vec<f64>], degree: usize, options: &Options) -> Result<Self> {
        let unknowns: Vec<usize> = inputs.iter().map(|f| f.len() - degree).collect();
        let rows: Vec<usize> = unknowns[1..].iter().map(|length| length + inputs[0].len() - 1).collect();
        let (height, width) = (rows.iter().sum(), unknowns.iter().sum());
        check_matrix(height, width, options)?;
        Ok(Subresultant {
            inputs,
            rows: Interleaving::new(&rows),
            unknowns: Interleaving::new(&unknowns),
            row_sizes: vec![1.0; height],
            column_sizes: vec![1.0; width],
        })
    }

    pub fn width(&self) -> usize {
        self.column_sizes.len()
    }

    pub fn column(&self, index: usize) -> Column {
        self.column_from(self.inputs, index)
    }

    pub fn columns(&self) -> impl Iterator<Item = Column> {
        (0..self.width()).map(|index| self.column(index))
    }

    fn column_from(&self, inputs: &[Vec<f64>], index: usize) -> Column {
        let (cofactor, shift) = self.unknowns.entries()[index];
        let factor = self.column_sizes[index];
        let parts: Vec<Shifted> = match cofactor {
            0 => (inputs[1..].iter().enumerate())
                .map(|(block, coefficients)| Shifted { block, shift, coefficients, factor })
                .collect(),
            i => vec![Shifted { block: i - 1, shift, coefficients: &inputs[0], factor: -factor }],
        };
        self.rows.column(&parts, &self.row_sizes)
    }

    /// Scales the columns by the expected sizes of the cofactors, and then the rows so that the same
    /// matrix built from `input_sizes` has absolute row sums of 1.
    ///
    /// Returns a bound on the 2-norm of the change in the matrix when no coefficient changes by more
    /// than its size: `‖A‖₂² ≤ ‖A‖₁·‖A‖∞`, and the last factor is 1.
    pub fn balance(
        &mut self,
        input_sizes: &[Vec<f64>],
        cofactor_sizes: &[Vec<f64>],
        options: &Options,
    ) -> Result<f64> {
        self.column_sizes = self.unknowns.merge(cofactor_sizes);
        self.row_sizes.fill(1.0);
        let mut row_sums = vec![f64::MIN_POSITIVE; self.row_sizes.len()];
        for index in 0..self.width() {
            let Column { first, values } = self.column_from(input_sizes, index);
            row_sums[first..].iter_mut().zip(values).for_each(|(sum, value)| *sum += value.abs());
            options.check()?;
        }
        self.row_sizes = row_sums;
        let mut largest_sum = 0.0;
        for index in 0..self.width() {
            let values = self.column_from(input_sizes, index).values;
            largest_sum = values.iter().map(|value| value.abs()).sum::<f64>().max(largest_sum);
            options.check()?;
        }
        Ok(largest_sum.sqrt())
    }

    pub fn least_singular_pair(&self, options: &Options) -> Result<SingularPair> {
        Qr::new(self.columns(), options)?.r.least_singular_pair(options)
    }

    /// The cofactors that a null vector stands for, up to a common factor.
    pub fn cofactors(&self, vector: &[f64]) -> Vec<Vec<f64>> {
        let unscaled: Vec<f64> = vector.iter().zip(&self.column_sizes).map(|(x, size)| x * size).collect();
        self.unknowns.split(&unscaled)
    }
}
